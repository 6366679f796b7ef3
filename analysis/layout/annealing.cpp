#include "analysis/layout/annealing.hpp"

#include "analysis/layout/circular.hpp"

namespace tessera::layout {
namespace {

constexpr float shortest_radial_link = 0.15F;

/// The distances that the nodes would like, row by row; infinite where there is no path. A link between different
/// radii is as long as their difference, so that it runs radially. Others share out the circle that they lie on.
std::vector<float> wanted_distances(const TieGraph& graph, std::span<const double> radii) {
    const std::size_t nodes = radii.size();
    const auto rise = [&](Tie tie) { return static_cast<float>(std::abs(radii[tie.a] - radii[tie.b])); };
    const auto middle = [&](Tie tie) { return (radii[tie.a] + radii[tie.b]) / 2; };
    std::map<long, int> level_links;
    for (const Tie& tie : graph.ties) level_links[std::lround(10 * middle(tie))] += rise(tie) < shortest_radial_link;
    std::vector<float> distances(nodes * nodes, Box::far);
    for (const Tie& tie : graph.ties) {
        float length = rise(tie);
        if (length < shortest_radial_link) {
            const double arc = std::min(1.1, full_turn / level_links[std::lround(10 * middle(tie))]) * middle(tie);
            length = std::max(shortest_radial_link, static_cast<float>(arc));
        }
        distances[tie.a * nodes + tie.b] = distances[tie.b * nodes + tie.a] = length;
    }
    for (std::size_t via = 0; via < nodes; ++via) {
        for (std::size_t a = 0; a < nodes; ++a) {
            for (std::size_t b = 0; b < nodes; ++b) {
                float& distance = distances[a * nodes + b];
                distance = std::min(distance, distances[a * nodes + via] + distances[via * nodes + b]);
            }
        }
    }
    return distances;
}

/// From 0 afar to 1 when a node lies on the link from a to b.
float grazing(Point node, Point a, Point b) {
    constexpr float clearance = 0.02F * 0.02F;
    const Point along = b - a;
    const float share = std::clamp((node - a).dot(along) / (along.squared() + 1e-12F), 0.0F, 1.0F);
    return clearance / (clearance + (a + along * share - node).squared());
}

struct AnnealingPhase {
    TieGraph graph;
    std::vector<NodeIndex> present;
    std::vector<NodeIndex> moving;
    double temperature = 1;
    std::vector<float> wanted;  ///< If empty, links simply pull.

    /// The part of the energy that depends on where `node` is.
    double energy(const Points& points, NodeIndex node) const {
        const Point at = points[node];
        const float room = std::min(0.03F, 0.6F / static_cast<float>(points.size()));
        double sum = 0;
        for (const NodeIndex other : present) {
            if (other == node) continue;
            const float squared = (points[other] - at).squared();
            sum += 3 * room * room / ((squared + room / 8) * (squared + room / 8)) / 8;
            const float distance = wanted.empty() ? Box::far : wanted[node * points.size() + other];
            if (distance == Box::far) continue;
            const float error = std::sqrt(squared) / distance - 1;
            sum += 3 * error * error / static_cast<float>(present.size());
        }
        for (const Tie& tie : graph.ties) {
            if (tie.a != node && tie.b != node) sum += tie.weight * grazing(at, points[tie.a], points[tie.b]);
        }
        graph.visit(node, [&](NodeIndex end, float weight) {
            const Point far = points[end];
            float cost = (far - at).squared();
            for (const NodeIndex other : present) {
                if (other != node && other != end) cost += grazing(points[other], at, far);
            }
            for (const Tie& tie : graph.ties) {
                if (segments_cross(at, far, points[tie.a], points[tie.b])) cost += tie.weight;
            }
            sum += weight * cost;
        });
        return sum;
    }
};

}  // namespace

void anneal_angles(Request& request, std::span<const double> radii, std::vector<double>& angles, bool gentle) {
    constexpr double hottest = 3, coldest = 0.01, cooling = 0.97;
    const Network& network = request.network;
    const std::size_t nodes = radii.size();
    const Mask core = confirmed_core(network);
    Mask periphery = core;
    periphery.invert();
    const std::vector<float> strengths = request.link_values(request.options.strength);
    const std::vector<Tie> all = ties_of(network, strengths);
    std::vector<Tie> among_core = all;
    std::erase_if(among_core, [&](const Tie& tie) { return !core[tie.a] || !core[tie.b]; });

    const double first = gentle ? 0.2 : hottest;
    std::vector<AnnealingPhase> phases{
        {{nodes, ties_of(network, strengths, 0)}, core.members(), core.members(), first},
        {{nodes, among_core}, core.members(), core.members(), 0.1},
        {{nodes, all}, first_indices(nodes), periphery.members(), first},
    };
    phases[0].wanted = phases[1].wanted = wanted_distances(phases[0].graph, radii);
    if (phases[1].graph.ties.size() == phases[0].graph.ties.size()) phases[1].moving.clear();

    const auto point_at = [&](NodeIndex node, double angle) {
        return on_circle(angle) * static_cast<float>(radii[node]);
    };
    Points points;
    for (NodeIndex node = 0; node < nodes; ++node) points.push_back(point_at(node, angles[node]));
    Random random(request.options.seed);
    for (std::size_t i = 0, round = 0; i < phases.size(); ++i) {
        const AnnealingPhase& phase = phases[i];
        for (double heat = phase.temperature; heat > coldest && !phase.moving.empty(); heat *= cooling) {
            for (const NodeIndex node : phase.moving) {
                request.progress.report(
                    (static_cast<double>(i) + std::log(hottest / heat) / std::log(hottest / coldest)) / 3);
                const double before = phase.energy(points, node);
                const double angle = angles[node] + (random.uniform() - 0.5) * std::sqrt(heat / hottest) * 0.6;
                const Point old = std::exchange(points[node], point_at(node, angle));
                if (random.uniform() < std::exp(3 * (before - phase.energy(points, node)) / heat)) {
                    angles[node] = angle;
                } else {
                    points[node] = old;
                }
            }
            if (request.options.watch && ++round % 32 == 0) request.options.watch(positions_of(points));
        }
    }
}

}  // namespace tessera::layout
