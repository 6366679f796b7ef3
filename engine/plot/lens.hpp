#pragma once

#include "engine/plot/scene.hpp"

namespace tessera {

std::vector<NodeIndex> nodes_in_lens(const Stage& stage, Vec2 centre, float radius);

/// Fekete and Plaisant's excentric labels: the circle, the links of the nodes that it covers, and their names stacked
/// beside it. Where there are few links, they are labelled too.
void draw_lens(Drawing& drawing, const Scene& scene, const Exploration& exploration, Vec2 centre, float radius,
               const std::vector<NodeIndex>& covered);

/// A drawn link that passes within `reach` of the point. In a large network only a sample is tried.
std::optional<LinkIndex> link_near(const Scene& scene, Vec2 point, float reach);

/// Marks a node and its links over the finished plot.
void draw_node_highlight(Drawing& drawing, const Scene& scene, NodeIndex node);
void draw_link_highlight(Drawing& drawing, const Scene& scene, LinkIndex link);

}  // namespace tessera
