#include <analysis/io/read.hpp>
#include <analysis/measures/catalogue.hpp>
#include <iostream>

int main(int argc, char** argv) {
    tessera::Progress progress;
    const auto network = read_network(tessera::load_file(argc > 1 ? argv[1] : "-"), {}, progress).network;
    const auto scores = compute_measure(network, "betweenness", tessera::Domain::Nodes, {}, progress).values;
    for (std::size_t i = 0; i < scores.size(); ++i) std::cout << network.ids()[i] << ' ' << scores[i] << '\n';
}
