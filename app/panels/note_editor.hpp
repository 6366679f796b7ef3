#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Writes, moves and deletes the notes and the caption of the main plot.
class NoteEditor {
public:
    /// Drags and clicks on notes. True if the pointer is on one.
    bool handle(Desk& desk, const Scene& scene, const Rect& rect, bool hovered);
    void show_dialog(Desk& desk);

private:
    std::optional<std::size_t> carried_;
    Vec2 picked_up_at_{0};
    bool open_ = false;
    Action pending_;
    std::string text_;
};

/// The start of a note on the node under the point, or else on that place.
Action note_at(const Desk& desk, const Scene& scene, Vec2 point);

}  // namespace tessera
