#pragma once

#include <catch2/catch.hpp>

#include "analysis/io/read.hpp"

namespace tessera::test {

using Catch::Contains;

inline Imported read(std::string text, const ReadOptions& options = {}, std::optional<std::string> nodes = {}) {
    Progress progress;
    std::optional<InputFile> node_file;
    if (nodes) node_file = InputFile{"nodes.csv", *nodes};
    return read_network({"in.txt", std::move(text)}, options, progress, node_file);
}

inline std::string joined(const std::vector<std::string>& texts) {
    std::string all;
    for (std::size_t i = 0; i < texts.size(); ++i) all += (i ? "|" : "") + texts[i];
    return all;
}

inline std::string ids(const Imported& imported) {
    return joined(imported.network.ids());
}

inline std::string notes(const Imported& imported) {
    return joined(imported.notes);
}

/// "a>b|b-c": directed from a to b, undirected between b and c.
inline std::string links(const Imported& imported) {
    const auto& names = imported.network.ids();
    std::vector<std::string> texts;
    for (const Link& link : imported.network.links()) {
        texts.push_back(names[link.source] + (link.directed ? ">" : "-") + names[link.target]);
    }
    return joined(texts);
}

/// "integer: 1||3": the type, then every value.
inline std::string spelled(const Column& column) {
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < column.size(); ++row) texts.push_back(column.text(row));
    return std::string(type_name(column.type)) + ": " + joined(texts);
}

inline std::string of_nodes(const Imported& imported, std::string_view name) {
    return spelled(*imported.network.node_table.require(name));
}

inline std::string of_links(const Imported& imported, std::string_view name) {
    return spelled(*imported.network.link_table.require(name));
}

}  // namespace tessera::test
