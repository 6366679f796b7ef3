#pragma once

#include "engine/explore/exploration.hpp"

namespace tessera {

enum class PickMode : std::uint8_t { Replace, Add, Intersect, Subtract };
constexpr std::array<std::string_view, 4> pick_mode_names{"replace", "add", "intersect", "subtract"};

/// What one gesture or condition picks.
struct Pick {
    Mask nodes;
    std::optional<Mask> links;  ///< Where links were picked themselves; otherwise they follow the nodes.
};

/// The links with either end among `nodes`.
Mask links_touching(const Network& network, const Mask& nodes);

/// The nodes and links that a query holds after the pick.
Members refine(const Network& network, const Members& held, const Pick& pick, PickMode mode);

/// Nodes whose id, or any text or category of theirs, holds `text`, whatever its case and accents.
Mask search_rows(const Network& network, Domain domain, std::string_view text);
/// Text as searching compares it.
std::string search_key(std::string_view text);

}  // namespace tessera
