#include "app/panels/style_panel.hpp"

#include <algorithm>

namespace tessera {
namespace {

constexpr std::array<const char*, channel_names.size()> channel_titles{
    "Area",       "Width",  "Height",       "Colour",     "Intensity",   "Shape",        "Border",    "Label",
    "Label size", "On top", "Aggregate by", "Link width", "Link colour", "Link opacity", "Link label"};

/// A title and a list, which flow on to the next line where this one is full.
bool labelled_choice(Ui& ui, const char* title, std::string& value, const std::vector<std::string>& options,
                     float column) {
    ImGui::SameLine(0, 0);
    if (ImGui::GetContentRegionAvail().x < column) ImGui::NewLine();
    const float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    ui.text(title, ui.palette.muted);
    ImGui::SameLine(left + ui.px(84));
    ImGui::SetNextItemWidth(column - ui.px(100));
    const bool changed = ui.choose((std::string("##") + title).c_str(), value, options);
    ImGui::SameLine(0, 0);
    ImGui::Dummy(ui.px(15, 1));
    return changed;
}

void show_channel(Desk& desk, Channel channel, float column) {
    const auto index = static_cast<std::size_t>(channel);
    const auto held = desk.now.style.find(channel);
    Mapping mapping = held == desk.now.style.end() ? Mapping{} : held->second;
    std::vector<std::string> names = desk.now.network.table(channel_domain(channel)).names();
    std::erase_if(names, is_layout_axis);
    names.insert(names.begin(), "");
    bool changed = labelled_choice(desk.ui, channel_titles[index], mapping.attribute, names, column);
    std::string colors(colors_names[static_cast<std::size_t>(mapping.colors)]);
    if (channel == Channel::Color || channel == Channel::LinkColor) {
        changed |= labelled_choice(desk.ui, channel == Channel::Color ? "Palette" : "Link palette", colors,
                                   {colors_names.begin(), colors_names.end()}, column);
    }
    if (!changed) return;
    Action action{"map", {{"channel", channel_names[index]}}};
    if (!mapping.attribute.empty())
        action.fields.insert(action.fields.end(), {{"attribute", mapping.attribute}, {"colors", colors}});
    desk.dispatch(action);
}

}  // namespace

void show_style_panel(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ui.begin_panel("style", rect, ui.px(14, 8), ImGuiWindowFlags_AlwaysVerticalScrollbar);
    const float room = ImGui::GetContentRegionAvail().x;
    const float column = std::floor(room / std::max(std::floor(room / ui.px(220)), 1.F));
    if (ui.button("Policy-network glyph")) desk.dispatch({"glyph"});
    ui.tip("Height and width in the ratio of indegree to outdegree; the area is their sum.");
    ImGui::SameLine();
    if (ui.button("Clear all", false, !desk.now.style.empty())) desk.dispatch({"style"});
    ImGui::SameLine(0, ui.px(14));
    ui.text("The Present menu saves and applies styles.", ui.palette.muted);
    ImGui::Dummy({0, 0});
    for (std::size_t index = 0; index < channel_names.size(); ++index)
        show_channel(desk, static_cast<Channel>(index), column);
    ImGui::End();
}

}  // namespace tessera
