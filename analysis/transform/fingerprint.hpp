#pragma once

#include <map>

#include "analysis/graph/network.hpp"

namespace tessera {

/// How many nodes each shell has, and how many links each pair of shells. Shell k is the nodes of coreness k.
struct CoreFingerprint {
    std::map<std::size_t, std::size_t> nodes;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> links;  ///< The lower shell comes first.

    bool operator==(const CoreFingerprint&) const = default;
};

/// Ignores direction, loops and repeats.
CoreFingerprint core_fingerprint(const Network& network);

/// From lines `nodes SHELL COUNT` and `links SHELL SHELL COUNT`. Throws InputError, naming `file` and the line.
CoreFingerprint parse_fingerprint(const std::string& text, std::string_view file);
CoreFingerprint read_fingerprint(const std::string& path);

}  // namespace tessera
