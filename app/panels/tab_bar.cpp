// The two bars that say which network is in sight, and how much of it.
#include "app/panels/tab_bar.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/filters.hpp"

namespace tessera {
namespace {

struct ChipClick {
    bool chosen = false;
    bool closed = false;
};

/// A label with a cross, at most `widest` wide.
ChipClick show_chip(Ui& ui, const std::string& name, const std::string& words, bool on, float widest,
                    const std::string& explanation, const char* closing) {
    const float side = ImGui::GetFrameHeight();
    const float width = std::max(std::min(ui.width(words, on) + ui.px(12), widest - side), ui.px(12));
    ChipClick click{ImGui::InvisibleButton(name.c_str(), {width, side})};
    click.closed = ImGui::IsItemClicked(ImGuiMouseButton_Middle);
    ui.mark(name);
    const Rect rect = Ui::last_item();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Color ground =
        on ? ui.palette.accent.faded(0.15F) : ui.palette.ink.faded(ImGui::IsItemHovered() ? 0.1F : 0.05F);
    list.AddRectFilled(rect.low, rect.high + Vec2(side, 0), ground.packed(), ui.px(5));
    ui.put(list, rect.low + Vec2(ui.px(10), ImGui::GetStyle().FramePadding.y), words,
           on ? ui.palette.accent : ui.palette.ink, width - ui.px(10), on);
    ui.tip(explanation);
    ImGui::SameLine(0, 0);
    click.closed |= ui.tool("close " + name, Icon::Close, "", false, closing);
    ImGui::SameLine(0, ui.px(4));
    return click;
}

}  // namespace

void show_tab_bar(Desk& desk, FileCommands& files, const Rect& rect) {
    Ui& ui = desk.ui;
    ui.begin_panel("open networks", rect, ui.px(10, 1));
    const std::size_t count = desk.tabs.all().size();
    const float widest = std::min(ui.px(280), (rect.size().x - ui.px(20)) / static_cast<float>(count) - ui.px(4));
    std::optional<std::size_t> closed;
    std::map<std::string, int> seen;
    for (std::size_t i = 0; i < count; ++i) {
        const Workbench& bench = *desk.tabs.all()[i];
        const Network& network = bench.now().network;
        const int namesakes = ++seen[network.name];
        const ChipClick click = show_chip(ui, "network:" + std::to_string(i + 1),
                                          network.name + (namesakes > 1 ? " (" + std::to_string(namesakes) + ")" : "") +
                                              (bench.unsaved() ? " •" : ""),
                                          i == desk.tabs.index(), widest,
                                          network.name + "\n" + counted(network.node_count(), "node") + ", " +
                                              counted(network.link_count(), "link") +
                                              (bench.unsaved() ? ", unsaved" : "") + "\nCtrl+Tab goes to the next.",
                                          "Close this network (Ctrl+W).");
        if (click.chosen) desk.tabs.show(i);
        if (click.closed) closed = i;
    }
    ImGui::End();
    if (closed) files.close_tab(desk, *closed);
}

void show_filter_bar(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    const std::vector<Filter>& filters = desk.now.filters;
    ui.begin_panel("filters", rect, ui.px(12, 4));
    ImGui::AlignTextToFramePadding();
    ui.text("Only", ui.palette.muted);
    ImGui::SameLine(0, ui.px(8));
    const float widest = rect.size().x * 0.65F / static_cast<float>(filters.size());
    for (std::size_t i = 0; i < filters.size(); ++i) {
        const ChipClick click =
            show_chip(ui, "filter:" + std::to_string(i + 1), filters[i].words, true, widest,
                      filters[i].words + "\nMeasures, layouts and exports see only what the filters leave.",
                      "Lift this filter. Edits made in the meantime stay.");
        if (click.closed) desk.dispatch({"lift", {{"number", double(i + 1)}}});
    }
    ImGui::SameLine(0, ui.px(10));
    ui.text(counted(hidden_count(desk.now, Domain::Nodes), "node") + " and " +
                counted(hidden_count(desk.now, Domain::Links), "link") + " hidden",
            ui.palette.muted);
    ImGui::End();
}

}  // namespace tessera
