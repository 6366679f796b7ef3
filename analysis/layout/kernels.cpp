#include "analysis/layout/kernels.hpp"

#include "analysis/graph/vectors.hpp"

// Highway compiles this file once for each instruction set. Those left out would add nothing to these kernels.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "analysis/layout/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tessera::layout::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// No fused multiply-add and no approximate reciprocal: their bits differ between processors.
Lanes field_in_lanes(const Lanes& targets, std::span<const Repulsion::Body> sources, const Law& law) {
    const hn::CappedTag<float, Lanes::count> tag;
    const auto floor = hn::Set(tag, law.softening * law.softening);
    const auto range = hn::Set(tag, law.range * law.range);
    const auto boosted = hn::Set(tag, law.range * law.range * (1 + law.boost));
    Lanes field;
    for (std::size_t lane = 0; lane < Lanes::count; lane += hn::Lanes(tag)) {
        const auto x = hn::LoadU(tag, &targets.x[lane]);
        const auto y = hn::LoadU(tag, &targets.y[lane]);
        auto sum_x = hn::Zero(tag);
        auto sum_y = hn::Zero(tag);
        for (const Repulsion::Body& source : sources) {
            const auto dx = hn::Sub(x, hn::Set(tag, source.at.x));
            const auto dy = hn::Sub(y, hn::Set(tag, source.at.y));
            const auto squared = hn::Add(hn::Add(hn::Mul(dx, dx), floor), hn::Mul(dy, dy));
            const auto strength = hn::Mul(hn::Set(tag, source.mass), hn::Add(squared, boosted));
            const auto push = hn::Div(strength, hn::Mul(squared, hn::Add(squared, range)));
            sum_x = hn::Add(sum_x, hn::Mul(dx, push));
            sum_y = hn::Add(sum_y, hn::Mul(dy, push));
        }
        hn::StoreU(sum_x, tag, &field.x[lane]);
        hn::StoreU(sum_y, tag, &field.y[lane]);
    }
    return field;
}

}  // namespace tessera::layout::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tessera::layout {

Lanes field_at(const Lanes& targets, std::span<const Repulsion::Body> sources, const Law& law) {
    return TESSERA_DISPATCH(field_in_lanes)(targets, sources, law);
}

}  // namespace tessera::layout
#endif
