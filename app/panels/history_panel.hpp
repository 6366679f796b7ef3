#pragma once

#include "app/panels/story_panel.hpp"

namespace tessera {

/// A thumbnail for each query step. Resting on one previews its selection, a click installs it, and a second click
/// rolls to the plot where it was made. The story shares the place, behind a tab.
class HistoryPanel {
public:
    static constexpr float nominal_height = 106;
    void show(Desk& desk, const Rect& rect);

private:
    void show_step(Desk& desk, std::size_t number, Vec2 at);

    ThumbnailStrip strip_;
    StoryPanel story_;
    bool story_shown_ = false;
    std::size_t moments_seen_ = 0;
};

}  // namespace tessera
