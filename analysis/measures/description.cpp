#include "analysis/measures/description.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace tessera {
namespace {

/// "a", "a and b", "a, b and c".
std::string in_words(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i)
        text += (i == 0 ? "" : i + 1 < items.size() ? ", " : " and ") + items[i];
    return text;
}

/// What the setting adds to "was computed", or "" if it is one of the measure's own parameters.
std::string setting_phrase(const std::string& key, const std::string& value) {
    if (key == "table") return "for links";
    if (key == "direction")
        return value == "none"       ? "on undirected links"
               : value == "followed" ? "along the links' direction"
                                     : "ignoring direction";
    if (key == "length" || key == "strength") return fmt::format("with \"{}\" as link {}", value, key);
    if (key == "normalize")
        return value == "percent" ? "scaled to a sum of 100" : "divided by its largest possible value";
    if (key == "unconfirmed") return "including unconfirmed links";
    if (key == "subset") return "restricted to " + value;
    return {};
}

std::string method_sentence(const Measure& measure, const Column& column) {
    const Provenance& record = *column.provenance;
    std::vector<std::string> values;
    std::string phrases;
    bool weighted = false;
    for (const auto& [key, value] : record.parameters) {
        weighted |= key == "length" || key == "strength";
        if (const std::string phrase = setting_phrase(key, value); !phrase.empty()) {
            phrases += (phrases.empty() ? " " : ", ") + phrase;
        } else {
            values.push_back(fmt::format("{} = {}", key, value));
        }
    }
    if (!weighted) phrases += ", without weights";
    if (!values.empty()) phrases += ", with " + in_words(values);
    std::string sentence =
        fmt::format("{}{}, after {}, was {}{}", measure.title,
                    column.name == measure.name ? "" : fmt::format(" (\"{}\")", column.name), measure.citation,
                    record.estimate ? "estimated from a sample of nodes" : "computed", phrases);
    for (std::size_t i = 0; i < record.notes.size(); ++i) sentence += (i == 0 ? " (" : "; ") + record.notes[i];
    return sentence + (record.notes.empty() ? "." : ").");
}

std::string full_citation(const Measure& measure) {
    return fmt::format("{}. {}", measure.citation, measure.reference);
}

std::string result_words(const Measure& measure) {
    constexpr std::string_view kinds[] = {"A centrality", "A number", "A class", "A list of groups", "True or false"};
    return fmt::format("{} for each {}", kinds[static_cast<std::size_t>(measure.kind)],
                       !measure.for_links  ? "node"
                       : measure.for_nodes ? "node or link"
                                           : "link");
}

std::string usage_words(const Measure& measure) {
    std::vector<std::string> used;
    if (measure.directed) used.emplace_back("direction");
    if (measure.takes_length) used.emplace_back("length");
    if (measure.takes_strength) used.emplace_back("strength");
    if (measure.seeded) used.emplace_back("the seed");
    return used.empty() ? "neither direction nor weights" : in_words(used);
}

template <class Entry>
std::string by_group(std::string_view heading_start, std::string_view heading_end, Entry entry) {
    std::string text;
    std::string_view group;
    for (const Measure& measure : measure_catalogue()) {
        if (measure.group != group)
            text += fmt::format("{}{}{}{}", text.empty() ? "" : "\n", heading_start, measure.group, heading_end);
        group = measure.group;
        text += entry(measure);
    }
    return text;
}

}  // namespace

std::string methods_paragraph(std::span<const ColumnPtr> columns) {
    std::string text;
    std::set<std::string> works;
    for (const ColumnPtr& column : columns) {
        const Measure* measure = column && column->provenance ? find_measure(column->provenance->method) : nullptr;
        if (!measure) continue;
        text += ' ' + method_sentence(*measure, *column);
        works.insert(full_citation(*measure));
    }
    if (text.empty()) return text;
    text = "The network was analysed with Tessera " TESSERA_VERSION "." + text + "\n\nReferences\n";
    for (const std::string& work : works) text += work + '\n';
    return text;
}

std::string measure_listing() {
    return by_group("", "\n",
                    [](const Measure& measure) { return fmt::format("  {:<26}{}\n", measure.name, measure.meaning); });
}

std::string measure_details(const Measure& measure) {
    std::string text = fmt::format("{}. {}\n\n- Definition: {}\n- Result: {}, from {}.\n", measure.title,
                                   measure.meaning, measure.formula, result_words(measure), usage_words(measure));
    for (const MeasureParameter& parameter : measure.parameters) {
        text += fmt::format("- `{}` (default {}; {}): {}.\n", parameter.name, parameter.spell(parameter.initial),
                            parameter.range(), parameter.help);
    }
    return text + fmt::format("- Cost: {}.\n- Source: {}\n", measure.cost, full_citation(measure));
}

std::string measure_reference() {
    return by_group("## ", "\n", [](const Measure& measure) {
        return fmt::format("\n### `{}`\n\n{}", measure.name, measure_details(measure));
    });
}

}  // namespace tessera
