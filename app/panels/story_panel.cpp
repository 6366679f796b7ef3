#include "app/panels/story_panel.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

constexpr float title_width = 92;

Action on_moment(const char* verb, std::size_t index) {
    return {verb, {{"number", static_cast<double>(index + 1)}}};
}

}  // namespace

void StoryPanel::watch(Desk& desk) {
    if (std::exchange(watched_, desk.now.plot).value_or(desk.now.plot) == desk.now.plot) return;
    for (std::size_t i = 0; i < desk.now.story.size(); ++i) {
        const Moment& moment = *desk.now.story[i];
        if (moment.view->plot == desk.now.plot)
            return desk.work().say(fmt::format("You stored this view as moment {}: {}", i + 1, moment.title));
    }
}

void StoryPanel::show_moment(Desk& desk, std::size_t index, Vec2 at) {
    Ui& ui = desk.ui;
    const auto& moment = desk.now.story[index];
    ImGui::PushID(static_cast<int>(index));
    const std::string name = fmt::format("moment:{}", index + 1);
    if (strip_.thumbnail(desk, name, at, moment->view, moment->view->plot, moment->view->layers,
                         moment->view->plot == desk.now.plot)) {
        desk.dispatch(on_moment("go_to_moment", index));
        desk.talk.moment = index;
    }
    ui.tip(moment->title + (moment->notes.empty() ? "" : "\n" + moment->notes) +
           "\nClick to go there, drag to move it, right-click to change it.");
    ImGui::OpenPopupOnItemClick("menu");
    if (const auto moved = Ui::reorder("moment", index); moved && *moved < desk.now.story.size()) {
        Action move = on_moment("moment", *moved);
        move.set("position", static_cast<double>(index + 1));
        desk.dispatch(move);
    }
    const Vec2 words = at + ui.px(ThumbnailStrip::nominal_side + 7, -1);
    ui.put(*ImGui::GetWindowDrawList(), words, std::to_string(index + 1), ui.palette.muted, 1e9F, true);
    const std::vector<std::string> lines = wrap_text(moment->title, {13 * ui.pixel}, ui.px(title_width - 4), 3);
    for (std::size_t i = 0; i < lines.size(); ++i)
        ui.put(*ImGui::GetWindowDrawList(), words + ui.px(0, 16 * float(i + 1)), lines[i], ui.palette.ink,
               ui.px(title_width + 6));

    if (ImGui::BeginPopup("menu")) {
        if (ui.item("Title and speaker's notes…"))
            std::tie(editing_, edited_, draft_) = std::tuple(true, index, *moment);
        Action update = on_moment("moment", index);
        update.set("update", true);
        if (ui.item("Replace with the present view")) desk.dispatch(update);
        if (ui.item("Delete")) desk.dispatch(on_moment("delete_moment", index));
        ImGui::EndPopup();
    }
    ImGui::PopID();
}

void StoryPanel::show_editor(Desk& desk) {
    Ui& ui = desk.ui;
    if (!ui.begin_dialog("This moment", {520, 0}, editing_)) return;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    ImGui::InputTextWithHint("##title", "Title", &draft_.title, ImGuiInputTextFlags_AutoSelectAll);
    ui.text("Speaker's notes (S shows them while presenting)", ui.palette.muted);
    ImGui::InputTextMultiline("##notes", &draft_.notes, {-1, ui.px(110)});
    const bool writing_notes = ImGui::IsItemActive();
    if (draft_.view->window) ImGui::Checkbox("Sweep its time window from the first link to the last", &draft_.sweep);
    if (ui.button("Keep", !writing_notes)) {
        desk.dispatch({"moment",
                       {{"number", double(edited_ + 1)},
                        {"title", draft_.title},
                        {"notes", draft_.notes},
                        {"sweep", draft_.sweep}}});
        editing_ = false;
    }
    ImGui::SameLine();
    if (ui.button("Cancel")) editing_ = false;
    ImGui::EndPopup();
}

void StoryPanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ImGui::SameLine(std::max(rect.size().x - ui.px(210), ui.px(130)));
    if (ui.tool("story:store", Icon::Plus, "Store (M)", false,
                "Keep this view, with its queries, mappings, zoom and notes."))
        desk.dispatch({"moment"});
    ImGui::SameLine(0, ui.px(2));
    if (ui.tool("story:present", Icon::None, "Present (F5)", false,
                "Full screen. Escape breaks off, and F5 comes back."))
        desk.talk.start_asked = true;
    ImGui::SetCursorPosX(ui.px(14));
    if (desk.now.story.empty()) ui.text("Press M to store the view as a moment of your story.", ui.palette.muted);
    strip_.show(desk, rect, desk.now.story.size(), ui.px(ThumbnailStrip::nominal_side + title_width + 18),
                [&](std::size_t i, Vec2 at) { show_moment(desk, i, at); });
    show_editor(desk);
}

}  // namespace tessera
