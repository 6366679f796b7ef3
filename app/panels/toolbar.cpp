#include "app/panels/toolbar.hpp"

#include <algorithm>

#include "app/panels/plot_menus.hpp"

namespace tessera {

void Toolbar::show_switch(Desk& desk, std::string_view name, Icon icon, const std::string& label,
                          const std::string& explanation) {
    const auto entry = std::ranges::find(display_switches, name, [](const auto& one) { return one.first; });
    const bool on = desk.now.display.*entry->second;
    const Action flip{"show", {{std::string(name), !on}}};
    if (desk.ui.tool("switch:" + std::string(name), icon, label, on, explanation)) {
        desk.dispatch(flip);
        just_clicked_ = name;
    }
    if (ImGui::IsItemHovered() && just_clicked_ != name) desk.next_hover.preview = flip;
    if (!ImGui::IsItemHovered() && just_clicked_ == name) just_clicked_ = {};
    ImGui::SameLine();
}

void Toolbar::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ui.begin_panel("toolbar", rect, ui.px(8, 6));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ui.px(2, 0));
    const auto divide = [&] {
        const Vec2 at = Vec2(ImGui::GetCursorScreenPos()) + ui.px(5, 4);
        ImGui::GetWindowDrawList()->AddLine(at, at + ui.px(0, 18), ui.palette.rule.packed());
        ImGui::Dummy(ui.px(11, 1));
        ImGui::SameLine();
    };
    // Labels give way as the window narrows.
    const auto label = [&](const char* words, float from_width) {
        return rect.size().x >= ui.px(from_width) ? words : "";
    };

    const auto tool = [&](Tool which, const char* name, Icon icon, const char* explanation) {
        if (ui.tool(std::string("tool:") + name, icon, label(name, 1490), desk.tool == which, explanation))
            desk.tool = which;
        ImGui::SameLine();
    };
    tool(Tool::Lasso, "Lasso", Icon::Lasso, "Lasso (Q): drag around nodes, or click one.");
    tool(Tool::Box, "Box", Icon::Box, "Box (W): drag a rectangle over nodes.");
    tool(Tool::Pan, "Pan", Icon::Pan,
         "Pan (E): drag the plot. The middle button, or Space with the left, always pans; the wheel zooms.");
    tool(Tool::Move, "Move", Icon::Move,
         "Move (R): in a layout, drag a node, or the selection by one of its nodes. A moved node is pinned.");
    tool(Tool::Draw, "Draw", Icon::Pencil,
         "Draw (A): click to add a node, drag from a node to link it, and press Delete over either.");
    divide();
    const auto mode = [&](PickMode which, const char* name, Icon icon, const char* explanation) {
        if (ui.tool(std::string("mode:") + name, icon, label(name, 823), desk.held_mode() == which, explanation))
            desk.mode = which;
        ImGui::SameLine();
    };
    mode(PickMode::Replace, "Replace", Icon::Replace, "Replace: each gesture starts the layer afresh.");
    mode(PickMode::Add, "Add", Icon::Add, "Add to the layer (or hold Shift).");
    mode(PickMode::Intersect, "Intersect", Icon::Intersect, "Intersect: keep only what is in both (or hold Ctrl).");
    mode(PickMode::Subtract, "Subtract", Icon::Subtract, "Subtract from the layer (or hold Alt, or Ctrl+Shift).");
    divide();
    show_switch(desk, "labels", Icon::Labels, label("Labels", 936), "Labels (T): name as many nodes as fit.");
    show_switch(desk, "lens", Icon::Lens, label("Lens", 936),
                "Lens (L): name what is under the pointer, and show only its links. The wheel resizes it.");
    show_switch(desk, "auto_zoom", Icon::AutoZoom, label("Auto-zoom", 1158),
                "Auto-zoom (Z): keep the selection filling the plot and the table.");
    divide();
    show_switch(desk, "links_inside", Icon::Inside, label("Inside", 1298), "Show only the links inside the selection.");
    show_switch(desk, "links_into", Icon::Into, label("Into", 1298), "Show only the links into the selection.");
    show_switch(desk, "links_out", Icon::Out, label("Out", 1298), "Show only the links out of the selection.");
    if (ui.tool("tool:Curves", Icon::Curve, "", false, "Curves and arrowheads.")) ImGui::OpenPopup("curves");
    ImGui::SameLine();
    divide();
    show_switch(desk, "compare", Icon::Compare, label("Compare", 1003),
                "Compare: how well the two axes agree in rank, and where they differ most.");
    const bool bookmarked = desk.now.bookmarks.contains(desk.now.plot);
    if (ui.tool("tool:Bookmark", Icon::Bookmark, "", bookmarked,
                "Bookmark this plot (B). Bookmarks are in the View menu.")) {
        desk.dispatch({"bookmark", {{"on", !bookmarked}}});
    }
    ImGui::SameLine();
    if (ui.tool("tool:Layout", Icon::Home, label("Layout", 1058), false, "Back to the network's layout (Home)."))
        desk.go_to({});
    ImGui::PopStyleVar();
    if (ImGui::BeginPopup("curves")) {
        curve_items(desk);
        ImGui::EndPopup();
    }
    ImGui::End();
}

}  // namespace tessera
