#pragma once

#include <array>

#include "analysis/layout/repulsion.hpp"

namespace tessera::layout {

/// Points or forces of a run of bodies, laid out for vector lanes.
struct Lanes {
    static constexpr std::size_t count = 32;
    std::array<float, count> x{};
    std::array<float, count> y{};
};

/// The field of `sources` at `targets`; see Repulsion::field. Uses the widest vectors that the processor has.
Lanes field_at(const Lanes& targets, std::span<const Repulsion::Body> sources, const Law& law);

}  // namespace tessera::layout
