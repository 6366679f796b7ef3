#include "app/panels/drawing_tool.hpp"

#include "engine/explore/layouts.hpp"

namespace tessera {
namespace {

/// Nothing where a place in the plot is not the user's to choose.
std::optional<Action> node_at(const Desk& desk, const Stage& stage, Vec2 point) {
    const bool linear = stage.to->x->style.scale == ScaleKind::Linear && stage.to->y->style.scale == ScaleKind::Linear;
    if (!layout_shown(desk.now.plot) || !linear) return std::nullopt;
    const glm::dvec2 at = glm::dvec2(point - stage.value_on_screen(0, 0, true)) * stage.values_per_pixel();
    return Action{"add_nodes", {{"at", Value::List{at.x, at.y}}}};
}

void delete_hovered(Desk& desk) {
    if (desk.hover.from_table || !(desk.pressed(key_delete) || desk.pressed(key_backspace))) return;
    if (desk.hover.node) {
        desk.dispatch({"delete", {{"nodes", Value::List{desk.now.network.ids()[*desk.hover.node]}}}});
    } else if (desk.hover.link) {
        desk.dispatch({"delete", {{"links", Value::List{*desk.hover.link + 1.0}}}});
    }
}

}  // namespace

void DrawingTool::handle(Desk& desk, const Scene& scene, Vec2 origin, bool hovered, Drawing& overlay) {
    const Stage& stage = scene.stage;
    const Ui& ui = desk.ui;
    if (desk.tool != Tool::Draw || desk.talk.presenting || desk.pressed(key_escape) || !ImGui::IsMousePosValid())
        pressed_at_.reset();
    if (desk.tool != Tool::Draw || desk.talk.presenting) return;
    overlay.add(Label{"Click to add a node · drag from a node to link it · Delete removes what is under the pointer",
                      {stage.frame().centre().x, stage.frame().low.y - ui.px(2)},
                      {0.5, 0},
                      {12 * ui.pixel},
                      scene.palette.muted,
                      scene.palette.paper});
    const Vec2 pointer = Ui::pointer() - origin;
    if (!pressed_at_ && !hovered) return;
    const auto near = stage.node_near(pointer, stage.radius + ui.px(7));
    const std::string target = near ? desk.now.network.ids()[*near] : "";
    delete_hovered(desk);
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left) && stage.clip().contains(pointer))
        std::tie(pressed_at_, source_) = std::pair(near ? stage.node(*near) : pointer, target);
    if (!pressed_at_) return;

    const bool pulling = !source_.empty() && target != source_;
    if (ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        const Vec2 end = near ? stage.node(*near) : pointer;
        if (pulling) overlay.add(Path{{*pressed_at_, end}, scene.palette.accent, 2 * ui.pixel});
        overlay.add(Disc{end, stage.radius + ui.pixel, scene.palette.accent});
        return;
    }
    pressed_at_.reset();
    if (!stage.clip().contains(pointer)) return;
    if (near) {
        if (pulling) desk.dispatch({"add_links", {{"links", Value::List{Value(Value::List{source_, target})}}}});
        return;
    }
    auto action = node_at(desk, stage, pointer);
    if (!action) return desk.work().say("Here a node's place is its data. Nodes can be added in a layout (Home).");
    if (pulling) action->set("linked_from", source_);
    desk.dispatch(*action);
}

}  // namespace tessera
