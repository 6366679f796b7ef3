#pragma once

#include "engine/explore/document.hpp"
#include "engine/plot/drawing.hpp"
#include "engine/plot/placement.hpp"

namespace tessera {

struct WindowOptions {
    std::string path;  ///< Empty for the welcome screen.
    ReadOptions read;
    std::uint64_t seed = 1;
    Vec2 size{0};     ///< Zero: to suit the screen.
    float pixel = 0;  ///< Zero: the display's scale factor.
};

/// Opens the window, and returns when the user closes it.
void run_window(const WindowOptions& options);

struct WindowPicture {
    Page page;
    bool dark = false;
    std::optional<PlotKey> roll_to;
    float roll_progress = 0;
};

/// The window as it would look once everything is drawn. Needs a current GL context, but no display.
Image draw_window(Document document, const WindowPicture& picture);

}  // namespace tessera
