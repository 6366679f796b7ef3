#include "analysis/layout/circles.hpp"

namespace tessera::layout {
namespace {

std::vector<Winding> windings_around(std::span<const Circle> circles, const Circle& circle) {
    std::vector<Winding> windings;
    for (const Spoke& spoke : circle.spokes) windings.push_back(winding_of(circles, circle, spoke));
    return windings;
}

/// A spoke crosses another if its own winding is above `above`, and once more if it is below `below`.
struct CrossingRule {
    float above = 1;
    float below = -1;

    CrossingRule(const Spoke& own, float own_far_winding, const Spoke& other, Winding winding) {
        if (own.node == other.node) return;
        if (own.far_circle != other.far_circle) {
            float ahead = other.port - own.port;
            if (ahead < 0 || (ahead == 0 && other.far_circle < own.far_circle)) ahead += 1;
            above = ahead + winding.here;
            below = above - 1;
        } else if (own.far_node != other.far_node) {
            // In one bundle, the order at one end must be the reverse of that at the other.
            (own_far_winding > winding.there ? above : below) = winding.here;
        }
    }
};

/// Adds the crossings that a spoke would have with its node just after each place.
void add_spoke_costs(const Circle& circle, std::size_t index, std::span<const Winding> windings,
                     std::vector<double>& costs) {
    const Spoke& own = circle.spokes[index];
    const auto size = static_cast<double>(costs.size());
    const double first = std::ceil((own.port - 0.5 - circle.rotation) * size - 0.5);
    const double least = circle.angle_at(first + 0.5) - own.port;
    const auto gaps_below = [&](double winding) {
        return static_cast<std::size_t>(std::clamp((winding - least) * size + 1, 0.0, size));
    };
    std::vector<double> changes(costs.size() + 1);
    for (std::size_t i = 0; i < circle.spokes.size(); ++i) {
        const CrossingRule rule(own, windings[index].there, circle.spokes[i], windings[i]);
        const double weight = own.weight * circle.spokes[i].weight;
        changes[gaps_below(rule.above)] += weight;
        changes[0] += weight;
        changes[gaps_below(rule.below)] -= weight;
    }
    double cost = 0;
    const auto shift = static_cast<std::size_t>(first - size * std::floor(first / size));
    for (std::size_t i = 0; i < costs.size(); ++i) costs[(i + shift) % costs.size()] += cost += changes[i];
}

void sift_circle(std::span<const Circle> circles, Circle& circle, Effort& effort) {
    std::vector<Winding> windings;
    for (NodeIndex node = 0; node < circle.members.size() && circle.members.size() > 1; ++node) {
        const std::size_t work = circle.spokes.size() + 2 * circle.members.size();
        if (!effort.spend(4 * work + circle.chords.neighbours.size())) return;
        if (windings.empty()) windings = windings_around(circles, circle);
        std::vector<double> costs = circle.ring.costs(circle.chords, node);
        for (std::size_t i = 0; i < circle.spokes.size(); ++i) {
            if (circle.spokes[i].node != node) continue;
            if (!effort.spend(2 * work)) return;
            add_spoke_costs(circle, i, windings, costs);
        }
        if (circle.ring.move_to_best(node, costs) > 0) windings.clear();
    }
}

}  // namespace

Winding winding_of(std::span<const Circle> circles, const Circle& circle, const Spoke& spoke) {
    return {static_cast<float>(wrapped(circle.angle(spoke.node) - spoke.port)),
            static_cast<float>(wrapped(circles[spoke.far_circle].angle(spoke.far_node) - spoke.port - 0.5))};
}

void face_ports(Circle& circle) {
    const std::size_t size = circle.members.size();
    if (circle.spokes.empty()) return;
    Points pulls(size);
    for (const Spoke& spoke : circle.spokes) pulls[spoke.node] += on_circle(spoke.port) * spoke.weight;
    std::vector<double> wanted;
    for (NodeIndex node = 0; node < size; ++node) {
        Point pull = pulls[node] + on_circle(circle.angle(node)) * 1e-3F;
        for (const NodeIndex other : circle.chords.around(node)) pull += pulls[other] * 1e-2F;
        wanted.push_back(turns_of(pull));
    }
    std::vector<NodeIndex> order = first_indices(size);
    std::ranges::stable_sort(order, {}, [&](NodeIndex node) { return wanted[node]; });
    circle.ring = Ring(std::move(order));
    Point lean;
    for (const Spoke& spoke : circle.spokes) lean += on_circle(spoke.port - circle.angle(spoke.node)) * spoke.weight;
    circle.rotation += turns_of(lean);
}

double circle_crossings(std::span<const Circle> circles, const Progress& progress) {
    double crossings = 0;
    for (const Circle& circle : circles) {
        crossings += circle.ring.crossings(circle.chords, progress);
        const std::vector<Winding> windings = windings_around(circles, circle);
        for (std::size_t i = 0; i < windings.size(); ++i) {
            progress.check();
            const Spoke& own = circle.spokes[i];
            for (std::size_t k = 0; k < i; ++k) {
                const Spoke& other = circle.spokes[k];
                const CrossingRule rule(own, windings[i].there, other, windings[k]);
                if (windings[i].here <= rule.above && windings[i].here >= rule.below) continue;
                // A pair in one bundle is met at both of its circles.
                crossings += own.weight * other.weight * (own.far_circle == other.far_circle ? 0.5 : 1);
            }
        }
    }
    return crossings;
}

std::optional<std::pair<double, double>> sift_circles(std::vector<Circle>& circles, Effort& effort) {
    std::size_t count_work = 0;
    for (const Circle& circle : circles) {
        count_work +=
            circle.spokes.size() * circle.spokes.size() + circle.chords.ties.size() * circle.chords.ties.size();
    }
    const auto round = [&] {
        for (Circle& circle : circles) sift_circle(circles, circle, effort);
    };
    if (static_cast<double>(count_work) > effort.allowed / 3) {
        for (int i = 0; i < 8; ++i) round();
        return std::nullopt;
    }
    // A move shifts the nodes that it passes, which can flip their windings, so a round may lose.
    const double before = circle_crossings(circles, effort.progress);
    double fewest = before;
    std::vector<Circle> best = circles;
    for (int idle = 0; idle < 3 && fewest > 0 && effort.spend(count_work);) {
        round();
        const double crossings = circle_crossings(circles, effort.progress);
        idle = crossings < 0.998 * fewest ? 0 : idle + 1;
        if (crossings >= fewest) continue;
        fewest = crossings;
        best = circles;
    }
    circles = std::move(best);
    return std::pair(before, fewest);
}

}  // namespace tessera::layout
