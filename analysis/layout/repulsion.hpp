#pragma once

#include <cstdint>
#include <span>

#include "analysis/layout/geometry.hpp"

namespace tessera::layout {

/// How hard a body of unit mass pushes at distance d: (1 + boost / (1 + s / range²)) d / s, with s = d² + softening².
/// So 1 / d from afar, and 1 + boost times that well within the range.
struct Law {
    float softening = 0.01F;  ///< Positive. Closer than this the push fades to nothing.
    float boost = 0;
    float range = 1;
};

/// The field of bodies that repel each other, by Barnes and Hut's approximation on a k-d tree.
/// A run of neighbouring bodies shares one walk of the tree, and each has a vector lane of its own, so the result
/// depends neither on the threads nor on the processor's vector width. Costs O(n log n).
class Repulsion {
public:
    /// `masses` are positive.
    explicit Repulsion(std::span<const float> masses);

    /// For each body i, the sum over all j of mass[j] times the law's push from p[j] on p[i].
    /// Fastest when successive calls have similar points, as the tree is regrouped only once it has gone stale.
    const Points& field(const Points& points, const Law& law);

    struct Body {
        Point at;
        float mass = 0;
        std::uint32_t index = 0;
    };

private:
    /// Cells are stored in preorder: the first child follows its parent, and the second follows the first's subtree.
    struct Cell {
        Body whole;               ///< The centre of mass and the total mass.
        float squared_reach = 0;  ///< From further away than this, the cell acts as one body.
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
        std::uint32_t after = 0;  ///< The first cell outside this one's subtree.
    };

    void add_cells(std::uint32_t begin, std::uint32_t end);
    void regroup(std::uint32_t cell);
    Box measure(std::uint32_t cell);
    double spread() const;
    void update_tree();
    void gather_sources(const Box& targets, std::vector<Body>& sources) const;

    std::vector<Body> bodies_;  ///< In the tree's order.
    std::vector<Cell> cells_;
    Points field_;
    double fresh_spread_ = 0;  ///< The spread just after the last regrouping.
};

}  // namespace tessera::layout
