// The table's cell cursor, and the menu of a heading.
#include <algorithm>

#include "app/panels/table_panel.hpp"

namespace tessera {

std::optional<std::size_t> TablePanel::place_of(const std::optional<ColumnKey>& key) const {
    const auto found =
        std::ranges::find_if(columns_, [&](const ShownColumn& one) { return one.key() == key && !one.hidden; });
    return found == columns_.end() ? std::nullopt : std::optional<std::size_t>(found - columns_.begin());
}

std::optional<Rect> TablePanel::cursor_rect(const Grid& grid) const {
    const auto column = place_of(cursor_column_);
    const auto in_sight = std::ranges::find_if(grid.columns, [&](const auto& one) { return one.first == column; });
    if (in_sight == grid.columns.end()) return std::nullopt;
    const auto first = static_cast<std::size_t>(first_row_);
    for (std::size_t line = 0; double(line) <= grid.visible_rows() && first + line < rows_->size(); ++line) {
        if ((*rows_)[first + line] != cursor_row_) continue;
        const Vec2 corner(in_sight->second, grid.body.low.y + float(line) * grid.row_height);
        return Rect{corner, corner + Vec2(columns_[in_sight->first].width, grid.row_height)};
    }
    return std::nullopt;
}

std::size_t TablePanel::pinned_columns(const Grid& grid) const {
    float width = 0;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const TableColumn& column = columns_[index].column;
        const bool names =
            column.kind != TableColumn::Kind::Attribute || (index == 1 && column.column->type == ColumnType::Text);
        width += columns_[index].hidden ? 0 : columns_[index].width;
        if (!names || index == 2 || width > 0.4F * grid.body.size().x) return index;
    }
    return columns_.size();
}

void TablePanel::reveal(const Grid& grid) {
    if (editor_.is_open()) {
        revealed_column_ = cursor_column_;
        const auto place = static_cast<double>(std::ranges::find(*rows_, cursor_row_) - rows_->begin());
        first_row_ = std::min(std::max(first_row_, place + 1 - grid.visible_rows()), place);
    }
    const auto column = place_of(std::exchange(revealed_column_, std::nullopt));
    const std::size_t pinned = pinned_columns(grid);
    if (!column || *column < pinned) return;
    double left = 0;
    double room = grid.body.size().x;
    for (std::size_t index = 0; index < *column; ++index) {
        const double width = columns_[index].hidden ? 0 : columns_[index].width;
        index < pinned ? room -= width : left += width;
    }
    scroll_x_ = std::min(std::max(scroll_x_, left + columns_[*column].width - room), left);
}

void TablePanel::edit_at_cursor(Desk& desk, std::vector<std::uint32_t> rows) {
    const auto place = place_of(cursor_column_);
    if (!place || cursor_row_ == no_row) return;
    const TableColumn& column = columns_[*place].column;
    if (CellEditor::can_edit(column)) {
        editor_.open(desk.now.network, domain_, column, cursor_row_, std::move(rows));
    } else if (column.kind != TableColumn::Kind::Attribute) {
        desk.work().say("A link's ends cannot be edited. Add a new link, and delete this one.", true);
    } else if (is_layout_axis(column.name)) {
        desk.work().say("Move nodes in the plot to change a layout.", true);
    } else {
        dialog_.open("keep_column", domain_, {{"name", column.name}});
    }
    desk.ui.wake_in(0);
}

bool TablePanel::move_cursor(CellEditor::Exit exit) {
    using Exit = CellEditor::Exit;
    std::ptrdiff_t row = std::ranges::find(*rows_, cursor_row_) - rows_->begin();
    auto column = static_cast<std::ptrdiff_t>(place_of(cursor_column_).value_or(0));
    const std::ptrdiff_t step = exit == Exit::Down || exit == Exit::Right ? 1 : -1;
    if (exit == Exit::Down || exit == Exit::Up) {
        row += step;
    } else {
        // This ends, at the latest, in the same column of the next row.
        do {
            column += step;
            if (column < 0 || column == std::ssize(columns_)) row += step;
            column = (column + std::ssize(columns_)) % std::ssize(columns_);
        } while (columns_[column].hidden || !CellEditor::can_edit(columns_[column].column));
    }
    if (row < 0 || row >= std::ssize(*rows_)) return false;
    cursor_row_ = (*rows_)[row];
    cursor_column_ = columns_[column].key();
    anchor_ = static_cast<std::size_t>(row);
    marked_ = Mask(marked_.size());
    marked_.set(cursor_row_);
    return true;
}

void TablePanel::show_cursor(Desk& desk, const Grid& grid) {
    constexpr int key_f2 = key_f1 + 1;
    const bool focused = ImGui::IsWindowFocused();
    if (focused && !editor_.is_open() && (desk.pressed(key_f2) || desk.pressed(key_enter)))
        edit_at_cursor(desk, {cursor_row_});
    const auto place = place_of(cursor_column_);
    const bool editable = place && CellEditor::can_edit(columns_[*place].column);
    if (!editable || (editor_.is_open() && std::ranges::find(*rows_, cursor_row_) == rows_->end())) editor_.close();
    const std::optional<Rect> cell = cursor_rect(grid);
    if (!editor_.is_open()) {
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.PushClipRect(grid.body.low, grid.body.high, true);
        if (cell && focused && editable)
            list.AddRect(cell->low, cell->high, desk.ui.palette.accent.packed(), 0, 0, desk.ui.px(2));
        list.PopClipRect();
        return;
    }
    // A cell out of sight comes into it in the next frame; its field must take the keys at once.
    const Rect meanwhile{grid.body.low, grid.body.low + Vec2(1, grid.row_height)};
    editor_rect_ = cell.value_or(meanwhile);
    if (cell) editor_rect_.high.x = std::max(cell->high.x, std::min(cell->low.x + desk.ui.px(130), grid.body.high.x));
    const CellEditor::Exit exit = editor_.show(desk, editor_rect_);
    if (exit == CellEditor::Exit::None || exit == CellEditor::Exit::Here || !move_cursor(exit)) return;
    edit_at_cursor(desk, {cursor_row_});
    editor_.show(desk, meanwhile);
}

void TablePanel::show_heading_menu(Desk& desk) {
    if (!ImGui::BeginPopup("heading")) return;
    Ui& ui = desk.ui;
    if (const auto place = place_of(menu_column_)) {
        ShownColumn& shown = columns_[*place];
        const bool attribute = shown.column.kind == TableColumn::Kind::Attribute;
        ui.text(shown.column.name, ui.palette.ink, true);
        if (attribute) {
            const Column& column = *shown.column.column;
            ui.text(std::string(type_name(column.type)) + (column.provenance ? ", computed" : ""), ui.palette.muted);
        }
        for (const bool descending : {false, true}) {
            if (!ui.item(descending ? "Sort descending" : "Sort ascending",
                         sort_by_ == menu_column_ && descending_ == descending))
                continue;
            std::tie(sort_by_, descending_, first_row_) = std::tuple(menu_column_, descending, 0);
        }
        if (ui.item("Hide")) shown.hidden = true;
        ImGui::Separator();
        if (attribute) dialog_.show_column_items(desk, domain_, *shown.column.column);
        if (ui.item("Add an empty column…")) dialog_.open("add_column", domain_);
    } else {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

}  // namespace tessera
