#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "engine/explore/color.hpp"
#include "engine/plot/geometry.hpp"

namespace tessera {

constexpr Color no_color{0, 0, 0, 0};

/// Rows from the top down.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<Color> pixels;

    Image(int columns = 0, int rows = 0, Color fill = no_color)
        : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows, fill) {}
    Color& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * width + x]; }
    Color at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }
};

struct Font {
    float size = 12;  ///< In pixels.
    bool bold = false;
};

struct Path {
    std::vector<Vec2> points;
    Color stroke = no_color;
    float width = 1;
    bool closed = false;
    Color fill = no_color;  ///< Only for convex paths.
};

struct Disc {
    Vec2 centre{0};
    float radius = 1;
    Color fill;
};

struct Label {
    std::string text;
    Vec2 at{0};
    Vec2 anchor{
        0};  ///< The point of the text's box that lies at `at`: (0, 0) is its top left, (1, 1) its bottom right.
    Font font;
    Color color;
    Color halo = no_color;
    float degrees = 0;  ///< Anticlockwise.
};

struct Picture {
    Vec2 at{0};
    std::shared_ptr<const Image> image;
    float scale = 1;  ///< Pixels of the page for one of the image.
};

/// What follows is cut to the rectangle, or to nothing but the page.
struct Clip {
    std::optional<Rect> rect;
};

/// Flat marks in the order of drawing. GL, SVG and PDF each know how to put them out.
struct Drawing {
    std::vector<std::variant<Path, Disc, Label, Picture, Clip>> marks;

    template <class Mark>
    void add(Mark mark) {
        marks.emplace_back(std::move(mark));
    }
    /// Level and upright lines land on whole pixels, to stay crisp.
    void line(Vec2 from, Vec2 to, Color color, float width = 1);
    void box(const Rect& rect, Color fill);
    void outline(const Rect& rect, Color color, float width = 1);
    void card(const Rect& rect, float rounding, Color fill, Color border);
    void circle(Vec2 centre, float radius, Color stroke, float width, Color fill = no_color);
};

}  // namespace tessera
