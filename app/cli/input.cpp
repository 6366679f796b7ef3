#include "app/cli/input.hpp"

#include <fmt/core.h>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "engine/explore/open.hpp"

namespace tessera {

std::vector<Option> InputArguments::options(std::vector<Option> own, bool file_required) {
    own.insert(own.begin(),
               {"FILE", &path, "A network in any supported format, saved work, or sample:NAME", "", {}, file_required});
    own.insert(
        own.end(),
        {
            {"--nodes", &read.nodes_path, "A table of node attributes to join", "FILE"},
            {"--directed", &directed, "Read every link as directed"},
            {"--undirected", &undirected, "Read every link as undirected"},
            {"--simplify", &read.simplify, "Drop loops and merge parallel links"},
            {"--format", &read.format, "The file's format, where its content misleads", "NAME", readable_formats()},
            {"--encoding", &read.encoding, "The text's encoding, such as windows-1250", "NAME"},
            {"--source", &read.source_column, "The column where links start", "COLUMN"},
            {"--target", &read.target_column, "The column where links end", "COLUMN"},
            {"--network", &read.network, "Which of the file's networks to read", "N|NAME"},
            {"--node-id", &read.node_id_column, "The node table's column that names the nodes", "COLUMN"},
            {"--join", &read.join_by, "What the node table is matched with", "KEY", {"id", "label"}},
            {"--separator", &read.separator, "What separates cells: a character, tab or space", "CHAR"},
            {"--header", &read.header, "Whether the link table's first row names its columns", "ANSWER", {"yes", "no"}},
            {"--decimal", &read.decimal_mark, "The decimal mark", "MARK", {"point", "comma"}},
            {"--dates", &read.date_order, "The order of day and month in 01/02/2003", "ORDER", {"dmy", "mdy"}},
            {"--type", &read.types, "Give columns their types, such as zip=category", "COLUMN=TYPE"},
            {"--drop-zero", &read.drop_zero, "Drop links that are 0 in all of these columns", "COLUMN"},
            {"--skip-bad-rows", &read.skip_bad_rows, "Note a table's broken rows instead of stopping"},
            {"--seed", &seed, "The seed of everything random (default 1)", "N"},
            {"--threads", &threads, "How many threads to use (default: all cores)", "N"},
        });
    return own;
}

ReadOptions InputArguments::settle() const {
    if (directed && undirected) throw UsageError("give --directed or --undirected, not both");
    if (threads) limit_threads(threads);
    ReadOptions settled = read;
    if (directed || undirected) settled.directed = directed;
    return settled;
}

Document InputArguments::open_as_saved() const {
    const ReadOptions settled = settle();
    Progress progress;
    Opened opened = open_path(path, settled, seed, progress);
    print_notes(opened.import.notes);
    for (const Filter& filter : opened.document.now().filters) print_notes({"a filter keeps only " + filter.words});
    return std::move(opened.document);
}

Document InputArguments::open() const {
    Document document = open_as_saved();
    Notes notes;
    document.refresh({.notes = &notes});
    print_notes(notes);
    return document;
}

void run_script_file(Document& document, const InputFile& script) {
    Notes notes;
    document.run_script(script, {.notes = &notes});
    print_notes(notes);
}

Network InputArguments::load() const {
    return open().now().network;
}

std::pair<int, int> parse_size(const std::string& text) {
    const std::size_t cross = lower_case(text).find('x');
    const auto side = [&](std::string_view digits) {
        const double pixels = cross == std::string::npos ? 0 : parse_number(digits).value_or(0);
        if (pixels >= 64 && pixels <= 100000 && pixels == std::floor(pixels)) return static_cast<int>(pixels);
        throw UsageError("--size is a width and a height from 64 to 100000 pixels, as in 800x600");
    };
    return {side(text.substr(0, cross)), side(text.substr(cross + 1))};
}

void print_notes(const Notes& notes) {
    for (const std::string& note : notes) fmt::print(stderr, "note: {}\n", note);
}

void print_result(const std::string& path, std::string_view text) {
    if (!path.empty() && path != "-") return write_file(path, text);
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw InputError("cannot write to standard output");
    }
}

}  // namespace tessera
