#include "engine/plot/appearance.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/random.hpp"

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

Appearance appearance_of(const Exploration& exploration, const Palette& palette) {
    const Network& network = exploration.network;
    Appearance result;
    result.selected = exploration.selected_nodes();
    const bool any = result.selected.count() > 0;
    const Color plain_node = any ? blend(palette.node, palette.paper, 0.45F) : palette.node;
    const Color plain_link = any ? palette.link.faded(0.6F) : palette.link;

    result.color_of_node = layer_colors(exploration.layers, Domain::Nodes, network.node_count());
    // In the order of their places, crowded dots would each hide the last with their rims.
    const std::vector<NodeIndex> node_order = shuffled_indices(network.node_count());
    for (const bool selected : {false, true}) {
        result.plain_nodes = result.nodes.size();
        for (const NodeIndex node : node_order) {
            if (result.selected[node] != selected) continue;
            if (!selected) result.color_of_node[node] = plain_node;
            result.nodes.push_back({node, result.color_of_node[node]});
        }
    }

    const Display& display = exploration.display;
    const bool filtered = any && (display.links_inside || display.links_into || display.links_out);
    const std::vector<Color> of_layers = layer_colors(exploration.layers, Domain::Links, network.link_count());
    // A handful of selected links, such as a path, must be easy to follow.
    const auto selected_links = std::ranges::count_if(of_layers, [](Color color) { return color.a != 0; });
    const float selected_width = selected_links < 60 ? 1.9F : selected_links < 200 ? 1.35F : 1;
    const std::vector<LinkIndex> order = shuffled_indices(network.link_count());
    for (const bool selected : {false, true}) {
        result.plain_links = result.links.size();
        for (const LinkIndex index : order) {
            if ((of_layers[index].a != 0) != selected) continue;
            const Link& link = network.links()[index];
            if (filtered && !link_shown(link, display, result.selected)) continue;
            const auto color_at = [&](NodeIndex node) {
                if (!selected) return plain_link;
                const Color own = shared_color(exploration.layers, node, index);
                return own.a != 0 ? own : blend(of_layers[index], palette.link, 0.6F).faded(0.5F);
            };
            // A directed link gathers strength on its way; one that only one side reported is thin and pale.
            const float strength = link.confirmed ? 1 : 0.6F;
            result.links.push_back(
                {index, link.source, link.target, (selected ? selected_width : 1) * (link.confirmed ? 1 : 0.6F)});
            result.link_colors.push_back({color_at(link.source).faded(strength * (link.directed ? 0.45F : 1)),
                                          color_at(link.target).faded(strength)});
        }
    }
    return result;
}

}  // namespace tessera
