#include "app/panels/table_panel.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "app/panels/structure_menu.hpp"

namespace tessera {
namespace {

std::uint32_t row_under_pointer_in_plot(const Hover& hover, Domain domain) {
    return hover.from_table ? no_row : (domain == Domain::Nodes ? hover.node : hover.link).value_or(no_row);
}

std::string heading_of(const TableColumn& column) {
    return column.name + (column.kind == TableColumn::Kind::Attribute && column.column->stale() ? " (stale)" : "");
}

std::string heading_tip(const Column& column) {
    const std::string stale = column.stale() ? "Stale: the data has changed since this was computed.\n" : "";
    return stale + column.description + (column.description.empty() ? "" : "\n") +
           "Click to sort; right-click for more.";
}

}  // namespace

void TablePanel::follow_structure(const Network& network) {
    const auto old = std::exchange(structure_, network.structure);
    if (old == structure_) return;
    // One new id leaves every row what it was.
    if (old && old->links == structure_->links && old->ids.size() == structure_->ids.size()) {
        std::size_t changed = 0;
        for (std::size_t node = 0; node < old->ids.size(); ++node) changed += old->ids[node] != structure_->ids[node];
        if (changed <= 1) return;
    }
    // A sort that is under way fills the old list, which nobody reads.
    rows_ = std::make_shared<std::vector<std::uint32_t>>(table_rows({network, domain_}));
    request_.reset();
    marked_ = Mask(network.count(domain_));
    colors_.clear();
    anchor_ = 0;
    cursor_row_ = no_row;
    editor_.close();
}

void TablePanel::refresh_columns(Desk& desk) {
    const Network& network = desk.now.network;
    const std::vector<TableColumn> present = table_columns(network, domain_);
    const auto same = [](const TableColumn& a, const TableColumn& b) { return a.kind == b.kind && a.name == b.name; };
    std::erase_if(columns_, [&](const ShownColumn& shown) {
        return std::ranges::none_of(present, [&](const TableColumn& one) { return same(one, shown.column); });
    });
    const bool first_time = columns_.empty();
    std::ptrdiff_t next = 0;  // A new column follows the one before it, so a renamed one keeps its place.
    for (const TableColumn& column : present) {
        const auto held =
            std::ranges::find_if(columns_, [&](const ShownColumn& shown) { return same(shown.column, column); });
        if (held != columns_.end()) {
            if (heading_of(column) != heading_of(held->column))
                held->width = std::max(held->width, desk.ui.width(heading_of(column), true) + desk.ui.px(20));
            held->column = column;
            next = held - columns_.begin() + 1;
            continue;
        }
        float width = desk.ui.width(heading_of(column), true) + desk.ui.px(12);
        for (std::size_t row = 0; row < network.count(domain_);
             row += network.count(domain_) / (column.numeric() ? 40 : 400) + 1) {
            width = std::max(width, desk.ui.width(column.text(network, static_cast<std::uint32_t>(row))));
        }
        const bool own = column.kind == TableColumn::Kind::Attribute && !column.column->provenance;
        const bool to_be_filled = own && column.column->missing_count() == column.column->size();
        width = std::clamp(width + desk.ui.px(20), desk.ui.px(to_be_filled ? 130 : 56), desk.ui.px(240));
        columns_.insert(columns_.begin() + next++, {column, width, is_layout_axis(column.name)});
        const bool asked_for =
            own || (column.column && column.column->provenance && !column.column->provenance->recipe.empty());
        if (asked_for && !first_time) revealed_column_ = {column.kind, column.name};
    }
}

void TablePanel::refresh_rows(Desk& desk) {
    const Exploration& now = desk.now;
    RowRequest request{now.network, domain_, search_, std::nullopt, std::nullopt, descending_};
    for (const ShownColumn& shown : columns_) {
        if (sort_by_ == shown.key()) request.sort_by = shown.column;
    }
    restriction_ = "";
    if (now.display.lens && desk.hover.under_lens) {
        Mask nodes(now.network.node_count());
        for (const NodeIndex node : *desk.hover.under_lens) nodes.set(node);
        request.only = domain_ == Domain::Nodes ? nodes : links_touching(now.network, nodes);
        restriction_ = " under the lens";
    } else if (now.display.auto_zoom && now.selected_nodes().count() > 0) {
        request.only = Mask(now.network.count(domain_));
        for (const Layer& layer : now.layers) {
            if (layer.visible) *request.only |= domain_ == Domain::Nodes ? layer.members->nodes : layer.members->links;
        }
        restriction_ = " in the selection";
    }
    if (colors_.size() != marked_.size() || colored_for_ != now.layers) {
        colored_for_ = now.layers;
        colors_ = layer_colors(now.layers, domain_, marked_.size());
    }

    if (request_ == request || desk.work().jobs().has("Sorting")) return;
    request_ = request;
    if (marked_.size() < 20000 || (!request.sort_by && request.search.empty())) {
        *rows_ = table_rows(request);
        return;
    }
    const auto work = [request, rows = rows_](Progress&) -> Jobs::Finish {
        return [rows, found = table_rows(request)]() mutable { *rows = std::move(found); };
    };
    desk.work().jobs().start("Sorting", work, true);
}

void TablePanel::show_controls(Desk& desk) {
    Ui& ui = desk.ui;
    const std::string count = counted(rows_->size(), "row") + restriction_;
    const float room = ImGui::GetWindowWidth() - ImGui::GetCursorPosX() - ui.px(170);
    if (room < ui.px(40)) return;
    const float field = std::min(room - ui.px(8), ui.px(180));
    const bool counting = room > field + ui.width(count) + ui.px(16);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room - field - (counting ? ui.width(count) + ui.px(10) : 0));
    if (counting) {
        ImGui::AlignTextToFramePadding();
        ui.text(count, ui.palette.muted);
        ImGui::SameLine(0, ui.px(10));
    }
    ImGui::SetNextItemWidth(field);
    if (ImGui::InputTextWithHint(domain_ == Domain::Nodes ? "##nodes" : "##links", "Filter rows", &search_))
        first_row_ = 0;
    ui.mark("table:filter");
    ImGui::SameLine(0, ui.px(4));
    if (ui.tool("table:add", Icon::Plus, "", false, domain_ == Domain::Nodes ? "Add nodes" : "Add links"))
        desk.rows_wanted = domain_;
    ImGui::SameLine(0, 0);
    if (ui.tool("table:columns", Icon::None, "Columns…", false, "Show and hide columns. Drag a heading to move it."))
        ImGui::OpenPopup("columns");
    ImGui::SetNextWindowSizeConstraints({0, 0}, {1e4F, ImGui::GetIO().DisplaySize.y * 0.7F});
    if (!ImGui::BeginPopup("columns")) return;
    for (ShownColumn& shown : columns_) {
        if (ui.item(shown.column.name, !shown.hidden, false)) shown.hidden = !shown.hidden;
    }
    ImGui::EndPopup();
}

void TablePanel::show_header(Desk& desk, const Grid& grid) {
    Ui& ui = desk.ui;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddLine({grid.header.low.x, grid.header.high.y - 1}, grid.header.high - Vec2(0, 1), ui.palette.rule.packed());
    std::optional<std::pair<std::size_t, std::size_t>> move;
    bool menu_asked = false;
    for (const auto& [index, left] : grid.columns) {
        ShownColumn& shown = columns_[index];
        const ColumnKey key = shown.key();
        ImGui::PushID(static_cast<int>(index));
        ImGui::SetCursorScreenPos({left, grid.header.low.y});
        if (ImGui::InvisibleButton("heading", {shown.width - ui.px(6), grid.header.size().y})) {
            // The first click puts the largest numbers on top, the second turns it around, the third ends the sort.
            const bool first = sort_by_ != key;
            sort_by_ = first || descending_ == shown.column.numeric() ? std::optional(key) : std::nullopt;
            descending_ = first == shown.column.numeric();
            first_row_ = 0;
        }
        ui.mark("heading:" + shown.column.name);
        if (shown.column.kind == TableColumn::Kind::Attribute) ui.tip(heading_tip(*shown.column.column));
        if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
            menu_column_ = key;
            menu_asked = true;
        }
        if (const auto moved = Ui::reorder("column", index)) move = {*moved, index};
        const std::string title = heading_of(shown.column) + (sort_by_ != key ? "" : descending_ ? " ↓" : " ↑");
        const float room = shown.width - ui.px(16);
        const float indent = shown.column.numeric() ? std::max(room - ui.width(title, true), 0.F) : 0;
        ui.put(list, Vec2(left + indent, grid.header.low.y) + ui.px(8, 4), title,
               sort_by_ == key ? ui.palette.accent : ui.palette.muted, room, true);
        ImGui::SameLine(0, 0);
        ImGui::InvisibleButton("edge", {ui.px(6), grid.header.size().y});
        if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
        if (ImGui::IsItemActive()) shown.width = std::clamp(Ui::pointer().x - left + ui.px(3), ui.px(40), ui.px(900));
        ImGui::PopID();
    }
    if (menu_asked) ImGui::OpenPopup("heading");
    if (!move || move->first >= columns_.size()) return;
    const ShownColumn moved = columns_[move->first];
    columns_.erase(columns_.begin() + std::ptrdiff_t(move->first));
    columns_.insert(columns_.begin() + std::ptrdiff_t(move->second), moved);
}

void TablePanel::handle_rows(Desk& desk, const Grid& grid) {
    const ImGuiIO& io = ImGui::GetIO();
    const std::vector<std::uint32_t>& rows = *rows_;
    desk.ui.landmarks["table:first row"] = {grid.body.low, {grid.body.high.x, grid.body.low.y + grid.row_height}};
    hovered_row_.reset();
    if (editor_.is_open() && editor_rect_.contains(Ui::pointer())) return;
    ImGui::SetCursorScreenPos(grid.body.low);
    ImGui::InvisibleButton("rows", glm::max(grid.body.size(), 1.F),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
    const auto mark_range = [&](std::size_t a, std::size_t b) {
        for (std::size_t i = std::min(a, b); i <= std::max(a, b) && i < rows.size(); ++i) marked_.set(rows[i]);
    };
    if (ImGui::IsWindowFocused() && desk.pressed('A', true)) mark_range(0, rows.size());
    if (desk.pressed('C', true)) copy_marked(desk);

    const auto place = static_cast<std::size_t>(std::floor(first_row_) +
                                                std::max(Ui::pointer().y - grid.body.low.y, 0.F) / grid.row_height);
    if (!ImGui::IsItemHovered() || place >= rows.size()) return;
    const std::uint32_t row = rows[place];
    hovered_row_ = row;
    (domain_ == Domain::Nodes ? desk.next_hover.node : desk.next_hover.link) = row;
    desk.next_hover.from_table = true;

    const bool left = ImGui::IsMouseClicked(ImGuiMouseButton_Left);
    if (left && io.KeyCtrl) {
        marked_.set(row, !marked_[row]);
        anchor_ = place;
    } else if (left || (ImGui::IsMouseClicked(ImGuiMouseButton_Right) && !marked_[row]) ||
               (ImGui::IsItemActive() && ImGui::IsMouseDragging(0))) {
        if (!io.KeyShift && !ImGui::IsMouseDragging(0)) anchor_ = place;
        if (!io.KeyCtrl) marked_ = Mask(marked_.size());
        mark_range(anchor_, place);
    }
    if (left || ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
        cursor_row_ = row;
        for (const auto& [index, edge] : grid.columns) {
            if (Ui::pointer().x >= edge) cursor_column_ = columns_[index].key();
        }
    }
    if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) && !io.KeyCtrl && !io.KeyShift && !editor_.is_open())
        edit_at_cursor(desk, {row});
    if (ImGui::IsMouseReleased(ImGuiMouseButton_Right)) ImGui::OpenPopup("rows");
}

void TablePanel::draw_rows(Desk& desk, const Grid& grid) {
    Ui& ui = desk.ui;
    const std::vector<std::uint32_t>& rows = *rows_;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(grid.body.low, grid.body.high, true);
    const std::uint32_t in_plot = row_under_pointer_in_plot(desk.hover, domain_);
    float top = grid.body.low.y;
    for (auto place = static_cast<std::size_t>(first_row_); place < rows.size() && top < grid.body.high.y;
         ++place, top += grid.row_height) {
        const std::uint32_t row = rows[place];
        const Rect line{{grid.body.low.x, top}, {grid.body.high.x, top + grid.row_height}};
        if (colors_[row].a != 0) {
            list.AddRectFilled(line.low, line.high, colors_[row].faded(0.13F).packed());
            list.AddRectFilled(line.low, {line.low.x + ui.px(3), line.high.y}, colors_[row].packed());
        }
        if (marked_[row]) list.AddRectFilled(line.low, line.high, ui.palette.accent.faded(0.2F).packed());
        if (row == hovered_row_ || row == in_plot) list.AddRect(line.low, line.high, ui.palette.accent.packed());
        for (const auto& [index, left] : grid.columns) {
            const ShownColumn& shown = columns_[index];
            const std::string text = shown.column.text(desk.now.network, row);
            const float room = shown.width - ui.px(16);
            const float indent = shown.column.numeric() ? std::max(room - ui.width(text), 0.F) : 0;
            ui.put(list, Vec2(left + indent, top) + ui.px(8, 3), text, ui.palette.ink, room);
        }
    }
    list.PopClipRect();
}

void TablePanel::copy_marked(Desk& desk) const {
    std::vector<TableColumn> columns;
    for (const ShownColumn& shown : columns_) {
        if (!shown.hidden) columns.push_back(shown.column);
    }
    std::vector<std::uint32_t> rows;
    std::ranges::copy_if(*rows_, std::back_inserter(rows), [&](std::uint32_t row) { return marked_[row]; });
    if (rows.empty()) return;
    ImGui::SetClipboardText(rows_as_text(desk.now.network, columns, rows).c_str());
    desk.work().say("Copied " + counted(rows.size(), "row"));
}

void TablePanel::show_row_menu(Desk& desk) {
    if (!ImGui::BeginPopup("rows")) return;
    const auto put_in = [&](const std::string& layer, const char* mode) {
        Value::List items;
        for (const std::uint32_t row : marked_.members()) {
            items.push_back(domain_ == Domain::Nodes ? Value(desk.now.network.ids()[row]) : Value(row + 1.0));
        }
        desk.dispatch({"pick",
                       {{"query", layer},
                        {"mode", mode},
                        {"by", "the table"},
                        {domain_ == Domain::Nodes ? "nodes" : "links", std::move(items)}}});
        marked_ = Mask(marked_.size());
    };
    desk.ui.text(counted(marked_.count(), "row"), desk.ui.palette.ink, true);
    if (desk.ui.item("Put in a new layer")) put_in(desk.now.free_layer_name(), "add");
    for (const Layer& layer : desk.now.layers) {
        if (desk.ui.item("Add to " + layer.name)) put_in(layer.name, "add");
    }
    if (desk.now.active() && desk.ui.item("Take out of " + desk.now.active_name()))
        put_in(desk.now.active_name(), "subtract");
    ImGui::Separator();
    if (desk.ui.item("Copy")) copy_marked(desk);
    if (const auto place = place_of(cursor_column_); place && CellEditor::can_edit(columns_[*place].column)) {
        const TableColumn& column = columns_[*place].column;
        const bool several = marked_.count() > 1 && column.kind == TableColumn::Kind::Attribute;
        if (desk.ui.item(several ? "Set " + column.name + " in these rows" : "Edit this cell (F2)"))
            edit_at_cursor(desk, several ? marked_.members() : std::vector{cursor_row_});
    }
    ImGui::Separator();
    if (marked_.count() > 0) structure_items(desk, domain_, marked_.members());
    ImGui::EndPopup();
}

void TablePanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    follow_structure(desk.now.network);
    refresh_columns(desk);
    refresh_rows(desk);
    ui.begin_panel(domain_ == Domain::Nodes ? "node table" : "link table", rect);
    const float bar = ui.px(11);
    Grid grid{{rect.low, {rect.high.x, rect.low.y + ui.px(25)}}, {rect.low + ui.px(0, 25), rect.high - bar}, ui.px(22)};

    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsWindowHovered()) {
        first_row_ -= io.KeyShift ? 0 : 3 * io.MouseWheel;
        scroll_x_ -= (io.KeyShift ? io.MouseWheel : io.MouseWheelH) * ui.px(60);
    }
    // The row of what the pointer rests on in the plot comes into sight, for as long as it rests there.
    const std::uint32_t in_plot = row_under_pointer_in_plot(desk.hover, domain_);
    if (const auto found = in_plot != no_row ? std::ranges::find(*rows_, in_plot) : rows_->end();
        found != rows_->end()) {
        const auto place = static_cast<double>(found - rows_->begin());
        if (!resting_row_) resting_row_ = first_row_;
        if (place < first_row_ || place >= first_row_ + grid.visible_rows())
            first_row_ = place - std::floor(grid.visible_rows() / 2);
    } else if (resting_row_) {
        first_row_ = *std::exchange(resting_row_, std::nullopt);
    }
    reveal(grid);
    float total = 0;
    for (const ShownColumn& shown : columns_) total += shown.hidden ? 0 : shown.width;
    ui.scrollbar("down", {{grid.body.high.x, grid.body.low.y}, {rect.high.x, grid.body.high.y}}, first_row_,
                 grid.visible_rows(), double(rows_->size()));
    ui.scrollbar("across", {{rect.low.x, grid.body.high.y}, {grid.body.high.x, rect.high.y}}, scroll_x_,
                 grid.body.size().x, total);

    // The first columns say whose row it is, and stay; the others scroll by whole columns.
    const std::size_t pinned = pinned_columns(grid);
    float left = rect.low.x + ui.px(4);
    float passed = 0;
    for (std::size_t index = 0; index < columns_.size() && left < rect.high.x; ++index) {
        if (columns_[index].hidden) continue;
        const bool scrolled_away = index >= pinned && passed + 1 < scroll_x_ && index + 1 < columns_.size();
        (scrolled_away ? passed : left) += columns_[index].width;
        if (!scrolled_away) grid.columns.emplace_back(index, left - columns_[index].width);
    }
    handle_rows(desk, grid);
    draw_rows(desk, grid);
    show_header(desk, grid);
    show_cursor(desk, grid);
    show_row_menu(desk);
    show_heading_menu(desk);
    ImGui::End();
    dialog_.show(desk);
}

}  // namespace tessera
