#include "engine/explore/document.hpp"

#include "analysis/graph/text.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {

Document::Document(Network network, std::uint64_t seed) : states_{Exploration{std::move(network)}}, seed_(seed) {}

Document::Document(std::vector<Exploration> states, std::vector<Action> actions, std::size_t position,
                   std::uint64_t seed)
    : states_(std::move(states)), actions_(std::move(actions)), position_(position), seed_(seed) {}

void Document::apply(const Action& action, Context context) {
    if (action.verb == "undo" || action.verb == "redo") {
        if (!action.fields.empty()) throw InputError("\"" + action.verb + "\" takes no fields");
        if (action.verb == "undo" ? !can_undo() : !can_redo()) throw InputError("there is nothing to " + action.verb);
        position_ = action.verb == "undo" ? position_ - 1 : position_ + 1;
    } else {
        context.seed = seed_;
        commit(action, apply_action(now(), action, context));
    }
}

void Document::commit(const Action& action, Exploration next) {
    states_.resize(position_ + 1);
    actions_.resize(position_++);
    states_.push_back(std::move(next));
    actions_.push_back(action);
}

void Document::run_script(const InputFile& script, const Context& context) {
    std::string_view rest = script.bytes;
    if (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
    for (std::size_t number = 1; !rest.empty(); ++number) {
        const std::size_t end = std::min(rest.find('\n'), rest.size());
        const std::string_view line = trimmed(rest.substr(0, end));
        rest.remove_prefix(std::min(end + 1, rest.size()));
        if (line.empty() || line.starts_with('#')) continue;
        try {
            apply(parse_action(line), context);
        } catch (const InputError& error) {
            throw InputError(script.name, 0, "line " + std::to_string(number) + ": " + error.what());
        }
    }
    refresh(context);
}

void Document::refresh(const Context& context) {
    for (const std::string& name : stale_names(now().network)) {
        try {
            provide_attribute(states_[position_], name, {seed_, context.progress});
        } catch (const InputError& error) {
            context.note("\"" + name + "\" cannot be computed again: " + error.what());
        }
    }
    for (const std::string& name : stale_names(now().network))
        context.note("\"" + name + "\" is stale: the data has changed since it was computed.");
}

std::string Document::script() const {
    std::string lines;
    for (std::size_t i = 0; i < position_; ++i) lines += action_line(actions_[i]) + '\n';
    return lines;
}

void Document::adopt(Domain domain, Column column, bool replace) {
    adopt(Network(now().network), domain, std::move(column), replace);
}

void Document::adopt(const Network& network, Domain domain, Column column, bool replace) {
    if (replace) column.name = network.table(domain).computed_name(column.name);
    const auto shared = std::make_shared<const Column>(std::move(column));
    const ColumnPtr asked_about = network.table(domain).find(shared->name);
    for (Exploration& state : states_) {
        const ColumnPtr held = state.network.table(domain).find(shared->name);
        const bool outdated = held && held->stale() && held == asked_about;
        // Where there is something to replace, a state that lacks the column may have had it deleted.
        const bool wanted = held ? replace && (held->estimated() || outdated) : !asked_about || !replace;
        if (wanted && state.network.structure == network.structure) state.network.table(domain).put(shared);
    }
}

ColumnPtr Document::replace(const ColumnPtr& old, Column column) {
    column.name = old->name;
    auto shared = std::make_shared<const Column>(std::move(column));
    for (Exploration& state : states_) {
        for (Table* table : {&state.network.node_table, &state.network.link_table}) {
            if (table->find(shared->name) == old) table->put(shared);
        }
    }
    return shared;
}

void Document::retract() {
    states_.resize(position_);
    actions_.resize(--position_);
}

void Document::settle_matrix_order(const std::vector<std::string>& order) {
    for (Exploration& state : states_) {
        if (state.matrix_order.empty()) state.matrix_order = order;
    }
}

void Document::provide(std::string_view name) {
    if (const auto demand = demand_for(now().network, name)) provide(*demand);
}

void Document::provide(const Demand& demand) {
    Progress progress;
    for (Column& column : compute_demand(now().network, demand, seed_, progress))
        adopt(demand.domain, std::move(column));
}

Network exported_network(const Exploration& exploration, const std::string& only_layer) {
    Network network = exploration.network;
    for (const Layer& layer : exploration.layers) {
        for (const Domain domain : {Domain::Nodes, Domain::Links}) {
            const Mask& members = domain == Domain::Nodes ? layer.members->nodes : layer.members->links;
            Column column =
                number_column("query:" + layer.name, std::vector<double>(members.size()), ColumnType::Integer);
            for (const std::uint32_t row : members.members()) column.values[row] = 1;
            column.provenance = Provenance{.method = "layer", .notes = layer.members->steps()};
            network.table(domain).put_computed(std::move(column));
        }
    }
    if (only_layer.empty()) return network;
    const Members& members = *named_layer(exploration, only_layer).members;
    return subnetwork(network, members.nodes, members.links);
}

}  // namespace tessera
