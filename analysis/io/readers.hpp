#pragma once

#include "analysis/io/join.hpp"

/// Each reader fills the draft from `draft.source.text`, which is UTF-8.
namespace tessera::io {

void read_dl(Draft& draft);
void read_dot(Draft& draft);
void read_gexf(Draft& draft);
void read_gml(Draft& draft);
void read_graphml(Draft& draft);
void read_json(Draft& draft);
void read_matrix_market(Draft& draft);
void read_pajek(Draft& draft);
void read_tgf(Draft& draft);
void read_vna(Draft& draft);

/// Unpacks and decodes the file, and returns the name of the format that it seems to have.
std::string_view prepare_and_sniff(Source& source);

/// Whether the text opens as a DOT graph does.
bool starts_like_dot(const Source& source);
/// Whether it lists nodes, then "#", then a link between two of them.
bool starts_like_tgf(const Source& source);

/// Joins a Pajek partition or vector (.clu, .vec), whose values follow the nodes' order.
Joined join_pajek_values(const Draft& draft, const Source& values);

/// The worksheets of an .xlsx file, whose bytes are `source.text`.
struct Workbook {
    std::vector<Sheet> sheets;     ///< Those that are visible and not empty.
    std::optional<bool> directed;  ///< What a NodeXL workbook says.
};
Workbook open_workbook(const Source& source);

}  // namespace tessera::io
