#include "analysis/measures/path_counts.hpp"

#include <algorithm>

#include "analysis/measures/batched_search.hpp"
#include "analysis/measures/path_search.hpp"

namespace tessera {
namespace {

/// A non-negative number with a double's precision and an exponent that no count of paths can exhaust.
class WideNumber {
public:
    WideNumber(double value = 0, std::int64_t exponent = 0) {
        int shift = 0;
        fraction_ = std::frexp(value, &shift);
        exponent_ = value == 0 ? INT64_MIN / 4 : exponent + shift;
    }
    explicit operator double() const { return in_units_of(0); }

    WideNumber operator*(WideNumber other) const { return {fraction_ * other.fraction_, exponent_ + other.exponent_}; }
    WideNumber operator/(WideNumber other) const { return {fraction_ / other.fraction_, exponent_ - other.exponent_}; }
    void operator+=(WideNumber other) {
        const std::int64_t unit = std::max(exponent_, other.exponent_);
        *this = {in_units_of(unit) + other.in_units_of(unit), unit};
    }

private:
    double in_units_of(std::int64_t unit) const {
        return std::ldexp(fraction_, static_cast<int>(std::clamp<std::int64_t>(exponent_ - unit, -4000, 4000)));
    }

    double fraction_;
    std::int64_t exponent_;
};

/// Brandes's two sweeps over the steps that a search found.
template <class Number>
class Sweeps {
public:
    explicit Sweeps(const PathProblem& problem) : problem_(problem) {}

    /// Returns false, with nothing added, if the counts do not suit a Number.
    bool add(double weight, std::span<const NodeIndex> reached, std::span<const PathSearch::Step> steps,
             std::span<double> sums) {
        const PathGraph& graph = problem_.graph;
        const auto carried = [&](Number amount, std::uint32_t entry) {
            return graph.strengths.empty() ? amount : amount * Number(graph.strengths[entry]);
        };
        nodes_.resize(graph.node_count());
        for (const NodeIndex node : reached) nodes_[node] = {};
        nodes_[reached.front()].paths = 1;
        for (const auto [from, entry] : steps)
            nodes_[graph.neighbours[entry]].paths += carried(nodes_[from].paths, entry);
        for (const NodeIndex node : reached) {
            const Number paths = nodes_[node].paths, pairs = weight * problem_.target_weights[node];
            if constexpr (std::is_same_v<Number, double>) {
                if (paths < fewest_plain_paths || paths > most_plain_paths) return false;
            }
            nodes_[node].ending = problem_.shares ? pairs / paths : pairs;
        }
        for (std::size_t i = steps.size(); i-- > 0;) {
            const auto [from, entry] = steps[i];
            const Node& next = nodes_[graph.neighbours[entry]];
            Number worth = next.ending;
            worth += next.onward;
            worth = carried(worth, entry);
            nodes_[from].onward += worth;
            if (problem_.on_links) sums[entry] += static_cast<double>(nodes_[from].paths * worth);
        }
        if (problem_.on_links) return true;
        for (const NodeIndex node : reached.subspan(1)) {
            sums[node] += static_cast<double>(nodes_[node].paths * nodes_[node].onward);
        }
        return true;
    }

private:
    struct Node {
        Number paths = 0;   ///< From the source to here.
        Number ending = 0;  ///< What one of them is worth if it ends here,
        Number onward = 0;  ///< and in all its continuations.
    };
    const PathProblem& problem_;
    std::vector<Node> nodes_;
};

/// One source at a time, with any lengths and any number of paths.
class SingleCounter {
public:
    explicit SingleCounter(const PathProblem& problem) : search_(problem.graph), plain_(problem), wide_(problem) {}

    void add(PathSource source, std::span<double> sums) {
        search_.run(source.node);
        const auto steps = search_.shortest_steps();
        if (!plain_.add(source.weight, search_.reached(), steps, sums)) {
            wide_.add(source.weight, search_.reached(), steps, sums);
        }
    }

private:
    PathSearch search_;
    Sweeps<double> plain_;
    Sweeps<WideNumber> wide_;
};

}  // namespace

void count_paths(const PathProblem& problem, std::span<double> total, const Phase& phase) {
    const PathGraph& graph = problem.graph;
    OrderedMerge<std::vector<double>> merge([&](const std::vector<double>& part) {
        for (std::size_t i = 0; i < total.size(); ++i) total[i] += part[i];
    });
    const std::span<const PathSource> sources = problem.sources;
    constexpr std::size_t per_task = 64;
    run_tasks((sources.size() + per_task - 1) / per_task, phase, [&]() -> TaskRunner {
        return [&, batched = graph.lengths.empty() ? batched_path_counter(problem) : PathCounter(),
                single = std::optional<SingleCounter>()](std::size_t task) mutable {
            std::vector<double> sums(total.size());
            const std::size_t end = std::min(sources.size(), (task + 1) * per_task);
            for (std::size_t begin = task * per_task; begin < end; begin += path_batch) {
                phase.check();
                const auto batch = sources.subspan(begin, std::min(path_batch, end - begin));
                if (batched && batched(batch, sums)) continue;
                if (!single) single.emplace(problem);
                for (const PathSource source : batch) {
                    phase.check();
                    single->add(source, sums);
                }
            }
            merge.add(task, std::move(sums));
        };
    });
}

}  // namespace tessera
