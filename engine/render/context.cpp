#include "engine/render/context.hpp"

#include <glad/gl.h>

#ifndef TESSERA_WITHOUT_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif

#include <stdexcept>

namespace tessera {

std::string gl_advice(const std::string& found) {
    return "Tessera needs OpenGL 3.3, but found " + found +
           ". For software rendering, install Mesa (libgl1-mesa-dri and libegl-mesa0) and set LIBGL_ALWAYS_SOFTWARE=1";
}

void load_gl(void (*(*find_function)(const char*))()) {
    const int version = gladLoadGL(find_function);
    if (version >= GLAD_MAKE_VERSION(3, 3)) return;
    throw std::runtime_error(gl_advice(version ? reinterpret_cast<const char*>(glGetString(GL_VERSION)) : "none"));
}

#ifdef TESSERA_WITHOUT_EGL

void use_headless_gl() {
    throw std::runtime_error("this build has no EGL, which PNG and video need; export SVG or PDF instead");
}

#else

namespace {

bool make_current_on(EGLDisplay display) {
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API))
        return false;
    const EGLint wanted[] = {
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted);
    return context != EGL_NO_CONTEXT && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

}  // namespace

void use_headless_gl() {
    if (eglGetCurrentContext() != EGL_NO_CONTEXT) return;
    if (!make_current_on(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)) &&
        !make_current_on(eglGetDisplay(EGL_DEFAULT_DISPLAY))) {
        throw std::runtime_error(gl_advice("no driver that offers it without a display"));
    }
    // A worker thread's context goes with the thread. The functions serve every context, and another may be using them.
    struct Release {
        ~Release() {
            EGLDisplay display = eglGetCurrentDisplay();
            EGLContext context = eglGetCurrentContext();
            eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
            eglDestroyContext(display, context);
        }
    };
    thread_local const Release release;
    if (!glad_glFinish) load_gl(eglGetProcAddress);
}

#endif

}  // namespace tessera
