#include "app/window/input_queue.hpp"

#include <set>

namespace tessera {
namespace {

// GLFW's numbers. The right-hand key of each is 4 more.
constexpr int left_shift = 340;
constexpr int left_control = 341;
constexpr int left_alt = 342;
constexpr int left_super = 343;

void update_modifiers(ImGuiIO& io) {
    const auto held = [&](int left) { return io.KeysDown[left] || io.KeysDown[left + 4]; };
    io.KeyShift = held(left_shift);
    io.KeyCtrl = held(left_control);
    io.KeyAlt = held(left_alt);
    io.KeySuper = held(left_super);
}

}  // namespace

void InputQueue::map_keys(ImGuiIO& io) {
    constexpr std::pair<ImGuiKey, int> keys[] = {{ImGuiKey_Tab, key_tab},
                                                 {ImGuiKey_LeftArrow, key_left},
                                                 {ImGuiKey_RightArrow, key_right},
                                                 {ImGuiKey_UpArrow, key_up},
                                                 {ImGuiKey_DownArrow, key_down},
                                                 {ImGuiKey_PageUp, key_page_up},
                                                 {ImGuiKey_PageDown, key_page_down},
                                                 {ImGuiKey_Home, key_home},
                                                 {ImGuiKey_End, key_end},
                                                 {ImGuiKey_Insert, key_insert},
                                                 {ImGuiKey_Delete, key_delete},
                                                 {ImGuiKey_Backspace, key_backspace},
                                                 {ImGuiKey_Space, key_space},
                                                 {ImGuiKey_Enter, key_enter},
                                                 {ImGuiKey_Escape, key_escape},
                                                 {ImGuiKey_A, 'A'},
                                                 {ImGuiKey_C, 'C'},
                                                 {ImGuiKey_V, 'V'},
                                                 {ImGuiKey_X, 'X'},
                                                 {ImGuiKey_Y, 'Y'},
                                                 {ImGuiKey_Z, 'Z'}};
    for (const auto& [name, code] : keys) io.KeyMap[name] = code;
}

void InputQueue::feed(ImGuiIO& io, FrameInput& input) {
    using Kind = InputEvent::Kind;
    if (frames_to_wait_ > 0) {
        --frames_to_wait_;
        return;
    }
    std::set<int> keys_changed;
    bool moved = false;
    bool typed = false;
    bool commanded = false;  // A key has gone down that is no mere letter of a text.
    for (; !events_.empty(); events_.pop_front()) {
        const InputEvent& event = events_.front();
        if (event.kind == Kind::Move) {
            if (io.MouseWheel != 0 || io.MouseWheelH != 0) return;
            io.MousePos = event.amount;
            if (ImGui::IsMousePosValid()) input.trail.push_back(event.amount);
            moved = true;
        } else if (event.kind == Kind::Wheel) {
            io.MouseWheelH += event.amount.x;
            io.MouseWheel += event.amount.y;
        } else if (event.kind == Kind::Button) {
            // Widgets must have seen the pointer arrive before it presses, and the press before anything else.
            if (moved || typed || commanded) return;
            io.MouseDown[event.code] = event.down;
            return events_.pop_front();
        } else if (event.kind == Kind::Letter) {
            if (commanded && io.WantTextInput) return;
            io.AddInputCharacter(static_cast<unsigned>(event.code));
            typed = true;
        } else {
            const bool modifier = event.code >= left_shift;
            const bool letter = io.WantTextInput && event.code < key_escape && !io.KeyCtrl;
            const bool wheeled = io.MouseWheel != 0 || io.MouseWheelH != 0;
            if (commanded || wheeled || (typed && !letter && !modifier) ||
                (keys_changed.contains(event.code) && !letter))
                return;
            keys_changed.insert(event.code);
            io.KeysDown[event.code] = event.down;
            update_modifiers(io);
            if (event.down && !modifier) input.keys.push_back({event.code, io.KeyCtrl || io.KeySuper, io.KeyShift});
            commanded = event.down && !modifier && !letter;
            // These give a text field the focus, which takes ImGui a few frames; what is typed meanwhile is for that
            // field.
            if (commanded && io.KeyCtrl &&
                std::string_view("KFOS").find(static_cast<char>(event.code)) != std::string_view::npos)
                frames_to_wait_ = 3;
        }
    }
}

}  // namespace tessera
