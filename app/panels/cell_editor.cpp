#include "app/panels/cell_editor.hpp"

#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include "analysis/graph/text.hpp"
#include "engine/explore/column_edits.hpp"

namespace tessera {

bool CellEditor::can_edit(const TableColumn& column) {
    return column.kind == TableColumn::Kind::Id ||
           (column.kind == TableColumn::Kind::Attribute && !column.column->provenance);
}

void CellEditor::open(const Network& network, Domain domain, const TableColumn& column, std::uint32_t shown,
                      std::vector<std::uint32_t> rows) {
    domain_ = domain;
    column_ = column;
    rows_ = std::move(rows);
    text_ = original_ = column.text(network, shown, true);
    error_.clear();
    wants_focus_ = true;
    ++opened_;
}

int CellEditor::on_key(ImGuiInputTextCallbackData* data) {
    Exit& asked = static_cast<CellEditor*>(data->UserData)->asked_;
    if (data->EventKey == ImGuiKey_Tab) asked = ImGui::GetIO().KeyShift ? Exit::Left : Exit::Right;
    if (data->EventKey == ImGuiKey_UpArrow) asked = Exit::Up;
    if (data->EventKey == ImGuiKey_DownArrow) asked = Exit::Down;
    return 0;
}

bool CellEditor::commit(Desk& desk) {
    if (text_ == original_ && rows_.size() == 1) return true;
    const std::vector<std::string>& ids = desk.now.network.ids();
    const bool of_nodes = domain_ == Domain::Nodes;
    Value::List rows;
    for (const std::uint32_t row : rows_) rows.push_back(of_nodes ? Value(ids[row]) : Value(row + 1.0));
    const bool is_id = column_.kind == TableColumn::Kind::Id;
    const Action action =
        is_id ? Action{"set_id", {{"node", rows[0]}, {"to", text_}}}
              : Action{"edit", {{"name", column_.name}, {of_nodes ? "nodes" : "links", rows}, {"value", text_}}};
    try {
        // The edit itself may end after this frame, too late to keep the field open.
        Exploration scratch = desk.now;
        (is_id ? set_node_id : edit_cells)(scratch, action, {});
    } catch (const InputError& error) {
        error_ = error.what();
        return false;
    }
    desk.dispatch(action);
    return true;
}

CellEditor::Exit CellEditor::show(Desk& desk, const Rect& cell) {
    Ui& ui = desk.ui;
    ImGuiContext& imgui = *ImGui::GetCurrentContext();
    ImGui::PushID(opened_);
    // At once, unlike SetKeyboardFocusHere: a letter typed meanwhile would be taken for a shortcut.
    const bool arriving = std::exchange(wants_focus_, false);
    if (arriving) imgui.NavActivateInputId = ImGui::GetID("##cell");
    imgui.WantTextInputNextFrame = 1;
    ImGui::SetCursorScreenPos(cell.low);
    ImGui::SetNextItemWidth(cell.size().x);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, Vec2(ui.px(8), (cell.size().y - ImGui::GetFontSize()) / 2));
    ImGui::PushStyleColor(ImGuiCol_FrameBg, ui.palette.paper.packed());
    asked_ = Exit::None;
    if (ImGui::InputText("##cell", &text_,
                         ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll |
                             ImGuiInputTextFlags_CallbackCompletion | ImGuiInputTextFlags_CallbackHistory,
                         on_key, this))
        asked_ = ImGui::GetIO().KeyShift ? Exit::Up : Exit::Down;
    if (arriving) asked_ = Exit::None;  // That key was for the cell before.
    if (ImGui::IsItemEdited() && asked_ == Exit::None) error_.clear();
    const bool active = ImGui::IsItemActive();
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    ImGui::PopID();
    ui.mark("cell editor");
    const Color outline = error_.empty() ? ui.palette.accent : ui.palette.warning;
    ImGui::GetWindowDrawList()->AddRect(cell.low, cell.high, outline.packed(), 0, 0, ui.px(2));

    if (ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false)) {
        close();
        return Exit::Here;
    }
    if (asked_ == Exit::None && !active) {
        if (!commit(desk)) desk.work().say("The cell stays as it was: " + error_, true);
        close();
        return Exit::Here;
    }
    if (asked_ != Exit::None && commit(desk)) {
        const Exit exit = rows_.size() == 1 ? asked_ : Exit::Here;
        ImGui::ClearActiveID();
        close();
        return exit;
    }
    wants_focus_ = !active;
    if (wants_focus_) ui.wake_in(0);
    if (error_.empty() && rows_.size() == 1) return Exit::None;
    const float left = std::min(cell.low.x, desk.screen.size.x - ui.px(370));
    ImGui::SetNextWindowPos({left, cell.low.y - ui.px(3)}, ImGuiCond_Always, {0, 1});
    ImGui::BeginTooltip();
    error_.empty() ? ui.wrapped("Enter sets " + counted(rows_.size(), "row") + ".")
                   : ui.wrapped(error_ + ". Escape leaves the cell as it was.", ui.palette.warning);
    if (!error_.empty()) ui.mark("cell error");
    ImGui::EndTooltip();
    return Exit::None;
}

}  // namespace tessera
