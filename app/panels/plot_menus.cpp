#include "app/panels/plot_menus.hpp"

#include <algorithm>

#include "analysis/measures/description.hpp"
#include "app/panels/note_editor.hpp"
#include "app/panels/structure_menu.hpp"
#include "engine/explore/condition.hpp"
#include "engine/plot/lens.hpp"

namespace tessera {
namespace {

void select_category(Desk& desk, const std::string& attribute, const std::string& value) {
    desk.select({"select", {{"where", condition_name(attribute) + " == " + condition_text(value)}}});
}

/// A line for each of `names`, which dispatches the action with `field` set to it.
template <class Enum>
void choice_items(Desk& desk, Action action, const char* field, std::span<const std::string_view> names,
                  std::initializer_list<const char*> labels, Enum current) {
    action.fields.emplace_back(field, "");
    for (std::size_t i = 0; i < labels.size(); ++i) {
        action.fields.back().second = names[i];
        if (desk.ui.item(labels.begin()[i], static_cast<std::size_t>(current) == i)) desk.dispatch(action);
    }
}

void hand_order_items(Desk& desk, const Axis& axis) {
    std::vector<std::string> levels = axis.scale.band_names();
    if (axis.style.reversed) std::reverse(levels.begin(), levels.end());
    for (std::size_t i = 0; i < levels.size() && i < 300; ++i) {
        ImGui::PushID(static_cast<int>(i));
        const bool up = desk.ui.tool("earlier:" + levels[i], Icon::Up, "", false, "Move earlier") && i > 0;
        ImGui::SameLine(0, 0);
        const bool down =
            desk.ui.tool("later:" + levels[i], Icon::Down, "", false, "Move later") && i + 1 < levels.size();
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        desk.ui.text(levels[i]);
        ImGui::PopID();
        if (!up && !down) continue;
        std::vector<std::string> moved = levels;
        std::swap(moved[i], moved[up ? i - 1 : i + 1]);
        desk.dispatch({"axis", {{"name", axis.name}, {"levels", list_value(moved)}}});
    }
}

void interval_items(Desk& desk, const Column& from) {
    for (const ColumnPtr& to : desk.now.network.node_table.columns()) {
        const bool alike = to->quantitative() && (to->type == ColumnType::Date) == (from.type == ColumnType::Date);
        if (!alike || to->name == from.name || !desk.ui.item(to->name)) continue;
        desk.dispatch({"interval", {{"from", from.name}, {"to", to->name}, {"plot", true}}});
    }
}

}  // namespace

void axis_style_items(Desk& desk, const std::string& name) {
    if (!can_be_axis(desk.now.network, name)) return;
    const AxisPtr axis = desk.views.plotter.axis(desk.now, name);
    const Action action{"axis", {{"name", name}}};
    if (axis->scale.banded()) {
        choice_items(desk, action, "order", level_order_names, {"Natural order", "Order by name", "Order by size"},
                     axis->style.order);
        const bool by_hand = desk.ui.begin_menu("Order by hand");
        if (by_hand) {
            hand_order_items(desk, *axis);
            desk.ui.end_menu();
        }
    } else {
        choice_items(desk, action, "scale", scale_names, {"Linear scale", "Logarithmic scale", "Rank scale"},
                     axis->style.scale);
    }
    if (desk.ui.item("Reversed", axis->style.reversed))
        desk.dispatch({"axis", {{"name", name}, {"reversed", !axis->style.reversed}}});
    ImGui::Separator();
    if (axis->source->name == name && axis->source->quantitative() && desk.ui.begin_menu("Make an interval up to")) {
        interval_items(desk, *axis->source);
        desk.ui.end_menu();
    }
    if (axis->scale.banded() && desk.ui.item("Make a layer of each category"))
        desk.dispatch({"from_column", {{"name", name}}});
    if (axis->source->provenance && find_measure(axis->source->provenance->method) &&
        desk.ui.item("Copy how it was computed")) {
        ImGui::SetClipboardText(methods_paragraph(std::vector{axis->source}).c_str());
        desk.work().say("Copied a methods paragraph for " + name);
    }
    const auto& made = axis->source->provenance;
    if (made && made->method == "chance" && desk.ui.item("Copy how it was computed")) {
        std::string words = name + ": " + axis->source->description;
        for (const std::string& note : made->notes) words += " Note: " + note + '.';
        ImGui::SetClipboardText(words.c_str());
        desk.work().say("Copied how " + name + " was computed");
    }
}

void curve_items(Desk& desk) {
    const CurveStyle style = desk.now.curve_style(desk.now.plot);
    desk.ui.heading("Curves in this plot");
    choice_items(desk, {"curves"}, "type", curve_type_names,
                 {"To suit the axes", "Straight", "Arcs", "Biased toward the source", "Semicircles"}, style.type);
    ImGui::Separator();
    choice_items(desk, {"curves"}, "direction", curve_direction_names,
                 {"Bend as suits", "Bend sideways", "Bend upward", "Bend both ways"}, style.direction);
    ImGui::Separator();
    float& amount = *ImGui::GetStateStorage()->GetFloatRef(ImGui::GetID("amount in hand"));
    if (!ImGui::IsAnyItemActive()) amount = static_cast<float>(style.amount);
    ImGui::SetNextItemWidth(desk.ui.px(190));
    ImGui::SliderFloat("##amount", &amount, -2, 2, "amount %.1f", ImGuiSliderFlags_AlwaysClamp);
    const Action set_amount{"curves", {{"amount", std::round(amount * 10.0) / 10}}};
    if (ImGui::IsItemActive()) desk.next_hover.preview = set_amount;
    if (ImGui::IsItemDeactivatedAfterEdit()) desk.dispatch(set_amount);
    if (desk.ui.item("Arrowheads", desk.now.display.arrows))
        desk.dispatch({"show", {{"arrows", !desk.now.display.arrows}}});
}

bool PlotMenus::handle_axes(Desk& desk, const Scene& scene, const Rect& rect, bool hovered) {
    bool on_spot = false;
    for (const AxisSpot& spot : scene.axis_spots) {
        const Rect area = spot.rect.moved(rect.low);
        desk.ui.landmarks[spot.category ? "category:" + *spot.category : spot.vertical ? "title y" : "title x"] = area;
        if (!hovered || on_spot || scene.stage.moving() || !area.contains(Ui::pointer())) continue;
        on_spot = true;
        const Axis& axis = spot.vertical ? *scene.stage.to->y : *scene.stage.to->x;
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        ImGui::GetWindowDrawList()->AddRectFilled(area.grown(2).low, area.grown(2).high,
                                                  desk.ui.palette.accent.faded(0.12F).packed(), desk.ui.px(4));
        const std::string& about = axis.attribute.nodes->description;
        desk.ui.tip(spot.category ? "Click to select " + *spot.category
                                  : about + (about.empty() ? "" : "\n") +
                                        "Click to change the attribute, its scale or its order.");
        if (!ImGui::IsMouseClicked(ImGuiMouseButton_Left)) continue;
        vertical_ = spot.vertical;
        spot.category ? select_category(desk, axis.name, *spot.category) : ImGui::OpenPopup("axis");
    }
    return on_spot;
}

void PlotMenus::open_at_pointer(Desk& desk, const Scene& scene, const Rect& rect) {
    node_ = scene.stage.node_near(Ui::pointer() - rect.low, scene.stage.radius + desk.ui.px(5));
    link_ = node_ ? std::nullopt : link_near(scene, Ui::pointer() - rect.low, desk.ui.px(3));
    note_ = note_at(desk, scene, Ui::pointer() - rect.low);
    ImGui::OpenPopup("context");
}

void PlotMenus::show_node_items(Desk& desk, NodeIndex node) {
    const Network& network = desk.now.network;
    const Namer namer(network);
    const std::string& id = network.ids()[node];
    desk.ui.text(namer.node(node), desk.ui.palette.ink, true);
    if (desk.ui.item("Add a note…")) desk.text_wanted = {note_, ""};
    if (desk.ui.item("Select its ego network")) desk.select({"ego", {{"node", id}}});
    if (desk.ui.item("Select all within two steps")) desk.select({"ego", {{"node", id}, {"steps", 2.0}}});
    if (desk.ui.item("Start shortest paths here")) {
        path_start_ = node;
        desk.work().say("Now right-click the node where the paths end.");
    }
    if (path_start_ && path_start_ != node) {
        Action paths{"paths", {{"from", network.ids()[*path_start_]}, {"to", id}}};
        if (desk.ui.item("Shortest paths from " + namer.node(*path_start_))) desk.select(paths);
        paths.fields.emplace_back("direction", "out");
        if (network.direction() != Direction::Undirected && desk.ui.item("The same, along the links' direction"))
            desk.select(paths);
    }
    const bool pinned = desk.now.pinned && (*desk.now.pinned)[node];
    if (is_layout_axis(desk.now.plot.x) && desk.ui.item("Pinned", pinned))
        desk.dispatch({"pin", {{"nodes", Value::List{id}}, {"on", !pinned}}});
    structure_items(desk, Domain::Nodes, {node});
    bool first = true;
    for (const ColumnPtr& column : network.node_table.columns()) {
        if (column->levels.empty() || column->missing(node) || column == label_column(network)) continue;
        if (std::exchange(first, false)) {
            ImGui::Separator();
            desk.ui.text("Select all with", desk.ui.palette.muted);
        }
        const std::vector<std::uint32_t> levels =
            column->type == ColumnType::List ? column->lists[node] : std::vector{std::uint32_t(column->values[node])};
        for (std::size_t i = 0; i < levels.size() && i < 8; ++i) {
            const std::string& value = column->levels[levels[i]];
            if (desk.ui.item(column->name + ": " + value)) select_category(desk, column->name, value);
        }
    }
}

void PlotMenus::show(Desk& desk) {
    if (std::exchange(structure_, desk.now.network.structure) != desk.now.network.structure)
        node_ = link_ = path_start_ = std::nullopt;
    const auto attribute_menu = [&](const char* label, bool vertical) {
        if (!desk.ui.begin_menu(label)) return;
        PlotKey key = desk.now.plot;
        std::string& slot = vertical ? key.y : key.x;
        for (const std::string& name : axis_names(desk.now.network)) {
            if (!desk.ui.item(name, name == slot)) continue;
            slot = name;
            desk.go_to(key);
        }
        desk.ui.end_menu();
    };
    if (ImGui::BeginPopup("axis")) {
        attribute_menu("Attribute", vertical_);
        ImGui::Separator();
        axis_style_items(desk, vertical_ ? desk.now.plot.y : desk.now.plot.x);
        ImGui::EndPopup();
    }
    if (!ImGui::BeginPopup("context")) return;
    if (node_) {
        show_node_items(desk, *node_);
    } else {
        attribute_menu("Horizontal axis", false);
        attribute_menu("Vertical axis", true);
        if (desk.ui.item("Add a note here…")) desk.text_wanted = {note_, ""};
        if (desk.ui.item("Exchange the axes")) desk.jump_to({desk.now.plot.y, desk.now.plot.x});
        if (desk.ui.item("Show the whole plot")) desk.dispatch({"zoom"});
        ImGui::Separator();
        if (link_) {
            const Namer namer(desk.now.network);
            const Link& link = desk.now.network.links()[*link_];
            desk.ui.text(namer.node(link.source) + (link.directed ? " → " : " – ") + namer.node(link.target),
                         desk.ui.palette.ink, true);
            structure_items(desk, Domain::Links, {*link_});
            ImGui::Separator();
        }
        desk.ui.text("Right-drag to choose an axis and steer the roll.", desk.ui.palette.muted);
    }
    ImGui::EndPopup();
}

}  // namespace tessera
