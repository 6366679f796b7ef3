#include "analysis/groups/roles.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/groups/connectivity.hpp"

namespace tessera {
namespace {

using Signature = std::vector<std::uint32_t>;

/// Appends the set of the nodes' labels, then an end mark.
template <class Label>
void append_set(Signature& signature, std::span<const NodeIndex> nodes, Label label) {
    const auto start = static_cast<std::ptrdiff_t>(signature.size());
    for (const NodeIndex node : nodes) signature.push_back(label(node));
    signature.push_back(no_index);
    std::sort(signature.begin() + start, signature.end());
    signature.erase(std::unique(signature.begin() + start, signature.end()), signature.end());
}

}  // namespace

Partition structural_classes(const Adjacency& out, const Adjacency& in) {
    DisjointSets classes(out.node_count());
    // Two equivalent nodes are either unlinked, with the same neighbours, or linked both ways, with the same
    // neighbours once each counts as its own.
    for (const bool linked : {false, true}) {
        std::map<Signature, NodeIndex> first_with;
        for (NodeIndex node = 0; node < out.node_count(); ++node) {
            const bool has_loop = std::ranges::count(out.around(node), node) > 0;
            Signature signature{has_loop};
            for (const Adjacency* side : {&out, &in}) {
                std::vector<NodeIndex> others(side->around(node).begin(), side->around(node).end());
                std::erase(others, node);
                if (linked) others.push_back(node);
                append_set(signature, others, std::identity());
            }
            classes.join(first_with.emplace(std::move(signature), node).first->second, node);
        }
    }
    return classes.partition();
}

Partition regular_classes(const Adjacency& out, const Adjacency& in, Partition start, const Phase& phase) {
    std::vector<std::uint32_t>& label = start.of;
    std::vector<std::size_t> size(start.count);
    for (const std::uint32_t own : label) ++size[own];
    // Only the neighbours of nodes that got a new label can need one themselves.
    std::vector<NodeIndex> unsure(label.size());
    std::iota(unsure.begin(), unsure.end(), 0);
    std::vector<std::uint8_t> listed(label.size());
    while (!unsure.empty()) {
        std::map<std::uint32_t, std::map<Signature, std::vector<NodeIndex>>> parts_of;
        for (const NodeIndex node : std::exchange(unsure, {})) {
            phase.check();
            listed[node] = 0;
            if (size[label[node]] == 1) continue;
            Signature signature;
            for (const Adjacency* side : {&out, &in}) {
                append_set(signature, side->around(node), [&](NodeIndex other) { return label[other]; });
            }
            parts_of[label[node]][std::move(signature)].push_back(node);
        }
        for (const auto& [own, parts] : parts_of) {
            const std::vector<NodeIndex>* largest = nullptr;
            std::size_t looked_at = 0;
            for (const auto& [signature, nodes] : parts) {
                looked_at += nodes.size();
                if (!largest || nodes.size() > largest->size()) largest = &nodes;
            }
            const std::vector<NodeIndex>* const staying = looked_at == size[own] ? largest : nullptr;
            for (const auto& [signature, nodes] : parts) {
                if (&nodes == staying) continue;
                size[own] -= nodes.size();
                for (const NodeIndex node : nodes) {
                    label[node] = static_cast<std::uint32_t>(size.size());
                    for (const Adjacency* side : {&out, &in}) {
                        for (const NodeIndex other : side->around(node)) {
                            if (!std::exchange(listed[other], 1)) unsure.push_back(other);
                        }
                    }
                }
                size.push_back(nodes.size());
            }
        }
    }
    return largest_first(label);
}

}  // namespace tessera
