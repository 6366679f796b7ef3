#pragma once

#include <deque>

#include "app/panels/desk.hpp"

namespace tessera {

struct InputEvent {
    enum class Kind { Move, Button, Wheel, Key, Letter };
    Kind kind = Kind::Move;
    Vec2 amount{0};  ///< The pointer's place, or the wheel's turn.
    int code = 0;    ///< The button, the key or the letter.
    bool down = false;
};

/// ImGui sees only the state of the mouse and keys at each frame, so a quick click within one slow frame would be
/// lost. This hands events over in order, and holds back for the next frame what would hide an earlier one.
class InputQueue {
public:
    void push(const InputEvent& event) { events_.push_back(event); }
    bool empty() const { return events_.empty(); }
    void feed(ImGuiIO& io, FrameInput& input);

    /// Tells ImGui what the keys are called.
    static void map_keys(ImGuiIO& io);

private:
    std::deque<InputEvent> events_;
    int frames_to_wait_ = 0;
};

}  // namespace tessera
