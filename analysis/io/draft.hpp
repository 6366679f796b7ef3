#pragma once

#include "analysis/io/raw_table.hpp"

namespace tessera::io {

/// A network while a reader fills it in.
class Draft {
public:
    Draft(Source& from, Imported& result) : source(from), report(result), node_values(from), link_values(from) {}

    /// The node with that id, made if need be.
    NodeIndex node(std::string_view id);
    /// Like `node`, for a node's own record. A second record of an id is merged with the first, and noted.
    NodeIndex declare_node(std::string_view id);
    /// A node that is new whatever its id: one that is taken gets a number after it.
    NodeIndex distinct_node(std::string_view id);
    LinkIndex link(NodeIndex from, NodeIndex to, bool directed);

    /// The count that a header spells. Refuses one that the file is too small to justify.
    std::size_t claimed_nodes(std::string_view count, std::size_t offset) const;
    /// Which of the file's networks to read, and a note if there are several.
    std::size_t choose_network(std::vector<std::string> names);
    /// Notes what the readers left to be said about the nodes.
    void note_nodes() const;

    Source& source;
    Imported& report;
    std::string name;
    StringIndex ids;
    std::vector<Link> links;
    RawTable node_values;
    RawTable link_values;
    bool direction_stated = true;
    /// What a workbook says about a table that has no word on direction itself.
    std::optional<bool> workbook_direction;
    bool directed_when_empty = false;
    /// A node table completes the network: its unmatched rows become nodes.
    bool open_to_nodes = false;

    bool lists_nodes() const { return !declared_.empty(); }

private:
    std::vector<bool> declared_;
    std::vector<std::string> repeated_;
    std::vector<std::string> renamed_;
};

/// A matrix's cell that is neither zero nor missing.
struct MatrixCell {
    NodeIndex row = 0;
    NodeIndex column = 0;
    double value = 0;
};

/// Makes links of the cells, with a weight unless all are 1. A symmetric or a two-mode matrix gives undirected
/// links, each pair once.
void add_matrix(Draft& draft, const std::vector<MatrixCell>& cells, bool two_mode, std::string_view relation = {});
/// Sets a link's `weight`. Links that never get one weigh 1.
void set_weight(Draft& draft, LinkIndex link, double weight);
/// Gives the first `first_mode` nodes the `mode` 1, and the others 2.
void mark_modes(Draft& draft, std::size_t first_mode);

}  // namespace tessera::io
