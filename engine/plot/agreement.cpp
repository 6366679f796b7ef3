#include "engine/plot/agreement.hpp"

#include <fmt/core.h>

#include "engine/plot/typeset.hpp"

namespace tessera {

std::optional<Comparison> compare_axes(const Placement& plot) {
    const Column& x = *plot.x->attribute.nodes;
    const Column& y = *plot.y->attribute.nodes;
    if (plot.x == plot.y || is_layout_axis(x.name) || is_layout_axis(y.name) || !rankable(x) || !rankable(y))
        return std::nullopt;
    return compare_columns(x, y);
}

void draw_agreement(Drawing& drawing, const Stage& stage, const Comparison& comparison, const Palette& palette) {
    const float pixel = stage.pose.pixel;
    const float opacity = std::abs(2 * stage.blend - 1);
    for (const Comparison::Disagreement& one : comparison.disagreements) {
        const Vec2 at = stage.node(one.row);
        if (stage.clip().contains(at))
            drawing.circle(at, stage.radius + 2 * pixel, palette.warning.faded(opacity), 1.4F * pixel);
    }
    const std::string words =
        !comparison.reason.empty()
            ? "No rank correlation: " + comparison.reason
            : fmt::format("Spearman {:.2f}   Kendall {:.2f}   top {}: {:.0f}% shared", comparison.spearman,
                          comparison.kendall, comparison.top, 100 * comparison.top_overlap);
    const Font font{12 * pixel, true};
    const Vec2 corner(stage.frame().high.x, stage.nearer().page.top + 16 * pixel);
    const std::string key = "ranks differ most";
    const float key_width = comparison.disagreements.empty() ? 0 : text_size(key, {font.size}).x + 34 * pixel;
    const Vec2 extent(text_size(words, font).x + key_width + 10 * pixel, 9 * pixel);
    drawing.box({corner - extent, corner + Vec2(36 * pixel, extent.y)}, palette.paper.faded(opacity));
    drawing.add(Label{words, corner - Vec2(key_width, 0), {1, 0.5}, font, palette.ink.faded(opacity)});
    if (key_width == 0) return;
    drawing.circle(corner - Vec2(key_width - 24 * pixel, 0), 4.5F * pixel, palette.warning.faded(opacity),
                   1.4F * pixel);
    drawing.add(Label{key, corner, {1, 0.5}, {font.size}, palette.muted.faded(opacity)});
}

}  // namespace tessera
