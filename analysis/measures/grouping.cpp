// The catalogue's rows that turn the results of analysis/groups into columns.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/groups/cliques.hpp"
#include "analysis/groups/clusterings.hpp"
#include "analysis/groups/connectivity.hpp"
#include "analysis/groups/roles.hpp"
#include "analysis/measures/methods.hpp"

namespace tessera {
namespace {

std::vector<std::string> numbered_levels(std::size_t count) {
    std::vector<std::string> levels;
    for (std::size_t i = 1; i <= count; ++i) levels.push_back(std::to_string(i));
    return levels;
}

Column partition_column(const Partition& classes) {
    return {.type = ColumnType::Category,
            .values = {classes.of.begin(), classes.of.end()},
            .levels = numbered_levels(classes.count)};
}

Column cover_column(const Subject& subject, const Groups& groups) {
    Column column{.type = ColumnType::List,
                  .lists = Groups(subject.network.node_count()),
                  .levels = numbered_levels(groups.size())};
    for (std::uint32_t group = 0; group < groups.size(); ++group) {
        for (const NodeIndex node : groups[group]) column.lists[node].push_back(group);
    }
    return column;
}

WeightedGraph undirected_graph(const Subject& subject) {
    return weighted_graph(subject.network, Follow::Both, subject.strengths);
}

std::vector<Block> blocks_of(const Subject& subject) {
    return blocks(build_adjacency(subject.network, Follow::Both));
}

Column component_column(Subject& subject) {
    return partition_column(components(subject.network));
}

Column strong_component_column(Subject& subject) {
    return partition_column(largest_first(strong_components(build_adjacency(subject.network, Follow::Out)).of));
}

Column blocks_column(Subject& subject) {
    Groups groups;
    for (Block& block : blocks_of(subject)) groups.push_back(std::move(block.nodes));
    std::ranges::stable_sort(groups, std::greater(), &std::vector<NodeIndex>::size);
    return cover_column(subject, groups);
}

Column cut_vertex_column(Subject& subject) {
    std::vector<double> flags = separated_pairs(subject.network.node_count(), blocks_of(subject));
    for (double& flag : flags) flag = flag > 0;
    return number_column({}, std::move(flags), ColumnType::Boolean);
}

Column bridge_column(Subject& subject) {
    std::vector<double> flags(subject.network.link_count());
    for (const Block& block : blocks_of(subject)) flags[block.links.front()] = block.links.size() == 1;
    return number_column({}, std::move(flags), ColumnType::Boolean);
}

Column clique_cover(Subject& subject, std::size_t distance, bool clans) {
    const CliqueSearch search{distance, clans, subject.whole_parameter("min_size"), subject.whole_parameter("limit")};
    const FoundCliques found = maximal_cliques(distinct_neighbours(subject.network), search, subject.phase);
    if (found.capped) {
        subject.notes.push_back(fmt::format("incomplete: the search stopped after {}; raise min_size or limit",
                                            counted(found.groups.size(), "group")));
    }
    return cover_column(subject, found.groups);
}

Column community_column(Subject& subject) {
    return partition_column(
        leiden(undirected_graph(subject), subject.parameter("resolution"), subject.options.seed, subject.phase));
}

Column mcl_column(Subject& subject) {
    const MarkovSettings settings{subject.whole_parameter("expansion"), subject.parameter("inflation"),
                                  subject.whole_parameter("keep"), subject.parameter("loops")};
    return partition_column(markov_clustering(undirected_graph(subject), settings, subject.notes, subject.phase));
}

Column icc_column(Subject& subject) {
    return partition_column(
        conductance_cutting(undirected_graph(subject), subject.parameter("threshold"), subject.phase));
}

Column gmc_column(Subject& subject) {
    constexpr QualityMix mixes[] = {{0, 0, 1}, {1, 0, 0}, {1, 2, 0}, {1, 2, 2}};
    return partition_column(geometric_clustering(undirected_graph(subject), subject.whole_parameter("dimensions"),
                                                 mixes[subject.whole_parameter("quality")], subject.phase));
}

Column role_column(Subject& subject) {
    return partition_column(similar_positions(build_adjacency(subject.network, Follow::Out),
                                              build_adjacency(subject.network, Follow::In),
                                              subject.whole_parameter("count"), subject.options.seed, subject.phase));
}

/// Exact equivalence is rare in observed networks.
Column exact_role_column(Subject& subject, const Partition& classes) {
    const std::size_t nodes = classes.of.size();
    if (nodes > 2 && (classes.count == 1 || classes.count * 10 >= nodes * 8)) {
        subject.notes.push_back(
            fmt::format("{} for {}; the measure role, which groups similar positions, may serve better",
                        counted(classes.count, "group"), counted(nodes, "node")));
    }
    return partition_column(classes);
}

Column structural_role_column(Subject& subject) {
    return exact_role_column(subject, structural_classes(build_adjacency(subject.network, Follow::Out),
                                                         build_adjacency(subject.network, Follow::In)));
}

Column regular_role_column(Subject& subject) {
    std::vector<std::uint32_t> start(subject.network.node_count());
    if (subject.parameter("start") == 1) {
        const std::vector<double> degrees = method::degree(subject).values;
        start.assign(degrees.begin(), degrees.end());
    } else if (subject.undirected) {
        subject.notes.emplace_back("without direction, all linked nodes share one role; start=degree parts them");
    }
    return exact_role_column(
        subject, regular_classes(build_adjacency(subject.network, Follow::Out),
                                 build_adjacency(subject.network, Follow::In), largest_first(start), subject.phase));
}

std::vector<Measure> connectedness_rows() {
    std::vector<Measure> rows{
        {.name = "component",
         .title = "Component",
         .meaning = "Which separate piece of the network a node is in.",
         .formula = "Connected components.",
         .kind = MeasureKind::Partition,
         .compute = component_column},
        {.name = "strong_component",
         .title = "Strong component",
         .meaning = "Which nodes can all reach each other along the links' direction.",
         .formula = "Strongly connected components.",
         .kind = MeasureKind::Partition,
         .directed = true,
         .compute = strong_component_column},
        {.name = "blocks",
         .title = "Blocks",
         .meaning = "Which pieces a node is in that stay connected if any one node leaves.",
         .formula = "Biconnected components. A bridge is a block; an isolated node is in none.",
         .kind = MeasureKind::Cover,
         .compute = blocks_column},
        {.name = "cut_vertex",
         .title = "Cut vertex",
         .meaning = "Whether removing a node would disconnect others.",
         .formula = "True if it is in more than one block.",
         .kind = MeasureKind::Flag,
         .compute = cut_vertex_column},
        {.name = "bridge",
         .title = "Bridge",
         .meaning = "Whether removing a link would disconnect its ends.",
         .formula = "True if it is the only link of its block, so never for a parallel link.",
         .kind = MeasureKind::Flag,
         .for_nodes = false,
         .for_links = true,
         .compute = bridge_column},
    };
    for (Measure& row : rows) {
        row.group = "Connectedness";
        row.cost = "n + m";
        row.citation = "Tarjan (1972)";
        row.reference = "Depth-first search and linear graph algorithms. SIAM Journal on Computing 1, 146–160.";
    }
    return rows;
}

std::vector<Measure> clique_rows() {
    constexpr std::string_view mokken_1979 = "Cliques, clubs and clans. Quality and Quantity 13, 161–173.";
    const MeasureParameter steps{"k", 2, 1, 100, true, "The largest distance between members"};
    std::vector<Measure> rows{
        {.name = "cliques",
         .title = "Cliques",
         .meaning = "Which groups a node is in where everyone is linked to everyone.",
         .formula = "Maximal complete subgraphs of the simple graph.",
         .citation = "Luce and Perry (1949)",
         .reference = "A method of matrix analysis of group structure. Psychometrika 14, 95–116.",
         .compute = [](Subject& subject) { return clique_cover(subject, 1, false); }},
        {.name = "k_cliques",
         .title = "k-cliques",
         .meaning = "Which groups a node is in where everyone is within k steps of everyone.",
         .formula = "Maximal sets whose distances in the whole network are at most k.",
         .citation = "Mokken (1979)",
         .reference = mokken_1979,
         .parameters = {steps},
         .compute = [](Subject& subject) { return clique_cover(subject, subject.whole_parameter("k"), false); }},
        {.name = "k_clans",
         .title = "k-clans",
         .meaning = "Which groups a node is in where everyone is within k steps without leaving the group.",
         .formula = "The k-cliques whose own subgraph has a diameter of at most k.",
         .citation = "Mokken (1979)",
         .reference = mokken_1979,
         .parameters = {steps},
         .compute = [](Subject& subject) { return clique_cover(subject, subject.whole_parameter("k"), true); }},
    };
    for (Measure& row : rows) {
        row.group = "Cohesive groups";
        row.cost = "Exponential at worst";
        row.kind = MeasureKind::Cover;
        row.parameters.push_back({"min_size", 3, 1, 1e6, true, "The fewest members that a group has"});
        row.parameters.push_back(
            {"limit", 10'000, 1, 5e6, true, "The search stops, with a note, after this many groups"});
    }
    return rows;
}

std::vector<Measure> clustering_rows() {
    std::vector<Measure> rows{
        {.name = "community",
         .title = "Community",
         .meaning = "Which densely linked group a node belongs to.",
         .formula = "The Leiden algorithm on modularity. Every community is connected.",
         .cost = "About m for each round",
         .citation = "Traag, Waltman and van Eck (2019)",
         .reference = "From Louvain to Leiden: guaranteeing well-connected communities. Scientific Reports 9, 5233.",
         .seeded = true,
         .parameters = {{"resolution", 1, 0, 1000, false, "Higher values give smaller communities"}},
         .compute = community_column},
        {.name = "mcl",
         .title = "Markov clustering",
         .meaning = "Which group a random walk from a node tends to stay in.",
         .formula = "Expands and inflates D⁻¹A until it recurs. The clusters are the components of what remains.",
         .cost = "n·keep² for each round",
         .citation = "van Dongen (2000)",
         .reference = "Graph Clustering by Flow Simulation. PhD thesis, University of Utrecht.",
         .parameters = {{"expansion", 2, 2, 10, true, "The steps of the walk in each round"},
                        {"inflation", 1.5, 1.01, 30, false, "Higher values give smaller clusters"},
                        {"keep", 100, 2, 1e6, true, "The most entries that a row of the matrix keeps"},
                        {"loops", 0, 0, 100, false,
                         "Gives each node a loop of this many times its strongest link; 1 keeps trees and two-mode "
                         "networks from parting into their two sides"}},
         .compute = mcl_column},
        {.name = "icc",
         .title = "Iterative conductance cutting",
         .meaning = "Which group a node is left in after cutting at every bottleneck.",
         .formula = "Splits each cluster at the best cut along the second eigenvector of D⁻¹A, while that cut's "
                    "conductance is below the threshold.",
         .cost = "An eigenvector for each cut",
         .citation = "Kannan, Vempala and Vetta (2004)",
         .reference = "On clusterings: good, bad and spectral. Journal of the ACM 51, 497–515.",
         .parameters = {{"threshold", 0.25, 0, 0.5, false, "Higher values give smaller clusters"}},
         .compute = icc_column},
        {.name = "gmc",
         .title = "Geometric MST clustering",
         .meaning = "Which group a node lies near in a spectral map of the network.",
         .formula = "Places the nodes by eigenvectors of D⁻¹A, and cuts a minimum spanning tree at the length that "
                    "gives the best quality.",
         .cost = "An eigenvector for each dimension, then m·log m",
         .citation = "Brandes, Gaertler and Wagner (2007)",
         .reference = "Engineering graph clustering: models and experimental evaluation. ACM Journal of Experimental "
                      "Algorithmics 12, 1.1.",
         .parameters = {{"dimensions", 3, 3, 5, true, "How many eigenvectors place the nodes"},
                        {"quality",
                         0,
                         0,
                         3,
                         true,
                         "What the cut maximises; the mixes weigh coverage, performance and modularity 1:2:0 and 1:2:2",
                         {"modularity", "coverage", "coverage_performance", "all"}}},
         .compute = gmc_column},
    };
    for (Measure& row : rows) {
        row.group = "Clusterings";
        row.kind = MeasureKind::Partition;
        row.takes_strength = true;
    }
    return rows;
}

std::vector<Measure> role_rows() {
    std::vector<Measure> rows{
        {.name = "role",
         .title = "Roles: similar positions",
         .meaning =
             "Which nodes have links to and from much the same others, whether or not they are linked themselves.",
         .formula =
             "Approximate structural equivalence: k-means on the rows of U√S and V√S, from the `count` largest "
             "singular values of A = USVᵀ. Repeated links count once, and loops not at all. The best of 20 starts "
             "is kept, fitted to a sample of 20,000 nodes if there are more.",
         .cost = "count·m + count²·n for each of up to 100 rounds",
         .citation = "Sussman, Tang, Fishkind and Priebe (2012)",
         .reference = "A consistent adjacency spectral embedding for stochastic blockmodel graphs. Journal of the "
                      "American Statistical Association 107, 1119–1128.",
         .seeded = true,
         .parameters = {{"count", 5, 2, 30, true, "How many roles to find, at most"}},
         .compute = role_column},
        {.name = "structural_role",
         .title = "Structural role",
         .meaning = "Which nodes have exactly the same contacts.",
         .formula = "Classes of nodes that could swap places without changing who is linked to whom. Repeated links "
                    "count once.",
         .cost = "m·log n",
         .citation = "Lorrain and White (1971)",
         .reference =
             "Structural equivalence of individuals in social networks. Journal of Mathematical Sociology 1, 49–80.",
         .compute = structural_role_column},
        {.name = "regular_role",
         .title = "Regular role",
         .meaning = "Which nodes have the same kinds of contacts.",
         .formula = "The coarsest partition in which the nodes of a class have links to, and from, the same classes.",
         .cost = "n·m at worst",
         .citation = "White and Reitz (1983)",
         .reference = "Graph and semigroup homomorphisms on networks of relations. Social Networks 5, 193–234.",
         .parameters = {{"start",
                         0,
                         0,
                         1,
                         true,
                         "The partition to refine: all nodes together, or those of equal degree",
                         {"together", "degree"}}},
         .compute = regular_role_column},
    };
    for (Measure& row : rows) {
        row.group = "Roles";
        row.kind = MeasureKind::Partition;
        row.directed = true;
    }
    return rows;
}

}  // namespace

std::vector<Measure> group_measures() {
    std::vector<Measure> all = connectedness_rows();
    for (const auto rows : {clique_rows, clustering_rows, role_rows})
        std::ranges::move(rows(), std::back_inserter(all));
    return all;
}

}  // namespace tessera
