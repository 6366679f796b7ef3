#pragma once

#include "engine/explore/exploration.hpp"

namespace tessera {

/// The nodes in groups by their value of one attribute, for the aggregated view.
struct Grouping {
    explicit Grouping(const Column& column);

    struct Group {
        std::string name;
        std::size_t size = 0;
        NodeIndex delegate = 0;  ///< All members are drawn in one place, so this one can stand for them.
    };

    /// By value, largest first. Where there are very many, the last holds all the small ones.
    std::vector<Group> groups;
    std::vector<std::uint8_t> of_node;
    std::size_t largest = 1;

    const Group& group_of(NodeIndex node) const { return groups[of_node[node]]; }
    /// The radius of a mark for this many nodes, relative to the stage's.
    float mark_size(std::size_t count) const;
    Mask members(const Group& group) const;
};

using GroupingPtr = std::shared_ptr<const Grouping>;

/// What the view is aggregated by; null if it is not.
ColumnPtr aggregated_by(const Exploration& exploration);

}  // namespace tessera
