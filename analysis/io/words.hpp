#pragma once

#include "analysis/io/raw_table.hpp"

namespace tessera::io {

struct Word {
    std::string_view text;  ///< Without its quotes.
    bool quoted = false;
};

/// Reads lines of words, as Pajek, DL, VNA and Matrix Market have them. Blank lines are passed over.
class WordLines {
public:
    /// Lines that start with `comment` are passed over too.
    explicit WordLines(const Source& source, char comment = 0) : source_(source), comment_(comment) {}

    /// Moves to the next line; false at the end.
    bool next();
    /// Makes `next` give this line again.
    void put_back() { at_ = offset(); }
    void seek(std::size_t offset) { at_ = offset; }

    std::string_view line() const { return line_; }
    const std::vector<Word>& words() const { return words_; }
    std::string_view operator[](std::size_t i) const { return i < words_.size() ? words_[i].text : ""; }
    std::size_t size() const { return words_.size(); }
    std::size_t offset() const { return line_.data() - source_.text.data(); }
    [[noreturn]] void fail(std::string_view cause) const { source_.fail_at(offset(), cause); }

    std::string_view separators;  ///< What separates words, besides blanks.

private:
    const Source& source_;
    char comment_;
    std::size_t at_ = 0;
    std::string_view line_ = std::string_view(source_.text).substr(0, 0);
    std::vector<Word> words_;
};

/// When a node or a link exists: one or more spells, whose ends are numbers, dates, or "" for no limit.
class Lifetime {
public:
    void add(std::string_view start, std::string_view end) { spells_.emplace_back(start, end); }
    bool empty() const { return spells_.empty(); }
    /// Sets `start` and `end` to the outer limits, and `spells` to all of them if there are several.
    void store(RawTable& table, std::size_t row, const std::string& prefix = {}) const;

private:
    std::vector<std::pair<std::string_view, std::string_view>> spells_;
};

/// A number or a date as a value that can be compared.
std::optional<double> moment(std::string_view text);

}  // namespace tessera::io
