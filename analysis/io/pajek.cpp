// Pajek networks (.net), projects (.paj), partitions (.clu) and vectors (.vec).

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/words.hpp"

namespace tessera::io {
namespace {

/// Moves to the next line unless that opens a section.
bool next_in_section(WordLines& lines) {
    if (!lines.next()) return false;
    if (!lines.line().starts_with('*')) return true;
    lines.put_back();
    return false;
}

/// "Sex" from "C:\data\Sex.clu".
std::string bare_name(std::string_view path) {
    path = path.substr(path.find_last_of("/\\") + 1);
    if (path.ends_with(".gz")) path.remove_suffix(3);
    if (path.size() > 4 && one_of(path.substr(path.size() - 4), ".clu .vec")) path.remove_suffix(4);
    return std::string(path);
}

std::string section_keyword(const WordLines& lines) {
    return lower_case(lines[0].substr(0, lines[0].find(':')).substr(1));
}

std::string_view section_title(const WordLines& lines) {
    return lines.size() == 2 ? lines[1] : trimmed(lines.line().substr(lines[0].size()));
}

/// The values of a partition or a vector, after its "*Vertices" line.
std::vector<std::string_view> read_node_values(WordLines& lines) {
    std::vector<std::string_view> values;
    while (next_in_section(lines)) {
        for (const Word& word : lines.words()) values.push_back(word.text);
    }
    return values;
}

void store_node_values(RawTable& table, std::string_view name, const std::vector<std::string_view>& values) {
    RawColumn& column = table.add(name);
    for (std::size_t node = 0; node < values.size(); ++node) table.set(column, node, values[node]);
}

class PajekReader {
public:
    explicit PajekReader(Draft& draft) : draft_(draft), lines_(draft.source, '%') {}

    void run() {
        survey();
        if (networks_.empty()) draft_.source.fail(0, "there is no *Vertices line that starts a network");
        std::vector<std::string> names;
        for (const Section& network : networks_) names.push_back(network.name);
        const std::size_t index = draft_.choose_network(names);
        const Section& chosen = networks_[index];
        const std::size_t end = index + 1 < networks_.size() ? networks_[index + 1].offset : SIZE_MAX;
        draft_.name = chosen.name;
        lines_.seek(chosen.offset);
        read_vertices();
        while (lines_.next() && lines_.offset() < end) {
            if (lines_.line().starts_with('*')) read_link_section();
        }
        for (const Section& section : node_values_) read_attribute(section);
    }

private:
    struct Section {
        std::string name;
        std::size_t offset = 0;  ///< Of its "*Vertices" line.
    };

    /// Finds the networks, partitions and vectors of a project.
    void survey() {
        std::string kind, name;
        std::vector<std::string> skipped;
        const std::string_view text = draft_.source.text;
        for (std::size_t at = text.find('*'); at != std::string_view::npos; at = text.find('*', at + 1)) {
            const std::size_t before = at ? text.find_last_not_of(" \t", at - 1) : std::string_view::npos;
            if (before != std::string_view::npos && !is_blank(text[before])) continue;
            lines_.seek(at);
            lines_.next();
            const std::string keyword = section_keyword(lines_);
            if (keyword == "vertices") {
                if (kind.empty() || kind == "network") networks_.push_back({name, at});
                if (kind == "partition" || kind == "vector")
                    node_values_.push_back({name.empty() ? kind : bare_name(name), at});
                kind = name = "";
            } else if (!one_of(keyword, "arcs edges arcslist edgeslist matrix")) {
                if (!one_of(keyword, "network partition vector")) skipped.emplace_back(lines_[0]);
                if (!one_of(keyword, "network partition vector permutation")) continue;
                kind = keyword;
                name = section_title(lines_);
            }
        }
        if (!skipped.empty()) draft_.source.note(fmt::format("skipped the sections {}", cited(skipped)));
    }

    void read_vertices() {
        lines_.next();
        const std::size_t heading = lines_.offset();
        std::size_t count = lines_.size() > 1 ? draft_.claimed_nodes(lines_[1], heading) : 0;
        first_mode_ = parse_count(lines_[2]).value_or(0);
        std::vector<std::pair<std::size_t, std::size_t>> records;  // A vertex's number, and its line's offset.
        while (next_in_section(lines_)) {
            const auto number = parse_count(lines_[0]);
            if (!number) lines_.fail(fmt::format("expected a vertex's number, not {}", cited(lines_[0])));
            if (*number == 0) base_ = 0;
            records.emplace_back(*number, lines_.offset());
        }
        const std::size_t after = lines_.size() ? lines_.offset() : draft_.source.text.size();
        if (count == 0) count = records.size();
        if (first_mode_ >= count) first_mode_ = 0;
        if (base_ == 0) draft_.source.note("numbers its vertices from 0, where Pajek starts at 1");
        count_ = count;

        std::vector<std::string> labels(count);
        for (const auto& [number, offset] : records) {
            lines_.seek(offset);
            lines_.next();
            const NodeIndex node = vertex(lines_[0]);
            labels[node] = without_entities(trimmed(lines_[1]));
            read_details(draft_.node_values, node, 2);
        }
        name_vertices(labels);
        if (first_mode_) mark_modes(draft_, first_mode_);
        if (!records.empty() && records.size() < count) {
            draft_.source.note(fmt::format("describes {} of {}", records.size(), counted(count, "node")));
        }
        lines_.seek(after);
    }

    /// The labels are the ids if they all differ. Otherwise the numbers are, and the labels are an attribute.
    void name_vertices(const std::vector<std::string>& labels) {
        StringIndex distinct;
        for (std::size_t i = 0; i < labels.size() && distinct.size() == i && !labels[i].empty(); ++i)
            distinct.add(labels[i]);
        const bool usable = distinct.size() == labels.size();
        for (std::size_t i = 0; i < labels.size(); ++i) {
            draft_.declare_node(usable ? labels[i] : std::to_string(i + base_));
            if (!usable) draft_.node_values.set_words("label", i, labels[i]);
        }
    }

    NodeIndex vertex(std::string_view word) const {
        if (const auto number = parse_count(word); number && *number >= base_ && *number - base_ < count_) {
            return static_cast<NodeIndex>(*number - base_);
        }
        if (const auto named = parse_count(word) ? std::nullopt : draft_.ids.find(word)) return *named;
        if (word.empty()) lines_.fail("this link has only one end");
        lines_.fail(fmt::format("there is no vertex {}; the network has {}", cited(word), count_));
    }

    /// Reads a time set such as "[1-3, 7, 9-*]" that starts at word `i`, and returns its last word.
    std::size_t read_times(RawTable& table, std::size_t row, std::size_t i) {
        const char* const opening = lines_[i].data();
        while (i < lines_.size() && !lines_[i].ends_with(']')) ++i;
        if (i == lines_.size()) lines_.fail("a time set opens with [ and is never closed");
        const std::string_view times(opening + 1, &lines_[i].back());
        Lifetime lifetime;
        for (const std::string_view spell : pieces(times, ",")) {
            const std::size_t dash = spell.find('-', 1);
            const std::string_view last = trimmed(spell.substr(dash + 1));
            lifetime.add(trimmed(spell.substr(0, dash)), last == "*" ? "" : last);
        }
        lifetime.store(table, row);
        return i;
    }

    /// What follows a vertex's label or a link's ends: numbers, a shape, a time set, and pairs of key and value.
    void read_details(RawTable& table, std::size_t row, std::size_t first) {
        const bool node = &table == &draft_.node_values;
        std::size_t numbers = 0;
        for (std::size_t i = first; i < lines_.size(); ++i) {
            const Word word = lines_.words()[i];
            if (!word.quoted && word.text.starts_with('[')) {
                i = read_times(table, row, i);
            } else if (!word.quoted && word.text.starts_with('%')) {
                break;
            } else if (parse_any_number(word.text) || (numbers == 0 && !node && means_missing(word.text))) {
                const std::string name = node && numbers < 3     ? std::string(1, "xyz"[numbers])
                                         : !node && numbers == 0 ? "weight"
                                                                 : fmt::format("value {}", numbers + 1);
                if (name == "weight") table.column(name).fallback = "1";
                table.set(name, row, word.text);
                ++numbers;
            } else if (node && one_of(word.text, "ellipse box diamond triangle cross empty circle house man woman")) {
                table.set_words("shape", row, word.text);
            } else if (i + 1 < lines_.size()) {
                table.set(key_name(word.text, node), row, without_entities(lines_[++i]));
            } else {
                table.set_words("remark", row, word.text);
            }
        }
    }

    static std::string_view key_name(std::string_view key, bool node) {
        if (one_of(key, node ? "ic" : "c")) return "color";
        if (!node && one_of(key, "l")) return "label";
        return !node && one_of(key, "w") ? "width" : key;
    }

    /// The name of relation "3", from a section's ":3" or a link's "3:".
    std::string_view relation(std::string_view number) { return relations_.try_emplace(number, number).first->second; }

    /// Reads the section that starts at this line, if it holds links.
    void read_link_section() {
        const std::string keyword = section_keyword(lines_);
        if (!one_of(keyword, "arcs edges arcslist edgeslist matrix")) return;
        std::string_view name;
        if (const std::size_t colon = lines_.line().find(':'); colon != std::string_view::npos) {
            const std::string_view rest = trimmed(lines_.line().substr(colon + 1));
            const std::string_view number = rest.substr(0, rest.find_first_of(" \t\""));
            if (const auto title = pieces(rest.substr(number.size()), "\""); !title.empty())
                relations_[number] = title[0];
            name = relation(number);
        }
        if (keyword == "matrix") return read_matrix(name);
        const bool directed = keyword.starts_with("arcs");
        draft_.directed_when_empty = directed;
        while (next_in_section(lines_)) {
            const std::size_t first = lines_[0].ends_with(':');
            const std::string_view own = first ? relation(lines_[0].substr(0, lines_[0].size() - 1)) : name;
            const bool list = keyword.ends_with("list");
            // In a list, a minus sign only tells Pajek how to draw.
            const auto end_at = [&](std::size_t i) {
                return vertex(lines_[i].substr(list && lines_[i].starts_with('-')));
            };
            const NodeIndex from = end_at(first);
            for (std::size_t i = first + 1; i < (list ? lines_.size() : first + 2); ++i) {
                const LinkIndex link = draft_.link(from, end_at(i), directed);
                draft_.link_values.set_words("relation", link, own);
                if (!list) read_details(draft_.link_values, link, i + 1);
            }
        }
    }

    void read_matrix(std::string_view name) {
        std::vector<std::pair<std::size_t, double>> filled;
        std::size_t count = 0;
        while (next_in_section(lines_)) {
            for (const Word& word : lines_.words()) {
                const auto value = parse_any_number(word.text);
                if (!value) lines_.fail(fmt::format("the matrix holds {}, which is not a number", cited(word.text)));
                if (*value != 0) filled.emplace_back(count, *value);
                ++count;
            }
        }
        const bool two_mode = first_mode_ && count != count_ * count_;
        const std::size_t rows = two_mode ? first_mode_ : count_, columns = two_mode ? count_ - first_mode_ : count_;
        if (count != rows * columns) {
            lines_.fail(
                fmt::format("the matrix has {} where {} by {} are needed", counted(count, "value"), rows, columns));
        }
        std::vector<MatrixCell> cells;
        for (const auto& [place, value] : filled) {
            cells.push_back(
                {NodeIndex(place / columns), NodeIndex(place % columns + (two_mode ? first_mode_ : 0)), value});
        }
        add_matrix(draft_, cells, two_mode, name);
    }

    void read_attribute(const Section& section) {
        lines_.seek(section.offset);
        lines_.next();
        const auto claimed = parse_count(lines_[1]);
        const auto values = read_node_values(lines_);
        if (claimed && values.size() < *claimed) {
            draft_.source.fail_at(section.offset, fmt::format("{} has {} of its {} values", cited(section.name),
                                                              values.size(), *claimed));
        }
        // A two-mode network's vector often covers only the first mode.
        if (values.size() == count_ || (first_mode_ && values.size() == first_mode_ && first_mode_ * 2 != count_)) {
            store_node_values(draft_.node_values, section.name, values);
        } else {
            draft_.source.note(fmt::format("skipped {}, which has {} for {}", cited(section.name),
                                           counted(values.size(), "value"), counted(count_, "node")));
        }
    }

    Draft& draft_;
    WordLines lines_;
    std::vector<Section> networks_, node_values_;
    std::map<std::string_view, std::string_view> relations_;
    std::size_t count_ = 0, first_mode_ = 0, base_ = 1;
};

}  // namespace

void read_pajek(Draft& draft) {
    PajekReader(draft).run();
}

Joined join_pajek_values(const Draft& draft, const Source& values) {
    WordLines lines(values, '%');
    RawTable table(values);
    std::string name = bare_name(values.name);
    while (lines.next()) {
        if (one_of(lines[0], "*partition *vector") && lines.size() > 1) name = bare_name(section_title(lines));
        if (!one_of(lines[0], "*vertices")) continue;
        const std::size_t heading = lines.offset();
        const auto read = read_node_values(lines);
        if (read.size() != draft.ids.size()) {
            values.fail_at(heading, fmt::format("has {}, but the network has {}", counted(read.size(), "value"),
                                                counted(draft.ids.size(), "node")));
        }
        store_node_values(table, name, read);
    }
    // Here the nodes of a link table stand in order of first appearance, which is seldom the order meant.
    if (!draft.lists_nodes())
        values.note("its values are given to the nodes in the order in which the links name them");
    return {std::move(table).typed(draft.ids.size(), Domain::Nodes), {}};
}

}  // namespace tessera::io
