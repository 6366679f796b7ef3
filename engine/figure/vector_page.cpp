#include "engine/figure/vector_page.hpp"

#include <algorithm>

#include "engine/plot/density.hpp"

namespace tessera {
namespace {

void add_link_entry(VectorPage& page, const Scene& scene, std::size_t i) {
    const Stage& stage = scene.stage;
    const Appearance::LinkEntry& entry = scene.appearance->links[i];
    const float opacity = i < scene.appearance->plain_links ? scene.plain_opacity : scene.selected_opacity;
    const auto [start, end] = scene.appearance->link_colors[i];
    const motion::Curve curve = stage.curve(entry.link);
    page.add_link(curve, start.faded(opacity), end.faded(opacity), scene.link_width * entry.width);
    if (!scene.arrows || !stage.from->structure->links[entry.link].directed) return;
    Path head{.closed = true, .fill = end.faded(arrow_opacity(opacity))};
    for (const float corner : {0.F, 1.F, 2.F})
        head.points.push_back(arrow_corner(curve, corner, stage.radius + stage.pose.pixel, stage.pose));
    page.add(head);
}

/// The same shapes as shaders/node.vert makes.
void add_node_entry(VectorPage& page, const Scene& scene, const Appearance::NodeEntry& entry) {
    const Stage& stage = scene.stage;
    std::vector<Path> arms;
    for (int axis = 0; axis < 3 && stage.has_intervals(); ++axis) {
        const auto [start, end] = stage.arm(entry.node, axis);
        const float length = glm::distance(start, end);
        if (length < 0.1F) continue;
        const Vec2 hook = Vec2(start.y - end.y, end.x - start.x) * (stage.hook / length);
        const Color ink =
            (entry.border > 0 ? entry.rim : entry.color).faded(std::min(length / (10 * stage.pose.pixel), 1.F));
        for (const auto& [a, b] : {std::pair(start, end), {start - hook, start + hook}, {end - hook, end + hook}})
            arms.push_back({{a, b}, ink, stage.arm_width()});
    }
    const float share = dot_share(stage.node_in_cube(entry.node), stage.arms(entry.node), stage.pose);
    const GroupingPtr& grouping = scene.appearance->grouping;
    page.add_node(grouping ? "group" : "node",
                  grouping ? grouping->group_of(entry.node).name : stage.from->structure->ids[entry.node], entry,
                  stage.node(entry.node), entry.size * stage.radius * share, stage.rim_width(entry.border), arms);
}

/// A group of what is in no layer, then one for each layer. What is in several goes with the topmost.
void add_groups(VectorPage& page, const Scene& scene, Domain domain) {
    const bool nodes = domain == Domain::Nodes;
    if (!nodes && (scene.curves_hidden || scene.links_hidden)) return;
    const Appearance& appearance = *scene.appearance;
    const std::vector<Layer>& layers = scene.layers;
    std::vector<std::vector<std::size_t>> groups(layers.size() + 1);
    for (std::size_t i = 0; i < (nodes ? appearance.nodes.size() : appearance.links.size()); ++i) {
        const auto holds = [&](const Layer& layer) {
            return layer.visible && !appearance.grouping &&
                   (nodes ? layer.members->nodes[appearance.nodes[i].node]
                          : layer.members->links[appearance.links[i].link]);
        };
        groups[std::ranges::find_if(layers, holds) - layers.begin()].push_back(i);
    }
    const std::string kind = nodes ? "nodes" : "links";
    for (std::size_t g = groups.size(); g-- > 0;) {
        if (groups[g].empty()) continue;
        g == layers.size()
            ? page.begin_group(kind, kind)
            : page.begin_group("query-" + std::to_string(g + 1) + "-" + kind, layers[g].name + ": " + kind);
        page.add(Clip{scene.stage.clip()});
        for (const std::size_t i : groups[g])
            nodes ? add_node_entry(page, scene, appearance.nodes[i]) : add_link_entry(page, scene, i);
    }
}

}  // namespace

void VectorPage::add_all(const Drawing& drawing) {
    for (const auto& mark : drawing.marks) std::visit([this](const auto& one) { add(one); }, mark);
}

void VectorPage::add_scene(const Scene& scene) {
    begin_group("backdrop", "grid, hulls and guides");
    add_all(scene.under);
    if (scene.dense) {
        begin_group("links", "links, shaded by density");
        add_all(whole_shading(scene, false).drawing);
    } else {
        add_groups(*this, scene, Domain::Links);
    }
    add_groups(*this, scene, Domain::Nodes);
    begin_group("text", "axes, labels and legend");
    add_all(scene.over);
}

}  // namespace tessera
