// The "chance" action.
#include "analysis/chance/chance.hpp"
#include "engine/explore/derive.hpp"

namespace tessera {
namespace {

Derived derive_chance(Sources& sources, const Action& action) {
    ChanceOptions options;
    options.model = action.choice("model", null_model_names, options.model);
    options.draws = action.whole("draws", ChanceOptions::fewest_draws, ChanceOptions::most_draws, options.draws);
    options.seed = action.has("seed") ? action.whole("seed", 0, std::size_t{1} << 53U) : sources.seed();
    options.unconfirmed = action.flag("unconfirmed", false);
    if (sources.network.node_table.find("mode")) sources.column(Domain::Nodes, "mode");  // The models keep two modes.
    if (const ColumnPtr modes = mode_attribute(sources.network, options)) sources.column(Domain::Nodes, modes->name);
    return {compare_nodes_with_chance(sources.network, action.text("measure"), options, sources.progress()).z};
}

}  // namespace

std::span<const Derivation> chance_derivations() {
    static constexpr Derivation derivations[] = {
        {"chance", "measure model draws seed unconfirmed as plot", derive_chance},
    };
    return derivations;
}

}  // namespace tessera
