#include <fmt/core.h>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "engine/explore/document.hpp"

namespace tessera {
namespace {

std::string attributes_as_json(const Table& table) {
    std::string list;
    for (const ColumnPtr& column : table.columns()) {
        list += fmt::format("{}\n    {{\"name\": {}, \"type\": \"{}\", \"missing\": {}}}", list.empty() ? "" : ",",
                            json_string(column->name), type_name(column->type), column->missing_count());
    }
    return list.empty() ? "[]" : '[' + list + "\n  ]";
}

std::string info_as_json(const Network& network) {
    constexpr const char* answers[]{"no", "yes", "mixed"};
    return fmt::format(
        "{{\n  \"nodes\": {},\n  \"links\": {},\n  \"directed\": \"{}\",\n  \"node_attributes\": {},\n  "
        "\"link_attributes\": {}\n}}\n",
        network.node_count(), network.link_count(), answers[static_cast<int>(network.direction())],
        attributes_as_json(network.node_table), attributes_as_json(network.link_table));
}

std::string info_as_text(const Network& network) {
    constexpr const char* directions[]{"undirected", "directed", "some directed and some undirected"};
    std::string text =
        fmt::format("{}, {}, {}\n", counted(network.node_count(), "node"), counted(network.link_count(), "link"),
                    directions[static_cast<int>(network.direction())]);
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        const auto& columns = network.table(domain).columns();
        if (!columns.empty()) text += domain == Domain::Nodes ? "\nNode attributes\n" : "\nLink attributes\n";
        std::size_t width = 0;
        for (const ColumnPtr& column : columns) width = std::max(width, std::min<std::size_t>(column->name.size(), 40));
        for (const ColumnPtr& column : columns) {
            const std::size_t missing = column->missing_count();
            text += fmt::format("  {:<{}}  {}{}{}\n", column->name, width + 1, type_name(column->type),
                                column->levels.empty() ? "" : ", " + counted(column->levels.size(), "level"),
                                missing ? ", " + counted(missing, "missing value") : "");
        }
    }
    return text;
}

}  // namespace

Command info_command() {
    struct Arguments {
        InputArguments input;
        bool json = false;
    };
    const auto arguments = std::make_shared<Arguments>();
    return {"info", "Say what a file holds: nodes, links, direction and attributes",
            "tessera info links.csv --nodes nodes.csv",
            arguments->input.options({{"--json", &arguments->json, "Print JSON"}}), [arguments] {
                const Network network = arguments->input.open_as_saved().now().network;
                print_result("", arguments->json ? info_as_json(network) : info_as_text(network));
            }};
}

}  // namespace tessera
