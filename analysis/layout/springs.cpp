// ForceAtlas2 (Jacomy et al. 2014) and the spring embedder (Fruchterman and Reingold 1991).
#include "analysis/layout/springs.hpp"

#include "analysis/graph/parallel.hpp"
#include "analysis/layout/linlog.hpp"
#include "analysis/layout/methods.hpp"
#include "analysis/layout/repulsion.hpp"

namespace tessera::layout {
namespace {

/// The force on a node over the stiffness that holds it.
Point spring_step(const Springs& springs, const Points& points, NodeIndex node, Point field, float softening) {
    const Point at = points[node];
    const float mass = springs.masses[node];
    const float inward = springs.gravity * mass / (at.length() + softening);
    Point force = field * mass - at * inward;
    float stiffness = inward + mass * mass / (softening * softening) / 8;
    springs.graph.visit(node, [&](NodeIndex other, float weight) {
        const Point along = points[other] - at;
        const float pull = springs.quadratic ? weight * along.length() : weight;
        force += along * pull;
        stiffness += springs.quadratic ? 2 * pull : pull;
    });
    return force * (1 / stiffness);
}

/// Scales centred points to the size at which pulls and pushes balance.
void balance(const Springs& springs, Points& points) {
    double mass = 0, own = 0, pulls = 0, inward = 0;
    for (std::size_t node = 0; node < points.size(); ++node) {
        mass += springs.masses[node];
        own += springs.masses[node] * springs.masses[node];
        inward += springs.gravity * springs.masses[node] * points[node].length();
    }
    const double power = springs.quadratic ? 3 : 2;
    for (const Tie& tie : springs.graph.ties) pulls += std::pow((points[tie.a] - points[tie.b]).length(), power);
    double scale = 1e-3;
    while (scale < 1e6 && pulls * std::pow(scale, power) + inward * scale < (mass * mass - own) / 2) scale *= 1.05;
    for (Point& point : points) point = point * static_cast<float>(scale);
}

Layout force_layout(Request& request, bool atlas) {
    const auto gravity = static_cast<float>(request.parameter("gravity"));
    const auto steps = static_cast<int>(request.parameter("steps"));
    return general_layout(request, [&](const Piece& piece, Progress& progress) {
        Springs springs{.quadratic = !atlas};
        std::vector<Tie> ties;
        float total = 0;
        for (NodeIndex node = 0; node < piece.nodes.size(); ++node) {
            springs.masses.push_back(atlas ? static_cast<float>(piece.graph.degree(node) + 1) : 1);
            total += springs.masses.back();
            for (const NodeIndex other : piece.graph.around(node)) {
                if (other < node) ties.push_back({node, other});
            }
        }
        springs.graph = TieGraph(piece.nodes.size(), std::move(ties));
        springs.gravity = gravity * std::sqrt(total) * 0.05F;

        // From a random start these forces stay tangled, so LinLog unfolds the piece first.
        Piece quiet = piece;
        quiet.reports = false;
        Points points = piece.start.empty() ? linlog(quiet, progress) : piece.start;
        Random random(piece.seed);
        standardise(points, std::sqrt(static_cast<float>(points.size())));
        shake(points, 0.1F, random);
        balance(springs, points);
        relax_springs(springs, points, steps,
                      [&](double share) { piece.step(progress, share, [&] { return points; }); });
        return points;
    });
}

}  // namespace

void relax_springs(const Springs& springs, Points& points, int steps, const std::function<void(double)>& after_step) {
    Repulsion repulsion(springs.masses);
    Points velocities(points.size());
    const float room = std::max(spread_of(points) / std::sqrt(static_cast<float>(points.size())), 0.1F);
    for (int step = 0; step < steps; ++step) {
        const float warmth = std::min(1.0F, 4 - 4 * static_cast<float>(step) / static_cast<float>(steps));
        const Points& field = repulsion.field(points, {.softening = 0.1F * room});
        parallel_for(points.size(), 256, [&](std::size_t begin, std::size_t end) {
            for (auto node = std::max(static_cast<NodeIndex>(begin), springs.fixed); node < end; ++node) {
                const Point move = spring_step(springs, points, node, field[node], room);
                const float brake = room / std::max(room, move.length());
                velocities[node] = (velocities[node] * 0.85F + move * (0.7F * brake)) * warmth;
            }
        });
        for (std::size_t node = 0; node < points.size(); ++node) points[node] += velocities[node];
        after_step(static_cast<double>(step + 1) / steps);
    }
}

Layout forceatlas_layout(Request& request) {
    return force_layout(request, true);
}

Layout spring_layout(Request& request) {
    return force_layout(request, false);
}

}  // namespace tessera::layout
