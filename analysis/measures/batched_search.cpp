#include "analysis/measures/batched_search.hpp"

#include <algorithm>
#include <array>

#include "analysis/measures/scratch.hpp"

// Highway compiles this file once for each instruction set. Those that add nothing here, and those whose vectors
// have no fixed size, are left out.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS \
    (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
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
#define TESSERA_EACH_HALF(i, count) _Pragma("GCC unroll 8") for (std::size_t i = (count) / 2; i > 0; i /= 2)

using Words = hn::CappedTag<std::uint64_t, 8>;
using Reals = hn::CappedTag<double, 8>;
constexpr std::size_t width = hn::MaxLanes(Reals());

alignas(64) constexpr auto lane_bits = [] {
    std::array<std::uint64_t, path_batch> bits{};
    for (std::size_t lane = 0; lane < bits.size(); ++lane) bits[lane] = std::uint64_t{1} << lane;
    return bits;
}();

class DistanceBatch {
public:
    DistanceBatch(const Adjacency& toward, const Adjacency& back, const Phase& phase)
        : toward_(toward), back_(back), phase_(phase), seen_(toward.node_count()) {}

    void operator()(std::span<const NodeIndex> targets, DistanceSums& sums) {
        for (std::size_t first = 0; first < targets.size(); first += distance_batch) {
            search(targets.subspan(first, std::min(distance_batch, targets.size() - first)), sums);
        }
    }

private:
    struct alignas(64) Bits {
        std::array<std::uint64_t, distance_batch / 64> words;
    };

    void search(std::span<const NodeIndex> targets, DistanceSums& sums) {
        const std::size_t n = seen_.size();
        std::fill(seen_.begin(), seen_.end(), Bits{});
        missing_.assign(n, static_cast<std::uint32_t>(targets.size()));
        listed_at_.assign(n, 0);
        front_.assign(targets.begin(), targets.end());
        fresh_.make_room(0, n);
        for (std::size_t i = 0; i < targets.size(); ++i) {
            seen_[targets[i]].words[i / 64] = std::uint64_t{1} << (i % 64);
            --missing_[targets[i]];
        }
        for (std::uint32_t level = 1; !front_.empty(); ++level) {
            phase_.check();
            list_candidates(level);
            front_.resize(candidates_.size());
            found_.resize(candidates_.size());
            std::size_t size = 0;
            for (const NodeIndex node : candidates_) {
                front_[size] = node;
                found_[size] = gather(node, fresh_[size]);
                size += found_[size] != 0;
            }
            front_.resize(size);
            const double distance = level, inverse = 1 / distance;
            for (std::size_t i = 0; i < size; ++i) {
                const double count = found_[i];
                seen_[front_[i]] = fresh_[i];
                missing_[front_[i]] -= found_[i];
                sums.nodes[front_[i]].add({count, count * distance, count * inverse, distance});
            }
        }
    }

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
    Phase phase_;
    std::vector<Bits> seen_;
    Scratch<Bits> fresh_;
    std::vector<std::uint32_t> missing_, listed_at_, found_;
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

        Row weights{};
        for (std::size_t lane = 0; lane < sources.size(); ++lane) {
            const NodeIndex node = sources[lane].node;
            weights.lanes[lane] = sources[lane].weight;
            rows_[node].lanes[lane] = 1;
            unseen_[node] ^= Lanes{1} << lane;
        }
        const std::size_t visit_count = count_forward(sources);
        if (visit_count == 0) return false;
        sum_backward(visit_count, sources, weights, sums);
        return true;
    }

private:
    using Lanes = std::uint32_t;  ///< A bit for each source.
    static constexpr std::size_t vectors = path_batch / width;

    /// For each source the number of paths to a node; after the way back, what one such path is worth.
    struct alignas(64) Row {
        std::array<double, path_batch> lanes;
    };
    /// A node, and the sources that reach it at the same level.
    struct Visit {
        NodeIndex node;
        Lanes lanes;
        std::size_t steps_end;
    };
    /// A link out of a visit, and the sources whose shortest paths take it.
    struct Step {
        std::uint32_t where;  ///< The entry if `detailed`, else the node that it leads to.
        Lanes lanes;
    };

    static HWY_INLINE hn::Vec<Reals> load(const Row& row, std::size_t i) {
        return hn::Load(Reals(), &row.lanes[i * width]);
    }
    static HWY_INLINE hn::Mask<Reals> mask(Lanes lanes, std::size_t i) {
#if HWY_TARGET == HWY_AVX3
        return {static_cast<__mmask8>(lanes >> (i * width))};
#else
        const auto first_bits = hn::Load(Words(), &lane_bits[i * width]);
        return hn::RebindMask(Reals(), hn::TestBit(hn::Set(Words(), lanes), first_bits));
#endif
    }
    /// Both forms give the same bits; each is the faster one where it is used.
    static HWY_INLINE hn::Vec<Reals> added(hn::Vec<Reals> sum, hn::Mask<Reals> where, hn::Vec<Reals> more) {
        if (HWY_TARGET == HWY_AVX3) return hn::IfThenElse(where, hn::Add(sum, more), sum);
        return hn::Add(sum, hn::IfThenElseZero(where, more));
    }
    /// Folds in halves, which is the same order of additions at every vector width.
    static HWY_INLINE double total(hn::Vec<Reals> (&parts)[vectors]) {
        TESSERA_EACH_HALF(half, vectors) TESSERA_EACH_VECTOR(i, half) parts[i] = hn::Add(parts[i], parts[i + half]);
        alignas(64) double lanes[width];
        hn::Store(parts[0], Reals(), lanes);
        TESSERA_EACH_HALF(half, width) TESSERA_EACH_VECTOR(i, half) lanes[i] += lanes[i + half];
        return lanes[0];
    }
    /// Starts to load the row that a step leads to.
    HWY_INLINE void prefetch(std::size_t step) const {
        const Row& row = rows_[head(step_at(step))];
        TESSERA_EACH_VECTOR(i, path_batch / 8) __builtin_prefetch(&row.lanes[8 * i]);
    }
    Step step_at(std::size_t index) const { return {step_places_[index], step_lanes_[index]}; }
    NodeIndex head(Step step) const { return detailed ? graph_.neighbours[step.where] : step.where; }
    HWY_INLINE hn::Vec<Reals> carried(hn::Vec<Reals> amount, Step step) const {
        if (!detailed || graph_.strengths.empty()) return amount;
        return hn::Mul(amount, hn::Set(Reals(), graph_.strengths[step.where]));
    }

    /// Lists the links out of a visit that some of its sources take, from `count` on. Returns the new count.
    HWY_INLINE std::size_t list_steps(NodeIndex node, Lanes lanes, std::size_t count) {
        const NodeIndex* const neighbours = graph_.neighbours.data();
        const Lanes* const unseen = unseen_.data();
        std::uint32_t* const places = &step_places_[0];
        Lanes* const takers = &step_lanes_[0];
        std::uint32_t entry = graph_.offsets[node];
        const std::uint32_t end = graph_.offsets[node + 1];
#if HWY_TARGET == HWY_AVX3
        const hn::ScalableTag<std::uint32_t> indices;
        const hn::RebindToSigned<decltype(indices)> offsets;
        for (; entry + 8 < end; entry += 16) {
            const auto inside = hn::FirstN(indices, std::min(end - entry, 16U));
            const auto others = hn::MaskedLoad(inside, indices, neighbours + entry);
            const auto taking =
                hn::And(hn::Set(indices, lanes), hn::GatherIndex(indices, unseen, hn::BitCast(offsets, others)));
            const auto taken = hn::And(inside, hn::Ne(taking, hn::Zero(indices)));
            hn::StoreU(hn::Compress(detailed ? hn::Add(hn::Iota(indices, 0), hn::Set(indices, entry)) : others, taken),
                       indices, places + count);
            hn::StoreU(hn::Compress(taking, taken), indices, takers + count);
            count += hn::CountTrue(indices, taken);
        }
#endif
        for (; entry < end; ++entry) {
            const NodeIndex other = neighbours[entry];
            const Lanes taking = lanes & unseen[other];
            places[count] = detailed ? entry : other;
            takers[count] = taking;
            count += taking != 0;
        }
        return count;
    }

    /// Lists where a level's steps lead, from `count` on; in the nodes' order if there are many. Returns the new count.
    std::size_t list_visits(std::size_t first_step, std::size_t last_step, std::size_t count) {
        Visit* const visits = &visits_[0];
        const auto list = [&, arriving = arriving_.data(), unseen = unseen_.data()](NodeIndex node) {
            const Lanes lanes = std::exchange(arriving[node], 0);
            unseen[node] ^= lanes;
            visits[count].node = node;
            visits[count].lanes = lanes;
            count += lanes != 0;
        };
        if (const std::size_t n = rows_.size(); last_step - first_step > n / 2) {
            for (NodeIndex node = 0; node < n; ++node) list(node);
        } else {
            for (std::size_t at = first_step; at < last_step; ++at) list(head(step_at(at)));
        }
        return count;
    }

    /// Returns the number of visits, or 0 if a count leaves the plain range.
    std::size_t count_forward(std::span<const PathSource> sources) {
        Lanes* const arriving = arriving_.data();
        Row* const rows = rows_.data();
        const auto one = hn::Set(Reals(), 1);
        auto most = one, fewest = one;
        std::int64_t depth = 0;
        for (const PathSource& source : sources) depth = std::max<std::int64_t>(depth, graph_.depths[source.node]);
        std::size_t step_count = 0, end = 0, waiting = sources.size();
        for (std::size_t begin = 0; begin < end || waiting > 0; --depth) {
            visits_.make_room(end, path_batch + rows_.size() + 1);
            for (std::size_t lane = 0; waiting > 0 && lane < sources.size(); ++lane) {
                if (graph_.depths[sources[lane].node] != depth) continue;
                visits_[end++] = {sources[lane].node, Lanes{1} << lane, 0};
                --waiting;
            }
            // A source that starts at this level may also have been reached at it, and is then visited twice.
            const std::size_t most_steps = 2 * graph_.neighbours.size() + 16;
            step_places_.make_room(step_count, most_steps);
            step_lanes_.make_room(step_count, most_steps);
            Visit* const visits = &visits_[0];
            const std::size_t first_step = step_count;
            std::size_t at = first_step;
            for (std::size_t index = begin; index < end; ++index) {
                visits[index].steps_end = step_count = list_steps(visits[index].node, visits[index].lanes, step_count);
            }
            for (; begin < end; ++begin) {
                const Visit visit = visits[begin];
                hn::Vec<Reals> paths[vectors];
                TESSERA_EACH_VECTOR(i, vectors) {
                    paths[i] = load(rows[visit.node], i);
                    most = hn::Max(most, paths[i]);
                    if (detailed) fewest = hn::Min(fewest, hn::IfThenElse(mask(visit.lanes, i), paths[i], one));
                }
                for (; at < visit.steps_end; ++at) {
                    const Step step = step_at(at);
                    const NodeIndex other = head(step);
                    prefetch(std::min(at + 12, step_count - 1));

                    arriving[other] |= step.lanes;
                    TESSERA_EACH_VECTOR(i, vectors) {
                        const auto sum = added(load(rows[other], i), mask(step.lanes, i), carried(paths[i], step));
                        hn::Store(sum, Reals(), &rows[other].lanes[i * width]);
                    }
                }
            }
            end = list_visits(first_step, step_count, end);
        }
        const bool plain = hn::AllTrue(Reals(), hn::Le(most, hn::Set(Reals(), most_plain_paths))) &&
                           hn::AllTrue(Reals(), hn::Ge(fewest, hn::Set(Reals(), fewest_plain_paths)));
        return plain ? end : 0;
    }

    void sum_backward(std::size_t visit_count, std::span<const PathSource> sources, const Row& weights,
                      std::span<double> sums) {
        Row* const rows = rows_.data();
        const bool shares = problem_.shares, on_links = detailed && problem_.on_links;
        for (std::size_t index = visit_count; index-- > 0;) {
            const Visit visit = visits_[index];
            Row& row = rows[visit.node];
            hn::Vec<Reals> onward[vectors], through[vectors];
            TESSERA_EACH_VECTOR(i, vectors) onward[i] = hn::Zero(Reals());
            for (std::size_t at = index ? visits_[index - 1].steps_end : 0; at < visit.steps_end; ++at) {
                const Step step = step_at(at);
                prefetch(at < 24 ? 0 : at - 24);
                TESSERA_EACH_VECTOR(i, vectors) {
                    const auto worth = carried(load(rows[head(step)], i), step);
                    onward[i] = added(onward[i], mask(step.lanes, i), worth);
                    if (detailed) through[i] = hn::IfThenElseZero(mask(step.lanes, i), hn::Mul(load(row, i), worth));
                }
                if (on_links) sums[step.where] += total(through);
            }
            if (visit.node == sources[std::countr_zero(visit.lanes)].node) continue;
            const auto target_weight = hn::Set(Reals(), problem_.target_weights[visit.node]);
            TESSERA_EACH_VECTOR(i, vectors) {
                const auto paths = load(row, i), pairs = hn::Mul(load(weights, i), target_weight);
                const auto worth = hn::Add(onward[i], shares ? hn::Div(pairs, paths) : pairs);
                through[i] = hn::Mul(paths, onward[i]);
                hn::Store(hn::IfThenElse(mask(visit.lanes, i), worth, paths), Reals(), &row.lanes[i * width]);
            }
            if (!on_links) sums[visit.node] += total(through);
        }
    }

    const PathProblem& problem_;
    const PathGraph& graph_;
    std::vector<Row> rows_;
    std::vector<Lanes> unseen_, arriving_;
    Scratch<Visit> visits_;
    Scratch<std::uint32_t> step_places_;
    Scratch<Lanes> step_lanes_;
};

DistanceAdder make_distance_batch(const Adjacency& toward, const Adjacency& back, const Phase& phase) {
    return DistanceBatch(toward, back, phase);
}

PathCounter make_path_batch(const PathProblem& problem) {
    if (problem.on_links || !problem.graph.strengths.empty()) return PathBatch<true>(problem);
    return PathBatch<false>(problem);
}

}  // namespace tessera::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tessera {

DistanceAdder batched_distances(const Adjacency& toward, const Adjacency& back, const Phase& phase) {
    return TESSERA_DISPATCH(make_distance_batch)(toward, back, phase);
}

PathCounter batched_path_counter(const PathProblem& problem) {
    return TESSERA_DISPATCH(make_path_batch)(problem);
}

}  // namespace tessera
#endif
