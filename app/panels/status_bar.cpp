#include "app/panels/status_bar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/freshness.hpp"

namespace tessera {
namespace {

/// From the right edge leftward. Returns where it ends.
float show_jobs(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    float right = rect.high.x - ui.px(6);
    std::size_t queued = 0;
    for (const Jobs::Status& job : desk.work().jobs().status()) {
        if (!job.running || right < rect.centre().x) {
            ++queued;
            continue;
        }
        right -= ImGui::GetFrameHeight();
        ImGui::SetCursorScreenPos({right, rect.low.y + ui.px(1)});
        if (ui.tool("stop:" + job.title, Icon::Close, "", false, "Stop this")) job.progress->stop();
        right -= ui.px(74);
        const Vec2 bar(right, rect.centre().y - ui.px(3));
        list.AddRectFilled(bar, bar + ui.px(70, 6), ui.palette.rule.packed(), ui.px(3));
        list.AddRectFilled(bar, bar + ui.px(6 + 64 * std::clamp(float(job.progress->share()), 0.F, 1.F), 6),
                           ui.palette.accent.packed(), ui.px(3));
        right -= std::min(ui.width(job.title), ui.px(200)) + ui.px(8);
        ui.put(list, {right, rect.low.y + ui.px(6)}, job.title, ui.palette.ink, ui.px(200));
        right -= ui.px(10);
    }
    if (queued == 0) return right;
    const std::string more = fmt::format("{} more to come", queued);
    right -= ui.width(more) + ui.px(4);
    ui.put(list, {right, rect.low.y + ui.px(6)}, more, ui.palette.muted);
    return right;
}

/// Those that nothing is about to compute again.
void show_stale(Desk& desk) {
    Ui& ui = desk.ui;
    const std::vector<std::string> names = stale_names(desk.now.network);
    if (names.empty() || !desk.work().jobs().idle()) return;
    ImGui::SameLine(0, ui.px(12));
    if (ui.tool("status:stale", Icon::None, counted(names.size(), "stale column"), true,
                "The data has changed since these were computed."))
        ImGui::OpenPopup("stale");
    const Rect button = Ui::last_item();
    ImGui::SetNextWindowPos(button.low, ImGuiCond_Always, {0, 1});
    if (!ImGui::BeginPopup("stale")) return;
    ui.wrapped(
        "These were computed before the data changed. One that was made from a layer will use the layer as it is now.",
        ui.palette.muted);
    for (const std::string& name : names) {
        if (ui.item("Recompute " + name)) desk.dispatch({"recompute", {{"name", name}}});
    }
    if (names.size() > 1 && ui.item("Recompute all")) desk.dispatch({"recompute"});
    ImGui::EndPopup();
}

}  // namespace

bool StatusBar::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    const double time = ImGui::GetTime();
    ui.begin_panel("status", rect, ui.px(12, 1));
    const Network& network = desk.now.network;
    constexpr std::array<const char*, 3> directions{"undirected link", "directed link", "link"};
    if (structure_.lock() != network.structure)
        std::tie(structure_, direction_) = std::pair(network.structure, network.direction());
    std::string counts = counted(network.node_count(), "node") + " · " +
                         counted(network.link_count(), directions[static_cast<std::size_t>(direction_)]);
    if (const std::size_t selected = desk.now.selected_nodes().count())
        counts += " · " + counted(selected, "node") + " selected";
    ImGui::AlignTextToFramePadding();
    ui.text(counts, ui.palette.muted);
    const Notes& notes = desk.work().import().notes;
    bool notes_asked = false;
    if (!notes.empty()) {
        ImGui::SameLine(0, ui.px(12));
        notes_asked = ui.tool("status:notes", Icon::None, counted(notes.size(), "import note"), true,
                              "What was guessed, repaired or skipped.");
    }
    show_stale(desk);
    const float left = Ui::last_item().high.x + ui.px(20);

    // Work that is over in a moment would only flicker here.
    float right = rect.high.x;
    if (desk.work().jobs().idle()) {
        busy_since_ = time;
    } else {
        if (time > busy_since_ + 0.25) right = show_jobs(desk, rect);
        ui.wake_in(0.2);
    }

    if (!desk.work().messages.empty()) {
        message_ = desk.work().messages.back();
        message_until_ = time + (message_.error ? 12 : 7);
        desk.work().messages.clear();
    }
    if (time >= message_until_) message_ = {};
    if (!message_.text.empty()) {
        ui.put(*ImGui::GetWindowDrawList(), {left, rect.low.y + ui.px(6)}, message_.text,
               message_.error ? ui.palette.warning : ui.palette.ink, right - left - ui.px(12), message_.error);
        ui.wake_in(message_until_ - time);
    }
    ImGui::End();
    return notes_asked;
}

}  // namespace tessera
