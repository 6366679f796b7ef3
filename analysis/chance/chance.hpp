#pragma once

#include "analysis/chance/null_model.hpp"

namespace tessera {

/// Where an observed value stands among the draws. What is undefined is missing.
struct Standing {
    double observed = missing_value;
    std::size_t draws = 0;  ///< Those in which the value is defined.
    double mean = missing_value;
    double sd = missing_value;
    double z = missing_value;  ///< Missing where the draws do not vary.
    /// (1 + the draws that are at least, or at most, the observed value) / (1 + all draws).
    double p_greater = missing_value;
    double p_less = missing_value;
    double p = missing_value;  ///< Two-sided: twice the smaller, and at most 1.
    bool fixed = false;        ///< Every draw has the observed value.

    /// One sentence in plain words, at the 5% level.
    std::string verdict() const;
    /// Such as "z = 3.10, p = 0.002".
    std::string figures() const;
};

/// Takes draws one by one, in constant memory. Values that differ only by rounding tie.
class Tally {
public:
    explicit Tally(double observed) : observed_(observed) {}
    void add(double value);
    Standing standing() const;

private:
    double observed_;
    double mean_ = 0, squares_ = 0;
    std::size_t count_ = 0, above_ = 0, below_ = 0;
};

/// A number that describes a whole network.
struct ChanceQuestion {
    /// A row of the network table, `MEASURE_centralization`, `MEASURE_centralization_mean_gap`, `ATTR_modularity` or
    /// `ATTR_coverage`; with `inside`, any name.
    std::string name;
    std::optional<Mask> inside;    ///< Count the linked pairs among these nodes.
    bool chosen_by_links = false;  ///< Those nodes were, as a community is.
};

/// The attribute whose classes the statistic of that name is about; else null.
ColumnPtr chance_attribute(const Network& network, std::string_view statistic);
/// Statistics worth offering for this network.
std::vector<std::string> chance_statistics(const Network& network);

struct ChanceResult {
    std::string name;
    Standing standing;
    std::vector<double> draws;  ///< In order; missing where undefined.
    std::string ensemble;       ///< What was drawn, in words.
    std::uint64_t seed = 1;
    Notes notes;
    Notes warnings;   ///< Why the verdict may mislead.
    ColumnPtr modes;  ///< The attribute whose two modes the draws keep, or null.
    bool counts_pairs = false;

    /// For a paper: the result, the model, the notes and the warnings.
    std::string sentence() const;
};

// These throw InputError and Cancelled. Their results do not depend on the number of threads.

/// Asks all questions that follow direction of the same draws, and all that ignore it of the same undirected ones.
std::vector<ChanceResult> compare_with_chance(const Network& network, std::span<const ChanceQuestion> questions,
                                              const ChanceOptions& options, Progress& progress);

struct NodeChances {
    std::vector<Standing> nodes;
    Column z;  ///< With its description, and the notes in its provenance.
};

/// The measures that give each node a number.
std::vector<std::string> chance_measures();
/// Compares each node with itself in the draws. `measure` may carry settings, but no weight.
NodeChances compare_nodes_with_chance(const Network& network, const std::string& measure, const ChanceOptions& options,
                                      Progress& progress);

}  // namespace tessera
