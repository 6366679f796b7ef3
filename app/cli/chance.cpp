#include "analysis/chance/chance.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/cli/terminal_progress.hpp"
#include "engine/explore/document.hpp"
#include "engine/explore/layer_origin.hpp"
#include "engine/explore/verbs.hpp"
#include "engine/figure/figure.hpp"
#include "engine/plot/chance_chart.hpp"

namespace tessera {
namespace {

struct ChanceArguments {
    InputArguments input;
    std::vector<std::string> statistics, layers;
    std::string measure, model = "degrees", script, values, figure, size = "560x320", output;
    std::uint64_t draws = ChanceOptions{}.draws;
    bool unconfirmed = false;
};

constexpr std::string_view standing_header = "observed,draws,mean,sd,z,p_greater,p_less,p,verdict\n";

std::string standing_row(const std::string& name, const Standing& one) {
    std::string row = csv_cell(name);
    for (const double value :
         {one.observed, double(one.draws), one.mean, one.sd, one.z, one.p_greater, one.p_less, one.p})
        row += ',' + exact_number(value);
    return row + ',' + csv_cell(one.verdict()) + '\n';
}

std::string drawn_values(const std::vector<ChanceResult>& results) {
    std::string table = "draw";
    for (const ChanceResult& result : results) table += ',' + csv_cell(result.name);
    for (std::size_t draw = 0; draw < results[0].draws.size(); ++draw) {
        table += '\n' + std::to_string(draw + 1);
        for (const ChanceResult& result : results) table += ',' + exact_number(result.draws[draw]);
    }
    return table + '\n';
}

/// One under the other, each of the given size.
std::string histograms(const std::vector<ChanceResult>& results, Vec2 size, FigureFormat format) {
    Drawing all;
    const float pixel = std::max(1.F, std::min(size.x / 480, size.y / 270));
    for (std::size_t i = 0; i < results.size(); ++i) {
        const Vec2 top(0, size.y * static_cast<float>(i));
        const Drawing one = chance_chart(results[i], Rect{top, top + size}.grown(-6 * pixel), light_palette, pixel);
        all.marks.insert(all.marks.end(), one.marks.begin(), one.marks.end());
    }
    return drawing_figure(all, "histograms", size * Vec2(1, results.size()), light_palette.paper, format);
}

void check_chance_call(const ChanceArguments& arguments) {
    if (arguments.draws < ChanceOptions::fewest_draws || arguments.draws > ChanceOptions::most_draws) {
        throw UsageError(
            fmt::format("--draws must be {} to {}", ChanceOptions::fewest_draws, ChanceOptions::most_draws));
    }
    if (!arguments.figure.empty() && !figure_format(arguments.figure))
        throw UsageError("--figure must end in .svg, .pdf or .png");
    const bool whole = !arguments.statistics.empty() || !arguments.layers.empty() || !arguments.values.empty() ||
                       !arguments.figure.empty();
    if (whole && !arguments.measure.empty())
        throw UsageError("--measure goes with none of --statistics, --layer, --values and --figure");
}

std::vector<ChanceQuestion> questions_asked(const ChanceArguments& arguments, const Exploration& exploration) {
    std::vector<ChanceQuestion> questions;
    for (const std::string& name : arguments.statistics) {
        const ColumnPtr attribute = chance_attribute(exploration.network, name);
        if (attribute && attribute->stale()) print_notes({attribute->name + " is out of date"});
        questions.push_back({name});
    }
    for (const std::string& name : arguments.layers) {
        const Layer& layer = named_layer(exploration, name);
        questions.push_back({"links inside " + name, layer.members->nodes, layer_origin(exploration, layer).by_links});
    }
    if (questions.empty()) questions = {{"transitivity"}, {"assortativity"}, {"mean_distance"}};
    return questions;
}

void run_chance(const ChanceArguments& arguments) {
    check_chance_call(arguments);
    const auto [width, height] = parse_size(arguments.size);
    Document document = arguments.input.open();
    if (!arguments.script.empty()) run_script_file(document, load_file(arguments.script));
    const Network& network = document.now().network;
    const ChanceOptions options{null_model_named(arguments.model), arguments.draws, arguments.input.seed,
                                arguments.unconfirmed};
    if (!arguments.measure.empty()) {
        const NodeChances found =
            compare_nodes_with_chance(network, arguments.measure, options, TerminalProgress("draws").progress());
        print_notes(found.z.provenance->notes);
        std::string table = fmt::format("id,{}", standing_header);
        for (NodeIndex node = 0; node < found.nodes.size(); ++node)
            table += standing_row(network.ids()[node], found.nodes[node]);
        return print_result(arguments.output, table);
    }
    const std::vector<ChanceQuestion> questions = questions_asked(arguments, document.now());
    const auto results = compare_with_chance(network, questions, options, TerminalProgress("draws").progress());
    std::string table = fmt::format("name,{}", standing_header);
    for (const ChanceResult& result : results) {
        print_notes({result.sentence()});
        table += standing_row(result.name, result.standing);
    }
    print_result(arguments.output, table);
    if (!arguments.values.empty()) print_result(arguments.values, drawn_values(results));
    if (!arguments.figure.empty())
        print_result(arguments.figure, histograms(results, Vec2(width, height), *figure_format(arguments.figure)));
}

}  // namespace

Command chance_command() {
    const auto arguments = std::make_shared<ChanceArguments>();
    return {"chance", "Compare statistics, layers or each node's centrality with random networks",
            "tessera chance sample:chess --statistics transitivity --model degrees --figure chance.svg",
            arguments->input.options({
                {"--statistics", &arguments->statistics,
                 "Rows of the network table (default transitivity,assortativity,mean_distance)", "NAME,..."},
                {"--layer", &arguments->layers,
                 "Count the linked pairs inside these layers of saved work or of the script", "NAME,..."},
                {"-m,--measure", &arguments->measure, "Compare each node's value of this measure instead", "NAME"},
                {"--model",
                 &arguments->model,
                 "What the random networks keep (default degrees)",
                 "MODEL",
                 {null_model_names.begin(), null_model_names.end()}},
                {"--draws", &arguments->draws, "How many random networks (default 1000)", "N"},
                {"--unconfirmed", &arguments->unconfirmed, "Take unconfirmed links in"},
                {"--script", &arguments->script, "Apply these actions first", "SCRIPT"},
                {"--values", &arguments->values, "Also write each draw's values", "FILE"},
                {"--figure", &arguments->figure, "Also draw the histograms, as .svg, .pdf or .png", "FILE"},
                {"--size", &arguments->size, "The size of each histogram (default 560x320)", "WxH"},
                {"-o,--output", &arguments->output, "Write the table to this file", "OUT"},
            }),
            [arguments] { run_chance(*arguments); }};
}

}  // namespace tessera
