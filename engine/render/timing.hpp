#pragma once

#include "engine/plot/stage.hpp"

namespace tessera {

/// Waits until everything that was sent to GL has been drawn.
void finish_drawing();
/// The driver's name for itself.
std::string gl_renderer();
/// The floor that frames are judged by: the time to draw the stage's links as straight, opaque, one-pixel lines whose
/// ends are uploaded already.
double bare_lines_seconds(const Stage& stage);

}  // namespace tessera
