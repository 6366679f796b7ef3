#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// A scrolling row of small plots, for the history and for the story.
class ThumbnailStrip {
public:
    /// Calls `item(index, top_left)` for each of `count` that is in sight.
    void show(Desk& desk, const Rect& rect, std::size_t count, float pitch,
              const std::function<void(std::size_t, Vec2)>& item);
    /// A button with the plot's picture, cached for as long as `owner` is shown. True if it was clicked.
    bool thumbnail(Desk& desk, const std::string& name, Vec2 at, std::shared_ptr<const void> owner, const PlotKey& plot,
                   const std::vector<Layer>& layers, bool outlined);

    static constexpr float nominal_side = 62;

private:
    struct Thumbnail {
        AxisPtr x;
        AxisPtr y;
        Palette palette{};
        std::shared_ptr<const Image> image;
    };

    std::map<std::shared_ptr<const void>, Thumbnail> thumbnails_;
    double scroll_ = 0;
    std::size_t followed_ = 0;
};

}  // namespace tessera
