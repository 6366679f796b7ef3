#include <fstream>
#include <numeric>
#include <thread>

#include "analysis/graph/parallel.hpp"
#include "analysis/measures/comparison.hpp"
#include "analysis/measures/description.hpp"
#include "analysis/measures/statistics.hpp"
#include "tests/measures/reference.hpp"

namespace tessera::test {
namespace {

using Catch::Contains;

template <class Visit>
void each_measure(Visit visit) {
    for (const Measure& measure : measure_catalogue()) {
        CAPTURE(measure.name);
        if (measure.for_nodes) visit(measure, Domain::Nodes);
        if (measure.for_links) visit(measure, Domain::Links);
    }
}

std::vector<std::string> texts_of(const Column& column) {
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < column.size(); ++row) texts.push_back(column.text(row));
    return texts;
}

std::map<std::string, double> by_name(const NetworkTable& table) {
    std::map<std::string, double> values;
    for (const Statistic& row : table.rows) {
        CAPTURE(row.name);
        CHECK(std::isnan(row.value) == !row.reason.empty());
        values[row.name] = row.value;
    }
    return values;
}

std::map<std::string, double> statistics_of(const Network& network, const MeasureOptions& options = {}) {
    Progress progress;
    return by_name(network_statistics(network, options, progress));
}

/// Every simple graph on four nodes.
std::vector<Network> all_small_networks(bool directed) {
    Pairs possible;
    for (NodeIndex a = 0; a < 4; ++a) {
        for (NodeIndex b = 0; b < (directed ? 4 : a); ++b) {
            if (a != b) possible.emplace_back(a, b);
        }
    }
    std::vector<Network> networks;
    for (unsigned set = 1; set < 1U << possible.size(); ++set) {
        Pairs pairs;
        for (std::size_t i = 0; i < possible.size(); ++i) {
            if (set >> i & 1U) pairs.push_back(possible[i]);
        }
        networks.push_back(network_of(4, pairs, directed));
    }
    return networks;
}

TEST_CASE("awkward networks get a value or a reason from every measure") {
    const Normalization scale = GENERATE(Normalization::None, Normalization::Standard, Normalization::Percent);
    for (const Network& network : awkward_networks()) {
        CAPTURE(network.name, scale);
        each_measure([&](const Measure& measure, Domain domain) {
            const Column column = measured(network, measure.name, {.normalize = scale}, domain);
            REQUIRE(column.size() == network.count(domain));
            CHECK(std::ranges::none_of(column.values, [](double value) { return value < 0 || std::isinf(value); }));
            if (column.type != ColumnType::List && column.missing_count() > 0) {
                CHECK(std::ranges::any_of(column.provenance->notes,
                                          [](const auto& note) { return note.starts_with("undefined"); }));
            }
            if (domain == Domain::Links) return;
            Progress progress;
            if (measure.kind == MeasureKind::Partition) by_name(partition_statistics(network, column, {}, progress));
            if (is_centrality(column)) by_name({{centralization(network, column, {})}});
        });
        CHECK(statistics_of(network).at("links") == static_cast<double>(network.link_count()));
    }
}

TEST_CASE("subsets, unconfirmed links and zero strengths all act as if the rest were not there") {
    Network network = tricky_network(20, 60, 8, 0.4);
    Mask nodes(network.node_count(), true), links(network.link_count(), true);
    for (const std::size_t node : {4, 9, 22}) nodes.set(node, false);
    Structure doubted = *network.structure;
    Values presence(links.size(), 1);
    for (std::size_t link = 0; link < links.size(); link += 5) {
        links.set(link, false);
        doubted.links[link].confirmed = false;
        presence[link] = 0;
    }
    network = with_weights(network, "presence", presence);
    const Network unconfirmed = make_network(doubted), part = subnetwork(network, nodes, links);
    each_measure([&](const Measure& measure, Domain domain) {
        const auto texts = [&](const Network& of, const MeasureOptions& options) {
            return texts_of(measured(of, measure.name, options, domain));
        };
        const std::vector<std::string> masked = texts(network, {.nodes = nodes, .links = links}),
                                       alone = texts(part, {});
        std::vector<std::string> spread(masked.size());
        for (std::size_t row = 0, next = 0; row < spread.size(); ++row) {
            const Link link = network.links()[row];
            if (domain == Domain::Nodes ? nodes[row] : links[row] && nodes[link.source] && nodes[link.target])
                spread[row] = alone.at(next++);
        }
        CHECK(masked == spread);
        CHECK(texts(unconfirmed, {.nodes = nodes}) == masked);
        CHECK(texts(network, {.strength = "presence", .nodes = nodes}) == masked);
        CHECK(texts(unconfirmed, {.unconfirmed = true}) == texts(network, {}));
    });
}

TEST_CASE("a strength acts as so many parallel links") {
    const Network network = tricky_network(20, 50, 6, GENERATE(0.0, 0.6));
    Structure repeated{.ids = network.ids()};
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        repeated.links.insert(repeated.links.end(), static_cast<std::size_t>(weight_of(network, "small", i)),
                              network.links()[i]);
    }
    each_measure([&](const Measure& measure, Domain domain) {
        if (!measure.takes_strength || domain == Domain::Links) return;
        check_close(measured(network, measure.name, {.strength = "small"}).values,
                    measured(make_network(repeated), measure.name).values);
    });
}

TEST_CASE("no measure depends on the number of threads") {
    const Network network = tricky_network(300, 700, 2, 0.3), dense = random_network(3000, 60'000, 1);
    const auto check = [](const Network& of, std::string_view name, Domain domain) {
        const Column many = measured(of, name, {}, domain);
        limit_threads(1);
        CHECK((texts_of(measured(of, name, {}, domain)) == texts_of(many)));
        limit_threads(0);
    };
    each_measure([&](const Measure& measure, Domain domain) { check(network, measure.name, domain); });
    for (const char* name : {"pagerank", "eigenvector", "triangles"}) check(dense, name, Domain::Nodes);
}

TEST_CASE("a stop ends every measure") {
    Progress stopped;
    stopped.stop();
    each_measure([&](const Measure& measure, Domain domain) {
        CHECK_THROWS_AS(compute_measure(star_network(5), measure.name, domain, {}, stopped), Cancelled);
    });
    const Network large = random_network(20'000, 30'000, 1);
    for (const char* name : {"betweenness", "current_flow_betweenness", "icc"}) {
        Progress progress;
        const std::jthread stopper([&] {
            while (progress.share() == 0) std::this_thread::yield();
            progress.stop();
        });
        CHECK_THROWS_AS(compute_measure(large, name, Domain::Nodes, {}, progress), Cancelled);
        CHECK(progress.share() < 1);
    }
}

TEST_CASE("the standard scale reaches 1 in some simple graph and exceeds it in none") {
    const bool directed = GENERATE(false, true);
    const std::vector<Network> networks = all_small_networks(directed);
    each_measure([&](const Measure& measure, Domain domain) {
        if (!measure.largest || (directed && measure.group != "Degree" && measure.name != "betweenness")) return;
        double largest = 0;
        for (const Network& network : networks) {
            if (measure.name == "current_flow_closeness" && measured(network, "component").levels.size() > 1) continue;
            for (const double value :
                 measured(network, measure.name, {.normalize = Normalization::Standard}, domain).values) {
                if (value > largest) largest = value;
            }
        }
        CHECK(largest == Approx(1));
    });
    CHECK_THAT(measured(star_network(4), "stress:normalize=standard").provenance->notes.back(),
               Contains("not standardized"));
}

TEST_CASE("percentages sum to 100, by component for distances") {
    const Network network = network_of(6, {{0, 1}, {1, 2}, {3, 4}});
    check_close(measured(network, "degree:normalize=percent").values,
                {100.0 / 6, 200.0 / 6, 100.0 / 6, 100.0 / 6, 100.0 / 6, 0});
    check_close(measured(network, "closeness:normalize=percent").values,
                {400.0 / 21, 200.0 / 7, 400.0 / 21, 100.0 / 6, 100.0 / 6, 0});
}

TEST_CASE("bad weights and settings are refused with their cause") {
    const Network path = network_of(3, {{0, 1}, {1, 2}});
    for (const double bad : {-1.0, 0.0, missing_value, HUGE_VAL}) {
        const Network network = with_weights(path, "w", {1, bad});
        CHECK_THROWS_WITH(measured(network, "closeness:length=w"), Contains("link 2 (n1 -- n2)"));
        if (bad != 0) CHECK_THROWS_WITH(measured(network, "degree:strength=w"), Contains("link 2 (n1 -- n2)"));
    }
    const Network network = with_weights(path, "weight", {1, 2});
    CHECK_THROWS_WITH(measured(network, "degree:strength=wieght"), Contains("did you mean \"weight\""));
    CHECK_THROWS_WITH(measured(network, "betwenness"), Contains("did you mean \"betweenness\""));
    CHECK_THROWS_WITH(measured(network, "pagerank:dampin=0.5"), Contains("did you mean \"damping\""));
    CHECK_THROWS_WITH(measured(network, "pagerank:damping=1"), Contains("0 to 0.999"));
    CHECK_THROWS_WITH(measured(network, "k_cliques:k=1.5"), Contains("whole number"));
    CHECK_THROWS_WITH(measured(network, "gmc:quality=best"), Contains("modularity, coverage"));
    CHECK_THROWS_WITH(measured(network, "bridge"), Contains("a measure of links"));
    CHECK_THROWS_AS(measured(network, "degree", {.nodes = Mask(9)}), InputError);
    CHECK_THAT(measured(network, "degree").provenance->notes.at(0), Contains("\"weight\" is not used"));
}

TEST_CASE("figure 4.3 of Baur's thesis has mean clustering 5/6 and transitivity 3/4") {
    auto got = statistics_of(network_of(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}}));
    check_close({got["mean_clustering"], got["transitivity"], got["density"], got["diameter"], got["radius"],
                 got["mean_distance"], got["core_number"], got["assortativity"]},
                {5.0 / 6, 0.75, 5.0 / 6, 2, 1, 7.0 / 6, 2, -2.0 / 3});
}

TEST_CASE("network statistics follow direction and length") {
    const Network network = with_weights(network_of(4, {{0, 1}, {1, 0}, {0, 1}, {1, 2}}, true), "km", {2, 5, 3, 1});
    auto got = statistics_of(network, {.length = "km"});
    check_close({got["reciprocity"], got["density"], got["components"], got["diameter"], got["radius"],
                 got["mean_distance"], got["assortativity"]},
                {0.5, 1.0 / 3, 2, 5, 3, 11.0 / 4, missing_value});
}

TEST_CASE("a star is fully centralized and a cycle not at all") {
    const MeasureOptions options{.normalize = GENERATE(Normalization::None, Normalization::Standard)};
    const auto of = [&](const Network& network, const char* name) {
        return centralization(network, measured(network, name, options), options);
    };
    for (const char* name : {"degree", "closeness", "betweenness"}) {
        CHECK(of(star_network(7), name).name == name + std::string("_centralization"));
        CHECK(of(star_network(7), name).value == Approx(1));
        CHECK(of(cycle_network(7), name).value == Approx(0).margin(1e-12));
    }
    CHECK(of(star_network(7, true), "outdegree").value == Approx(1));
    CHECK(of(star_network(5), "eigenvector").name == "eigenvector_centralization_mean_gap");
    CHECK(of(star_network(5), "eigenvector").value == Approx(0.5));
    CHECK(of(network_of(3, {{0, 1}, {0, 1}}), "degree").name == "degree_centralization_mean_gap");
}

TEST_CASE("the power law is found in degrees drawn from one") {
    constexpr double exponent = 2.5;
    Values cumulative{0}, degrees;
    for (int k = 6; k < 200'000; ++k) cumulative.push_back(cumulative.back() + std::pow(k, -exponent));
    Random random(1);
    for (int i = 0; i < 20'000; ++i) {
        const auto above = std::ranges::upper_bound(cumulative, random.uniform() * cumulative.back());
        degrees.push_back(5 + static_cast<double>(above - cumulative.begin()));
        degrees.push_back(static_cast<double>(random.below(6)));
    }
    const DegreeDistribution distribution = degree_distribution(degrees);
    const PowerLaw law = distribution.law.value();
    CHECK(law.exponent == Approx(exponent).margin(0.04));
    CHECK((law.cutoff >= 6 && law.cutoff <= 9));
    CHECK(law.distance < 0.01);
    CHECK(distribution.points.at(5).at_least == 0.5);
    CHECK(distribution.points.at(20).fitted == Approx(distribution.points.at(20).at_least).epsilon(0.05));

    // At the likelihood's maximum, the law's mean logarithm equals the data's.
    double mass = 0, law_logs = 0, data_logs = 0;
    for (double k = law.cutoff; k < 2e6; ++k) {
        mass += std::pow(k, -law.exponent);
        law_logs += std::log(k) * std::pow(k, -law.exponent);
    }
    for (const double degree : degrees) data_logs += degree >= law.cutoff ? std::log(degree) : 0;
    CHECK(law_logs / mass == Approx(data_logs / static_cast<double>(law.tail)).epsilon(1e-6));
    CHECK(!degree_distribution(cycle_network(50), {}).law);
}

TEST_CASE("rank coefficients equal their pairwise definitions, with ties and missing values") {
    Random random(GENERATE(1, 2, 3));
    Values a, b;
    for (int i = 0; i < 120; ++i) {
        a.push_back(i % 11 ? static_cast<double>(random.below(9)) : missing_value);
        b.push_back(i % 7 ? static_cast<double>(random.below(20)) - 2 * (i % 11 ? a.back() : 0) : missing_value);
    }
    double agreement = 0, untied_a = 0, untied_b = 0, product = 0, spread_a = 0, spread_b = 0, widest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        double lead_a = 0, lead_b = 0;  // Twice the distance from the mean rank.
        for (std::size_t j = 0; j < a.size(); ++j) {
            if (std::isnan(a[i] + b[i] + a[j] + b[j])) continue;
            const double x = (a[i] > a[j]) - (a[i] < a[j]), y = (b[i] > b[j]) - (b[i] < b[j]);
            agreement += x * y, untied_a += x * x, untied_b += y * y, lead_a += x, lead_b += y;
        }
        product += lead_a * lead_b, spread_a += lead_a * lead_a, spread_b += lead_b * lead_b;
        widest = std::max(widest, std::abs(lead_a - lead_b) / 2);
    }
    const Comparison got = compare_columns(number_column("a", a), number_column("b", b));
    CHECK(got.kendall == Approx(agreement / std::sqrt(untied_a * untied_b)));
    CHECK(got.spearman == Approx(product / std::sqrt(spread_a * spread_b)));
    CHECK(rank_correlation(number_column("a", a), number_column("b", b)) == got.spearman);
    CHECK(std::abs(got.disagreements.at(0).first_rank - got.disagreements.at(0).second_rank) == widest);
}

TEST_CASE("tied rows share the last top places, and a constant column has no correlation") {
    const Column tied = number_column("tied", {9, 5, 5, 1}), strict = number_column("strict", {4, 3, 2, 1});
    CHECK(compare_columns(tied, strict, 2).top_overlap == 0.75);
    CHECK(compare_columns(tied, tied, 2).top_overlap == 1);
    const Comparison flat = compare_columns(measured(cycle_network(4), "current_flow_closeness"), strict);
    CHECK((std::isnan(flat.spearman) && std::isnan(flat.kendall)));
    CHECK_THAT(flat.reason, Contains("only one value"));
    CHECK_THROWS_WITH(compare_columns(measured(cycle_network(4), "community"), strict), Contains("no order"));
}

TEST_CASE("the methods paragraph gives settings and citations") {
    const Network network = tricky_network(10, 20, 1, 1);
    const MeasureOptions options{.strength = "small", .nodes = Mask(network.node_count(), true), .subset = "query A"};
    const std::vector<ColumnPtr> columns{std::make_shared<Column>(measured(network, "pagerank:damping=0.5", options)),
                                         network.link_table.find("small")};
    CHECK_THAT(methods_paragraph(columns),
               Contains("after Brin and Page (1998), was computed along the links' direction") &&
                   Contains("\"small\" as link strength, restricted to query A (25 nodes") &&
                   Contains("damping = 0.5") && Contains("\nBrin and Page (1998). The anatomy"));
    CHECK(methods_paragraph(std::span(columns).last(1)).empty());
}

TEST_CASE("docs/measures.md ends with the output of 'tessera measures --markdown'") {
    std::ifstream file("docs/measures.md");
    const std::string page(std::istreambuf_iterator<char>(file), {});
    CHECK(page.ends_with(measure_reference()));
}

}  // namespace
}  // namespace tessera::test
