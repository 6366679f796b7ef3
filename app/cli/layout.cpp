#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "analysis/layout/catalogue.hpp"
#include "analysis/layout/confirmation.hpp"
#include "analysis/layout/quality.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/cli/terminal_progress.hpp"

namespace tessera {
namespace {

struct LayoutArguments {
    InputArguments input;
    LayoutOptions options{""};
    std::string by, x, y, pinned;
    std::vector<std::string> settings;
    bool quality = false;
    std::string guides;
    std::string output;
};

/// A node attribute, or else the measure of that name.
ColumnPtr attribute_or_measure(const Network& network, const std::string& name, std::uint64_t seed) {
    if (ColumnPtr column = network.node_table.find(name)) return column;
    if (!find_measure(name)) {
        std::vector<std::string> known = network.node_table.names();
        for (const Measure& measure : measure_catalogue()) known.emplace_back(measure.name);
        throw InputError(unknown_name_message("attribute or measure", name, known));
    }
    TerminalProgress bar(name);
    Column column = compute_measure(network, name, Domain::Nodes, {.seed = seed}, bar.progress());
    if (column.provenance) print_notes(column.provenance->notes);
    return std::make_shared<const Column>(std::move(column));
}

std::vector<double> numbers_named(const Network& network, const std::string& name, std::uint64_t seed) {
    if (name.empty()) return std::vector<double>(network.node_count());
    if ((name == "layout_x" || name == "layout_y") && !network.node_table.find(name)) {
        TerminalProgress bar("layout");
        const Layout layout = compute_layout(network, {.seed = seed}, bar.progress());
        return (name == "layout_x" ? layout.x : layout.y).values;
    }
    const ColumnPtr column = attribute_or_measure(network, name, seed);
    if (column->values.size() != network.node_count()) {
        throw InputError(fmt::format("\"{}\" has type {}, which gives no numbers", name, type_name(column->type)));
    }
    return column->values;
}

/// Fills in the method and its parameters. A wrong call fails here, before a long read.
void settle_layout_call(LayoutArguments& arguments) {
    LayoutOptions& options = arguments.options;
    if (options.method.empty()) options.method = LayoutOptions().method;
    options.seed = arguments.input.seed;
    const LayoutMethod& method = layout_method(options.method);
    const auto only_if = [&](bool taken, const std::string& value, std::string_view flag) {
        if (!taken && !value.empty()) throw UsageError(fmt::format("the {} layout takes no {}", method.name, flag));
    };
    only_if(method.by != LayoutBy::Nothing, arguments.by, "--by");
    only_if(method.by == LayoutBy::Nothing, arguments.pinned, "--pinned");
    only_if(method.by == LayoutBy::Group, options.group, "--group");
    only_if(method.takes_length, options.length, "--length");
    only_if(method.takes_strength, options.strength, "--strength");
    if (method.by == LayoutBy::Order && arguments.by.empty()) arguments.by = "coreness";
    if (method.by != LayoutBy::Nothing && arguments.by.empty())
        throw UsageError(fmt::format("the {} layout needs --by", method.name));
    if (!arguments.pinned.empty() && (arguments.x.empty() || arguments.y.empty()))
        throw UsageError("--pinned needs --x and --y");
    for (const std::string_view setting : arguments.settings) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos) throw UsageError("--set takes a parameter and its value, as in tilt=45");
        set_layout_parameter(options, setting.substr(0, equals), setting.substr(equals + 1));
    }
}

std::string quality_table(const Network& network, const Layout& layout) {
    TerminalProgress bar("quality");
    std::string table = "name,value,estimate\n";
    for (const QualityFigure& figure :
         layout_quality(network, layout.x.values, layout.y.values, &layout.guides, bar.progress())) {
        table += fmt::format("{},{},{:d}\n", figure.name, exact_number(figure.value), figure.estimate);
    }
    return table;
}

std::string guides_json(const LayoutGuides& guides) {
    std::string ellipses, lines, routes;
    const auto append = [](std::string& list, const std::string& item) { list += (list.empty() ? "" : ", ") + item; };
    for (const GuideEllipse& e : guides.ellipses) {
        append(
            ellipses,
            fmt::format(R"({{"centre": [{}, {}], "radii": [{}, {}], "label": {}, "label_at": [{}, {}], "dashed": {}}})",
                        e.x, e.y, e.radius_x, e.radius_y, json_string(e.label), e.label_x, e.label_y, e.dashed));
    }
    for (const GuideLine& line : guides.lines) {
        append(lines, fmt::format(R"({{"from": [{}, {}], "to": [{}, {}], "label": {}, "dashed": {}}})", line.x0,
                                  line.y0, line.x1, line.y1, json_string(line.label), line.dashed));
    }
    for (std::size_t link = 1; link < guides.routes.offsets.size(); ++link) {
        std::string points;
        for (std::size_t i = guides.routes.offsets[link - 1]; i < guides.routes.offsets[link]; ++i) {
            append(points, fmt::format("[{}, {}]", guides.routes.x[i], guides.routes.y[i]));
        }
        append(routes, "[" + points + "]");
    }
    return fmt::format("{{\"ellipses\": [{}],\n\"lines\": [{}],\n\"routes\": [{}]}}\n", ellipses, lines, routes);
}

void print_layout(LayoutArguments arguments) {
    LayoutOptions& options = arguments.options;
    const bool started = !arguments.x.empty() || !arguments.y.empty();
    const bool judging = arguments.quality && started && options.method.empty();
    if (judging && (arguments.x.empty() || arguments.y.empty())) throw UsageError("--quality needs both --x and --y");
    settle_layout_call(arguments);
    Network network = arguments.input.load();
    const auto numbers = [&](const std::string& name) { return numbers_named(network, name, options.seed); };
    if (started) options.start = {numbers(arguments.x), numbers(arguments.y)};
    if (!arguments.by.empty()) options.by = attribute_or_measure(network, arguments.by, options.seed);
    if (!arguments.pinned.empty()) {
        const std::vector<double> flags = numbers(arguments.pinned);
        options.pinned.emplace(flags.size());
        for (std::size_t node = 0; node < flags.size(); ++node) options.pinned->set(node, flags[node] > 0);
    }

    Layout layout{number_column("", options.start.x), number_column("", options.start.y)};
    if (judging) {
        layout.guides.shared_unit =
            arguments.x.ends_with('x') && arguments.y == arguments.x.substr(0, arguments.x.size() - 1) + 'y';
    } else {
        TerminalProgress bar(options.method);
        layout = compute_layout(network, options, bar.progress());
    }
    if (layout.x.provenance) print_notes(layout.x.provenance->notes);
    if (!arguments.guides.empty()) print_result(arguments.guides, guides_json(layout.guides));
    if (arguments.quality) return print_result(arguments.output, quality_table(network, layout));
    network.node_table = {};
    network.node_table.put(number_column("x", std::move(layout.x.values)));
    network.node_table.put(number_column("y", std::move(layout.y.values)));
    print_result(arguments.output, csv_table(network, Domain::Nodes));
}

std::string layout_method_help() {
    std::string help = fmt::format("How to place the nodes (default {})", LayoutOptions().method);
    for (const LayoutMethod& method : layout_methods()) {
        help += fmt::format("\n{}: {}", method.name, method.meaning);
        for (const LayoutParameter& parameter : method.parameters) {
            help += fmt::format("\n    {}={} ({}): {}", parameter.name, parameter.spell(parameter.initial),
                                parameter.range(), parameter.help);
        }
    }
    return help;
}

}  // namespace

Command layout_command() {
    const auto arguments = std::make_shared<LayoutArguments>();
    LayoutOptions& options = arguments->options;
    return {
        "layout", "Place the nodes and print id,x,y; y grows upward",
        "tessera layout sample:st-helens --method radial --by betweenness -o positions.csv",
        arguments->input.options({
            {"--method", &options.method, layout_method_help(), "NAME"},
            {"--by", &arguments->by, "The attribute or measure that an analytic drawing shows", "ATTR"},
            {"--group", &options.group, "Which group of --by moves to the inner circle (default the largest)", "NAME"},
            {"--set", &arguments->settings, "Set a parameter of the method", "NAME=VALUE"},
            {"--length", &options.length, "The link attribute that gives ideal lengths", "ATTR"},
            {"--strength", &options.strength, "The link attribute that makes crossing a link more costly", "ATTR"},
            {"--x", &arguments->x, "The attribute or measure that gives the start's x", "ATTR"},
            {"--y", &arguments->y, "Likewise for y", "ATTR"},
            {"--pinned", &arguments->pinned, "Nodes where this attribute is yes or positive stay at --x, --y", "ATTR"},
            {"--quality", &arguments->quality, "Print the drawing's quality; without --method, that of --x and --y"},
            {"--guides", &arguments->guides, "Also write the circles, level lines and link routes as JSON", "FILE"},
            {"-o,--output", &arguments->output, "Write the table here, not to standard output", "FILE"},
        }),
        [arguments] { print_layout(*arguments); }};
}

Command confirm_command() {
    const auto arguments = std::make_shared<LayoutArguments>();
    const auto confirm = [arguments] {
        const Network network = confirm_ties(arguments->input.load());
        const auto confirmed = static_cast<std::size_t>(std::ranges::count(network.links(), true, &Link::confirmed));
        for (const std::string& warning : write_network(network, arguments->output))
            fmt::print(stderr, "warning: {}\n", warning);
        print_notes({counted(confirmed, "confirmed link") + " and " +
                     counted(network.link_count() - confirmed, "unconfirmed link")});
    };
    return {"confirm", "Turn a directed survey into confirmed and unconfirmed ties",
            "tessera confirm survey.csv -o ties.graphml",
            arguments->input.options({{"-o,--output",
                                       &arguments->output,
                                       "The file to write; GraphML and JSON can mark unconfirmed links",
                                       "OUT",
                                       {},
                                       true}}),
            confirm};
}

}  // namespace tessera
