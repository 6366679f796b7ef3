#pragma once

#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

constexpr std::string_view link_prefix = "link:";
constexpr std::string_view order_prefix = "order:link:";

/// The name of the layout in `layout_x` and `layout_y`.
constexpr std::string_view default_layout = "layout";

/// A column's name where either table could be meant: "link:NAME" for one of the links.
inline std::string attribute_name(Domain domain, const std::string& column) {
    return domain == Domain::Links ? std::string(link_prefix) + column : column;
}

/// What an axis shows.
struct Attribute {
    ColumnPtr nodes;  ///< For "link:NAME", the interval that each node's links span.
    ColumnPtr links;  ///< Null but for "link:NAME".
};

/// The stored column that `name` stands on: the link column behind "link:NAME" and "order:link:NAME", else the node
/// column. Null if it is not there.
ColumnPtr source_column(const Network& network, std::string_view name);
/// Throws InputError, with the nearest names, if there is no such attribute. Computes no measure.
Attribute find_attribute(const Network& network, std::string_view name);

/// Every attribute that can be an axis now.
std::vector<std::string> axis_names(const Network& network);
/// Those, the other link attributes, and whatever can be computed on demand.
std::vector<std::string> known_names(const Network& network);
bool is_layout_axis(std::string_view name);

/// A column that is computed when it is first asked for: a measure with its defaults, the layout, "rcm", or a stale
/// column that can follow its recipe.
struct Demand {
    std::string name;
    Domain domain = Domain::Nodes;

    bool operator==(const Demand&) const = default;
};

/// What must be computed before `name` is there in full. Nothing if it is there, or if it is unknown.
std::optional<Demand> demand_for(const Network& network, std::string_view name);
/// What the network lacks of the columns that a window opens with.
std::vector<Demand> opening_demands(const Network& network);
/// The stale column that the demand is for, if it has a recipe; else null.
ColumnPtr column_with_recipe(const Network& network, const Demand& demand);
std::vector<Column> compute_demand(const Network& network, const Demand& demand, std::uint64_t seed,
                                   Progress& progress);

/// Instant stand-ins for `layout_x` and `layout_y`, marked as estimates.
std::vector<Column> provisional_layout(const Network& network);

}  // namespace tessera
