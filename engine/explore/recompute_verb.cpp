// The "recompute" action.
#include "engine/explore/freshness.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

void recompute_one(Exploration& exploration, const std::string& name, const Context& context) {
    provide_attribute(exploration, name, context);
    const ColumnPtr column = source_column(exploration.network, name);
    if (!column) throw InputError(unknown_name_message("attribute", name, known_names(exploration.network)));
    if (!column->stale()) return;
    const Domain domain = exploration.network.node_table.find(name) ? Domain::Nodes : Domain::Links;
    for (const auto& input : column->provenance->inputs) {
        if (source_column(exploration.network, input.second) && !depends_on(exploration.network, *column, name))
            recompute_one(exploration, input.second, context);
    }
    if (!column->provenance->recipe.empty())
        return exploration.network.table(domain).put(recomputed(exploration, *column, context));
    Exploration scratch = exploration;
    if (is_layout_axis(name))
        scratch.plot = layout_plot(name.starts_with("layout_") ? std::string(default_layout) : name.substr(2));
    const auto rerun = is_layout_axis(name) ? layout_rerun(scratch) : std::nullopt;
    if (!rerun) throw InputError("the record of \"" + name + "\" does not say how to compute it again");
    exploration.network = apply_action(std::move(scratch), *rerun, context).network;
}

void recompute(Exploration& exploration, const Action& action, const Context& context) {
    const Context computing{.seed = context.seed, .progress = context.progress};
    if (action.has("name")) return recompute_one(exploration, action.text("name"), computing);
    for (const std::string& name : stale_names(exploration.network)) {
        try {
            recompute_one(exploration, name, computing);
        } catch (const InputError& error) {
            context.note("\"" + name + "\" stays stale: " + error.what());
        }
    }
}

}  // namespace

std::span<const Verb> recompute_verbs() {
    static constexpr Verb verbs[] = {
        {"recompute", "name", recompute, Effect::Edit},
    };
    return verbs;
}

}  // namespace tessera
