#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

namespace tessera {

using Vec2 = glm::vec2;
using Vec3 = glm::vec3;
using Vec4 = glm::vec4;

/// In pixels, with y growing downward.
struct Rect {
    Vec2 low{0};
    Vec2 high{0};

    Vec2 size() const { return high - low; }
    Vec2 centre() const { return (low + high) * 0.5F; }
    bool contains(Vec2 p) const { return p.x >= low.x && p.x < high.x && p.y >= low.y && p.y < high.y; }
    bool contains(const Rect& other) const { return contains(other.low) && contains(other.high); }
    bool overlaps(const Rect& other) const {
        return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y && other.low.y < high.y;
    }
    Rect grown(float margin) const { return {low - margin, high + margin}; }
    Rect moved(Vec2 by) const { return {low + by, high + by}; }
    Rect within(const Rect& other) const {
        const Vec2 start = glm::max(low, other.low);
        return {start, glm::max(start, glm::min(high, other.high))};
    }
    bool operator==(const Rect&) const = default;
};

inline float distance_to_segment(Vec2 point, Vec2 a, Vec2 b) {
    const float along = glm::dot(point - a, b - a) / (glm::dot(b - a, b - a) + 1e-12F);
    return glm::distance(point, glm::mix(a, b, glm::clamp(along, 0.F, 1.F)));
}

}  // namespace tessera
