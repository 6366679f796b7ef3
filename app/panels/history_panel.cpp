#include "app/panels/history_panel.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tessera {

void HistoryPanel::show_step(Desk& desk, std::size_t number, Vec2 at, float side) {
    Ui& ui = desk.ui;
    const auto& step = desk.now.history[number - 1];
    const Network& network = desk.now.network;
    const bool reachable = source_column(network, step->plot.x) && source_column(network, step->plot.y);
    const PlotKey plot = reachable ? step->plot : desk.now.plot;
    const AxisPtr x = desk.views.plotter.axis(desk.now, plot.x);
    const AxisPtr y = desk.views.plotter.axis(desk.now, plot.y);
    Thumbnail& thumbnail = thumbnails_[step];
    if (thumbnail.x != x || thumbnail.y != y || thumbnail.palette != ui.palette) {
        thumbnail = {
            x, y, ui.palette,
            std::make_shared<const Image>(whole_thumbnail(network, step->layers, *x, *y, int(side), ui.palette))};
    }

    ImGui::SetCursorScreenPos(at);
    const std::string name = fmt::format("history:{}", number);
    const bool clicked = ImGui::InvisibleButton(name.c_str(), Vec2(side));
    ui.mark(name);
    const bool installed = same_selection(step->layers, desk.now.layers);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    ui.image(list, thumbnail.image, at);
    const Color border = installed ? ui.palette.accent : ImGui::IsItemHovered() ? ui.palette.ink : ui.palette.rule;
    list.AddRect(at - 1.F, at + side + 1.F, border.packed(), ui.px(3), 0, ui.px(installed ? 2 : 1));

    const Action recall{"recall", {{"step", static_cast<double>(number)}}};
    if (ImGui::IsItemHovered() && !installed) desk.next_hover.preview = recall;
    if (clicked && !installed) desk.dispatch(recall);
    if (clicked && installed) desk.go_to(plot);
    ui.tip(step->words + (!installed              ? "\nClick to go back to this selection."
                          : plot != desk.now.plot ? "\nClick to roll to where it was made."
                                                  : ""));
}

void HistoryPanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ui.begin_panel("history", rect, ui.px(12, 2));
    ui.heading("History");
    const std::size_t count = desk.now.history.size();
    if (count == 0) ui.text("Each step of a query leaves a thumbnail here.", ui.palette.muted);

    const float side = ui.px(62);
    const float pitch = side + ui.px(8);
    const Vec2 start = rect.low + ui.px(13, 30);
    const double visible = rect.size().x - ui.px(18);
    if (ImGui::IsWindowHovered()) scroll_ -= (ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH) * pitch;
    if (std::exchange(followed_, count) != count) scroll_ = HUGE_VAL;
    ui.scrollbar("along", {{start.x, rect.high.y - ui.px(10)}, rect.high - ui.px(10, 0)}, scroll_, visible,
                 double(count) * pitch);
    for (auto i = static_cast<std::size_t>(scroll_ / pitch); i < count && double(i) * pitch < scroll_ + visible; ++i) {
        show_step(desk, i + 1, start + Vec2(std::round(double(i) * pitch - scroll_), 0), side);
    }
    if (thumbnails_.size() > 200) thumbnails_.clear();
    ImGui::End();
}

}  // namespace tessera
