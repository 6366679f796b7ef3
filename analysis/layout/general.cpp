// What all general layouts share: the start, the pins and the watcher.
#include <complex>

#include "analysis/graph/random.hpp"
#include "analysis/layout/linlog.hpp"
#include "analysis/layout/methods.hpp"
#include "analysis/layout/start.hpp"

namespace tessera::layout {
namespace {

using Spot = std::complex<double>;

Spot spot_of(const Positions& positions, NodeIndex node) {
    return {positions.x[node], positions.y[node]};
}

/// The turn, mirror, scale and shift that bring some nodes of a drawing closest to their start, at the start's size.
class Fit {
public:
    /// `scale` serves where the nodes say nothing about it.
    Fit(std::span<const NodeIndex> nodes, const Positions& drawn, const Positions& start, double scale) {
        double count = 0, drawn_spread = 0, start_spread = 0;
        for (const NodeIndex node : nodes) {
            if (!start.has(node)) continue;
            from_ += spot_of(drawn, node);
            to_ += spot_of(start, node);
            ++count;
        }
        known_ = count > 0;
        from_ /= std::max(count, 1.0);
        to_ /= std::max(count, 1.0);
        Spot straight, mirrored;
        for (const NodeIndex node : nodes) {
            if (!start.has(node)) continue;
            const Spot a = spot_of(drawn, node) - from_, b = spot_of(start, node) - to_;
            straight += b * std::conj(a);
            mirrored += b * a;
            drawn_spread += std::norm(a);
            start_spread += std::norm(b);
        }
        mirror_ = std::abs(mirrored) > std::abs(straight);
        if (std::isnormal(start_spread / drawn_spread)) scale = std::sqrt(start_spread / drawn_spread);
        factor_ = std::polar(scale, std::arg(mirror_ ? mirrored : straight));
    }
    bool known() const { return known_; }
    double scale() const { return std::abs(factor_); }
    Spot operator()(Spot spot) const { return to_ + factor_ * (mirror_ ? std::conj(spot - from_) : spot - from_); }

private:
    Spot from_, to_, factor_;
    bool mirror_ = false;
    bool known_ = false;
};

/// Gives every node that is not `held` about the mean shift of its neighbours, so that it follows the pins near it.
void spread_shifts(const Adjacency& graph, std::vector<NodeIndex> held, std::vector<Spot>& shifts,
                   const Progress& progress) {
    const std::size_t pins = held.size();
    // Without fading, a lone pin would carry the whole drawing along, and so seem not to have moved.
    const double fading = 2 * pins < shifts.size() ? 0.8 : 1;
    const std::vector<NodeIndex> order =
        spread_from(graph, std::move(held), [&](NodeIndex from, NodeIndex to) { shifts[to] = shifts[from]; });
    for (int sweep = 0; sweep < 40; ++sweep) {
        progress.check();
        for (const NodeIndex node : std::span(order).subspan(pins)) {
            Spot sum;
            for (const NodeIndex other : graph.around(node)) sum += shifts[other];
            shifts[node] = fading * sum / static_cast<double>(graph.degree(node));
        }
    }
}

}  // namespace

Layout layout_of(Positions positions) {
    return {number_column("", std::move(positions.x)), number_column("", std::move(positions.y))};
}

Positions positions_of(const Points& points, double unit) {
    Positions positions;
    for (const Point point : points) {
        positions.x.push_back(point.x * unit);
        positions.y.push_back(point.y * unit);
    }
    return positions;
}

Positions honour_pins(const Request& request, Positions drawn) {
    const Positions& start = request.options.start;
    const auto& pinned = request.options.pinned;
    if (!pinned || pinned->count() == 0) return drawn;
    const Fit whole(Mask(drawn.size(), true).members(), drawn, start, 1);
    for (const Piece& piece : split_into_pieces(request.network, {})) {
        const Fit own(piece.nodes, drawn, start, whole.scale());
        const Fit& fit = own.known() ? own : whole;
        std::vector<NodeIndex> held;
        std::vector<Spot> shifts(piece.nodes.size());
        const auto is_held = [&](NodeIndex node) { return (*pinned)[node] && start.has(node); };
        for (NodeIndex i = 0; i < piece.nodes.size(); ++i) {
            if (!is_held(piece.nodes[i])) continue;
            held.push_back(i);
            shifts[i] = spot_of(start, piece.nodes[i]) - fit(spot_of(drawn, piece.nodes[i]));
        }
        spread_shifts(piece.graph, std::move(held), shifts, request.progress);
        for (NodeIndex i = 0; i < piece.nodes.size(); ++i) {
            const NodeIndex node = piece.nodes[i];
            const Spot spot = is_held(node) ? spot_of(start, node) : fit(spot_of(drawn, node)) + shifts[i];
            drawn.x[node] = spot.real();
            drawn.y[node] = spot.imag();
        }
    }
    return drawn;
}

Layout general_layout(Request& request, const DrawPiece& draw, PieceOptions options) {
    double unit = 1;
    if (request.method.takes_length) options.lengths = request.link_values(request.options.length, &unit);
    const Start start =
        request.options.start.empty() ? start_from_file(request.network) : start_from_positions(request.options.start);
    if (!start.columns.empty()) request.provenance.parameters.emplace_back("start", start.columns);
    options.start = start.points;
    options.seed = request.options.seed;
    const auto finish = [&](const Points& points) { return honour_pins(request, positions_of(points, unit)); };
    if (request.options.watch) options.watch = [&](const Points& points) { request.options.watch(finish(points)); };
    return layout_of(finish(draw_in_pieces(request.network, options, request.progress, draw)));
}

Layout linlog_layout(Request& request) {
    return general_layout(request, linlog);
}

Layout random_layout(Request& request) {
    Random random(request.options.seed);
    Positions positions;
    for (std::size_t node = 0; node < request.network.node_count(); ++node) {
        positions.x.push_back(random.uniform());
        positions.y.push_back(random.uniform());
    }
    return layout_of(honour_pins(request, std::move(positions)));
}

}  // namespace tessera::layout
