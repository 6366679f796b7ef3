#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Presentation mode: its keys, and what it draws over the plot.
class Presenter {
public:
    void handle_keys(Desk& desk);
    /// After the plot. `rect` is the whole screen, and `arrived` says that the roll to the moment has ended.
    void show(Desk& desk, const Rect& rect, bool arrived);

    /// The room that the speaker's notes take under the plot.
    float notes_height(const Desk& desk) const;

private:
    std::vector<std::string> note_lines(const Desk& desk) const;
    void go(Desk& desk, std::size_t index);

    double sweep_share_ = 0;
    bool notes_shown_ = false;
    double pointer_moved_at_ = -10;
};

}  // namespace tessera
