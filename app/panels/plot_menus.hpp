#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// The menus of the main plot: an axis's, on its title, and the one that a right-click opens.
class PlotMenus {
public:
    /// Clicks on titles and category names. True if the pointer is on one.
    bool handle_axes(Desk& desk, const Scene& scene, const Rect& rect, bool hovered);
    void open_at_pointer(Desk& desk, const Scene& scene, const Rect& rect);
    void show(Desk& desk);

private:
    void show_node_items(Desk& desk, NodeIndex node);

    bool vertical_ = false;
    std::shared_ptr<const Structure> structure_;  ///< The one that these indices are of.
    std::optional<NodeIndex> node_;
    std::optional<LinkIndex> link_;
    std::optional<NodeIndex> path_start_;
    Action note_;
};

/// The items that change how an attribute is shown as an axis; also in the matrix's labels.
void axis_style_items(Desk& desk, const std::string& name);
/// The items that set the curves of the current plot.
void curve_items(Desk& desk);

}  // namespace tessera
