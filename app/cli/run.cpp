#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "engine/explore/open.hpp"
#include "engine/explore/saved.hpp"

namespace tessera {
namespace {

struct RunArguments {
    InputArguments input;
    std::string script;
    std::string table = "nodes";
    std::string layer;
    std::string output;
};

void run(const RunArguments& arguments) {
    if (arguments.script == "-" && arguments.input.path == "-")
        throw UsageError("only one of FILE and SCRIPT can be standard input");
    const InputFile script = load_file(arguments.script);
    Document document = arguments.input.open_as_saved();
    run_script_file(document, script);
    const std::string& output = arguments.output;
    if (has_saved_ending(output)) {
        if (!arguments.layer.empty()) throw UsageError("saved work holds every layer; leave out --layer");
        return save_work(document, output);
    }
    const Network network = exported_network(document.now(), arguments.layer);
    if (!output.empty() && output != "-" && !lower_case(output).ends_with(".csv"))
        return print_notes(write_network(network, output));
    print_result(output, csv_table(network, arguments.table == "nodes" ? Domain::Nodes : Domain::Links));
}

}  // namespace

Command run_command() {
    const auto arguments = std::make_shared<RunArguments>();
    return {"run", "Apply a script of actions, and print the table with a column for each query",
            "tessera run network.graphml steps.jsonl -o work.tessera",
            arguments->input.options({
                {"SCRIPT", &arguments->script, "One JSON action a line; - is standard input", "", {}, true},
                {"--table", &arguments->table, "Which table to print (default: nodes)", "TABLE", {"nodes", "links"}},
                {"--layer", &arguments->layer, "Keep only this layer's nodes, and its links between them", "NAME"},
                {"-o,--output", &arguments->output, "Save the table (.csv), the work (.tessera) or the network", "OUT"},
            }),
            [arguments] { run(*arguments); }};
}

}  // namespace tessera
