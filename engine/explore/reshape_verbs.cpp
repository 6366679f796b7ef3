// Actions that merge and split links, merge nodes, and make a projection or a quotient.
#include "analysis/graph/text.hpp"
#include "analysis/transform/contraction.hpp"
#include "analysis/transform/link_merging.hpp"
#include "analysis/transform/projection.hpp"
#include "engine/explore/reshape.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// Each rule is a field that lists its attributes. Where both tables merge, "link:" marks those of the links.
MergeRules merge_rules_of(const Action& action, Domain domain, bool both_tables = false) {
    MergeRules rules;
    for (std::size_t rule = 0; rule < merge_rule_names.size(); ++rule) {
        if (!action.has(merge_rule_names[rule])) continue;
        for (std::string name : action.texts(merge_rule_names[rule])) {
            const bool marked = name.starts_with(link_prefix);
            if (both_tables && marked != (domain == Domain::Links)) continue;
            if (marked && domain == Domain::Links) name.erase(0, link_prefix.size());
            if (!rules.emplace(name, static_cast<MergeRule>(rule)).second)
                throw InputError("\"" + name + "\" has two rules");
        }
    }
    return rules;
}

/// Those of "links", or those inside "query"; nothing stands for all.
std::optional<Mask> links_to_reshape(const Exploration& exploration, const Action& action) {
    if (action.has("links")) return numbered_links(exploration.network, action.numbers("links"));
    if (!action.has("query")) return std::nullopt;
    return links_inside(exploration.network, *named_layer(exploration, action.text("query")).members);
}

template <class How>
Reshaped reshaped_by(Reshaped (*operation)(const Network&, const How&, Progress&), const Network& network,
                     const How& how, const Context& context) {
    Progress unwatched;
    return operation(network, how, context.progress ? *context.progress : unwatched);
}

/// Reads "by", and computes it if it is a measure.
std::string grouping_attribute(Exploration& exploration, const Action& action, const Context& context) {
    const std::string name = action.text("by");
    provide_attribute(exploration, name, context);
    if (name != "id" && !source_column(exploration.network, name))
        throw InputError(unknown_name_message("attribute", name, known_names(exploration.network)));
    return name;
}

void reshape_in_sight(Exploration& exploration, Reshaped reshaped, const Context& context) {
    if (!exploration.filters.empty()) reshaped.notes.emplace_back("What the filters hide is left as it is.");
    reshape(exploration, std::move(reshaped), context);
}

void merge_links_verb(Exploration& exploration, const Action& action, const Context& context) {
    const LinkMerge how{.parallel = action.flag("parallel", true),
                        .contrary = action.flag("contrary", false),
                        .confirmation = action.flag("confirmation", false),
                        .undirected = action.flag("undirected", false),
                        .links = links_to_reshape(exploration, action),
                        .rules = merge_rules_of(action, Domain::Links),
                        .count = action.text("count", std::string(multiplicity_name))};
    Reshaped merged = reshaped_by(merge_links, exploration.network, how, context);
    if (merged.network.links() == exploration.network.links()) return context.note("There are no such links to merge.");
    reshape_in_sight(exploration, std::move(merged), context);
}

void split_links_verb(Exploration& exploration, const Action& action, const Context& context) {
    const LinkSplit how{.direction = action.flag("direction", !action.has("copies") && !action.has("confirmation")),
                        .confirmation = action.flag("confirmation", false),
                        .copies = action.text("copies", ""),
                        .links = links_to_reshape(exploration, action)};
    Reshaped split = reshaped_by(split_links, exploration.network, how, context);
    if (split.network.links() != exploration.network.links())
        return reshape_in_sight(exploration, std::move(split), context);
    split.notes[0] = "There are no such links to split.";
    for (std::string& note : split.notes) context.note(std::move(note));
}

void merge_nodes_verb(Exploration& exploration, const Action& action, const Context& context) {
    if (!action.has("nodes") && !action.has("query") && !action.has("by"))
        throw InputError(R"(say which nodes to merge with "nodes", "query" or "by")");
    const Network& network = exploration.network;
    NodeMerge how{.by = action.has("by") ? grouping_attribute(exploration, action, context) : "",
                  .loosely = action.flag("loosely", false),
                  .loops = action.flag("loops", true),
                  .rules = merge_rules_of(action, Domain::Nodes)};
    if (action.has("query")) how.nodes = named_layer(exploration, action.text("query")).members->nodes;
    if (action.has("nodes")) {
        const std::vector<std::string> names = action.texts("nodes");
        how.nodes = named_nodes(network, names);
        if (!names.empty()) how.into = named_nodes(network, {names[0]}).members()[0];
    }
    Reshaped merged = reshaped_by(merge_nodes, network, how, context);
    if (merged.network.node_count() == network.node_count()) return context.note("There are no such nodes to merge.");
    reshape_in_sight(exploration, std::move(merged), context);
}

ModeChoice mode_choice_of(Exploration& exploration, const Action& action, const Context& context) {
    if (action.has("side") && action.has("by")) throw InputError(R"(give either "by" or "side")");
    if (action.has("side")) return {.side = action.choice("side", mode_side_names, ModeSide::Sources)};
    std::optional<ModeChoice> mode = action.has("by") ? ModeChoice{grouping_attribute(exploration, action, context)}
                                                      : guess_mode(exploration.network);
    if (!mode)
        throw InputError(R"(the network does not fall into two modes; say which nodes to keep with "by" or "side")");
    if (const Value* keep = action.find("keep")) {
        if (mode->by.empty()) throw InputError(R"("keep" is a value of the attribute that "by" names)");
        mode->value = std::holds_alternative<double>(keep->data) ? exact_number(action.number("keep"))
                      : std::holds_alternative<bool>(keep->data) ? (action.flag("keep", true) ? "true" : "false")
                                                                 : action.text("keep");
    }
    return *mode;
}

void project_verb(Exploration& exploration, const Action& action, const Context& context) {
    // The links keep the events' derived values as they are now.
    for (const ColumnPtr& column : std::vector(exploration.network.node_table.columns())) {
        if (column->stale() && !column->provenance->inputs.empty())
            provide_attribute(exploration, column->name, context);
    }
    const ModeProjection how{mode_choice_of(exploration, action, context), action.flag("merge", false),
                             merge_rules_of(action, Domain::Links)};
    Reshaped projection = reshaped_by(project_mode, exploration.network, how, context);
    if (!action.has("side") && !action.has("keep")) {
        const ColumnPtr modes = projection.network.node_table.find(how.mode.by);
        const bool sources = how.mode.side == ModeSide::Sources;
        projection.notes.push_back(modes     ? "Kept the nodes whose \"" + modes->name + "\" is " + modes->text(0) + "."
                                   : sources ? "Kept the links' sources."
                                             : "Kept the mode of the first node.");
    }
    replace_network(exploration, std::move(projection), context);
}

void quotient_verb(Exploration& exploration, const Action& action, const Context& context) {
    const Quotient how{.by = grouping_attribute(exploration, action, context),
                       .missing = action.choice("missing", classless_names, Classless::Together),
                       .loops = action.flag("loops", false),
                       .node_rules = merge_rules_of(action, Domain::Nodes, true),
                       .link_rules = merge_rules_of(action, Domain::Links, true)};
    replace_network(exploration, reshaped_by(quotient_graph, exploration.network, how, context), context);
}

}  // namespace

std::span<const Verb> reshape_verbs() {
    static const auto fields = [] {
        std::array<std::string, 4> lists{"parallel contrary confirmation undirected links query count",
                                         "nodes query by loosely loops", "by keep side merge", "by missing loops"};
        for (std::string& list : lists) {
            for (const std::string_view rule : merge_rule_names) list.append(" ").append(rule);
        }
        return lists;
    }();
    static const Verb verbs[] = {
        {"merge_links", fields[0], merge_links_verb, Effect::Edit},
        {"split_links", "direction confirmation copies links query", split_links_verb, Effect::Edit},
        {"merge_nodes", fields[1], merge_nodes_verb, Effect::Edit},
        {"project", fields[2], project_verb, Effect::Edit},
        {"quotient", fields[3], quotient_verb, Effect::Edit},
    };
    return verbs;
}

}  // namespace tessera
