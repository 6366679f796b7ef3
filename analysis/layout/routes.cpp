#include "analysis/layout/routes.hpp"

namespace tessera::layout {

LinkRoutes collect_routes(const Network& network, const Progress& progress,
                          const std::function<Points(LinkIndex)>& route) {
    LinkRoutes routes{{0}};
    for (LinkIndex link = 0; link < network.link_count(); ++link) {
        progress.check();
        for (const Point point : route(link)) {
            routes.x.push_back(point.x);
            routes.y.push_back(point.y);
        }
        routes.offsets.push_back(static_cast<std::uint32_t>(routes.x.size()));
    }
    return routes.x.empty() ? LinkRoutes() : routes;
}

Points rounded(const Points& corners, float reach, int steps) {
    Points points{corners.front()};
    for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
        // A leg at an end of the route is not shared with another corner.
        const auto leg = [&](std::size_t to) {
            const Point along = corners[to] - corners[i];
            const float most = to == 0 || to + 1 == corners.size() ? 0.9F : 0.48F;
            return along * std::min(most, reach / std::max(along.length(), 1e-20F));
        };
        const Point back = leg(i - 1), on = leg(i + 1);
        for (int step = 0; step <= steps; ++step) {
            const float t = static_cast<float>(step) / static_cast<float>(steps);
            points.push_back(corners[i] + back * ((1 - t) * (1 - t)) + on * (t * t));
        }
    }
    points.push_back(corners.back());
    return points;
}

}  // namespace tessera::layout
