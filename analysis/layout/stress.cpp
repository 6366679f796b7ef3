#include "analysis/layout/stress.hpp"

#include <fmt/core.h>

#include "analysis/layout/embedding.hpp"
#include "analysis/layout/methods.hpp"

namespace tessera::layout {
namespace {

/// A distance to match.
struct Term {
    NodeIndex node = 0;
    NodeIndex other = 0;
    float distance = 0;
    float stands_for = 0;  ///< 0 if both ends move. Otherwise `other` is a pivot that stands for this many, and stays.

    float weight() const { return std::max(stands_for, 1.0F) / (distance * distance); }
};

std::vector<Term> full_terms(const Piece& piece, const Progress& progress) {
    std::vector<Term> terms;
    terms.reserve(piece.nodes.size() * piece.nodes.size() / 2);
    for (NodeIndex node = 1; node < piece.nodes.size(); ++node) {
        progress.check();
        const std::vector<float> distances = distances_in(piece, node);
        for (NodeIndex other = 0; other < node; ++other) terms.push_back({node, other, distances[other]});
    }
    return terms;
}

std::vector<Term> sparse_terms(const Piece& piece, const Pivots& pivots, const Progress& progress) {
    const std::size_t nodes = piece.nodes.size();
    std::vector<Term> terms;
    std::vector<std::vector<float>> regions(pivots.nodes.size());
    Random random(piece.seed);
    for (NodeIndex node = 0; node < nodes; ++node) {
        progress.check();
        const Adjacency& graph = piece.graph;
        for (std::uint32_t i = graph.offsets[node]; i < graph.offsets[node + 1]; ++i) {
            if (graph.neighbours[i] < node) terms.push_back({node, graph.neighbours[i], piece.length(i)});
        }
        // No pivot tells two leaves of one hub apart, so each also keeps its distance from a few siblings.
        for (int k = 0; k < 4 && graph.degree(node) == 1; ++k) {
            const NodeIndex hub = graph.around(node)[0];
            const auto entry = static_cast<std::uint32_t>(graph.offsets[hub] + random.below(graph.degree(hub)));
            const float distance = piece.length(graph.offsets[node]) + piece.length(entry);
            if (graph.neighbours[entry] != node) terms.push_back({node, graph.neighbours[entry], distance});
        }
        std::size_t home = 0;
        for (std::size_t i = 1; i < regions.size(); ++i) {
            const float closer = pivots.distances[home][node] - pivots.distances[i][node];
            if (closer > 0 || (closer == 0 && regions[i].size() < regions[home].size())) home = i;
        }
        regions[home].push_back(pivots.distances[home][node]);
    }
    for (std::size_t i = 0; i < regions.size(); ++i) {
        progress.check();
        std::ranges::sort(regions[i]);
        for (NodeIndex node = 0; node < nodes; ++node) {
            const float distance = pivots.distances[i][node];
            // The paper counts the region up to half the distance, which is next to nothing in a small world.
            const auto near = std::ranges::upper_bound(regions[i], distance * 0.75F) - regions[i].begin();
            if (distance > 0) terms.push_back({node, pivots.nodes[i], distance, static_cast<float>(near)});
        }
    }
    return terms;
}

/// The move of the term's node that would give the term its distance.
Point correction(const Term& term, const Points& points, bool level) {
    const Point along = points[term.other] - points[term.node];
    const Point move = along * (1 - term.distance / std::max(along.length(), 1e-9F));
    return {move.x, level ? 0 : move.y};
}

/// Takes the terms in runs, in a new order of runs each time, which is nearly as good as a shuffle and far cheaper.
void descend_terms(std::span<const Term> terms, float rate, bool level, Points& points, Random& random,
                   const Progress& progress) {
    const std::size_t run = 1 + terms.size() / 8192;
    std::vector<NodeIndex> runs = first_indices((terms.size() + run - 1) / run);
    random.shuffle(runs);
    for (const NodeIndex i : runs) {
        progress.check();
        for (const Term& term : terms.subspan(i * run, std::min(run, terms.size() - i * run))) {
            const Point move = correction(term, points, level) * (std::min(1.0F, rate * term.weight()) / 2);
            points[term.node] += move;
            if (term.stands_for == 0) points[term.other] += move * -1;
        }
    }
}

/// Moves all nodes at once to the minimum of a bound on the stress that separates them.
void majorize(std::span<const Term> terms, bool level, Points& points) {
    Points pulls(points.size());
    std::vector<float> weights(points.size());
    for (const Term& term : terms) {
        const Point pull = correction(term, points, level) * term.weight();
        pulls[term.node] += pull;
        weights[term.node] += term.weight();
        if (term.stands_for > 0) continue;
        pulls[term.other] += pull * -1;
        weights[term.other] += term.weight();
    }
    for (std::size_t node = 0; node < points.size(); ++node) points[node] += pulls[node] * (0.5F / weights[node]);
}

/// Keeps the start's coordinate `held`, and puts the components side by side along the other.
Positions held_stress(Request& request, const std::vector<double>& held,
                      const std::function<bool(const Piece&)>& full) {
    if (!std::ranges::all_of(held, [](double value) { return std::isfinite(value); })) {
        throw InputError("the coordinate to hold is missing for some nodes");
    }
    std::vector<Piece> pieces = split_into_pieces(request.network, request.link_values(request.options.length));
    Random random(request.options.seed);
    const auto [low, high] = std::ranges::minmax(held);
    // The held range is made about as long as the largest component is wide.
    const float reach = std::max(1.0F, std::ranges::max(Pivots(pieces[0], 2, request.progress).distances.back()));
    const double unit = high > low ? (high / reach - low / reach) / 0.75 : 1;
    Positions positions{held, held};
    float left = 0;
    pieces[0].reports = true;
    for (Piece& piece : pieces) {
        piece.seed = random.next();
        std::vector<float> heights;
        for (const NodeIndex node : piece.nodes) heights.push_back(static_cast<float>(held[node] / unit - low / unit));
        const Points points =
            heights.size() > 1 ? stress_points(piece, full(piece), heights, request.progress) : Points(1);
        const Box box = bounds(points);
        for (std::size_t i = 0; i < points.size(); ++i)
            positions.x[piece.nodes[i]] = (left + points[i].x - box.low.x) * unit;
        left += box.size().x + std::min(0.8F, reach / static_cast<float>(pieces.size()));
    }
    return positions;
}

}  // namespace

Points stress_points(const Piece& piece, bool full, std::span<const float> heights, Progress& progress) {
    const std::size_t nodes = piece.nodes.size();
    const Pivots pivots(piece, full ? 30 : std::clamp<std::size_t>(4'000'000 / nodes, 20, 200), progress, !full);
    Points points = pivot_mds(pivots, progress);
    Random random(piece.seed);
    shake(points, 0.05F, random);
    const bool level = !heights.empty();
    for (std::size_t node = 0; node < heights.size(); ++node) points[node].y = heights[node];

    std::vector<Term> terms = full ? full_terms(piece, progress) : sparse_terms(piece, pivots, progress);
    for (std::size_t i = terms.size(); i > 1; --i) {
        progress.check();
        std::swap(terms[i - 1], terms[random.below(i)]);
    }
    const auto [light, heavy] = std::ranges::minmax(terms, {}, &Term::weight);
    const float first_rate = 1 / light.weight(), last_rate = 0.03F / std::min(heavy.weight(), 100.0F);
    const int descents = static_cast<int>(std::clamp<std::size_t>(20'000'000 / terms.size(), 30, 120));
    const int rounds = descents * 3 / 2;
    for (int round = 0; round < rounds; ++round) {
        if (round < descents) {
            const float share = static_cast<float>(round) / static_cast<float>(descents - 1);
            descend_terms(terms, first_rate * std::pow(last_rate / first_rate, share), level, points, random, progress);
        } else {
            majorize(terms, level, points);
        }
        piece.step(progress, static_cast<double>(round + 1) / rounds, [&] { return points; });
    }
    return level ? points : with_twins_apart(std::move(points));
}

Layout stress_layout(Request& request) {
    constexpr std::size_t most_for_full = 8000;
    const std::string form = request.choice("form"), hold = request.choice("hold");
    std::atomic<bool> thinned = false;
    const auto full = [&](const Piece& piece) {
        if (form == "full" && piece.nodes.size() > most_for_full) {
            throw InputError(fmt::format("the full form of stress takes components of up to {} nodes; use form=sparse",
                                         most_for_full));
        }
        const bool too_large = form == "auto" && piece.nodes.size() > full_stress_nodes;
        if (too_large) thinned = true;
        return form != "sparse" && !too_large;
    };
    Layout result;
    if (hold == "none") {
        const auto draw = [&](const Piece& piece, Progress& progress) {
            return stress_points(piece, full(piece), {}, progress);
        };
        result = general_layout(request, draw, {.to_scale = true});
    } else {
        const Positions& start = request.required_start("holding a coordinate");
        Positions positions = held_stress(request, hold == "x" ? start.x : start.y, full);
        if (hold == "x") positions.x.swap(positions.y);
        positions = honour_pins(request, std::move(positions));
        (hold == "x" ? positions.x : positions.y) = hold == "x" ? start.x : start.y;
        result = layout_of(std::move(positions));
    }
    if (thinned)
        request.note(fmt::format("Components of over {} nodes use the sparse form of stress.", full_stress_nodes));
    return result;
}

}  // namespace tessera::layout
