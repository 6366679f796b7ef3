#include "app/panels/plot_gestures.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/layouts.hpp"

namespace tessera {
namespace {

/// A wheel gesture has no release; it ends after this long a pause.
constexpr double wheel_pause = 0.35;

/// Magnifies by `factor` about `anchor`, then shifts; both are in shares of the frame, y upward.
Zoom adjusted(const Zoom& zoom, double factor, Vec2 anchor, Vec2 shift) {
    Zoom result;
    const double span_x = zoom[2] - zoom[0];
    const double span_y = zoom[3] - zoom[1];
    factor = std::clamp(factor, std::max(span_x, span_y) / 1.5, std::max(std::min(span_x, span_y) / 5e-4, 1.0));
    for (int axis = 0; axis < 2; ++axis) {
        const double span = zoom[axis + 2] - zoom[axis];
        const double low = zoom[axis] + span * (anchor[axis] * (1 - 1 / factor) + shift[axis]);
        // Some of the plot always stays in sight.
        result[axis] = std::clamp(low, -0.8 * span / factor, 1 - 0.2 * span / factor);
        result[axis + 2] = result[axis] + span / factor;
    }
    return result;
}

Action pick_action(const Network& network, const Pick& pick, const char* by) {
    Value::List ids;
    for (const NodeIndex node : pick.nodes.members()) ids.emplace_back(network.ids()[node]);
    Action action{"pick", {{"nodes", std::move(ids)}}};
    if (by) action.fields.emplace(action.fields.begin(), "by", by);
    if (!pick.links) return action;
    Value::List rows;
    for (const LinkIndex link : pick.links->members()) rows.emplace_back(link + 1.0);
    action.fields.emplace_back("links", std::move(rows));
    return action;
}

Color gesture_color(const Desk& desk) {
    if (!desk.may_replace_layer() && desk.held_mode() == PickMode::Replace) return desk.ui.palette.accent;
    return desk.now.active() ? desk.now.active()->color : layer_color(0);
}

}  // namespace

void PlotGestures::handle(Desk& desk, const Scene& scene, const Rect& rect, const Zoom& shown, bool hovered,
                          Drawing& overlay) {
    const bool pan_tool = desk.tool == Tool::Pan || (ImGui::IsKeyDown(key_space) && desk.keys_free());
    if (hovered && (pan_tool || panning())) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Middle)) pan_button_ = ImGuiMouseButton_Middle;
    if (hovered && pan_tool && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) pan_button_ = ImGuiMouseButton_Left;
    if (pan_button_ && ImGui::IsMouseClicked(*pan_button_)) last_pointer_ = Ui::pointer();
    handle_view(desk, scene.stage.frame().moved(rect.low), shown, hovered);
    handle_selection(desk, scene, rect.low, hovered && !pan_tool && desk.tool <= Tool::Box, overlay);
    drawing_.handle(desk, scene, rect.low, hovered && !pan_tool, overlay);
    handle_move(desk, scene, rect.low, hovered && !pan_tool && desk.tool == Tool::Move, overlay);
}

void PlotGestures::handle_move(Desk& desk, const Scene& scene, Vec2 origin, bool hovered, Drawing& overlay) {
    const Stage& stage = scene.stage;
    const Vec2 pointer = Ui::pointer() - origin;
    const Layer* active = desk.now.active();
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        const bool linear =
            stage.to->x->style.scale == ScaleKind::Linear && stage.to->y->style.scale == ScaleKind::Linear;
        if (!layout_shown(desk.now.plot) || !linear)
            return desk.work().say("Here a node's place is its data. Nodes can be moved in a layout.");
        const auto node = stage.node_near(pointer, stage.radius + desk.ui.px(5));
        if (node)
            carried_ = active && active->members->nodes[*node] ? active->members->nodes.members() : std::vector{*node};
        picked_up_at_ = pointer;
    }
    if (stage.moving() || desk.pressed(key_escape) || !ImGui::IsMousePosValid()) carried_.clear();
    if (carried_.empty()) return;
    const Vec2 shift = pointer - picked_up_at_;
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        Value::List ids;
        for (const NodeIndex node : std::exchange(carried_, {})) ids.emplace_back(desk.now.network.ids()[node]);
        const glm::dvec2 by = glm::dvec2(shift) * stage.values_per_pixel();
        if (glm::length(shift) > 2)
            desk.dispatch(
                {"move", {{"nodes", std::move(ids)}, {"by", Value::List{by.x, by.y}}, {"pin", !stage.to->guides}}});
        return;
    }
    Mask carried(desk.now.network.node_count());
    for (const NodeIndex node : carried_) carried.set(node);
    const auto at = [&](NodeIndex node) { return stage.node(node) + (carried[node] ? shift : Vec2(0)); };
    for (const Link& link : desk.now.network.links()) {
        if (overlay.marks.size() < 600 && (carried[link.source] || carried[link.target]))
            overlay.add(Path{{at(link.source), at(link.target)}, scene.palette.accent.faded(0.4F), desk.ui.pixel});
    }
    for (std::size_t i = 0; i < carried_.size(); i += carried_.size() / 3000 + 1)
        overlay.add(Disc{at(carried_[i]), stage.radius + desk.ui.pixel, scene.palette.accent});
}

void PlotGestures::handle_view(Desk& desk, const Rect& frame, const Zoom& shown, bool hovered) {
    const ImGuiIO& io = ImGui::GetIO();
    const float wheel = hovered ? io.MouseWheel : 0;
    const float lens_steps =
        (desk.now.display.lens && !io.KeyCtrl ? wheel : 0) + float(desk.pressed(']')) - float(desk.pressed('['));
    lens_radius_ = std::clamp(lens_radius_ * std::pow(1.15F, lens_steps), 8.F, 260.F);
    if (desk.views.navigator.moving()) {
        zoom_.reset();
        pan_button_.reset();
        return;
    }

    const Vec2 flip(1, -1);
    const float keyed =
        float(desk.pressed('=') || desk.pressed('=', false, true) || desk.pressed('+')) - float(desk.pressed('-'));
    if (keyed != 0 || (wheel != 0 && lens_steps == 0)) {
        const Vec2 anchor =
            keyed != 0 ? Vec2(0.5) : (Ui::pointer() - Vec2(frame.low.x, frame.high.y)) * flip / frame.size();
        zoom_ = adjusted(zoom_.value_or(shown), std::pow(1.25, wheel + 2 * keyed), anchor, Vec2(0));
        last_wheel_ = ImGui::GetTime();
    }
    if (pan_button_ && ImGui::IsMousePosValid() && Ui::pointer() != last_pointer_) {
        zoom_ = adjusted(zoom_.value_or(shown), 1, Vec2(0), (last_pointer_ - Ui::pointer()) * flip / frame.size());
        last_pointer_ = Ui::pointer();
    }
    if (pan_button_ && !ImGui::IsMouseDown(*pan_button_)) pan_button_.reset();
    if (!zoom_ || pan_button_) return;
    const double wait = last_wheel_ + wheel_pause - ImGui::GetTime();
    if (wait > 0 && !ImGui::IsMouseClicked(ImGuiMouseButton_Left)) return desk.ui.wake_in(wait);
    desk.dispatch({"zoom", {{"to", list_value(*zoom_)}}});
    zoom_.reset();
}

void PlotGestures::handle_selection(Desk& desk, const Scene& scene, Vec2 origin, bool hovered, Drawing& overlay) {
    const Stage& stage = scene.stage;
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        outline_ = {Ui::pointer() - origin};
        return;
    }
    if (desk.pressed(key_escape)) outline_.clear();
    if (outline_.empty()) return;
    for (const Vec2 point : desk.input.trail) {
        if (glm::distance(point - origin, outline_.back()) >= desk.ui.px(3)) outline_.push_back(point - origin);
    }

    const bool released = !ImGui::IsMouseDown(ImGuiMouseButton_Left);
    const auto strayed = [&](Vec2 point) { return glm::distance(point, outline_[0]) > desk.ui.px(5); };
    if (std::ranges::none_of(outline_, strayed)) {
        if (!released) return;
        const auto node = stage.node_near(outline_[0], stage.radius + desk.ui.px(5));
        const Layer* active = desk.now.active();
        if (node) {
            desk.select({"pick", {{"nodes", Value::List{desk.now.network.ids()[*node]}}}});
        } else if (const Grouping::Group* group = stage.group_at(outline_[0])) {
            desk.select(pick_action(desk.now.network, {stage.to->grouping->members(*group)}, nullptr));
        } else if (active && !active->empty() && desk.held_mode() == PickMode::Replace && desk.may_replace_layer() &&
                   stage.clip().contains(outline_[0])) {
            desk.dispatch({"clear", {{"query", active->name}}});
        }
        return outline_.clear();
    }

    const Vec2 a = outline_.front();
    const Vec2 b = outline_.back();
    const std::vector<Vec2> corners =
        desk.tool == Tool::Box ? std::vector<Vec2>{a, {b.x, a.y}, b, {a.x, b.y}} : outline_;
    const Color color = gesture_color(desk);
    const Path shape{corners, color, 1.6F * desk.ui.pixel, true,
                     desk.tool == Tool::Box ? color.faded(0.07F) : no_color};
    // So many intervals or link ends take longer than a frame to test, so their count waits for the release.
    const bool slow = stage.nearer().of_links() ? stage.to->links.size() > 150000
                                                : stage.has_intervals() && stage.to->nodes.size() > 20000;
    if (slow && !released) return overlay.add(shape);
    std::vector<Point> points;
    for (const Vec2 corner : corners) points.push_back({corner.x, corner.y});
    const Pick pick = stage.pick(Shape(std::move(points)));
    if (released) {
        desk.select(pick_action(desk.now.network, pick, desk.tool == Tool::Box ? "box" : "lasso"));
        return outline_.clear();
    }

    const std::vector<NodeIndex> caught = pick.nodes.members();
    for (std::size_t i = 0; !pick.links && i < caught.size(); i += caught.size() / 3000 + 1) {
        overlay.add(Disc{stage.node(caught[i]), stage.radius + 0.5F * desk.ui.pixel, color});
    }
    overlay.add(shape);
    constexpr std::array<const char*, 4> verbs{"", "add ", "keep ", "take away "};
    overlay.add(Label{verbs[static_cast<std::size_t>(desk.held_mode())] +
                          (pick.links ? counted(pick.links->count(), "link") : counted(caught.size(), "node")),
                      b + desk.ui.px(14, 14),
                      Vec2(0),
                      {12 * desk.ui.pixel, true},
                      color,
                      scene.palette.paper});
}

}  // namespace tessera
