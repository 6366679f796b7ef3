#pragma once

#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

struct LayoutOptions {
    std::string method = "linlog";
    std::uint64_t seed = 1;
};

/// The columns `layout_x` and `layout_y`, with their provenance. Both are in the same unit, and y grows upward.
struct Layout {
    Column x;
    Column y;
};

/// Throws InputError for an unknown method.
Layout compute_layout(const Network& network, const LayoutOptions& options, Progress& progress);

}  // namespace tessera
