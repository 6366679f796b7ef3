#include "app/panels/keys_sheet.hpp"

#include <span>

namespace tessera {
namespace {

/// A row without an effect is a heading.
struct KeyRow {
    const char* keys;
    const char* effect = nullptr;
};

constexpr KeyRow looking_keys[] = {
    {"Getting around"},
    {"Arrow keys", "Roll to the neighbouring plot"},
    {"Home or H", "Back to the layout"},
    {"Click, Shift-click a cell", "Roll there, or jump there"},
    {"Drag in the matrix", "Follow a path of plots"},
    {"Right-drag in the matrix", "Scrub to a neighbour"},
    {"Right-drag in the plot", "Choose an axis, and steer the roll"},
    {"Click an axis title", "Its attribute, scale and order"},
    {"Wheel, + and -, 0", "Zoom, or show the whole plot"},
    {"Middle drag, Space+drag", "Pan"},
    {"Seeing"},
    {"T, L, Z", "Labels, lens, auto-zoom"},
    {"[ and ], P", "Smaller and larger lens; park it"},
    {"B, D", "Bookmark the plot; fold the tables"},
    {"Presenting"},
    {"M, F5", "Store a moment; present the story"},
    {"Space, Page Up, Escape", "Next moment, previous, break off"},
};

constexpr KeyRow working_keys[] = {
    {"Selecting"},
    {"Q, W, E", "Lasso, box, pan"},
    {"Shift, Ctrl, Alt", "Add, intersect, subtract"},
    {"N, G", "New layer; grow it by a step"},
    {"Ctrl+K", "Search, or select by condition"},
    {"Right-click a node", "Ego network, shortest paths"},
    {"Editing"},
    {"R, A", "Move nodes; draw nodes and links"},
    {"Double-click a cell", "Edit it"},
    {"Right-click a heading", "Rename, retype or delete a column"},
    {"Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"},
    {"Anywhere"},
    {"Ctrl+P", "Find any command"},
    {"Ctrl+N, Ctrl+O, Ctrl+S", "New, open, save"},
    {"Ctrl+Tab, Ctrl+W", "Next network; close it"},
    {"Ctrl+Q", "Quit"},
};

void show_key_rows(Ui& ui, std::span<const KeyRow> rows) {
    ImGui::BeginGroup();
    for (const KeyRow& row : rows) {
        if (!row.effect) {
            ui.heading(row.keys);
            continue;
        }
        ui.text(row.keys, ui.palette.accent);
        ImGui::SameLine(ui.px(185));
        ui.text(row.effect);
    }
    ImGui::EndGroup();
}

}  // namespace

void show_keys_sheet(Ui& ui, bool& open) {
    if (!ui.begin_dialog("Keys and gestures", {910, 0}, open)) return;
    show_key_rows(ui, looking_keys);
    ImGui::SameLine(ui.px(470));
    show_key_rows(ui, working_keys);
    ImGui::Dummy(ui.px(0, 6));
    if (ui.button("Close", true)) open = false;
    ImGui::EndPopup();
}

}  // namespace tessera
