#include "analysis/chance/null_model.hpp"

#include <fmt/core.h>

#include "analysis/chance/chains.hpp"
#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

/// After this many moves for each link, the share of links that never moved is about e^−10 or less.
constexpr std::size_t moves_per_link = 10;
constexpr std::size_t most_steps_per_link = 200;
/// Small graphs get the steps of one with this many links; they cost little, and their moves often undo each other.
constexpr std::size_t fewest_links_counted = 50;

/// Streams 0 and 1 prepare the chain, and the draws follow.
Random random_stream(std::uint64_t seed, std::uint64_t stream) {
    return Random(Random(Random(seed).next() + stream).next());
}

bool is_placed(const Link& link, const ChanceOptions& options) {
    return link.source != link.target && (link.confirmed || options.unconfirmed);
}

/// 0 or 1 for each node; empty unless the column has just two values. A blank counts as one.
std::vector<std::uint8_t> two_values(const Column& column) {
    std::vector<std::string> seen;
    std::vector<std::uint8_t> sides;
    for (std::size_t node = 0; node < column.size() && seen.size() <= 2; ++node) {
        const std::string text = column.text(node);
        if (std::ranges::count(seen, text) == 0) seen.push_back(text);
        sides.push_back(text != seen[0]);
    }
    if (seen.size() != 2) sides.clear();
    return sides;
}

/// 1 for the targets; empty unless all links are directed and no target is a source.
std::vector<std::uint8_t> sources_and_targets(std::size_t nodes, const std::vector<Link>& links) {
    std::vector<std::uint8_t> sides(nodes);
    for (const Link& link : links) sides[link.target] = 1;
    if (std::ranges::any_of(links, [&](const Link& link) { return !link.directed || sides[link.source]; }))
        sides.clear();
    return sides;
}

/// `links` still have their direction.
void find_modes(const Network& network, const std::vector<Link>& links, const ChanceOptions& options, PlainGraph& graph,
                Notes& notes) {
    graph.mode_column = mode_attribute(network, options);
    if (graph.mode_column) {
        graph.modes = two_values(*graph.mode_column);
        notes.push_back(fmt::format("links join only the two modes that \"{}\" names", graph.mode_column->name));
    } else if (!graph.directed) {
        // Direction may be all that kept authors from papers.
        graph.modes = sources_and_targets(graph.nodes, links);
        if (!graph.modes.empty()) notes.emplace_back("no source is a target, so those are kept as two modes");
    }
    graph.two_mode = !graph.modes.empty();
    graph.modes.resize(graph.nodes);
    for (Link& link : graph.links) {
        if (!graph.directed && graph.modes[link.source] == 1) std::swap(link.source, link.target);
    }
}

PlainGraph plain_graph(const Network& network, const ChanceOptions& options, Notes& notes) {
    const auto note = [&](std::size_t count, std::string_view noun, std::string_view fate) {
        if (count > 0) notes.push_back(fmt::format("{} {}", counted(count, noun), fate));
    };
    std::vector<Link> links = network.links();
    const auto untrusted = [&](const Link& link) { return !link.confirmed && !options.unconfirmed; };
    note(std::erase_if(links, untrusted), "unconfirmed link", "left out");
    note(std::erase_if(links, [](const Link& link) { return link.source == link.target; }), "loop", "left out");
    if (links.empty()) throw InputError("there is no link between two nodes, so nothing can be left to chance");

    PlainGraph graph{.nodes = network.node_count(), .directed = std::ranges::any_of(links, &Link::directed)};
    const bool flattened = graph.directed && (options.undirected || options.model == NullModel::Cores);
    if (flattened) {
        graph.directed = false;
        notes.emplace_back(options.model == NullModel::Cores
                               ? "direction is ignored, as cores have none"
                               : "direction is ignored, as it plays no part in this value");
    }
    chains::PairSet pairs(2 * links.size(), graph.directed);
    std::size_t repeats = 0, doubled = 0;
    const auto add = [&](NodeIndex source, NodeIndex target) {
        if (pairs.contains(source, target)) return false;
        pairs.insert(source, target);
        graph.links.push_back({source, target, graph.directed});
        return true;
    };
    for (const Link& link : links) {
        const bool both_ways = graph.directed && !link.directed;
        const bool forth = add(link.source, link.target), back = both_ways && add(link.target, link.source);
        doubled += both_ways;
        repeats += !forth && !back;
    }
    note(doubled, "undirected link", "taken as directed both ways");
    note(repeats, flattened ? "parallel or returned link" : "parallel link", "merged");
    const auto numeric = [](const ColumnPtr& column) { return column->quantitative() && !column->provenance; };
    if (std::ranges::any_of(network.link_table.columns(), numeric)) notes.emplace_back("link weights are not used");
    find_modes(network, links, options, graph, notes);
    std::ranges::sort(graph.links, {}, [](const Link& link) { return std::pair(link.source, link.target); });
    return graph;
}

std::size_t mix(NullModel model, PlainGraph& graph, std::size_t steps, Random random, const Progress& progress) {
    return (model == NullModel::Cores ? chains::mix_keeping_cores : chains::mix_keeping_degrees)(graph, steps, random,
                                                                                                 progress);
}

}  // namespace

NullModel null_model_named(std::string_view name) {
    const std::vector<std::string> names(null_model_names.begin(), null_model_names.end());
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) throw InputError(unknown_name_message("model", name, names));
    return static_cast<NullModel>(found - names.begin());
}

ColumnPtr mode_attribute(const Network& network, const ChanceOptions& options) {
    const auto parts_modes = [&](const Column& column) {
        const std::vector<std::uint8_t> sides = two_values(column);
        return !sides.empty() && std::ranges::none_of(network.links(), [&](const Link& link) {
            return is_placed(link, options) && sides[link.source] == sides[link.target];
        });
    };
    if (ColumnPtr marked = network.node_table.find("mode"); marked && parts_modes(*marked)) return marked;
    for (const ColumnPtr& column : network.node_table.columns()) {
        if (!column->provenance && parts_modes(*column)) return column;
    }
    return nullptr;
}

Ensemble::Ensemble(const Network& network, const ChanceOptions& options, const Progress& progress)
    : options_(options), plain_(plain_graph(network, options, notes_)), start_(plain_) {
    if (options.model != NullModel::Size) settle_chain(progress);
}

void Ensemble::settle_chain(const Progress& progress) {
    // Stopping after a number of moves would favour graphs that allow many, so a trial run fixes the number of steps.
    const std::size_t links = std::max(plain_.links.size(), fewest_links_counted), trial_steps = moves_per_link * links;
    PlainGraph trial = plain_;
    const std::size_t moves = mix(options_.model, trial, trial_steps, random_stream(options_.seed, 0), progress);
    const double wanted = double(trial_steps) * double(trial_steps) / double(std::max<std::size_t>(moves, 1));
    steps_ = static_cast<std::size_t>(std::min(wanted, double(most_steps_per_link * links)));
    if (wanted > double(most_steps_per_link * links))
        notes_.emplace_back("the model leaves the links little room to move, so the draws may resemble the network");
    // All draws start one run away from the observed graph. Under the model that graph is then just one more draw,
    // however slowly the chain mixes (Besag and Clifford 1989).
    mix(options_.model, start_, steps_, random_stream(options_.seed, 1), progress);
}

Network Ensemble::draw(std::size_t index, const Progress& progress) const {
    PlainGraph graph = start_;
    Random random = random_stream(options_.seed, index + 2);
    if (options_.model == NullModel::Size) {
        chains::scatter(graph, random, progress);
    } else {
        mix(options_.model, graph, steps_, random, progress);
    }
    return with_links(std::move(graph.links));
}

Network Ensemble::with_links(std::vector<Link> links) const {
    return make_network({std::vector<std::string>(plain_.nodes), std::move(links), plain_.directed});
}

std::string Ensemble::description() const {
    const std::array<std::string_view, 3> kept{"numbers of nodes and links",
                                               plain_.directed ? "in- and outdegrees" : "degrees",
                                               "core numbers and links between shells"};
    return fmt::format("random {}{}networks with the same {}", plain_.directed ? "directed " : "",
                       plain_.two_mode ? "two-mode " : "", kept[static_cast<std::size_t>(options_.model)]);
}

}  // namespace tessera
