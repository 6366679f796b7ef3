#include "engine/plot/appearance.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/random.hpp"
#include "engine/explore/story.hpp"

namespace tessera {
namespace {

std::vector<std::uint32_t> shuffled_indices(std::size_t count) {
    std::vector<std::uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    Random(1).shuffle(order);
    return order;
}

/// The blend of the layers that hold both the link and this end of it.
Color shared_color(const std::vector<Layer>& layers, NodeIndex end, LinkIndex link) {
    Color color{0, 0, 0, 0};
    float count = 0;
    for (const Layer& layer : layers) {
        if (layer.visible && layer.members->links[link] && layer.members->nodes[end])
            color = blend(color, layer.color, 1 / ++count);
    }
    return color;
}

/// With one of the three link switches on, and something selected, only those links are drawn.
bool link_shown(const Link& link, const Display& display, const Mask& selected) {
    const bool from = selected[link.source];
    const bool to = selected[link.target];
    if (from == to) return from && display.links_inside;
    return (display.links_out && (from || !link.directed)) || (display.links_into && (to || !link.directed));
}

/// Those of `links` that the three link switches leave.
Mask links_switched_on(const Exploration& exploration, Mask links) {
    const Display& display = exploration.display;
    const Mask selected = exploration.selected_nodes();
    if (selected.count() == 0 || !(display.links_inside || display.links_into || display.links_out)) return links;
    for (const LinkIndex index : links.members())
        links.set(index, link_shown(exploration.network.links()[index], display, selected));
    return links;
}

/// Where colour shows an attribute, a query shows as a ring around its nodes; otherwise it fills them.
void add_nodes(Appearance& result, const Exploration& exploration, const Mapper& mapper, const Mask& in_window,
               const Palette& palette) {
    const Network& network = exploration.network;
    const Style& style = exploration.style;
    const bool any = result.selected.count() > 0;
    const bool sized =
        style.contains(Channel::Area) || style.contains(Channel::Width) || style.contains(Channel::Height);
    Mask present(network.node_count(), !exploration.window);
    for (LinkIndex link = 0; exploration.window && link < in_window.size(); ++link) {
        for (const NodeIndex end : {network.links()[link].source, network.links()[link].target})
            present.set(end, present[end] || in_window[link]);
    }
    result.color_of_node = layer_colors(exploration.layers, Domain::Nodes, network.node_count());
    std::vector<Appearance::NodeEntry> entries;
    entries.reserve(network.node_count());
    result.nodes.reserve(network.node_count());
    result.nodes_colored = style.contains(Channel::Color) || style.contains(Channel::Intensity) || exploration.window;
    std::vector<float> depths;
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        Look look = mapper.look(Domain::Nodes, node);
        const bool selected = result.selected[node];
        const bool ringed = selected && (look.color || look.missing);
        if (selected && !ringed) look.color = result.color_of_node[node];
        if (selected && !sized) look.size *= 1.25F;  // So that it stands out from its own links.
        if (any && !selected) look.strength *= look.color ? 0.7F : 0.55F;
        if (!present[node]) look.strength *= 0.3F;
        Appearance::NodeEntry entry = node_entry(look, palette);
        entry.node = node;
        if (ringed)
            std::tie(entry.rim, entry.border) = std::pair(result.color_of_node[node], std::max(look.border, 2.2F));
        if (!selected) result.color_of_node[node] = look.missing ? entry.rim : entry.color;
        result.size_of_node.push_back(entry.size);
        result.label_size_of_node.push_back(look.label_size);
        entries.push_back(entry);
        // Unless told otherwise, small marks lie on large ones.
        depths.push_back(style.contains(Channel::Order) ? look.order : -entry.size.x * entry.size.y);
    }
    // In the order of their places, crowded dots would each hide the last with their rims.
    std::vector<NodeIndex> order = shuffled_indices(network.node_count());
    if (sized || style.contains(Channel::Order))
        std::ranges::stable_sort(order, {}, [&](NodeIndex node) { return depths[node]; });
    std::ranges::stable_partition(order, [&](NodeIndex node) { return !result.selected[node]; });
    result.plain_nodes = order.size() - result.selected.count();
    for (const NodeIndex node : order) result.nodes.push_back(entries[node]);
}

void add_links(Appearance& result, const Exploration& exploration, const Mapper& mapper, const Mask& shown,
               const Palette& palette) {
    const Network& network = exploration.network;
    const bool any = result.selected.count() > 0;
    result.links_colored = exploration.style.contains(Channel::LinkColor);
    result.links_mapped =
        exploration.style.contains(Channel::LinkColor) || exploration.style.contains(Channel::LinkOpacity);
    const std::vector<Color> of_layers = layer_colors(exploration.layers, Domain::Links, network.link_count());
    // A handful of selected links, such as a path, must be easy to follow.
    const auto selected_links = std::ranges::count_if(of_layers, [](Color color) { return color.a != 0; });
    const float selected_width = exploration.style.contains(Channel::LinkWidth) || selected_links >= 200 ? 1
                                 : selected_links < 60                                                   ? 1.9F
                                                                                                         : 1.35F;
    Mask is_selected(network.link_count());
    for (const Layer& layer : exploration.layers) {
        if (layer.visible) is_selected |= layer.members->links;
    }
    std::vector<LinkIndex> order = shuffled_indices(network.link_count());
    std::erase_if(order, [&](LinkIndex index) { return !shown[index]; });
    result.plain_links =
        std::ranges::stable_partition(order, [&](LinkIndex index) { return !is_selected[index]; }).begin() -
        order.begin();
    result.links.resize(order.size());
    result.link_colors.resize(order.size());
    parallel_for(order.size(), 32768, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            if (i + 16 < end) __builtin_prefetch(&network.links()[order[i + 16]]);
            const LinkIndex index = order[i];
            const Link& link = network.links()[index];
            const bool selected = i >= result.plain_links;
            const Look look = mapper.look(Domain::Links, index);
            const auto color_at = [&](NodeIndex node) {
                if (!selected) return link_color(look, palette).faded(any ? 0.6F : 1);
                if (look.color || look.missing) return link_color(look, palette);
                const Color own = shared_color(exploration.layers, node, index);
                return (own.a != 0 ? own : blend(of_layers[index], palette.link, 0.6F).faded(0.5F))
                    .faded(look.strength);
            };
            // A directed link gathers strength on its way; one that only one side reported is thin and pale.
            const float strength = link.confirmed ? 1 : 0.6F;
            result.links[i] = {index, link.source, link.target,
                               look.size.x * (selected ? selected_width : 1) * strength};
            result.link_colors[i] = {color_at(link.source).faded(strength * (link.directed ? 0.45F : 1)),
                                     color_at(link.target).faded(strength)};
        }
    });
}

}  // namespace

std::vector<Color> layer_colors(const std::vector<Layer>& layers, Domain domain, std::size_t count) {
    std::vector<Color> colors(count, Color{0, 0, 0, 0});
    std::vector<std::uint16_t> blended(count);
    for (const Layer& layer : layers) {
        if (!layer.visible) continue;
        for (const std::uint32_t row :
             (domain == Domain::Nodes ? layer.members->nodes : layer.members->links).members()) {
            colors[row] = blend(colors[row], layer.color, 1.F / static_cast<float>(++blended[row]));
        }
    }
    return colors;
}

Appearance::NodeEntry node_entry(const Look& look, const Palette& palette) {
    const Color color = blend(palette.paper, look.color.value_or(palette.node), look.strength);
    if (look.missing) return {0, palette.paper, palette.muted, 1.2F, glm::min(look.size, 1.F) * 0.8F, look.outline};
    // The usual rim is pale, not blank, or a crowd of dots would wipe itself out.
    return {0,           color,     look.border > 0 ? palette.ink : blend(palette.paper, color, 0.3F),
            look.border, look.size, look.outline};
}

Color link_color(const Look& look, const Palette& palette) {
    return look.missing ? palette.rule.faded(0.6F) : look.color.value_or(palette.link).faded(look.strength);
}

Appearance appearance_of(const Exploration& exploration, const Palette& palette) {
    const Mask in_window = exploration.window ? links_in_window(exploration.network, *exploration.window)
                                              : Mask(exploration.network.link_count(), true);
    const Mask shown = links_switched_on(exploration, in_window);
    if (aggregated_by(exploration)) return aggregated_appearance(exploration, shown, palette);
    const Mapper mapper(exploration, palette);
    Appearance result{.selected = exploration.selected_nodes(),
                      .legend = mapper.legend(),
                      .has_polygons = exploration.style.contains(Channel::Shape)};
    add_nodes(result, exploration, mapper, in_window, palette);
    add_links(result, exploration, mapper, shown, palette);
    return result;
}

}  // namespace tessera
