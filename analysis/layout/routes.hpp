#pragma once

#include <functional>

#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"
#include "analysis/layout/geometry.hpp"
#include "analysis/layout/guides.hpp"

namespace tessera::layout {

/// Gathers the route of each link; `route` returns no points for one that is drawn as usual.
LinkRoutes collect_routes(const Network& network, const Progress& progress,
                          const std::function<Points(LinkIndex)>& route);

/// Replaces each corner by a parabola of `steps` segments, which starts at most `reach` away from it.
Points rounded(const Points& corners, float reach, int steps);

}  // namespace tessera::layout
