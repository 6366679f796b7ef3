#pragma once

#include "engine/plot/grouping.hpp"
#include "engine/plot/mapping.hpp"

namespace tessera {

/// What is drawn, in which colour and order, whatever the axes. The entries go to the shaders as they are.
struct Appearance {
    struct NodeEntry {
        NodeIndex node = 0;
        Color color;
        Color rim;
        float border = 0;  ///< In nominal pixels; 0 for the usual pale hairline.
        Vec2 size{1};      ///< Relative to the stage's radius.
        Outline outline;
    };
    struct LinkEntry {
        LinkIndex link = 0;
        NodeIndex source = 0;
        NodeIndex target = 0;
        float width = 1;  ///< Relative to the usual.
    };
    struct LinkColors {
        Color source;
        Color target;
    };

    /// Unselected first, so that the selection lies on top.
    std::vector<NodeEntry> nodes;
    std::size_t plain_nodes = 0;
    /// Unselected first, and shuffled, so that any leading part of either kind is a fair sample.
    std::vector<LinkEntry> links;
    std::vector<LinkColors> link_colors;
    std::size_t plain_links = 0;

    // By node.
    std::vector<Color> color_of_node;
    std::vector<Vec2> size_of_node;
    std::vector<float> label_size_of_node;
    Mask selected;

    std::vector<LegendBlock> legend;
    bool has_polygons = false;
    bool links_mapped = false;
    bool links_colored = false;
    bool nodes_colored = false;  ///< The unselected are not all alike.

    struct GroupLinks {
        std::size_t inside = 0;
        std::size_t outside = 0;
    };
    GroupingPtr grouping;  ///< If there is one, the entries stand for groups, and for the links between them.
    std::vector<GroupLinks> links_of_group;
};

using AppearancePtr = std::shared_ptr<const Appearance>;

Appearance appearance_of(const Exploration& exploration, const Palette& palette);
/// What that gives for an aggregated view, of which `links` are in sight.
Appearance aggregated_appearance(const Exploration& exploration, const Mask& links, const Palette& palette);

/// The mark that an unselected node with this look gets.
Appearance::NodeEntry node_entry(const Look& look, const Palette& palette);
Color link_color(const Look& look, const Palette& palette);

/// For each node, or each link, the blend of its visible layers' colours; transparent where it is in none.
std::vector<Color> layer_colors(const std::vector<Layer>& layers, Domain domain, std::size_t count);

}  // namespace tessera
