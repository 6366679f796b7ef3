#include "engine/explore/explain.hpp"

#include <fmt/core.h>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "engine/explore/document.hpp"

namespace tessera {
namespace {

struct ExplainArguments {
    InputArguments input;
    std::string script;
    std::string where;
    std::string query;
    std::string output;
};

void explain(const ExplainArguments& arguments) {
    Document document = arguments.input.open();
    for (const Demand& demand : opening_demands(document.now().network)) {
        if (demand.name != "layout") document.provide(demand);
    }
    if (!arguments.script.empty()) run_script_file(document, load_file(arguments.script));
    const std::string name = arguments.query.empty() ? document.now().active_name() : arguments.query;
    if (!arguments.where.empty()) document.apply({"select", {{"query", name}, {"where", arguments.where}}});
    const Layer* layer = document.now().find_layer(name);
    if (!layer) throw InputError("there is no layer \"" + name + "\" to explain; make one with --where or --script");

    const Explanation found = explain_selection(document.now().network, layer->members->nodes);
    Notes notes{fmt::format("{} has {}; {}", name, counted(found.nodes, "node"), found.link_words())};
    for (const PlotKey& plot : found.best_plots)
        notes.push_back(fmt::format("it stands apart in {} × {}", plot.x, plot.y));
    print_notes(notes);
    std::string table = "attribute,separation,description\n";
    for (const Distinction& one : found.distinctions) {
        table += fmt::format("{},{},{}\n", csv_cell(one.attribute), exact_number(one.separation), csv_cell(one.words));
    }
    print_result(arguments.output, table);
}

}  // namespace

Command explain_command() {
    const auto arguments = std::make_shared<ExplainArguments>();
    return {"explain", "Rank the attributes by how well they tell a selection from the rest",
            "tessera explain sample:flights --where 'share_late > 0.3'",
            arguments->input.options({
                {"--where", &arguments->where, "The selection, as a condition", "CONDITION"},
                {"--script", &arguments->script, "Apply these actions first", "SCRIPT"},
                {"--query", &arguments->query, "The layer to explain (default: the active one)", "NAME"},
                {"-o,--output", &arguments->output, "Write the table to this file", "OUT"},
            }),
            [arguments] { explain(*arguments); }};
}

}  // namespace tessera
