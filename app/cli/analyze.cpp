#include "analysis/io/write.hpp"
#include "analysis/measures/catalogue.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/cli/terminal_progress.hpp"

namespace tessera {
namespace {

struct AnalyzeArguments {
    InputArguments input;
    std::vector<std::string> names;
    std::string table = "nodes";
    std::string normalize = "none";
    std::string output;
    MeasureOptions options;
};

void analyze(AnalyzeArguments& arguments) {
    Network network = arguments.input.load();
    arguments.options.seed = arguments.input.seed;
    arguments.options.normalize = normalization_named(arguments.normalize);
    const Domain domain = arguments.table == "links" ? Domain::Links : Domain::Nodes;
    if (arguments.names.empty()) {
        arguments.names = domain == Domain::Nodes ? opening_measures(network) : std::vector<std::string>{"betweenness"};
    }
    std::vector<Column> columns =
        compute_measures(network, arguments.names, domain, arguments.options, TerminalProgress("measuring").progress());
    for (Column& column : columns) {
        for (const std::string& note : column.provenance->notes) print_notes({column.name + ": " + note});
        network.table(domain).put_computed(std::move(column));
    }
    print_result(arguments.output, csv_table(network, domain));
}

}  // namespace

Command analyze_command() {
    const auto arguments = std::make_shared<AnalyzeArguments>();
    MeasureOptions& options = arguments->options;
    return {
        "analyze", "Compute measures and print them as a table",
        "tessera analyze friends.csv -m degree,betweenness --strength calls",
        arguments->input.options({
            {"-m,--measures", &arguments->names, "The measures (default: the opening set)", "NAME,..."},
            {"--table", &arguments->table, "What to describe (default nodes)", "KIND", {"nodes", "links"}},
            {"--length", &options.length, "The link attribute that shapes shortest paths; smaller is closer", "ATTR"},
            {"--strength", &options.strength, "The link attribute that acts as a multiplicity; larger is closer",
             "ATTR"},
            {"--normalize",
             &arguments->normalize,
             "The scale (default none)",
             "SCALE",
             {"none", "standard", "percent"}},
            {"-o,--output", &arguments->output, "Write to this file instead of standard output", "FILE"},
        }),
        [arguments] { analyze(*arguments); }};
}

}  // namespace tessera
