#include "analysis/measures/catalogue.hpp"

#include "analysis/measures/methods.hpp"

namespace tessera {
namespace {

double one(const Subject&) {
    return 1;
}

double other_nodes(const Subject& subject) {
    return subject.size() - 1;
}

double most_links(const Subject& subject) {
    return other_nodes(subject) * (subject.undirected ? 1 : 2);
}

double pairs_of_others(const Subject& subject) {
    return (subject.size() - 1) * (subject.size() - 2) / 2;
}

/// A star's centre, or a bridge between two halves.
double most_undirected_pairs(const Subject& subject) {
    return subject.domain == Domain::Nodes ? pairs_of_others(subject) : std::floor(subject.size() * subject.size() / 4);
}

/// With direction, one link can carry every pair that does not start at its head or end at its tail.
double most_pairs(const Subject& subject) {
    if (subject.undirected) return most_undirected_pairs(subject);
    return 2 * pairs_of_others(subject) + (subject.domain == Domain::Links ? 1 : 0);
}

double complete_graph_conductance(const Subject& subject) {
    return subject.size() < 2 ? 0 : subject.size() / (2 * other_nodes(subject));
}

constexpr std::string_view linear = "n + m";
constexpr std::string_view all_pairs = "n·m";
constexpr std::string_view iterated = "m for each iteration";
constexpr std::string_view freeman_1979 =
    "Centrality in social networks: conceptual clarification. Social Networks 1, 215–239.";
constexpr std::string_view watts_1998 = "Collective dynamics of 'small-world' networks. Nature 393, 440–442.";

MeasureParameter samples() {
    return {"samples", 512, 16, 1e9, true, "How many nodes an estimate draws"};
}

std::vector<Measure> degree_measures() {
    const auto row = [](std::string_view name, std::string_view title, std::string_view meaning,
                        std::string_view formula, Column (*compute)(Subject&)) {
        const bool both_ways = compute == method::degree;
        return Measure{.name = name,
                       .title = title,
                       .group = "Degree",
                       .meaning = meaning,
                       .formula = formula,
                       .cost = linear,
                       .citation = "Freeman (1979)",
                       .reference = freeman_1979,
                       .takes_strength = true,
                       .directed = !both_ways,
                       .compute = compute,
                       .largest = both_ways ? most_links : other_nodes};
    };
    return {
        row("degree", "Degree", "How many links a node has.", "The sum of its links' strengths. A loop adds twice.",
            method::degree),
        row("indegree", "Indegree", "How many links point to a node.",
            "The sum of the strengths of its incoming links.", method::indegree),
        row("outdegree", "Outdegree", "How many links start at a node.",
            "The sum of the strengths of its outgoing links.", method::outdegree),
    };
}

std::vector<Measure> distance_measures() {
    constexpr std::string_view hage_1995 = "Eccentricity and centrality in networks. Social Networks 17, 57–63.";
    std::vector<Measure> rows{
        {.name = "closeness",
         .title = "Closeness",
         .meaning = "How few steps a node needs to reach the others.",
         .formula = "(r / Σd) · (r / (n−1)) over the r nodes it reaches; 0 if it reaches none.",
         .citation = "Wasserman and Faust (1994)",
         .reference = "Social Network Analysis: Methods and Applications. Cambridge University Press.",
         .estimable = true,
         .parameters = {samples()},
         .compute = method::closeness,
         .largest = one},
        {.name = "harmonic",
         .title = "Harmonic closeness",
         .meaning = "How near a node is to the others, with the nearest counting most.",
         .formula = "Σ(1/d) / (n−1).",
         .citation = "Marchiori and Latora (2000)",
         .reference = "Harmony in the small-world. Physica A 285, 539–546.",
         .estimable = true,
         .parameters = {samples()},
         .compute = method::harmonic,
         .largest = one},
        {.name = "eccentricity",
         .title = "Eccentricity",
         .meaning = "How far away the farthest node is.",
         .formula = "The largest distance to a node it reaches; undefined if it reaches none.",
         .citation = "Hage and Harary (1995)",
         .reference = hage_1995,
         .kind = MeasureKind::Index,
         .compute = method::eccentricity,
         .largest = other_nodes},
        {.name = "eccentricity_centrality",
         .title = "Eccentricity centrality",
         .meaning = "How near even the farthest node is.",
         .formula = "1 / eccentricity.",
         .citation = "Hage and Harary (1995)",
         .reference = hage_1995,
         .compute = method::eccentricity_centrality,
         .largest = one},
        {.name = "radiality",
         .title = "Radiality",
         .meaning = "How much nearer a node is to the others than the network is wide.",
         .formula = "Σ(D+1−d) / ((n−1)·D) over the nodes it reaches, where D is the largest finite distance.",
         .citation = "Valente and Foreman (1998)",
         .reference = "Integration and radiality: measuring the extent of an individual's connectedness and "
                      "reachability in a network. Social Networks 20, 89–105.",
         .compute = method::radiality,
         .largest = one},
    };
    for (Measure& row : rows) {
        row.group = "Distance";
        row.cost = all_pairs;
        row.takes_length = row.directed = row.by_component = true;
    }
    return rows;
}

std::vector<Measure> path_measures() {
    std::vector<Measure> rows{
        {.name = "betweenness",
         .title = "Betweenness",
         .meaning = "How often a node or link lies on the shortest routes between others.",
         .formula =
             "Σ σ(s,t|v) / σ(s,t), where σ counts shortest paths. A path counts as the product of its strengths.",
         .citation = "Freeman (1977)",
         .reference = "A set of measures of centrality based on betweenness. Sociometry 40, 35–41.",
         .compute = method::betweenness,
         .largest = most_pairs},
        {.name = "stress",
         .title = "Stress",
         .meaning = "How many shortest routes pass through a node or link.",
         .formula = "Σ σ(s,t|v).",
         .citation = "Shimbel (1953)",
         .reference =
             "Structural parameters of communication networks. Bulletin of Mathematical Biophysics 15, 501–507.",
         .compute = method::stress},
    };
    for (Measure& row : rows) {
        row.group = "Shortest paths";
        row.cost = all_pairs;
        row.for_links = row.takes_length = row.takes_strength = row.directed = row.estimable = true;
        row.parameters = {samples()};
    }
    return rows;
}

std::vector<Measure> current_flow_measures() {
    std::vector<Measure> rows{
        {.name = "current_flow_betweenness",
         .title = "Current-flow betweenness",
         .meaning = "How much passes through a node or link if things spread along all routes, as current does.",
         .formula = "Its throughput of a unit current, summed over the unordered pairs in its component. A link "
                    "conducts strength / length.",
         .cost = "A sparse factorisation, then a solve and a sort for each link",
         .for_links = true,
         .compute = method::current_flow_betweenness,
         .largest = most_undirected_pairs},
        {.name = "current_flow_closeness",
         .title = "Current-flow closeness",
         .meaning = "How well a node is connected to the others when every route counts.",
         .formula = "1 / Σ effective resistance to the others in its component; undefined for an isolated node. A link "
                    "conducts strength / length.",
         .cost = "A sparse factorisation, then a solve for each node",
         .by_component = true,
         .compute = method::current_flow_closeness,
         .largest = complete_graph_conductance},
    };
    for (Measure& row : rows) {
        row.group = "Current flow";
        row.citation = "Brandes and Fleischer (2005)";
        row.reference = "Centrality measures based on current flow. Proceedings of STACS 2005, 533–544.";
        row.takes_length = row.takes_strength = true;
    }
    return rows;
}

std::vector<Measure> feedback_measures() {
    constexpr std::string_view kleinberg_1999 =
        "Authoritative sources in a hyperlinked environment. Journal of the ACM 46, 604–632.";
    std::vector<Measure> rows{
        {.name = "status",
         .title = "Katz status",
         .meaning = "How many others reach a node, with longer chains counting less.",
         .formula = "c = α·Aᵀ(1+c). By default α = 1 / min(largest indegree, largest outdegree), or 0.9/λ where that "
                    "is not below 1/λ.",
         .citation = "Katz (1953)",
         .reference = "A new status index derived from sociometric analysis. Psychometrika 18, 39–43.",
         .by_component = true,
         .parameters = {{"attenuation", 0, 0, 1e9, false,
                         "α, the weight of each further step; 0 chooses it from the degrees"}},
         .compute = method::status},
        {.name = "eigenvector",
         .title = "Eigenvector centrality",
         .meaning = "How well a node is linked to others who are well linked themselves.",
         .formula = "λc = Aᵀc for the largest λ. Each component is scaled to a sum of its size minus one, then all to "
                    "a maximum of 1. Undefined without a cycle; an undirected link is one.",
         .citation = "Bonacich (1972)",
         .reference = "Factoring and weighting approaches to status scores and clique identification. Journal of "
                      "Mathematical Sociology 2, 113–120.",
         .by_component = true,
         .compute = method::eigenvector,
         .largest = one},
        {.name = "hub",
         .title = "Hub score",
         .meaning = "How much a node points to good authorities.",
         .formula = "The top eigenvector of AAᵀ, scaled like `eigenvector`.",
         .citation = "Kleinberg (1999)",
         .reference = kleinberg_1999,
         .by_component = true,
         .compute = method::hub,
         .largest = one},
        {.name = "authority",
         .title = "Authority score",
         .meaning = "How much good hubs point to a node.",
         .formula = "The top eigenvector of AᵀA, scaled like `eigenvector`.",
         .citation = "Kleinberg (1999)",
         .reference = kleinberg_1999,
         .by_component = true,
         .compute = method::authority,
         .largest = one},
        {.name = "pagerank",
         .title = "PageRank",
         .meaning = "How often someone who follows links at random would visit a node.",
         .formula = "c(v) = (1−damping)/n + damping · Σ c(u)·A(u,v) / outdegree(u). A node without outgoing links "
                    "spreads its score evenly. The scores sum to 1.",
         .citation = "Brin and Page (1998)",
         .reference = "The anatomy of a large-scale hypertextual Web search engine. Computer Networks and ISDN Systems "
                      "30, 107–117.",
         .parameters = {{"damping", 0.85, 0, 0.999, false,
                         "The chance of following a link instead of jumping anywhere"}},
         .compute = method::pagerank},
    };
    for (Measure& row : rows) {
        row.group = "Feedback";
        row.cost = iterated;
        row.takes_strength = row.directed = true;
    }
    return rows;
}

std::vector<Measure> neighbourhood_measures() {
    std::vector<Measure> rows{
        {.name = "clustering",
         .title = "Clustering coefficient",
         .meaning = "What share of a node's neighbours are linked to each other.",
         .formula = "Its triangles / its pairs of neighbours, in the simple graph; 0 with fewer than two neighbours.",
         .cost = "m^1.5",
         .citation = "Watts and Strogatz (1998)",
         .reference = watts_1998,
         .compute = method::clustering,
         .largest = one},
        {.name = "triangles",
         .title = "Triangles",
         .meaning = "How many pairs of a node's neighbours are linked to each other.",
         .formula = "The number of triangles it is in, in the simple graph.",
         .cost = "m^1.5",
         .citation = "Watts and Strogatz (1998)",
         .reference = watts_1998,
         .compute = method::triangles,
         .largest = pairs_of_others},
        {.name = "coreness",
         .title = "Coreness",
         .meaning = "How deep a node lies in the densely linked core.",
         .formula = "The largest k for which it is in a subgraph where every node has k neighbours or more, in the "
                    "simple graph.",
         .cost = linear,
         .citation = "Seidman (1983)",
         .reference = "Network structure and minimum degree. Social Networks 5, 269–287.",
         .compute = method::coreness,
         .largest = other_nodes},
        {.name = "constraint",
         .title = "Constraint",
         .meaning = "How much a node's contacts are tied to each other; brokers score low.",
         .formula = "Σ (p(i,j) + Σ p(i,q)·p(q,j))² over its neighbours j, where p(i,j) is j's share of i's strength. "
                    "Loops are ignored.",
         .cost = "Σ degree²",
         .citation = "Burt (1992)",
         .reference = "Structural Holes: The Social Structure of Competition. Harvard University Press.",
         .takes_strength = true,
         .compute = method::constraint},
    };
    for (Measure& row : rows) {
        row.group = "Neighbourhood";
        row.kind = MeasureKind::Index;
    }
    return rows;
}

}  // namespace

std::span<const Measure> measure_catalogue() {
    static const std::vector<Measure> catalogue = [] {
        std::vector<Measure> all;
        for (const auto rows : {degree_measures, distance_measures, path_measures, current_flow_measures,
                                feedback_measures, neighbourhood_measures, group_measures}) {
            for (Measure& row : rows()) all.push_back(std::move(row));
        }
        return all;
    }();
    return catalogue;
}

}  // namespace tessera
