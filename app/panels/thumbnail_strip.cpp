#include "app/panels/thumbnail_strip.hpp"

namespace tessera {

void ThumbnailStrip::show(Desk& desk, const Rect& rect, std::size_t count, float pitch,
                          const std::function<void(std::size_t, Vec2)>& item) {
    Ui& ui = desk.ui;
    const Vec2 start = rect.low + ui.px(13, 32);
    const double visible = rect.size().x - ui.px(18);
    if (ImGui::IsWindowHovered()) scroll_ -= (ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH) * pitch;
    if (std::exchange(followed_, count) != count) scroll_ = HUGE_VAL;
    ui.scrollbar("along", {{start.x, rect.high.y - ui.px(10)}, rect.high - ui.px(10, 0)}, scroll_, visible,
                 double(count) * pitch);
    for (auto i = static_cast<std::size_t>(scroll_ / pitch); i < count && double(i) * pitch < scroll_ + visible; ++i) {
        item(i, start + Vec2(std::round(double(i) * pitch - scroll_), 0));
    }
    if (thumbnails_.size() > 200) thumbnails_.clear();
}

bool ThumbnailStrip::thumbnail(Desk& desk, const std::string& name, Vec2 at, std::shared_ptr<const void> owner,
                               const PlotKey& plot, const std::vector<Layer>& layers, bool outlined) {
    Ui& ui = desk.ui;
    const Network& network = desk.now.network;
    const float side = ui.px(nominal_side);
    const PlotKey& shown = can_be_axis(network, plot.x) && can_be_axis(network, plot.y) ? plot : desk.now.plot;
    const AxisPtr x = desk.views.plotter.axis(desk.now, shown.x);
    const AxisPtr y = desk.views.plotter.axis(desk.now, shown.y);
    Thumbnail& held = thumbnails_[std::move(owner)];
    if (held.x != x || held.y != y || held.palette != ui.palette || held.image->width != int(side)) {
        held = {x, y, ui.palette,
                std::make_shared<const Image>(whole_thumbnail(network, layers, *x, *y, int(side), ui.palette))};
    }
    ImGui::SetCursorScreenPos(at);
    const bool clicked = ImGui::InvisibleButton(name.c_str(), Vec2(side));
    ui.mark(name);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    ui.image(list, held.image, at);
    const Color border = outlined ? ui.palette.accent : ImGui::IsItemHovered() ? ui.palette.ink : ui.palette.rule;
    list.AddRect(at - 1.F, at + side + 1.F, border.packed(), ui.px(3), 0, ui.px(outlined ? 2 : 1));
    return clicked;
}

}  // namespace tessera
