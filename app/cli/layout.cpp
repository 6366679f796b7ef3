#include <fmt/core.h>

#include "analysis/io/write.hpp"
#include "analysis/layout/catalogue.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"

namespace tessera {
namespace {

struct LayoutArguments {
    InputArguments input;
    LayoutOptions options;
    std::string output;
};

void print_layout(LayoutArguments arguments) {
    layout_method(arguments.options.method);  // A misspelt name fails before a long read.
    arguments.options.seed = arguments.input.seed;
    Network network = arguments.input.load();
    Progress progress;
    Layout layout = compute_layout(network, arguments.options, progress);
    network.node_table = {};
    network.node_table.put(number_column("x", std::move(layout.x.values)));
    network.node_table.put(number_column("y", std::move(layout.y.values)));
    print_result(arguments.output, csv_table(network, Domain::Nodes));
}

std::string layout_method_help() {
    std::string help = fmt::format("How to place the nodes (default {})", LayoutOptions().method);
    for (const LayoutMethod& method : layout_methods()) help += fmt::format("\n{}: {}", method.name, method.meaning);
    return help;
}

}  // namespace

Command layout_command() {
    const auto arguments = std::make_shared<LayoutArguments>();
    return {"layout", "Places the nodes and prints id,x,y; y grows upward",
            "tessera layout data/flights-links.csv --nodes data/flights-nodes.csv -o positions.csv",
            arguments->input.options({
                {"--method", &arguments->options.method, layout_method_help(), "NAME"},
                {"-o,--output", &arguments->output, "Write the table here, not to standard output", "FILE"},
            }),
            [arguments] { print_layout(*arguments); }};
}

}  // namespace tessera
