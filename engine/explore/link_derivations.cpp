// Columns whose values travel along the links.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/derive.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

enum class Summary : std::uint8_t { Count, Sum, Mean, Median, Min, Max, Commonest, Share, Same };
constexpr std::array<std::string_view, 9> summary_names{"count", "sum",       "mean",  "median", "min",
                                                        "max",   "commonest", "share", "same"};

/// 1 where the column has the value, or a list holds it.
Column flags_for_share(const Column& column, const Action& action) {
    const Value* given = action.find("value");
    if (column.type == ColumnType::Boolean && (!given || std::holds_alternative<bool>(given->data))) {
        Column flags = number_column(column.name, column.values, ColumnType::Boolean);
        for (double& value : flags.values) value = action.flag("value", true) ? value : 1 - value;
        return flags;
    }
    const std::string wanted = action.text("value");
    Column flags = number_column(column.name, std::vector(column.size(), missing_value), ColumnType::Boolean);
    const auto is_wanted = [&](std::uint32_t level) { return column.levels[level] == wanted; };
    for (std::size_t row = 0; row < column.size(); ++row) {
        if (column.missing(row)) continue;
        flags.values[row] = column.type == ColumnType::List ? std::ranges::any_of(column.lists[row], is_wanted)
                                                            : column.text(row) == wanted;
    }
    if (!column.levels.empty() && std::ranges::count(column.levels, wanted) == 0)
        throw InputError(unknown_name_message("value", wanted, column.levels));
    return flags;
}

/// The column as numbers that can be summarised in this way. Throws InputError if it has none.
Column summarisable(const Column& column, Summary how, const Action& action) {
    if (how == Summary::Share) return flags_for_share(column, action);
    if (how == Summary::Count) {
        Column present = number_column(column.name, std::vector(column.size(), missing_value));
        for (std::size_t row = 0; row < column.size(); ++row) {
            if (!column.missing(row)) present.values[row] = 1;
        }
        return present;
    }
    const bool by_equality = how == Summary::Commonest || how == Summary::Same;
    if (by_equality && column.type == ColumnType::Text) return category_column(column.name, column.texts);
    const bool ordered_suffices = how == Summary::Min || how == Summary::Max;
    const bool suits = column.type == ColumnType::Category ? by_equality || (ordered_suffices && column.ordered)
                       : column.type == ColumnType::Date   ? how != Summary::Sum
                                                         : column.quantitative() || column.type == ColumnType::Boolean;
    if (!suits) {
        throw InputError(fmt::format("\"{}\" is of the type {}, for which there is no \"{}\"", column.name,
                                     type_name(column.type), summary_names[std::size_t(how)]));
    }
    return column;
}

ColumnType summary_type(Summary how, ColumnType of) {
    if (how == Summary::Count) return ColumnType::Integer;
    if (how == Summary::Sum) return of == ColumnType::Number ? of : ColumnType::Integer;
    if (how == Summary::Mean || how == Summary::Median) return of == ColumnType::Date ? of : ColumnType::Number;
    return how == Summary::Share || how == Summary::Same ? ColumnType::Number : of;
}

/// Of at least one value. `own` is the node's, for Same.
double summary_of(std::vector<double>& values, Summary how, double own) {
    std::ranges::sort(values);
    const auto count = static_cast<double>(values.size());
    switch (how) {
        case Summary::Count:
        case Summary::Sum:
            return std::accumulate(values.begin(), values.end(), 0.0);
        case Summary::Mean:
        case Summary::Share:
            return std::accumulate(values.begin(), values.end(), 0.0) / count;
        case Summary::Median:
            return std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]);
        case Summary::Min:
            return values.front();
        case Summary::Max:
            return values.back();
        case Summary::Same:
            return std::isnan(own) ? missing_value : static_cast<double>(std::ranges::count(values, own)) / count;
        case Summary::Commonest:
            break;
    }
    std::span<double> longest;
    for (auto begin = values.begin(); begin != values.end();) {
        const auto end = std::upper_bound(begin, values.end(), *begin);
        if (end - begin > std::ssize(longest)) longest = {begin, end};
        begin = end;
    }
    return longest.front();
}

std::string summary_title(const Action& action, Summary how, const std::string& name, Domain over, Follow follow) {
    const std::string rows = fmt::format("{}{}", std::array{"out-", "in-", ""}[std::size_t(follow)],
                                         over == Domain::Links ? "links" : "neighbours");
    if (how == Summary::Count) return "number of " + rows + (name.empty() ? "" : " with " + name);
    if (how == Summary::Same) return fmt::format("share of {} with the same {}", rows, name);
    if (how != Summary::Share) return fmt::format("{} {} of {}", summary_names[std::size_t(how)], name, rows);
    const Value* value = action.find("value");
    if (!value || *value == Value(true)) return fmt::format("share of {} with {}", rows, name);
    return fmt::format("share of {} with {} {}", rows, name, *value == Value(false) ? "false" : action.text("value"));
}

/// Over each node's links, a loop counting once; or over its neighbours, each counting once and never itself.
template <Domain Over>
Derived aggregate(Sources& sources, const Action& action) {
    const Summary how = action.choice("how", std::span(summary_names).first(Over == Domain::Links ? 8 : 9),
                                      action.has("name") ? Summary::Mean : Summary::Count);
    if (action.has("value") && how != Summary::Share) throw InputError("\"value\" goes only with a share");
    const Network& network = sources.network;
    const Column of = how == Summary::Count && !action.has("name")
                          ? number_column("", std::vector(network.count(Over), 1.0))
                          : summarisable(*sources.column(Over, action.text("name")), how, action);
    const Walk walk = walk_of(action);
    Mask used(network.link_count());
    for (LinkIndex link = 0; link < used.size(); ++link)
        used.set(link, !walk.confirmed_only || network.links()[link].confirmed);
    const Adjacency adjacency = build_adjacency(network, walk.follow, &used);

    Column column{.name = summary_title(action, how, of.name, Over, walk.follow), .type = summary_type(how, of.type)};
    if (column.type == ColumnType::Category) std::tie(column.levels, column.ordered) = std::tie(of.levels, of.ordered);
    std::vector<NodeIndex> last_seen_from(network.count(Over), no_row);
    std::vector<double> values;
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        sources.progress().check();
        values.clear();
        bool alone = true;
        for (const std::uint32_t row : Over == Domain::Links ? adjacency.links_of(node) : adjacency.around(node)) {
            if (std::exchange(last_seen_from[row], node) == node || (Over == Domain::Nodes && row == node)) continue;
            alone = false;
            if (!of.missing(row)) values.push_back(of.values[row]);
        }
        const bool zero = how == Summary::Count || (how == Summary::Sum && alone);
        const double own = Over == Domain::Nodes ? of.values[node] : missing_value;
        column.values.push_back(!values.empty() ? summary_of(values, how, own) : zero ? 0 : missing_value);
    }
    column.description = "For each node, the " + column.name + (walk.confirmed_only ? ", by confirmed links." : ".");
    column.provenance = Provenance{action.verb,
                                   {{"how", std::string(summary_names[std::size_t(how)])},
                                    {"direction", std::string(follow_names[std::size_t(walk.follow)])},
                                    {"confirmed_only", walk.confirmed_only ? "true" : "false"}}};
    return {std::move(column), Domain::Nodes};
}

Derived from_ends(Sources& sources, const Action& action) {
    enum class How { Source, Target, Same, Difference, Gap };
    constexpr std::array<std::string_view, 5> how_names{"source", "target", "same", "difference", "gap"};
    constexpr std::array<const char*, 5> formulas{"{0}", "{1}", "{0} == {1}", "{1} - {0}", "abs({1} - {0})"};
    constexpr std::array<const char*, 5> titles{"{} of source", "{} of target", "same {}", "difference in {}",
                                                "gap in {}"};
    constexpr std::array<const char*, 5> descriptions{
        "The {} of the link's source.", "The {} of the link's target.", "Whether both ends have the same {}.",
        "The target's {} minus the source's.", "How far apart the two ends are in {}."};
    action.text("how");
    const How how = action.choice("how", how_names, How::Source);
    const std::string name = action.text("name");
    const bool is_id = name == "id" && !sources.network.node_table.find(name);
    const ColumnPtr of = is_id ? nullptr : sources.column(Domain::Nodes, name);
    if (how >= How::Difference && (is_id || !of->quantitative()))
        throw InputError("only numbers and dates have differences; \"" + name + "\" is neither");
    if (how == How::Same && of && of->type == ColumnType::Interval)
        throw InputError("intervals cannot be compared; take their start or end with a formula first");

    // Without the links' own columns, whose names could stand in the way.
    Network nodes_only = sources.network;
    nodes_only.link_table = {};
    const auto index = static_cast<std::size_t>(how);
    const std::string formula =
        fmt::format(fmt::runtime(formulas[index]), condition_name(std::string(source_prefix) + name),
                    condition_name(std::string(target_prefix) + name));
    Column column = formula_column(nodes_only, Domain::Links, formula, [](const std::string&) {});
    column.name = fmt::format(fmt::runtime(titles[index]), name);
    column.description = fmt::format(fmt::runtime(descriptions[index]), name);
    column.provenance = Provenance{"from_ends", {{"of", name}, {"how", std::string(how_names[index])}}};
    if (how != How::Same && how != How::Gap && sources.network.direction() != Direction::Directed)
        column.provenance->notes.emplace_back("an undirected link's source is the end that the link table shows first");
    return {std::move(column), Domain::Links};
}

}  // namespace

std::span<const Derivation> link_derivations() {
    static constexpr Derivation derivations[] = {
        {"aggregate_links", "name how value direction confirmed_only as plot", aggregate<Domain::Links>},
        {"aggregate_neighbours", "name how value direction confirmed_only as plot", aggregate<Domain::Nodes>},
        {"from_ends", "name how as plot", from_ends},
    };
    return derivations;
}

}  // namespace tessera
