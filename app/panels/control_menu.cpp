#include "app/panels/control_menu.hpp"

#include <algorithm>

namespace tessera {

void ControlMenu::lay_out(Desk& desk, const Rect& plot) {
    const Ui& ui = desk.ui;
    names_ = desk.views.matrix.names();
    float widest = ui.px(110);
    for (const std::string& name : names_) widest = std::max(widest, ui.width(name) + ui.px(20));
    const Vec2 display = ImGui::GetIO().DisplaySize;
    const auto count = static_cast<float>(names_.size());
    item_size_ = {std::min(widest, ui.px(180)),
                  std::floor(std::clamp((display.y - ui.px(50)) / count, ui.px(17), ui.px(22)))};
    gap_ = ui.px(14);
    slider_length_ = std::min(ui.px(170), plot.size().x / 5);
    const float height = std::min(count * item_size_.y, display.y - ui.px(50));
    const float reach = gap_ + item_size_.x + slider_length_ + ui.px(8);
    top_middle_ =
        glm::round(Vec2(std::max(std::min(pressed_at_->x, display.x - reach), reach),
                        std::max(std::min(pressed_at_->y - height / 2, display.y - height - ui.px(10)), ui.px(38))));
    bounds_ = {top_middle_ - Vec2(gap_ + item_size_.x, 0), top_middle_ + Vec2(gap_ + item_size_.x, height)};
    scroll_ = 0;
}

Rect ControlMenu::item_rect(Choice choice) const {
    const Vec2 low = top_middle_ +
                     Vec2(choice.side == 0 ? -gap_ - item_size_.x : gap_, float(choice.index) * item_size_.y - scroll_);
    return {low, low + item_size_};
}

bool ControlMenu::handle(Desk& desk, const Rect& plot, bool hovered) {
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
        pressed_at_ = Ui::pointer();
        pressed_time_ = ImGui::GetTime();
        open_ = false;
        choice_.reset();
    }
    if (!pressed_at_) return false;
    const Vec2 pointer = Ui::pointer();
    const bool released = !ImGui::IsMouseDown(ImGuiMouseButton_Right);
    if (!open_ && (glm::distance(pointer, *pressed_at_) > desk.ui.px(6) ||
                   (!released && ImGui::GetTime() > pressed_time_ + 0.35))) {
        lay_out(desk, plot);
        open_ = true;
    }
    if (!open_) {
        desk.ui.wake_in(0.1);
        if (released) pressed_at_.reset();
        return released;
    }

    // A list longer than the window slides past as the pointer moves along it.
    const float overflow = static_cast<float>(names_.size()) * item_size_.y - bounds_.size().y;
    const float beyond = std::abs(pointer.x - top_middle_.x) - gap_ - item_size_.x;
    const int side = pointer.x < top_middle_.x ? 0 : 1;
    if (beyond < 0 || !choice_ || choice_->side != side) {
        scroll_ = std::round(overflow * std::clamp((pointer.y - bounds_.low.y) / bounds_.size().y, 0.F, 1.F));
        const int index = static_cast<int>(std::floor((pointer.y - top_middle_.y + scroll_) / item_size_.y));
        const bool on_item = std::abs(pointer.x - top_middle_.x) > gap_ && index >= 0 && index < std::ssize(names_);
        choice_ = on_item ? std::optional(Choice{side, index}) : std::nullopt;
    }
    PlotKey target = desk.now.plot;
    if (choice_) (choice_->side == 0 ? target.x : target.y) = names_[choice_->index];
    const auto steered = choice_ && beyond > 0 && target != desk.now.plot
                             ? std::optional(std::min(beyond / slider_length_, 1.F))
                             : std::nullopt;
    Navigator& navigator = desk.views.navigator;
    if (steered) {
        navigator.steer(target, *steered);
    } else {
        navigator.let_go();
    }
    if (!released && !desk.pressed(key_escape)) {
        draw(desk, steered);
        return false;
    }
    // A roll steered less than half-way falls back, unless the pointer only just overshot the item.
    navigator.let_go();
    if (released && target != desk.now.plot && (!steered || *steered >= 0.5F || *steered < 0.12F)) desk.go_to(target);
    pressed_at_.reset();
    desk.ui.wake_in(0);
    return false;
}

void ControlMenu::draw(Desk& desk, std::optional<float> steered) const {
    Ui& ui = desk.ui;
    const Palette& palette = ui.palette;
    ImDrawList& list = *ImGui::GetForegroundDrawList();
    const Vec2 inset(ui.px(10), (item_size_.y - ImGui::GetTextLineHeight()) / 2);
    for (int side = 0; side < 2 && !steered; ++side) {
        const float left = item_rect({side, 0}).low.x;
        const Rect card{{left, bounds_.low.y - ui.px(28)}, {left + item_size_.x, bounds_.high.y + ui.px(5)}};
        list.AddRectFilled(card.low, card.high, palette.paper.faded(0.96F).packed(), ui.px(6));
        list.AddRect(card.low, card.high, palette.rule.packed(), ui.px(6));
        ui.put(list, card.low + ui.px(10, 7), side == 0 ? "Horizontal axis" : "Vertical axis", palette.muted,
               item_size_.x, true);
        for (int index = 0; index < std::ssize(names_); ++index) {
            const Rect rect = item_rect({side, index});
            if (rect.low.y < bounds_.low.y - ui.px(4) || rect.high.y > bounds_.high.y + ui.px(4)) continue;
            const bool current = names_[index] == (side == 0 ? desk.now.plot.x : desk.now.plot.y);
            ui.put(list, rect.low + inset, names_[index], current ? palette.accent : palette.ink,
                   item_size_.x - ui.px(14), current);
            ui.landmarks[(side == 0 ? "control x:" : "control y:") + names_[index]] = rect;
        }
    }
    if (!choice_) return;

    // While steering, only the chosen item and its slider stay, so that the cube can be seen.
    const Rect rect = item_rect(*choice_);
    list.AddRectFilled(rect.low, rect.high, palette.accent.packed(), ui.px(4));
    ui.put(list, rect.low + inset, names_[choice_->index], palette.paper, item_size_.x - ui.px(14));
    const Vec2 start(choice_->side == 0 ? rect.low.x : rect.high.x, rect.centre().y);
    const Vec2 track(choice_->side == 0 ? -slider_length_ : slider_length_, 0);
    list.AddLine(start, start + track, palette.accent.faded(0.3F).packed(), ui.px(4));
    list.AddLine(start, start + track * steered.value_or(0), palette.accent.packed(), ui.px(4));
    if (steered) list.AddCircleFilled(start + track * *steered, ui.px(7), palette.accent.packed());
}

}  // namespace tessera
