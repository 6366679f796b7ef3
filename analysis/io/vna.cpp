// NetDraw's VNA.

#include <fmt/core.h>

#include <map>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/words.hpp"

namespace tessera::io {
namespace {

using LinksByEnds = std::multimap<std::pair<NodeIndex, NodeIndex>, LinkIndex>;

bool next_vna_row(WordLines& lines) {
    if (!lines.next()) return false;
    if (!lines.line().starts_with('*') ||
        !one_of(folded(lines.line()), "nodedata nodeproperties tiedata tieproperties"))
        return true;
    lines.put_back();
    return false;
}

/// The link that a row of tie properties describes: the first with these ends that has had no such row.
LinkIndex described_link(Draft& draft, LinksByEnds& waiting, NodeIndex from, NodeIndex to) {
    const auto found = waiting.lower_bound({from, to});
    if (found == waiting.end() || found->first != std::pair(from, to)) return draft.link(from, to, true);
    return waiting.extract(found).mapped();
}

void read_vna_section(Draft& draft, WordLines& lines, const std::string& section, LinksByEnds& waiting) {
    const bool ties = section.starts_with("tie");
    const std::size_t keys = ties ? 2 : 1;
    RawTable& table = ties ? draft.link_values : draft.node_values;
    lines.separators = ",";
    if (!next_vna_row(lines)) return;
    // Commas separate values only where they separate the names too.
    if (lines.line().find(',') == std::string_view::npos) lines.separators = "";
    std::vector<RawColumn*> columns;
    for (std::size_t i = keys; i < lines.size(); ++i) columns.push_back(&table.add(lines[i]));

    const bool first_listing = !draft.lists_nodes();
    std::size_t uneven = 0, first_uneven = 0;
    while (next_vna_row(lines)) {
        const std::size_t width = keys + columns.size();
        if (lines.size() < keys) lines.fail("this tie has only one end");
        if (lines.size() > width && columns.empty())
            lines.fail("this row has a value that the section has no column for");
        if (lines.size() != width && uneven++ == 0) first_uneven = lines.offset();
        std::size_t row = !ties && first_listing ? draft.declare_node(lines[0]) : draft.node(lines[0]);
        if (ties) {
            const std::pair ends(NodeIndex(row), draft.node(lines[1]));
            row = section == "tiedata" ? waiting.emplace(ends, draft.link(ends.first, ends.second, true))->second
                                       : described_link(draft, waiting, ends.first, ends.second);
        }
        for (std::size_t i = keys; i < std::min(width, lines.size()); ++i) {
            std::string value(lines[i]);
            for (std::size_t rest = width; i + 1 == width && rest < lines.size(); ++rest)
                value.append(" ").append(lines[rest]);
            table.set(*columns[i - keys], row, value);
        }
    }
    if (uneven) {
        draft.source.note(
            fmt::format("{} with too few or too many values, first on line {}: the last columns are left empty, or the "
                        "last takes the rest",
                        counted(uneven, "row"), draft.source.line_at(first_uneven)));
    }
}

}  // namespace

void read_vna(Draft& draft) {
    draft.directed_when_empty = true;
    WordLines lines(draft.source);
    if (next_vna_row(lines)) lines.fail("expected *Node data, *Node properties, *Tie data or *Tie properties");
    LinksByEnds waiting;
    while (lines.next()) read_vna_section(draft, lines, folded(lines.line()), waiting);
}

}  // namespace tessera::io
