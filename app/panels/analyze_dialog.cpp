#include "app/panels/analyze_dialog.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/measures/description.hpp"
#include "analysis/measures/statistics.hpp"
#include "engine/explore/pick.hpp"

namespace tessera {
namespace {

using Names = std::vector<std::string>;

Names relation_names(const Network& network) {
    Names names{""};
    for (const ColumnPtr& column : network.link_table.columns()) {
        for (std::size_t i = 0; i < column->levels.size() && column->levels.size() <= 40; ++i)
            names.push_back(column->name + '=' + column->levels[i]);
    }
    return names;
}

/// Those whose title, name, group or meaning holds the text.
std::vector<const Measure*> measures_matching(std::string_view text) {
    std::vector<const Measure*> found;
    for (const Measure& measure : measure_catalogue()) {
        const std::string words =
            fmt::format("{} {} {} {}", measure.title, measure.name, measure.group, measure.meaning);
        if (search_key(words).find(search_key(trimmed(text))) != std::string::npos) found.push_back(&measure);
    }
    return found;
}

void copy_methods(Desk& desk) {
    std::vector<ColumnPtr> columns = desk.now.network.node_table.columns();
    std::ranges::copy(desk.now.network.link_table.columns(), std::back_inserter(columns));
    ImGui::SetClipboardText(methods_paragraph(columns).c_str());
    desk.work().say("Copied how each measure was computed, with citations");
}

}  // namespace

void AnalyzeDialog::choose(const Measure& measure) {
    measure_ = &measure;
    of_links_ = !measure.for_nodes;
    normalize_ = "none";
    parameters_.reset(measure.parameters);
}

void AnalyzeDialog::show_menu(Desk& desk) {
    Ui& ui = desk.ui;
    if (ui.item("Compute a measure…")) open_ = true;
    ui.tip("Centralities, groups and roles, with weights, on a layer or on one relation.");
    if (ui.item("Communities")) {
        desk.dispatch({"measure", {{"name", "community"}, {"layers", 8.0}}});
    }
    ui.tip(std::string(require_measure("community").meaning));
    if (ui.item("Roles")) desk.dispatch({"measure", {{"name", "role"}, {"layers", 8.0}}});
    ui.tip(std::string(require_measure("role").meaning));
    ImGui::Separator();
    if (ui.item("Compare centralities…")) compare_open_ = true;
    ui.tip("Restrict the matrix to some measures, tinted by how well they agree.");
    if (ui.item("Select where the two axes disagree"))
        desk.dispatch({"disagree", {{"query", desk.now.free_layer_name()}}});
    ui.tip("A new layer of the ten nodes whose ranks on the two axes differ most.");
    if (desk.now.in_matrix.contains("*") && ui.item("Show all attributes again"))
        desk.dispatch({"matrix", {{"reset", true}, {"compare", false}}});
    ImGui::Separator();
    if (ui.item("Copy the methods paragraph")) copy_methods(desk);
}

Action AnalyzeDialog::action() const {
    Action result{"measure", {{"name", measure_->name}}};
    const auto add = [&](const char* field, const std::string& value, bool applies) {
        if (applies && !value.empty()) result.fields.emplace_back(field, value);
    };
    add("table", "links", of_links_);
    add("length", length_, measure_->takes_length);
    add("strength", strength_, measure_->takes_strength);
    add("normalize", normalize_, normalize_ != "none");
    add("query", layer_, true);
    add("relation", relation_, true);
    if (unconfirmed_) result.fields.emplace_back("unconfirmed", true);
    parameters_.add_to(result);
    return result;
}

void AnalyzeDialog::show_options(Desk& desk) {
    Ui& ui = desk.ui;
    const Network& network = desk.now.network;
    ImGui::PushItemWidth(ui.px(230));
    std::string subject = of_links_ ? "links" : "nodes";
    if (measure_->for_nodes && measure_->for_links) show_option(ui, "Of", subject, {"nodes", "links"}, "", "");
    of_links_ = subject == "links";
    if (measure_->takes_length)
        show_option(ui, "Length (smaller is closer)", length_, weight_names(network), "every link is 1",
                    "Shapes shortest paths: a distance, a cost or a time.");
    if (measure_->takes_strength)
        show_option(ui, "Strength (larger is closer)", strength_, weight_names(network), "every link is 1",
                    "Counts a link that many times: calls, trade or shared papers.");
    if (measure_->kind == MeasureKind::Centrality) {
        show_option(ui, "Normalise", normalize_,
                    measure_->largest ? Names{"none", "standard", "percent"} : Names{"none", "percent"}, "",
                    "Standard divides by the largest possible value. Percent scales to a sum of 100.");
    }
    Names layers{""};
    for (const Layer& layer : desk.now.layers) layers.push_back(layer.name);
    show_option(ui, "Only the layer", layer_, layers, "the whole network", "Nodes outside it get no value.");
    show_option(ui, "Only the relation", relation_, relation_names(network), "all links", "");
    parameters_.show(ui);
    ImGui::PopItemWidth();
    if (!std::ranges::all_of(network.links(), &Link::confirmed))
        ImGui::Checkbox("Take unconfirmed links in", &unconfirmed_);
    if (desk.tabs.all().size() < 2) return;
    ImGui::Checkbox("In all open networks", &everywhere_);
    ui.mark("check:In all open networks");
}

void AnalyzeDialog::show_measures(Ui& ui, float footer) {
    ImGui::BeginGroup();
    if (ImGui::IsWindowAppearing()) {
        search_.clear();
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(ui.px(270));
    const bool typed = ImGui::InputTextWithHint("##search", "Search titles and meanings", &search_);
    ui.mark("measures:search");
    const std::vector<const Measure*> found = measures_matching(search_);
    if (typed && !found.empty() && std::ranges::count(found, measure_) == 0) choose(*found[0]);
    ImGui::BeginChild("measures", {ui.px(270), footer}, true);
    std::string_view group;
    for (const Measure* measure : found) {
        if (std::exchange(group, measure->group) != measure->group) ui.heading(std::string(group).c_str());
        if (ui.item(std::string(measure->title), measure == measure_, false)) choose(*measure);
        ui.tip(std::string(measure->meaning));
    }
    if (found.empty()) ui.text("No measure matches.", ui.palette.muted);
    ImGui::EndChild();
    ImGui::EndGroup();
}

void AnalyzeDialog::show_measure_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    if (!ui.begin_dialog("Compute a measure", {820, 620}, open_)) return;
    if (!measure_) choose(measure_catalogue()[0]);
    const float footer = -ImGui::GetFrameHeightWithSpacing() - ui.px(6);
    show_measures(ui, footer);
    ImGui::SameLine(0, ui.px(20));
    ImGui::BeginChild("details", {0, footer});
    ui.text(std::string(measure_->title), ui.palette.accent, true);
    ui.wrapped(std::string(measure_->meaning));
    ImGui::Dummy(ui.px(0, 6));
    show_options(desk);
    ImGui::Dummy(ui.px(0, 6));
    ImGui::Separator();
    ui.wrapped(fmt::format("Formula: {}\n\nCost: {}\n\nSource: {}. {}", measure_->formula, measure_->cost,
                           measure_->citation, measure_->reference),
               ui.palette.muted);
    ImGui::EndChild();

    Action asked = action();
    const bool plotted = ui.button("Compute and plot", true);
    ImGui::SameLine();
    if (plotted) asked.fields.emplace_back("plot", true);
    if (ui.button("Compute") || plotted) {
        desk.dispatch(asked);
        if (everywhere_) desk.tabs.dispatch_to_others(asked);
        open_ = false;
    }
    ImGui::SameLine();
    if (ui.button("Cancel")) open_ = false;
    ImGui::SameLine(0, ui.px(16));
    ui.text("Column: " + measure_column_name(asked), ui.palette.muted);
    ImGui::EndPopup();
}

void AnalyzeDialog::show_compare_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    if (!ui.begin_dialog("Compare centralities", {480, 580}, compare_open_)) return;
    ui.wrapped(
        "The matrix will show only these, tinted by rank correlation: blue where they agree, orange where they oppose "
        "each other.",
        ui.palette.muted);
    const Table& table = desk.now.network.node_table;
    std::vector<std::pair<std::string, std::string>> offered;
    for (const Measure& measure : measure_catalogue()) {
        const bool redundant = desk.now.network.direction() == Direction::Undirected &&
                               (measure.name == "indegree" || measure.name == "outdegree");
        if (measure.kind != MeasureKind::Centrality || !measure.for_nodes || redundant) continue;
        offered.emplace_back(table.computed_name(std::string(measure.name)),
                             fmt::format("{}: {}", measure.title, measure.meaning));
    }
    for (const ColumnPtr& column : table.columns()) {
        const bool listed = std::ranges::count(offered, column->name, [](const auto& one) { return one.first; }) > 0;
        if (!listed && column->quantitative() && !is_layout_axis(column->name) && column->name != "rcm")
            offered.emplace_back(column->name, column->description);
    }
    Value::List chosen;
    ImGui::BeginChild("names", {0, -ImGui::GetFrameHeightWithSpacing() - ui.px(6)}, true);
    for (const auto& [name, meaning] : offered) {
        if (ui.item(name, compared_.contains(name), false) && compared_.erase(name) == 0) compared_.insert(name);
        ui.tip(meaning);
        if (compared_.contains(name)) chosen.emplace_back(name);
    }
    ImGui::EndChild();
    if (ui.button("Compare", true, chosen.size() > 1)) {
        desk.dispatch({"matrix", {{"only", chosen}, {"compare", true}}});
        compare_open_ = false;
    }
    ImGui::SameLine();
    if (ui.button("Cancel")) compare_open_ = false;
    ImGui::EndPopup();
}

void AnalyzeDialog::show(Desk& desk) {
    show_measure_dialog(desk);
    show_compare_dialog(desk);
}

}  // namespace tessera
