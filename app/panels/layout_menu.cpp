#include "app/panels/layout_menu.hpp"

#include <algorithm>

#include "engine/explore/freshness.hpp"
#include "engine/explore/layouts.hpp"

namespace tessera {
namespace {

/// What the method can draw by: the columns that suit it, then measures that are computed on demand.
std::vector<std::string> drawable_names(const Network& network, const LayoutMethod& method) {
    std::vector<std::string> names;
    const auto add = [&](const std::string& name) {
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    };
    const bool grouping = method.by == LayoutBy::Partition || method.by == LayoutBy::Group;
    add(method.by == LayoutBy::Score   ? "betweenness"
        : method.by == LayoutBy::Order ? "coreness"
        : method.by == LayoutBy::Group ? "cliques"
                                       : "community");
    for (const ColumnPtr& column : network.node_table.columns()) {
        const bool few_values = column->type != ColumnType::Number && column->type != ColumnType::Text;
        if (suits_layout(method, *column) && !is_layout_axis(column->name) && column->name != "rcm" &&
            (!grouping || few_values))
            add(column->name);
    }
    for (const Measure& measure : measure_catalogue()) {
        if (measure.for_nodes && measure.kind == (grouping ? MeasureKind::Partition : MeasureKind::Centrality))
            add(std::string(measure.name));
    }
    return names;
}

void rerun_item(Desk& desk, Action action, const std::string& label, const char* field, Value value, bool from_here,
                const char* help = "") {
    action.set(field, std::move(value));
    if (from_here) action.set("continue", true);
    if (desk.ui.item(label)) desk.dispatch(action);
    desk.ui.tip(help);
}

/// What can be done with the layout in the main plot, by its method.
void rerun_items(Desk& desk, const Action& rerun) {
    const LayoutMethod& method = layout_method(rerun.text("method"));
    const Layer* active = desk.now.active();
    if (method.by == LayoutBy::Nothing) {
        rerun_item(desk, rerun, "Run again from here", "continue", true, true, "Pinned nodes stay where they are.");
        if (active && !active->empty())
            rerun_item(desk, rerun, "Run again on the selection", "query", active->name, true,
                       "All other nodes stay where they are.");
        return;
    }
    if (desk.ui.begin_menu("Draw by")) {
        Action other = rerun;
        std::erase_if(other.fields, [](const auto& field) { return field.first == "as" || field.first == "group"; });
        for (const std::string& name : drawable_names(desk.now.network, method))
            rerun_item(desk, other, name, "by", name, false);
        desk.ui.end_menu();
    }
    if (method.name == "radial" || method.name == "status") {
        const bool radial = method.name == "radial";
        rerun_item(desk, rerun, radial ? "Snap to orbits" : "Snap to levels", "stage", "snap", true,
                   "Makes the score exact again after nodes were moved.");
        if (radial)
            rerun_item(desk, rerun, "Improve distribution", "stage", "distribute", true,
                       "Spaces the nodes evenly, in their present order.");
        rerun_item(desk, rerun, "Improve layout", "stage", "improve", true,
                   "Reduces crossings, starting from the present order.");
        rerun_item(desk, rerun, "Complete layout", "stage", "complete", false, "Starts afresh.");
    } else if (method.name == "levels") {
        for (const auto& [label, tilt] : {std::pair("View from above", 0.),
                                          {"View at a slant", 45.},
                                          {"View from low", 70.},
                                          {"View from the side", 90.}}) {
            rerun_item(desk, rerun, label, "tilt", tilt, false);
        }
    } else if (method.name == "multicircular") {
        rerun_item(desk, rerun, "Redraw around the moved groups", "continue", true, true,
                   "Select a group, drag it with the Move tool, then choose this.");
    }
}

void arrange_items(Desk& desk, const Scene& scene) {
    const Layer* active = desk.now.active();
    const bool selection = active && active->visible && active->members->nodes.count() > 1;
    const auto item = [&](const char* label, const char* how, std::optional<double> amount) {
        if (!desk.ui.item(label)) return;
        Action action{"arrange", {{"how", how}}};
        if (amount) action.set("amount", *amount);
        if (selection) action.set("query", active->name);
        desk.dispatch(action);
    };
    desk.ui.text(selection ? "The selected nodes" : "All nodes", desk.ui.palette.muted);
    item("Remove overlaps", "remove_overlaps",
         std::abs(scene.stage.values_per_pixel().x) * (2 * scene.stage.radius + desk.ui.px(2)));
    item("Rotate left", "rotate", 90);
    item("Rotate right", "rotate", -90);
    item("Rotate a little", "rotate", -15);
    item("Mirror left to right", "mirror_x", std::nullopt);
    item("Mirror top to bottom", "mirror_y", std::nullopt);
    if (!selection) return;
    item("Spread out", "scale", 1.4);
    item("Draw together", "scale", 1 / 1.4);
    if (desk.ui.item("Pin")) desk.dispatch({"pin", {{"query", active->name}}});
}

}  // namespace

void LayoutMenu::choose(const LayoutMethod& method) {
    if (!method_ || method_->by != method.by) by_.clear();
    method_ = &method;
    parameters_.reset(method.parameters);
}

void LayoutMenu::show_menu(Desk& desk, const Scene* scene) {
    Ui& ui = desk.ui;
    if (ui.item("New layout or drawing…")) open_ = true;
    ui.tip("Each adds a pair of axes to the matrix.");
    for (const std::string& name : desk.now.network.node_table.names()) {
        const auto layout = name == PlotKey{}.x      ? std::optional(std::string(default_layout))
                            : name.starts_with("x:") ? std::optional(name.substr(2))
                                                     : std::nullopt;
        if (layout &&
            ui.item(*layout == default_layout ? "The default layout" : *layout, layout_plot(*layout) == desk.now.plot))
            desk.jump_to(layout_plot(*layout));
    }
    ImGui::Separator();
    if (!scene || !layout_shown(desk.now.plot)) return ui.text("Plot a layout to adjust it.", ui.palette.muted);
    if (const auto rerun = layout_rerun(desk.now)) {
        rerun_items(desk, *rerun);
        ImGui::Separator();
    }
    // Turning or spreading a drawing that shows a score would make it lie.
    const auto& guides = scene->stage.to->guides;
    if (!guides || (guides->ellipses.empty() && guides->lines.empty()) ||
        !rests_on_structure(*scene->stage.to->x->source))
        arrange_items(desk, *scene);
    if (desk.now.pinned && ui.item("Unpin all")) desk.dispatch({"pin", {{"on", false}}});
}

Action LayoutMenu::action() const {
    Action result{"layout", {{"method", method_->name}}};
    if (method_->by != LayoutBy::Nothing) result.set("by", by_);
    if (method_->by == LayoutBy::Group && !group_.empty()) result.set("group", group_);
    if (method_->takes_length && !length_.empty()) result.set("length", length_);
    if (method_->takes_strength && !strength_.empty()) result.set("strength", strength_);
    parameters_.add_to(result);
    return result;
}

void LayoutMenu::show_options(Desk& desk) {
    Ui& ui = desk.ui;
    const Network& network = desk.now.network;
    ImGui::PushItemWidth(ui.px(230));
    if (method_->by != LayoutBy::Nothing) show_option(ui, "Draw by", by_, drawable_names(network, *method_), "", "");
    if (method_->by == LayoutBy::Group) {
        std::vector<std::string> groups{""};
        if (const ColumnPtr column = network.node_table.find(by_)) {
            groups.insert(groups.end(), column->levels.begin(),
                          column->levels.begin() + std::min<std::ptrdiff_t>(std::ssize(column->levels), 500));
        }
        show_option(ui, "Group", group_, groups, "the largest", "");
    }
    if (method_->takes_length)
        show_option(ui, "Length", length_, weight_names(network), "every link is 1", "Each link's ideal length.");
    if (method_->takes_strength)
        show_option(ui, "Strength", strength_, weight_names(network), "every link is 1",
                    "Crossing a stronger link costs more.");
    parameters_.show(ui);
    ImGui::PopItemWidth();
    if (layout_shown(desk.now.plot))
        ImGui::Checkbox("Start from the layout in the plot, and keep its pins", &continue_);
    continue_ &= layout_shown(desk.now.plot).has_value();
}

void LayoutMenu::show_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    if (!ui.begin_dialog("New layout or drawing", {760, 500}, open_)) return;
    if (!method_) choose(layout_methods()[0]);
    const float footer = -ImGui::GetFrameHeightWithSpacing() - ui.px(6);
    ImGui::BeginChild("methods", {ui.px(240), footer}, true);
    std::optional<bool> analytic;
    for (const LayoutMethod& method : layout_methods()) {
        const bool shows_data = method.by != LayoutBy::Nothing;
        if (std::exchange(analytic, shows_data) != shows_data)
            ui.heading(shows_data ? "Showing an attribute" : "From the links alone");
        if (ui.item(std::string(method.title), &method == method_, false)) choose(method);
    }
    ImGui::EndChild();
    ImGui::SameLine(0, ui.px(20));
    ImGui::BeginChild("details", {0, footer});
    ui.text(std::string(method_->title), ui.palette.accent, true);
    ui.wrapped(std::string(method_->meaning));
    ImGui::Dummy(ui.px(0, 6));
    show_options(desk);
    ImGui::EndChild();
    if (ui.button("Draw", true)) {
        Action asked = action();
        if (continue_) {
            asked.set("as", layout_name(desk.now, asked));
            asked.set("continue", true);
        }
        desk.dispatch(asked);
        open_ = false;
    }
    ImGui::SameLine();
    if (ui.button("Cancel")) open_ = false;
    ImGui::EndPopup();
}

}  // namespace tessera
