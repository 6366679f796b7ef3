#include "analysis/measures/path_search.hpp"

#include <algorithm>

namespace tessera {

PathSearch::PathSearch(const PathGraph& graph)
    : graph_(graph),
      lengths_(graph.lengths),
      bound_(graph.node_count(), HUGE_VAL),
      distance_(graph.node_count()),
      reached_(graph.node_count()),
      steps_(graph.neighbours.size() + 1) {
    lengths_.resize(graph.neighbours.size(), 1);
    if (lengths_.empty()) return;
    const auto [shortest, longest] = std::minmax_element(lengths_.begin(), lengths_.end());
    buckets_per_length_ = 1.0001 / *shortest;
    const double span = *longest * buckets_per_length_ + 2;
    if (span > 4096) return;
    buckets_.resize(std::bit_ceil(std::max<std::size_t>(64, static_cast<std::size_t>(span) + 1)));
    occupied_.resize(buckets_.size() / 64);
}

template <class Enqueue>
void PathSearch::settle(NodeIndex node, Enqueue enqueue) {
    double* const bound = bound_.data();
    const double distance = bound[node];
    if (distance < 0) return;
    bound[node] = -1;
    distance_[node] = distance;
    reached_[reached_count_++] = node;
    // Most links lead nowhere new, unpredictably; so the promising ones are first listed without a branch.
    const NodeIndex* const neighbours = graph_.neighbours.data();
    const double* const lengths = lengths_.data();
    Step* const first = steps_.data() + step_count_;
    Step* last = first;
    for (std::uint32_t entry = graph_.offsets[node], end = graph_.offsets[node + 1]; entry < end; ++entry) {
        *last = {node, entry};
        last += (distance + lengths[entry]) * (1 - tie_tolerance) <= bound[neighbours[entry]];
    }
    step_count_ += static_cast<std::size_t>(last - first);
    for (const Step* step = first; step != last; ++step) {
        const NodeIndex other = neighbours[step->entry];
        const double further = distance + lengths[step->entry];
        if (further >= bound[other]) continue;
        bound[other] = further;
        enqueue(other, further);
    }
}

void PathSearch::run_with_buckets(NodeIndex source) {
    const std::size_t wrap = buckets_.size() - 1;
    std::size_t waiting = 0;
    const auto enqueue = [&](NodeIndex node, double distance) {
        const auto slot = static_cast<std::size_t>(static_cast<std::int64_t>(distance * buckets_per_length_)) & wrap;
        buckets_[slot].push_back(node);
        occupied_[slot / 64] |= std::uint64_t{1} << (slot % 64);
        ++waiting;
    };
    enqueue(source, 0);
    for (std::size_t slot = 0; waiting > 0;) {
        const std::uint64_t ahead = occupied_[slot / 64] >> (slot % 64);
        if (ahead == 0) {
            slot = ((slot | 63U) + 1) & wrap;
            continue;
        }
        slot += static_cast<std::size_t>(std::countr_zero(ahead));
        for (const NodeIndex node : buckets_[slot]) settle(node, enqueue);
        waiting -= buckets_[slot].size();
        buckets_[slot].clear();
        occupied_[slot / 64] &= ~(std::uint64_t{1} << (slot % 64));
    }
}

void PathSearch::run_with_heap(NodeIndex source) {
    const auto later = [](const auto& a, const auto& b) { return a.first > b.first; };
    const auto enqueue = [&](NodeIndex node, double distance) {
        heap_.emplace_back(distance, node);
        std::push_heap(heap_.begin(), heap_.end(), later);
    };
    enqueue(source, 0);
    while (!heap_.empty()) {
        std::pop_heap(heap_.begin(), heap_.end(), later);
        const NodeIndex node = heap_.back().second;
        heap_.pop_back();
        settle(node, enqueue);
    }
}

void PathSearch::run(NodeIndex source) {
    for (const NodeIndex node : reached()) bound_[node] = HUGE_VAL;
    reached_count_ = step_count_ = 0;
    bound_[source] = 0;
    buckets_.empty() ? run_with_heap(source) : run_with_buckets(source);
}

std::span<const PathSearch::Step> PathSearch::shortest_steps() {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < step_count_; ++i) {
        const Step step = steps_[kept] = steps_[i];
        const double this_way = distance_[step.from] + lengths_[step.entry];
        kept += this_way * (1 - tie_tolerance) <= distance_[graph_.neighbours[step.entry]];
    }
    return {steps_.data(), kept};
}

}  // namespace tessera
