#pragma once

#include "analysis/io/read.hpp"

namespace tessera::io {

/// A file that is being read, and where to say what happened to it.
struct Source {
    std::string name;
    std::string text;
    const ReadOptions& options;
    Progress& progress;
    Notes& notes;
    std::size_t stored_size = text.size();  ///< Before unpacking.

    /// `line` 0 blames the file as a whole.
    [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
    [[noreturn]] void fail_at(std::size_t offset, std::string_view cause) const { fail(line_at(offset), cause); }
    /// Refuses the file for having more than `most` of `things`.
    [[noreturn]] void refuse(std::size_t line, std::size_t most, std::string_view things) const;
    void note(std::string_view sentence) const;

    std::size_t line_at(std::size_t offset) const;
    /// Reports that reading has come to `offset`, and throws Cancelled if a stop was asked for.
    void reached(std::size_t offset) const;

    /// Unpacks `text` if it is gzipped. Only the first `enough` bytes are wanted.
    void unpack(std::size_t enough = std::string::npos);
    /// Turns `text` into UTF-8 without a byte-order mark, and returns the name of the encoding that it had.
    std::string decode();
};

/// The most bytes that `packed` bytes may unpack to.
std::size_t inflation_limit(std::size_t packed);
[[noreturn]] void refuse_inflation(const Source& source, std::size_t packed);

/// About the first `bytes` of `text`, without cutting a character in two.
std::string_view leading_text(std::string_view text, std::size_t bytes);
/// `text` in quotes, cut short if it is long and without control characters, for a message.
std::string cited(std::string_view text);
/// The first few of `texts`, cited, with commas between them.
std::string cited(std::span<const std::string> texts);

bool is_utf8(std::string_view text);
void append_utf8(std::string& text, std::uint32_t code_point);
/// Replaces character references such as "&amp;" and "&#233;", which GML and Pajek borrow from HTML.
std::string without_entities(std::string_view text);

}  // namespace tessera::io
