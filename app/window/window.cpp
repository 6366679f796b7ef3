#include "app/window/window.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <png.h>

#include <cstring>
#include <fstream>

#include "app/window/application.hpp"
#include "engine/render/context.hpp"

namespace tessera {

std::string_view icon_file(std::string_view name);  // Made by the build.

namespace {

using Kind = InputEvent::Kind;

void give_icon(GLFWwindow* window) {
    const std::string_view file = icon_file("tessera.png");
    png_image png{.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&png, file.data(), file.size())) return;
    png.format = PNG_FORMAT_RGBA;
    std::vector<unsigned char> pixels(PNG_IMAGE_SIZE(png));
    const GLFWimage icon{static_cast<int>(png.width), static_cast<int>(png.height), pixels.data()};
    if (png_image_finish_read(&png, nullptr, pixels.data(), 0, nullptr)) glfwSetWindowIcon(window, 1, &icon);
}

/// GLFW, one window and its GL context.
class Window {
public:
    Window(const WindowOptions& options, const Settings& settings) {
        if (glfwInit() == 0) {
            throw std::runtime_error("there is no display to open a window on; 'tessera render' draws without one");
        }
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
        glfwWindowHint(GLFW_DEPTH_BITS, 0);
        glfwWindowHint(GLFW_STENCIL_BITS, 0);
        glfwWindowHintString(GLFW_X11_CLASS_NAME, "Tessera");
        const glm::ivec2 size = options.size.x > 0 ? options.size : size_for_screen({settings.width, settings.height});
        handle = glfwCreateWindow(size.x, size.y, "Tessera", nullptr, nullptr);
        if (!handle) throw std::runtime_error(gl_advice(any_gl_version()));
        glfwSetWindowSizeLimits(handle, 640, 420, GLFW_DONT_CARE, GLFW_DONT_CARE);
        give_icon(handle);
        glfwMakeContextCurrent(handle);
        load_gl(glfwGetProcAddress);
        glfwSwapInterval(1);
    }
    ~Window() { glfwTerminate(); }
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    void show_cursor(ImGuiMouseCursor wanted) {
        const int shape = wanted == ImGuiMouseCursor_Hand        ? GLFW_HAND_CURSOR
                          : wanted == ImGuiMouseCursor_TextInput ? GLFW_IBEAM_CURSOR
                          : wanted == ImGuiMouseCursor_ResizeEW  ? GLFW_HRESIZE_CURSOR
                          : wanted == ImGuiMouseCursor_ResizeNS  ? GLFW_VRESIZE_CURSOR
                                                                 : GLFW_ARROW_CURSOR;
        if (!cursors_.contains(shape)) cursors_[shape] = glfwCreateStandardCursor(shape);
        if (std::exchange(shape_, shape) != shape) glfwSetCursor(handle, cursors_[shape]);
    }

    void fill_screen(bool wanted) {
        GLFWmonitor* monitor = glfwGetPrimaryMonitor();
        if (!monitor || wanted == (glfwGetWindowMonitor(handle) != nullptr)) return;
        if (!wanted)
            return glfwSetWindowMonitor(handle, nullptr, place_.x, place_.y, place_.z, place_.w, GLFW_DONT_CARE);
        glfwGetWindowPos(handle, &place_.x, &place_.y);
        glfwGetWindowSize(handle, &place_.z, &place_.w);
        // The screen that the window is on, which for a talk is the projector.
        int count = 0;
        GLFWmonitor** monitors = glfwGetMonitors(&count);
        for (GLFWmonitor* other : std::span(monitors, static_cast<std::size_t>(count))) {
            glm::ivec4 area(0);
            glfwGetMonitorWorkarea(other, &area.x, &area.y, &area.z, &area.w);
            if (Rect{Vec2(area), Vec2(area) + Vec2(area.z, area.w)}.contains(Vec2(place_) +
                                                                             Vec2(place_.z, place_.w) / 2.F))
                monitor = other;
        }
        const GLFWvidmode* mode = glfwGetVideoMode(monitor);
        glfwSetWindowAttrib(handle, GLFW_AUTO_ICONIFY, GLFW_FALSE);
        glfwSetWindowMonitor(handle, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
    }

    GLFWwindow* handle = nullptr;

private:
    static Vec2 size_for_screen(Vec2 remembered) {
        GLFWmonitor* monitor = glfwGetPrimaryMonitor();
        glm::ivec2 room(1600, 1000);
        Vec2 scale(1);
        if (monitor) glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
        if (monitor) glfwGetMonitorContentScale(monitor, &scale.x, &scale.y);
        if (remembered.x > 0 && remembered.y > 0) return glm::min(remembered, Vec2(room));
        return glm::min(Vec2(1600, 1000) * scale, Vec2(room) * 0.94F);
    }

    /// What the driver offers when nothing is asked of it.
    static std::string any_gl_version() {
        glfwDefaultWindowHints();
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        GLFWwindow* probe = glfwCreateWindow(1, 1, "", nullptr, nullptr);
        if (!probe) return "no OpenGL at all";
        return "version " + std::to_string(glfwGetWindowAttrib(probe, GLFW_CONTEXT_VERSION_MAJOR)) + '.' +
               std::to_string(glfwGetWindowAttrib(probe, GLFW_CONTEXT_VERSION_MINOR));
    }

    std::map<int, GLFWcursor*> cursors_;
    int shape_ = GLFW_ARROW_CURSOR;
    glm::ivec4 place_{0};  ///< Position and size before it filled the screen.
};

Application& owner(GLFWwindow* window) {
    return *static_cast<Application*>(glfwGetWindowUserPointer(window));
}

/// GLFW names keys by their place on a US keyboard; shortcuts must follow the letters on the user's.
int key_as_labelled(int key, int scancode) {
    if (key == GLFW_KEY_KP_ENTER) return key_enter;
    const char* name = glfwGetKeyName(key, scancode);
    if (!name || std::strlen(name) != 1 || (key >= '0' && key <= '9')) return key;
    return std::toupper(static_cast<unsigned char>(name[0]));
}

void push_pointer(GLFWwindow* window, double x, double y) {
    int points = 1;
    int pixels = 1;
    glfwGetWindowSize(window, &points, nullptr);
    glfwGetFramebufferSize(window, &pixels, nullptr);
    owner(window).events.push({Kind::Move, Vec2(x, y) * (float(pixels) / float(std::max(points, 1)))});
}

void connect(GLFWwindow* handle, Application& application) {
    glfwSetWindowUserPointer(handle, &application);
    glfwSetCursorPosCallback(handle, push_pointer);
    glfwSetCursorEnterCallback(handle, [](GLFWwindow* window, int entered) {
        bool held = false;
        for (int button = 0; button < 3; ++button) held |= glfwGetMouseButton(window, button) == GLFW_PRESS;
        double x = 0;
        double y = 0;
        glfwGetCursorPos(window, &x, &y);
        entered != 0 || held ? push_pointer(window, x, y) : owner(window).events.push({Kind::Move, Vec2(-FLT_MAX)});
    });
    glfwSetMouseButtonCallback(handle, [](GLFWwindow* window, int button, int action, int) {
        if (button < 3) owner(window).events.push({.kind = Kind::Button, .code = button, .down = action == GLFW_PRESS});
    });
    glfwSetScrollCallback(handle, [](GLFWwindow* window, double x, double y) {
        owner(window).events.push({Kind::Wheel, Vec2(x, y)});
    });
    glfwSetKeyCallback(handle, [](GLFWwindow* window, int key, int scancode, int action, int) {
        // A held key must not pile up rolls faster than they can be shown.
        const bool behind = !owner(window).events.empty() || owner(window).desk.views.navigator.legs().size() > 1;
        if (key < 0 || (action == GLFW_REPEAT && behind)) return;
        owner(window).events.push(
            {.kind = Kind::Key, .code = key_as_labelled(key, scancode), .down = action != GLFW_RELEASE});
    });
    glfwSetCharCallback(handle, [](GLFWwindow* window, unsigned letter) {
        owner(window).events.push({.kind = Kind::Letter, .code = static_cast<int>(letter)});
    });
    glfwSetDropCallback(handle, [](GLFWwindow* window, int count, const char** paths) {
        owner(window).desk.input.dropped.assign(paths, paths + count);
    });
    glfwSetWindowCloseCallback(handle, [](GLFWwindow* window) { owner(window).desk.input.close_asked = true; });
    ImGui::GetIO().SetClipboardTextFn = [](void*, const char* text) { glfwSetClipboardString(nullptr, text); };
    ImGui::GetIO().GetClipboardTextFn = [](void*) { return glfwGetClipboardString(nullptr); };
}

void write_report(const std::string& path, const std::string& report) {
    std::ofstream(path + ".new") << report;
    std::rename((path + ".new").c_str(), path.c_str());
}

}  // namespace

void run_window(const WindowOptions& options) {
    Settings stored = load_settings();
    Window window(options, stored);
    Application application(options.seed, glfwPostEmptyEvent);
    Desk& desk = application.desk;
    connect(window.handle, application);
    desk.settings = stored;
    application.files.start(desk, {options.path, options.read}, state_folder() / "autosaves");
    const char* report_path = std::getenv("TESSERA_REPORT");
    std::string title;

    while (!application.files.quitting()) {
        const double start = glfwGetTime();
        glm::ivec2 size(0);
        float scale = options.pixel;
        glfwGetFramebufferSize(window.handle, &size.x, &size.y);
        if (scale == 0) glfwGetWindowContentScale(window.handle, &scale, nullptr);
        double wait = 0;
        try {
            wait = application.frame({0, glm::max(size, 64)},
                                     std::max(scale * float(desk.settings.percent) / 100, 0.5F), start);
        } catch (...) {
            desk.tabs.rescue();
            throw;
        }
        glfwSwapBuffers(window.handle);
        window.show_cursor(ImGui::GetMouseCursor());
        window.fill_screen(desk.talk.presenting);
        if (report_path) write_report(report_path, application.report());
        if (std::exchange(title, desk.now.network.name) != desk.now.network.name)
            glfwSetWindowTitle(window.handle, (title + " – Tessera").c_str());
        if (desk.settings != stored && !ImGui::IsAnyMouseDown()) store_settings(stored = desk.settings);

        // Without a display's beat to wait for, fast frames would spin.
        const double pause = std::max(wait, start + 1.0 / 120 - glfwGetTime());
        if (application.files.quitting()) break;
        std::isinf(pause) ? glfwWaitEvents() : pause > 0 ? glfwWaitEventsTimeout(pause) : glfwPollEvents();
    }
    if (options.size.x > 0 || desk.talk.presenting) return;
    glfwGetWindowSize(window.handle, &stored.width, &stored.height);
    store_settings(stored);
}

}  // namespace tessera
