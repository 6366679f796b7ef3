#pragma once

#include "app/panels/desk.hpp"
#include "engine/plot/preparer.hpp"

namespace tessera {

/// The plot matrix, and every way to travel through it.
class MatrixPanel {
public:
    void show(Desk& desk, const Rect& rect);
    bool filled() const { return filled_; }
    /// The height that shows every cell at this width.
    static float wanted_height(const Desk& desk, float width);

private:
    /// False while the order or the axes are being worked out in the background.
    bool arrange(Desk& desk, Matrix::Change allowed);
    void show_header(Desk& desk, const Rect& rect);
    void handle_view(Desk& desk, const MatrixFrame& frame, bool hovered);
    void handle_cells(Desk& desk, const MatrixFrame& frame, std::optional<Cell> hovered);
    void handle_scrub(Desk& desk, bool on_cells);
    void handle_labels(Desk& desk, const MatrixFrame& frame, bool hovered, Drawing& overlay);
    void draw_marks(Desk& desk, const MatrixFrame& frame, std::optional<Cell> hovered, Drawing& overlay) const;
    void show_enlarged(Desk& desk, const PlotKey& key);

    std::future<Matrix> arranging_;
    float magnification_ = 1;
    Vec2 scroll_{0};
    bool filled_ = false;
    bool touched_ = false;  ///< Once the pointer has been here, the order is the user's to rely on.
    Cell followed_{-1};     ///< The current cell, when it was last scrolled into sight.
    std::string filter_;

    std::vector<Cell> path_;  ///< Being dragged.
    std::optional<Vec2> scrub_start_;
    std::optional<std::pair<int, int>> dragged_label_;  ///< Its side and index.
    std::string menu_attribute_;
    PlotKey menu_cell_;

    std::shared_ptr<const Image> enlarged_;
    std::tuple<AxisPtr, AxisPtr, std::vector<Layer>, Palette> enlarged_key_;
};

}  // namespace tessera
