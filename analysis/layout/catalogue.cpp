#include "analysis/layout/catalogue.hpp"

#include <fmt/core.h>

#include "analysis/graph/text.hpp"
#include "analysis/layout/methods.hpp"

namespace tessera {
namespace {

LayoutParameter choice_of(std::string_view name, std::string_view help, std::vector<std::string_view> choices) {
    const auto last = static_cast<double>(choices.size() - 1);
    return {name, 0, 0, last, true, help, std::move(choices)};
}

std::vector<LayoutMethod> list_methods() {
    using namespace layout;
    const LayoutParameter gravity{"gravity", 1, 0, 100, false, "How strongly all nodes are drawn to the centre"};
    const LayoutParameter zeros =
        choice_of("zeros", "Whether scores of 0 go outside the scale or on it", {"apart", "scale"});
    const LayoutParameter steps{"steps", 200, 1, 100000, true, "How many steps to take"};
    const LayoutParameter pivots{"pivots", 50, 3, 500, true, "From how many nodes distances are measured"};
    return {
        {"linlog", "LinLog", "Draws tightly linked groups together, and further apart the fewer links join them.",
         linlog_layout},
        {"forceatlas2",
         "ForceAtlas2",
         "Links pull and hubs push, so that leaves gather around their hubs.",
         forceatlas_layout,
         LayoutBy::Nothing,
         {gravity, steps}},
        {"spring",
         "Spring embedder",
         "Links pull and all nodes push alike, which keeps links of similar length.",
         spring_layout,
         LayoutBy::Nothing,
         {gravity, steps}},
        {"stress",
         "Stress",
         "Makes distances in the drawing match distances in the network.",
         stress_layout,
         LayoutBy::Nothing,
         {choice_of("hold", "The coordinate that stays as it is in the start positions", {"none", "x", "y"}),
          choice_of("form", "Match all pairs, or links and pivots only; auto goes by size",
                    {"auto", "full", "sparse"})},
         true},
        {"mds",
         "Classical MDS",
         "A quick outline that keeps the long distances best.",
         mds_layout,
         LayoutBy::Nothing,
         {pivots},
         true},
        {"hde",
         "High-dimensional embedding",
         "Projects the distances from a few far-apart nodes onto a plane.",
         hde_layout,
         LayoutBy::Nothing,
         {pivots},
         true},
        {"spectral",
         "Spectral",
         "Uses two eigenvectors as coordinates, which shows symmetries.",
         spectral_layout,
         LayoutBy::Nothing,
         {{"alpha", 0.6, 0, 1, false, "0 uses the Laplacian, and 1 the adjacency matrix"},
          choice_of("collapse", "Whether to lower alpha where it draws most nodes on one spot", {"avoid", "allow"})}},
        {"circular",
         "Circular",
         "Puts the nodes evenly on one circle, in an order with few crossings.",
         circular_layout,
         LayoutBy::Nothing,
         {},
         false,
         true},
        {"random", "Random", "Scatters the nodes over a square.", random_layout},
        {"radial",
         "Radial",
         "The higher a node's score, the closer it is to the centre, exactly.",
         radial_layout,
         LayoutBy::Score,
         {choice_of("stage", "Start afresh, or improve the start's order, spread it evenly, or only move to the orbits",
                    {"complete", "improve", "distribute", "snap"}),
          choice_of("angles", "How to find the angles; auto anneals small networks", {"auto", "sifting", "annealing"}),
          zeros},
         false,
         true},
        {"status",
         "Status",
         "The higher a node's score, the higher it is drawn, exactly.",
         status_layout,
         LayoutBy::Score,
         {choice_of("stage", "Start afresh, or improve the start's order, or keep it", {"complete", "improve", "snap"}),
          choice_of("orientation", "Which way the score grows", {"up", "right"}),
          {"layers", 10, 1, 50, true, "Into how many ranges the score is cut to route the links"},
          zeros},
         false,
         true},
        {"multicircular",
         "Multi-circular",
         "Draws a circle for each group, and bundles the links between groups.",
         multicircular_layout,
         LayoutBy::Partition,
         {choice_of("centres", "Where the circles go without start positions; auto takes a ring if most are linked",
                    {"auto", "stress", "ring"}),
          choice_of("order", "How to order the nodes of each circle", {"sifting", "barycentre"})},
         false,
         true},
        {"group",
         "Group",
         "Moves the members of one group from the circular layout to an inner circle.",
         group_layout,
         LayoutBy::Group,
         {{"radius", 0.45, 0.1, 0.9, false, "The inner circle's radius; the outer one's is 1"}},
         false,
         true},
        {"levels",
         "Levels in 2.5D",
         "Stacks the levels of a hierarchy, such as the cores, with the highest on top.",
         levels_layout,
         LayoutBy::Order,
         {{"tilt", 70, 0, 90, false, "The view in degrees: 0 from above, 90 from the side"},
          {"taper", 0.6, 0, 0.9, false, "By how much the top level is narrowed; 0 keeps every node above its place"}}},
    };
}

const LayoutParameter& parameter_named(const LayoutMethod& method, std::string_view name) {
    std::vector<std::string> known;
    for (const LayoutParameter& parameter : method.parameters) {
        if (parameter.name == name) return parameter;
        known.emplace_back(parameter.name);
    }
    throw InputError(unknown_name_message(fmt::format("{} parameter", method.name), name, known));
}

void check_parameter(const LayoutParameter& parameter, double value) {
    if (value >= parameter.lowest && value <= parameter.highest && (!parameter.whole || value == std::floor(value))) {
        return;
    }
    const bool whole = parameter.whole && parameter.choices.empty();
    throw InputError(fmt::format("{} takes {}{}", parameter.name, whole ? "a whole number, " : "", parameter.range()));
}

std::string_view what_by_takes(LayoutBy by) {
    if (by == LayoutBy::Partition) return "an attribute with one value for each node";
    return by == LayoutBy::Group ? "a list, a category or a yes/no attribute" : "a number or an ordered attribute";
}

/// Checks the options, and records those that the method reads.
void accept_options(layout::Request& request) {
    const LayoutOptions& options = request.options;
    const LayoutMethod& method = request.method;
    const std::size_t nodes = request.network.node_count();
    auto& record = request.provenance.parameters;
    if (options.start.y.size() != options.start.size() || (!options.start.empty() && options.start.size() != nodes) ||
        (options.pinned && options.pinned->size() != nodes)) {
        throw InputError("the start positions or the pins belong to another network");
    }
    if (method.by != LayoutBy::Nothing) {
        const std::string need = fmt::format("the {} layout goes by {}", method.name, what_by_takes(method.by));
        if (!options.by || options.by->size() != nodes) throw InputError(need + ", and none is given");
        if (!suits_layout(method, *options.by)) {
            throw InputError(
                fmt::format("{}, but \"{}\" has type {}", need, options.by->name, type_name(options.by->type)));
        }
        record.emplace_back("by", options.by->name);
    }
    if (method.takes_length && !options.length.empty()) record.emplace_back("length", options.length);
    if (method.takes_strength && !options.strength.empty()) record.emplace_back("strength", options.strength);
    for (const LayoutParameter& parameter : method.parameters) {
        check_parameter(parameter, request.parameter(parameter.name));
        record.emplace_back(parameter.name, parameter.spell(request.parameter(parameter.name)));
    }
    if (!options.start.empty()) record.emplace_back("start", "given positions");
    if (!options.pinned || options.pinned->count() == 0) return;
    if (method.by != LayoutBy::Nothing) return request.note("Pins do not hold in this drawing.");
    request.required_start("pinning");
    record.emplace_back("pinned", counted(options.pinned->count(), "node"));
}

}  // namespace

double layout::Request::parameter(std::string_view name) const {
    const auto given = options.parameters.find(name);
    return given == options.parameters.end() ? parameter_named(method, name).initial : given->second;
}

std::string layout::Request::choice(std::string_view name) const {
    return parameter_named(method, name).spell(parameter(name));
}

std::vector<float> layout::Request::link_values(const std::string& name, double* mean) const {
    if (name.empty()) return {};
    const ColumnPtr column = network.link_table.require(name);
    if (!column->quantitative()) throw InputError(fmt::format("the link attribute \"{}\" is not a number", name));
    double average = 0;
    for (std::size_t i = 0; i < column->size(); ++i) {
        const double value = column->values[i];
        const Link link = network.links()[i];
        if (!std::isfinite(value) || value <= 0) {
            throw InputError(fmt::format("\"{}\" must be positive, but is {} on the link from {} to {}", name,
                                         column->missing(i) ? "missing" : column->text(i), network.ids()[link.source],
                                         network.ids()[link.target]));
        }
        average += value / static_cast<double>(column->size());
    }
    std::vector<float> values;
    // Single precision could not square anything smaller.
    for (const double value : column->values) values.push_back(static_cast<float>(std::max(value / average, 1e-6)));
    if (mean && average > 0) *mean = average;
    return values;
}

const Positions& layout::Request::required_start(std::string_view what) const {
    if (options.start.size() != network.node_count()) throw InputError(fmt::format("{} needs start positions", what));
    return options.start;
}

std::span<const LayoutMethod> layout_methods() {
    static const std::vector<LayoutMethod> methods = list_methods();
    return methods;
}

const LayoutMethod& layout_method(std::string_view name) {
    std::vector<std::string> known;
    for (const LayoutMethod& method : layout_methods()) {
        if (method.name == name) return method;
        known.emplace_back(method.name);
    }
    throw InputError(unknown_name_message("layout method", name, known));
}

bool suits_layout(const LayoutMethod& method, const Column& column) {
    const bool flag = column.type == ColumnType::Boolean, category = column.type == ColumnType::Category;
    if (method.by == LayoutBy::Nothing) return false;
    if (method.by == LayoutBy::Partition) return column.type != ColumnType::List;
    if (method.by == LayoutBy::Group) {
        return flag || category || column.type == ColumnType::List || column.type == ColumnType::Integer;
    }
    return flag || column.quantitative() || (category && column.ordered);
}

void set_layout_parameter(LayoutOptions& options, std::string_view name, std::string_view text) {
    const LayoutParameter& parameter = parameter_named(layout_method(options.method), name);
    const auto& choices = parameter.choices;
    const double value = choices.empty() ? parse_number(text).value_or(missing_value)
                                         : static_cast<double>(std::ranges::find(choices, text) - choices.begin());
    check_parameter(parameter, value);
    options.parameters[std::string(name)] = value;
}

Layout compute_layout(const Network& network, const LayoutOptions& options, Progress& progress) {
    const LayoutMethod& method = layout_method(options.method);
    progress.report(0);
    layout::Request request{
        network, options, method, progress, {options.method, {{"seed", std::to_string(options.seed)}}}};
    accept_options(request);
    Layout result = network.node_count() == 0 ? Layout() : method.compute(request);
    result.x.name = "layout_x";
    result.y.name = "layout_y";
    result.x.description = result.y.description = method.meaning;
    result.x.provenance = result.y.provenance = request.provenance;
    progress.report(1);
    return result;
}

}  // namespace tessera
