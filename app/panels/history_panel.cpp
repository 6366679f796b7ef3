#include "app/panels/history_panel.hpp"

namespace tessera {

void HistoryPanel::show_step(Desk& desk, std::size_t number, Vec2 at) {
    const auto& step = desk.now.history[number - 1];
    const bool installed = same_selection(step->layers, desk.now.layers);
    const bool clicked =
        strip_.thumbnail(desk, "history:" + std::to_string(number), at, step, step->plot, step->layers, installed);
    const Action recall{"recall", {{"step", static_cast<double>(number)}}};
    if (ImGui::IsItemHovered() && !installed) desk.next_hover.preview = recall;
    if (clicked && !installed) desk.dispatch(recall);
    if (clicked && installed) desk.go_to(step->plot);
    desk.ui.tip(step->words + (!installed                    ? "\nClick to go back to this selection."
                               : step->plot != desk.now.plot ? "\nClick to roll to where it was made."
                                                             : ""));
}

void HistoryPanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ui.begin_panel("history", rect, ui.px(6, 2));
    story_shown_ |= std::exchange(moments_seen_, desk.now.story.size()) < desk.now.story.size();
    if (ui.tool("tab:History", Icon::None, "History", !story_shown_, "The steps of your queries."))
        story_shown_ = false;
    ImGui::SameLine(0, ui.px(2));
    if (ui.tool("tab:Story", Icon::None, "Story", story_shown_, "The moments that you have stored, to present."))
        story_shown_ = true;
    story_.watch(desk);
    if (story_shown_) {
        story_.show(desk, rect);
    } else {
        ImGui::SetCursorPosX(ui.px(14));
        if (desk.now.history.empty()) ui.text("Each step of a query leaves a thumbnail here.", ui.palette.muted);
        strip_.show(desk, rect, desk.now.history.size(), ui.px(ThumbnailStrip::nominal_side + 8),
                    [&](std::size_t i, Vec2 at) { show_step(desk, i + 1, at); });
    }
    ImGui::End();
}

}  // namespace tessera
