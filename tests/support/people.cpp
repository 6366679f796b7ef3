#include "tests/support/people.hpp"

#include "analysis/graph/date.hpp"
#include "analysis/graph/random.hpp"
#include "tests/support/networks.hpp"

namespace tessera::test {

Network people(std::size_t nodes, std::size_t links, std::uint64_t seed) {
    Network network = random_network(nodes, links, seed, 0.4);
    Random random(seed + 1);
    const auto numbers = [&](std::size_t count, double low, double span, bool whole, double missing) {
        std::vector<double> values;
        for (std::size_t i = 0; i < count; ++i) {
            const double value = low + span * random.uniform();
            values.push_back(random.uniform() < missing ? missing_value : whole ? std::floor(value) : value);
        }
        return values;
    };
    const auto words = [&](std::size_t count, const std::vector<std::string>& choices) {
        std::vector<std::string> values;
        for (std::size_t i = 0; i < count; ++i) values.push_back(choices[random.below(choices.size())]);
        return values;
    };
    network.node_table.put(
        text_column("label", words(nodes, {"Émile Zola", "李雷", "ابن خلدون", "Ada", "<b>&", "=1+1"})));
    network.node_table.put(number_column("age", numbers(nodes, 20, 12, true, 0.1), ColumnType::Integer));
    network.node_table.put(number_column("score", numbers(nodes, -5, 40, false, 0)));
    network.node_table.put(category_column("city", words(nodes, {"Paris", "Oslo", "São Paulo", ""})));
    network.node_table.put(number_column("joined", numbers(nodes, *to_date({1999}), 1e8, true, 0), ColumnType::Date));
    network.node_table.put(number_column("member", numbers(nodes, 0, 2, true, 0), ColumnType::Boolean));
    network.link_table.put(number_column("year", numbers(links, 2000, 10, true, 0.05), ColumnType::Integer));
    network.link_table.put(category_column("kind", words(links, {"advice", "friend"})));
    return network;
}

}  // namespace tessera::test
