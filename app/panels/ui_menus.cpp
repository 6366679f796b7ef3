// The widgets of menus. They can also be listed and chosen without being shown, for the command palette.
#include "app/panels/ui.hpp"

namespace tessera {

bool MenuListing::offer(const std::string& label, const char* keys, bool enabled) {
    described = !enabled;
    if (!enabled) return false;
    MenuEntry entry{"", label, keys ? keys : ""};
    for (const std::string& menu : path) entry.path += (entry.path.empty() ? "" : " › ") + menu;
    entries.push_back(entry);
    const bool is_chosen = chosen && chosen->path == entry.path && chosen->label == label;
    if (is_chosen) chosen.reset();
    return is_chosen;
}

bool Ui::begin_menu(const char* label, bool enabled) {
    if (listing) {
        listing->described = true;
        if (enabled) listing->path.emplace_back(label);
        return enabled;
    }
    const Vec2 at = ImGui::GetCursorScreenPos();
    landmarks[std::string("item:") + label] = {at, at + Vec2(width(label), ImGui::GetTextLineHeight())};
    return ImGui::BeginMenu(label, enabled);
}

void Ui::end_menu() {
    listing ? listing->path.pop_back() : ImGui::EndMenu();
}

void Ui::menu(const char* label, const std::function<void()>& items) {
    if (!begin_menu(label)) return;
    items();
    end_menu();
}

bool Ui::command(const char* label, const char* keys, bool checked, bool enabled) {
    if (listing) return listing->offer(label, keys, enabled);
    const bool chosen = ImGui::MenuItem(label, keys, checked, enabled);
    mark(std::string("item:") + label);
    return chosen;
}

}  // namespace tessera
