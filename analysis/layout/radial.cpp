// The radial drawing (Baur 2008, 6.2).
#include <fmt/core.h>

#include "analysis/layout/annealing.hpp"
#include "analysis/layout/circular.hpp"
#include "analysis/layout/score_scale.hpp"

namespace tessera::layout {
namespace {

constexpr double outer_orbit = 1.15;

/// The radius of the highest score: 0, unless the leaders would then overlap.
double leaders_offset(const ScoreScale& scale, std::size_t nodes) {
    double leaders = 0;
    for (NodeIndex node = 0; node < nodes; ++node) leaders += scale.share(node) > 0.95;
    return leaders < 2 ? 0 : std::clamp(0.02 * leaders, 0.08, 0.5);
}

std::vector<double> start_angles(const Request& request, const std::string& stage) {
    const Positions& start = request.required_start("stage=" + stage);
    // The origin is the centre of an earlier radial drawing, but may lie outside any other.
    double left = 0, right = 0, bottom = 0, top = 0, x = 0, y = 0, count = 0;
    for (std::size_t node = 0; node < start.size(); ++node) {
        if (!start.has(node)) continue;
        left = std::min(left, start.x[node]);
        right = std::max(right, start.x[node]);
        bottom = std::min(bottom, start.y[node]);
        top = std::max(top, start.y[node]);
        x += start.x[node];
        y += start.y[node];
        ++count;
    }
    const bool centred =
        count < 3 || (std::min(-left, right) > (right - left) / 8 && std::min(-bottom, top) > (top - bottom) / 8);
    Random random(request.options.seed);
    std::vector<double> angles;
    for (std::size_t node = 0; node < start.size(); ++node) {
        const double across = start.x[node] - (centred ? 0 : x / count), up = start.y[node] - (centred ? 0 : y / count);
        angles.push_back(start.has(node) && (across != 0 || up != 0) ? std::atan2(up, across) / full_turn
                                                                     : random.uniform() - 0.5);
    }
    return angles;
}

/// Evenly in the ring's order, and turned to lie closest to `earlier`, if there is that.
std::vector<double> even_angles(const Ring& ring, std::span<const double> earlier) {
    std::vector<double> angles;
    for (const NodeIndex place : ring.places) angles.push_back(place / static_cast<double>(ring.order.size()));
    Point lean;
    for (std::size_t node = 0; node < earlier.size(); ++node) lean += on_circle(earlier[node] - angles[node]);
    for (double& angle : angles) angle += turns_of(lean);
    return angles;
}

std::vector<double> choose_angles(Request& request, std::span<const double> radii) {
    const std::string stage = request.choice("stage"), way = request.choice("angles");
    std::vector<double> angles;
    std::optional<Ring> ring;
    if (stage != "complete") {
        angles = start_angles(request, stage);
        if (stage == "snap") return angles;
        std::vector<NodeIndex> order = first_indices(angles.size());
        std::ranges::stable_sort(order, {}, [&](NodeIndex node) { return angles[node]; });
        ring.emplace(std::move(order));
        if (stage == "distribute") return even_angles(*ring, angles);
    }
    angles = even_angles(circular_order(request, std::move(ring)), angles);
    const bool small = radii.size() <= most_annealed_nodes &&
                       simple_adjacency(request.network).neighbours.size() <= 2 * most_annealed_links;
    if (small && way != "sifting") anneal_angles(request, radii, angles, stage == "improve");
    if (!small && way == "annealing") {
        request.note(fmt::format("Annealing takes up to {} nodes and {} links, so the angles come from sifting.",
                                 most_annealed_nodes, most_annealed_links));
    }
    return angles;
}

}  // namespace

Layout radial_layout(Request& request) {
    const std::size_t nodes = request.network.node_count();
    const ScoreScale scale(request);
    const double offset = leaders_offset(scale, nodes);
    const auto radius_at = [&](double share) {
        return std::isnan(share) ? outer_orbit : offset + (1 - offset) * (1 - share);
    };
    std::vector<double> radii;
    for (NodeIndex node = 0; node < nodes; ++node) radii.push_back(radius_at(scale.share(node)));

    const std::vector<double> angles = choose_angles(request, radii);
    Positions positions;
    for (NodeIndex node = 0; node < nodes; ++node) {
        positions.x.push_back(radii[node] * std::cos(angles[node] * full_turn) + 0.0);
        positions.y.push_back(radii[node] * std::sin(angles[node] * full_turn) + 0.0);
    }
    Layout result = layout_of(std::move(positions));
    std::vector<ScoreScale::Mark> marks = scale.marks();
    if (!scale.outer_label().empty()) marks.push_back({missing_value, scale.outer_label(), true});
    for (const ScoreScale::Mark& mark : marks) {
        const double radius = radius_at(mark.share);
        if (radius > 1e-6) result.guides.ellipses.push_back({0, 0, radius, radius, mark.label, 0, radius, mark.limit});
    }
    return result;
}

}  // namespace tessera::layout
