#pragma once

#include <array>

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

enum class NullModel : std::uint8_t { Size, Degrees, Cores };
// Each list is in the order of the enumeration.
constexpr std::array<std::string_view, 3> null_model_names{"size", "degrees", "cores"};
constexpr std::array<std::string_view, 3> null_model_meanings{
    "As many links, placed anywhere at random.", "Every node keeps its number of links, but gets random partners.",
    "Every node keeps its core number, and each pair of shells its number of links."};

/// Throws InputError.
NullModel null_model_named(std::string_view name);

struct ChanceOptions {
    static constexpr std::size_t fewest_draws = 2;
    static constexpr std::size_t most_draws = 1'000'000;

    NullModel model = NullModel::Degrees;
    std::size_t draws = 1000;
    std::uint64_t seed = 1;
    bool unconfirmed = false;  ///< Take unconfirmed links in.
    bool undirected = false;   ///< Ignore direction. Questions that ignore it do so in any case.
};

/// The node attribute with two values that every link joins: "mode", or else the first of the user's own. Null if none.
ColumnPtr mode_attribute(const Network& network, const ChanceOptions& options);

/// What a model imitates: no loops, no parallel links, and all links directed or none.
struct PlainGraph {
    std::size_t nodes = 0;
    bool directed = false;
    std::vector<Link> links;          ///< By source. In a two-mode network an undirected one starts in the first mode.
    std::vector<std::uint8_t> modes;  ///< 0 or 1 for each node; all 0 in a one-mode network.
    bool two_mode = false;
    ColumnPtr mode_column;  ///< Null unless an attribute tells the modes.
};

/// Random networks on the nodes of a given one. Any thread may draw.
class Ensemble {
public:
    /// Throws InputError if no link is left to place.
    Ensemble(const Network& network, const ChanceOptions& options, const Progress& progress);

    /// The simplified network that the draws imitate. Like them, it has no attributes.
    Network observed() const { return with_links(plain_.links); }
    /// Depends on the seed and `index` alone.
    Network draw(std::size_t index, const Progress& progress) const;

    /// What was simplified, and any doubt about the draws.
    const Notes& notes() const { return notes_; }
    const ColumnPtr& mode_column() const { return plain_.mode_column; }
    /// Such as "random directed networks with the same in- and outdegrees".
    std::string description() const;

private:
    Network with_links(std::vector<Link> links) const;
    void settle_chain(const Progress& progress);

    ChanceOptions options_;
    Notes notes_;
    PlainGraph plain_;
    PlainGraph start_;  ///< Where each draw's chain starts.
    std::size_t steps_ = 0;
};

// Each is a warning where `drawn` lacks something of `observed` that shapes most statistics; both are simple.

std::optional<std::string> lost_mutuality(const Network& observed, const Network& drawn);
std::optional<std::string> lost_sides(const Network& observed, const Network& drawn);

}  // namespace tessera
