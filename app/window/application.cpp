#include "app/window/application.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>

#include <algorithm>

#include "analysis/io/write.hpp"
#include "app/panels/tab_bar.hpp"
#include "app/window/theme.hpp"
#include "app/window/window.hpp"
#include "engine/explore/freshness.hpp"

namespace tessera {
namespace {

template <class Range, class Spell>
std::string json_list(const Range& items, Spell spell) {
    std::string text;
    for (const auto& item : items) text += (text.empty() ? "" : ", ") + spell(item);
    return text;
}

}  // namespace

Application::Application(std::uint64_t seed, std::function<void()> wake) : desk(seed, std::move(wake)) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigInputTextCursorBlink = false;  // A blinking caret would keep the window drawing.
    InputQueue::map_keys(ImGui::GetIO());
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

Application::~Application() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext();
}

void Application::follow_tab() {
    desk.catch_up();
    if (generation_ == desk.work().generation()) return;
    desk.talk.presenting = false;
    // The plot's picture is in the one renderer, so it is not worth keeping.
    panels_.plot = {};
    parked_.insert_or_assign(generation_, Parked{std::move(panels_), std::move(desk.views), desk.talk});
    generation_ = desk.work().generation();
    auto waiting = parked_.extract(generation_);
    Parked next = waiting ? std::move(waiting.mapped())
                          : Parked{.views = {.navigator = Navigator(desk.now.plot)},
                                   .talk = {.start_asked = desk.work().origin().path == tour_path}};
    panels_ = std::move(next.panels);
    desk.views = std::move(next.views);
    desk.views.navigator = Navigator(desk.now.plot);
    desk.talk = next.talk;
    if (!waiting) desk.tool = desk.work().origin().path == blank_path ? Tool::Draw : Tool::Lasso;
    desk.hover = desk.next_hover = {};
}

void Application::follow_settings(float pixel) {
    Ui& ui = desk.ui;
    const Palette& palette = desk.settings.dark ? dark_palette : light_palette;
    const bool rescaled = !ui.bold || ui.pixel != pixel;
    if (!rescaled && palette == ui.palette) return;
    ui.pixel = pixel;
    ui.palette = palette;
    apply_style(ui);
    if (!rescaled) return;
    load_fonts(ui);
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
    ImGui_ImplOpenGL3_CreateDeviceObjects();
}

float Application::splitter(const char* name, const Rect& line, bool movable) {
    Drawing rule;
    rule.box(line, desk.ui.palette.rule.faded(0.7F));
    desk.paint(rule, Vec2(0), line);
    if (!movable) return 0;
    const int axis = line.size().x < line.size().y ? 0 : 1;
    desk.ui.begin_panel(name, line);
    ImGui::InvisibleButton("grip", glm::max(line.size(), desk.ui.px(4)));
    if (ImGui::IsItemHovered() || ImGui::IsItemActive())
        ImGui::SetMouseCursor(axis == 0 ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
    const float moved =
        ImGui::IsItemActive() && ImGui::IsMouseDragging(0, 1) ? Ui::pointer()[axis] - line.low[axis] : 0;
    ImGui::End();
    return moved;
}

void Application::show_panels() {
    Ui& ui = desk.ui;
    const Vec2 size = desk.screen.size;
    if (desk.talk.presenting) {
        desk.screen.clear(ui.palette.panel);
        panels_.plot.show(desk,
                          {Vec2(0), {size.x, std::max(size.y - panels_.presenter.notes_height(desk), size.y / 2)}});
        panels_.presenter.show(desk, {Vec2(0), size}, !panels_.plot.in_motion());
        return files.show(desk);
    }
    float top = menu_bar_.show(desk, files, panels_.tabs, panels_.plot.scene());

    if (desk.tabs.all().size() > 1) {
        show_tab_bar(desk, files, {{0, top}, {size.x, top + ui.px(nominal_tab_bar_height)}});
        top += ui.px(nominal_tab_bar_height);
    }
    follow_tab();
    const float bottom = std::max(size.y - ui.px(28), top + ui.px(160));
    float& left_share = desk.settings.left_share;
    float& table_share = desk.settings.table_share;
    const float line = ui.px(1);
    const float grip = ui.px(4);
    const float middle = std::round(size.x * left_share);
    const float tables = bottom - (panels_.tabs.collapsed() ? 0 : std::round(table_share * (bottom - top))) -
                         ui.px(DataTabs::nominal_bar_height) - grip;
    const float toolbar_bottom = top + ui.px(38);
    const float history = bottom - ui.px(HistoryPanel::nominal_height);
    const float layers = std::round(
        std::max(std::min(top + MatrixPanel::wanted_height(desk, middle),
                          history - ui.px(std::clamp(64 + 29 * float(desk.now.layers.size()), 118.F, 180.F))),
                 top + ui.px(60)));

    // Clearing is far cheaper on a software rasteriser than drawing the panels' backgrounds.
    desk.screen.clear(ui.palette.panel);
    if (!panels_.tabs.collapsed())
        desk.screen.clear(ui.palette.paper,
                          Rect{{middle, tables + grip + ui.px(DataTabs::nominal_bar_height)}, {size.x, bottom}});
    panels_.matrix.show(desk, {{0, top}, {middle, layers}});
    panels_.layers.show(desk, {{0, layers}, {middle, std::max(history, layers + ui.px(40))}});
    panels_.history.show(desk, {{0, history}, {middle, bottom}});
    toolbar_.show(desk, {{middle + grip, top}, {size.x, toolbar_bottom}});
    const float plot_top = toolbar_bottom + (desk.now.filters.empty() ? 0 : ui.px(nominal_filter_bar_height));
    if (!desk.now.filters.empty())
        show_filter_bar(desk, {{middle + grip, toolbar_bottom - ui.px(4)}, {size.x, plot_top}});
    const float plot_bottom = tables - (desk.now.window ? ui.px(TimeBar::nominal_height) : 0);
    if (desk.now.window) panels_.time.show(desk, {{middle + grip, plot_bottom}, {size.x, tables}});
    desk.screen.clear(ui.palette.paper, Rect{{middle, plot_top}, {middle + grip, plot_bottom}});
    panels_.plot.show(
        desk, {{middle + grip, plot_top}, glm::max(Vec2(size.x, plot_bottom), Vec2(middle, plot_top) + ui.px(40))});
    panels_.tabs.show(desk, {{middle + grip, tables + grip}, {size.x, bottom}});
    if (status_bar_.show(desk, {{0, bottom}, {size.x, bottom + ui.px(28)}})) files.show_notes();

    for (const Rect& rule :
         {Rect{{0, top}, {size.x, top + line}}, Rect{{0, bottom - line}, {size.x, bottom}},
          Rect{{middle, plot_top}, {size.x, plot_top + line}}, Rect{{0, layers - line}, {middle, layers}},
          Rect{{0, history - line}, {middle, history}}}) {
        splitter("", rule, false);
    }
    left_share = std::clamp(
        left_share + splitter("left splitter", {{middle, top}, {middle + line, bottom}}, true) / size.x, 0.2F, 0.65F);
    const float raised =
        -splitter("table splitter", {{middle, tables}, {size.x, tables + line}}, !panels_.tabs.collapsed());
    table_share = std::clamp(table_share + raised / (bottom - top), 0.1F, 0.6F);
    files.show(desk);
}

double Application::frame(const Surface& screen, float pixel, double time) {
    ImGuiIO& io = ImGui::GetIO();
    Ui& ui = desk.ui;
    ui.next_frame = HUGE_VAL;
    desk.tabs.collect();
    follow_tab();
    std::erase_if(parked_, [&](const auto& entry) {
        return std::ranges::count(desk.tabs.all(), entry.first, &Workbench::generation) == 0;
    });
    follow_settings(pixel);
    if (ui.sprites.crowded()) ui.sprites.clear();
    ui.landmarks.clear();
    desk.screen = screen;
    desk.hover = std::exchange(desk.next_hover, {});

    // ImGui takes a frame or two to settle after input: popups size themselves, and hovers follow.
    frames_owed_ =
        events.empty() && desk.input.dropped.empty() && !desk.input.close_asked ? std::max(frames_owed_ - 1, 0) : 3;
    events.feed(io, desk.input);
    pauses_ += std::ranges::count(desk.input.keys, key_pause, &KeyPress::key);
    io.DisplaySize = screen.size;
    io.DeltaTime = static_cast<float>(std::max(time - last_time_.value_or(time), 1e-4));
    last_time_ = time;
    ImGui::NewFrame();
    const bool had_popup = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    Ui::close_menu_on_escape();
    handle_shortcuts(desk);
    panels_.presenter.handle_keys(desk);
    desk.catch_up();
    show_panels();
    ui.echo_typing();
    if (had_popup != ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) frames_owed_ = 3;
    ImGui::Render();
    screen.begin();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());

    desk.input = {};
    ui.wake_in(desk.tabs.autosave_when_due(time));
    const bool stale = desk.hover != desk.next_hover || generation_ != desk.work().generation();
    return frames_owed_ > 0 || stale || !events.empty() ? 0 : ui.next_frame;
}

bool Application::settled() {
    return desk.tabs.idle() && panels_.plot.at_rest() && (desk.talk.presenting || panels_.matrix.filled()) &&
           frames_owed_ == 0 && events.empty() && generation_ == desk.work().generation() &&
           desk.now == desk.work().now() && desk.hover == desk.next_hover;
}

std::string Application::report() {
    const Exploration& now = desk.work().now();
    const Navigator& navigator = desk.views.navigator;
    const auto key = [](const PlotKey& plot) {
        return fmt::format("[{}, {}]", json_string(plot.x), json_string(plot.y));
    };
    const auto layer = [](const Layer& one) {
        return fmt::format(R"({}: {{"nodes": {}, "links": {}}})", json_string(one.name), one.members->nodes.count(),
                           one.members->links.count());
    };
    const auto landmark = [](const auto& entry) {
        const Rect& rect = entry.second;
        return fmt::format("{}: [{}, {}, {}, {}]", json_string(entry.first), rect.low.x, rect.low.y, rect.high.x,
                           rect.high.y);
    };
    const Scene* scene = panels_.plot.scene();
    const std::vector<std::uint32_t>& rows = panels_.tabs.rows();
    return fmt::format(
        R"({{"frame": {}, "settled": {}, "name": {}, "nodes": {}, "links": {}, "unsaved": {}, "message": {}, "plot": {}, "shown": {}, )"
        R"("queued": [{}], "progress": {}, "zoom": [{}], "steps": {}, "history": {}, "layers": {{{}}}, "drawn_selected": {}, )"
        R"("pauses": {}, "tabs": {}, "filters": {}, "stale": [{}], "presenting": {}, "story": [{}], "drawn_links": {}, "rows": {}, "first_row": {}, "matrix": [{}], "landmarks": {{{}}}}})",
        ImGui::GetFrameCount(), settled(), json_string(now.network.name), now.network.node_count(),
        now.network.link_count(), desk.work().unsaved(), json_string(status_bar_.message()), key(now.plot),
        key(navigator.shown()), json_list(navigator.legs(), [&](const Navigator::Leg& leg) { return key(leg.to); }),
        navigator.progress(), json_list(now.zoom, [](double share) { return std::to_string(share); }),
        desk.work().document().position(), now.history.size(), json_list(now.layers, layer),
        scene ? scene->appearance->selected.count() : 0, pauses_, desk.tabs.all().size(), now.filters.size(),
        json_list(stale_names(now.network), json_string), desk.talk.presenting,
        json_list(now.story, [](const auto& moment) { return json_string(moment->title); }),
        scene ? scene->appearance->links.size() : 0, rows.size(), rows.empty() ? -1 : std::int64_t{rows[0]},
        json_list(desk.views.matrix.names(), json_string), json_list(desk.ui.landmarks, landmark));
}

Image draw_window(Document document, const WindowPicture& picture) {
    if (picture.roll_to) {
        for (const std::string& name : {picture.roll_to->x, picture.roll_to->y}) {
            document.provide(name);
            find_attribute(document.now().network, name);
        }
    }
    Canvas canvas;
    canvas.resize(picture.page.size);
    Application application(document.seed(), {});
    Desk& desk = application.desk;
    desk.settings.dark = picture.dark;
    desk.work().install({std::move(document)}, {});
    desk.work().jobs().finish_all();
    // Each frame stands for a second, so that whatever fades or pulses is over.
    for (int frame = 0; frame < 4 || !application.settled(); ++frame) {
        application.frame(canvas.surface(), picture.page.pixel, frame);
    }
    if (picture.roll_to) {
        desk.views.navigator.steer(*picture.roll_to, picture.roll_progress);
        for (int frame = 0; frame < 30; ++frame) application.frame(canvas.surface(), picture.page.pixel, 1e6 + frame);
    }
    return canvas.surface().read();
}

}  // namespace tessera
