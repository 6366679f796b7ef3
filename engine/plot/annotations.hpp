#pragma once

#include "engine/plot/scene.hpp"

namespace tessera {

/// The page with room kept for the plot's caption and for a legend of the mappings.
Page with_margins(Page page, const Exploration& exploration, const PlotKey& key);

// These add to the scene's `over` drawing, and reserve their places against node labels.

void draw_caption(Scene& scene, const Exploration& exploration);
void draw_notes(Scene& scene, const Exploration& exploration);
void draw_link_labels(Scene& scene, const Column& labels);
void draw_mapping_legend(Scene& scene);
/// The filters, the time window and the layers, in a line above the plot.
void draw_layer_legend(Scene& scene, const Exploration& exploration);
/// The active layer again if it is small and closed, as a path is, and the links of large layers would drown it.
void draw_small_layer(Scene& scene, const Exploration& exploration);

}  // namespace tessera
