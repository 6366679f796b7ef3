#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"

namespace tessera {

/// Writes beside `path`, flushes and renames, so that an earlier file is never left half replaced.
/// Throws InputError.
void write_file(const std::string& path, std::string_view bytes);

/// The table as UTF-8 CSV: `id`, or `source` and `target`, then every column.
std::string csv_table(const Network& network, Domain domain);
/// `text` as one CSV cell: quoted if need be, and behind an apostrophe if a spreadsheet would run it.
std::string csv_cell(std::string_view text);
/// `text` as a JSON string, with its quotes.
std::string json_string(std::string_view text);

struct WritableFormat {
    std::string_view name;    ///< For `--to`.
    std::string_view ending;  ///< With its dot.
    std::string_view title;   ///< For people.
};
const std::vector<WritableFormat>& writable_formats();

/// A network as the text of a file.
struct Exported {
    std::string text;
    Notes warnings;  ///< What the format cannot hold.
};
/// `format` is the name of one of `writable_formats()`.
Exported export_network(const Network& network, std::string_view format);

/// Writes the format that the path's ending names, unless `format` names one; after ".gz", gzipped. A link table
/// gets its node table beside it, as NAME-nodes.csv. Returns warnings about what that format cannot hold.
Notes write_network(const Network& network, const std::string& path, std::string_view format = {});

}  // namespace tessera
