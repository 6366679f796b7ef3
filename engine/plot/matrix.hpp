#pragma once

#include "engine/plot/scene.hpp"
#include "engine/plot/thumbnail.hpp"

namespace tessera {

/// Column and row.
using Cell = glm::ivec2;

/// Where the matrix's cells and labels are.
struct MatrixFrame {
    /// At a `magnification` of 1 all cells fit, unless they would be too small to label.
    MatrixFrame(const Rect& whole, const std::vector<std::string>& names, float device_pixel, float magnification = 1,
                Vec2 scrolled = Vec2(0));

    Rect area;
    Rect cells;  ///< The part of the area where cells show.
    int count = 0;
    float pixel = 1;
    float pitch = 1;  ///< From one cell to the next; whole pixels.
    Vec2 scroll{0};
    Font font;

    Rect rect(Cell cell) const;
    /// The nearest cell, even to a point outside.
    Cell nearest(Vec2 point) const;
    Vec2 most_scroll() const;
    bool operator==(const MatrixFrame& other) const {
        return cells == other.cells && pitch == other.pitch && scroll == other.scroll;
    }
};

/// The plot matrix: its order, and its thumbnails as a cached picture that fills in over several calls.
class Matrix {
public:
    const std::vector<std::string>& names() const { return names_; }
    std::optional<Cell> cell_of(const PlotKey& key) const;
    PlotKey key_of(Cell cell) const { return {names_[cell.x], names_[cell.y]}; }

    enum class Change {
        Anything,   ///< Nobody relies on the present order yet.
        Additions,  ///< New attributes slip in; the others keep their order.
        Nothing,    ///< The user's hand is on it: only what they asked for changes.
    };
    void arrange(const Exploration& exploration, Plotter& plotter, Change allowed);
    /// Whether `arrange` has anything to do.
    bool outdated(const Exploration& exploration, Change allowed) const;
    /// A matrix with this one's order and no pictures, to be arranged in another thread.
    Matrix bare() const;
    void take_order(Matrix arranged);
    /// Drops the attributes that can no longer be shown.
    void prune(const Network& network);
    std::vector<std::string> order_by_similarity(const Exploration& exploration, Plotter& plotter);

    /// Works on the cells in sight, nearest to the current one first, for about `seconds`. True when all are done.
    bool fill(const Exploration& exploration, Plotter& plotter, const MatrixFrame& frame, const Palette& palette,
              double seconds);
    /// Draws the thumbnails as lines and dots instead of pixels, from now on. Call it after `fill`.
    void use_vectors(const Exploration& exploration, Plotter& plotter, const MatrixFrame& frame);
    /// The picture, the labels, the current cell's outline and the bookmarks.
    void draw(Drawing& drawing, const Exploration& exploration, const MatrixFrame& frame, const Palette& palette,
              std::optional<Cell> hovered = std::nullopt) const;

private:
    /// Shared by a cell and its mirror.
    struct Tile {
        AxisPtr x;
        AxisPtr y;
        Image network;
        Image selection;
        std::uint64_t selection_version = 0;
    };

    double likeness(const Exploration& exploration, Plotter& plotter, const std::string& a, const std::string& b);
    Color ground_of(const Exploration& exploration, Plotter& plotter, Cell cell);
    void compose(const Exploration& exploration, Plotter& plotter, const MatrixFrame& frame,
                 const std::vector<Cell>& visible);

    std::vector<std::string> names_;
    std::optional<Exploration> arranged_for_;
    std::map<std::pair<ColumnPtr, ColumnPtr>, double> associations_;

    std::map<PlotKey, Tile> tiles_;
    std::shared_ptr<const Structure> structure_;
    std::vector<Layer> layers_;
    std::optional<SelectionDots> selection_;
    std::uint64_t selection_version_ = 0;
    Palette palette_{};
    std::shared_ptr<const Image> picture_;
    std::optional<Drawing> vectors_;
    std::vector<std::pair<Cell, double>> tints_;  ///< Of the cells in sight, while comparing.
    std::optional<std::tuple<MatrixFrame, std::vector<AxisPtr>, std::uint64_t, bool>> finished_;
};

}  // namespace tessera
