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

struct LayoutMethod {
    std::string_view name;
    std::string_view meaning;  ///< One sentence in plain words.
    /// Fills the columns' values, and adds to `provenance` what else they depend on.
    Layout (*compute)(const Network&, const LayoutOptions&, Provenance& provenance, Progress&);
};

/// The default comes first.
std::span<const LayoutMethod> layout_methods();

/// Throws InputError for an unknown name.
const LayoutMethod& layout_method(std::string_view name);

/// Throws InputError for an unknown method.
Layout compute_layout(const Network& network, const LayoutOptions& options, Progress& progress);

}  // namespace tessera
