#include "app/panels/time_bar.hpp"

#include <algorithm>

#include "engine/explore/story.hpp"

namespace tessera {
namespace {

double rounded_width(const Column& column, double width) {
    return column.type == ColumnType::Integer ? std::floor(width) : width;
}

}  // namespace

void TimeBar::list_attributes(Desk& desk) {
    for (const ColumnPtr& column : desk.now.network.link_table.columns()) {
        if (!can_be_time(*column) ||
            !desk.ui.item(column->name, desk.now.window && desk.now.window->attribute == column->name))
            continue;
        const auto [first, last] = time_range(*column);
        desk.dispatch(window_action({column->name, first, first + rounded_width(*column, (last - first) / 10)}));
    }
}

void TimeBar::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    const TimeWindow& window = *desk.now.window;
    const Column& column = *desk.now.network.link_table.require(window.attribute);
    const auto [first, last] = time_range(column);
    if (!playing_ && !in_hand_) {
        width_ = static_cast<float>(std::min((window.to - window.from) / std::max(last - first, 1e-300), 1.0));
        position_ = static_cast<float>(
            std::clamp((window.from - first) / std::max(last - first - (window.to - window.from), 1e-300), 0.0, 1.0));
    }
    const bool was_moving = playing_ || in_hand_;
    ui.begin_panel("time bar", rect, ui.px(10, 5));
    if (ui.button(playing_ ? "Pause" : "Play")) {
        playing_ = !playing_;
        if (playing_ && position_ > 0.99F) position_ = 0;
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(std::max(rect.size().x - ui.px(300), ui.px(40)));
    ImGui::SliderFloat("##time", &position_, 0, 1, "", ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    ui.mark("time:position");
    in_hand_ = ImGui::IsItemActive();
    ImGui::SameLine();
    ImGui::SetNextItemWidth(ui.px(150));
    ImGui::SliderFloat("##width", &width_, 0, 1, "width", ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    in_hand_ |= ImGui::IsItemActive();
    ImGui::SameLine();
    const bool closed = ui.tool("time:close", Icon::Close, "", false, "Show all links again.");
    ImGui::End();

    if (playing_) position_ = std::min(position_ + std::min(ImGui::GetIO().DeltaTime, 0.1F) / 9, 1.F);
    playing_ &= position_ < 1 && !in_hand_ && !closed;
    if (closed) desk.dispatch({"window"});
    if (closed || (!was_moving && !playing_ && !in_hand_)) return;
    // While it moves it is a preview; where it stops is one step.
    Exploration moved = desk.now;
    moved.window->to = window.from + rounded_width(column, width_ * (last - first) * (1 + 1e-6));
    desk.next_hover.preview = window_action(swept_window(moved, position_));
    if (!playing_ && !in_hand_) desk.dispatch(*desk.next_hover.preview);
    if (playing_) ui.wake_in(0);
}

}  // namespace tessera
