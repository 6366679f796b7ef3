#include "app/panels/presenter.hpp"

#include <fmt/core.h>

#include "engine/explore/story.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {

void Presenter::go(Desk& desk, std::size_t index) {
    desk.talk.moment = std::min(index, desk.work().now().story.size() - 1);
    desk.dispatch({"go_to_moment", {{"number", static_cast<double>(desk.talk.moment + 1)}}});
    sweep_share_ = 0;
    pointer_moved_at_ = -10;
    desk.talk.pointing = false;
}

std::vector<std::string> Presenter::note_lines(const Desk& desk) const {
    if (!notes_shown_) return {};
    const std::string& notes = desk.now.story[desk.talk.moment]->notes;
    return wrap_text(notes.empty() ? "No notes." : notes, {17 * desk.ui.pixel}, desk.screen.size.x - desk.ui.px(260),
                     8);
}

float Presenter::notes_height(const Desk& desk) const {
    return notes_shown_ ? desk.ui.px(20 + 23 * static_cast<float>(note_lines(desk).size())) : 0;
}

void Presenter::handle_keys(Desk& desk) {
    Talk& talk = desk.talk;
    const std::size_t count = desk.work().now().story.size();
    talk.presenting &= talk.moment < count;
    if (std::exchange(talk.start_asked, false) || desk.pressed(key_f5)) {
        if (count == 0) return desk.work().say("There is no story yet. Press M to store a moment.");
        // After a question the talk goes on where it was; otherwise it begins.
        go(desk, talk.broken_off || talk.presenting ? talk.moment : 0);
        talk.presenting = true;
        return;
    }
    if (!talk.presenting) return;
    for (const KeyPress& press : desk.input.keys) {
        const int key = press.key;
        const bool onward =
            key == key_right || key == key_down || key == key_space || key == key_page_down || key == key_enter;
        const bool back = key == key_left || key == key_up || key == key_page_up || key == key_backspace;
        if (onward && talk.moment + 1 < count) go(desk, talk.moment + 1);
        if (back && talk.moment > 0) go(desk, talk.moment - 1);
        if (key == key_home) go(desk, 0);
        if (key == 'S') notes_shown_ = !notes_shown_;
        if (key != key_escape) continue;
        talk.presenting = false;
        talk.broken_off = true;
        desk.work().say(fmt::format("Explore freely. F5 returns to moment {} of the story.", talk.moment + 1));
    }
}

void Presenter::show(Desk& desk, const Rect& rect, bool arrived) {
    Ui& ui = desk.ui;
    const Moment& moment = *desk.now.story[desk.talk.moment];
    if (moment.sweep && desk.now.window) {
        if (arrived) sweep_share_ = std::min(sweep_share_ + std::min(ImGui::GetIO().DeltaTime, 0.1F) / 7.0, 1.0);
        desk.next_hover.preview = window_action(swept_window(desk.now, sweep_share_));
        if (sweep_share_ < 1) ui.wake_in(0);
    }

    Drawing overlay;
    const bool last = desk.talk.moment + 1 == desk.now.story.size();
    const std::string keys = desk.talk.moment == 0 ? "→ next    Esc explore    " : last ? "Esc explore    " : "";
    overlay.add(Label{fmt::format("{}{} / {}", keys, desk.talk.moment + 1, desk.now.story.size()),
                      rect.high - ui.px(18, 12),
                      Vec2(1),
                      {15 * ui.pixel},
                      ui.palette.muted});
    const std::vector<std::string> lines = note_lines(desk);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Vec2 at(rect.low.x + ui.px(24), rect.high.y - notes_height(desk) + ui.px(10 + 23 * float(i)));
        overlay.add(Label{lines[i], at, Vec2(0), {17 * ui.pixel}, ui.palette.ink});
    }
    // The highlight shows while the speaker points, and goes when the hand rests.
    if (!desk.input.trail.empty() && arrived) pointer_moved_at_ = ImGui::GetTime();
    desk.talk.pointing = ImGui::GetTime() < pointer_moved_at_ + 3;
    if (const double left = pointer_moved_at_ + 3 - ImGui::GetTime(); left > 0 && ImGui::IsMousePosValid()) {
        overlay.circle(Ui::pointer(), ui.px(26), rgb(0xE8A000).faded(0.85F), ui.px(3), rgb(0xFFD23F).faded(0.25F));
        ui.wake_in(left);
    }
    desk.paint(overlay, Vec2(0), rect);
}

}  // namespace tessera
