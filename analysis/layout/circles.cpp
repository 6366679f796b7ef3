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

/// The weighted crossings of spoke `own` with the spokes that `counts` gives a share above 0, times that share.
template <class Share>
double spoke_crossings(const Circle& circle, std::span<const Winding> windings, std::size_t own, Share counts) {
    double sum = 0;
    for (std::size_t i = 0; i < windings.size(); ++i) {
        const CrossingRule rule(circle.spokes[own], windings[own].there, circle.spokes[i], windings[i]);
        if (windings[own].here > rule.above || windings[own].here < rule.below)
            sum += circle.spokes[i].weight * counts(i);
    }
    return sum * circle.spokes[own].weight;
}

/// What the change from `before` to the circle's present state saves among its spokes. Only the spokes of `moved`,
/// and those that now wind the other way round, can have other crossings.
double spoke_gain(const Circle& circle, std::span<const Winding> before, std::span<const Winding> after,
                  std::optional<NodeIndex> moved, Effort& effort) {
    Mask changed(before.size());
    for (std::size_t i = 0; i < before.size(); ++i) {
        changed.set(i, circle.spokes[i].node == moved || std::abs(after[i].here - before[i].here) > 0.499F);
    }
    const auto once = [&](std::size_t i) { return changed[i] ? 0.5 : 1; };
    double gain = 0;
    for (const std::uint32_t i : changed.members()) {
        if (!effort.spend(4 * before.size())) return -std::numeric_limits<double>::infinity();
        gain += spoke_crossings(circle, before, i, once) - spoke_crossings(circle, after, i, once);
    }
    return gain;
}

/// Tries to turn the circle, and each node at its most promising place. Returns the crossings saved.
double sift_circle(std::span<const Circle> circles, Circle& circle, Effort& effort) {
    if (circle.members.size() < 2 || effort.exhausted()) return 0;
    std::vector<Winding> windings = windings_around(circles, circle);
    double saved = 0;
    const auto pays = [&](std::optional<NodeIndex> moved, double chord_gain) {
        std::vector<Winding> after = windings_around(circles, circle);
        const double gain = chord_gain + spoke_gain(circle, windings, after, moved, effort);
        if (gain < 1e-9) return false;
        windings = std::move(after);
        saved += gain;
        return true;
    };
    for (const double turn : {0.1, -0.1, 0.03, -0.03}) {
        const double old = std::exchange(circle.rotation, circle.rotation + turn);
        if (!pays({}, 0)) circle.rotation = old;
    }
    const std::size_t work = circle.spokes.size() + 2 * circle.members.size();
    for (NodeIndex node = 0; node < circle.members.size(); ++node) {
        if (!effort.spend(4 * work + circle.chords.neighbours.size())) break;
        const std::vector<double> chord_costs = circle.ring.costs(circle.chords, node);
        std::vector<double> costs = chord_costs;
        for (std::size_t i = 0; i < circle.spokes.size(); ++i) {
            if (circle.spokes[i].node == node && effort.spend(2 * work)) add_spoke_costs(circle, i, windings, costs);
        }
        // The move shifts the nodes that it passes, which can flip their windings and spoil it.
        Ring old = circle.ring;
        if (circle.ring.move_to_best(node, costs) == 0) continue;
        if (!pays(node, -chord_costs[std::ranges::min_element(costs) - costs.begin()])) circle.ring = std::move(old);
    }
    return saved;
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
            // Each pair is met twice, and a pair in one bundle also at its other circle.
            crossings += spoke_crossings(circle, windings, i, [&](std::size_t other) {
                return circle.spokes[other].far_circle == circle.spokes[i].far_circle ? 0.25 : 0.5;
            });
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
    const bool countable = static_cast<double>(count_work) < effort.allowed / 4;
    const double before = countable ? circle_crossings(circles, effort.progress) : 0;
    double total = 0;
    for (int round = 0; round < 30; ++round) {
        double saved = 0;
        for (Circle& circle : circles) saved += sift_circle(circles, circle, effort);
        total += saved;
        if (saved <= total / 200) break;
    }
    if (!countable) return std::nullopt;
    return std::pair(before, circle_crossings(circles, effort.progress));
}

}  // namespace tessera::layout
