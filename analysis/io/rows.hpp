#pragma once

#include <deque>

#include "analysis/io/source.hpp"

namespace tessera::io {

using Cells = std::vector<std::string_view>;

/// The rows of a table, in a text or on a worksheet. Rows without any value are passed over.
class Rows {
public:
    virtual ~Rows() = default;
    /// False at the end. The cells are trimmed, and stay valid until the next call.
    virtual bool next(Cells& cells) = 0;
    virtual void rewind() = 0;
    /// Where the last row started.
    virtual std::size_t line() const = 0;
    /// About how many rows there are at most, or 0, for reserving memory.
    virtual std::size_t most_rows() const { return 0; }
    /// 0 on a worksheet, and a space for any run of blanks.
    virtual char separator() const { return 0; }
    /// The comment lines above the first row, without their marks.
    virtual std::vector<std::string> comments() const { return {}; }
};

/// CSV as in RFC 4180, with any separator and line end, and comment lines.
class DelimitedRows : public Rows {
public:
    /// Finds the separator, unless a "sep=" line or `separator` (see ReadOptions) names it.
    DelimitedRows(const Source& source, std::string_view separator);

    bool next(Cells& cells) override;
    void rewind() override;
    std::size_t line() const override { return row_line_; }
    std::size_t most_rows() const override;
    char separator() const override { return separator_; }
    std::vector<std::string> comments() const override { return comments_; }

private:
    void use(char separator);
    double fitness(char separator);
    bool skip_comment();
    void read_row(Cells& cells);
    std::string_view quoted_cell();
    void skip_padding();
    bool at_line_end() const { return *at_ == '\n' || *at_ == '\r' || at_ == end_; }
    void pass_line_end();

    const Source& source_;
    const char* start_;
    const char* end_;
    const char* at_ = nullptr;
    char separator_ = ',';
    bool ends_cell_[256] = {};
    std::size_t first_line_ = 1, line_ = 1, row_line_ = 1, rows_ = 0;
    bool trying_ = false;  ///< Only the separator is on trial, so bad quotes are counted, not refused.
    std::size_t stray_quotes_ = 0;
    bool commented_ = false;
    std::deque<std::string> unescaped_;
    std::vector<std::string> comments_;
};

}  // namespace tessera::io
