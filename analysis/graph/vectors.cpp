#include "analysis/graph/vectors.hpp"

#include <algorithm>
#include <atomic>

namespace tessera {
namespace {

std::atomic<Vectors> vector_limit{Vectors::Avx512};

}  // namespace

Vectors vectors_in_use() {
#if defined(__x86_64__)
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512bw");
    return std::min(vector_limit.load(), avx512 ? Vectors::Avx512 : avx2 ? Vectors::Avx2 : Vectors::Baseline);
#else
    return Vectors::Baseline;
#endif
}

void limit_vectors(Vectors widest) {
    vector_limit = widest;
}

}  // namespace tessera
