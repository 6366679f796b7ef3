// Link tables and plain edge lists.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/sheet.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

constexpr std::size_t no_column = SIZE_MAX;

std::optional<bool> direction_named(std::string_view word) {
    if (word.size() == 8 && one_of(word, "directed")) return true;
    if (word.size() >= 6 && one_of(word, "undirected mutual")) return false;
    return std::nullopt;
}

/// What the comments above a SNAP or KONECT list say.
struct ListComments {
    std::optional<bool> directed;
    bool two_mode = false;
    bool konect = false;
    TextRow names;
};

TextRow split_comment(std::string_view text, char separator) {
    const Cells words = pieces(text, is_blank(separator) ? " \t" : std::string(1, separator));
    return {words.begin(), words.end()};
}

ListComments read_comments(const Sheet& sheet) {
    ListComments said;
    for (const std::string& comment : sheet.rows().comments()) {
        const TextRow words = split_comment(comment, ' ');
        if (words.empty()) continue;
        if (!said.directed && one_of(words[0], "sym asym bip")) {
            said = {.directed = words[0] == "asym", .two_mode = words[0] == "bip", .konect = true};
        }
        if (!said.directed) said.directed = direction_named(words[0]);
        const TextRow names = split_comment(comment, sheet.rows().separator());
        if (names.size() == sheet.width() && named_end_points(names)) said.names = names;
    }
    return said;
}

/// Every value in the sample of a node table's likely key columns.
StringIndex node_names(const Sheet* nodes) {
    StringIndex names;
    if (!nodes || nodes->width() == 0) return names;
    const std::size_t key = named_id_column(nodes->first()).value_or(nodes->numbers_rows(0) && nodes->width() > 1);
    for (const TextRow& row : nodes->sample()) names.add(row[key]);
    return names;
}

bool first_row_is_header(const Sheet& sheet, const StringIndex& known) {
    const TextRow& first = sheet.first();
    if (named_end_points(first) || sheet.numbers_rows(0)) return true;
    bool numbers_in_first = false;
    for (std::size_t column = 0; column < sheet.width(); ++column) {
        if (!sheet.numeric(column) || means_missing(first[column])) continue;
        if (!parse_any_number(first[column])) return true;
        numbers_in_first = true;
    }
    if (parse_number(first[0]) || known.find(first[0]) || known.find(first[1])) return false;
    bool same_lengths = true;
    for (const TextRow& row : sheet.sample()) {
        for (std::size_t end = 0; end < 2; ++end) {
            if (row[end] == first[0] || row[end] == first[1]) return false;
            same_lengths = same_lengths && row[end].size() == first[end].size();
        }
    }
    if (sheet.sample().empty() || (numbers_in_first && sheet.sample().size() < 3)) return false;
    // "Gene1" and "Gene2" head columns; "YAL001" and "YBR002" are ids.
    const std::string stem = first[0].substr(0, first[0].size() - 1);
    const bool paired = !same_lengths && first[0] == stem + '1' && first[1] == stem + '2';
    const auto has_digit = [](const std::string& text) { return std::any_of(text.begin(), text.end(), is_digit); };
    const bool like_ids = same_lengths || numbers_in_first || (has_digit(first[0]) && has_digit(sheet.sample()[0][0]));
    const bool header = paired || (!like_ids && (sheet.rows().separator() != ' ' || known.size() > 0));
    sheet.source.note(fmt::format("the first row ({}) is read as {}; --header {} says otherwise", cited(first),
                                  header ? "a header" : "a link", header ? "no" : "yes"));
    return header;
}

/// Whether rows without a header read "a likes b": the third column names nodes of the first, and the second none.
bool relation_in_middle(const Sheet& sheet) {
    if (sheet.width() != 3 || sheet.numeric(1)) return false;
    StringIndex starts;
    starts.add(sheet.first()[0]);
    for (const TextRow& row : sheet.sample()) starts.add(row[0]);
    const auto names_node = [&](std::size_t column) {
        return starts.find(sheet.first()[column]) ||
               std::any_of(sheet.sample().begin(), sheet.sample().end(),
                           [&](const TextRow& row) { return starts.find(row[column]); });
    };
    return names_node(2) && !names_node(1);
}

/// The first two columns that hold ids of the node table, or else the first two.
EndPoints guess_end_points(const Sheet& sheet, const StringIndex& known, bool header) {
    const std::size_t skipped = header && sheet.width() > 2 &&
                                (sheet.numbers_rows(0) || sheet.first()[0].empty() ||
                                 (one_of(folded(sheet.first()[0]), "id edgeid linkid") && sheet.unique(0)));
    std::vector<std::size_t> holding_ids;
    for (std::size_t column = skipped; column < sheet.width() && known.size() > 0; ++column) {
        std::size_t found = 0;
        for (const TextRow& row : sheet.sample()) found += known.find(row[column]).has_value();
        if (found * 2 > sheet.sample().size()) holding_ids.push_back(column);
    }
    if (header && holding_ids.size() >= 2) return {holding_ids[0], holding_ids[1]};
    return !header && relation_in_middle(sheet) ? EndPoints{0, 2} : EndPoints{skipped, skipped + 1};
}

EndPoints choose_end_points(const Sheet& sheet, const TextRow& names, const StringIndex& known, bool header) {
    const ReadOptions& options = sheet.source.options;
    const auto named = header ? named_end_points(names) : std::nullopt;
    const EndPoints found = named ? *named : guess_end_points(sheet, known, header);
    EndPoints ends = found;
    if (!options.source_column.empty()) ends.source = sheet.column_named(names, options.source_column);
    if (!options.target_column.empty()) ends.target = sheet.column_named(names, options.target_column);
    if (ends.source == ends.target) {
        if (options.target_column.empty()) ends.target = found.source;
        if (options.source_column.empty()) ends.source = found.target;
        if (ends.source == ends.target) sheet.source.fail(0, "--source and --target name the same column");
    }
    const bool doubtful = header ||
                          (sheet.width() > 2 && !number_or_missing(sheet.first()[2]) && sheet.first()[2][0] != '{') ||
                          ends.target > 1;
    if (doubtful && !named && (options.source_column.empty() || options.target_column.empty())) {
        sheet.source.note(fmt::format("links are read from column {} to column {}; --source and --target choose others",
                                      cited(names[ends.source]), cited(names[ends.target])));
    }
    return ends;
}

/// Gephi's Type column, unless it holds kinds of link instead of directions.
std::size_t direction_column(const Sheet& sheet, const TextRow& names) {
    for (std::size_t column = 0; column < names.size(); ++column) {
        if (!one_of(names[column], "type direction")) continue;
        std::size_t directions = 0, others = 0;
        for (const TextRow& row : sheet.sample()) {
            if (!row[column].empty()) ++(direction_named(row[column]) ? directions : others);
        }
        if (directions > 0 && others == 0) return column;
    }
    return no_column;
}

/// Reads "{'weight': 2, 'kind': 'a, b'}", which NetworkX writes after the end points.
void read_dictionary(Draft& draft, LinkIndex link, std::string_view text) {
    std::string parts[2];
    std::size_t part = 0, depth = 0;
    char quote = 0;
    for (const char c : text.substr(1)) {
        if (quote ? c == quote : c == '\'' || c == '"') {
            quote = quote ? '\0' : c;
        } else if (!quote && depth == 0 && c == ':') {
            part = 1;
        } else if (!quote && depth == 0 && (c == ',' || c == '}')) {
            if (part == 1) draft.link_values.set(trimmed(parts[0]), link, trimmed(parts[1]));
            parts[0] = parts[1] = "";
            part = 0;
        } else {
            if (!quote) depth += (c == '[' || c == '(' || c == '{') - (depth > 0 && (c == ']' || c == ')' || c == '}'));
            parts[part] += c;
        }
    }
}

/// Makes links at once, but looks up their ends in batches.
class LinkBatcher {
public:
    explicit LinkBatcher(Draft& draft) : draft_(draft) {}

    LinkIndex add(std::string_view from, std::string_view to, bool directed) {
        ends_[count_++] = from;
        ends_[count_++] = to;
        const LinkIndex link = draft_.link(0, 0, directed);
        if (count_ == ends_.size()) flush();
        return link;
    }

    void flush() {
        const auto nodes = draft_.ids.add(ends_, count_);
        if (draft_.ids.size() > limit::nodes) draft_.source.refuse(0, limit::nodes, "nodes");
        for (std::size_t i = 0; i < count_; i += 2) {
            Link& link = draft_.links[draft_.links.size() - (count_ - i) / 2];
            link.source = nodes[i];
            link.target = nodes[i + 1];
        }
        count_ = 0;
    }

private:
    Draft& draft_;
    std::array<std::string, StringIndex::batch> ends_;
    std::size_t count_ = 0;
};

TextRow made_up_names(const Sheet& sheet, bool konect) {
    if (relation_in_middle(sheet)) return {"source", "relation", "target"};
    TextRow names{"source", "target"};
    const bool weight = sheet.width() > 2 && (sheet.numeric(2) || parse_any_number(sheet.first()[2]));
    if (weight) names.emplace_back("weight");
    if (weight && konect && sheet.width() > 3) names.emplace_back("time");
    while (names.size() < sheet.width()) names.push_back(fmt::format("column {}", names.size() + 1));
    return names;
}

}  // namespace

void read_link_sheet(Draft& draft, Sheet& sheet, const Sheet* nodes) {
    if (sheet.width() < 2) {
        draft.source.fail(sheet.width(),
                          "found no links: a link table needs two columns; --separator or --format may help");
    }
    const ReadOptions& options = draft.source.options;
    const ListComments comments = read_comments(sheet);
    const StringIndex known = node_names(nodes);
    const auto in_first_row = [&](const std::string& name) {
        return !name.empty() && !parse_count(name) && std::count(sheet.first().begin(), sheet.first().end(), name);
    };
    const bool header = !options.header.empty()
                            ? options.header == "yes"
                            : in_first_row(options.source_column) || in_first_row(options.target_column) ||
                                  (comments.names.empty() && first_row_is_header(sheet, known));
    TextRow names = header                    ? sheet.first()
                    : !comments.names.empty() ? comments.names
                                              : made_up_names(sheet, comments.konect);
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i].empty()) names[i] = fmt::format("column {}", i + 1);
    }
    const EndPoints ends = choose_end_points(sheet, names, known, header || !comments.names.empty());
    draft.report.header = names;
    draft.report.source_column = names[ends.source];
    draft.report.target_column = names[ends.target];

    const std::size_t type = header ? direction_column(sheet, names) : no_column;
    const bool dictionaries = !header && sheet.width() == 3 && sheet.first()[2].starts_with('{');
    std::vector<std::pair<std::size_t, RawColumn*>> attributes;
    for (std::size_t i = 0; i < names.size() && !dictionaries; ++i) {
        const bool row_numbers = header && i == 0 && sheet.first()[0].empty() && sheet.numbers_rows(0);
        if (i != ends.source && i != ends.target && i != type && !row_numbers)
            attributes.emplace_back(i, &draft.link_values.add(names[i]));
    }
    draft.link_values.separator = sheet.rows().separator();
    draft.direction_stated = type != no_column || comments.directed || draft.workbook_direction;
    draft.directed_when_empty = comments.directed.value_or(draft.workbook_direction.value_or(true));
    draft.open_to_nodes = true;

    std::size_t untyped = 0, repeated_headers = 0;
    draft.links.reserve(std::min(limit::links, sheet.rows().most_rows()));
    LinkBatcher batcher(draft);
    sheet.start(header);
    for (Cells cells; sheet.next(cells);) {
        const std::string_view from = cells[ends.source], to = cells[ends.target];
        if (from.empty() || to.empty()) {
            sheet.reject(fmt::format("this link has no end point in column {}",
                                     cited(names[from.empty() ? ends.source : ends.target])));
            continue;
        }
        if (header && from == names[ends.source] && std::equal(cells.begin(), cells.end(), names.begin()) &&
            cells.size() > 2) {
            ++repeated_headers;
            continue;
        }
        const std::optional<bool> directed =
            type == no_column ? draft.directed_when_empty : direction_named(cells[type]);
        untyped += !directed;
        // KONECT numbers each mode from 1.
        const LinkIndex link = comments.two_mode
                                   ? batcher.add(fmt::format("left {}", from), fmt::format("right {}", to), false)
                                   : batcher.add(from, to, directed.value_or(true));
        for (const auto& [position, column] : attributes) draft.link_values.set(*column, link, cells[position]);
        if (dictionaries && cells[2].starts_with('{')) read_dictionary(draft, link, cells[2]);
    }
    batcher.flush();
    for (NodeIndex node = 0; comments.two_mode && node < draft.ids.size(); ++node) {
        draft.node_values.set_words("mode", node, draft.ids[node].starts_with("left") ? "1" : "2");
    }
    if (repeated_headers)
        draft.source.note(fmt::format("skipped {} that only repeat the header", counted(repeated_headers, "row")));
    if (untyped) {
        draft.source.note(fmt::format("{} with no direction in column {}, read as directed", counted(untyped, "link"),
                                      cited(names[type])));
    }
}

}  // namespace tessera::io
