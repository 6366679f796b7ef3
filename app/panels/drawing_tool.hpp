#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Adds nodes and links in the main plot, and deletes them.
class DrawingTool {
public:
    /// `origin` is the scene's place on the screen. Feedback goes to `overlay`.
    void handle(Desk& desk, const Scene& scene, Vec2 origin, bool hovered, Drawing& overlay);

private:
    std::optional<Vec2> pressed_at_;
    std::string source_;  ///< The id of the node that a link is being pulled from.
};

}  // namespace tessera
