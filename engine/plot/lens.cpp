#include "engine/plot/lens.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_links = 2500;
constexpr std::size_t most_names = 20;
constexpr std::size_t most_named_links = 60;

/// As many of the links as a software rasteriser draws in part of a frame. They are in no order, so that is a sample.
std::span<const Appearance::LinkEntry> affordable(const Stage& stage, const std::vector<Appearance::LinkEntry>& links) {
    float length = 0;
    std::size_t count = 0;
    for (; count < links.size() && length < 130000; ++count) {
        const motion::Curve curve = stage.curve(links[count].link);
        length += 60 + glm::distance(curve.p0, curve.p3) / stage.pose.pixel;
    }
    return std::span(links).first(count);
}

void draw_dot(Drawing& drawing, const Scene& scene, NodeIndex node, Color color, float enlarged) {
    const Stage& stage = scene.stage;
    bool spans = false;
    for (int axis = 0; axis < 2 && stage.has_intervals(); ++axis) {
        const auto [start, end] = stage.arm(node, axis);
        if (glm::distance(start, end) < 1) continue;
        drawing.add(Path{{start, end}, color, 1.2F * stage.pose.pixel + enlarged});
        spans = true;
    }
    if (spans) return;
    const Vec2 size = scene.appearance->size_of_node[node];
    drawing.circle(stage.node(node), stage.radius * std::max(size.x, size.y) + enlarged, color, 1.5F * stage.pose.pixel,
                   color.faded(0.35F));
}

/// Where the label's line should point: the node, or the part of its interval that is nearest to the lens.
Vec2 nearest_part(const Stage& stage, NodeIndex node, Vec2 centre) {
    const auto [left, right] = stage.arm(node, 0);
    const auto [bottom, top] = stage.arm(node, 1);
    const Vec2 across(std::clamp(centre.x, left.x, right.x), left.y);
    const Vec2 along(top.x, std::clamp(centre.y, top.y, bottom.y));
    return glm::distance(across, centre) < glm::distance(along, centre) ? across : along;
}

void draw_names(Drawing& drawing, const Scene& scene, const Namer& namer, Vec2 centre, float radius,
                std::vector<NodeIndex> named, std::vector<Rect>& taken) {
    const Stage& stage = scene.stage;
    const float pixel = stage.pose.pixel;
    const Font font{12 * pixel};
    const float row = 19 * pixel;
    const auto spot = [&](NodeIndex node) { return nearest_part(stage, node, centre); };
    // Half go to each side, unless the page ends there.
    std::ranges::stable_sort(named, {}, [&](NodeIndex node) { return spot(node).x; });
    const float needed = radius + 190 * pixel;
    const auto on_left = centre.x < needed                  ? 0
                         : scene.size.x - centre.x < needed ? std::ssize(named)
                                                            : std::ssize(named) / 2;
    for (const float way : {-1.F, 1.F}) {
        const std::span<NodeIndex> stack =
            way < 0 ? std::span(named).first(on_left) : std::span(named).subspan(on_left);
        std::ranges::stable_sort(stack, {}, [&](NodeIndex node) { return spot(node).y; });
        const float height = row * static_cast<float>(stack.size());
        float top = std::max(std::min(centre.y - height / 2, scene.size.y - height), 0.F);
        for (const NodeIndex node : stack) {
            const std::string text = fit_text(namer.node(node), font, 160 * pixel);
            const Vec2 hinge(centre.x + way * (radius + 18 * pixel), top + row / 2);
            const float width = text_size(text, font).x + 10 * pixel;
            const Vec2 corner(way < 0 ? hinge.x - width : hinge.x, top + pixel);
            const Color color = scene.appearance->color_of_node[node];
            drawing.add(Path{{spot(node), hinge}, scene.palette.ink.faded(0.4F), 0.8F * pixel});
            taken.push_back({corner, corner + Vec2(width, row - 3 * pixel)});
            drawing.card(taken.back(), 3 * pixel, scene.palette.paper.faded(0.95F), color.faded(0.7F));
            drawing.add(Label{text, taken.back().centre(), Vec2(0.5), font, scene.palette.ink});
            top += row;
        }
    }
}

}  // namespace

std::vector<NodeIndex> nodes_in_lens(const Stage& stage, Vec2 centre, float radius) {
    std::vector<NodeIndex> covered;
    for (NodeIndex node = 0; node < stage.from->nodes.size(); ++node) {
        if (stage.distance_to(node, centre) <= radius && stage.clip().contains(nearest_part(stage, node, centre))) {
            covered.push_back(node);
        }
    }
    return covered;
}

void draw_lens(Drawing& drawing, const Scene& scene, const Exploration& exploration, Vec2 centre, float radius,
               const std::vector<NodeIndex>& covered) {
    const Network& network = exploration.network;
    const Stage& stage = scene.stage;
    const Palette& palette = scene.palette;
    const float pixel = stage.pose.pixel;
    Mask inside(network.node_count());
    for (const NodeIndex node : covered) inside.set(node);
    // On a link axis the lens covers the links that end inside it, not all those of a node whose line it crosses.
    const auto ends_inside = [&](LinkIndex link, NodeIndex node) {
        return inside[node] &&
               glm::distance(stage.on_screen(stage.link_end_in_cube(link, node)), centre) <= radius + 0.01F;
    };
    std::vector<Appearance::LinkEntry> links;
    for (const Appearance::LinkEntry& entry : scene.appearance->links) {
        const bool under = stage.nearer().of_links()
                               ? ends_inside(entry.link, entry.source) || ends_inside(entry.link, entry.target)
                               : inside[entry.source] || inside[entry.target];
        if (under && links.size() < most_links) links.push_back(entry);
    }

    drawing.add(Clip{stage.clip()});
    const float opacity = std::clamp(7 / std::sqrt(static_cast<float>(links.size() + 1)), 0.2F, 0.85F);
    for (const Appearance::LinkEntry& entry : affordable(stage, links)) {
        const NodeIndex end = inside[entry.source] ? entry.source : entry.target;
        const Color color = scene.appearance->selected[end] ? scene.appearance->color_of_node[end] : palette.link;
        drawing.add(Path{stage.link_points(entry.link), color.faded(opacity), 1.1F * pixel});
    }
    std::vector<NodeIndex> named;
    for (const NodeIndex node : *scene.label_order) {
        if (inside[node] && named.size() < most_names) named.push_back(node);
    }
    for (const NodeIndex node : named)
        draw_dot(drawing, scene, node, scene.appearance->color_of_node[node], 0.5F * pixel);
    drawing.add(Clip{});
    drawing.circle(centre, radius, palette.accent, 1.5F * pixel, palette.accent.faded(0.04F));

    const Namer namer(exploration, scene.appearance->grouping);
    std::vector<Rect> taken;
    draw_names(drawing, scene, namer, centre, radius, named, taken);
    const Font small{11 * pixel};
    if (covered.size() > named.size()) {
        taken.push_back({centre + Vec2(-55 * pixel, radius), centre + Vec2(55 * pixel, radius + 20 * pixel)});
        drawing.add(Label{fmt::format("{} of {}", named.size(), counted(covered.size(), "node")),
                          centre + Vec2(0, radius + 4 * pixel), Vec2(0.5, 0), small, palette.accent, palette.paper});
    }
    const Placement& plot = stage.nearer();
    for (std::size_t i = 0; i < links.size() && links.size() <= most_named_links; ++i) {
        const std::string text =
            fit_text(namer.link(links[i].link, plot.x->of_links() ? plot.x->attribute.links : plot.y->attribute.links),
                     small, 110 * pixel);
        const std::vector<Vec2> points = stage.link_points(links[i].link);
        const float along = (inside[links[i].source] ? 0.65F : 0.35F) * static_cast<float>(points.size() - 1);
        const Vec2 at = glm::mix(points[std::size_t(along)], points[std::size_t(along) + 1], glm::fract(along));
        const Rect rect = Rect{at - text_size(text, small) / 2.F, at + text_size(text, small) / 2.F}.grown(2 * pixel);
        const auto collides = [&](const Rect& other) { return other.overlaps(rect); };
        if (text.empty() || glm::distance(at, centre) < radius + 12 * pixel || !stage.clip().contains(rect) ||
            std::ranges::any_of(taken, collides)) {
            continue;
        }
        taken.push_back(rect);
        drawing.add(Label{text, at, Vec2(0.5), small, palette.muted, palette.paper});
    }
}

std::optional<LinkIndex> link_near(const Scene& scene, Vec2 point, float reach) {
    if (scene.appearance->grouping) return std::nullopt;
    const auto& links = scene.appearance->links;
    // From the end, where the selected links are.
    for (auto entry = links.rbegin(); entry != links.rend() && entry - links.rbegin() < 20000; ++entry) {
        const Rect bounds = curve_bounds(scene.stage.curve(entry->link, entry->source, entry->target));
        if (!scene.curves_hidden && !bounds.grown(reach).contains(point)) continue;
        const std::vector<Vec2> points = scene.stage.link_points(entry->link);
        for (std::size_t i = 1; i < points.size(); ++i) {
            if (distance_to_segment(point, points[i - 1], points[i]) <= reach) return entry->link;
        }
    }
    return std::nullopt;
}

void draw_node_highlight(Drawing& drawing, const Scene& scene, NodeIndex node) {
    const Stage& stage = scene.stage;
    const GroupingPtr& grouping = scene.appearance->grouping;
    if (grouping) node = grouping->group_of(node).delegate;
    std::vector<Appearance::LinkEntry> links;
    for (const Appearance::LinkEntry& entry : scene.appearance->links) {
        if ((entry.source == node || entry.target == node) && links.size() < most_links) links.push_back(entry);
    }
    drawing.add(Clip{stage.clip()});
    const float opacity = std::clamp(5 / std::sqrt(static_cast<float>(links.size() + 1)), 0.25F, 0.8F);
    for (const Appearance::LinkEntry& entry : affordable(stage, links)) {
        drawing.add(Path{stage.link_points(entry.link), scene.palette.accent.faded(opacity), 1.2F * stage.pose.pixel});
    }
    if (grouping) links.clear();
    for (const Appearance::LinkEntry& entry : links) {
        const NodeIndex other = entry.source == node ? entry.target : entry.source;
        drawing.add(
            Disc{stage.on_screen(stage.link_end_in_cube(entry.link, other)), stage.radius, scene.palette.accent});
    }
    draw_dot(drawing, scene, node, scene.palette.accent, 2 * stage.pose.pixel);
    drawing.add(Clip{});
}

void draw_link_highlight(Drawing& drawing, const Scene& scene, LinkIndex link) {
    const motion::Curve curve = scene.stage.curve(link);
    drawing.add(Clip{scene.stage.clip()});
    drawing.add(Path{scene.stage.link_points(link), scene.palette.accent, 2.2F * scene.stage.pose.pixel});
    for (const Vec2 end : {curve.p0, curve.p3})
        drawing.add(Disc{end, scene.stage.radius + scene.stage.pose.pixel, scene.palette.accent});
    drawing.add(Clip{});
}

}  // namespace tessera
