#include "tests/support/networks.hpp"

#include <fstream>
#include <random>

#include "analysis/graph/random.hpp"

namespace tessera::test {
namespace {

Structure numbered_nodes(std::size_t count) {
    Structure structure;
    for (std::size_t node = 0; node < count; ++node) structure.ids.push_back("n" + std::to_string(node));
    return structure;
}

}  // namespace

Network network_of(std::size_t nodes, const Pairs& pairs, bool directed) {
    Structure structure = numbered_nodes(nodes);
    for (const auto& [source, target] : pairs) structure.links.push_back({source, target, directed});
    return make_network(std::move(structure));
}

Network random_network(std::size_t nodes, std::size_t links, std::uint64_t seed, double directed_share) {
    Random random(seed);
    Structure structure = numbered_nodes(nodes);
    const auto any_node = [&] { return static_cast<NodeIndex>(random.below(nodes)); };
    for (std::size_t i = 0; i < links; ++i) {
        structure.links.push_back({any_node(), any_node(), random.uniform() < directed_share});
    }
    return make_network(std::move(structure));
}

std::vector<Network> awkward_networks() {
    std::vector<Network> networks;
    const auto add = [&](const char* name, Network network) {
        network.name = name;
        networks.push_back(std::move(network));
    };
    add("empty", network_of(0, {}));
    add("one node", network_of(1, {}));
    add("one loop", network_of(1, {{0, 0}}));
    add("isolates", network_of(5, {}));
    add("one link", network_of(2, {{0, 1}}, true));
    add("parallel links and loops", network_of(3, {{0, 1}, {0, 1}, {1, 0}, {1, 1}, {1, 2}, {2, 2}}));
    add("pieces", network_of(9, {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {5, 6}, {6, 7}}));
    add("star", network_of(6, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}));
    add("directed path", network_of(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}}, true));
    add("mixed", random_network(30, 60, 7, 0.5));
    return networks;
}

ScratchFolder::ScratchFolder() {
    std::random_device entropy;
    do {
        folder_ = std::filesystem::temp_directory_path() / ("tessera-test-" + std::to_string(entropy()));
    } while (!std::filesystem::create_directory(folder_));
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
}

std::string ScratchFolder::read(std::string_view name) const {
    std::ifstream file(path(name), std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace tessera::test
