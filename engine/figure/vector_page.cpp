#include "engine/figure/vector_page.hpp"

namespace tessera {
namespace {

void add_links(VectorPage& page, const Scene& scene, std::size_t first, std::size_t last, float opacity) {
    if (scene.curves_hidden) return;
    const Stage& stage = scene.stage;
    page.add(Clip{stage.clip()});
    for (std::size_t i = first; i < last; ++i) {
        const LinkIndex link = scene.appearance->links[i].link;
        const auto [start, end] = scene.appearance->link_colors[i];
        const motion::Curve curve = stage.curve(link);
        page.add_link(curve, start.faded(opacity), end.faded(opacity),
                      scene.link_width * scene.appearance->links[i].width);
        if (!scene.arrows || !stage.from->structure->links[link].directed) continue;
        Path head{.closed = true, .fill = end.faded(arrow_opacity(opacity))};
        for (const float corner : {0.F, 1.F, 2.F}) {
            head.points.push_back(arrow_corner(curve, corner, stage.radius + stage.pose.pixel, stage.pose));
        }
        page.add(head);
    }
}

/// The same shapes as shaders/node.vert makes.
void add_nodes(VectorPage& page, const Scene& scene, std::span<const Appearance::NodeEntry> entries) {
    const Stage& stage = scene.stage;
    page.add(Clip{stage.clip()});
    for (const auto& [node, color] : entries) {
        std::vector<Path> arms;
        for (int axis = 0; axis < 3 && stage.has_intervals(); ++axis) {
            const auto [start, end] = stage.arm(node, axis);
            const float length = glm::distance(start, end);
            if (length < 0.1F) continue;
            const Vec2 hook = Vec2(start.y - end.y, end.x - start.x) * (stage.hook / length);
            const Color ink = color.faded(std::min(length / (10 * stage.pose.pixel), 1.F));
            for (const auto& [a, b] : {std::pair(start, end), {start - hook, start + hook}, {end - hook, end + hook}}) {
                arms.push_back({{a, b}, ink, stage.arm_width()});
            }
        }
        const float radius = stage.dot_radius(scene.appearance->selected[node]);
        const float share = dot_share(stage.node_in_cube(node), stage.arms(node), stage.pose);
        page.add_node(stage.from->structure->ids[node], {stage.node(node), radius * share, color},
                      std::min(0.22F * radius, 0.8F * stage.pose.pixel), blend(scene.palette.paper, color, 0.3F), arms);
    }
}

}  // namespace

void VectorPage::add_all(const Drawing& drawing) {
    for (const auto& mark : drawing.marks) std::visit([this](const auto& one) { add(one); }, mark);
}

void VectorPage::add_scene(const Scene& scene) {
    const Appearance& appearance = *scene.appearance;
    begin_group("backdrop");
    add_all(scene.under);
    begin_group("links");
    add_links(*this, scene, 0, appearance.plain_links, scene.plain_opacity);
    begin_group("selected-links");
    add_links(*this, scene, appearance.plain_links, appearance.links.size(), scene.selected_opacity);
    begin_group("nodes");
    add_nodes(*this, scene, std::span(appearance.nodes).first(appearance.plain_nodes));
    begin_group("selected-nodes");
    add_nodes(*this, scene, std::span(appearance.nodes).subspan(appearance.plain_nodes));
    begin_group("axes-and-labels");
    add_all(scene.over);
}

}  // namespace tessera
