#include "app/panels/desk.hpp"

#include <algorithm>

namespace tessera {

Action plot_action(const PlotKey& key) {
    return {"plot", {{"x", key.x}, {"y", key.y}}};
}

void Desk::catch_up() {
    if (now.network.structure != work().now().network.structure) hover = next_hover = {};
    now = work().now();
}

bool Desk::dispatch(const Action& action) {
    ui.wake_in(0);
    return work().dispatch(action);
}

PickMode Desk::held_mode() const {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.WantTextInput) return mode;
    if (io.KeyAlt || (io.KeyCtrl && io.KeyShift)) return PickMode::Subtract;
    return io.KeyShift ? PickMode::Add : io.KeyCtrl ? PickMode::Intersect : mode;
}

bool Desk::may_replace_layer() const {
    const Layer* active = work().now().active();
    if (!active || active->empty()) return true;
    const Document& document = work().document();
    for (std::size_t step = document.position(); step-- > 0 && active->visible;) {
        const Action& action = document.actions()[step];
        if (action.verb == "from_column" || action.has("layers")) return false;
        if (action.has("query") && action.text("query") == active->name) break;
    }
    return active->visible;
}

void Desk::select(Action action) {
    const Exploration& state = work().now();
    const bool occupied =
        !may_replace_layer() || (action.verb == "paths" && state.active() && !state.active()->empty());
    const std::string layer =
        occupied && held_mode() == PickMode::Replace ? state.free_layer_name() : state.active_name();
    action.fields.insert(action.fields.begin(),
                         {{"query", layer}, {"mode", pick_mode_names[static_cast<std::size_t>(held_mode())]}});
    dispatch(action);
}

void Desk::go_along(const std::vector<PlotKey>& path) {
    if (path.empty() || (path.back() != work().now().plot && !dispatch(plot_action(path.back())))) return;
    if (settings.reduced_motion) return;
    for (const PlotKey& key : path) views.navigator.roll_to(key);
    ui.wake_in(0);
}

void Desk::jump_to(const PlotKey& key) {
    if (key != work().now().plot && dispatch(plot_action(key)) && !settings.reduced_motion)
        views.navigator.jump_to(key);
}

bool Desk::keys_free() const {
    return !ImGui::GetIO().WantTextInput && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

bool Desk::pressed(int key, bool control, bool shift) const {
    return keys_free() && std::ranges::any_of(input.keys, [&](const KeyPress& press) {
               return press.key == key && press.control == control && press.shift == shift;
           });
}

}  // namespace tessera
