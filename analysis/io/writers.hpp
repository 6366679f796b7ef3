#pragma once

#include "analysis/io/write.hpp"

namespace tessera::io {

Exported write_graphml(const Network& network);
Exported write_gexf(const Network& network);
Exported write_json(const Network& network);
Exported write_link_table(const Network& network);
Exported write_node_table(const Network& network);
Exported write_tab_link_table(const Network& network);
Exported write_tab_node_table(const Network& network);
Exported write_matrix(const Network& network);
Exported write_pajek(const Network& network);
Exported write_pajek_project(const Network& network);
Exported write_dl(const Network& network);

/// The link column called "weight" in any letter case, if it holds numbers.
ColumnPtr weight_column(const Network& network);

/// The names of a table's columns. One that the format has `reserved` gets " (attribute)" after it.
std::vector<std::string> unreserved_names(const Table& table, std::string_view reserved, Notes& warnings);
/// Warns if the network has unconfirmed links.
void warn_of_confirmation(const Network& network, Notes& warnings);
/// Warns of column details that only GraphML keeps, and of columns whose type is among the space-separated `as_text`.
void warn_of_details(const Network& network, std::string_view as_text, Notes& warnings);
/// Warns that the table's columns are left out, but for those in `kept`.
void warn_of_columns(const Network& network, Domain domain, const std::vector<ColumnPtr>& kept, Notes& warnings);

}  // namespace tessera::io
