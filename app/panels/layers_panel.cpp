#include "app/panels/layers_panel.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/reshape.hpp"

namespace tessera {
namespace {

void edit(Desk& desk, const Layer& layer, const char* field, Value value) {
    desk.dispatch({"layer", {{"query", layer.name}, {field, std::move(value)}}});
}

/// A count and its share, over a bar of that share.
void show_share(Ui& ui, const Mask& members, const char* noun, Color color, float width) {
    const float share =
        static_cast<float>(members.count()) / static_cast<float>(std::max<std::size_t>(members.size(), 1));
    ImGui::Dummy({width, ImGui::GetFrameHeight()});
    const Rect rect = Ui::last_item();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Vec2 bar(rect.low.x, rect.high.y - ui.px(5));
    list.AddRectFilled(bar, bar + Vec2(width, ui.px(3)), ui.palette.rule.faded(0.6F).packed());
    list.AddRectFilled(bar, bar + Vec2(std::ceil(width * share), ui.px(3)), color.packed());
    const std::string percent = share > 0 && share < 0.01F ? "<1%" : fmt::format("{:.0f}%", 100 * share);
    const std::string count = counted(members.count(), noun);
    const float room = std::min(ui.width(count), width - ui.width(percent) - ui.px(6));
    ui.put(list, rect.low + ui.px(0, 3), count, ui.palette.ink, room);
    ui.put(list, rect.low + Vec2(room, 0) + ui.px(6, 3), percent, ui.palette.muted);
}

void combine_items(Desk& desk, const Layer& layer) {
    constexpr std::pair<const char*, const char*> ways[] = {
        {"Union with", "union"}, {"Intersection with", "intersection"}, {"Without", "difference"}};
    const auto into_new_layer = [&](const char* how, Value::List sources) {
        desk.dispatch({"combine", {{"query", desk.now.free_layer_name()}, {"how", how}, {"of", std::move(sources)}}});
    };
    for (const auto& [label, how] : ways) {
        if (!desk.ui.begin_menu(label, desk.now.layers.size() > 1)) continue;
        for (const Layer& other : desk.now.layers) {
            if (other.id != layer.id && desk.ui.item(other.name)) into_new_layer(how, {layer.name, other.name});
        }
        desk.ui.end_menu();
    }
    if (desk.ui.item("Inverse")) into_new_layer("inverse", {layer.name});
}

}  // namespace

void LayersPanel::show_grow_items(Desk& desk, const Layer& layer) {
    const auto grow = [&](const std::string& label, double steps, const char* direction) {
        if (!desk.ui.item(label)) return;
        desk.dispatch(
            {"grow",
             {{"query", layer.name}, {"steps", steps}, {"direction", direction}, {"confirmed_only", confirmed_only_}}});
    };
    for (const std::size_t steps : {1, 2, 3}) grow("By " + counted(steps, "step"), double(steps), "both");
    grow("As far as links lead", 1e6, "both");
    if (desk.now.network.direction() != Direction::Undirected) {
        grow("By 1 step, along outgoing links", 1, "out");
        grow("By 1 step, against incoming links", 1, "in");
    }
    ImGui::Separator();
    if (desk.ui.item("Over confirmed links only", confirmed_only_, false)) confirmed_only_ = !confirmed_only_;
}

void LayersPanel::show_menu(Desk& desk, const Layer& layer, std::size_t index) {
    Ui& ui = desk.ui;
    if (ui.item("Rename")) std::tie(renaming_, new_name_, focus_name_) = std::tuple(layer.id, layer.name, true);
    if (index > 0 && ui.item("Move up")) edit(desk, layer, "position", double(index));
    if (index + 1 < desk.now.layers.size() && ui.item("Move down")) edit(desk, layer, "position", double(index + 2));
    ImGui::Separator();
    if (desk.ui.begin_menu("Grow")) {
        show_grow_items(desk, layer);
        desk.ui.end_menu();
    }
    if (desk.ui.begin_menu("Combine into a new layer")) {
        combine_items(desk, layer);
        desk.ui.end_menu();
    }
    ImGui::Separator();
    if (const std::vector<NodeIndex> ends = layer.members->nodes.members();
        ends.size() == 2 && ui.item("Shortest paths between its two nodes")) {
        const std::vector<std::string>& ids = desk.now.network.ids();
        desk.dispatch({"paths", {{"query", layer.name}, {"from", ids[ends[0]]}, {"to", ids[ends[1]]}}});
    }
    if (ui.item("Plot the distance from it")) desk.dispatch({"distance", {{"query", layer.name}, {"plot", true}}});
    for (const char* table : {"nodes", "links"}) {
        if (ui.item(fmt::format("Keep as a column of the {}", table)) &&
            desk.dispatch({"to_column", {{"query", layer.name}, {"table", table}}})) {
            desk.work().say(fmt::format("Added the column \"in {}\" to the {}", layer.name, table));
        }
    }
    ImGui::Separator();
    if (ui.item("Clear")) desk.dispatch({"clear", {{"query", layer.name}}});
    if (ui.item("Delete")) desk.dispatch({"delete_layer", {{"query", layer.name}}});
}

void LayersPanel::show_name(Desk& desk, const Layer& layer, std::size_t index, float width) {
    Ui& ui = desk.ui;
    if (renaming_ == layer.id) {
        if (std::exchange(focus_name_, false)) ImGui::SetKeyboardFocusHere();
        ImGui::SetNextItemWidth(width);
        ImGui::InputText("##name", &new_name_, ImGuiInputTextFlags_AutoSelectAll);
        if (!ImGui::IsItemDeactivated()) return;
        if (new_name_ != layer.name) edit(desk, layer, "name", new_name_);
        renaming_ = 0;
        return;
    }
    const bool active = layer.id == desk.now.active_layer;
    const bool clicked = ImGui::InvisibleButton("name", {width, ImGui::GetFrameHeight()});
    ui.mark("layer:" + layer.name);
    const bool earlier = layer.members->step.ends_with(earlier_values_note);
    if (earlier) ui.tip("These members were chosen by computed values, and the network has changed since.");
    ui.put(*ImGui::GetWindowDrawList(), Ui::last_item().low + Vec2(ImGui::GetStyle().FramePadding),
           layer.name + (earlier ? " (earlier)" : ""), layer.visible ? ui.palette.ink : ui.palette.muted,
           width - ui.px(10), active);
    if (clicked && !active) desk.dispatch({"layer", {{"query", layer.name}}});
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        std::tie(renaming_, new_name_, focus_name_) = std::tuple(layer.id, layer.name, true);
    }
    ImGui::OpenPopupOnItemClick("menu");
    if (const auto moved = Ui::reorder("layer", index); moved && *moved < desk.now.layers.size())
        edit(desk, desk.now.layers[*moved], "position", double(index + 1));
}

void LayersPanel::show_row(Desk& desk, const Layer& layer, std::size_t index) {
    Ui& ui = desk.ui;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Vec2 at = ImGui::GetCursorScreenPos();
    const float side = ImGui::GetFrameHeight();
    const float width = ImGui::GetContentRegionAvail().x;
    const bool active = layer.id == desk.now.active_layer;
    if (active) list.AddRectFilled(at, at + Vec2(width, side), layer.color.faded(0.14F).packed(), ui.px(5));
    if (active && std::exchange(scrolled_to_, layer.id) != layer.id && !ImGui::IsRectVisible(at + side, at + side))
        ImGui::SetScrollHereY();

    if (ui.tool("visible:" + layer.name, layer.visible ? Icon::Eye : Icon::EyeShut, "", false,
                "Show or hide the layer.")) {
        edit(desk, layer, "visible", !layer.visible);
    }
    ImGui::SameLine(0, 0);
    if (ui.tool("color:" + layer.name, Icon::None, "", false, "Change its colour.")) ImGui::OpenPopup("color");
    list.AddCircleFilled(Ui::last_item().centre(), ui.px(7), layer.color.packed());
    ImGui::SameLine(0, 0);
    const float share_width = std::floor(std::min(ui.px(132), (width - 3 * side) / 3));
    show_name(desk, layer, index, std::max(width - 3 * side - 2 * (share_width + ui.px(12)), 1.F));
    ImGui::SameLine(0, 0);
    show_share(ui, layer.members->nodes, "node", layer.color, share_width);
    ImGui::SameLine(0, ui.px(16));
    show_share(ui, layer.members->links, "link", layer.color, share_width);
    ImGui::SameLine(0, ui.px(8));
    if (ui.tool("menu:" + layer.name, Icon::More, "", false, "Grow, combine, rename, delete…"))
        ImGui::OpenPopup("menu");

    if (ImGui::BeginPopup("menu")) {
        show_menu(desk, layer, index);
        ImGui::EndPopup();
    }
    if (ImGui::BeginPopup("color")) {
        for (std::size_t i = 0; i < layer_color_count; ++i) {
            if (i % 8 != 0) ImGui::SameLine(0, 0);
            if (ui.tool("swatch:" + std::to_string(i), Icon::None, "", layer.color == layer_color(i), "")) {
                edit(desk, layer, "color", hex_color(layer_color(i)));
                ImGui::CloseCurrentPopup();
            }
            ImGui::GetWindowDrawList()->AddCircleFilled(Ui::last_item().centre(), ui.px(9), layer_color(i).packed());
        }
        ImGui::EndPopup();
    }
    if (!active) return;
    ImGui::Indent(2 * side + ImGui::GetStyle().FramePadding.x);
    const std::vector<std::string> steps = layer.members->steps();
    for (std::size_t i = 0; i < steps.size(); ++i) {
        ui.wrapped(fmt::format("{}. {}", i + 1, steps[i]), ui.palette.muted);
    }
    if (steps.empty()) ui.text("Empty. The next gesture fills it.", ui.palette.muted);
    ImGui::Unindent(2 * side + ImGui::GetStyle().FramePadding.x);
}

void LayersPanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ui.begin_panel("layers", rect, ui.px(10, 4));
    ImGui::SetCursorPosX(ui.px(12));
    ui.heading("Query layers");
    ImGui::SameLine(rect.size().x - ui.px(232));
    if (ui.tool("layers:column", Icon::None, "From a column…", false, "Make a layer of each category in a column."))
        ImGui::OpenPopup("columns");
    ImGui::SameLine(0, ui.px(2));
    if (ui.tool("layers:new", Icon::Plus, "New layer", false, "Start another query (N).")) {
        desk.dispatch({"layer", {{"query", desk.now.free_layer_name()}}});
    }
    if (ImGui::BeginPopup("columns")) {
        bool any = false;
        for (const Domain domain : {Domain::Nodes, Domain::Links}) {
            for (const ColumnPtr& column : desk.now.network.table(domain).columns()) {
                if (column->levels.empty() && column->type != ColumnType::Boolean) continue;
                const std::string name = attribute_name(domain, column->name);
                if (ui.item(name)) desk.dispatch({"from_column", {{"name", name}}});
                any = true;
            }
        }
        if (!any)
            ui.wrapped("No column holds categories. Communities, in the Analyze menu, makes one.", ui.palette.muted);
        ImGui::EndPopup();
    }

    ImGui::BeginChild("rows");
    for (std::size_t i = 0; i < desk.now.layers.size(); ++i) {
        ImGui::PushID(static_cast<int>(desk.now.layers[i].id));
        show_row(desk, desk.now.layers[i], i);
        ImGui::PopID();
    }
    if (desk.now.layers.empty()) {
        ImGui::SetCursorPosX(ui.px(2));
        ui.wrapped(
            "Drag around some nodes in the plot to start a query. Then roll to another plot with the arrow keys, "
            "and refine it there with Add, Intersect or Subtract.",
            ui.palette.muted);
    }
    ImGui::EndChild();
    ImGui::End();
}

}  // namespace tessera
