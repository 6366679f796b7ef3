// Actions on whole query layers, and on their history.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/error.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

std::shared_ptr<const Members> no_members(const Network& network, std::string step = {}) {
    return std::make_shared<const Members>(
        Members{Mask(network.node_count()), Mask(network.link_count()), std::move(step)});
}

Color least_used_color(const Exploration& exploration) {
    const auto uses = [&](Color color) { return std::ranges::count(exploration.layers, color, &Layer::color); };
    Color best = layer_color(0);
    for (std::size_t i = 1; i < layer_color_count; ++i) {
        if (uses(layer_color(i)) < uses(best)) best = layer_color(i);
    }
    return best;
}

void keep_one_active(Exploration& exploration) {
    if (!exploration.active()) exploration.active_layer = exploration.layers.empty() ? 0 : exploration.layers.back().id;
}

void edit_layer(Exploration& exploration, const Action& action, const Context&) {
    Layer& layer = target_layer(exploration, action);
    const std::string name = action.text("name", layer.name);
    if (name.empty()) throw InputError("a layer's name cannot be empty");
    if (name != layer.name && exploration.find_layer(name))
        throw InputError("there is already a layer \"" + name + "\"");
    layer.name = name;
    const auto color = parse_color(action.text("color", hex_color(layer.color)));
    if (!color) throw InputError("a colour is written like \"#d55e00\"");
    layer.color = *color;
    layer.visible = action.flag("visible", layer.visible);
    if (action.has("position")) {
        auto& layers = exploration.layers;
        const auto position = static_cast<std::ptrdiff_t>(action.whole("position", 1, layers.size()));
        const Layer moved = layer;
        std::erase(layers, moved);
        layers.insert(layers.begin() + (position - 1), moved);
    }
}

void clear_layer(Exploration& exploration, const Action& action, const Context&) {
    Layer& layer = target_layer(exploration, action);
    if (!layer.empty() || layer.members->unfiltered) layer.members = no_members(exploration.network, "Cleared");
}

void delete_layer(Exploration& exploration, const Action& action, const Context&) {
    const Layer doomed = named_layer(exploration, action.text("query"));
    std::erase(exploration.layers, doomed);
    keep_one_active(exploration);
}

/// A layer as a pick. Its links count for themselves only if they are not just those of its nodes.
Pick pick_of(const Network& network, const Members& members) {
    if (members.links == links_touching(network, members.nodes)) return {members.nodes};
    return {members.nodes, members.links};
}

void combine(Exploration& exploration, const Action& action, const Context&) {
    enum class How { Union, Intersection, Difference, Inverse };
    constexpr std::array<std::string_view, 4> names{"union", "intersection", "difference", "inverse"};
    constexpr std::array<PickMode, 4> modes{PickMode::Add, PickMode::Intersect, PickMode::Subtract, PickMode::Subtract};
    const auto how = static_cast<std::size_t>(action.choice("how", names, How::Union));
    const std::vector<std::string> sources = action.texts("of");
    if (sources.empty()) throw InputError("\"of\" must name at least one layer");

    const Network& network = exploration.network;
    const bool inverse = how == static_cast<std::size_t>(How::Inverse);
    Members result = inverse ? Members{Mask(network.node_count(), true), Mask(network.link_count(), true)}
                             : *named_layer(exploration, sources[0]).members;
    std::string words = fmt::format("the {} of ", names[how]);
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const Pick pick = pick_of(network, *named_layer(exploration, sources[i]).members);
        if (i > 0 || inverse) result = refine(network, result, pick, modes[how]);
        words += (i ? " and " : "") + sources[i];
    }
    commit_pick(exploration, action, pick_of(network, result), words);
}

/// Layers that still exist keep their present names and colours.
void recall(Exploration& exploration, const Action& action, const Context&) {
    exploration.history_position = action.whole("step", 0, exploration.history.size());
    for (Layer& layer : exploration.layers) {
        if (!layer.empty()) layer.members = no_members(exploration.network);
    }
    if (exploration.history_position == 0) return;
    for (Layer then : exploration.history[exploration.history_position - 1]->layers) {
        const auto now = std::ranges::find(exploration.layers, then.id, &Layer::id);
        if (now != exploration.layers.end()) {
            now->members = then.members;
        } else if (!then.empty()) {
            if (exploration.find_layer(then.name)) then.name = exploration.free_layer_name();
            exploration.layers.push_back(then);
        }
    }
    keep_one_active(exploration);
}

}  // namespace

const Layer& named_layer(const Exploration& exploration, const std::string& name) {
    if (const Layer* layer = exploration.find_layer(name)) return *layer;
    std::vector<std::string> names;
    for (const Layer& layer : exploration.layers) names.push_back(layer.name);
    throw InputError(unknown_name_message("layer", name, names));
}

Layer& target_layer(Exploration& exploration, const Action& action) {
    const std::string name = action.text("query", exploration.active_name());
    if (name.empty()) throw InputError("a layer's name cannot be empty");
    if (!exploration.find_layer(name)) {
        exploration.layers.push_back(
            {++exploration.last_layer_id, name, least_used_color(exploration), true, no_members(exploration.network)});
    }
    Layer& layer = *std::ranges::find(exploration.layers, name, &Layer::name);
    exploration.active_layer = layer.id;
    return layer;
}

void commit_pick(Exploration& exploration, const Action& action, const Pick& pick, const std::string& words,
                 PickMode usual_mode) {
    constexpr std::array<const char*, 4> openings{"Start with ", "Add ", "Keep only ", "Take away "};
    const PickMode mode = action.choice("mode", pick_mode_names, usual_mode);
    Layer& layer = target_layer(exploration, action);
    Members members = refine(exploration.network, *layer.members, pick, mode);
    if (members.nodes == layer.members->nodes && members.links == layer.members->links) return;
    const bool afresh = mode == PickMode::Replace || layer.empty();
    members.step = openings[afresh ? 0 : static_cast<std::size_t>(mode)] + words;
    if (!afresh) members.before = layer.members;
    if (mode == PickMode::Add || mode == PickMode::Subtract) members.unfiltered = layer.members->unfiltered;
    layer.members = std::make_shared<const Members>(std::move(members));
    layer.visible = true;
}

std::span<const Verb> layer_verbs() {
    static constexpr Verb verbs[] = {
        {"layer", "query name color visible position", edit_layer},
        {"clear", "query", clear_layer},
        {"delete_layer", "query", delete_layer},
        {"combine", "query mode how of", combine},
        {"recall", "step", recall},
    };
    return verbs;
}

}  // namespace tessera
