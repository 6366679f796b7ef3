#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// A thumbnail for each query step. Resting on one previews its selection, a click installs it, and a second click
/// rolls to the plot where it was made.
class HistoryPanel {
public:
    static constexpr float nominal_height = 104;
    void show(Desk& desk, const Rect& rect);

private:
    struct Thumbnail {
        AxisPtr x;
        AxisPtr y;
        Palette palette{};
        std::shared_ptr<const Image> image;
    };

    void show_step(Desk& desk, std::size_t number, Vec2 at, float side);

    std::map<std::shared_ptr<const QueryStep>, Thumbnail> thumbnails_;
    double scroll_ = 0;
    std::size_t followed_ = 0;
};

}  // namespace tessera
