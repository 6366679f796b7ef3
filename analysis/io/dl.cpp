// UCINET's DL.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/words.hpp"

namespace tessera::io {
namespace {

struct DlToken : Word {
    bool starts_line = false;
};

std::vector<DlToken> dl_tokens(const Source& source) {
    std::vector<DlToken> tokens;
    WordLines lines(source);
    lines.separators = ",=";
    while (lines.next()) {
        bool first = true;
        for (Word word : lines.words()) {
            const std::size_t colon = word.quoted ? std::string_view::npos : word.text.find(':');
            if (colon != std::string_view::npos && colon + 1 < word.text.size() &&
                one_of(word.text.substr(0, colon), "data labels")) {
                tokens.push_back({{word.text.substr(0, colon + 1)}, std::exchange(first, false)});
                word.text.remove_prefix(colon + 1);
            }
            tokens.push_back({word, std::exchange(first, false)});
        }
    }
    return tokens;
}

/// The rows or the columns. DL compares labels without regard to case.
class DlSide {
public:
    std::size_t count = 0;
    bool embedded = false;
    std::vector<std::string> labels;

    std::size_t append(std::string_view label) {
        if (folded_.add(lower_case(label)) == places_.size()) places_.push_back(labels.size());
        labels.emplace_back(label);
        return labels.size() - 1;
    }
    std::optional<std::size_t> find(std::string_view label) const {
        const auto known = folded_.find(lower_case(label));
        return known ? std::optional(places_[*known]) : std::nullopt;
    }
    /// The place of a matrix's label that stands at `position`. Labels can repeat, since UCINET shortens them.
    std::size_t place(std::string_view label, std::size_t position) {
        if (position >= labels.size()) return append(label);
        return lower_case(labels[position]) == lower_case(label) ? position : find(label).value_or(position);
    }

private:
    StringIndex folded_;
    std::vector<std::size_t> places_;
};

class DlReader {
public:
    explicit DlReader(Draft& draft) : draft_(draft), tokens_(dl_tokens(draft.source)) {}

    void run() {
        read_header();
        const bool matrix = one_of(format_, "fullmatrix upperhalf lowerhalf");
        if (matrix && (rows_.count == 0 || columns().count == 0) && !done())
            fail("a matrix needs its size, as n= or as nr= and nc=");
        if (format_.ends_with("half") && rows_.count != columns().count) fail("half a matrix has to be square");
        matrix ? read_matrices() : read_lists();

        const auto same_label = [](const std::string& a, const std::string& b) {
            return lower_case(a) == lower_case(b);
        };
        if (two_sided_ && !format_.ends_with('2') && !rows_.labels.empty() && rows_.count == columns_.count &&
            std::equal(rows_.labels.begin(), rows_.labels.end(), columns_.labels.begin(), columns_.labels.end(),
                       same_label)) {
            two_sided_ = false;
        }
        add_nodes(rows_);
        const auto first_mode = static_cast<NodeIndex>(draft_.ids.size());
        if (two_sided_) add_nodes(columns_);
        if (two_sided_) mark_modes(draft_, first_mode);
        draft_.directed_when_empty = !two_sided_;
        for (std::size_t level = 0; level < levels_.size(); ++level) {
            for (MatrixCell& cell : levels_[level]) cell.column += two_sided_ ? first_mode : 0;
            const std::string name = level < level_names_.size() ? level_names_[level]
                                     : levels_.size() > 1        ? std::to_string(level + 1)
                                                                 : "";
            matrix ? add_matrix(draft_, levels_[level], two_sided_, name) : add_list(levels_[level], name);
        }
        for (const auto& [link, name] : relations_) draft_.link_values.set_words("relation", link, name);
        if (missing_)
            draft_.source.note(fmt::format("{} of the matrix made no link", counted(missing_, "missing cell")));
    }

private:
    bool done() const { return at_ >= tokens_.size(); }
    std::size_t offset() const {
        return tokens_.empty()
                   ? 0
                   : tokens_[std::min(at_ - (at_ > 0), tokens_.size() - 1)].text.data() - draft_.source.text.data();
    }
    /// Blames the token that was taken last.
    [[noreturn]] void fail(std::string_view cause) const { draft_.source.fail_at(offset(), cause); }
    std::string_view take() {
        if (done()) fail("the file ends too early; it may be cut off");
        return tokens_[at_++].text;
    }
    /// The token `ahead` as a keyword: in lower case and without a colon.
    std::string keyword(std::size_t ahead = 0) const {
        if (at_ + ahead >= tokens_.size() || tokens_[at_ + ahead].quoted) return "\"";
        const std::string_view text = tokens_[at_ + ahead].text;
        return lower_case(text.substr(0, text.size() - (text.size() > 1 && text.ends_with(':'))));
    }
    bool accept(std::string_view words) {
        const bool found = word_position(keyword(), words).has_value();
        at_ += found;
        return found;
    }
    DlSide& columns() { return two_sided_ ? columns_ : rows_; }

    bool labels_end() const {
        const std::string word = keyword();
        if (done() || one_of(word, "row rows col column columns matrix level"))
            return done() || one_of(keyword(1), "labels label");
        const bool colon = tokens_[at_].text.ends_with(':') || keyword(1) == ":";
        const bool data_line = word == "data" && tokens_[at_].starts_line && parse_number(keyword(1));
        return (one_of(word, "data labels") && colon) || data_line || (word == "labels" && keyword(1) == "embedded") ||
               (word == "format" && !format_named(keyword(1)).empty()) ||
               (word == "diagonal" && one_of(keyword(1), "present absent")) ||
               (one_of(word, "nm nr nc") && parse_count(keyword(1)) && !parse_count(keyword(2)) &&
                tokens_[at_].starts_line);
    }

    /// Labels with spaces often lack their quotes; then commas and line ends give the right count.
    std::vector<std::string> read_labels(std::size_t expected) {
        std::vector<std::string> words, phrases;
        for (const char* end = nullptr; !labels_end(); ++at_) {
            const DlToken& token = tokens_[at_];
            const bool continues =
                end && !token.starts_line && !token.quoted && trimmed({end, token.text.data()}).empty();
            if (continues) phrases.back().append(" ").append(token.text);
            if (!continues) phrases.emplace_back(token.text);
            words.emplace_back(token.text);
            end = token.text.data() + token.text.size();
        }
        return words.size() != expected && phrases.size() == expected ? phrases : words;
    }

    void label_side(DlSide& side, const std::vector<std::string>& labels) {
        if (side.count && labels.size() > side.count)
            fail(fmt::format("there are {} for {}", counted(labels.size(), "label"), counted(side.count, "node")));
        if (!side.labels.empty()) return;
        for (const std::string& label : labels) side.append(label);
    }

    static std::string format_named(const std::string& word) {
        constexpr std::pair<std::string_view, std::string_view> names[]{
            {"fullmatrix", "fullmatrix fm full"},  {"upperhalf", "upperhalf uh"},
            {"lowerhalf", "lowerhalf lh"},         {"edgelist1", "edgelist1 el1 edgelist"},
            {"edgelist2", "edgelist2 el2"},        {"nodelist1", "nodelist1 nl1 nodelist"},
            {"nodelist2", "nodelist2 nl2"},        {"nodelist1b", "nodelist1b nl1b"},
            {"ranklist1", "ranklist1 rankedlist1"}};
        for (const auto& [name, spellings] : names) {
            if (word_position(word, spellings)) return std::string(name);
        }
        return {};
    }

    void read_label_phrase(const std::string& whose) {
        const bool for_rows = !whose.starts_with("col"), for_columns = !whose.starts_with("row");
        if (accept("embedded")) {
            rows_.embedded = rows_.embedded || for_rows;
            columns_.embedded = columns_.embedded || for_columns;
        } else if (accept(":"); whose == "matrix" || whose == "level") {
            level_names_ = read_labels(matrices_);
        } else {
            const auto labels = read_labels(for_rows ? rows_.count : columns_.count);
            if (for_rows && for_columns && two_sided_ && labels.size() == rows_.count + columns_.count) {
                const auto middle = labels.begin() + static_cast<std::ptrdiff_t>(rows_.count);
                label_side(rows_, {labels.begin(), middle});
                return label_side(columns_, {middle, labels.end()});
            }
            if (for_rows) label_side(rows_, labels);
            if (for_columns && (!for_rows || rows_.count == columns_.count)) label_side(columns_, labels);
        }
    }

    void read_header() {
        if (!accept("dl")) fail("a DL file starts with DL");
        while (!accept("data")) {
            const std::string word = keyword();
            const std::string_view spelled = take();
            if (one_of(word, "n nr nc")) {
                const std::string_view size = take();
                const std::size_t count = draft_.claimed_nodes(size, offset());
                if (word != "nc") rows_.count = count;
                if (word != "nr") columns_.count = count;
                two_sided_ = word != "n";
            } else if (word == "nm") {
                matrices_ = parse_count(take()).value_or(0);
                if (matrices_ == 0 || matrices_ > tokens_.size())
                    fail("nm= needs the number of matrices that the file holds");
            } else if (word == "format") {
                format_ = format_named(lower_case(take()));
                if (format_.empty())
                    fail(fmt::format("Tessera does not read the DL format {}; export a full matrix or an edge list",
                                     cited(tokens_[at_ - 1].text)));
            } else if (word == "diagonal") {
                diagonal_ = !one_of(take(), "absent no false");
            } else if (one_of(word, "labels label") ||
                       (one_of(word, "row rows col column columns matrix level") && accept("labels label"))) {
                read_label_phrase(word);
            } else if (word != ":") {
                fail(word == "datafile" ? "the data is in another file, which Tessera does not open"
                                        : fmt::format("unknown DL keyword {}", cited(spelled)));
            }
        }
        accept(":");
        // With n=, different row and column labels still mean two modes.
        const auto among_rows = [&](const std::string& label) { return rows_.find(label).has_value(); };
        if (format_.ends_with('2') || (!rows_.labels.empty() && !columns_.labels.empty() &&
                                       std::none_of(columns_.labels.begin(), columns_.labels.end(), among_rows))) {
            two_sided_ = true;
        }
        if (!two_sided_) label_side(rows_, columns_.labels);
    }

    void read_matrices() {
        for (std::size_t level = 0; level < matrices_ && rows_.count > 0 && columns().count > 0; ++level) {
            levels_.emplace_back();
            accept("!");
            read_matrix();
        }
        accept("!");
        if (!done()) fail(fmt::format("the matrix is complete, but {} follows; check n= and nm=", cited(take())));
    }

    void read_matrix() {
        std::vector<std::size_t> places;
        for (std::size_t i = 0; columns_.embedded && i < columns().count; ++i)
            places.push_back(columns().place(take(), i));
        const bool half = format_ != "fullmatrix";
        for (std::size_t i = 0; i < rows_.count; ++i) {
            if (i == 0 && rows_.embedded && !two_sided_ && !half && columns_.embedded && !done() &&
                !rows_.find(tokens_[at_].text)) {
                columns_ = std::exchange(rows_, {});
                rows_.count = columns_.count;
                rows_.embedded = two_sided_ = true;
            }
            const auto row = static_cast<NodeIndex>(rows_.embedded ? rows_.place(take(), i) : i);
            for (std::size_t j = format_ == "upperhalf" ? i : 0; j < (format_ == "lowerhalf" ? i + 1 : columns().count);
                 ++j) {
                if (i == j && !diagonal_) continue;
                const std::string_view text = take();
                const auto value = parse_number(text);
                if (!value && !means_missing(text))
                    fail(fmt::format("the matrix holds {}, which is not a number", cited(text)));
                // UCINET's own mark for a missing value is 1E38.
                if (!value || *value >= 1e37) ++missing_;
                if (!value || *value >= 1e37 || *value == 0) continue;
                const auto column = static_cast<NodeIndex>(places.empty() ? j : places[j]);
                levels_.back().push_back({row, column, *value});
                if (half && i != j && !two_sided_) levels_.back().push_back({column, row, *value});
            }
        }
    }

    NodeIndex take_end(DlSide& side, bool embedded) {
        const std::string_view text = take();
        const auto number = embedded ? std::nullopt : parse_count(text);
        if (number) {
            if (*number == 0 || *number > side.count)
                fail(fmt::format("there is no node {}; the header declares {}", text, side.count));
            return static_cast<NodeIndex>(*number - 1);
        }
        if (const auto known = side.find(text)) return static_cast<NodeIndex>(*known);
        if (!embedded)
            fail(fmt::format("expected a node's number, not {}; the header may lack \"labels embedded\"", cited(text)));
        return static_cast<NodeIndex>(side.append(text));
    }

    bool line_goes_on() const { return !done() && !tokens_[at_].starts_line; }

    void read_lists() {
        levels_.emplace_back();
        for (std::size_t line = 0, links = 0; !done(); ++line) {
            if (accept("!")) {
                if (!done()) levels_.emplace_back();
                line = SIZE_MAX;
                continue;
            }
            if (format_ == "nodelist1b" && (take(), line >= rows_.count)) fail("there are more rows than n= declares");
            const NodeIndex row = format_ == "nodelist1b" ? NodeIndex(line) : take_end(rows_, rows_.embedded);
            if (!format_.starts_with("edgelist")) {
                for (double rank = 1; line_goes_on(); ++rank) {
                    levels_.back().push_back(
                        {row, take_end(columns(), columns_.embedded), format_ == "ranklist1" ? rank : 1});
                }
            } else if (line_goes_on()) {
                levels_.back().push_back({row, take_end(columns(), columns_.embedded), 1});
                while (line_goes_on()) read_link_value(links);
                ++links;
            } else if (!rows_.embedded) {
                fail("this link has only one end");
            }
        }
    }

    void read_link_value(std::size_t link) {
        const std::string_view text = take();
        if (const auto value = parse_number(text); value || means_missing(text)) {
            levels_.back().back().value = value.value_or(missing_value);
            if (line_goes_on() && parse_number(tokens_[at_].text)) fail("this link has more than one value");
        } else {
            relations_.emplace_back(link, text);
        }
    }

    void add_nodes(const DlSide& side) {
        if (side.count && side.labels.size() > side.count) {
            draft_.source.note(
                fmt::format("declares {} but names {}", counted(side.count, "node"), side.labels.size()));
        }
        for (std::size_t i = 0; i < std::max(side.count, side.labels.size()); ++i) {
            draft_.distinct_node(i < side.labels.size() ? side.labels[i] : std::to_string(draft_.ids.size() + 1));
        }
    }

    void add_list(const std::vector<MatrixCell>& cells, std::string_view relation) {
        for (const MatrixCell& cell : cells) {
            const LinkIndex link = draft_.link(cell.row, cell.column, !two_sided_);
            if (cell.value != 1) set_weight(draft_, link, cell.value);
            draft_.link_values.set_words("relation", link, relation);
        }
    }

    Draft& draft_;
    std::vector<DlToken> tokens_;
    std::size_t at_ = 0;
    std::string format_ = "fullmatrix";
    DlSide rows_, columns_;
    bool two_sided_ = false, diagonal_ = true;
    std::size_t matrices_ = 1, missing_ = 0;
    std::vector<std::string> level_names_;
    std::vector<std::vector<MatrixCell>> levels_;
    std::vector<std::pair<std::size_t, std::string_view>> relations_;  ///< Named on a link's own line.
};

}  // namespace

void read_dl(Draft& draft) {
    DlReader(draft).run();
}

}  // namespace tessera::io
