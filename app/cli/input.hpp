#pragma once

#include "analysis/io/read.hpp"
#include "app/cli/command.hpp"

namespace tessera {

class Document;

/// The file argument and the options that every command that reads a network shares.
struct InputArguments {
    std::string path;
    ReadOptions read;
    bool directed = false;
    bool undirected = false;
    std::uint64_t seed = 1;
    std::uint64_t threads = 0;

    /// FILE, then `own`, then the shared options.
    std::vector<Option> options(std::vector<Option> own, bool file_required = true);
    /// Checks the options against each other, applies `--threads`, and returns how to read.
    ReadOptions settle() const;
    /// Opens a network, saved work or a sample, and prints its import notes.
    Document open_as_saved() const;
    /// The same, with stale columns computed again where they can be.
    Document open() const;
    /// Just its network.
    Network load() const;
};

/// Applies the script, and prints what its actions note.
void run_script_file(Document& document, const InputFile& script);

/// Width and height from "800x600". Throws UsageError.
std::pair<int, int> parse_size(const std::string& text);

void print_notes(const Notes& notes);
/// To the file `path`, or to standard output where that is empty.
void print_result(const std::string& path, std::string_view text);

}  // namespace tessera
