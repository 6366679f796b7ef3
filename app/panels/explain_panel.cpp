#include "app/panels/explain_panel.hpp"

#include <fmt/core.h>

#include "analysis/graph/text.hpp"
#include "engine/explore/layer_origin.hpp"

namespace tessera {
namespace {

void show_distinction(Desk& desk, const Distinction& one, Color color) {
    Ui& ui = desk.ui;
    const Vec2 at = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    ImGui::PushID(one.attribute.c_str());
    if (ImGui::Selectable("##row"))
        desk.go_to({one.attribute, desk.now.plot.y == one.attribute ? desk.now.plot.x : desk.now.plot.y});
    ImGui::PopID();
    ui.mark("explain:" + one.attribute);
    ui.tip(
        one.words +
        fmt::format(
            "\nSeparation {:.2f}: in the values where they differ most, the share of members exceeds the share of the "
            "others by this much. 0 is alike, 1 is wholly apart.\nClick to plot it.",
            one.separation));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float unit = width < ui.px(580) ? 0.7F : 1;
    ui.put(list, at, one.attribute, ui.palette.ink, ui.px(150 * unit), true);
    const Vec2 bar = at + ui.px(158 * unit, 4);
    list.AddRectFilled(bar, bar + ui.px(70 * unit, 8), ui.palette.grid.packed(), ui.px(2));
    list.AddRectFilled(bar, bar + ui.px(70 * unit * static_cast<float>(one.separation), 8), color.packed(), ui.px(2));
    ui.put(list, at + ui.px(240 * unit, 0), one.words, ui.palette.ink, width - ui.px(240 * unit));
}

}  // namespace

void ExplainPanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ui.begin_panel("explain", rect, ui.px(14, 8));
    const Layer* layer = desk.now.active();
    if (!layer || layer->members->nodes.count() == 0) {
        desk.views.explanation = nullptr;
        ui.wrapped("Select some nodes, and this tab says which attributes tell them from the rest.", ui.palette.muted);
        return ImGui::End();
    }
    if ((result_->members != layer->members || result_->network != desk.now.network) &&
        !desk.work().jobs().has("Explaining")) {
        *result_ = {layer->members, desk.now.network, result_->explanation};
        const auto work = [result = result_, asked = *result_,
                           origin = layer_origin(desk.now, *layer)](Progress&) -> Jobs::Finish {
            auto found = std::make_shared<const Explanation>(
                with_selectors_last(explain_selection(asked.network, asked.members->nodes), origin));
            return [result, found] { result->explanation = found; };
        };
        desk.work().jobs().start("Explaining", work, true);
    }
    desk.views.explanation = result_->explanation;
    if (!result_->explanation) return ImGui::End();

    const Explanation& found = *result_->explanation;
    ImGui::BeginChild("summary", {std::min(ui.px(290), rect.size().x * 0.34F), 0});
    ui.text(layer->name + ": " + counted(found.nodes, "node"), layer->color, true);
    ui.wrapped(found.link_words());
    ui.tip(
        "A pair of nodes counts once, however many links join it and whichever way they point. The Chance tab counts "
        "such pairs too. The Network tab's density counts every link.");
    if (!found.best_plots.empty()) ui.text("It stands apart best in", ui.palette.muted);
    for (const PlotKey& plot : found.best_plots) {
        if (ui.item(plot.x + " × " + plot.y)) desk.go_to(plot);
    }
    ImGui::EndChild();
    ImGui::SameLine(0, ui.px(18));
    ImGui::BeginChild("distinctions");
    ui.text(found.distinctions.empty() ? "There is nothing to tell it from."
                                       : "Members against the rest. A description, not a significance test.",
            ui.palette.muted);
    for (const Distinction& one : found.distinctions) show_distinction(desk, one, layer->color);
    ImGui::EndChild();
    ImGui::End();
}

}  // namespace tessera
