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
    bool dense = false;          ///< Links and nodes are too many to draw one by one; see density.hpp.
    /// Its links are counted into pixels on the processor. Unless it is dense, the counts stand in for plain blending.
    bool traced = false;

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

/// The plots that the next scenes will show, and on what.
struct Sitting {
    std::vector<PlotKey> plots;
    Page page;
    Palette palette;
};

/// Turns explorations into scenes, and keeps what need not be computed again. Copies share what is kept, and may be
/// used in different threads.
class Plotter {
public:
    Plotter();

    AxisPtr axis(const Exploration& exploration, const std::string& name);
    bool has_axis(const Exploration& exploration, const std::string& name);
    PlacementPtr placement(const Exploration& exploration, const PlotKey& key, Page page);
    /// The exploration's own plot and zoom, at rest.
    SceneRequest still(const Exploration& exploration, Page page);
    Scene scene(const Exploration& exploration, const SceneRequest& request);

    /// Does beforehand all the work for such scenes that takes long in a large network.
    void prepare(const Exploration& exploration, const Sitting& sitting);
    bool prepared(const Exploration& exploration, const Sitting& sitting);

private:
    struct Kept;
    void draw_hulls(Scene& scene, const Exploration& exploration);

    std::shared_ptr<Kept> kept_;
};

}  // namespace tessera
