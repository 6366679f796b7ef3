#pragma once

#include "analysis/chance/chance.hpp"
#include "engine/plot/drawing.hpp"
#include "engine/plot/palette.hpp"

namespace tessera {

/// The histogram of the draws, with the observed value marked. Where that lies far off, the axis is broken.
Drawing chance_chart(const ChanceResult& result, const Rect& rect, const Palette& palette, float pixel);

}  // namespace tessera
