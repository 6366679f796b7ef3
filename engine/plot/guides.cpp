#include "engine/plot/guides.hpp"

#include <algorithm>
#include <numbers>

#include "analysis/layout/guides.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

/// Beyond this, marks that go through the painter are sampled or left out.
constexpr std::size_t most_painted_links = 30000;

void draw_guide_path(Drawing& drawing, const std::vector<Vec2>& points, bool dashed, Color color, float pixel) {
    if (!dashed) return drawing.add(Path{points, color, pixel});
    for (std::size_t i = 1; i < points.size(); i += 2) drawing.add(Path{{points[i - 1], points[i]}, color, pixel});
}

void draw_levels(Scene& scene, bool second, float opacity) {
    const Stage& stage = scene.stage;
    const LayoutGuides& guides = *(second ? stage.to : stage.from)->guides;
    const float pixel = stage.pose.pixel;
    const Color color = blend(scene.palette.rule, scene.palette.muted, 0.15F).faded(opacity);
    const Font font{11.5F * pixel};
    std::vector<Rect>& taken = scene.reserved;
    const auto name = [&](const std::string& label, Vec2 at, Vec2 anchor) {
        const std::string text = fit_text(label, font, 150 * pixel);
        const Rect rect =
            Rect{at - anchor * text_size(text, font), at + (1.F - anchor) * text_size(text, font)}.grown(pixel);
        const auto collides = [&](const Rect& other) { return other.overlaps(rect); };
        if (text.empty() || !stage.clip().contains(rect.centre()) || std::ranges::any_of(taken, collides)) return;
        taken.push_back(rect);
        scene.over.add(Label{text, at, anchor, font, scene.palette.accent.faded(opacity),
                             scene.palette.paper.faded(0.9F * opacity)});
    };
    for (const GuideEllipse& ellipse : guides.ellipses) {
        std::vector<Vec2> points;
        for (int step = 0; step <= 180; ++step) {
            const double angle = step * std::numbers::pi / 90;
            points.push_back(stage.value_on_screen(ellipse.x + ellipse.radius_x * std::cos(angle),
                                                   ellipse.y + ellipse.radius_y * std::sin(angle), second));
        }
        draw_guide_path(scene.under, points, ellipse.dashed, color, pixel);
        name(ellipse.label, stage.value_on_screen(ellipse.label_x, ellipse.label_y, second), Vec2(0.5));
    }
    for (const GuideLine& line : guides.lines) {
        const Vec2 start = stage.value_on_screen(line.x0, line.y0, second);
        const Vec2 end = stage.value_on_screen(line.x1, line.y1, second);
        std::vector<Vec2> points;
        for (int step = 0; step <= 151; ++step) points.push_back(glm::mix(start, end, float(step) / 151));
        draw_guide_path(scene.under, points, line.dashed, color, pixel);
        const Vec2 back = (start - end) / (glm::distance(start, end) + 1e-3F);
        name(line.label, start + back * (5 * pixel), 0.5F - 0.5F * glm::round(back));
    }
}

void draw_arrowhead(Drawing& drawing, Vec2 tip, Vec2 along, float size, Color stroke, Color fill) {
    const Vec2 side = Vec2(along.y, -along.x) * (0.38F * size);
    drawing.add(Path{{tip, tip - along * size + side, tip - along * size - side}, stroke, size / 9, true, fill});
}

/// The place `distance` along the points, and the direction there.
std::pair<Vec2, Vec2> point_along(const std::vector<Vec2>& points, float distance) {
    for (std::size_t i = 1;; ++i) {
        const float length = glm::distance(points[i - 1], points[i]);
        const Vec2 along = (points[i] - points[i - 1]) / (length + 1e-6F);
        if (distance <= length || i + 1 == points.size())
            return {points[i - 1] + along * std::min(distance, length), along};
        distance -= length;
    }
}

void draw_routed_links(Scene& scene, bool second, float opacity) {
    const Stage& stage = scene.stage;
    const Appearance& appearance = *scene.appearance;
    const std::size_t stride = stage.moving() ? appearance.links.size() / 2000 + 1 : 1;
    for (std::size_t i = 0; i < appearance.links.size(); i += stride) {
        const LinkIndex link = appearance.links[i].link;
        const Link& ends = stage.from->structure->links[link];
        const float strength = opacity * (i < appearance.plain_links ? scene.plain_opacity : scene.selected_opacity);
        const Color color = blend(appearance.link_colors[i].source, appearance.link_colors[i].target, 0.6F);
        std::vector<Vec2> points = stage.link_points(link, second);
        scene.under.add(Path{points, color.faded(strength), scene.link_width * appearance.links[i].width});
        // A route cannot be biased, so direction needs an arrowhead wherever there is room for them.
        if (!ends.directed || !ends.confirmed || (!scene.arrows && appearance.links.size() > 400)) continue;
        std::reverse(points.begin(), points.end());
        const auto [tip, back] = point_along(points, stage.radius + stage.pose.pixel);
        draw_arrowhead(scene.under, tip, -back, 7 * stage.pose.pixel, no_color,
                       color.faded(opacity * arrow_opacity(strength)));
    }
}

}  // namespace

Vec4 bounds_with_guides(const Placement& placement) {
    Rect bounds{Vec2(0), Vec2(1)};
    const auto include = [&](double x, double y, Vec2 margin) {
        const Vec2 at(placement.x->scale.place(x), placement.y->scale.place(y));
        bounds = {glm::min(bounds.low, at - margin), glm::max(bounds.high, at + margin)};
    };
    const LayoutGuides& guides = *placement.guides;
    const Vec2 label_room = Vec2(50, 20) * placement.page.pixel / placement.frame.size();
    for (const GuideEllipse& ellipse : guides.ellipses) {
        include(ellipse.x - ellipse.radius_x, ellipse.y - ellipse.radius_y, Vec2(0.01));
        include(ellipse.x + ellipse.radius_x, ellipse.y + ellipse.radius_y, Vec2(0.01));
        include(ellipse.label_x, ellipse.label_y, label_room / 2.F);
    }
    for (const GuideLine& line : guides.lines) {
        include(line.x0, line.y0, label_room);
        include(line.x1, line.y1, Vec2(0.01));
    }
    for (std::size_t i = 0; i < guides.routes.x.size(); ++i)
        include(guides.routes.x[i], guides.routes.y[i], Vec2(0.005));
    return {bounds.low, bounds.high};
}

void draw_guides(Scene& scene) {
    const Stage& stage = scene.stage;
    float routed = 0;
    for (const bool second : {false, true}) {
        const Placement& plot = second ? *stage.to : *stage.from;
        const float presence = second ? stage.pose.flattened : 1 - stage.pose.extruded;
        if (!plot.guides || presence <= 0) continue;
        draw_levels(scene, second, presence);
        if (plot.guides->routes.empty() || plot.curves.type != CurveType::Auto) continue;
        // Routes do not follow their nodes, so they give way to curves as soon as those move.
        const float opacity = std::pow(presence, 6.F);
        if (opacity > 0.02F && !scene.links_hidden) draw_routed_links(scene, second, opacity);
        routed += opacity;
    }
    scene.plain_opacity *= 1 - routed;
    scene.selected_opacity *= 1 - routed;
    scene.curves_hidden = routed >= 1;
}

void draw_claims(Drawing& drawing, const Scene& scene) {
    const Stage& stage = scene.stage;
    const Appearance& appearance = *scene.appearance;
    if (scene.links_hidden || appearance.links.size() > most_painted_links) return;
    for (std::size_t i = 0; i < appearance.links.size(); ++i) {
        const Link& link = stage.from->structure->links[appearance.links[i].link];
        if (link.confirmed || !link.directed) continue;
        const float size = 8 * stage.pose.pixel;
        const auto [tip, along] = point_along(stage.link_points(appearance.links[i].link), stage.radius + 2.5F * size);
        draw_arrowhead(drawing, tip, along, size, appearance.link_colors[i].target.faded(1.7F), scene.palette.paper);
    }
}

void draw_pins(Drawing& drawing, const Scene& scene, const Mask& pinned) {
    const Stage& stage = scene.stage;
    if (stage.moving() || !stage.to->is_layout()) return;
    for (const NodeIndex node : pinned.members()) {
        const Vec2 at = stage.node(node);
        if (stage.clip().contains(at))
            drawing.outline(Rect{at, at}.grown(stage.radius + 2 * stage.pose.pixel), scene.palette.ink,
                            stage.pose.pixel);
    }
}

}  // namespace tessera
