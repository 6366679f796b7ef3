#pragma once

#include "engine/plot/agreement.hpp"
#include "engine/plot/axes_drawing.hpp"
#include "engine/plot/labels.hpp"

namespace tessera {

/// A finished description of the main plot. GL, SVG and PDF all draw this.
struct Scene {
    Stage stage;
    Vec2 size{0};
    Palette palette;
    AppearancePtr appearance;
    float link_width = 1;
    float plain_opacity = 1;  ///< Of unselected links; it suits their density.
    float selected_opacity = 1;
    bool arrows = false;
    bool links_hidden = false;
    bool curves_hidden = false;  ///< The links follow routes, which are in `under`.

    Drawing under;
    Drawing over;

    std::vector<Rect> reserved;    ///< Where node labels must not go.
    std::vector<Rect> note_boxes;  ///< Of the plot's annotations, in their order.
    std::optional<std::vector<NodeIndex>> under_parked_lens;
    std::vector<Layer> layers;
    std::vector<AxisSpot> axis_spots;
    std::vector<Vec2> active_hull;
    std::shared_ptr<const std::vector<NodeIndex>> label_order;
};

/// Arrowheads are small, so they must be darker than their links to be seen.
inline float arrow_opacity(float link_opacity) {
    return std::min(0.15F + 1.5F * link_opacity, 1.F);
}

struct SceneRequest {
    PlacementPtr from;
    PlacementPtr to;
    Turn turn;
    Zoom zoom = whole_plot;
    Palette palette = light_palette;
    bool links_hidden = false;  ///< For the lens, which draws its own.

    bool operator==(const SceneRequest&) const = default;
};

/// Turns explorations into scenes, and keeps what need not be computed again.
class Plotter {
public:
    AxisPtr axis(const Exploration& exploration, const std::string& name) { return axes_.get(exploration, name); }
    PlacementPtr placement(const Exploration& exploration, const PlotKey& key, Page page);
    /// The exploration's own plot and zoom, at rest.
    SceneRequest still(const Exploration& exploration, Page page);
    Scene scene(const Exploration& exploration, const SceneRequest& request);

private:
    void refresh_appearance(const Exploration& exploration, const Palette& palette);

    const std::optional<Comparison>& comparison(const Placement& plot);

    AxisCache axes_;
    std::vector<PlacementPtr> placements_;  ///< The most recently used last.

    std::tuple<AxisPtr, AxisPtr, std::optional<Comparison>> comparison_;
    AppearancePtr appearance_;
    std::shared_ptr<const std::vector<NodeIndex>> label_order_;
    std::tuple<std::vector<Layer>, std::array<bool, 3>, Palette, Style, std::optional<TimeWindow>,
               std::vector<ColumnPtr>, std::map<std::string, AxisStyle>, std::shared_ptr<const Structure>>
        appearance_key_;
};

}  // namespace tessera
