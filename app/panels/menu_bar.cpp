#include "app/panels/menu_bar.hpp"

#include <algorithm>

#include "app/panels/plot_menus.hpp"
#include "app/panels/time_bar.hpp"

namespace tessera {
namespace {

void step(Desk& desk, Cell by) {
    const Matrix& matrix = desk.views.matrix;
    const auto cell = matrix.cell_of(desk.work().now().plot);
    if (cell) desk.go_to(matrix.key_of(glm::clamp(*cell + by, 0, static_cast<int>(matrix.names().size()) - 1)));
}

void flip(Desk& desk, const char* name, bool Display::*member) {
    desk.dispatch({"show", {{name, !(desk.work().now().display.*member)}}});
}

void plain_key(Desk& desk, int key) {
    const Exploration& now = desk.work().now();
    switch (key) {
        case key_left:
            return step(desk, {-1, 0});
        case key_right:
            return step(desk, {1, 0});
        case key_up:
            return step(desk, {0, -1});
        case key_down:
            return step(desk, {0, 1});
        case key_home:
        case 'H':
            return now.plot == PlotKey{} && now.zoom != whole_plot ? void(desk.dispatch({"zoom"})) : desk.go_to({});
        case '0':
            return void(desk.dispatch({"zoom"}));
        case 'Q':
            desk.tool = Tool::Lasso;
            return;
        case 'W':
            desk.tool = Tool::Box;
            return;
        case 'E':
            desk.tool = Tool::Pan;
            return;
        case 'R':
            desk.tool = Tool::Move;
            return;
        case 'A':
            desk.tool = Tool::Draw;
            return;
        case 'T':
            return flip(desk, "labels", &Display::labels);
        case 'L':
            return flip(desk, "lens", &Display::lens);
        case 'Z':
            return flip(desk, "auto_zoom", &Display::auto_zoom);
        case 'B':
            return void(desk.dispatch({"bookmark", {{"on", !now.bookmarks.contains(now.plot)}}}));
        case 'M':
            return void(desk.dispatch({"moment"}));
        case 'N':
            return void(desk.dispatch({"layer", {{"query", now.free_layer_name()}}}));
        case 'G':
            return now.active() ? void(desk.dispatch({"grow", {{"query", now.active_name()}}})) : void();
        default:
            return;
    }
}

void edit_menu(Desk& desk) {
    const Document& document = desk.work().document();
    const Layer* active = desk.now.active();
    if (ImGui::MenuItem("Undo", "Ctrl+Z", false, document.can_undo())) desk.dispatch({"undo"});
    if (ImGui::MenuItem("Redo", "Ctrl+Shift+Z", false, document.can_redo())) desk.dispatch({"redo"});
    ImGui::Separator();
    if (ImGui::MenuItem("New layer", "N")) plain_key(desk, 'N');
    if (ImGui::MenuItem("Grow the selection by a step", "G", false, active != nullptr)) plain_key(desk, 'G');
    if (ImGui::MenuItem("Invert the selection", nullptr, false, active != nullptr)) {
        desk.dispatch({"combine", {{"query", active->name}, {"how", "inverse"}, {"of", Value::List{active->name}}}});
    }
    if (ImGui::MenuItem("Clear the selection", nullptr, false, active != nullptr))
        desk.dispatch({"clear", {{"query", active->name}}});
}

void view_menu(Desk& desk) {
    Settings& settings = desk.settings;
    const Display& display = desk.now.display;
    if (ImGui::MenuItem("The layout", "Home")) desk.go_to({});
    if (ImGui::MenuItem("The whole plot", "0", false, desk.now.zoom != whole_plot)) desk.dispatch({"zoom"});
    const bool bookmarks = ImGui::BeginMenu("Bookmarks", !desk.now.bookmarks.empty());
    if (bookmarks) {
        for (const PlotKey& key : desk.now.bookmarks) {
            if (desk.ui.item(key.x + " × " + key.y, key == desk.now.plot)) desk.go_to(key);
        }
        ImGui::EndMenu();
    } else {
        desk.ui.mark("item:Bookmarks");
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Hulls around layers", nullptr, display.hulls)) flip(desk, "hulls", &Display::hulls);
    if (ImGui::MenuItem("Histograms", nullptr, display.histograms)) flip(desk, "histograms", &Display::histograms);
    if (ImGui::BeginMenu("Curves")) {
        curve_items(desk);
        ImGui::EndMenu();
    }
    ImGui::Separator();
    const auto setting = [&](const char* label, bool& value) {
        ImGui::MenuItem(label, nullptr, &value);
        desk.ui.mark(std::string("item:") + label);
    };
    setting("Dark theme", settings.dark);
    setting("Roll without perspective", settings.orthographic);
    setting("Reduced motion", settings.reduced_motion);
    ImGui::SetNextItemWidth(desk.ui.px(220));
    ImGui::SliderFloat("##speed", &settings.roll_seconds, 0.2F, 4, "a roll takes %.1f s",
                       ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
}

void present_menu(Desk& desk, FileCommands& files) {
    Ui& ui = desk.ui;
    if (ui.item("Store this moment (M)")) desk.dispatch({"moment"});
    if (ui.item("Present from the start")) desk.talk = {.start_asked = true};
    if (desk.talk.broken_off && ui.item("Go on presenting (F5)")) desk.talk.start_asked = true;
    if (!desk.now.story.empty() && ui.item("Export the story…")) files.export_story(desk);
    ImGui::Separator();
    const auto caption = desk.now.captions.find(desk.now.plot);
    if (ui.item("Caption this plot…"))
        desk.text_wanted = {{"caption"}, caption == desk.now.captions.end() ? "" : caption->second};
    if (ImGui::BeginMenu("Time window",
                         std::ranges::any_of(desk.now.network.link_table.columns(), [](const ColumnPtr& one) {
                             return one->type != ColumnType::Category && !one->values.empty();
                         }))) {
        TimeBar::list_attributes(desk);
        ImGui::EndMenu();
    } else {
        ui.mark("item:Time window");
    }
    ui.text("Right-click in the plot to add a note.", ui.palette.muted);
    ImGui::Separator();
    if (!desk.now.style.empty() && ui.item("Save the style…")) files.save_style(desk);
    if (ui.item("Apply a saved style…")) files.apply_style(desk);
}

}  // namespace

void handle_shortcuts(Desk& desk) {
    if (!desk.keys_free() || desk.talk.presenting) return;
    for (const KeyPress& press : desk.input.keys) {
        if (!press.control) {
            plain_key(desk, press.key);
        } else if (press.key == 'Z' || press.key == 'Y') {
            desk.dispatch({press.shift || press.key == 'Y' ? "redo" : "undo"});
        }
    }
}

void MenuBar::show_keys_dialog(Desk& desk) {
    constexpr std::pair<const char*, const char*> keys[] = {
        {"Arrow keys", "Roll to the neighbouring plot"},
        {"Home or H", "Back to the layout"},
        {"Click, Shift-click a cell", "Roll there, or jump there"},
        {"Drag, right-drag in the matrix", "Follow a path, or scrub to a neighbour"},
        {"Right-drag in the plot", "Choose an axis; drag on to steer the roll"},
        {"Right-click a node", "Ego network, shortest paths, its categories"},
        {"Click an axis title", "Its attribute, scale and order"},
        {"Wheel, + and -, 0", "Zoom, or show the whole plot"},
        {"Middle drag, Space+drag", "Pan"},
        {"Q, W, E, R, A", "Lasso, box, pan, move, draw"},
        {"Ctrl+N, Ctrl+Tab, Ctrl+W", "New network; next tab; close it"},
        {"Shift, Ctrl, Alt with a gesture", "Add, intersect, subtract"},
        {"N, G", "New layer; grow the layer by a step"},
        {"T, L, Z", "Labels, lens, auto-zoom"},
        {"[ and ], P", "Smaller and larger lens; park it"},
        {"B, D", "Bookmark the plot; fold the tables"},
        {"M, F5", "Store a moment; present the story"},
        {"Ctrl+K", "Search, or select by condition"},
        {"Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"},
    };
    if (!desk.ui.begin_dialog("Keys and gestures", {580, 0}, keys_open_)) return;
    for (const auto& [key, effect] : keys) {
        desk.ui.text(key, desk.ui.palette.accent);
        ImGui::SameLine(desk.ui.px(250));
        desk.ui.text(effect);
    }
    ImGui::Dummy(desk.ui.px(0, 6));
    if (desk.ui.button("Close", true)) keys_open_ = false;
    ImGui::EndPopup();
}

float MenuBar::show(Desk& desk, FileCommands& files, const Scene* scene) {
    Ui& ui = desk.ui;
    if (desk.pressed('K', true) || desk.pressed('F', true)) search_.focus();
    keys_open_ |= desk.pressed(key_f1);
    const float width = desk.screen.size.x;
    const float height = ImGui::GetFontSize() + 2 * ui.px(8);
    const float field = std::min(ui.px(400), std::round(width * 0.35F));
    const float field_left = width - field - ui.px(8);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ui.px(8, 8));
    ui.begin_panel("menus", {Vec2(0), {field_left, height}}, ui.px(10, 0), ImGuiWindowFlags_MenuBar);
    ImGui::BeginMenuBar();
    ImGui::PopStyleVar();
    const auto menu = [&](const char* name, const std::function<void()>& items) {
        const Vec2 at = ImGui::GetCursorScreenPos();
        ui.landmarks[std::string("menu:") + name] = {at, at + Vec2(ui.width(name), height)};
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ui.px(14, 8));
        if (ImGui::BeginMenu(name)) {
            items();
            ImGui::EndMenu();
        }
        ImGui::PopStyleVar();
    };
    menu("File", [&] { files.show_menu(desk, scene); });
    menu("Edit", [&] { edit_menu(desk); });
    menu("View", [&] { view_menu(desk); });
    menu("Network", [&] { structure_.show_items(desk); });
    menu("Analyze", [&] {
        analyze_.show_menu(desk);
        comparison_.show_items(desk);
    });
    menu("Layout", [&] { layouts_.show_menu(desk, scene); });
    menu("Present", [&] { present_menu(desk, files); });
    menu("Help", [&] {
        keys_open_ |= ImGui::MenuItem("Keys and gestures", "F1");
        if (ImGui::MenuItem("Take the tour")) files.take_tour(desk);
        ui.mark("item:Take the tour");
        if (ImGui::MenuItem("Welcome screen")) files.show_welcome();
    });

    const std::string title =
        desk.tabs.all().size() > 1 ? "" : desk.now.network.name + (desk.work().unsaved() ? " (unsaved)" : "");
    const float left = std::max((width - ui.width(title, true)) / 2, ImGui::GetCursorPosX() + ui.px(12));
    ui.put(*ImGui::GetWindowDrawList(), {left, ui.px(8)}, title, ui.palette.muted, width - field - left - ui.px(24),
           true);
    ImGui::EndMenuBar();
    ImGui::End();
    ui.begin_panel("search panel", {{field_left, 0}, {width, height}}, ui.px(0, 3));
    search_.show(desk, field);
    ImGui::End();
    structure_.show(desk);
    comparison_.show(desk);
    analyze_.show(desk);
    layouts_.show_dialog(desk);
    show_keys_dialog(desk);
    return height;
}

}  // namespace tessera
