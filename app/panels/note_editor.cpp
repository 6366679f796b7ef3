#include "app/panels/note_editor.hpp"

#include <imgui_stdlib.h>

namespace tessera {

Action note_at(const Desk& desk, const Scene& scene, Vec2 point) {
    const Stage& stage = scene.stage;
    if (const auto node = stage.node_near(point, stage.radius + desk.ui.px(5)))
        return {"note", {{"node", desk.now.network.ids()[*node]}}};
    const Vec2 share = (point - Vec2(stage.frame().low.x, stage.frame().high.y)) * Vec2(1, -1) / stage.frame().size();
    const Vec2 place = (share - stage.side_to.offset) / stage.side_to.scale;
    return {"note", {{"at", Value::List{stage.to->x->scale.value_at(place.x), stage.to->y->scale.value_at(place.y)}}}};
}

bool NoteEditor::handle(Desk& desk, const Scene& scene, const Rect& rect, bool hovered) {
    const auto notes = desk.now.annotations.find(desk.now.plot);
    if (notes == desk.now.annotations.end() || scene.stage.moving() ||
        notes->second.size() != scene.note_boxes.size()) {
        carried_.reset();
        return false;
    }
    bool on_note = false;
    for (std::size_t i = 0; i < scene.note_boxes.size(); ++i) {
        const Rect box = desk.ui.landmarks["note:" + std::to_string(i + 1)] = scene.note_boxes[i].moved(rect.low);
        if (!hovered || !box.contains(Ui::pointer())) continue;
        on_note = true;
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Left))
            std::tie(carried_, picked_up_at_) = std::pair(i, Ui::pointer());
    }
    if (!carried_ || *carried_ >= notes->second.size()) return on_note;
    const Annotation& note = notes->second[*carried_];
    const Vec2 shift = glm::round((Ui::pointer() - picked_up_at_) / scene.stage.pose.pixel);
    Action action{"note", {{"number", static_cast<double>(*carried_ + 1)}}};
    if (glm::length(shift) > 2) action.set("offset", Value::List{note.offset[0] + shift.x, note.offset[1] + shift.y});
    desk.next_hover.preview = action;
    if (ImGui::IsMouseDown(ImGuiMouseButton_Left)) return true;
    carried_.reset();
    action.has("offset") ? void(desk.dispatch(action)) : void(desk.text_wanted = {action, note.text});
    return true;
}

void NoteEditor::show_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    if (desk.text_wanted) {
        std::tie(pending_, text_) = *std::exchange(desk.text_wanted, std::nullopt);
        open_ = true;
    }
    if (!ui.begin_dialog(pending_.verb == "caption" ? "Caption of this plot###words" : "Note###words", {520, 0}, open_))
        return;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    ImGui::InputTextWithHint("##text", pending_.verb == "caption" ? "" : "Leave it empty for a bare arrow", &text_,
                             ImGuiInputTextFlags_AutoSelectAll);
    if (ui.button("Keep", true)) {
        pending_.set("text", text_);
        desk.dispatch(pending_);
        open_ = false;
    }
    ImGui::SameLine();
    if (pending_.has("number") && ui.button("Delete")) {
        desk.dispatch({"delete_note", {{"number", pending_.number("number")}}});
        open_ = false;
    }
    if (pending_.has("number")) ImGui::SameLine();
    if (ui.button("Cancel")) open_ = false;
    ImGui::EndPopup();
}

}  // namespace tessera
