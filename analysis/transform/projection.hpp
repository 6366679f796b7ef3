#pragma once

#include "analysis/transform/merge_rules.hpp"

namespace tessera {

/// A mode, told by the links alone. Sources and Targets may overlap, as in citations. First and Second are the
/// halves of a bipartite network, where the first holds each component's earliest node.
enum class ModeSide : std::uint8_t { Sources, Targets, First, Second };
constexpr std::array<std::string_view, 4> mode_side_names{"sources", "targets", "first", "second"};

/// The nodes that a projection keeps. The others are its events.
struct ModeChoice {
    std::string by;     ///< A node attribute; if empty, `side` decides.
    std::string value;  ///< Of `by`, as text; if empty, the first that occurs.
    ModeSide side = ModeSide::Sources;
};

/// An attribute that every link crosses; else the sources, if none is a target; else the first half of a bipartite
/// network; else nothing.
std::optional<ModeChoice> guess_mode(const Network& network);

struct ModeProjection {
    ModeChoice mode;
    bool merge = false;  ///< One link for each pair, with `multiplicity`.
    MergeRules rules;    ///< For `merge`, by the new links' columns.
};

/// An undirected link for each pair of kept nodes and each event that they share, event by event. It has `event`, the
/// event's attributes, `event_size` k, `newman_weight` 1/(k - 1), and the two old links' attributes as `source_NAME`
/// and `target_NAME`. It is confirmed if both are. Throws InputError.
Reshaped project_mode(const Network& network, const ModeProjection& how, Progress& progress);

}  // namespace tessera
