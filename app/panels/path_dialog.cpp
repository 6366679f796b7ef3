#include "app/panels/path_dialog.hpp"

#include <imgui_stdlib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/table_rows.hpp"

namespace tessera {

void PathDialog::show_item(Desk& desk) {
    if (desk.ui.item("Shortest paths between two nodes…")) {
        ends_ = {};
        open_ = true;
    }
    desk.ui.tip("How two people are connected. Right-clicking the two nodes does the same.");
}

void PathDialog::show_end(Desk& desk, const char* label, End& end) {
    Ui& ui = desk.ui;
    const Network& network = desk.now.network;
    ImGui::SetNextItemWidth(ui.px(300));
    if (ImGui::InputTextWithHint(label, "part of a name", &end.typed))
        end.matches = nodes_called(network, trimmed(end.typed));
    ui.mark(std::string("path:") + label);
    std::erase_if(end.matches, [&](NodeIndex node) { return node >= network.node_count(); });
    if (end.matches.empty()) return ui.text(end.typed.empty() ? " " : "No node has such a name.", ui.palette.warning);
    const std::string others = end.matches.size() > 1 ? ", the first of " + std::to_string(end.matches.size()) : "";
    ui.text(Namer(network).node(end.matches[0]) + others, ui.palette.accent);
}

void PathDialog::show(Desk& desk) {
    Ui& ui = desk.ui;
    if (!ui.begin_dialog("Shortest paths", {400, 0}, open_)) return;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    show_end(desk, "from", ends_[0]);
    show_end(desk, "to", ends_[1]);
    if (desk.now.network.direction() != Direction::Undirected)
        ImGui::Checkbox("Follow the links' direction", &directed_);
    ImGui::Dummy(ui.px(0, 6));
    if (ui.button("Find", true, !ends_[0].matches.empty() && !ends_[1].matches.empty())) {
        const auto id = [&](const End& end) { return desk.now.network.ids()[end.matches[0]]; };
        desk.select(
            {"paths", {{"from", id(ends_[0])}, {"to", id(ends_[1])}, {"direction", directed_ ? "out" : "both"}}});
        open_ = false;
    }
    ImGui::SameLine();
    open_ &= !ui.button("Cancel");
    if (!open_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace tessera
