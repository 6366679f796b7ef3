#include "app/panels/command_palette.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <sstream>

#include "analysis/layout/catalogue.hpp"
#include "analysis/measures/catalogue.hpp"
#include "engine/explore/pick.hpp"

namespace tessera {
namespace {

constexpr std::size_t visible_commands = 11;

/// What a menu has no room for, and a dialog or the matrix offers instead.
void shortcuts_past_dialogs(Desk& desk) {
    Ui& ui = desk.ui;
    ui.menu("Measure", [&] {
        for (const Measure& measure : measure_catalogue()) {
            if (ui.item(std::string(measure.title)))
                desk.dispatch(
                    {"measure",
                     {{"name", measure.name}, {"table", measure.for_nodes ? "nodes" : "links"}, {"plot", true}}});
            ui.tip(std::string(measure.meaning));
        }
    });
    ui.menu("New layout", [&] {
        for (const LayoutMethod& method : layout_methods()) {
            if (method.by != LayoutBy::Nothing) continue;
            if (ui.item(std::string(method.title))) desk.dispatch({"layout", {{"method", method.name}}});
            ui.tip(std::string(method.meaning));
        }
    });
    const auto for_attributes = [&](const char* title, const std::vector<std::string>& names, const auto& act) {
        ui.menu(title, [&] {
            for (const std::string& name : names) {
                if (ui.item(name)) act(name);
            }
        });
    };
    const std::vector<std::string> axes = axis_names(desk.now.network);
    for_attributes("Horizontal axis", axes, [&](const std::string& name) { desk.go_to({name, desk.now.plot.y}); });
    for_attributes("Vertical axis", axes, [&](const std::string& name) { desk.go_to({desk.now.plot.x, name}); });
    for (const auto& [title, channel] : {std::pair("Colour by", "color"), {"Size by", "area"}}) {
        for_attributes(title, desk.now.network.node_table.names(), [&desk, which = channel](const std::string& name) {
            desk.dispatch({"map", {{"channel", which}, {"attribute", name}}});
        });
    }
}

/// Goes through every menu out of sight, and lets the `chosen` entry act.
std::vector<MenuEntry> walk_menus(Desk& desk, const std::vector<Menu>& menus, std::optional<MenuEntry> chosen) {
    Ui& ui = desk.ui;
    const auto landmarks = ui.landmarks;
    ui.listing = MenuListing{.chosen = std::move(chosen)};
    ui.begin_panel("menus out of sight", {Vec2(-2000), Vec2(-1000)});
    for (const Menu& menu : menus) ui.menu(menu.name, menu.items);
    shortcuts_past_dialogs(desk);
    ImGui::End();
    ui.landmarks = landmarks;
    return std::exchange(ui.listing, std::nullopt)->entries;
}

/// Lower is better: each word should start one of the name's, or be in it, or at least in the explanation.
std::optional<int> command_rank(const MenuEntry& entry, const std::string& text) {
    const std::string name = ' ' + search_key(entry.label + ' ' + entry.path);
    const std::string help = ' ' + search_key(entry.help);
    std::istringstream words(search_key(text));
    int rank = 0;
    for (std::string word; words >> word;) {
        const auto has = [](const std::string& whole, const std::string& part) {
            return whole.find(part) != std::string::npos;
        };
        if (!has(name, word) && !has(help, ' ' + word)) return std::nullopt;
        rank += name.starts_with(' ' + word) ? 0 : has(name, ' ' + word) ? 1 : has(name, word) ? 3 : 6;
    }
    return rank;
}

}  // namespace

void CommandPalette::open() {
    *this = {};
    open_ = true;
}

void CommandPalette::find() {
    std::vector<std::pair<int, std::size_t>> ranked;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        if (const auto rank = command_rank(entries_[i], text_)) ranked.emplace_back(*rank, i);
    }
    std::ranges::sort(ranked);
    found_.clear();
    for (const auto& entry : ranked) found_.push_back(entry.second);
    highlighted_ = 0;
}

void CommandPalette::show(Desk& desk, const std::vector<Menu>& menus) {
    Ui& ui = desk.ui;
    if (chosen_) walk_menus(desk, menus, std::exchange(chosen_, std::nullopt));
    if (open_ && entries_.empty()) {
        entries_ = walk_menus(desk, menus, std::nullopt);
        find();
    }
    if (!ui.begin_dialog("Find a command", {620, 450}, open_)) return;
    if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    if (ImGui::InputTextWithHint("##command", "A command, a measure or an attribute", &text_)) find();
    const auto pressed = [](ImGuiKey key) { return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key)); };
    const int step = int(pressed(ImGuiKey_DownArrow)) - int(pressed(ImGuiKey_UpArrow)) - int(ImGui::GetIO().MouseWheel);
    highlighted_ =
        std::size_t(std::max(std::min(std::ptrdiff_t(highlighted_) + step, std::ssize(found_) - 1), std::ptrdiff_t{0}));
    if (pressed(ImGuiKey_Enter) && !found_.empty() && !ImGui::IsWindowAppearing())
        chosen_ = entries_[found_[highlighted_]];

    const std::size_t first = std::max(highlighted_ + 1, visible_commands) - visible_commands;
    for (std::size_t place = first; place < std::min(found_.size(), first + visible_commands); ++place) {
        const MenuEntry& entry = entries_[found_[place]];
        ImGui::PushID(static_cast<int>(place));
        const Vec2 at = Vec2(ImGui::GetCursorScreenPos()) + ui.px(6, 2);
        if (ImGui::Selectable("##entry", place == highlighted_, 0, {0, ui.px(20)})) chosen_ = entry;
        ImGui::PopID();
        ui.mark("command:" + entry.label);
        ImDrawList& list = *ImGui::GetWindowDrawList();
        const float right = Ui::last_item().high.x - ui.px(10) - ui.width(entry.keys);
        const float indent = std::min(ui.width(entry.path + " › "), (right - at.x) / 2);
        ui.put(list, at, entry.path + " › ", ui.palette.muted, indent);
        ui.put(list, at + Vec2(indent, 0), entry.label, ui.palette.ink, right - at.x - indent);
        ui.put(list, {right, at.y}, entry.keys, ui.palette.muted);
    }
    if (found_.empty()) ui.text("Nothing matches. To find nodes, press Escape and then Ctrl+K.", ui.palette.muted);
    ImGui::SetCursorPosY(ImGui::GetWindowHeight() - ui.px(52));
    if (!found_.empty()) ui.wrapped(entries_[found_[highlighted_]].help.substr(0, 180), ui.palette.muted);
    if (chosen_) {
        open_ = false;
        ImGui::CloseCurrentPopup();
        ui.wake_in(0);
    }
    ImGui::EndPopup();
}

}  // namespace tessera
