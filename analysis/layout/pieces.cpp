#include "analysis/layout/pieces.hpp"

#include <chrono>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/random.hpp"

namespace tessera::layout {
namespace {

/// For each entry of the simple adjacency, the least length among the links behind it.
std::vector<float> entry_lengths(const Network& network, const Adjacency& whole, std::span<const float> lengths) {
    std::vector<float> least(lengths.empty() ? 0 : whole.neighbours.size(), Box::far);
    for (std::size_t i = 0; i < lengths.size(); ++i) {
        const Link link = network.links()[i];
        if (link.source == link.target) continue;
        for (const NodeIndex end : {link.source, link.target}) {
            const auto around = whole.around(end);
            const auto found = std::ranges::lower_bound(around, link.source ^ link.target ^ end);
            float& length = least[whole.offsets[end] + (found - around.begin())];
            length = std::min(length, lengths[i]);
        }
    }
    return least;
}

/// Nodes are in breadth-first order, which keeps neighbours close in memory.
std::vector<Piece> find_pieces(const Adjacency& whole, std::span<const float> lengths) {
    constexpr NodeIndex unseen = std::numeric_limits<NodeIndex>::max();
    std::vector<NodeIndex> place(whole.node_count(), unseen);
    std::vector<Piece> pieces;
    for (NodeIndex root = 0; root < whole.node_count(); ++root) {
        if (place[root] != unseen) continue;
        Piece& piece = pieces.emplace_back();
        place[root] = 0;
        piece.nodes.push_back(root);
        for (std::size_t next = 0; next < piece.nodes.size(); ++next) {
            for (const NodeIndex other : whole.around(piece.nodes[next])) {
                if (place[other] == unseen) {
                    place[other] = static_cast<NodeIndex>(piece.nodes.size());
                    piece.nodes.push_back(other);
                }
                piece.graph.neighbours.push_back(place[other]);
            }
            if (!lengths.empty()) {
                const auto own = lengths.subspan(whole.offsets[piece.nodes[next]], whole.degree(piece.nodes[next]));
                piece.lengths.insert(piece.lengths.end(), own.begin(), own.end());
            }
            piece.graph.offsets.push_back(static_cast<std::uint32_t>(piece.graph.neighbours.size()));
        }
    }
    std::ranges::stable_sort(pieces, std::greater(), [](const Piece& piece) {
        return std::pair(piece.nodes.size(), piece.graph.neighbours.size());
    });
    return pieces;
}

/// A node that the file does not place starts with the nearest one, in links, that it does.
Points start_of_piece(const Piece& piece, const Points& start) {
    if (start.empty()) return {};
    Points own;
    std::vector<NodeIndex> placed;
    for (NodeIndex node = 0; node < piece.nodes.size(); ++node) {
        own.push_back(start[piece.nodes[node]]);
        if (!std::isnan(own.back().x)) placed.push_back(node);
    }
    if (placed.empty()) return {};
    spread_from(piece.graph, std::move(placed), [&](NodeIndex from, NodeIndex to) { own[to] = own[from]; });
    if (bounds(own).size() == Point{}) return {};
    standardise(own, 1);
    return own;
}

/// A pair lies about 1 apart. Larger pieces get more area per node, as their groups need space between them.
float radius_for(const Piece& piece) {
    const auto nodes = static_cast<float>(piece.nodes.size());
    const float eighth_root = std::sqrt(std::sqrt(std::sqrt(nodes)));
    return std::min(0.48F * eighth_root, 1.0F) * std::sqrt(nodes - 1);
}

/// Fills rows of the given width and returns the size of the whole. Each box is centred in its row's height.
Point fill_rows(const Points& sizes, float width, Points& corners) {
    Point whole = sizes[0];
    float top = 0;
    for (std::size_t first = 1, end = 1; first < sizes.size(); first = end) {
        if (sizes[0].x + sizes[first].x > width) top = std::max(top, sizes[0].y);
        float left = top < sizes[0].y ? sizes[0].x : 0;
        float height = 0;
        for (; end < sizes.size() && (end == first || left + sizes[end].x <= width); ++end) {
            corners[end].x = left;
            left += sizes[end].x;
            height = std::max(height, sizes[end].y);
        }
        for (std::size_t i = first; i < end; ++i) corners[i].y = -top - (height - sizes[i].y) / 2;
        top += height;
        whole = {std::max(whole.x, left), std::max(whole.y, top)};
    }
    return whole;
}

Points posed(const Piece& piece, Points drawing, const PieceOptions& options) {
    standardise(drawing, options.to_scale ? spread_of(drawing) : radius_for(piece));
    if (options.upright) return drawing;
    piece.start.empty() ? lay_flat(drawing) : align(drawing, piece.start);
    return drawing;
}

Points assemble(std::span<const Piece> pieces, std::span<const Points> drawings, std::size_t nodes, float gap) {
    Points sizes;
    for (const Points& drawing : drawings) sizes.push_back(bounds(drawing).size() + Point{gap, gap});
    const Points corners = pack_boxes(sizes);
    Points points(nodes);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Box box = bounds(drawings[i]);
        const Point shift = corners[i] - Point{box.low.x, box.high.y};
        for (std::size_t k = 0; k < drawings[i].size(); ++k) points[pieces[i].nodes[k]] = drawings[i][k] + shift;
    }
    return points;
}

}  // namespace

void Piece::step(Progress& progress, double share, const std::function<Points()>& points) const {
    reports ? progress.report(share) : progress.check();
    if (show) show(points);
}

std::vector<Piece> split_into_pieces(const Network& network, std::span<const float> lengths) {
    const Adjacency whole = simple_adjacency(network);
    return find_pieces(whole, entry_lengths(network, whole, lengths));
}

Points pack_boxes(const Points& sizes) {
    Points corners(sizes.size());
    if (sizes.empty()) return corners;
    double area = 0;
    for (const Point size : sizes) area += size.x * size.y;

    // The best width is the one whose result fits the smallest 4:3 frame.
    float width = std::max(sizes[0].x, static_cast<float>(std::sqrt(area)));
    float best_width = width;
    float best_frame = Box::far;
    for (int attempt = 0; attempt < 64; ++attempt, width *= 1.015F) {
        const Point whole = fill_rows(sizes, width, corners);
        const float frame = std::max(whole.x, whole.y * 4 / 3);
        if (frame >= best_frame) continue;
        best_frame = frame;
        best_width = width;
    }
    fill_rows(sizes, best_width, corners);
    return corners;
}

Points draw_in_pieces(const Network& network, const PieceOptions& options, Progress& progress, const DrawPiece& draw) {
    std::vector<Piece> pieces = split_into_pieces(network, options.lengths);
    if (pieces.empty()) return {};
    Random random(options.seed);
    for (Piece& piece : pieces) piece.seed = random.next();
    pieces[0].reports = true;

    std::vector<Points> drawings(pieces.size(), Points(1));
    const auto whole = [&] { return assemble(pieces, drawings, network.node_count(), options.to_scale ? 0.8F : 1.8F); };
    const auto draw_some = [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end && pieces[i].nodes.size() > 1; ++i) {
            pieces[i].start = start_of_piece(pieces[i], options.start);
            drawings[i] = posed(pieces[i], draw(pieces[i], progress), options);
        }
    };
    // A watcher sees the largest piece settle among the finished others.
    const std::size_t watched = options.watch ? 1 : 0;
    parallel_for(pieces.size() - watched, 1 + pieces.size() / 256,
                 [&](std::size_t begin, std::size_t end) { draw_some(begin + watched, end + watched); });
    if (watched == 0) return whole();

    using Clock = std::chrono::steady_clock;
    Clock::time_point due;
    pieces[0].show = [&](const std::function<Points()>& points) {
        const Clock::time_point began = Clock::now();
        if (began < due) return;
        drawings[0] = posed(pieces[0], points(), options);
        options.watch(whole());
        due = began + std::max<Clock::duration>(std::chrono::milliseconds(100), 8 * (Clock::now() - began));
    };
    draw_some(0, 1);
    return whole();
}

}  // namespace tessera::layout
