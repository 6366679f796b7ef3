#pragma once

#include <cstdint>

namespace tessera {

enum class Vectors : std::uint8_t { Baseline, Avx2, Avx512 };

/// The widest that this processor has, within the limit.
Vectors vectors_in_use();
/// Lets tests and benchmarks run the narrower code.
void limit_vectors(Vectors widest);

}  // namespace tessera

// The variant of a function that Highway compiled for those vectors; for use after <hwy/highway.h>. Highway's own
// dispatch needs its shared library, which spends milliseconds on a timer whenever it is loaded.
#if defined(__x86_64__)
#define TESSERA_DISPATCH(name)                          \
    (vectors_in_use() == Vectors::Avx512 ? N_AVX3::name \
     : vectors_in_use() == Vectors::Avx2 ? N_AVX2::name \
                                         : HWY_STATIC_DISPATCH(name))
#else
#define TESSERA_DISPATCH(name) HWY_STATIC_DISPATCH(name)
#endif
