#include <fmt/core.h>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/open.hpp"
#include "engine/explore/saved.hpp"

namespace tessera {
namespace {

struct ConvertArguments {
    InputArguments input;
    std::string output;
    std::string format;
};

void convert(const ConvertArguments& arguments) {
    const bool piped = arguments.output == "-";
    if (piped && arguments.format.empty())
        throw UsageError("standard output has no ending, so --to must name the format");
    const Document document = arguments.input.open_as_saved();
    if (arguments.format.empty() && has_saved_ending(arguments.output)) {
        return save_work(document, arguments.output);
    }
    const Network& network = document.now().network;
    for (const std::string& name : stale_names(network)) fmt::print(stderr, "warning: \"{}\" is stale\n", name);
    Exported exported;
    if (piped) {
        exported = export_network(network, arguments.format);
        print_result("", exported.text);
    } else {
        exported.warnings = write_network(network, arguments.output, arguments.format);
    }
    for (const std::string& warning : exported.warnings) fmt::print(stderr, "warning: {}\n", warning);
}

}  // namespace

Command convert_command() {
    const auto arguments = std::make_shared<ConvertArguments>();
    std::vector<std::string> formats;
    for (const WritableFormat& format : writable_formats()) formats.emplace_back(format.name);
    return {"convert", "Write a network in another format",
            "tessera convert links.csv --nodes nodes.csv -o network.graphml",
            arguments->input.options({
                {"-o,--output", &arguments->output, "The file to write; its ending names the format", "OUT", {}, true},
                {"--to", &arguments->format, "The format to write, whatever the ending", "NAME", formats},
            }),
            [arguments] { convert(*arguments); }};
}

}  // namespace tessera
