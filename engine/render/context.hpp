#pragma once

#include <string>

namespace tessera {

/// Binds GL's functions for the current context. Throws, with advice, unless it offers OpenGL 3.3.
void load_gl(void (*(*find_function)(const char*))());

/// Makes a context that needs no display current on this thread, once. It lasts until the thread ends.
void use_headless_gl();

/// What to tell a user whose driver will not do.
std::string gl_advice(const std::string& found);

}  // namespace tessera
