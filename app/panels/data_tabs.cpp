#include "app/panels/data_tabs.hpp"

#include "app/panels/style_panel.hpp"

namespace tessera {

void DataTabs::show_items(Desk& desk) {
    const auto item = [&](Tab which, const char* words, const char* explanation) {
        if (desk.ui.item(words)) std::tie(tab_, collapsed_) = std::pair(which, false);
        desk.ui.tip(explanation);
    };
    item(Tab::Network, "Statistics of the network",
         "Density, distances, reciprocity, modularity and the degree distribution.");
    item(Tab::Explain, "Explain the selection", "What tells the active layer's nodes from the rest.");
    item(Tab::Chance, "Compare with chance", "Whether a result is significant, against random networks.");
}

void DataTabs::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    const Rect body{{rect.low.x, rect.low.y + ui.px(nominal_bar_height)}, rect.high};
    const bool was_collapsed = collapsed_;
    TablePanel* table = tab_ == Tab::Nodes ? &nodes_ : tab_ == Tab::Links ? &links_ : nullptr;
    if (!was_collapsed && table) table->show(desk, body);
    if (!was_collapsed && tab_ == Tab::Network) network_.show(desk, body);
    if (!was_collapsed && tab_ == Tab::Explain) explain_.show(desk, body);
    if (!was_collapsed && tab_ == Tab::Chance) chance_.show(desk, body);
    if (!was_collapsed && tab_ == Tab::Quality) quality_.show(desk, body);
    if (!was_collapsed && tab_ == Tab::Mappings) show_style_panel(desk, body);
    if (was_collapsed || tab_ != Tab::Explain) desk.views.explanation = nullptr;

    ui.begin_panel("tabs", {rect.low, {rect.high.x, body.low.y}}, ui.px(8, 1));
    const auto tab = [&](Tab which, const char* name, const char* explanation) {
        if (ui.tool(std::string("tab:") + name, Icon::None, name, tab_ == which && !collapsed_, explanation)) {
            tab_ = which;
            collapsed_ = false;
        }
        ImGui::SameLine(0, ui.px(2));
    };
    tab(Tab::Nodes, "Nodes", "Every node with its attributes. Right-click rows to put them in a layer.");
    tab(Tab::Links, "Links", "Every link with its attributes. Right-click rows to put them in a layer.");
    tab(Tab::Network, "Network", "Statistics of the whole network, and its degree distribution.");
    tab(Tab::Explain, "Explain", "What tells the active layer's nodes from the rest.");
    tab(Tab::Chance, "Chance", "Is it more than chance? Compare with random networks.");
    tab(Tab::Quality, "Quality", "Crossings, stress and other figures of the drawing in the main plot.");
    tab(Tab::Mappings, "Style", "Show attributes as sizes, colours, shapes and labels.");
    if (!was_collapsed && table) table->show_controls(desk);
    ImGui::SameLine(rect.size().x - ui.px(34));
    if (ui.tool("tab:fold", collapsed_ ? Icon::Up : Icon::Down, "", false, "Fold or unfold the tables (D).") ||
        desk.pressed('D'))
        collapsed_ = !collapsed_;
    ImGui::End();
}

}  // namespace tessera
