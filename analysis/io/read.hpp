#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

/// An empty string leaves the choice to the reader. docs/formats.md describes each option.
struct ReadOptions {
    std::string nodes_path;        ///< A node table to join.
    std::optional<bool> directed;  ///< Overrides what the file says.
    bool simplify = false;         ///< Drop loops and merge parallel links.
    std::string format;            ///< One of `readable_formats()`. Empty: known by content.
    std::string encoding;
    std::string source_column;
    std::string target_column;

    std::string network;                 ///< Which of a file's networks: its name, or its number from 1.
    std::string node_id_column;          ///< The node table's column that names the nodes.
    std::string join_by;                 ///< What that column is matched with: "id" or "label".
    std::string separator;               ///< One character, "tab" or "space".
    std::string header;                  ///< Whether the link table has one: "yes" or "no".
    std::string decimal_mark;            ///< "point" or "comma".
    std::string date_order;              ///< "dmy" or "mdy".
    std::vector<std::string> types;      ///< Each is "COLUMN=TYPE".
    std::vector<std::string> drop_zero;  ///< Drop the links that are zero in all of these columns.
    bool skip_bad_rows = false;          ///< Note a table's broken rows instead of refusing it.
};

struct Imported {
    Network network;
    Notes notes;

    std::string format;
    std::string encoding;
    std::vector<std::string> network_names;  ///< Of every network in the file; empty unless there are several.
    std::vector<std::string> header;         ///< A link table's columns; empty for other formats.
    std::string source_column;
    std::string target_column;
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

/// The values that `ReadOptions::format` takes.
std::vector<std::string> readable_formats();

/// Whether the file seems to describe nodes, and so belongs in `nodes`. Looks only at a text file's start.
bool looks_like_node_table(const InputFile& file);

}  // namespace tessera
