#pragma once

#include "engine/plot/drawing.hpp"

using cairo_t = struct _cairo;

namespace tessera {

// Text is shaped by Pango, which also finds a font for any script. It is always one line, and never markup.

constexpr const char* font_family = "Inter";

/// The height depends on the font alone, so that texts in several scripts share a baseline.
Vec2 text_size(const std::string& text, Font font);
/// From the top of the text's box down to its baseline.
float text_baseline(Font font);
/// The text, cut short with an ellipsis if it is wider than `width`.
std::string fit_text(const std::string& text, Font font, float width);

/// The text broken between words into at most `most` lines of that width.
std::vector<std::string> wrap_text(const std::string& text, Font font, float width, std::size_t most);

/// Draws the label's letters, or with `halo` their widened outline, in the context's present colour.
void typeset(cairo_t* context, const Label& label, bool halo);

/// White, with the label's coverage as its opacity.
struct Sprite {
    Image image;
    Vec2 offset{0};  ///< From the label's `at` to the image's top left.
};
Sprite rasterise(const Label& label, bool halo);

}  // namespace tessera
