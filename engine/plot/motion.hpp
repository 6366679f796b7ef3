#pragma once

#include <glm/exponential.hpp>

#include "engine/plot/geometry.hpp"

/// The shaders' own code, as C++.
namespace tessera::motion {

using glm::abs, glm::ceil, glm::dot, glm::floor, glm::inversesqrt, glm::length, glm::max, glm::min, glm::mix, glm::mod,
    std::sqrt;
using glm::vec2, glm::vec3, glm::vec4;

#define SHARED inline
#include "shaders/motion.glsl"
#undef SHARED

}  // namespace tessera::motion
