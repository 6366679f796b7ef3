#include "engine/plot/axes_drawing.hpp"

#include <algorithm>

#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

// In nominal pixels.
constexpr float tick_size = 12;
constexpr float title_size = 14;
constexpr float longest_name = 130;
constexpr float title_room = 30;
constexpr float slant = 40;

float widest_band_name(const Axis& axis, float pixel) {
    const std::vector<std::string>& names = axis.scale.band_names();
    float widest = 0;
    for (std::size_t i = 0; i < names.size(); i += names.size() / 100 + 1) {
        widest = std::max(widest, text_size(names[i], {tick_size * pixel}).x);
    }
    return std::min(widest, longest_name * pixel);
}

/// Category names that do not fit side by side are set aslant.
bool slanted(const Axis& axis, float length, float pixel) {
    const auto bands = static_cast<float>(axis.scale.band_names().size());
    return axis.scale.banded() && (widest_band_name(axis, pixel) + 8 * pixel) * bands > length * 0.92F;
}

/// One axis of one plot, and where it is at this moment.
class AxisOnStage {
public:
    AxisOnStage(const Stage& stage, bool second, bool is_vertical)
        : vertical(is_vertical),
          plot(second ? *stage.to : *stage.from),
          axis(vertical ? *plot.y : *plot.x),
          stage_(stage),
          second_(second),
          scale_((second ? stage.side_to : stage.side_from).scale[vertical]),
          offset_((second ? stage.side_to : stage.side_from).offset[vertical]) {}

    float share(float place) const { return place * scale_ + offset_; }
    bool in_sight(float place) const { return share(place) >= 0 && share(place) <= 1; }
    float pixels_per_place() const { return plot.frame.size()[vertical] * scale_; }

    /// The point at `along` on this axis and `across` on the other, on this plot's face of the cube: the face that
    /// is toward the viewer, or the one behind it.
    Vec2 at(float along, float across, bool behind = false) const {
        const Vec2 point = vertical ? Vec2(across, along) : Vec2(along, across);
        Vec3 in_cube = motion::in_cube(point, point, stage_.pose);
        const float front = (stage_.pose.perspective < 0) != second_ ? 1 : -1;
        if (stage_.open > 0) (second_ ? in_cube.x : in_cube.z) = behind ? -front : front;
        return stage_.on_screen(in_cube);
    }

    std::vector<Tick> ticks() const {
        // A layout's coordinates mean nothing, so they get no numbers.
        const auto absent = [](double value) { return std::isnan(value); };
        if (is_layout_axis(axis.name) || std::ranges::all_of(axis.column().values, absent)) return {};
        const float pixel = plot.page.pixel;
        const bool dates = axis.column().holds_dates();
        const float spacing = axis.scale.banded() ? (vertical ? 15 : 21) : vertical ? 52 : dates ? 92 : 76;
        return axis.scale.ticks(-offset_ / scale_, (1 - offset_) / scale_, spacing * pixel / pixels_per_place());
    }

    const bool vertical;
    const Placement& plot;
    const Axis& axis;

private:
    const Stage& stage_;
    bool second_;
    float scale_;
    float offset_;
};

/// How clearly one plot's axes show: a face fades as it turns away.
float face_opacity(const Stage& stage, bool second) {
    return glm::smoothstep(0.3F, 0.85F, second ? stage.pose.sine : stage.pose.cosine);
}

void draw_grid(Drawing& drawing, const AxisOnStage& side, float opacity, const Palette& palette) {
    const float pixel = side.plot.page.pixel;
    const Scale& scale = side.axis.scale;
    if (scale.has_gutter()) {
        const float low = std::clamp(side.share(0), 0.F, 1.F);
        const float high = std::clamp(side.share(Scale::gutter_end), 0.F, 1.F);
        drawing.add(Path{
            .points = {side.at(low, 0, true), side.at(high, 0, true), side.at(high, 1, true), side.at(low, 1, true)},
            .closed = true,
            .fill = palette.grid.faded(0.75F * opacity)});
    }
    for (const Tick& tick : side.ticks()) {
        // Lines run between categories, and through round values.
        const float place = scale.banded() ? tick.place + scale.gap(tick.value) / 2 : tick.place;
        if (!side.in_sight(place)) continue;
        drawing.line(side.at(side.share(place), 0, true), side.at(side.share(place), 1, true),
                     palette.grid.faded(opacity), std::round(pixel));
    }
}

void draw_ticks(Drawing& drawing, const AxisOnStage& side, float opacity, const Palette& palette,
                std::vector<AxisSpot>& spots) {
    const float pixel = side.plot.page.pixel;
    const Font font{tick_size * pixel};
    const Vec2 outward = side.vertical ? Vec2(-pixel, 0) : Vec2(0, pixel);
    const bool aslant = !side.vertical && slanted(side.axis, side.plot.frame.size().x, pixel);
    std::vector<Tick> ticks = side.ticks();
    const float gutter = side.share(Scale::gutter_place);
    if (side.axis.scale.has_gutter() && side.in_sight(Scale::gutter_place)) {
        const float room = side.vertical || aslant ? 14 * pixel : text_size("missing", font).x / 2 + 4 * pixel;
        std::erase_if(ticks, [&](const Tick& tick) {
            const float half = side.vertical || aslant ? 0 : text_size(tick.label, font).x / 2;
            return (tick.place - Scale::gutter_place) * side.pixels_per_place() < room + half &&
                   !side.axis.scale.banded();
        });
        drawing.add(Label{"missing",
                          side.at(gutter, 0) + outward * 8.F,
                          side.vertical || aslant ? Vec2(1, 0.5) : Vec2(0.5, 0),
                          {font.size * 0.92F},
                          palette.muted.faded(opacity),
                          no_color,
                          aslant ? slant : 0});
    }
    for (const Tick& tick : ticks) {
        const Vec2 foot = side.at(side.share(tick.place), 0);
        drawing.line(foot, foot + outward * 4.F, palette.rule.faded(opacity), std::round(pixel));
        const Label label{fit_text(tick.label, font, longest_name * pixel),
                          foot + outward * (aslant ? 11.F : 8.F),
                          side.vertical || aslant ? Vec2(1, 0.5) : Vec2(0.5, 0),
                          font,
                          (side.axis.scale.banded() ? palette.ink : palette.muted).faded(opacity),
                          no_color,
                          aslant ? slant : 0};
        drawing.add(label);
        if (!side.axis.scale.banded()) continue;
        const Vec2 size = aslant ? Vec2(20, 30) * pixel : text_size(label.text, font);
        const Vec2 corner = label.at - size * (aslant ? Vec2(0.8, 0.2) : label.anchor);
        spots.push_back({{corner, corner + size}, side.vertical, tick.label});
    }
}

void draw_title(Drawing& drawing, const AxisOnStage& side, Vec2 middle, float opacity, const Palette& palette,
                std::vector<AxisSpot>& spots) {
    const float pixel = side.plot.page.pixel;
    const Rect& frame = side.plot.frame;
    const bool quiet = side.plot.is_layout();
    if (quiet && side.plot.page.top > 0) return;  // The caption says what it is, in words for an audience.
    const Font font{(quiet ? tick_size : title_size) * pixel, !quiet};
    const float inset = (quiet ? 14.F : 18.F) * pixel;
    const Vec2 at =
        middle + (side.vertical ? Vec2(inset - frame.low.x, 0) : Vec2(0, side.plot.page.size.y - inset - frame.high.y));
    const std::string title = fit_text(side.axis.title(), font, frame.size()[side.vertical]);
    drawing.add(Label{title, at, Vec2(0.5), font, (quiet ? palette.muted : palette.ink).faded(opacity), no_color,
                      side.vertical ? 90.F : 0.F});
    const Vec2 size = text_size(title, font);
    const Vec2 half = (side.vertical ? Vec2(size.y, size.x) : size) / 2.F + 4 * pixel;
    spots.push_back({{at - half, at + half}, side.vertical});
}

/// The cube's twelve edges: those of the nearer half, or the others.
void draw_cube(Drawing& drawing, const Stage& stage, bool front, const Palette& palette) {
    if (stage.open <= 0) return;
    const float sense = stage.pose.perspective < 0 ? -1 : 1;
    for (int axis = 0; axis < 3; ++axis) {
        for (const Vec2 corner : {Vec2(-1, -1), Vec2(-1, 1), Vec2(1, -1), Vec2(1, 1)}) {
            Vec3 start(-1);
            start[(axis + 1) % 3] = corner.x;
            start[(axis + 2) % 3] = corner.y;
            Vec3 end = start;
            end[axis] = 1;
            const bool in_front = (axis != 2 && start.z == -sense) || (axis != 0 && start.x == sense);
            if (in_front != front) continue;
            drawing.add(Path{{stage.on_screen(start), stage.on_screen(end)},
                             (front ? palette.muted.faded(0.7F) : palette.rule).faded(stage.open),
                             stage.pose.pixel});
        }
    }
}

void draw_histogram(Drawing& drawing, const AxisOnStage& side, const Layer* active, float opacity,
                    const Palette& palette) {
    const Axis& axis = side.axis;
    if (is_layout_axis(axis.name) || axis.name == "rcm" || axis.name.starts_with(order_prefix)) return;
    const auto [width, edge] = axis.scale.bins();
    const float origin = edge - std::ceil(edge / width) * width;
    const std::vector<float>& places = axis.of_links() ? axis.link_places : axis.places;
    const Mask* members = !active || !active->visible ? nullptr
                          : axis.of_links()           ? &active->members->links
                                                      : &active->members->nodes;
    // The last bin is the gutter's.
    std::vector<Vec2> counts(static_cast<std::size_t>((1 - origin) / width) + 2, Vec2(0));
    if (counts.size() > 1000) return;
    for (std::size_t row = 0; row < places.size(); ++row) {
        const bool absent = axis.scale.has_gutter() && places[row] == Scale::gutter_place;
        const auto bin =
            std::min(static_cast<std::size_t>(std::max(places[row] - origin, 0.F) / width), counts.size() - 2);
        counts[absent ? counts.size() - 1 : bin] += Vec2(1, members && (*members)[row]);
    }
    const float tallest = std::ranges::max(counts, {}, [](Vec2 count) { return count.x; }).x;
    const float pixel = side.plot.page.pixel;
    const Vec2 outward = side.vertical ? Vec2(1, 0) : Vec2(0, -1);
    const float inset = std::max(std::min(0.5F * pixel / side.pixels_per_place(), width / 4),
                                 width / 2 - 18 * pixel / side.pixels_per_place());
    for (std::size_t bin = 0; bin < counts.size(); ++bin) {
        const bool gutter = bin + 1 == counts.size();
        const float start = gutter ? 0 : origin + static_cast<float>(bin) * width;
        const float low = std::clamp(side.share(start + (gutter ? 0 : inset)), 0.F, 1.F);
        const float high = std::clamp(side.share(start + (gutter ? Scale::gutter_end : width - inset)), 0.F, 1.F);
        for (int part = 0; part < 2 && low < high; ++part) {
            if (counts[bin][part] == 0) continue;
            const Vec2 a = side.at(low, 1) + outward * (5 * pixel);
            const Vec2 b =
                side.at(high, 1) + outward * (5 * pixel + std::max(20 * counts[bin][part] / tallest, 1.F) * pixel);
            drawing.box({glm::min(a, b), glm::max(a, b)}, (part == 1 ? active->color : palette.rule).faded(opacity));
        }
    }
}

}  // namespace

Rect frame_on_page(const Placement& placement) {
    const float pixel = placement.page.pixel;
    const Vec2 page = placement.page.size - Vec2(placement.page.right, 0);
    Rect frame{Vec2(30, 34) * pixel, page - Vec2(14, 30) * pixel};
    if (!placement.is_layout()) {
        const bool named = placement.y->scale.banded();
        const bool dates = placement.y->column().holds_dates();
        const float labels =
            named ? std::max(widest_band_name(*placement.y, pixel), 44 * pixel) : (dates ? 72.F : 48.F) * pixel;
        frame = {{(title_room + 10) * pixel + labels, 58 * pixel}, page - Vec2(36, title_room + 28) * pixel};
        if (slanted(*placement.x, frame.size().x, pixel)) frame.high.y -= 0.64F * widest_band_name(*placement.x, pixel);
    }
    frame.low.y += placement.page.top;
    // On a tiny page the margins give way first.
    return {glm::round(glm::min(frame.low, page * 0.35F)), glm::round(glm::max(frame.high, page * 0.65F + 1.F))};
}

void draw_backdrop(Drawing& drawing, const Stage& stage, const Palette& palette) {
    for (const bool second : {false, true}) {
        const float opacity = face_opacity(stage, second);
        for (const bool vertical : {false, true}) {
            if (opacity > 0) draw_grid(drawing, {stage, second, vertical}, opacity, palette);
        }
    }
    draw_cube(drawing, stage, false, palette);
}

std::vector<AxisSpot> draw_axes(Drawing& drawing, const Stage& stage, const Palette& palette) {
    std::vector<AxisSpot> spots;
    draw_cube(drawing, stage, true, palette);
    for (const bool second : {false, true}) {
        const float opacity = face_opacity(stage, second);
        for (const bool vertical : {false, true}) {
            if (opacity <= 0) continue;
            const AxisOnStage side(stage, second, vertical);
            const bool stays = stage.open > 0 && vertical != (stage.pose.vertical > 0.5F);
            const float flat = glm::smoothstep(0.93F, 1.F, second ? stage.pose.sine : stage.pose.cosine);
            if (!side.plot.is_layout()) {
                drawing.line(side.at(0, 0), side.at(1, 0), palette.rule.faded(opacity * (1 - stage.open)),
                             std::round(stage.pose.pixel));
            }
            // Ticks crowd as a face turns away, so they go before its title does.
            draw_ticks(drawing, side,
                       stays            ? opacity * (1 - stage.open)
                       : stage.open > 0 ? flat
                                        : opacity,
                       palette, spots);
            if (!stays)
                draw_title(drawing, side, side.at(0.5F, 0), stage.open > 0 ? std::min(2 * opacity, 1.F) : opacity,
                           palette, spots);
        }
    }
    if (stage.open > 0) {
        const AxisOnStage side(stage, &stage.nearer() == stage.to.get(), stage.pose.vertical < 0.5F);
        const Vec2 centre = stage.frame().centre();
        const Vec2 middle =
            side.vertical ? Vec2(side.plot.frame.low.x, centre.y) : Vec2(centre.x, side.plot.frame.high.y);
        draw_title(drawing, side, middle, 1, palette, spots);
    }
    return spots;
}

void draw_histograms(Drawing& drawing, const Stage& stage, const Layer* active, const Palette& palette) {
    for (const bool second : {false, true}) {
        const float opacity = face_opacity(stage, second) * (1 - stage.open);
        for (const bool vertical : {false, true}) {
            if (opacity > 0) draw_histogram(drawing, {stage, second, vertical}, active, opacity, palette);
        }
    }
}

}  // namespace tessera
