#pragma once

#include "app/panels/drawing_tool.hpp"

namespace tessera {

/// Lasso, box, click, pan and zoom in the main plot. Each becomes one action when it ends.
class PlotGestures {
public:
    /// `shown` is the zoom on screen. Feedback goes to `overlay`, in the scene's coordinates.
    void handle(Desk& desk, const Scene& scene, const Rect& rect, const Zoom& shown, bool hovered, Drawing& overlay);

    /// Lets go of the nodes in hand, whose numbers mean nothing in another structure.
    void drop_nodes() { carried_.clear(); }

    /// The zoom of a gesture that has not ended.
    const std::optional<Zoom>& zoom_in_hand() const { return zoom_; }
    bool panning() const { return pan_button_.has_value(); }
    float lens_radius(const Desk& desk) const { return desk.ui.px(lens_radius_); }

private:
    void handle_view(Desk& desk, const Rect& frame, const Zoom& shown, bool hovered);
    void handle_selection(Desk& desk, const Scene& scene, Vec2 origin, bool hovered, Drawing& overlay);

    void handle_move(Desk& desk, const Scene& scene, Vec2 origin, bool hovered, Drawing& overlay);

    DrawingTool drawing_;
    std::vector<NodeIndex> carried_;
    Vec2 picked_up_at_{0};
    std::vector<Vec2> outline_;  ///< Empty unless a selection is being drawn.
    std::optional<Zoom> zoom_;
    std::optional<int> pan_button_;
    Vec2 last_pointer_{0};
    double last_wheel_ = 0;
    float lens_radius_ = 42;
};

}  // namespace tessera
