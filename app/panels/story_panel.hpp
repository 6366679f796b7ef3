#pragma once

#include "app/panels/thumbnail_strip.hpp"

namespace tessera {

/// The stored moments: a click goes to one, a drag reorders it, and a right-click edits it.
class StoryPanel {
public:
    /// Inside the history's panel.
    void show(Desk& desk, const Rect& rect);
    /// Says so when the user comes upon a view that they have stored before.
    void watch(Desk& desk);

private:
    void show_moment(Desk& desk, std::size_t index, Vec2 at);
    void show_editor(Desk& desk);

    ThumbnailStrip strip_;
    std::optional<PlotKey> watched_;
    bool editing_ = false;
    std::size_t edited_ = 0;
    Moment draft_;
};

}  // namespace tessera
