#include "analysis/transform/fingerprint.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "analysis/graph/adjacency.hpp"
#include "analysis/graph/error.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/groups/cohesion.hpp"

namespace tessera {

CoreFingerprint core_fingerprint(const Network& network) {
    const Adjacency graph = simple_adjacency(network);
    const std::vector<std::uint32_t> shell = cores(graph).coreness;
    CoreFingerprint fingerprint;
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        ++fingerprint.nodes[shell[node]];
        for (const NodeIndex other : graph.around(node)) {
            if (node < other) ++fingerprint.links[std::minmax(shell[node], shell[other])];
        }
    }
    return fingerprint;
}

CoreFingerprint parse_fingerprint(const std::string& text, std::string_view file) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    CoreFingerprint fingerprint;
    std::istringstream lines(text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0));
    std::size_t number = 0;
    for (std::string line; std::getline(lines, line);) {
        ++number;
        std::istringstream words(line.substr(0, line.find('#')));
        std::string kind;
        if (!(words >> kind)) continue;
        const char* const expected = R"(expected "nodes SHELL COUNT" or "links SHELL SHELL COUNT")";
        if (kind != "nodes" && kind != "links") throw InputError(file, number, expected);
        std::vector<std::size_t> values;
        for (std::string word; words >> word;) {
            const double value = parse_number(word).value_or(-1);
            if (value < 0 || value > 1e9 || value != std::floor(value)) {
                throw InputError(file, number, "shells and counts are whole numbers from 0 to 1000000000");
            }
            values.push_back(static_cast<std::size_t>(value));
        }
        if (values.size() != (kind == "nodes" ? 2U : 3U)) throw InputError(file, number, expected);
        const bool first = kind == "nodes"
                               ? fingerprint.nodes.emplace(values[0], values[1]).second
                               : fingerprint.links.emplace(std::minmax(values[0], values[1]), values[2]).second;
        if (!first) throw InputError(file, number, "an earlier line already gives this count");
    }
    if (fingerprint.nodes.empty()) throw InputError(file, 0, R"(there is no line "nodes SHELL COUNT")");
    return fingerprint;
}

CoreFingerprint read_fingerprint(const std::string& path) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (error) throw InputError(path, 0, error.message());
    if (size > (std::uintmax_t{64} << 20U)) throw InputError(path, 0, "a fingerprint file has at most 64 MiB");
    std::string text(size, ' ');
    if (!std::ifstream(path, std::ios::binary).read(text.data(), static_cast<std::streamsize>(size))) {
        throw InputError(path, 0, "the file cannot be read");
    }
    return parse_fingerprint(text, path);
}

}  // namespace tessera
