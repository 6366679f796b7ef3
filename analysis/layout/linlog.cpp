#include "analysis/layout/linlog.hpp"

#include <numeric>

#include "analysis/graph/parallel.hpp"
#include "analysis/layout/levels.hpp"
#include "analysis/layout/repulsion.hpp"

namespace tessera::layout {
namespace {

Point random_offset(Random& random, float size) {
    return Point{static_cast<float>(random.uniform() - 0.5), static_cast<float>(random.uniform() - 0.5)} * size;
}

/// Moves a level's nodes downhill. The unit of length is the mean length of a link at the minimum.
void relax(const Level& level, Points& points, int steps, const std::function<void()>& after_step) {
    if (level.size() < 2) return;
    const auto per_mass = static_cast<float>(1 / std::accumulate(level.masses.begin(), level.masses.end(), 0.0));
    Repulsion repulsion(level.masses);
    Points velocities(level.size());
    for (int step = 0; step < steps; ++step) {
        const float left = 1 - static_cast<float>(step) / static_cast<float>(steps);
        const float slack = 0.1F + 0.5F * left * left;
        const float momentum = 0.9F * std::min(1.0F, 5 * left);
        const Points& field = repulsion.field(points, 0.01F);
        parallel_for(level.size(), 256, [&](std::size_t begin, std::size_t end) {
            for (std::size_t node = begin; node < end; ++node) {
                Point force = field[node] * (level.masses[node] * per_mass);
                float stiffness = 0;
                float links = 0;
                for (std::uint32_t i = level.graph.offsets[node]; i < level.graph.offsets[node + 1]; ++i) {
                    const Point along = points[level.graph.neighbours[i]] - points[node];
                    const float pull = level.weights[i] / std::sqrt(along.squared() + slack * slack);
                    force += along * pull;
                    stiffness += pull;
                    links += level.weights[i];
                }
                const float limit = links / std::max(links, force.length());
                velocities[node] = velocities[node] * momentum + force * (limit * 0.8F / stiffness);
            }
        });
        for (std::size_t node = 0; node < level.size(); ++node) points[node] += velocities[node];
        after_step();
    }
}

/// Lets equal charges flow apart. In the plane that adds the same area around every node, so crowded groups open
/// up in the order that they had, and sparse parts hardly change.
void make_room(Points& points, int steps, const std::function<void()>& after_step) {
    standardise(points, std::sqrt(static_cast<float>(points.size())));
    Repulsion repulsion(std::vector<float>(points.size(), 1));
    for (int step = 0; step < steps; ++step) {
        const auto rank = static_cast<float>(step + 1);
        const auto all = static_cast<float>(steps);
        const float time = 0.5F * 4 * rank * rank * rank / (all * all * all * all);
        const Points& field = repulsion.field(points, std::sqrt(time));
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
    for (Point& point : points) point += random_offset(random, piece.start.empty() ? 2 : 0.02F);
    return points;
}

int steps_for(const Level& level) {
    const auto nodes = static_cast<float>(level.size());
    return static_cast<int>(std::min(30 + 10 * nodes, 200.F * std::clamp(10'000 / nodes, 0.3F, 1.0F)));
}

}  // namespace

Points linlog(const Piece& piece, Progress& progress) {
    Random random(piece.seed);
    // A start says more the less it is averaged.
    const std::vector<Level> levels = build_levels(piece.graph, piece.start.empty() ? 12 : 500, random, progress);
    const int room_steps = static_cast<int>(40.F);

    double work = room_steps * static_cast<double>(levels[0].size());
    for (const Level& level : levels) work += steps_for(level) * static_cast<double>(level.size());
    double done = 0;
    Points points = first_points(piece, levels, random);
    const auto after_step = [&] {
        done += static_cast<double>(points.size());
        piece.reports ? progress.report(done / work) : progress.check();
    };

    for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
        if (!level->parents.empty()) {
            Points finer;
            for (const NodeIndex parent : level->parents) finer.push_back(points[parent] + random_offset(random, 0.2F));
            points = std::move(finer);
        }
        relax(*level, points, steps_for(*level), after_step);
    }
    make_room(points, room_steps, after_step);
    return points;
}

}  // namespace tessera::layout
