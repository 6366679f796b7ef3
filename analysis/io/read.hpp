#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

struct ReadOptions {
    std::string nodes_path;        ///< A node table to join.
    std::optional<bool> directed;  ///< Overrides what the file says.
    bool simplify = false;         ///< Drop loops and merge parallel links.
    std::string format;            ///< Empty: known by content.
    std::string encoding;
    std::string source_column;
    std::string target_column;
};

struct Imported {
    Network network;
    Notes notes;
};

/// A file's bytes, with the name to use in messages.
struct InputFile {
    std::string name;
    std::string bytes;
};

/// "-" is standard input. Throws InputError.
InputFile load_file(const std::string& path);

/// Reads a network in any supported format. `nodes`, if given, stands in for `options.nodes_path`.
/// Throws InputError, which names file, line and cause.
Imported read_network(InputFile file, const ReadOptions& options, Progress& progress,
                      std::optional<InputFile> nodes = std::nullopt);

}  // namespace tessera
