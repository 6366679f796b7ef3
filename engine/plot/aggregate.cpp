// The aggregated view's marks. They are ordinary entries of an appearance, for one node of each group and one link of
// each pair of groups, so every output draws and rolls them as it does any plot.
#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/plot/appearance.hpp"
#include "engine/plot/axis.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_pairs = 400;

struct Bundle {
    std::size_t count = 0;
    std::size_t selected = 0;
    LinkIndex delegate = 0;
    Color color;  ///< Of a selected link.
};

/// The highest count, and round ones below it.
std::vector<std::size_t> key_counts(std::size_t highest) {
    std::vector<std::size_t> counts{highest};
    for (std::size_t power = 1'000'000'000; power > 0; power /= 10) {
        for (const std::size_t count : {5 * power, 2 * power, power}) {
            if (counts.size() < 3 && 3 * count <= counts.back()) counts.push_back(count);
        }
    }
    return counts;
}

void add_group_marks(Appearance& result, const Exploration& exploration, const Palette& palette) {
    const Grouping& grouping = *result.grouping;
    const ColumnPtr column = aggregated_by(exploration);
    // Other attributes differ within a group, so only a colour by this one can show.
    Exploration colored{exploration.network};
    colored.axis_styles = exploration.axis_styles;
    if (const auto color = exploration.style.find(Channel::Color);
        color != exploration.style.end() && color->second.attribute == column->name)
        colored.style.insert(*color);
    const Mapper mapper(colored, palette);
    const Color neutral = blend(palette.node, palette.link, 0.5F);

    std::vector<Color> colors;
    for (const Grouping::Group& group : grouping.groups) {
        colors.push_back(mapper.look(Domain::Nodes, group.delegate).color.value_or(neutral));
        const Color fill = blend(palette.paper, colors.back(), result.selected.count() > 0 ? 0.45F : 1);
        result.nodes.push_back({group.delegate, fill, palette.paper, 1, Vec2(grouping.mark_size(group.size))});
    }
    std::ranges::stable_sort(result.nodes, {}, [](const Appearance::NodeEntry& entry) { return -entry.size.x; });
    result.plain_nodes = result.nodes.size();

    // Each layer's share of a group is a disc inside its mark; the discs nest, so their rings have the right areas.
    std::vector<std::size_t> held(grouping.groups.size());
    Mask counted_already(grouping.of_node.size());
    for (const Layer& layer : exploration.layers) {
        if (!layer.visible) continue;
        Mask fresh = layer.members->nodes;
        fresh -= counted_already;
        counted_already |= fresh;
        const std::vector<std::size_t> before = held;
        for (const NodeIndex node : fresh.members()) ++held[grouping.of_node[node]];
        for (std::size_t i = 0; i < held.size(); ++i) {
            if (held[i] == before[i]) continue;
            result.nodes.push_back(
                {grouping.groups[i].delegate, layer.color, layer.color, 0, Vec2(grouping.mark_size(held[i]))});
        }
    }
    std::reverse(result.nodes.begin() + std::ptrdiff_t(result.plain_nodes), result.nodes.end());

    for (const std::uint8_t group : grouping.of_node) {
        result.color_of_node.push_back(colors[group]);
        result.size_of_node.emplace_back(grouping.mark_size(grouping.groups[group].size));
    }
    result.label_size_of_node.assign(grouping.of_node.size(), 1.125F);
    LegendBlock& block = result.legend.emplace_back(LegendBlock{"by " + column->name + caveat(*column)});
    for (const std::size_t count : key_counts(grouping.largest))
        block.keys.emplace_back(counted(count, "node"), Look{neutral, 1, Vec2(grouping.mark_size(count))});
}

void add_bundles(Appearance& result, const Exploration& exploration, const Mask& shown, const Palette& palette) {
    const Grouping& grouping = *result.grouping;
    const std::vector<Link>& links = exploration.network.links();
    const std::vector<Color> of_layers = layer_colors(exploration.layers, Domain::Links, links.size());
    const std::size_t side = grouping.groups.size();
    std::vector<Bundle> bundles(side * side);
    result.links_of_group.resize(side);
    for (const LinkIndex index : shown.members()) {
        const auto [a, b] = std::minmax(grouping.of_node[links[index].source], grouping.of_node[links[index].target]);
        if (a == b) {
            ++result.links_of_group[a].inside;
            continue;
        }
        for (const std::uint8_t group : {a, b}) ++result.links_of_group[group].outside;
        Bundle& bundle = bundles[a * side + b];
        if (bundle.count++ == 0) bundle.delegate = index;
        if (of_layers[index].a != 0 && bundle.selected++ == 0) bundle.color = of_layers[index];
    }
    std::erase_if(bundles, [](const Bundle& bundle) { return bundle.count == 0; });
    if (bundles.empty()) return;
    std::ranges::stable_sort(bundles, {}, &Bundle::count);
    const std::size_t left_out = bundles.size() - std::min(bundles.size(), most_pairs);
    const auto heaviest = static_cast<float>(bundles.back().count);
    const float widest = std::min(bundles.size() > 60 ? 9.F : 14.F, 2 * heaviest);
    const auto width = [&](std::size_t count) { return widest * static_cast<float>(count) / heaviest; };
    // What would be thinner than a pixel is fainter instead.
    const auto look = [&](std::size_t count) {
        return Look{.strength = std::clamp(width(count), 0.3F, 1.F), .size = Vec2(std::max(width(count), 1.F))};
    };

    for (const bool selected : {false, true}) {
        result.plain_links = result.links.size();
        for (const Bundle& bundle : std::span(bundles).subspan(left_out)) {
            if (selected && bundle.selected == 0) continue;
            const Look own = look(selected ? bundle.selected : bundle.count);
            const Color color = (selected ? bundle.color : palette.link).faded(own.strength);
            const Link& link = links[bundle.delegate];
            result.links.push_back({bundle.delegate, grouping.group_of(link.source).delegate,
                                    grouping.group_of(link.target).delegate, own.size.x});
            result.link_colors.push_back({color, color});
        }
    }
    LegendBlock& block = result.legend.emplace_back(
        LegendBlock{left_out > 0 ? "top " + counted(most_pairs, "pair") : "between groups", Domain::Links});
    for (const std::size_t count : key_counts(bundles.back().count))
        block.keys.emplace_back(counted(count, "link"), look(count));
}

}  // namespace

Appearance aggregated_appearance(const Exploration& exploration, const Mask& links, const Palette& palette) {
    Appearance result{.selected = exploration.selected_nodes(),
                      .grouping = std::make_shared<const Grouping>(*aggregated_by(exploration))};
    add_group_marks(result, exploration, palette);
    add_bundles(result, exploration, links, palette);
    return result;
}

}  // namespace tessera
