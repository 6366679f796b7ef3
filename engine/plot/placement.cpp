#include "engine/plot/placement.hpp"

#include <algorithm>

#include "engine/explore/layouts.hpp"
#include "engine/plot/axes_drawing.hpp"
#include "engine/plot/guides.hpp"

namespace tessera {
namespace {

/// A layout's two axes share one unit, so circles stay circles.
Vec4 undistorted(const Placement& placement) {
    const Vec2 low(placement.home);
    const Vec2 size = Vec2(placement.home.z, placement.home.w) - low;
    const double per_pixel_x = placement.x->scale.extent() * size.x / placement.frame.size().x;
    const double per_pixel_y = placement.y->scale.extent() * size.y / placement.frame.size().y;
    const Vec2 half =
        Vec2(std::max(per_pixel_y / per_pixel_x, 1.0), std::max(per_pixel_x / per_pixel_y, 1.0)) * size / 2.F;
    return {low + size / 2.F - half, low + size / 2.F + half};
}

float node_radius(const Placement& placement) {
    const Vec2 size = placement.frame.size() / placement.page.pixel;
    const float room = std::sqrt(size.x * size.y / static_cast<float>(placement.nodes.size() + 1));
    return std::clamp(0.58F * std::sqrt(room), 0.9F, 6.5F) * placement.page.pixel;
}

/// The mean place of each group's members, leaving out those in the gutter unless all are.
std::vector<float> group_centres(const Grouping& grouping, const Axis& axis) {
    std::vector<glm::dvec2> sums(grouping.groups.size(), glm::dvec2(0));
    for (NodeIndex node = 0; node < axis.places.size(); ++node) {
        if (!axis.scale.has_gutter() || axis.places[node] != Scale::gutter_place)
            sums[grouping.of_node[node]] += glm::dvec2(axis.places[node], 1);
    }
    std::vector<float> centres;
    for (const glm::dvec2 sum : sums) centres.push_back(sum.y > 0 ? float(sum.x / sum.y) : Scale::gutter_place);
    return centres;
}

void place_groups(Placement& placement) {
    const Grouping& grouping = *placement.grouping;
    const Vec2 size = placement.frame.size();
    placement.radius = std::min(std::sqrt(size.x * size.y) / 110, 7 * placement.page.pixel);
    placement.nodes.assign(grouping.of_node.size(), Vec4(0));
    for (int side = 0; side < 2 && !grouping.groups.empty(); ++side) {
        const std::vector<float> centres = group_centres(grouping, side == 0 ? *placement.x : *placement.y);
        for (NodeIndex node = 0; node < placement.nodes.size(); ++node)
            placement.nodes[node][side] = centres[grouping.of_node[node]];
        // Means lie closer together than values do, so the frame closes in on them.
        const auto [low, high] = std::ranges::minmax(centres);
        const float margin = high - low > 1e-4F ? 0.14F * (high - low) : 0.5F;
        placement.home[side] = low - margin;
        placement.home[side + 2] = high + margin;
    }
}

}  // namespace

Placement place_network(const Network& network, AxisPtr x, AxisPtr y, const CurveStyle& curves, Page page,
                        GroupingPtr grouping) {
    Placement placement{network.structure, std::move(x), std::move(y), curves, page, std::move(grouping)};
    const Axis& across = *placement.x;
    const Axis& up = *placement.y;
    placement.frame = frame_on_page(placement);
    const bool linear = across.style.scale == ScaleKind::Linear && up.style.scale == ScaleKind::Linear;
    const bool to_scale = linear && layout_shown(placement.key()) && !across.scale.banded() && !up.scale.banded();
    if (placement.grouping) {
        place_groups(placement);
        if (to_scale) placement.home = undistorted(placement);
        shape_links(placement);
        return placement;
    }
    placement.nodes.reserve(network.node_count());
    if (to_scale) {
        placement.guides = across.source->guides;
        if (placement.guides) placement.home = bounds_with_guides(placement);
        // Among few nodes links are long, and those along the rim bulge far.
        if (!placement.guides && network.node_count() < 20) placement.home = {-0.1F, -0.1F, 1.1F, 1.1F};
        if (!placement.guides || placement.guides->shared_unit) placement.home = undistorted(placement);
    }
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        placement.nodes.emplace_back(across.places[node], up.places[node], 0, 0);
        if (!across.intervals() && !up.intervals()) continue;
        placement.half_spans.emplace_back(across.intervals() ? across.half_spans[node] : 0,
                                          up.intervals() ? up.half_spans[node] : 0);
    }
    placement.radius = node_radius(placement);
    add_jitter(placement);
    shape_links(placement);
    return placement;
}

}  // namespace tessera
