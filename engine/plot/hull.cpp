#include "engine/plot/hull.hpp"

#include <algorithm>
#include <numbers>

#include "analysis/graph/random.hpp"

namespace tessera {
namespace {

/// Calls `visit(point, node, link)` for the places in the cube that the layer's hull must hold. `link` is `no_row`
/// where the place is the node's own.
template <class Visit>
void each_member_point(const Stage& stage, const Members& members, Visit visit) {
    Mask covered(members.nodes.size());
    if (stage.from->of_links() || stage.to->of_links()) {
        for (const LinkIndex link : members.links.members()) {
            for (const NodeIndex node :
                 {stage.from->structure->links[link].source, stage.from->structure->links[link].target}) {
                if (!members.nodes[node]) continue;
                visit(stage.link_end_in_cube(link, node), node, link);
                covered.set(node);
            }
        }
    }
    for (const NodeIndex node : members.nodes.members()) {
        if (covered[node]) continue;
        visit(stage.node_in_cube(node), node, no_row);
        for (int axis = 0; axis < 3 && stage.has_intervals(); ++axis) {
            Vec3 reach(0);
            reach[axis] = stage.arms(node)[axis];
            if (reach[axis] <= 0) continue;
            for (const float way : {-1.F, 1.F}) visit(stage.node_in_cube(node) + way * reach, node, no_row);
        }
    }
}

std::vector<Vec3> member_points(const Stage& stage, const Members& members) {
    std::vector<Vec3> points;
    each_member_point(stage, members, [&](Vec3 point, NodeIndex, LinkIndex) { points.push_back(point); });
    return points;
}

/// Which points reach farthest in directions spread over the sphere.
std::vector<std::size_t> extremes(const std::vector<Vec3>& points) {
    constexpr int directions = 48;
    const std::size_t stride = points.size() / 5000 + 1;
    std::vector<std::size_t> found;
    for (int i = 0; i < directions; ++i) {
        const float height = 1 - (2 * float(i) + 1) / directions;
        const Vec3 direction(
            Vec2(std::cos(2.4F * float(i)), std::sin(2.4F * float(i))) * std::sqrt(1 - height * height), height);
        std::size_t best = 0;
        for (std::size_t j = 0; j < points.size(); j += stride) {
            if (glm::dot(points[j] - points[best], direction) > 0) best = j;
        }
        if (std::ranges::count(found, best) == 0) found.push_back(best);
    }
    return found;
}

void draw_facets(Drawing& drawing, const Stage& stage, const Layer& layer, const std::vector<Vec3>& points) {
    // The solid is always taken from the middle of the roll, so that its edges do not flicker.
    const std::vector<Vec3> midway = member_points(Stage(stage.from, stage.to, {0.5F}, whole_plot), *layer.members);
    if (midway.size() != points.size()) return;
    const std::vector<std::size_t> chosen = extremes(midway);
    std::vector<Vec3> corners;
    for (const std::size_t index : chosen) corners.push_back(midway[index]);
    for (const auto& [a, b] : hull_edges(corners)) {
        drawing.add(Path{{stage.on_screen(points[chosen[a]]), stage.on_screen(points[chosen[b]])},
                         layer.color.faded(0.22F * stage.open),
                         stage.pose.pixel});
    }
}

}  // namespace

std::vector<Vec2> convex_hull(std::vector<Vec2> points) {
    std::ranges::sort(points, {}, [](Vec2 p) { return std::pair(p.x, p.y); });
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 3) return points;
    std::vector<Vec2> hull;
    for (int half = 0; half < 2; ++half) {
        const std::size_t start = hull.size();
        for (const Vec2 p : points) {
            while (hull.size() >= start + 2) {
                const glm::dvec2 a = hull.back() - hull[hull.size() - 2];
                const glm::dvec2 b = p - hull.back();
                if (a.x * b.y > a.y * b.x) break;
                hull.pop_back();
            }
            hull.push_back(p);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

std::vector<std::pair<std::size_t, std::size_t>> hull_edges(std::vector<Vec3> points) {
    if (points.size() < 4) return {};
    // A tiny shake, since values in steps put many points in one plane.
    Random random(1);
    for (Vec3& point : points) point += Vec3(random.uniform(), random.uniform(), random.uniform()) * 1e-4F;
    using Face = std::array<std::size_t, 3>;
    std::vector<Face> faces{{0, 1, 2}, {0, 2, 1}};
    for (std::size_t next = 3; next < points.size(); ++next) {
        std::set<std::pair<std::size_t, std::size_t>> opened;
        std::erase_if(faces, [&](const Face& face) {
            const glm::dvec3 a = points[face[0]];
            const glm::dvec3 normal = glm::cross(glm::dvec3(points[face[1]]) - a, glm::dvec3(points[face[2]]) - a);
            if (glm::dot(normal, glm::dvec3(points[next]) - a) <= 0) return false;
            for (std::size_t i = 0; i < 3; ++i) opened.emplace(face[i], face[(i + 1) % 3]);
            return true;
        });
        for (const auto& [a, b] : opened) {
            if (!opened.contains({b, a})) faces.push_back({a, b, next});
        }
    }
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (const Face& face : faces) {
        for (std::size_t i = 0; i < 3; ++i) {
            if (face[i] < face[(i + 1) % 3]) edges.emplace_back(face[i], face[(i + 1) % 3]);
        }
    }
    return edges;
}

Members outermost(const PlacementPtr& placement, const Members& members) {
    constexpr std::size_t sample = 1500;
    const std::size_t count = members.nodes.count() + (placement->of_links() ? members.links.count() : 0);
    if (count <= 2 * sample) return {members.nodes, members.links};
    struct Extreme {
        float height = -HUGE_VALF;
        NodeIndex node = no_row;
        LinkIndex link = no_row;
    };
    // The highest and the lowest point in each strip, which is narrower than a pixel.
    constexpr std::size_t strips = 2048;
    std::vector<Extreme> kept(2 * strips);
    std::size_t seen = 0;
    each_member_point(Stage(placement, placement, {}, whole_plot), members,
                      [&](Vec3 point, NodeIndex node, LinkIndex link) {
                          const auto strip = std::size_t(std::clamp((point.x + 1) * (strips / 2.F), 0.F, strips - 1.F));
                          if (point.y > kept[strip].height) kept[strip] = {point.y, node, link};
                          if (-point.y > kept[strips + strip].height) kept[strips + strip] = {-point.y, node, link};
                          if (seen++ % (count / sample) == 0) kept.push_back({0, node, link});
                      });
    Members result{Mask(members.nodes.size()), Mask(members.links.size())};
    for (const Extreme& one : kept) {
        if (one.node != no_row) result.nodes.set(one.node);
        if (one.link != no_row) result.links.set(one.link);
    }
    return result;
}

std::vector<Vec2> draw_hull(Drawing& drawing, const Stage& stage, const Layer& layer) {
    const std::vector<Vec3> points = member_points(stage, *layer.members);
    if (points.empty()) return {};
    std::vector<Vec2> projected;
    for (const Vec3 point : points) projected.push_back(stage.on_screen(point));
    std::vector<Vec2> padded;
    for (const Vec2 corner : convex_hull(std::move(projected))) {
        for (int step = 0; step < 20; ++step) {
            const float angle = float(step) * std::numbers::pi_v<float> / 10;
            padded.push_back(corner + Vec2(std::cos(angle), std::sin(angle)) * (stage.radius + 4 * stage.pose.pixel));
        }
    }
    std::vector<Vec2> outline = convex_hull(std::move(padded));
    drawing.add(Path{outline, layer.color.faded(0.45F), stage.pose.pixel, true, layer.color.faded(0.1F)});
    if (stage.open > 0) draw_facets(drawing, stage, layer, points);
    return outline;
}

Zoom zoom_to_selection(const Exploration& exploration, const PlacementPtr& placement) {
    const Stage stage(placement, placement, {}, whole_plot);
    Rect bounds{Vec2(HUGE_VALF), Vec2(-HUGE_VALF)};
    for (const Layer& layer : exploration.layers) {
        if (!layer.visible) continue;
        for (const Vec3 point : member_points(stage, *layer.members)) {
            bounds = {glm::min(bounds.low, Vec2(point) * 0.5F + 0.5F),
                      glm::max(bounds.high, Vec2(point) * 0.5F + 0.5F)};
        }
    }
    if (bounds.low.x > bounds.high.x) return whole_plot;
    Vec2 half = glm::clamp(bounds.size() * 0.58F, 0.03F, 0.5F);
    if (placement->is_layout()) half = Vec2(std::max(half.x, half.y));
    const Vec2 centre = glm::clamp(bounds.centre(), half, 1.F - half);
    return {centre.x - half.x, centre.y - half.y, centre.x + half.x, centre.y + half.y};
}

}  // namespace tessera
