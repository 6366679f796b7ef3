#include "analysis/layout/linlog.hpp"

#include "analysis/graph/parallel.hpp"
#include "analysis/layout/levels.hpp"
#include "analysis/layout/repulsion.hpp"

namespace tessera::layout {
namespace {

// Lengths are in a unit that gives each node an area of about 1. The constants come from trials on real networks,
// judged by eye and by the neighbours kept.

constexpr float gravity_strength = 0.1F;
constexpr float crowding_strength = 1;
constexpr float crowding_range = 3;
/// How long `make_room` lets the nodes flow. Each gains 2π times this area.
constexpr float room_time = 0.17F;
constexpr int room_steps = 20;
/// Up to this many nodes, a level settles the overall shape, which must unfold before gravity confines it.
constexpr float outline_nodes = 300;

using AfterStep = std::function<void()>;

/// The forces at one step on one level.
struct Forces {
    Law repulsion;
    float charge = 0;  ///< Multiplies the repulsion.
    Point gravity;     ///< The pull towards the origin along each axis, per unit of mass and distance.
    float slack = 0;   ///< A link shorter than this pulls like a spring, and no longer with constant force.
    float drag = 0;    ///< Added stiffness per link, against the crowding that links know nothing of.
};

/// `left` is the share of the level's steps still to come. Links start slack, which smooths away poor minima.
Forces forces_at(const Piece& piece, const Level& level, float left) {
    const auto nodes = static_cast<float>(piece.nodes.size());
    const auto groups = static_cast<float>(level.size());
    const auto total_mass = static_cast<float>(piece.graph.neighbours.size());
    const float radius = std::sqrt(nodes);

    float gravity = gravity_strength / radius;
    if (groups <= outline_nodes) gravity *= (1 - left) * groups / std::min(nodes, outline_nodes);
    // Screens are wider than high, but a start has a shape of its own.
    const float widening = piece.start.empty() ? 0.85F : 1;
    // Sparse networks need crowding to unfold their chains and trees. In dense ones it would blur the groups.
    const float crowding = crowding_strength * radius * nodes / total_mass * (1 - left);
    return {.repulsion = {.softening = 0.3F, .boost = crowding, .range = crowding_range},
            .charge = radius / total_mass,
            .gravity = {gravity * widening, gravity / widening},
            .slack = 0.5F + 2 * std::sqrt(nodes / groups) * left * left,
            .drag = nodes == groups ? 0.5F : 0};
}

/// The force on a node over the stiffness of its links: the step of Weiszfeld's method.
Point downhill(const Level& level, const Forces& forces, const Points& points, std::size_t node, Point field) {
    const Point at = points[node];
    const float mass = level.masses[node];
    Point force = (field * forces.charge - Point{at.x * forces.gravity.x, at.y * forces.gravity.y}) * mass;
    float stiffness = forces.gravity.y * mass;
    float links = 0;
    for (std::uint32_t i = level.graph.offsets[node]; i < level.graph.offsets[node + 1]; ++i) {
        const Point along = points[level.graph.neighbours[i]] - at;
        const float pull = level.weights[i] / std::sqrt(along.squared() + forces.slack * forces.slack);
        force += along * pull;
        stiffness += pull;
        links += level.weights[i];
    }
    // A near collision must not throw the node further than its links are long.
    const float limit = links / std::max(links, force.length());
    return force * (limit / (stiffness + forces.drag * links));
}

/// Tiny levels settle soon, and huge ones inherit most of their shape.
int steps_for(const Level& level) {
    if (level.size() < 2) return 0;
    const auto nodes = static_cast<float>(level.size());
    const float cost = nodes + static_cast<float>(level.weights.size()) / 30;
    return static_cast<int>(std::min(30 + 10 * nodes, std::clamp(1.6e6F / cost, 50.0F, 120.0F)));
}

/// Descends with momentum, and comes to rest over the last steps.
void relax(const Piece& piece, const Level& level, Points& points, const AfterStep& after_step) {
    Repulsion repulsion(level.masses);
    Points velocities(level.size());
    const int steps = steps_for(level);
    for (int step = 0; step < steps; ++step) {
        const float left = 1 - static_cast<float>(step) / static_cast<float>(steps);
        const float warmth = std::min(1.0F, 5 * left);
        const Forces forces = forces_at(piece, level, left);
        const Points& field = repulsion.field(points, forces.repulsion);
        parallel_for(level.size(), 256, [&](std::size_t begin, std::size_t end) {
            for (std::size_t node = begin; node < end; ++node) {
                const Point move = downhill(level, forces, points, node, field[node]);
                velocities[node] = (velocities[node] * 0.9F + move * 0.8F) * warmth;
            }
        });
        for (std::size_t node = 0; node < level.size(); ++node) points[node] += velocities[node];
        after_step();
    }
}

/// Lets equal charges flow apart. In the plane that adds the same area around every node, so crowded groups open
/// up in the order that they had, and sparse parts hardly change.
void make_room(Points& points, Random& random, const AfterStep& after_step) {
    standardise(points, std::sqrt(static_cast<float>(points.size())));
    shake(points, 0.02F, random);  // Nodes with the same neighbours can coincide exactly.
    Repulsion repulsion(std::vector<float>(points.size(), 1));
    float elapsed = 0;
    for (int step = 1; step <= room_steps; ++step) {
        // The flow is fastest at first, so the steps start short.
        const float share = static_cast<float>(step * step) / (room_steps * room_steps);
        const float time = room_time * share * share - elapsed;
        elapsed += time;
        const Points& field = repulsion.field(points, {.softening = std::sqrt(time)});
        for (std::size_t node = 0; node < points.size(); ++node) points[node] += field[node] * time;
        after_step();
    }
}

/// The piece's start, averaged up to the last level, or else random points.
Points first_points(const Piece& piece, const std::vector<Level>& levels, Random& random) {
    Points points = piece.start;
    for (std::size_t i = 0; i + 1 < levels.size() && !points.empty(); ++i) {
        Points means(levels[i + 1].size());
        for (std::size_t node = 0; node < points.size(); ++node) {
            const NodeIndex parent = levels[i].parents[node];
            means[parent] += points[node] * (levels[i].masses[node] / levels[i + 1].masses[parent]);
        }
        points = std::move(means);
    }
    points.resize(levels.back().size());
    shake(points, 0.02F, random);
    standardise(points, std::sqrt(static_cast<float>(piece.nodes.size())));
    return points;
}

Points inherited(const Level& level, const Points& coarser) {
    Points points;
    for (const NodeIndex parent : level.parents) points.push_back(coarser[parent]);
    return points;
}

}  // namespace

Points linlog(const Piece& piece, Progress& progress) {
    Random random(piece.seed);
    // A start says more the less it is averaged.
    const std::vector<Level> levels = build_levels(piece.graph, piece.start.empty() ? 4 : 500, random, progress);
    Points points = first_points(piece, levels, random);

    double work = room_steps * static_cast<double>(levels[0].size());
    for (const Level& level : levels) work += steps_for(level) * static_cast<double>(level.size());
    double done = 0;
    // Each node where its group is.
    const auto finest = [&] {
        Points shown = points;
        for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
            if (level->size() > shown.size()) shown = inherited(*level, shown);
        }
        return shown;
    };
    const AfterStep after_step = [&] {
        done += static_cast<double>(points.size());
        piece.step(progress, done / work, finest);
    };

    for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
        if (!level->parents.empty()) {
            points = inherited(*level, points);
            shake(points, 1, random);
        }
        relax(piece, *level, points, after_step);
    }
    make_room(points, random, after_step);
    return points;
}

}  // namespace tessera::layout
