#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"

namespace tessera {

/// Writes beside `path`, flushes and renames, so that an earlier file is never left half replaced.
/// Throws InputError.
void write_file(const std::string& path, std::string_view bytes);

/// The table as UTF-8 CSV: `id`, or `source` and `target`, then every column.
std::string csv_table(const Network& network, Domain domain);

/// Writes the format that the path's ending names. Returns warnings about what that format cannot hold.
Notes write_network(const Network& network, const std::string& path);

}  // namespace tessera
