#include <algorithm>
#include <numbers>

#include "engine/plot/placement.hpp"

namespace tessera {
namespace {

constexpr float pi = std::numbers::pi_v<float>;
/// Of the gap to the next value. Under a half, so a node is always nearest to its own value.
constexpr float gap_share = 0.4F;
/// Nominal pixels that nodes may spread even where values lie closer: too few to be read off an axis.
constexpr float least_room = 5;

using Group = std::span<const NodeIndex>;

/// Nodes that share a place. An interval's own place does not count: intervals collide along their whole length.
std::vector<Group> coinciding(const Placement& placement, std::vector<NodeIndex>& order) {
    const auto key = [&](NodeIndex node) {
        const auto along = [node](const Axis& axis) {
            return axis.intervals() && !axis.attribute.nodes->missing(node) ? -1.F : axis.places[node];
        };
        return std::pair(along(*placement.x), along(*placement.y));
    };
    // Within a group, intervals stack from early to late.
    const auto middle = [&](NodeIndex node) { return placement.nodes[node].x + placement.nodes[node].y; };
    std::vector<std::tuple<std::pair<float, float>, float, NodeIndex>> sorted;
    sorted.reserve(placement.nodes.size());
    for (NodeIndex node = 0; node < placement.nodes.size(); ++node) sorted.emplace_back(key(node), middle(node), node);
    std::ranges::sort(sorted);
    for (const auto& entry : sorted) order.push_back(std::get<2>(entry));
    std::vector<Group> groups;
    for (std::size_t first = 0, last = 0; first < order.size(); first = last) {
        while (last < order.size() && std::get<0>(sorted[last]) == std::get<0>(sorted[first])) ++last;
        if (last - first > 1) groups.emplace_back(&order[first], last - first);
    }
    return groups;
}

/// On a ring if there is room for all, and otherwise like the seeds of a sunflower. Within the unit circle.
Vec2 spot(std::size_t index, std::size_t count, bool ring) {
    const auto i = static_cast<float>(index);
    const auto n = static_cast<float>(count);
    const float angle =
        ring ? 2 * pi * i / n : static_cast<float>(std::fmod(double(index) * 2.399963229728653, 2 * std::numbers::pi));
    return Vec2(std::cos(angle), std::sin(angle)) * (ring ? 1 : std::sqrt((i + 0.5F) / n));
}

}  // namespace

void add_jitter(Placement& placement) {
    if (placement.guides) return;  // In an analytic drawing a place is a score, and must stay exact.
    const std::array<const Axis*, 2> axes{placement.x.get(), placement.y.get()};
    const float pixel = placement.page.pixel;
    const Vec2 pixels = placement.frame.size() / (Vec2(placement.home.z, placement.home.w) - Vec2(placement.home));
    const float most = 0.12F * std::min(pixels.x, pixels.y);
    const float spacing = 3 * placement.radius;
    std::vector<NodeIndex> order;
    const std::vector<Group> groups = coinciding(placement, order);
    float largest = 1;
    for (const Group group : groups) largest = std::max(largest, static_cast<float>(group.size()));

    for (const Group group : groups) {
        Vec2 room(0);
        for (int side = 0; side < 2; ++side) {
            const Column& column = *axes[side]->attribute.nodes;
            if (axes[side]->intervals() && !column.missing(group[0])) continue;
            const float honest = gap_share * axes[side]->scale.gap(column.values[group[0]]) * pixels[side];
            room[side] = std::clamp(honest, least_room * pixel, std::max(most, least_room * pixel));
            placement.lasting_jitter[side] = std::min(placement.lasting_jitter[side], honest / room[side]);
        }
        // Where the largest group is cramped, areas stay in proportion to numbers, as in a PivotGraph.
        const auto count = static_cast<float>(group.size());
        const bool in_line = room.x == 0 || room.y == 0;
        const float wanted = in_line ? count * spacing * 0.4F : std::max(count * spacing / (2 * pi), 0.55F * spacing);
        const Vec2 fair =
            glm::max(room * std::sqrt(count / largest), glm::min(room, 0.4F * spacing * std::sqrt(count)));
        Vec2 radii = glm::min(Vec2(wanted), in_line ? room : fair);
        const bool ring = count * spacing <= 1.5F * pi * (radii.x + radii.y) || count <= 6;
        const float round = std::min(radii.x, radii.y);
        if (!in_line)
            radii = glm::min(radii, std::max(round * 1.15F, ring ? 0 : count * spacing * spacing / (4 * round)));

        for (std::size_t i = 0; i < group.size(); ++i) {
            const Vec2 offset = in_line ? Vec2(2 * (float(i) + 0.5F) / count - 1) : spot(i, group.size(), ring);
            placement.nodes[group[i]].z = offset.x * radii.x / pixels.x;
            placement.nodes[group[i]].w = offset.y * radii.y / pixels.y;
        }
    }
}

}  // namespace tessera
