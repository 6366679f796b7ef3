#pragma once

#include <map>

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

enum class Normalization : std::uint8_t { None, Standard, Percent };

/// "none", "standard" or "percent". Throws InputError.
Normalization normalization_named(std::string_view name);

struct MeasureOptions {
    std::string length;    ///< The link attribute that shapes shortest paths.
    std::string strength;  ///< The link attribute that acts as a multiplicity.
    std::uint64_t seed = 1;
    Normalization normalize = Normalization::None;
    bool unconfirmed = false;  ///< Take unconfirmed links in.
    bool approximate = false;  ///< Estimate from a sample, where the measure can.
    /// By name. A measure ignores those that it does not have. A choice is given by its index.
    std::map<std::string, double, std::less<>> parameters;
    /// Run on these nodes and links alone. The others get missing values.
    std::optional<Mask> nodes;
    std::optional<Mask> links;
    std::string subset;  ///< What the masks stand for, to follow "restricted to": such as `query A`.
};

struct MeasureParameter {
    std::string_view name;
    double initial = 0;
    double lowest = 0;
    double highest = 0;
    bool whole = false;
    std::string_view help;
    std::vector<std::string_view> choices;  ///< If any, the value is an index into these.

    /// The value as a user writes it.
    std::string spell(double value) const;
    /// "0 to 1", or the choices.
    std::string range() const;
};

enum class MeasureKind : std::uint8_t {
    Centrality,  ///< A number; higher is more central.
    Index,       ///< Any other number.
    Partition,   ///< A category; the classes are 1, 2, 3…, largest first.
    Cover,       ///< A list of the groups that a node is in.
    Flag,
};

struct Subject;

/// One row of the catalogue.
struct Measure {
    std::string_view name;
    std::string_view title;
    std::string_view group;    ///< The heading that it is listed under.
    std::string_view meaning;  ///< One sentence in plain words.
    std::string_view formula;
    std::string_view cost;
    std::string_view citation;   ///< "Author (year)".
    std::string_view reference;  ///< The rest of the bibliography's entry.
    MeasureKind kind = MeasureKind::Centrality;
    bool for_nodes = true;
    bool for_links = false;
    bool takes_length = false;
    bool takes_strength = false;
    bool directed = false;      ///< It follows the links' direction.
    bool estimable = false;     ///< `MeasureOptions::approximate` applies.
    bool seeded = false;        ///< The result depends on the seed.
    bool by_component = false;  ///< As a percentage, each component's share follows its size minus one.
    std::vector<MeasureParameter> parameters;
    Column (*compute)(Subject&) = nullptr;
    /// The largest value in a simple graph of the subject's size; null or NaN where none is known.
    double (*largest)(const Subject&) = nullptr;
};

std::span<const Measure> measure_catalogue();

// Below, a name may carry settings, as in "pagerank:damping=0.5:strength=calls". A setting is one of the measure's
// parameters, or `length`, `strength` or `normalize`, and it overrides the options.

/// Null if there is none of that name.
const Measure* find_measure(std::string_view name);
/// Like `find_measure`, but an unknown name is an InputError that suggests the nearest ones.
const Measure& require_measure(std::string_view name);

/// The node measures that are computed when a network is opened.
std::vector<std::string> opening_measures(const Network& network);

/// A column called `name`, with the measure's meaning as description and its provenance. Throws InputError.
Column compute_measure(const Network& network, std::string_view name, Domain domain, const MeasureOptions& options,
                       Progress& progress);
/// The same for several. The distance measures among them share one pass.
std::vector<Column> compute_measures(const Network& network, std::span<const std::string> names, Domain domain,
                                     const MeasureOptions& options, Progress& progress);

/// Whether the measure has an estimate and the exact value is likely to take more than about two seconds.
bool worth_estimating(const Network& network, std::string_view name, const MeasureOptions& options);

/// The links whose `attribute` reads `value`, or lists it. Throws InputError if there is none.
Mask links_of_relation(const Network& network, std::string_view attribute, std::string_view value);

}  // namespace tessera
