#include "app/panels/menu_bar.hpp"

#include <algorithm>

#include "app/panels/keys_sheet.hpp"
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
    if (desk.ui.command("Undo", "Ctrl+Z", false, document.can_undo())) desk.dispatch({"undo"});
    if (desk.ui.command("Redo", "Ctrl+Shift+Z", false, document.can_redo())) desk.dispatch({"redo"});
    ImGui::Separator();
    if (desk.ui.command("New layer", "N")) plain_key(desk, 'N');
    if (desk.ui.command("Grow the selection by a step", "G", false, active != nullptr)) plain_key(desk, 'G');
    if (desk.ui.command("Invert the selection", nullptr, false, active != nullptr)) {
        desk.dispatch({"combine", {{"query", active->name}, {"how", "inverse"}, {"of", Value::List{active->name}}}});
    }
    if (desk.ui.command("Clear the selection", nullptr, false, active != nullptr))
        desk.dispatch({"clear", {{"query", active->name}}});
}

void aggregate_items(Desk& desk) {
    const ColumnPtr current = aggregated_by(desk.now);
    if (desk.ui.item("Nothing: show every node", !current)) desk.dispatch({"aggregate_view"});
    const Table& table = desk.now.network.node_table;
    for (const ColumnPtr& column : table.columns()) {
        const bool groups = column->type == ColumnType::Category || column->type == ColumnType::Boolean;
        if ((groups || column == current) && desk.ui.item(column->name, column == current))
            desk.dispatch({"aggregate_view", {{"by", column->name}}});
    }
    const std::string communities = table.computed_name("community");
    if (!table.find(communities) && desk.ui.item(communities)) desk.dispatch({"aggregate_view", {{"by", communities}}});
}

void view_menu(Desk& desk) {
    Settings& settings = desk.settings;
    const Display& display = desk.now.display;
    if (desk.ui.command("The layout", "Home")) desk.go_to({});
    if (desk.ui.command("The whole plot", "0", false, desk.now.zoom != whole_plot)) desk.dispatch({"zoom"});
    if (desk.ui.begin_menu("Bookmarks", !desk.now.bookmarks.empty())) {
        for (const PlotKey& key : desk.now.bookmarks) {
            if (desk.ui.item(key.x + " × " + key.y, key == desk.now.plot)) desk.go_to(key);
        }
        desk.ui.end_menu();
    }
    ImGui::Separator();
    if (desk.ui.command("Labels", "T", display.labels)) plain_key(desk, 'T');
    if (desk.ui.command("Lens", "L", display.lens)) plain_key(desk, 'L');
    if (desk.ui.command("Auto-zoom", "Z", display.auto_zoom)) plain_key(desk, 'Z');
    if (desk.ui.command("Hulls around layers", nullptr, display.hulls)) flip(desk, "hulls", &Display::hulls);
    if (desk.ui.command("Histograms", nullptr, display.histograms)) flip(desk, "histograms", &Display::histograms);
    if (desk.ui.command("Shade large plots by density", nullptr, display.density))
        flip(desk, "density", &Display::density);
    desk.ui.menu("Aggregate by", [&] { aggregate_items(desk); });
    if (desk.ui.begin_menu("Curves")) {
        curve_items(desk);
        desk.ui.end_menu();
    }
    ImGui::Separator();
    const auto setting = [&](const char* label, bool& value) { value ^= desk.ui.command(label, nullptr, value); };
    desk.ui.menu("Size of the interface", [&] {
        for (const int percent : {80, 100, 125, 150, 200}) {
            if (desk.ui.item(std::to_string(percent) + "%", settings.percent == percent)) settings.percent = percent;
        }
    });
    setting("Dark theme", settings.dark);
    setting("Roll without perspective", settings.orthographic);
    setting("Reduced motion", settings.reduced_motion);
    ImGui::SetNextItemWidth(desk.ui.px(220));
    ImGui::SliderFloat("##speed", &settings.roll_seconds, 0.2F, 4, "a roll takes %.1f s",
                       ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
}

void present_menu(Desk& desk, FileCommands& files) {
    Ui& ui = desk.ui;
    if (ui.command("Store this moment", "M")) desk.dispatch({"moment"});
    if (ui.item("Present from the start")) desk.talk = {.start_asked = true};
    if (desk.talk.broken_off && ui.command("Go on presenting", "F5")) desk.talk.start_asked = true;
    if (!desk.now.story.empty() && ui.item("Export the story…")) files.export_story(desk);
    ImGui::Separator();
    const auto caption = desk.now.captions.find(desk.now.plot);
    if (ui.item("Caption this plot…"))
        desk.text_wanted = {{"caption"}, caption == desk.now.captions.end() ? "" : caption->second};
    if (desk.ui.begin_menu("Time window",
                           std::ranges::any_of(desk.now.network.link_table.columns(), [](const ColumnPtr& one) {
                               return one->type != ColumnType::Category && !one->values.empty();
                           }))) {
        TimeBar::list_attributes(desk);
        desk.ui.end_menu();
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

std::vector<Menu> MenuBar::menus(Desk& desk, FileCommands& files, DataTabs& tabs, const Scene* scene) {
    return {
        {"File", [&, scene] { files.show_menu(desk, scene); }},
        {"Edit", [&] { edit_menu(desk); }},
        {"View", [&] { view_menu(desk); }},
        {"Network",
         [&] {
             structure_.show_items(desk);
             reshape_.show_items(desk);
         }},
        {"Attributes", [&] { attributes_.show_menu(desk); }},
        {"Analyze",
         [&] {
             paths_.show_item(desk);
             analyze_.show_menu(desk);
             ImGui::Separator();
             tabs.show_items(desk);
             desk.ui.tip("Sets a statistic, a layer or each node against random networks.");
             comparison_.show_items(desk);
         }},
        {"Layout", [&, scene] { layouts_.show_menu(desk, scene); }},
        {"Present", [&] { present_menu(desk, files); }},
        {"Help",
         [&] {
             if (!desk.ui.listing && desk.ui.command("Find a command…", "Ctrl+P")) palette_.open();
             keys_open_ |= desk.ui.command("Keys and gestures", "F1");
             if (desk.ui.command("Take the tour")) files.take_tour(desk);
             if (desk.ui.command("Welcome screen")) files.show_welcome();
         }},
    };
}

float MenuBar::show(Desk& desk, FileCommands& files, DataTabs& tabs, const Scene* scene) {
    Ui& ui = desk.ui;
    if (desk.pressed('K', true) || desk.pressed('F', true)) search_.focus();
    keys_open_ |= desk.pressed(key_f1);
    if (desk.pressed('P', true) || desk.pressed('P', true, true)) palette_.open();
    const float width = desk.screen.size.x;
    const float height = ImGui::GetFontSize() + 2 * ui.px(8);
    const float field =
        std::clamp(width - ui.px(680), ui.px(60), std::min(ui.px(400), std::max(std::round(width * 0.3F), ui.px(60))));
    const float field_left = width - field - ui.px(8);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ui.px(8, 8));
    ui.begin_panel("menus", {Vec2(0), {field_left, height}}, ui.px(10, 0), ImGuiWindowFlags_MenuBar);
    ImGui::BeginMenuBar();
    ImGui::PopStyleVar();
    const std::vector<Menu> all = menus(desk, files, tabs, scene);
    for (const Menu& menu : all) {
        const Vec2 at = ImGui::GetCursorScreenPos();
        ui.landmarks[std::string("menu:") + menu.name] = {at, at + Vec2(ui.width(menu.name), height)};
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ui.px(14, 8));
        if (ImGui::BeginMenu(menu.name)) {
            menu.items();
            ImGui::EndMenu();
        }
        ImGui::PopStyleVar();
    }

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
    reshape_.show(desk);
    comparison_.show(desk);
    attributes_.show(desk);
    analyze_.show(desk);
    paths_.show(desk);
    layouts_.show_dialog(desk);
    show_keys_sheet(ui, keys_open_);
    palette_.show(desk, all);
    return height;
}

}  // namespace tessera
