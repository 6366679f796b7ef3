#pragma once

#include "analysis/transform/merge_rules.hpp"

namespace tessera {

struct NodeMerge {
    std::optional<Mask> nodes;  ///< Only these merge; without `by`, all into one.
    std::string by;             ///< Nodes with the same value merge. "id" is the ids, unless a column has that name.
    bool loosely = false;       ///< Case and spaces in `by` do not count.
    NodeIndex into = no_row;    ///< This node gives its id and comes first. Otherwise the earliest does.
    bool loops = true;          ///< A link between merged nodes becomes a loop. Otherwise it is dropped.
    MergeRules rules;
};

/// Links follow their nodes, and are not merged. Throws InputError.
Reshaped merge_nodes(const Network& network, const NodeMerge& how, Progress& progress);

/// What becomes of nodes without a class: they form one, each is its own, or they go.
enum class Classless : std::uint8_t { Together, Apart, Drop };
constexpr std::array<std::string_view, 3> classless_names{"together", "apart", "drop"};

struct Quotient {
    std::string by;  ///< Each value of this node attribute is a class.
    Classless missing = Classless::Together;
    bool loops = false;  ///< The links inside a class become a loop, besides being counted.
    MergeRules node_rules;
    MergeRules link_rules;
};

/// One node for each class, with `size` and `inner_links`, and one link for each pair of classes and direction, with
/// `links` and `density`: links per pair of members. It is confirmed if any of its links is. Throws InputError.
Reshaped quotient_graph(const Network& network, const Quotient& how, Progress& progress);

}  // namespace tessera
