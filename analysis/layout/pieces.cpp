#include "analysis/layout/pieces.hpp"

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/random.hpp"

namespace tessera::layout {
namespace {

/// Largest first. Nodes are in breadth-first order, which keeps neighbours close in memory.
std::vector<Piece> split_into_pieces(const Adjacency& whole) {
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
    for (std::size_t next = 0; next < placed.size(); ++next) {
        for (const NodeIndex other : piece.graph.around(placed[next])) {
            if (!std::isnan(own[other].x)) continue;
            own[other] = own[placed[next]];
            placed.push_back(other);
        }
    }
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

}  // namespace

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

Points draw_in_pieces(const Network& network, const Points& start, std::uint64_t seed, Progress& progress,
                      const DrawPiece& draw) {
    std::vector<Piece> pieces = split_into_pieces(simple_adjacency(network));
    Random random(seed);
    for (Piece& piece : pieces) piece.seed = random.next();

    std::vector<Points> drawings(pieces.size(), Points(1));
    parallel_for(pieces.size(), 1 + pieces.size() / 256, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end && pieces[i].nodes.size() > 1; ++i) {
            Piece& piece = pieces[i];
            piece.start = start_of_piece(piece, start);
            piece.reports = i == 0;
            drawings[i] = draw(piece, progress);
            standardise(drawings[i], radius_for(piece));
            if (piece.start.empty()) {
                lay_flat(drawings[i]);
            } else {
                align(drawings[i], piece.start);
            }
        }
    });

    constexpr float gap = 1.8F;
    Points sizes;
    for (const Points& drawing : drawings) sizes.push_back(bounds(drawing).size() + Point{gap, gap});
    const Points corners = pack_boxes(sizes);
    Points points(network.node_count());
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Box box = bounds(drawings[i]);
        const Point shift = corners[i] - Point{box.low.x, box.high.y};
        for (std::size_t k = 0; k < drawings[i].size(); ++k) points[pieces[i].nodes[k]] = drawings[i][k] + shift;
    }
    return points;
}

}  // namespace tessera::layout
