#include "analysis/measures/batched_search.hpp"

#include <algorithm>
#include <array>

// Highway compiles this file once for each instruction set. Those that add nothing here, and those whose vectors
// have no fixed size, are left out.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "analysis/measures/batched_search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tessera::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Unrolled, a loop over the vectors of a row keeps the row in registers.
#define TESSERA_EACH_VECTOR(i, count) _Pragma("GCC unroll 32") for (std::size_t i = 0; i < (count); ++i)

using Words = hn::CappedTag<std::uint64_t, 8>;
using Reals = hn::CappedTag<double, 8>;
constexpr std::size_t width = hn::MaxLanes(Reals());

class DistanceBatch {
public:
    DistanceBatch(const Adjacency& toward, const Adjacency& back, const Stage& stage)
        : toward_(toward), back_(back), stage_(stage), seen_(toward.node_count()), fresh_(toward.node_count()) {}

    void operator()(std::span<const NodeIndex> targets, DistanceSums& sums) {
        const std::size_t n = seen_.size();
        std::fill(seen_.begin(), seen_.end(), Bits{});
        missing_.assign(n, static_cast<std::uint32_t>(targets.size()));
        listed_at_.assign(n, 0);
        front_.assign(targets.begin(), targets.end());
        for (std::size_t i = 0; i < targets.size(); ++i) {
            seen_[targets[i]].words[i / 64] = std::uint64_t{1} << (i % 64);
            --missing_[targets[i]];
        }
        for (std::uint32_t level = 1; !front_.empty(); ++level) {
            stage_.check();
            list_candidates(level);
            front_.resize(candidates_.size());
            std::size_t size = 0;
            for (const NodeIndex node : candidates_) {
                const std::uint32_t found = gather(node, fresh_[size]);
                missing_[node] -= found;
                if (found == 0) continue;
                sums.nodes[node].add(level, found);
                front_[size++] = node;
            }
            front_.resize(size);
            for (std::size_t i = 0; i < size; ++i) seen_[front_[i]] = fresh_[i];
        }
    }

private:
    struct alignas(64) Bits {
        std::array<std::uint64_t, distance_batch / 64> words{};
    };

    /// The nodes that may see a new target: those next to the front, or all unfinished ones if the front is large.
    void list_candidates(std::uint32_t level) {
        const std::size_t n = seen_.size();
        std::size_t front_links = 0, size = 0;
        for (const NodeIndex node : front_) front_links += back_.degree(node);
        candidates_.resize(std::min(n, 8 * front_links) + 1);
        if (front_links > back_.neighbours.size() / 8 && 8 * front_links >= n) {
            for (NodeIndex node = 0; node < n; ++node) {
                candidates_[size] = node;
                size += missing_[node] > 0;
            }
        } else {
            for (const NodeIndex node : front_) {
                for (const NodeIndex other : back_.around(node)) {
                    candidates_[size] = other;
                    size += (std::exchange(listed_at_[other], level) != level) & (missing_[other] > 0);
                }
            }
        }
        candidates_.resize(size);
    }

    /// Joins what the node and its neighbours have seen, and returns how much of that is new to it.
    std::uint32_t gather(NodeIndex node, Bits& joined) const {
        constexpr std::size_t vectors = distance_batch / 64 / width;
        hn::Vec<Words> any[vectors];
        TESSERA_EACH_VECTOR(i, vectors) any[i] = hn::Load(Words(), &seen_[node].words[i * width]);
        for (const NodeIndex other : toward_.around(node)) {
            TESSERA_EACH_VECTOR(i, vectors) any[i] = hn::Or(any[i], hn::Load(Words(), &seen_[other].words[i * width]));
        }
        TESSERA_EACH_VECTOR(i, vectors) hn::Store(any[i], Words(), &joined.words[i * width]);
        std::size_t found = 0;
        TESSERA_EACH_VECTOR(i, distance_batch / 64) found += hwy::PopCount(joined.words[i] ^ seen_[node].words[i]);
        return static_cast<std::uint32_t>(found);
    }

    const Adjacency& toward_;
    const Adjacency& back_;
    Stage stage_;
    std::vector<Bits> seen_, fresh_;
    std::vector<std::uint32_t> missing_, listed_at_;
    std::vector<NodeIndex> front_, candidates_;
};

/// Brandes's two sweeps, with a lane for each source. A `detailed` batch can use strengths and sum on links.
template <bool detailed>
class PathBatch {
public:
    explicit PathBatch(const PathProblem& problem)
        : problem_(problem), graph_(problem.graph), rows_(graph_.node_count()), arriving_(graph_.node_count()) {}

    bool operator()(std::span<const PathSource> sources, std::span<double> sums) {
        std::fill(rows_.begin(), rows_.end(), Row{});
        unseen_.assign(rows_.size(), (std::uint64_t{1} << sources.size()) - 1);
        make_room(visits_, path_batch);
        Row weights;
        for (std::size_t lane = 0; lane < sources.size(); ++lane) {
            const NodeIndex node = sources[lane].node;
            weights.lanes[lane] = sources[lane].weight;
            rows_[node].lanes[lane] = 1;
            unseen_[node] ^= Lanes{1} << lane;
            visits_[lane] = {node, Lanes{1} << lane};
        }
        const std::size_t visit_count = count_forward(sources.size());
        if (visit_count == 0) return false;
        sum_backward(visit_count, sources.size(), weights, sums);
        return true;
    }

private:
    using Lanes = std::uint32_t;  ///< A bit for each source.
    static constexpr std::size_t vectors = path_batch / width;

    /// For each source the number of paths to a node; after the way back, what one such path is worth.
    struct alignas(64) Row {
        std::array<double, path_batch> lanes{};
    };
    /// A node, and the sources that reach it at the same level.
    struct Visit {
        NodeIndex node;
        Lanes lanes;
        std::size_t steps_end = 0;
    };
    /// A link out of a visit, and the sources whose shortest paths take it.
    struct Step {
        std::uint32_t where;  ///< The entry if `detailed`, else the node that it leads to.
        Lanes lanes;
    };

    template <class T>
    static void make_room(std::vector<T>& items, std::size_t size) {
        if (items.size() < size) items.resize(size + size / 2);
    }
    static HWY_INLINE hn::Vec<Reals> load(const Row& row, std::size_t i) {
        return hn::Load(Reals(), &row.lanes[i * width]);
    }
    static HWY_INLINE hn::Mask<Reals> mask(Lanes lanes, std::size_t i) {
        const std::uint64_t bits = lanes >> (i * width);
        return hn::LoadMaskBits(Reals(), reinterpret_cast<const std::uint8_t*>(&bits));
    }
    /// Folds in halves, which is the same order of additions at every vector width.
    static HWY_INLINE double total(Row& row) {
        _Pragma("GCC unroll 8") for (std::size_t half = path_batch / 2; half > 0; half /= 2) {
            TESSERA_EACH_VECTOR(i, half) row.lanes[i] += row.lanes[i + half];
        }
        return row.lanes[0];
    }
    NodeIndex head(Step step) const { return detailed ? graph_.neighbours[step.where] : step.where; }
    HWY_INLINE hn::Vec<Reals> carried(hn::Vec<Reals> amount, Step step) const {
        if (!detailed || graph_.strengths.empty()) return amount;
        return hn::Mul(amount, hn::Set(Reals(), graph_.strengths[step.where]));
    }

    /// Returns the number of visits, or 0 if a count leaves the plain range.
    std::size_t count_forward(std::size_t source_count) {
        const NodeIndex* const neighbours = graph_.neighbours.data();
        Lanes* const unseen = unseen_.data();
        Lanes* const arriving = arriving_.data();
        Row* const rows = rows_.data();
        const auto one = hn::Set(Reals(), 1);
        auto most = one, fewest = one;
        std::size_t step_count = 0, end = source_count;
        for (std::size_t begin = 0; begin < end;) {
            make_room(visits_, end + rows_.size() + 1);
            make_room(steps_, step_count + graph_.neighbours.size() + 1);
            Visit* const visits = visits_.data();
            Step* last = steps_.data() + step_count;
            std::size_t next = end;
            for (; begin < end; ++begin) {
                const NodeIndex node = visits[begin].node;
                const Lanes lanes = visits[begin].lanes;
                const Step* step = last;
                for (std::uint32_t entry = graph_.offsets[node], stop = graph_.offsets[node + 1]; entry < stop;
                     ++entry) {
                    const NodeIndex other = neighbours[entry];
                    const Lanes taking = lanes & unseen[other];
                    *last = {detailed ? entry : other, taking};
                    last += taking != 0;
                }
                visits[begin].steps_end = static_cast<std::size_t>(last - steps_.data());
                hn::Vec<Reals> paths[vectors];
                TESSERA_EACH_VECTOR(i, vectors) {
                    paths[i] = load(rows[node], i);
                    most = hn::Max(most, paths[i]);
                    if (detailed) fewest = hn::Min(fewest, hn::IfThenElse(mask(lanes, i), paths[i], one));
                }
                for (; step != last; ++step) {
                    const Step taken = *step;
                    const NodeIndex other = head(taken);
                    visits[next].node = other;
                    next += arriving[other] == 0;
                    arriving[other] |= taken.lanes;
                    TESSERA_EACH_VECTOR(i, vectors) {
                        const auto more = hn::IfThenElseZero(mask(taken.lanes, i), carried(paths[i], taken));
                        hn::Store(hn::Add(load(rows[other], i), more), Reals(), &rows[other].lanes[i * width]);
                    }
                }
            }
            step_count = visits[end - 1].steps_end;
            for (; end < next; ++end) {
                visits[end].lanes = std::exchange(arriving[visits[end].node], 0);
                unseen[visits[end].node] ^= visits[end].lanes;
            }
        }
        const bool plain = hn::AllTrue(Reals(), hn::Le(most, hn::Set(Reals(), most_plain_paths))) &&
                           hn::AllTrue(Reals(), hn::Ge(fewest, hn::Set(Reals(), fewest_plain_paths)));
        return plain ? end : 0;
    }

    void sum_backward(std::size_t visit_count, std::size_t source_count, const Row& weights, std::span<double> sums) {
        Row* const rows = rows_.data();
        const bool shares = problem_.shares, on_links = detailed && problem_.on_links;
        for (std::size_t index = visit_count; index-- > 0;) {
            const Visit visit = visits_[index];
            Row& row = rows[visit.node];
            Row through;
            hn::Vec<Reals> onward[vectors];
            TESSERA_EACH_VECTOR(i, vectors) onward[i] = hn::Zero(Reals());
            for (std::size_t at = index ? visits_[index - 1].steps_end : 0; at < visit.steps_end; ++at) {
                const Step step = steps_[at];
                TESSERA_EACH_VECTOR(i, vectors) {
                    const auto worth =
                        hn::IfThenElseZero(mask(step.lanes, i), carried(load(rows[head(step)], i), step));
                    onward[i] = hn::Add(onward[i], worth);
                    if (on_links) hn::Store(hn::Mul(load(row, i), worth), Reals(), &through.lanes[i * width]);
                }
                if (on_links) sums[step.where] += total(through);
            }
            if (index < source_count) continue;
            const auto target_weight = hn::Set(Reals(), problem_.target_weights[visit.node]);
            TESSERA_EACH_VECTOR(i, vectors) {
                const auto paths = load(row, i), pairs = hn::Mul(load(weights, i), target_weight);
                const auto worth = hn::Add(onward[i], shares ? hn::Div(pairs, paths) : pairs);
                hn::Store(hn::Mul(paths, onward[i]), Reals(), &through.lanes[i * width]);
                hn::Store(hn::IfThenElse(mask(visit.lanes, i), worth, paths), Reals(), &row.lanes[i * width]);
            }
            if (!on_links) sums[visit.node] += total(through);
        }
    }

    const PathProblem& problem_;
    const PathGraph& graph_;
    std::vector<Row> rows_;
    std::vector<Lanes> unseen_, arriving_;
    std::vector<Visit> visits_;
    std::vector<Step> steps_;
};

DistanceAdder make_distance_batch(const Adjacency& toward, const Adjacency& back, const Stage& stage) {
    return DistanceBatch(toward, back, stage);
}

PathCounter make_path_batch(const PathProblem& problem) {
    if (problem.on_links || !problem.graph.strengths.empty()) return PathBatch<true>(problem);
    return PathBatch<false>(problem);
}

}  // namespace tessera::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tessera {

HWY_EXPORT(make_distance_batch);
HWY_EXPORT(make_path_batch);

DistanceAdder batched_distances(const Adjacency& toward, const Adjacency& back, const Stage& stage) {
    return HWY_DYNAMIC_DISPATCH(make_distance_batch)(toward, back, stage);
}

PathCounter batched_path_counter(const PathProblem& problem) {
    return HWY_DYNAMIC_DISPATCH(make_path_batch)(problem);
}

}  // namespace tessera
#endif
