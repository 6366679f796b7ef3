// Times measures on networks that are already in memory.
//
//   bench_measures [-m NAME]... [--threads N] [FILE]...
//
// Prints, for each network, measure and vector width, the best of three times in seconds. Files are read as simple
// and undirected; without any, two networks are generated. Each link gets a length `w` from 1 to 9.
#include <fmt/core.h>

#include <chrono>
#include <ctime>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/random.hpp"
#include "analysis/io/read.hpp"
#include "analysis/measures/batched_search.hpp"

namespace tessera {
namespace {

Network generated(std::string name, std::size_t size, std::vector<Link> links) {
    Network network = make_network({std::vector<std::string>(size), std::move(links)});
    network.name = std::move(name);
    return network;
}

Network preferential_network(NodeIndex size) {
    Random random(1);
    std::vector<Link> links{{0, 1}};
    for (NodeIndex node = 2; node < size; ++node) {
        const std::size_t earlier = links.size();
        for (std::size_t count = 1 + random.below(7); count > 0; --count) {
            const Link link = links[random.below(earlier)];
            links.push_back({node, random.below(2) ? link.source : link.target});
        }
    }
    return generated("preferential", size, std::move(links));
}

Network grid_network(NodeIndex side) {
    std::vector<Link> links;
    for (NodeIndex node = 0; node < side * side; ++node) {
        if (node % side > 0) links.push_back({node - 1, node});
        if (node >= side) links.push_back({node - side, node});
    }
    return generated("grid", std::size_t{side} * side, std::move(links));
}

void time_measure(const Network& network, const std::string& name, std::string_view vectors) {
    double wall = HUGE_VAL, processor = HUGE_VAL;
    for (int run = 0; run < 3; ++run) {
        Progress progress;
        const auto start = std::chrono::steady_clock::now();
        const std::clock_t ticks = std::clock();
        compute_measure(network, name, Domain::Nodes, {}, progress);
        wall = std::min(wall, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        processor = std::min(processor, static_cast<double>(std::clock() - ticks) / CLOCKS_PER_SEC);
    }
    fmt::print("{},{},{},{},{},{:.4f},{:.4f}\n", network.name, network.node_count(), network.link_count(), name,
               vectors, wall, processor);
    std::fflush(stdout);
}

void time_network(Network network, const std::vector<std::string>& names) {
    Random random(1);
    std::vector<double> lengths(network.link_count());
    for (double& length : lengths) length = static_cast<double>(1 + random.below(9));
    network.link_table.put(number_column("w", std::move(lengths)));
    for (const std::string& name : names) {
        const bool batched = require_measure(name).estimable && with_settings(name, {}).length.empty();
        for (const auto& [vectors, label] :
             {std::pair{Vectors::Baseline, "baseline"}, {Vectors::Avx2, "avx2"}, {Vectors::Avx512, "avx512"}}) {
            limit_vectors(vectors);
            if (batched && vectors_in_use() == vectors) time_measure(network, name, label);
        }
        if (!batched) time_measure(network, name, "");
    }
}

void run_benchmark(const std::vector<std::string>& arguments) {
    std::vector<std::string> names;
    std::vector<Network> networks;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (arguments[i] == "-m") {
            names.push_back(arguments.at(++i));
        } else if (arguments[i] == "--threads") {
            limit_threads(std::stoul(arguments.at(++i)));
        } else {
            Progress progress;
            networks.push_back(
                read_network(load_file(arguments[i]), {.directed = false, .simplify = true}, progress).network);
        }
    }
    if (names.empty()) {
        names = {"betweenness", "betweenness:length=w", "closeness", "pagerank", "eigenvector", "triangles", "coreness",
                 "community"};
    }
    if (networks.empty()) networks = {preferential_network(10'000), grid_network(70)};
    fmt::print("network,nodes,links,measure,vectors,seconds,processor_seconds\n");
    for (const Network& network : networks) time_network(network, names);
}

}  // namespace
}  // namespace tessera

int main(int argc, char** argv) {
    tessera::spare_page_faults();
    try {
        tessera::run_benchmark({argv + 1, argv + argc});
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "bench_measures: {}\n", error.what());
        return 1;
    }
}
