#pragma once

#include "app/panels/attribute_dialog.hpp"
#include "app/panels/cell_editor.hpp"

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
    using ColumnKey = std::pair<TableColumn::Kind, std::string>;
    struct ShownColumn {
        TableColumn column;
        float width = 0;
        bool hidden = false;

        ColumnKey key() const { return {column.kind, column.name}; }
    };
    /// Where the table is in this frame.
    struct Grid {
        Rect header;
        Rect body;
        float row_height = 0;
        std::vector<std::pair<std::size_t, float>> columns;  ///< Those in sight: index and left edge.

        double visible_rows() const { return std::floor(body.size().y / row_height); }
    };

    /// Forgets what it knows by row number, if the nodes or links have changed.
    void follow_structure(const Network& network);
    void refresh_columns(Desk& desk);
    void refresh_rows(Desk& desk);
    void show_header(Desk& desk, const Grid& grid);
    void handle_rows(Desk& desk, const Grid& grid);
    void draw_rows(Desk& desk, const Grid& grid);
    void show_row_menu(Desk& desk);
    void copy_marked(Desk& desk) const;

    /// Among `columns_`; nothing if it is gone or hidden.
    std::optional<std::size_t> place_of(const std::optional<ColumnKey>& key) const;
    /// Nothing while the cursor is out of sight.
    std::optional<Rect> cursor_rect(const Grid& grid) const;
    /// Scrolls to the cell that is being edited, or to a new column.
    std::size_t pinned_columns(const Grid& grid) const;
    void reveal(const Grid& grid);
    void edit_at_cursor(Desk& desk, std::vector<std::uint32_t> rows);
    /// To the next cell that can be edited. False at the table's end.
    bool move_cursor(CellEditor::Exit exit);
    void show_cursor(Desk& desk, const Grid& grid);
    void show_heading_menu(Desk& desk);

    Domain domain_;
    std::shared_ptr<const Structure> structure_;
    std::vector<ShownColumn> columns_;
    std::string search_;
    std::optional<ColumnKey> sort_by_;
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

    std::uint32_t cursor_row_ = no_row;
    std::optional<ColumnKey> cursor_column_;
    std::optional<ColumnKey> menu_column_;
    std::optional<ColumnKey> revealed_column_;
    CellEditor editor_;
    Rect editor_rect_;
    AttributeDialog dialog_;
};

}  // namespace tessera
