#include "engine/plot/stage.hpp"

#include "analysis/layout/guides.hpp"

#include <algorithm>
#include <numbers>

namespace tessera {
namespace {

float eased(float start, float end, float progress) {
    return glm::smoothstep(start, end, progress);
}

motion::Side side_of(const Placement& placement, const Zoom& zoom) {
    const Vec2 home_size = Vec2(placement.home.z, placement.home.w) - Vec2(placement.home);
    const Vec2 share(zoom[2] - zoom[0], zoom[3] - zoom[1]);
    const Vec2 low = Vec2(placement.home) + Vec2(zoom[0], zoom[1]) * home_size;
    const Vec2 scale = 1.F / (share * home_size);
    return {scale, -low * scale, glm::clamp(share, placement.lasting_jitter, Vec2(1))};
}

/// An interval's mark is smaller than a lone point's, because there are as many rows as nodes.
float resting_radius(const Placement& placement) {
    return placement.half_spans.empty() ? placement.radius : std::max(0.6F * placement.radius, placement.page.pixel);
}

/// What `rolled` comes to without a cube.
Vec2 flat_on_screen(Vec2 share, const motion::Pose& pose) {
    return {pose.frame.x + share.x * pose.frame.z, pose.frame.y + (1 - share.y) * pose.frame.w};
}

}  // namespace

Stage::Stage(PlacementPtr first, PlacementPtr second, const Turn& turn, const Zoom& zoom)
    : from(std::move(first)), to(std::move(second)) {
    if (turn.progress <= 0) to = from;
    if (turn.progress >= 1) from = to;
    side_from = side_of(*from, zoom);
    side_to = side_of(*to, zoom);
    pose = {.cosine = 1, .fit = 1, .pixel = to->page.pixel};
    if (moving() && turn.glide) {
        pose.extruded = pose.flattened = pose.sine = eased(0, 1, turn.progress);
        pose.cosine = 1 - pose.sine;
    } else if (moving()) {
        // The three phases overlap, so the motion never comes to a stop between them.
        const float angle = eased(0.1F, 0.9F, turn.progress) * std::numbers::pi_v<float> / 2;
        pose.vertical = from->x->name == to->x->name ? 1 : 0;
        pose.extruded = eased(0, 0.3F, turn.progress);
        pose.flattened = eased(0.7F, 1, turn.progress);
        pose.cosine = std::cos(angle);
        pose.sine = std::sin(angle);
        open = pose.extruded * (1 - pose.flattened);
        const float strength = turn.orthographic ? 0 : 0.17F * open;
        pose.perspective = turn.backward ? -strength : strength;
        const float widest = (pose.cosine + pose.sine) / (1 + 2 * strength * pose.cosine * pose.sine * 1.3F);
        pose.fit = (1 - 0.09F * open) / widest;
    }
    blend = (pose.extruded + pose.flattened) / 2;
    const Vec2 low = glm::mix(from->frame.low, to->frame.low, blend);
    pose.frame = {low, glm::mix(from->frame.high, to->frame.high, blend) - low};

    const auto magnified = static_cast<float>(1 / std::sqrt((zoom[2] - zoom[0]) * (zoom[3] - zoom[1])));
    radius = glm::mix(resting_radius(*from), resting_radius(*to), blend);
    radius = std::min(radius * std::pow(magnified, 0.3F), std::max(radius, 6 * pose.pixel));
    hook = std::max(radius * 1.2F, 2 * pose.pixel);
    link_crowding = glm::mix(from->link_crowding, to->link_crowding, blend) / std::sqrt(magnified);
}

Vec3 Stage::node_in_cube(NodeIndex node) const {
    return in_cube(node_in_frame(from->nodes[node], side_from), node_in_frame(to->nodes[node], side_to), pose);
}

[[gnu::flatten]] Vec2 Stage::node(NodeIndex index) const {
    return moving() ? on_screen(node_in_cube(index)) : flat_on_screen(node_in_frame(to->nodes[index], side_to), pose);
}

Vec3 Stage::link_end_in_cube(LinkIndex link, NodeIndex node) const {
    return in_cube(link_end_in_frame(from->nodes[node], from->links[link], side_from),
                   link_end_in_frame(to->nodes[node], to->links[link], side_to), pose);
}

Vec3 Stage::arms(NodeIndex node) const {
    return node_arms(from->half_spans.empty() ? Vec2(0) : from->half_spans[node] * side_from.scale,
                     to->half_spans.empty() ? Vec2(0) : to->half_spans[node] * side_to.scale, pose);
}

std::pair<Vec2, Vec2> Stage::arm(NodeIndex node, int axis) const {
    Vec3 reach(0);
    reach[axis] = arms(node)[axis];
    const Vec3 centre = node_in_cube(node);
    return {on_screen(centre - reach), on_screen(centre + reach)};
}

motion::Curve Stage::curve(LinkIndex link) const {
    return curve(link, from->structure->links[link].source, from->structure->links[link].target);
}

[[gnu::flatten]] motion::Curve Stage::curve(LinkIndex link, NodeIndex source, NodeIndex target) const {
    const Vec4 first = from->links[link];
    const Vec2 start = link_end_in_frame(from->nodes[source], first, side_from);
    const Vec2 end = link_end_in_frame(from->nodes[target], first, side_from);
    if (!moving()) {
        // What link_curve comes to without a cube.
        const Vec2 size(pose.frame.z, pose.frame.w);
        const Vec4 bend = link_bend((end - start) * size, first, pose);
        const Vec2 p0 = flat_on_screen(start, pose);
        const Vec2 p3 = flat_on_screen(end, pose);
        return {p0, glm::mix(p0, p3, 1.F / 3) + Vec2(bend.x, -bend.y),
                glm::mix(p0, p3, 2.F / 3) + Vec2(bend.z, -bend.w), p3};
    }
    const Vec4 second = to->links[link];
    return link_curve(start, end, first, link_end_in_frame(to->nodes[source], second, side_to),
                      link_end_in_frame(to->nodes[target], second, side_to), second, pose);
}

std::vector<Vec2> Stage::link_points(LinkIndex link, std::optional<bool> second) const {
    const Placement& plot = second.value_or(false) ? *to : *from;
    const bool routed =
        (second || !moving()) && plot.guides && !plot.guides->routes.empty() && plot.curves.type == CurveType::Auto;
    if (!routed || plot.guides->routes.offsets[link + 1] < plot.guides->routes.offsets[link] + 2)
        return flatten(curve(link));
    const LinkRoutes& routes = plot.guides->routes;
    std::vector<Vec2> points;
    for (std::size_t i = routes.offsets[link]; i < routes.offsets[link + 1]; ++i)
        points.push_back(value_on_screen(routes.x[i], routes.y[i], second.value_or(false)));
    return points;
}

Vec2 Stage::value_on_screen(double x, double y, bool second) const {
    const Placement& plot = second ? *to : *from;
    const motion::Side& side = second ? side_to : side_from;
    const Vec2 share = Vec2(plot.x->scale.place(x), plot.y->scale.place(y)) * side.scale + side.offset;
    return {plot.frame.low.x + share.x * plot.frame.size().x, plot.frame.high.y - share.y * plot.frame.size().y};
}

glm::dvec2 Stage::values_per_pixel() const {
    const glm::dvec2 extent(to->x->scale.extent() * (to->x->style.reversed ? -1 : 1),
                            to->y->scale.extent() * (to->y->style.reversed ? 1 : -1));
    return extent / glm::dvec2(side_to.scale * frame().size());
}

Pick Stage::pick(const Shape& shape) const {
    const Network network{.structure = from->structure};
    const Rect visible = clip();
    const auto point = [](Vec2 at) { return Point{at.x, at.y}; };
    // What a zoom has pushed out of sight is not picked.
    const auto seen = [&](Vec2 at) { return visible.contains(at) ? point(at) : Point{missing_value, missing_value}; };
    if (nearer().of_links()) {
        return pick_link_ends(network, shape, [&](LinkIndex link, NodeIndex end) {
            return seen(on_screen(link_end_in_cube(link, end)));
        });
    }
    return pick_marks(network, shape, [&](NodeIndex index) {
        if (moving() || !has_intervals()) {
            const Point at = seen(node(index));
            return Mark{at, at};
        }
        const Vec3 centre = node_in_cube(index);
        return Mark{point(on_screen(centre - arms(index))), point(on_screen(centre + arms(index)))};
    });
}

float Stage::distance_to(NodeIndex index, Vec2 point) const {
    if (!has_intervals()) return glm::distance(node(index), point);
    if (!moving()) {
        const Vec2 away = glm::abs(point - node(index));
        const Vec2 beyond = glm::max(away - to->half_spans[index] * side_to.scale * frame().size(), 0.F);
        return std::min(glm::length(Vec2(beyond.x, away.y)), glm::length(Vec2(away.x, beyond.y)));
    }
    const auto [left, right] = arm(index, 0);
    const auto [bottom, top] = arm(index, 1);
    return std::min(distance_to_segment(point, left, right), distance_to_segment(point, bottom, top));
}

std::optional<NodeIndex> Stage::node_near(Vec2 point, float reach) const {
    std::optional<NodeIndex> nearest;
    for (NodeIndex index = 0; index < from->nodes.size() && !to->grouping; ++index) {
        const float distance = distance_to(index, point);
        if (distance > reach) continue;
        reach = distance;
        nearest = index;
    }
    return nearest;
}

const Grouping::Group* Stage::group_at(Vec2 point) const {
    if (!to->grouping) return nullptr;
    const Grouping::Group* found = nullptr;
    for (const Grouping::Group& group : to->grouping->groups) {
        const float reach = radius * to->grouping->mark_size(group.size) + 4 * pose.pixel;
        if (glm::distance(node(group.delegate), point) <= reach && (!found || group.size < found->size)) found = &group;
    }
    return found;
}

std::vector<Vec2> flatten(const motion::Curve& curve) {
    const int pieces = static_cast<int>(std::min(curve_pieces(curve), 48.F));
    std::vector<Vec2> points;
    for (int i = 0; i <= pieces; ++i) points.push_back(curve_point(curve, float(i) / float(pieces)));
    return points;
}

}  // namespace tessera
