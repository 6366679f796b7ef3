#pragma once

#include "analysis/layout/geometry.hpp"
#include "analysis/layout/sifting.hpp"

namespace tessera::layout {

/// One end of a tie between two circles. From its node it winds the shorter way round to its port, where the ties to
/// the other circle leave. Angles are in turns.
struct Spoke {
    NodeIndex node = 0;  ///< Among the circle's members.
    NodeIndex far_circle = 0;
    NodeIndex far_node = 0;
    float port = 0;
    float weight = 1;
};

struct Circle {
    std::vector<NodeIndex> members;
    TieGraph chords;  ///< The ties within, by position in `members`.
    std::vector<Spoke> spokes;
    Ring ring{{}};
    double rotation = 0;

    double angle_at(double place) const { return rotation + place / static_cast<double>(members.size()); }
    double angle(NodeIndex node) const { return angle_at(ring.places[node]); }
};

/// The same angle, from -0.5 to 0.5.
inline double wrapped(double turns) {
    return turns - std::floor(turns + 0.5);
}

/// How far each spoke's node lies from its port, at this end and at the far one.
struct Winding {
    float here = 0;
    float there = 0;
};
Winding winding_of(std::span<const Circle> circles, const Circle& circle, const Spoke& spoke);

/// Orders and turns the circle so that its nodes face their ports. Nodes without spokes follow their neighbours.
void face_ports(Circle& circle);

/// The weighted crossings within and around the circles; those where whole bundles cross do not count.
/// Takes time in the square of each circle's ties.
double circle_crossings(std::span<const Circle> circles, const Progress& progress);

/// Multi-circular sifting (Baur and Brandes 2008). Returns the crossings before and after, if it could afford them.
std::optional<std::pair<double, double>> sift_circles(std::vector<Circle>& circles, Effort& effort);

}  // namespace tessera::layout
