#include "app/panels/attribute_forms.hpp"

#include <algorithm>

#include "analysis/io/values.hpp"

namespace tessera {
namespace {

bool any_column(const Column&) {
    return true;
}
bool own_column(const Column& column) {
    return !column.provenance;
}
bool measured(const Column& column) {
    return column.quantitative();
}

ColumnPtr subject(Form& form, Form::Suits suits, const char* kind) {
    form.table();
    return form.column("Attribute", "name", form.entries.domain, suits, kind);
}

void result_name(Form& form) {
    form.line("Name of the new column", "as", "as in the preview");
}

void needed_line(Form& form, const char* label, const std::string& field, const char* request) {
    if (form.line(label, field, "").empty() && form.lacking.empty()) form.lacking = request;
}

std::string type_choice(Form& form) {
    return form.choice("Type", "type",
                       {{"number", "Number"},
                        {"integer", "Whole number"},
                        {"category", "Category: one of a few values"},
                        {"text", "Text"},
                        {"boolean", "Flag: true or false"},
                        {"date", "Date"},
                        {"interval", "Interval: [1, 5]"},
                        {"list", "List: a; b; c"}});
}

void decimal_choice(Form& form) {
    form.choice("Decimal mark", "decimal",
                {{"", "As the values show"}, {"point", "Point: 1.5"}, {"comma", "Comma: 1,5"}});
}

void date_order_choice(Form& form) {
    form.choice("Dates", "dates",
                {{"", "As the values show"}, {"dmy", "Day first (dmy)"}, {"mdy", "Month first (mdy)"}});
}

void encoding_choice(Form& form) {
    form.choice("Encoding", "encoding",
                {{"", "As the file shows"},
                 {"windows-1252", "Western European"},
                 {"windows-1250", "Central European"},
                 {"windows-1251", "Cyrillic"},
                 {"windows-1256", "Arabic"},
                 {"gb18030", "Chinese"},
                 {"cp932", "Japanese"},
                 {"cp949", "Korean"}});
}

void formula_form(Form& form) {
    form.table();
    form.formula();
    result_name(form);
}

void rank_form(Form& form) {
    subject(
        form, [](const Column& column) { return column.quantitative() || column.ordered; },
        "numbers, dates or ordered categories");
    form.choice("Equal values get", "ties",
                {{"", "The mean of their ranks: 1, 2.5, 2.5, 4"},
                 {"min", "The first of their ranks: 1, 2, 2, 4"},
                 {"max", "The last of their ranks: 1, 3, 3, 4"},
                 {"dense", "One rank, without gaps: 1, 2, 2, 3"}});
    form.flag("Rank 1 is the lowest value", "ascending");
    result_name(form);
}

void zscore_form(Form& form) {
    subject(form, measured, "numbers or dates");
    result_name(form);
}

void bin_form(Form& form) {
    subject(form, measured, "numbers or dates");
    const std::string how = form.choice(
        "Bins", "how",
        {{"", "Of equal width"}, {"quantiles", "Of equal size (quantiles)"}, {"breaks", "Between my own breaks"}});
    if (how == "breaks") {
        const std::string breaks = form.line("Breaks", "breaks", "10 20 50, or 2001-01 2001-07");
        std::vector<std::string_view> values = io::pieces(breaks, " ;");
        for (std::string_view& value : values) value.remove_suffix(value.ends_with(','));
        form.action.set("breaks", list_value(values));
        if (values.empty()) form.lacking = "Type the values at which a new bin starts, with spaces between them.";
    } else {
        std::string& held = form.entries.values.try_emplace("count", "4").first->second;
        int count = std::stoi(held);
        ImGui::InputInt("How many", &count);
        held = std::to_string(std::clamp(count, 2, 1000));
        form.action.set("count", std::stod(held));
    }
    result_name(form);
}

void interval_form(Form& form) {
    form.table();
    form.column("From", "from", form.entries.domain, measured, "numbers or dates");
    form.column("To", "to", form.entries.domain, measured, "numbers or dates");
    result_name(form);
}

bool has_groups(const Column& column) {
    return column.type == ColumnType::Boolean || !column.levels.empty();
}

void share_value(Form& form, const Column& column) {
    Form::Choices values;
    for (const std::string& level : column.levels) values.emplace_back(level, level);
    if (!values.empty()) form.choice("Value", "value", values);
}

template <Domain Over>
void aggregate_form(Form& form) {
    Form::Choices summaries{{"count", "How many there are"},
                            {"sum", "Sum"},
                            {"mean", "Mean"},
                            {"median", "Median"},
                            {"min", "Minimum"},
                            {"max", "Maximum"},
                            {"commonest", "Commonest value"},
                            {"share", "Share with a certain value"}};
    if (Over == Domain::Nodes) summaries.emplace_back("same", "Share with the node's own value");
    const std::string how = form.choice("Summary", "how", summaries);
    if (how == "share") {
        if (const ColumnPtr column = form.column("Attribute", "name", Over, has_groups, "categories or flags"))
            share_value(form, *column);
    } else if (how == "commonest" || how == "same") {
        form.column(
            "Attribute", "name", Over,
            [](const Column& column) { return column.type != ColumnType::List && column.type != ColumnType::Interval; },
            "attributes");
    } else if (how == "min" || how == "max") {
        form.column(
            "Attribute", "name", Over, [](const Column& column) { return column.quantitative() || column.ordered; },
            "numbers, dates or ordered categories");
    } else if (how != "count") {
        form.column(
            "Attribute", "name", Over,
            [](const Column& column) { return column.quantitative() || column.type == ColumnType::Boolean; },
            "numbers");
    }
    const Network& network = form.desk.now.network;
    if (network.direction() != Direction::Undirected)
        form.choice("Links", "direction", {{"", "In and out"}, {"out", "Outgoing"}, {"in", "Incoming"}});
    if (!std::ranges::all_of(network.links(), &Link::confirmed)) form.flag("Only confirmed links", "confirmed_only");
    result_name(form);
}

void ends_form(Form& form) {
    const ColumnPtr column = form.column("Attribute of the nodes", "name", Domain::Nodes, any_column, "attributes");
    Form::Choices ways{
        {"source", "The source's value"}, {"target", "The target's value"}, {"same", "Whether both are the same"}};
    if (column && column->quantitative())
        ways.insert(ways.end(), {{"difference", "Target minus source"}, {"gap", "How far apart they are"}});
    form.choice("Each link gets", "how", ways);
    result_name(form);
}

void add_form(Form& form) {
    form.table();
    needed_line(form, "Name", "name", "Type a name.");
    type_choice(form);
}

void rename_form(Form& form) {
    const ColumnPtr column = subject(form, any_column, "attributes");
    if (column && form.newly_chosen(*column)) form.entries.values["to"] = column->name;
    needed_line(form, "New name", "to", "Type a name.");
}

void describe_form(Form& form) {
    const ColumnPtr column = subject(form, any_column, "attributes");
    if (column && form.newly_chosen(*column)) form.entries.values["text"] = column->description;
    ImGui::SetNextItemWidth(-1);
    form.action.set("text", form.line("##description", "text", "What it means, its unit, where it comes from"));
}

void retype_form(Form& form) {
    const ColumnPtr column = subject(form, own_column, "attributes of your own");
    if (column && form.newly_chosen(*column)) form.entries.values["type"] = type_name(column->type);
    const std::string type = type_choice(form);
    if (!column || type == type_name(column->type)) {
        if (column) form.lacking = "That is its type now. Choose another.";
        return;
    }
    if (!column->quantitative() && (type == "number" || type == "integer")) decimal_choice(form);
    if (!column->quantitative() && type == "date") date_order_choice(form);
    form.flag("Blank the values that do not suit", "blank");
}

void order_form(Form& form) {
    const ColumnPtr column = subject(
        form, [](const Column& one) { return !one.provenance && one.type == ColumnType::Category; },
        "categories of your own");
    if (!column) return;
    if (form.newly_chosen(*column)) form.entries.levels = column->levels;
    form.level_list();
    bool ordered = form.entries.values["unordered"].empty();
    ImGui::Checkbox("It is a scale, lowest first", &ordered);
    form.entries.values["unordered"] = ordered ? "" : "on";
    if (!ordered) form.action.set("ordered", false);
}

void keep_form(Form& form) {
    subject(
        form, [](const Column& column) { return column.provenance && !is_layout_axis(column.name); },
        "computed attributes");
}

void delete_form(Form& form) {
    subject(
        form, [](const Column& column) { return column.name != PlotKey{}.x && column.name != PlotKey{}.y; },
        "attributes");
}

void fill_form(Form& form) {
    subject(form, own_column, "attributes of your own");
    Form::Choices layers;
    for (const Layer& layer : form.desk.now.layers) layers.emplace_back(layer.name, layer.name);
    if (layers.empty()) {
        form.lacking = "Select some nodes or links first.";
        return;
    }
    form.choice("Layer", "query", layers);
    form.action.set("value", form.line("Value", "value", "none"));
}

Form::Choices name_choices(const std::vector<std::string>& names, const char* none = nullptr) {
    Form::Choices choices;
    if (none) choices.emplace_back("", none);
    for (const std::string& name : names) choices.emplace_back(name, name);
    return choices;
}

/// Returns the file's columns that are matched.
std::vector<std::string> join_keys(Form& form) {
    const TableFile& file = *form.file;
    const bool links = form.entries.domain == Domain::Links;
    const Form::Choices columns = name_choices(file.typed.names());
    const std::string on = form.choice("Match", "on",
                                       name_choices(form.desk.now.network.table(form.entries.domain).names(),
                                                    links ? "The links' two ends" : "The nodes' ids"));
    auto& values = form.entries.values;
    if (std::exchange(form.entries.filled_for, "on " + on) != "on " + on) {
        values["key"] = file.typed.find(on) ? on : file.id_column;
        values["source"] = file.source_column;
        values["target"] = file.target_column.empty() ? columns[1].first : file.target_column;
    }
    if (!links || !on.empty()) return {form.choice("With the file's column", "key", columns)};
    return {form.choice("The file's source column", "source", columns),
            form.choice("Its target column", "target", columns)};
}

void join_form(Form& form) {
    form.action.set("file", form.entries.values["file"]);
    if (!form.file) return;
    if (form.entries.filled_for.empty() && !form.file->source_column.empty()) form.entries.domain = Domain::Links;
    if (form.file->sheet_names.size() > 1) form.choice("Sheet", "sheet", name_choices(form.file->sheet_names));
    form.table();
    const std::vector<std::string> keys = join_keys(form);
    decimal_choice(form);
    date_order_choice(form);
    if (form.file->sheet_names.empty()) encoding_choice(form);
    std::set<std::string>& left_out = form.entries.left_out;
    Value::List wanted;
    ImGui::BeginChild("columns", {ImGui::CalcItemWidth(), form.desk.ui.px(96)}, true);
    for (const std::string& name : form.file->typed.names()) {
        if (std::ranges::count(keys, name) > 0) continue;
        if (form.desk.ui.item(name, !left_out.contains(name), false) && left_out.erase(name) == 0)
            left_out.insert(name);
        if (!left_out.contains(name)) wanted.emplace_back(name);
    }
    ImGui::EndChild();
    ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
    form.desk.ui.text("Columns to add");
    if (!left_out.empty()) form.action.set("columns", std::move(wanted));
}

constexpr AttributeForm attribute_forms[] = {
    {"formula", "Compute by a formula",
     "A new column from others, in the language of conditions. Where an input is missing, so is the result.", "Compute",
     formula_form, 510},
    {"rank", "Rank", "Each row's place when sorted by an attribute. Rank 1 is the highest value.", "Compute", rank_form,
     530},
    {"bin", "Put in bins", "Turns numbers or dates into a few ordered groups, such as age bands.", "Compute", bin_form,
     550},
    {"zscore", "Z-score",
     "How many standard deviations a value lies above the mean, so that attributes in different units can be compared.",
     "Compute", zscore_form, 490},
    {"interval", "Make an interval", "A span from two numbers or two dates, such as a life or a term of office.",
     "Compute", interval_form, 510},
    {"aggregate_links", "Summarise each node's links",
     "One value for each node from its links, such as their total weight. Each link counts once, a loop too.",
     "Compute", aggregate_form<Domain::Links>, 540},
    {"aggregate_neighbours", "Summarise each node's neighbours",
     "One value for each node from its neighbours, such as their mean age. Each counts once, and the node itself "
     "never.",
     "Compute", aggregate_form<Domain::Nodes>, 540},
    {"from_ends", "Copy from the ends onto links",
     "Gives each link a value from its two nodes: for instance, whether like is linked to like.", "Compute", ends_form,
     490},
    {"add_column", "Add an empty column", "A column of your own. Double-click its cells in the table to fill them.",
     "Add", add_form, 290},
    {"join", "Join a table",
     "Adds the columns of a CSV file or a workbook, matched by a key. No column is overwritten.", "Join", join_form,
     760},
    {"edit", "Fill a layer's cells",
     "Gives one value to all that is selected. To edit one cell, double-click it in the table.", "Fill", fill_form,
     330},
    {"rename_column", "Rename", "Plots, mappings, the story and computed columns follow the new name.", "Rename",
     rename_form, 290},
    {"describe_column", "Describe", "A sentence that shows where the pointer rests on the column's heading.", "Keep",
     describe_form, 290},
    {"retype_column", "Change the type", "Reads the values anew, as if from a file. None is lost unless you say so.",
     "Change", retype_form, 540},
    {"order_values", "Order a category's values",
     "Axes and legends follow this order. A scale can also be ranked, and compared with < and >.", "Keep", order_form,
     520},
    {"keep_column", "Keep as my own data",
     "A computed column cannot be edited, since it is computed again when the data changes. As your own data it keeps "
     "its present values, and can be edited.",
     "Keep", keep_form, 290},
    {"delete_column", "Delete a column", "What was computed from it keeps its values. Ctrl+Z brings it back.", "Delete",
     delete_form, 260},
};

}  // namespace

const AttributeForm& attribute_form(std::string_view verb) {
    return *std::ranges::find(attribute_forms, verb, &AttributeForm::verb);
}

}  // namespace tessera
