#include "app/panels/structure_menu.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <sstream>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/story.hpp"

namespace tessera {
namespace {

/// `action` names the links.
void flag_items(Desk& desk, const Action& action) {
    const auto item = [&](const char* words, const char* field, bool value) {
        if (!desk.ui.item(words)) return;
        Action asked = action;
        asked.set(field, value);
        desk.dispatch(asked);
    };
    item("Make directed", "directed", true);
    item("Make undirected", "directed", false);
    item("Reverse", "reverse", true);
    item("Confirm", "confirmed", true);
    item("Mark as unconfirmed", "confirmed", false);
    desk.ui.tip("An unconfirmed link is drawn faintly, and measures leave it out unless asked to take it in.");
}

/// A node on each line, or a link's two ends with a tab or a comma between them.
Action typed_action(Domain domain, const std::string& text) {
    Value::List items;
    std::istringstream lines(text);
    std::size_t number = 0;
    for (std::string line; std::getline(lines, line);) {
        ++number;
        const std::string_view row = trimmed(line);
        if (row.empty()) continue;
        const char separator = row.find('\t') != std::string::npos  ? '\t'
                               : row.find(';') != std::string::npos ? ';'
                                                                    : ',';
        const std::size_t cut = row.find(separator);
        if (domain == Domain::Nodes) {
            items.emplace_back(row);
        } else if (std::ranges::count(row, separator) != 1 || cut == 0 || cut + 1 == row.size()) {
            throw InputError("line " + std::to_string(number) + " does not name two nodes");
        } else {
            items.emplace_back(Value::List{trimmed(row.substr(0, cut)), trimmed(row.substr(cut + 1))});
        }
    }
    if (items.empty()) throw InputError("there is nothing to add");
    if (domain == Domain::Nodes) return {"add_nodes", {{"ids", std::move(items)}}};
    return {"add_links", {{"links", std::move(items)}, {"new_nodes", true}}};
}

/// Ends a dialog with its buttons. A refusal stays in the dialog, so that what was typed is not lost.
bool still_asking(Desk& desk, const char* verb, bool enter_accepts, std::string& error,
                  const std::function<Action()>& action) {
    Ui& ui = desk.ui;
    if (!error.empty()) ui.wrapped(error, ui.palette.warning);
    ImGui::Dummy(ui.px(0, 6));
    bool open = true;
    if (ui.button(verb, enter_accepts)) {
        const auto& messages = desk.work().messages;
        try {
            open = !desk.dispatch(action()) && !messages.empty() && messages.back().error;
            if (open) error = messages.back().text;
        } catch (const InputError& refusal) {
            error = refusal.what();
        }
    }
    ImGui::SameLine();
    open &= !ui.button("Cancel");
    if (!open) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return open;
}

}  // namespace

void structure_items(Desk& desk, Domain domain, const std::vector<std::uint32_t>& rows) {
    const bool nodes = domain == Domain::Nodes;
    const auto naming = [&](const char* verb) {
        Value::List items;
        for (const std::uint32_t row : rows)
            items.push_back(nodes ? Value(desk.now.network.ids()[row]) : Value(row + 1.0));
        return Action{verb, {{nodes ? "nodes" : "links", std::move(items)}}};
    };
    if (nodes && rows.size() == 2 && desk.ui.item("Link these two"))
        desk.dispatch({"add_links", {{"links", Value::List{naming("").fields[0].second}}}});
    if (nodes && rows.size() > 1 && desk.ui.item("Merge into one node")) desk.dispatch(naming("merge_nodes"));
    if (!nodes && desk.ui.begin_menu("Direction and confirmation")) {
        flag_items(desk, naming("set_links"));
        desk.ui.end_menu();
    }
    const char* noun = nodes ? "node" : "link";
    if (desk.ui.item(rows.size() == 1 ? std::string("Delete this ") + noun : "Delete " + counted(rows.size(), noun)))
        desk.dispatch(naming("delete"));
}

void StructureMenu::show_filter_items(Desk& desk) {
    Ui& ui = desk.ui;
    const Table& links = desk.now.network.link_table;
    if (ui.item("The largest component")) desk.dispatch({"filter", {{"largest_component", true}}});
    ui.tip("The biggest piece in which everybody is connected, whatever the links' direction.");
    for (const Layer& layer : desk.now.layers) {
        if (!layer.empty() && ui.item("The layer " + layer.name)) desk.dispatch({"filter", {{"query", layer.name}}});
    }
    const auto names_relations = [](const ColumnPtr& column) { return !column->levels.empty(); };
    if (ui.begin_menu("One relation", std::ranges::any_of(links.columns(), names_relations))) {
        for (const ColumnPtr& column : links.columns()) {
            for (std::size_t i = 0; i < std::min<std::size_t>(column->levels.size(), 30); ++i) {
                if (ui.item(column->name + ": " + column->levels[i]))
                    desk.dispatch({"filter", {{"relation", column->name + '=' + column->levels[i]}}});
            }
            if (column->levels.size() > 30) ui.text("For the others, use a condition.", ui.palette.muted);
        }
        desk.ui.end_menu();
    }
    const auto measures = [](const ColumnPtr& column) {
        return column->quantitative() || column->type == ColumnType::Interval;
    };
    if (ui.begin_menu("A time window or range", std::ranges::any_of(links.columns(), measures))) {
        for (const ColumnPtr& column : links.columns()) {
            if (!measures(column) || !ui.item(column->name + "…")) continue;
            timed_ = column->name;
            const auto& window = desk.now.window;
            const auto [from, to] =
                window && window->attribute == timed_ ? std::pair(window->from, window->to) : time_range(*column);
            const auto spell = column->holds_dates() ? iso_date : exact_number;
            range_ = from <= to ? std::array{spell(from), spell(to)} : std::array<std::string, 2>{};
        }
        desk.ui.end_menu();
    }
    if (ui.item("What meets a condition…")) std::tie(line_, typed_) = std::pair(Line::Condition, "");
}

void StructureMenu::show_items(Desk& desk) {
    Ui& ui = desk.ui;
    error_.clear();
    if (ui.item("Add nodes…")) desk.rows_wanted = Domain::Nodes;
    if (ui.item("Add links…")) desk.rows_wanted = Domain::Links;
    if (ui.command("Draw nodes and links", "A", desk.tool == Tool::Draw)) desk.tool = Tool::Draw;
    const Layer* layer = desk.now.active();
    const bool selected = layer && !layer->empty();
    if (selected && ui.item("Delete the nodes of " + layer->name)) desk.dispatch({"delete", {{"query", layer->name}}});
    if (ui.begin_menu("Links inside the layer", selected)) {
        flag_items(desk, {"set_links", {{"query", layer->name}}});
        if (ui.item("Delete them")) desk.dispatch({"delete", {{"query", layer->name}, {"table", "links"}}});
        desk.ui.end_menu();
    }
    if (ui.begin_menu("All links")) {
        flag_items(desk, {"set_links"});
        desk.ui.end_menu();
    }
    if (ui.item("Rename the network…")) std::tie(line_, typed_) = std::pair(Line::Name, desk.now.network.name);
    ImGui::Separator();
    if (ui.begin_menu("Keep only", desk.now.network.node_count() > 0)) {
        show_filter_items(desk);
        desk.ui.end_menu();
    }
    if (!desk.now.filters.empty()) {
        if (ui.item("Lift all filters")) desk.dispatch({"lift"});
        if (ui.item("Delete what the filters hide")) desk.dispatch({"delete_hidden"});
    }
}

void StructureMenu::show_typing_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    if (desk.rows_wanted)
        std::tie(typing_, typed_, error_) = std::tuple(std::exchange(desk.rows_wanted, std::nullopt), "", "");
    bool open = typing_.has_value();
    const bool nodes = typing_ == Domain::Nodes;
    if (ui.begin_dialog(nodes ? "Add nodes###add rows" : "Add links###add rows", {460, 0}, open)) {
        ui.wrapped(nodes ? "One name on each line. You can paste a column from a spreadsheet."
                         : "One link on each line, as in \"Ada, Grace\". You can paste two columns from a spreadsheet. "
                           "A new name makes a new node.",
                   ui.palette.muted);
        if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
        ImGui::InputTextMultiline("##rows", &typed_, {-1, ui.px(180)});
        ui.mark("typed rows");
        open =
            still_asking(desk, "Add", !ImGui::IsItemActive(), error_, [&] { return typed_action(*typing_, typed_); });
    }
    if (!open) typing_.reset();
}

void StructureMenu::show_range_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    bool open = !timed_.empty();
    if (ui.begin_dialog("Keep only a range", {420, 0}, open)) {
        ui.wrapped("The links whose " + timed_ + " lies in this range, both ends included.", ui.palette.muted);
        if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
        for (std::size_t end = 0; end < 2; ++end) {
            ImGui::SetNextItemWidth(ui.px(220));
            ImGui::InputText(end == 0 ? "from" : "to", &range_[end], ImGuiInputTextFlags_AutoSelectAll);
            ui.mark(end == 0 ? "range:from" : "range:to");
        }
        ImGui::Checkbox("Keep nodes that are left without links", &isolates_);
        open = still_asking(desk, "Filter", true, error_, [&] {
            const ColumnPtr column = desk.now.network.link_table.require(timed_);
            Value::List range;
            for (const std::string& end : range_) {
                const auto number = column->holds_dates() ? std::nullopt : parse_number(trimmed(end));
                range.push_back(number ? Value(*number) : Value(trimmed(end)));
            }
            return Action{"filter", {{"attribute", timed_}, {"range", range}, {"isolates", isolates_}}};
        });
    }
    if (!open) timed_.clear();
}

void StructureMenu::show_line_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    bool open = line_ != Line::None;
    const bool naming = line_ == Line::Name;
    if (ui.begin_dialog(naming ? "Rename the network###line" : "Keep only what meets a condition###line", {480, 0},
                        open)) {
        if (!naming)
            ui.wrapped("A condition on nodes, such as degree >= 2, or on links, such as link:weight > 3.",
                       ui.palette.muted);
        if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
        ImGui::SetNextItemWidth(-1);
        ImGui::InputText("##line", &typed_, ImGuiInputTextFlags_AutoSelectAll);
        open = still_asking(desk, naming ? "Rename" : "Filter", true, error_, [&] {
            return naming ? Action{"name_network", {{"name", typed_}}} : Action{"filter", {{"where", typed_}}};
        });
    }
    if (!open) line_ = Line::None;
}

void StructureMenu::show(Desk& desk) {
    show_typing_dialog(desk);
    show_range_dialog(desk);
    show_line_dialog(desk);
}

}  // namespace tessera
