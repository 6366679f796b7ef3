// GraphDice's rules (4.2.2) for which way a link bends.
#include <algorithm>
#include <numeric>

#include "analysis/graph/parallel.hpp"
#include "engine/explore/orders.hpp"
#include "engine/plot/motion.hpp"
#include "engine/plot/placement.hpp"

namespace tessera {
namespace {

/// The gap between neighbouring values, where there are steps.
float step_of(const Axis& axis) {
    const std::vector<double>& values = axis.column().values;
    const auto known = std::ranges::find_if(values, [](double value) { return !std::isnan(value); });
    return known == values.end() ? 0 : axis.scale.gap(*known);
}

/// Its nodes stand in lines, along which straight links would hide each other.
bool lines_up(const Axis& axis) {
    return axis.scale.banded() || axis.intervals() || (axis.style.scale == ScaleKind::Linear && step_of(axis) > 0.08F);
}

CurveDirection natural_direction(const Axis& x, const Axis& y) {
    if (is_layout_axis(x.name) && is_layout_axis(y.name)) return CurveDirection::Auto;
    if (x.intervals() != y.intervals()) return x.intervals() ? CurveDirection::Horizontal : CurveDirection::Vertical;
    if (lines_up(x) && lines_up(y)) return CurveDirection::Mixed;
    if (lines_up(x) || lines_up(y)) return lines_up(x) ? CurveDirection::Horizontal : CurveDirection::Vertical;
    if (is_order(*x.attribute.nodes)) return CurveDirection::Vertical;
    return is_order(*y.attribute.nodes) ? CurveDirection::Horizontal : CurveDirection::Auto;
}

/// Keeps the longest link's bulge within about one step of a stepped axis.
float bulge_limit(const Axis& axis, float along, float across) {
    const float gap = step_of(axis);
    return lines_up(axis) && gap > 0 ? std::clamp(gap * along / (0.2F * across), 0.35F, 1.F) : 0.7F;
}

/// Each link's place among those that would be drawn on top of it.
std::vector<float> fan_places(const Placement& placement) {
    const std::vector<Link>& links = placement.structure->links;
    std::vector<float> fans(links.size());
    if (placement.grouping) return fans;
    // The links by their lower end, each with its higher end; only those of one pair of nodes need comparing.
    std::vector<std::uint32_t> ends(placement.nodes.size() + 1);
    for (const Link& link : links) ++ends[std::min(link.source, link.target) + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::pair<NodeIndex, LinkIndex>> order(links.size());
    for (LinkIndex index = 0; index < links.size(); ++index) {
        const auto [low, high] = std::minmax(links[index].source, links[index].target);
        order[ends[low]++] = {high, index};
    }
    const auto key = [&](LinkIndex index) {
        const Link& link = links[index];
        return std::tuple(link.directed && link.source > link.target, placement.links[index].x,
                          placement.links[index].y);
    };
    parallel_for(placement.nodes.size(), 8192, [&](std::size_t first, std::size_t last) {
        for (std::size_t node = first; node < last; ++node) {
            const std::span own(order.data() + (node > 0 ? ends[node - 1] : 0), order.data() + ends[node]);
            std::ranges::sort(own, [&](const auto& a, const auto& b) {
                return a.first != b.first ? a.first < b.first
                                          : std::pair(key(a.second), a.second) < std::pair(key(b.second), b.second);
            });
            for (std::size_t i = 1; i < own.size(); ++i) {
                if (own[i].first == own[i - 1].first && key(own[i].second) == key(own[i - 1].second))
                    fans[own[i].second] = std::min(fans[own[i - 1].second] + 1, 60.F);
            }
        }
    });
    return fans;
}

/// The mean, over all ink, of how much ink lies in the same small square.
float crowding_of(const Placement& placement, Vec2 pixels) {
    constexpr int side = 40;
    constexpr int samples = 16;
    const std::vector<Link>& links = placement.structure->links;
    const std::size_t stride = links.size() / 4000 + 1;
    const motion::Side unit{Vec2(1), Vec2(0), Vec2(1)};
    const motion::Pose pose{.frame = Vec4(0, 0, pixels), .cosine = 1, .fit = 1, .pixel = placement.page.pixel};
    std::vector<float> ink(side * side);
    for (std::size_t index = 0; index < links.size(); index += stride) {
        const Vec4 link = placement.links[index];
        const Vec2 start = link_end_in_frame(placement.nodes[links[index].source], link, unit);
        const Vec2 end = link_end_in_frame(placement.nodes[links[index].target], link, unit);
        const motion::Curve curve = link_curve(start, end, link, start, end, link, pose);
        for (float i = 0; i < samples; ++i) {
            const Vec2 at = curve_point(curve, (i + 0.5F) / samples);
            const glm::ivec2 cell(glm::clamp(at / pixels * float(side), 0.F, side - 1.F));
            ink[cell.y * side + cell.x] +=
                glm::distance(curve_point(curve, i / samples), curve_point(curve, (i + 1) / samples));
        }
    }
    const float typical =
        std::inner_product(ink.begin(), ink.end(), ink.begin(), 0.F) / std::accumulate(ink.begin(), ink.end(), 1.F);
    return typical * static_cast<float>(stride) * placement.page.pixel * side * side / (pixels.x * pixels.y);
}

}  // namespace

void shape_links(Placement& placement) {
    using namespace motion;
    const Axis& x = *placement.x;
    const Axis& y = *placement.y;
    const CurveStyle& style = placement.curves;
    const std::vector<Link>& links = placement.structure->links;
    const Vec2 size = placement.frame.size();
    const Vec2 pixels = size / (Vec2(placement.home.z, placement.home.w) - Vec2(placement.home));

    const bool one_dimensional = x.name == y.name || x.scale.constant() || y.scale.constant();
    const bool chosen = style.direction != CurveDirection::Auto;
    const CurveDirection direction =
        chosen || style.type != CurveType::Auto ? style.direction : natural_direction(x, y);
    const Vec2 bulge(bulge_limit(x, size.x, size.y), bulge_limit(y, size.y, size.x));

    placement.links.assign(links.size(), Vec4(-2, -2, 0, 0));
    for (LinkIndex index = 0; placement.of_links() && index < links.size(); ++index) {
        if (x.of_links()) placement.links[index].x = x.link_places[index];
        if (y.of_links()) placement.links[index].y = y.link_places[index];
    }
    const std::vector<float> fans = fan_places(placement);
    const Side unit{Vec2(1), Vec2(0), Vec2(1)};
    double total_length = 0;
    for (LinkIndex index = 0; index < links.size(); ++index) {
        Link link = links[index];
        link.directed &= !placement.grouping;  // One link stands for those in both directions.
        Vec4& shaped = placement.links[index];
        const Vec2 chord = (link_end_in_frame(placement.nodes[link.target], shaped, unit) -
                            link_end_in_frame(placement.nodes[link.source], shaped, unit)) *
                           pixels;
        total_length += length(chord);
        // An undirected link bends upward, whichever end the file names first.
        const float upward = link.directed || chord.x < 0 || (chord.x == 0 && chord.y > 0) ? 1 : -1;
        float shape = shape_arc;
        float amount = upward;
        if (link.source == link.target || (placement.of_links() && x.of_links() && y.of_links())) {
            shape = shape_loop;
        } else if (style.type == CurveType::Straight) {
            amount = 1e-6F * upward;  // Not zero: the sign still says which way parallel links fan.
        } else if (style.type == CurveType::Semicircle ||
                   (style.type == CurveType::Auto && one_dimensional && !chosen)) {
            shape = shape_semicircle;
        } else if (style.type == CurveType::Biased || (style.type == CurveType::Auto && link.directed && !chosen)) {
            shape = shape_biased;
            if (direction == CurveDirection::Horizontal && x.intervals()) amount *= bulge.x;
            if (direction == CurveDirection::Vertical && y.intervals()) amount *= bulge.y;
        } else if (direction != CurveDirection::Auto) {
            const bool steep = std::abs(chord.y) > std::abs(chord.x);
            const bool sideways = direction == CurveDirection::Mixed ? steep : direction == CurveDirection::Horizontal;
            shape = sideways ? shape_horizontal : shape_vertical;
            const bool back = link.directed && (sideways ? chord.y < 0 : chord.x > 0);
            amount = (sideways ? bulge.x : bulge.y) * (back ? -1.F : 1.F);
        }
        // Analytic drawings count crossings of straight links, so theirs bend only enough to tell mutual ones apart.
        if (placement.guides && style.type == CurveType::Auto) amount *= link.directed ? 0.4F : 1e-6F;
        shaped.z = shape + (link.directed ? 8.F : 0.F) + 16 * fans[index];
        shaped.w = amount * (style.amount == 0 ? 1e-6F : static_cast<float>(style.amount));
    }
    placement.link_crowding = crowding_of(placement, pixels);
    placement.link_cover = static_cast<float>(total_length) * placement.page.pixel / (size.x * size.y);
}

}  // namespace tessera
