// yEd's Trivial Graph Format: a line for each node, "#", and a line for each link.

#include <set>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"

namespace tessera::io {
namespace {

/// Fills `words` from the start of the line, and returns the rest. Quotes mean nothing in this format.
std::string_view tgf_words(std::string_view line, std::span<std::string_view> words) {
    for (std::string_view& word : words) {
        line = trimmed(line);
        word = line.substr(0, line.find_first_of(" \t"));
        line.remove_prefix(word.size());
    }
    return trimmed(line);
}

}  // namespace

bool starts_like_tgf(const Source& source) {
    const std::string_view text = source.text;
    std::set<std::string_view> ids;
    bool labelled = lower_case(source.name).ends_with(".tgf");
    bool parted = false;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find_first_of("\r\n", at), text.size());
        const std::string_view line = trimmed(text.substr(at, end - at));
        at = end + 1;
        std::array<std::string_view, 2> words;
        tgf_words(line, words);
        if (line.empty()) continue;
        if (parted) return labelled && ids.contains(words[0]) && ids.contains(words[1]);
        parted = line == "#";
        // An edge list soon repeats a node, and has nothing but numbers where labels would be.
        if (!parted && (line.starts_with('#') || words[0].find_first_of(",;") != std::string_view::npos ||
                        !ids.insert(words[0]).second))
            return false;
        labelled |= !parted && !parse_number(words[1]);
    }
    return parted && lower_case(source.name).ends_with(".tgf");
}

void read_tgf(Draft& draft) {
    draft.direction_stated = false;
    draft.directed_when_empty = true;
    const std::string_view text = draft.source.text;
    bool links = false;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
        end = std::min(text.find_first_of("\r\n", at), text.size());
        const std::string_view line = trimmed(text.substr(at, end - at));
        links |= line == "#";
        if (line.empty() || line == "#") continue;
        std::array<std::string_view, 2> words;
        const std::string_view label = tgf_words(line, std::span(words).first(links ? 2 : 1));
        if (links && words[1].empty()) draft.source.fail_at(at, "this link has only one end");
        const NodeIndex node = links ? draft.node(words[0]) : draft.declare_node(words[0]);
        const std::size_t row = links ? draft.link(node, draft.node(words[1]), true) : node;
        if (!label.empty()) (links ? draft.link_values : draft.node_values).set("label", row, label);
    }
}

}  // namespace tessera::io
