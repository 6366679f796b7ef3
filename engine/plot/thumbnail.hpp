#pragma once

#include "engine/plot/axis.hpp"
#include "engine/plot/drawing.hpp"
#include "engine/plot/palette.hpp"

namespace tessera {

// Thumbnails are too small for curves or jitter, and too many to send through GL: their links and nodes are counted
// into pixels here, and the counts tone-mapped.

/// A square plot of the network, transparent where it is empty.
Image network_thumbnail(const Network& network, const Axis& x, const Axis& y, int size, const Palette& palette);

/// The selected nodes and their colours, in a form that is cheap to draw many times.
struct SelectionDots {
    SelectionDots(const std::vector<Layer>& layers, std::size_t node_count);
    std::vector<std::pair<NodeIndex, Color>> dots;
};
/// Only the selection, to lie over the network's thumbnail.
Image selection_thumbnail(const SelectionDots& selection, const Axis& x, const Axis& y, int size);

/// Blends `top` onto the opaque `image`. Mirrored, it shows the plot with its axes exchanged.
void paste(Image& image, const Image& top, int left, int upper, bool mirrored = false, float opacity = 1);

/// The same as lines and dots, with at most `most` of each.
void draw_thumbnail(Drawing& drawing, const Rect& rect, const Network& network, const SelectionDots& selection,
                    const Axis& x, const Axis& y, std::size_t most, const Palette& palette);

/// Both layers on paper.
Image whole_thumbnail(const Network& network, const std::vector<Layer>& layers, const Axis& x, const Axis& y, int size,
                      const Palette& palette);

}  // namespace tessera
