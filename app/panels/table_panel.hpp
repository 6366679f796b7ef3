#pragma once

#include "app/panels/desk.hpp"
#include "engine/explore/table_rows.hpp"

namespace tessera {

/// The node table or the link table. It draws only the cells in sight, so its size does not matter.
class TablePanel {
public:
    explicit TablePanel(Domain domain) : domain_(domain) {}

    /// The search field, the row count and the column list, for the right end of the tab bar.
    void show_controls(Desk& desk);
    void show(Desk& desk, const Rect& rect);
    const std::vector<std::uint32_t>& rows() const { return *rows_; }

private:
    struct ShownColumn {
        TableColumn column;
        float width = 0;
        bool hidden = false;
    };
    struct Grid;

    void refresh_columns(Desk& desk);
    void refresh_rows(Desk& desk);
    void show_header(Desk& desk, const Grid& grid);
    void handle_rows(Desk& desk, const Grid& grid);
    void draw_rows(Desk& desk, const Grid& grid);
    void show_row_menu(Desk& desk);
    void copy_marked(Desk& desk) const;

    Domain domain_;
    std::vector<ShownColumn> columns_;
    std::string search_;
    std::optional<std::pair<TableColumn::Kind, std::string>> sort_by_;
    bool descending_ = false;
    const char* restriction_ = "";

    std::optional<RowRequest> request_;
    std::shared_ptr<std::vector<std::uint32_t>> rows_ = std::make_shared<std::vector<std::uint32_t>>();
    std::vector<Layer> colored_for_;
    std::vector<Color> colors_;

    Mask marked_;
    std::size_t anchor_ = 0;  ///< Where a Shift-click's range starts.
    std::optional<std::uint32_t> hovered_row_;
    double first_row_ = 0;
    std::optional<double> resting_row_;  ///< Where the table goes back to after showing a row for the plot.
    double scroll_x_ = 0;
};

}  // namespace tessera
