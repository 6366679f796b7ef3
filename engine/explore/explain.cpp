#include "engine/explore/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "analysis/graph/adjacency.hpp"
#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/attributes.hpp"
#include "engine/explore/orders.hpp"
#include "engine/explore/pick.hpp"

namespace tessera {
namespace {

/// A distinction, with the nodes whose value is typical of the members.
struct Finding {
    Distinction distinction;
    Mask typical;
};

std::string percent(double share) {
    return fmt::format("{:.0f}%", 100 * share);
}

std::string range_words(const Column& column, const std::vector<double>& inside, const std::vector<double>& outside) {
    const bool dates = column.holds_dates();
    const auto spell = [&](double value) { return dates ? iso_date(value).substr(0, 10) : readable_number(value); };
    const auto quantile = [](const std::vector<double>& sorted, double share) {
        const double place = share * static_cast<double>(sorted.size() - 1);
        return std::lerp(sorted[std::size_t(place)], sorted[std::size_t(std::ceil(place))], place - std::floor(place));
    };
    const double ours = quantile(inside, 0.5);
    const double theirs = quantile(outside, 0.5);
    const bool in_the_middle = theirs >= quantile(inside, 0.25) && theirs <= quantile(inside, 0.75);
    if (in_the_middle || spell(ours) == spell(theirs)) {
        return fmt::format("middle half {} to {}, against {} to {}", spell(quantile(inside, 0.25)),
                           spell(quantile(inside, 0.75)), spell(quantile(outside, 0.25)),
                           spell(quantile(outside, 0.75)));
    }
    const bool in_time = dates || (lower_case(column.name).find("year") != std::string::npos && theirs > 500);
    const char* word = in_time ? (ours > theirs ? "later" : "earlier") : (ours > theirs ? "higher" : "lower");
    return fmt::format("{}: median {} against {}", word, spell(ours), spell(theirs));
}

/// Kuiper's statistic, which also sees a group that sits in the middle of the range.
std::optional<Finding> find_range(const Column& column, const Mask& members) {
    const auto value = [&](std::size_t row) {
        return column.upper.empty() ? column.values[row] : (column.values[row] + column.upper[row]) / 2;
    };
    std::vector<double> inside;
    std::vector<double> outside;
    for (std::size_t row = 0; row < members.size(); ++row) {
        if (!column.missing(row)) (members[row] ? inside : outside).push_back(value(row));
    }
    if (inside.empty() || outside.empty()) return std::nullopt;
    std::ranges::sort(inside);
    std::ranges::sort(outside);

    // The members' lead over the others among values up to a bound: the range runs from its lowest to its highest.
    std::pair<double, double> lowest{0, -HUGE_VAL};
    std::pair<double, double> highest{0, HUGE_VAL};
    for (std::size_t i = 0, j = 0; i < inside.size() || j < outside.size();) {
        const double bound =
            std::min(i < inside.size() ? inside[i] : HUGE_VAL, j < outside.size() ? outside[j] : HUGE_VAL);
        while (i < inside.size() && inside[i] == bound) ++i;
        while (j < outside.size() && outside[j] == bound) ++j;
        const double lead = double(i) / double(inside.size()) - double(j) / double(outside.size());
        if (lead < lowest.first) lowest = {lead, bound};
        if (lead > highest.first) highest = {lead, bound};
    }
    Finding finding{{column.name, highest.first - lowest.first, range_words(column, inside, outside)},
                    Mask(members.size())};
    for (std::size_t row = 0; row < members.size(); ++row) {
        const bool above = value(row) > lowest.second;
        const bool below = value(row) <= highest.second;
        finding.typical.set(row, lowest.second < highest.second ? above && below : above || below);
    }
    // An attribute that most members lack says little about them.
    finding.distinction.separation *= double(inside.size()) / double(members.count());
    return finding;
}

/// Total variation distance, less what a random group of this size would show: else many small categories win.
std::optional<Finding> find_categories(const Column& column, const Mask& members) {
    const std::size_t absent = column.type == ColumnType::Boolean ? 2 : column.levels.size();
    const auto level = [&](std::size_t row) { return column.missing(row) ? absent : std::size_t(column.values[row]); };
    const auto ours = static_cast<double>(members.count());
    const auto all = static_cast<double>(members.size());
    std::vector<double> inside(absent + 1);
    std::vector<double> outside(absent + 1);
    for (std::size_t row = 0; row < members.size(); ++row) ++(members[row] ? inside : outside)[level(row)];

    const auto lead = [&](std::size_t i) { return inside[i] / ours - outside[i] / (all - ours); };
    double distance = 0;
    double by_chance = 0;
    std::size_t best = 0;
    for (std::size_t i = 0; i <= absent; ++i) {
        const double share = (inside[i] + outside[i]) / all;
        const double spread = std::sqrt(share * (1 - share) * (1 / ours + 1 / (all - ours)));
        distance += std::max(lead(i), 0.0);
        by_chance += std::min(share, spread / std::sqrt(2 * std::numbers::pi));
        if (lead(i) > lead(best)) best = i;
    }
    if (by_chance > 0.95) return std::nullopt;
    const std::string name = best == absent                       ? "missing"
                             : column.type == ColumnType::Boolean ? (best ? "true" : "false")
                                                                  : column.levels[best];
    Finding finding{{column.name, std::max(0.0, (distance - by_chance) / (1 - by_chance)),
                     fmt::format("more often {}: {} against {}", name, percent(inside[best] / ours),
                                 percent(outside[best] / (all - ours)))},
                    Mask(members.size())};
    // A category with a member or two is chance, not a place where the group gathers.
    const auto gathers = [&](std::size_t i) { return lead(i) > 0 && inside[i] >= std::min(3.0, ours / 3); };
    for (std::size_t row = 0; row < members.size(); ++row) finding.typical.set(row, gathers(level(row)));
    return finding;
}

std::optional<Finding> find_difference(const Column& column, const Mask& members) {
    const bool levelled = column.type == ColumnType::Category || column.type == ColumnType::Boolean;
    return levelled ? find_categories(column, members) : find_range(column, members);
}

/// Sets the members' links against the other links. The range that a node's links span would mostly tell its degree.
std::optional<Finding> find_on_links(const Network& network, const Column& column, const Mask& members) {
    const Mask touching = links_touching(network, members);
    if (touching.count() == 0 || touching.count() == touching.size()) return std::nullopt;
    const std::optional<Finding> found = find_difference(column, touching);
    if (!found) return std::nullopt;
    std::vector<int> lead(members.size());
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        const Link& link = network.links()[index];
        for (const NodeIndex node : {link.source, link.target}) lead[node] += found->typical[index] ? 1 : -1;
    }
    Finding finding{{attribute_name(Domain::Links, column.name), found->distinction.separation,
                     "their links, " + found->distinction.words},
                    Mask(members.size())};
    for (std::size_t node = 0; node < members.size(); ++node) finding.typical.set(node, lead[node] > 0);
    return finding;
}

/// Hellinger's distance, squared, between members and others over the four quadrants that two rules cut a plot into.
double joint_separation(const Mask& first, const Mask& second, const Mask& members) {
    double counts[2][4] = {};
    for (std::size_t row = 0; row < members.size(); ++row) ++counts[members[row]][2 * first[row] + second[row]];
    double overlap = 0;
    for (int quadrant = 0; quadrant < 4; ++quadrant) overlap += std::sqrt(counts[0][quadrant] * counts[1][quadrant]);
    return 1 - overlap / std::sqrt(double(members.count()) * double(members.size() - members.count()));
}

std::vector<PlotKey> best_plots(const std::vector<Finding>& findings, const Mask& members) {
    std::vector<std::pair<double, PlotKey>> scored;
    const std::size_t candidates = std::min<std::size_t>(findings.size(), 8);
    for (std::size_t i = 0; i < candidates; ++i) {
        for (std::size_t j = i + 1; j < candidates; ++j) {
            const double lead = joint_separation(findings[i].typical, findings[j].typical, members);
            scored.push_back({lead, {findings[i].distinction.attribute, findings[j].distinction.attribute}});
        }
    }
    std::ranges::stable_sort(scored, std::greater{}, [](const auto& entry) { return entry.first; });
    std::vector<PlotKey> plots;
    for (std::size_t i = 0; i < scored.size() && i < 3; ++i) plots.push_back(scored[i].second);
    return plots;
}

void count_links(const Network& network, const Mask& members, Explanation& result) {
    for (const Link& link : network.links()) {
        result.links_inside += members[link.source] && members[link.target];
        result.links_out += members[link.source] != members[link.target];
    }
    const Adjacency simple = simple_adjacency(network);
    double linked_pairs = 0;
    for (const NodeIndex node : members.members()) {
        for (const NodeIndex other : simple.around(node)) linked_pairs += members[other];
    }
    const auto pairs = [](std::size_t count) { return count < 2 ? missing_value : double(count) * double(count - 1); };
    result.density = linked_pairs / pairs(result.nodes);
    result.network_density = static_cast<double>(simple.neighbours.size()) / pairs(network.node_count());
}

}  // namespace

std::string Explanation::link_words() const {
    const auto spell = [](std::size_t count) {
        const std::string words = counted(count, "link");  // Unlike readable_number, it separates every thousand.
        return words.substr(0, words.find(' '));
    };
    std::string words = fmt::format("{}: {} among them, {} to the rest.", counted(links_inside + links_out, "link"),
                                    spell(links_inside), spell(links_out));
    if (std::isnan(density)) return words;
    const std::size_t pairs = nodes * (nodes - 1) / 2;
    return words + fmt::format(" Linked pairs among them: {} of {} ({:.3g}%, against {:.3g}% overall).",
                               spell(std::llround(density * static_cast<double>(pairs))), spell(pairs), 100 * density,
                               100 * network_density);
}

Explanation explain_selection(const Network& network, const Mask& members) {
    Explanation result{members.count()};
    count_links(network, members, result);
    if (result.nodes == 0 || result.nodes == members.size()) return result;

    std::vector<Finding> findings;
    for (const std::string& name : axis_names(network)) {
        const auto [column, of_links] = find_attribute(network, name);
        // Places and orders say nothing that words could carry.
        if (is_layout_axis(name) || is_order(*column) || column->values.empty()) continue;
        if (auto finding = of_links ? find_on_links(network, *of_links, members) : find_difference(*column, members)) {
            findings.push_back(std::move(*finding));
        }
    }
    std::ranges::stable_sort(findings, std::greater{}, [](const Finding& one) { return one.distinction.separation; });
    for (const Finding& finding : findings) result.distinctions.push_back(finding.distinction);
    result.best_plots = best_plots(findings, members);
    return result;
}

}  // namespace tessera
