#include "analysis/measures/subject.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/groups/weighted_graph.hpp"

namespace tessera {
namespace {

/// Reads a link attribute as a length or as a strength.
class WeightReader {
public:
    WeightReader(const Network& network, const std::string& attribute, std::string_view role)
        : network_(network), role_(role) {
        if (attribute.empty()) return;
        column_ = network.link_table.find(attribute);
        if (!column_) throw InputError(unknown_name_message("link attribute", attribute, network.link_table.names()));
        const ColumnType type = column_->type;
        if (type != ColumnType::Number && type != ColumnType::Integer && type != ColumnType::Boolean) {
            throw InputError(
                fmt::format("\"{}\" cannot be a {}: its type is {}, not number", attribute, role, type_name(type)));
        }
    }

    double at(LinkIndex index) const {
        if (!column_) return 1;
        const double value = column_->values[index];
        if (std::isfinite(value) && (value > 0 || (value == 0 && role_ == "strength"))) return value;
        const Link& link = network_.links()[index];
        throw InputError(fmt::format("link {} ({} {} {}): its {} \"{}\" is {}, but must be a finite number {}",
                                     index + 1, network_.ids()[link.source], link.directed ? "->" : "--",
                                     network_.ids()[link.target], role_, column_->name,
                                     std::isnan(value) ? "missing" : fmt::format("{}", value),
                                     role_ == "length" ? "above zero" : "of zero or more"));
    }

private:
    const Network& network_;
    std::string_view role_;
    ColumnPtr column_;
};

void note_unused_weights(const Network& network, const Measure& measure, Subject& subject) {
    MeasureOptions& options = subject.options;
    if (!options.length.empty() && !measure.takes_length) {
        subject.notes.push_back(
            fmt::format("\"{}\" is not used as a length, which does not apply here", options.length));
    }
    if (!options.strength.empty() && !measure.takes_strength) {
        subject.notes.push_back(
            fmt::format("\"{}\" is not used as a strength, which does not apply here", options.strength));
    }
    if (!options.length.empty() || !options.strength.empty()) return;
    if (!measure.takes_length && !measure.takes_strength) return;
    for (const ColumnPtr& column : network.link_table.columns()) {
        if (column->provenance || (column->type != ColumnType::Number && column->type != ColumnType::Integer)) continue;
        const std::string name = lower_case(column->name);
        const auto known = {"w", "value", "strength", "length", "distance", "cost", "count"};
        if (name.find("weight") == std::string::npos && std::find(known.begin(), known.end(), name) == known.end()) {
            continue;
        }
        subject.notes.push_back(
            fmt::format("the link attribute \"{}\" is not used; name it as a length or a strength", column->name));
    }
}

void settle_parameters(const Measure& measure, MeasureOptions& options) {
    for (const MeasureParameter& parameter : measure.parameters) {
        const double value = options.parameters.emplace(parameter.name, parameter.initial).first->second;
        if (value >= parameter.lowest && value <= parameter.highest &&
            (!parameter.whole || value == std::floor(value))) {
            continue;
        }
        throw InputError(fmt::format("{} of {} is {}, but must be {}{}", parameter.name, measure.name, value,
                                     parameter.whole && parameter.choices.empty() ? "a whole number, " : "",
                                     parameter.range()));
    }
}

std::vector<std::uint32_t> rows_within(const Mask& kept) {
    std::vector<std::uint32_t> rows(kept.size(), no_index);
    std::uint32_t next = 0;
    for (const std::uint32_t member : kept.members()) rows[member] = next++;
    return rows;
}

double parameter_value(const MeasureParameter& parameter, std::string_view text) {
    const auto choice = std::find(parameter.choices.begin(), parameter.choices.end(), text);
    if (choice != parameter.choices.end()) return static_cast<double>(choice - parameter.choices.begin());
    if (const auto number = parse_number(text); number && parameter.choices.empty()) return *number;
    throw InputError(fmt::format("{} is \"{}\", but must be {}", parameter.name, text, parameter.range()));
}

void apply_setting(const Measure& measure, std::string_view setting, MeasureOptions& options) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(fmt::format("the setting \"{}\" of {} must have the form NAME=VALUE", setting, measure.name));
    }
    const std::string_view key = setting.substr(0, equals), value = setting.substr(equals + 1);
    if (key == "length" || key == "strength") {
        (key == "length" ? options.length : options.strength) = value;
        return;
    }
    if (key == "normalize") {
        options.normalize = normalization_named(value);
        return;
    }
    std::vector<std::string> known{"length", "strength", "normalize"};
    for (const MeasureParameter& parameter : measure.parameters) {
        known.emplace_back(parameter.name);
        if (parameter.name != key) continue;
        options.parameters[known.back()] = parameter_value(parameter, value);
        return;
    }
    throw InputError(unknown_name_message(fmt::format("{} setting", measure.name), key, known));
}

}  // namespace

std::string MeasureParameter::spell(double value) const {
    return choices.empty() ? exact_number(value) : std::string(choices[static_cast<std::size_t>(value)]);
}

std::string MeasureParameter::range() const {
    if (choices.empty()) return fmt::format("{} to {}", exact_number(lowest), exact_number(highest));
    std::string text(choices.front());
    for (std::size_t i = 1; i < choices.size(); ++i) text.append(i + 1 < choices.size() ? ", " : " or ") += choices[i];
    return text;
}

void Subject::explain_missing(const Column& column, std::string_view reason) {
    if (const std::size_t count = column.missing_count()) {
        notes.push_back(
            fmt::format("undefined for {}: {}", counted(count, domain == Domain::Nodes ? "node" : "link"), reason));
    }
}

MeasureOptions with_settings(std::string_view name, MeasureOptions options) {
    const Measure& measure = require_measure(name);
    for (std::size_t colon = name.find(':'); colon != std::string_view::npos; colon = name.find(':')) {
        name.remove_prefix(colon + 1);
        apply_setting(measure, name.substr(0, name.find(':')), options);
    }
    return options;
}

Subject make_subject(const Network& network, const Measure& measure, MeasureOptions options, const Phase& phase) {
    settle_parameters(measure, options);
    const WeightReader length(network, options.length, "length"), strength(network, options.strength, "strength");
    const Mask nodes = options.nodes.value_or(Mask(network.node_count(), true));
    Mask links = options.links.value_or(Mask(network.link_count(), true));
    if (nodes.size() != network.node_count() || links.size() != network.link_count()) {
        throw InputError("the subset belongs to another network");
    }
    Subject subject{.phase = phase, .options = options};
    note_unused_weights(network, measure, subject);
    const bool with_lengths = measure.takes_length && !options.length.empty();
    const bool with_strengths = measure.takes_strength && !options.strength.empty();

    const bool plain = !options.nodes && options.length.empty() && options.strength.empty();
    std::size_t unconfirmed = 0, powerless = 0;
    const std::vector<Link>& all = network.links();
    for (LinkIndex index = 0; index < all.size(); ++index) {
        const Link& link = all[index];
        if (plain && link.confirmed) continue;
        const bool inside = links[index] && nodes[link.source] && nodes[link.target];
        const bool trusted = link.confirmed || options.unconfirmed;
        if (!inside || !trusted || strength.at(index) == 0) {
            if (inside) ++(trusted ? powerless : unconfirmed);
            links.set(index, false);
            continue;
        }
        if (with_lengths) subject.lengths.push_back(length.at(index));
        if (with_strengths) subject.strengths.push_back(strength.at(index));
    }
    if (unconfirmed) subject.notes.push_back(counted(unconfirmed, "unconfirmed link") + " left out");
    if (powerless) subject.notes.push_back(counted(powerless, "link") + " of strength zero left out");
    if (!with_lengths) subject.options.length.clear();
    if (!with_strengths && !powerless) subject.options.strength.clear();

    subject.network.structure = network.structure;
    if (nodes.count() < nodes.size()) subject.node_rows = rows_within(nodes);
    if (links.count() < links.size()) subject.link_rows = rows_within(links);
    if (subject.node_rows || subject.link_rows) subject.network = subnetwork(subject.network, nodes, links);
    subject.undirected = subject.network.direction() == Direction::Undirected;
    return subject;
}

}  // namespace tessera
