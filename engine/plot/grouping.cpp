#include "engine/plot/grouping.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_groups = 60;

Column by_exact_value(const Column& column) {
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < column.size(); ++row) texts.push_back(column.text(row));
    return category_column(column.name, texts);
}

}  // namespace

Grouping::Grouping(const Column& column) {
    const Column categories = column.type == ColumnType::Category ? column : by_exact_value(column);
    const std::size_t missing = categories.levels.size();
    const auto level_of = [&](NodeIndex node) {
        return categories.missing(node) ? missing : static_cast<std::size_t>(categories.values[node]);
    };
    std::vector<std::size_t> sizes(missing + 1);
    for (NodeIndex node = 0; node < categories.size(); ++node) ++sizes[level_of(node)];
    std::vector<std::size_t> order(sizes.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [&](std::size_t level) { return sizes[level] == 0; });
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t level) { return sizes[level]; });

    std::vector<std::uint8_t> group_of_level(sizes.size(), most_groups - 1);
    for (std::size_t rank = 0; rank < std::min(order.size(), most_groups); ++rank) {
        group_of_level[order[rank]] = static_cast<std::uint8_t>(rank);
        groups.push_back({order[rank] == missing ? "missing" : categories.levels[order[rank]]});
    }
    if (order.size() > most_groups) groups.back().name = counted(order.size() - most_groups + 1, "other");
    for (NodeIndex node = 0; node < categories.size(); ++node) {
        Group& group = groups[of_node.emplace_back(group_of_level[level_of(node)])];
        if (group.size++ == 0) group.delegate = node;
        largest = std::max(largest, group.size);
    }
}

float Grouping::mark_size(std::size_t count) const {
    // Areas are in proportion to counts, and all marks together cover only so much of the plot.
    const float of_one = std::min(30.F / static_cast<float>(largest), 130.F / static_cast<float>(of_node.size() + 1));
    return std::max(std::sqrt(of_one * static_cast<float>(count)), 0.35F);
}

Mask Grouping::members(const Group& group) const {
    Mask result(of_node.size());
    for (NodeIndex node = 0; node < of_node.size(); ++node) result.set(node, &group_of(node) == &group);
    return result;
}

ColumnPtr aggregated_by(const Exploration& exploration) {
    const auto mapping = exploration.style.find(Channel::Aggregate);
    return mapping == exploration.style.end() ? nullptr
                                              : exploration.network.node_table.find(mapping->second.attribute);
}

}  // namespace tessera
