#pragma once

#include "engine/plot/appearance.hpp"
#include "engine/plot/drawing.hpp"
#include "engine/plot/stage.hpp"

namespace tessera {

/// The names that people know nodes and links by.
class Namer {
public:
    explicit Namer(const Network& network);
    /// With the label that the style chooses; with a grouping, a node goes by its group's name.
    explicit Namer(const Exploration& exploration, GroupingPtr grouping = nullptr);

    std::string node(NodeIndex index) const;
    /// Its label if it has one, or else its first few values; `preferred`, a link column, comes first.
    std::string link(LinkIndex index, const ColumnPtr& preferred) const;

private:
    Network network_;
    ColumnPtr labels_;
    GroupingPtr grouping_;
};

/// The nodes in the order in which they deserve a label: the selected, then those with most links.
std::vector<NodeIndex> label_priority(const Network& network, const Mask& selected);

struct LabelWishes {
    std::span<const NodeIndex> noted;     ///< These come first, and stand out.
    std::span<const NodeIndex> priority;  ///< Then the extremes of each axis, and then these.
    std::vector<Rect> taken;
    std::size_t insisted = 0;  ///< So many of `priority` are labelled even where that hides other nodes.
};

/// Labels as many nodes as fit without overlap. In a roll they fade, and move with their nodes meanwhile.
/// Returns the places that are taken afterwards.
std::vector<Rect> draw_standing_labels(Drawing& drawing, const Stage& stage, const Zoom& zoom, const Namer& namer,
                                       const LabelWishes& wishes, const Appearance& appearance, const Palette& palette);

}  // namespace tessera
