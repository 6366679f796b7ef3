#include "app/panels/plot_panel.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/story.hpp"
#include "engine/plot/hull.hpp"
#include "engine/plot/lens.hpp"

namespace tessera {
namespace {

/// A frame after a long rest, or a slow one, must not swallow the motion.
float frame_seconds() {
    return std::min(ImGui::GetIO().DeltaTime, 0.1F);
}

float zoom_distance(const Zoom& a, const Zoom& b) {
    double most = 0;
    for (std::size_t i = 0; i < a.size(); ++i) most = std::max(most, std::abs(a[i] - b[i]) / (b[i % 2 + 2] - b[i % 2]));
    return static_cast<float>(most);
}

Exploration previewed(const Desk& desk) {
    if (!desk.hover.preview) return desk.now;
    try {
        return apply_action(desk.now, *desk.hover.preview, {.may_compute = false});
    } catch (const std::exception&) {
        return desk.now;  // What was under the pointer has gone.
    }
}

void show_details(Desk& desk, NodeIndex node, const Placement& plot) {
    const Network& network = desk.now.network;
    const Palette& palette = desk.ui.palette;
    ImGui::BeginTooltip();
    desk.ui.text(Namer(network).node(node), palette.ink, true);
    std::vector<ColumnPtr> columns;
    for (const AxisPtr& axis : {plot.x, plot.y}) {
        if (!is_layout_axis(axis->name) && (columns.empty() || plot.x != plot.y))
            columns.push_back(find_attribute(network, axis->name).nodes);
    }
    const std::size_t on_axes = columns.size();
    for (const ColumnPtr& column : network.node_table.columns()) {
        const bool dull = is_layout_axis(column->name) || column->name == "rcm" || column == label_column(network);
        if (!dull && std::ranges::count(columns, column) == 0 && columns.size() < 20) columns.push_back(column);
    }
    float names = 0;
    for (const ColumnPtr& column : columns) names = std::clamp(desk.ui.width(column->name), names, desk.ui.px(420));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, desk.ui.px(0, 1));
    for (std::size_t i = 0; i < columns.size(); ++i) {
        desk.ui.text(columns[i]->name, i < on_axes ? palette.accent : palette.muted);
        ImGui::SameLine(names + desk.ui.px(26));
        desk.ui.text(columns[i]->missing(node) ? "missing" : columns[i]->readable(node),
                     columns[i]->missing(node) ? palette.muted : palette.ink);
    }
    ImGui::PopStyleVar();
    ImGui::EndTooltip();
}

void show_group_details(Desk& desk, const Appearance& appearance, const Grouping::Group& group) {
    const Appearance::GroupLinks& links = appearance.links_of_group[appearance.grouping->of_node[group.delegate]];
    ImGui::BeginTooltip();
    desk.ui.text(group.name, desk.ui.palette.ink, true);
    desk.ui.text(counted(group.size, "node"));
    desk.ui.text(counted(links.inside, "link") + " inside");
    desk.ui.text(counted(links.outside, "link") + " to other groups");
    ImGui::EndTooltip();
}

}  // namespace

void PlotPanel::follow_exploration(Desk& desk) {
    Navigator& navigator = desk.views.navigator;
    const auto exists = [&](const PlotKey& key) {
        return can_be_axis(desk.now.network, key.x) && can_be_axis(desk.now.network, key.y);
    };
    const bool sound = exists(navigator.shown()) && std::ranges::all_of(navigator.legs(), exists, &Navigator::Leg::to);
    if (!sound || (desk.settings.reduced_motion && !navigator.steering())) navigator = Navigator(desk.now.plot);
    if (!navigator.steering() && navigator.destination() != desk.now.plot) {
        // Half-way from one layout to another, a roll would show the x of one against the y of the other.
        const bool between_layouts = layout_shown(desk.now.plot) && layout_shown(navigator.destination());
        between_layouts ? navigator.jump_to(desk.now.plot) : navigator.roll_to(desk.now.plot);
    }
    // The cube shows the whole plot, so a roll waits until a zoom has mostly let go.
    if (in_motion_ && zoom_distance(zoom_, whole_plot) < 0.25F)
        navigator.advance(frame_seconds() / desk.settings.roll_seconds);
}

SceneRequest PlotPanel::next_request(Desk& desk, const Exploration& shown, Page page) {
    Views& views = desk.views;
    const Navigator& navigator = views.navigator;
    SceneRequest request{.from = views.plotter.placement(shown, navigator.shown(), page), .palette = desk.ui.palette};
    request.to = request.from;
    Zoom wanted = gestures_.zoom_in_hand().value_or(shown.zoom);
    if (navigator.moving()) {
        const Navigator::Leg& leg = navigator.legs().front();
        const Cell step =
            views.matrix.cell_of(leg.to).value_or(Cell(0)) - views.matrix.cell_of(navigator.shown()).value_or(Cell(0));
        request.to = views.plotter.placement(shown, leg.to, page);
        request.turn = {navigator.progress(), step.x < 0 || step.y > 0, desk.settings.orthographic, leg.glide};
        wanted = whole_plot;
        glide_from_ = nullptr;
    } else {
        const bool laid_out_anew = request_.to && request_.to != request.to &&
                                   request_.to->key() == request.to->key() && request_.to->page.size == page.size &&
                                   request_.to->page.pixel == page.pixel && request_.to->curves == request.to->curves;
        // A glide that has hardly begun simply takes the new goal.
        if (laid_out_anew && !desk.settings.reduced_motion && !(glide_from_ && glide_progress_ < 0.5F))
            std::tie(glide_from_, glide_progress_) = std::pair(request_.to, 0.F);
        if (glide_from_ && in_motion_)
            glide_progress_ += frame_seconds() / (request.to->x->source->estimated() ? 0.3F : 0.6F);
        if (glide_progress_ >= 1 || (glide_from_ && glide_from_->structure != request.to->structure))
            glide_from_ = nullptr;
        if (glide_from_)
            std::tie(request.from, request.turn) =
                std::pair(glide_from_, Turn{.progress = glide_progress_, .glide = true});
        if (shown.display.auto_zoom && !gestures_.zoom_in_hand()) {
            if (!auto_zoom_ || std::get<0>(*auto_zoom_) != request.to || std::get<1>(*auto_zoom_) != shown.layers) {
                auto_zoom_ = {request.to, shown.layers, zoom_to_selection(shown, request.to)};
            }
            wanted = std::get<2>(*auto_zoom_);
        }
    }

    const bool at_once =
        !scene_ || desk.settings.reduced_motion || gestures_.panning() || zoom_distance(zoom_, wanted) < 0.003F;
    const double pull = 1 - std::exp(-(in_motion_ ? frame_seconds() : 0.02) / 0.06);
    for (std::size_t i = 0; i < zoom_.size(); ++i)
        zoom_[i] = at_once ? wanted[i] : std::lerp(zoom_[i], wanted[i], pull);
    request.zoom = zoom_;
    in_motion_ = (navigator.moving() && !navigator.steering()) || glide_from_ || zoom_ != wanted;
    return request;
}

void PlotPanel::refresh_picture(Desk& desk, const Exploration& shown, const SceneRequest& request) {
    const bool in_hand = gestures_.panning() || desk.views.navigator.steering() ||
                         (desk.hover.preview && desk.hover.preview->verb == "window" && shown.window != drawn_.window);
    const auto looks = [](const Exploration& one) {
        return std::tie(one.layers, one.display, one.active_layer, one.pinned, one.style, one.annotations, one.captions,
                        one.window, one.lens, one.axis_styles);
    };
    const bool changed = !scene_fits(shown) || request != request_ || looks(shown) != looks(drawn_) ||
                         ((!shown.style.empty() || shown.window) && shown.network != drawn_.network);
    if (changed) {
        scene_ = desk.views.plotter.scene(shown, request);
        desk.renderer.draw_quickly(*scene_, in_motion_ || in_hand);
        request_ = request;
        drawn_ = shown;
    } else if (!in_motion_ && !in_hand) {
        desk.renderer.refine(*scene_);
    }
    at_rest_ = !in_motion_ && desk.renderer.finished();
    if (in_motion_ || (!at_rest_ && !in_hand)) desk.ui.wake_in(0);
}

void PlotPanel::draw_pulse(Desk& desk, Drawing& overlay) {
    const Layer* active = desk.now.active();
    if (preparer_.behind()) return;
    if (active && active->members != pulsed_) pulse_start_ = ImGui::GetTime();
    pulsed_ = active ? active->members : nullptr;
    const auto age = static_cast<float>((ImGui::GetTime() - pulse_start_) / 0.6);
    if (!active || age >= 1 || desk.settings.reduced_motion) return;
    const float strength = std::sin(age * 3.1416F);
    overlay.add(Clip{scene_->stage.clip().grown(desk.ui.px(5))});
    overlay.add(Path{scene_->active_hull, active->color.faded(0.8F * strength), desk.ui.px(3), true,
                     active->color.faded(0.12F * strength)});
    overlay.add(Clip{});
    at_rest_ = false;
    desk.ui.wake_in(0);
}

void PlotPanel::draw_pointer_marks(Desk& desk, Drawing& overlay, const Rect& rect, std::optional<Vec2> lens) {
    const Vec2 pointer = Ui::pointer() - rect.low;
    const Stage& stage = scene_->stage;
    if (!scene_fits(desk.now)) return;
    if (lens) {
        desk.next_hover.under_lens = nodes_in_lens(stage, *lens, gestures_.lens_radius(desk));
        draw_lens(overlay, *scene_, desk.now, *lens, gestures_.lens_radius(desk), *desk.next_hover.under_lens);
        overlay.add(Label{"P parks the lens, the wheel resizes it",
                          rect.size() - desk.ui.px(10, 8),
                          Vec2(1),
                          {11 * desk.ui.pixel},
                          desk.ui.palette.muted});
    }
    if (scene_->under_parked_lens) {
        desk.next_hover.under_lens = scene_->under_parked_lens;
        if (!desk.talk.presenting)
            overlay.add(Label{"P releases the lens",
                              rect.size() - desk.ui.px(10, 8),
                              Vec2(1),
                              {11 * desk.ui.pixel},
                              desk.ui.palette.muted});
    }
    if (desk.hover.from_table) {
        if (desk.hover.node.value_or(no_row) < desk.now.network.node_count())
            draw_node_highlight(overlay, *scene_, *desk.hover.node);
        if (desk.hover.link.value_or(no_row) < desk.now.network.link_count())
            draw_link_highlight(overlay, *scene_, *desk.hover.link);
    } else if (!lens && (!desk.talk.presenting || desk.talk.pointing) && ImGui::IsWindowHovered() &&
               !ImGui::IsAnyMouseDown() && !stage.moving() && stage.clip().contains(pointer)) {
        desk.next_hover.node = stage.node_near(pointer, stage.radius + desk.ui.px(5));
        if (const Grouping::Group* group = stage.group_at(pointer)) {
            draw_node_highlight(overlay, *scene_, group->delegate);
            if (!desk.talk.presenting) show_group_details(desk, *scene_->appearance, *group);
        } else if (desk.next_hover.node) {
            draw_node_highlight(overlay, *scene_, *desk.next_hover.node);
            if (!desk.talk.presenting) show_details(desk, *desk.next_hover.node, stage.nearer());
        } else if ((desk.next_hover.link = link_near(*scene_, pointer, desk.ui.px(2)))) {
            draw_link_highlight(overlay, *scene_, *desk.next_hover.link);
        }
    }
}

std::optional<Exploration> PlotPanel::drawable(Desk& desk, const Exploration& wanted, Page page) {
    const Navigator& navigator = desk.views.navigator;
    Sitting sitting{{navigator.shown()}, page, desk.ui.palette};
    if (navigator.moving()) sitting.plots.push_back(navigator.legs()[0].to);
    return preparer_.ready(desk.views.plotter, wanted, sitting,
                           navigator.legs().size() > 1 ? std::optional(navigator.legs()[1].to) : std::nullopt);
}

std::optional<Vec2> PlotPanel::update(Desk& desk, const Exploration& shown, const Rect& rect, Page page, bool hovered) {
    SceneRequest request = next_request(desk, shown, page);
    std::optional<Vec2> lens;
    if (hovered && !ImGui::IsAnyMouseDown() && request.to->frame.contains(Ui::pointer() - rect.low))
        lens = Ui::pointer() - rect.low;
    if (desk.pressed('P') && desk.now.display.lens) {
        const Vec2 share = (lens.value_or(Vec2(0)) - request.to->frame.low) / request.to->frame.size();
        desk.dispatch(!lens || desk.now.lens ? Action{"lens"}
                                             : Action{"lens",
                                                      {{"at", Value::List{share.x, 1.0 - share.y}},
                                                       {"radius", gestures_.lens_radius(desk) / page.pixel}}});
    }
    if (desk.hover.preview && !desk.now.display.lens) lens = request.to->frame.centre();
    if (!shown.display.lens || shown.lens || in_motion_) lens.reset();
    request.links_hidden = lens.has_value();
    refresh_picture(desk, shown, request);
    return lens;
}

void PlotPanel::draw_overlay(Desk& desk, const Rect& rect, std::optional<Vec2> lens) {
    desk.ui.landmarks["frame"] = scene_->stage.frame().moved(rect.low);

    if (!scene_->stage.to->nodes.empty())
        desk.ui.landmarks["first node"] = Rect{}.moved(rect.low + scene_->stage.node(0));

    Drawing overlay;
    draw_pulse(desk, overlay);
    draw_pointer_marks(desk, overlay, rect, lens);
    const Palette& palette = desk.ui.palette;
    if (desk.renderer.share_shown() < 1) {
        overlay.add(Label{
            fmt::format("showing a sample: {:.2g}% of the links", std::min(99.F, 100 * desk.renderer.share_shown())),
            rect.size() - desk.ui.px(10, 8),
            Vec2(1),
            {11 * desk.ui.pixel},
            palette.muted,
            palette.paper});
    }
    if (desk.now.network.node_count() == 0) {
        overlay.add(Label{desk.work().generation() > 0
                              ? "No nodes yet. Draw them (A), or paste a list under Network › Add links."
                              : "Drop a network file here, or press Ctrl+O.",
                          rect.size() / 2.F,
                          Vec2(0.5),
                          {15 * desk.ui.pixel},
                          palette.muted});
    }
    desk.paint(overlay, rect.low, rect);
}

void PlotPanel::show(Desk& desk, const Rect& rect) {
    desk.ui.begin_panel("plot", rect);
    ImGui::InvisibleButton(
        "canvas", glm::max(rect.size(), 1.F),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    const bool hovered = ImGui::IsItemHovered();
    Drawing gesture;
    if (!scene_fits(desk.now)) {
        gestures_.drop_nodes();
    } else {
        const bool on_axis =
            notes_.handle(desk, *scene_, rect, hovered) || menus_.handle_axes(desk, *scene_, rect, hovered);
        gestures_.handle(desk, *scene_, rect, zoom_, hovered && !on_axis, gesture);
        if (control_menu_.handle(desk, rect, hovered)) menus_.open_at_pointer(desk, *scene_, rect);
        desk.catch_up();
    }

    follow_exploration(desk);
    const bool presenting = desk.talk.presenting;
    const Exploration wanted =
        presenting ? titled(previewed(desk), *desk.now.story[desk.talk.moment]) : previewed(desk);
    // For an audience, type and marks grow with the screen.
    const float pixel = presenting ? std::max(desk.ui.pixel, std::round(rect.size().y / 75) / 8) : desk.ui.pixel;
    const Page page{rect.size(), pixel};
    const std::optional<Exploration> shown = drawable(desk, wanted, page);
    in_motion_ &= shown.has_value();
    const std::optional<Vec2> lens = shown ? update(desk, *shown, rect, page, hovered) : std::nullopt;
    if (preparer_.behind()) {
        at_rest_ = false;
        desk.ui.wake_in(0.015);
    }
    if (!scene_ || scene_->size != page.size) desk.screen.clear(desk.ui.palette.paper, rect);
    if (scene_) {
        desk.renderer.picture().copy_to(desk.screen, rect.low, rect);
        draw_overlay(desk, rect, lens);
    }
    desk.paint(gesture, rect.low, rect);
    menus_.show(desk);
    notes_.show_dialog(desk);
    ImGui::End();
}

}  // namespace tessera
