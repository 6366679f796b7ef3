#include "analysis/io/source.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstring>

#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

using namespace std::string_view_literals;

/// The length of the well-formed sequence of several bytes at the front of `text`, or 0.
std::size_t utf8_sequence(std::string_view text) {
    const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
    const unsigned lead = byte(0);
    const std::size_t length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (length == 0 || text.size() < length) return 0;
    const unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (byte(1) < low || byte(1) > high) return 0;
    for (std::size_t i = 2; i < length; ++i) {
        if ((byte(i) & 0xC0) != 0x80) return 0;
    }
    return length;
}

std::size_t first_invalid_utf8(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        std::uint64_t word = ~std::uint64_t{0};
        if (at + 8 <= text.size()) std::memcpy(&word, text.data() + at, 8);
        if ((word & 0x8080808080808080) == 0) {
            at += 8;
        } else if (static_cast<unsigned char>(text[at]) < 0x80) {
            ++at;
        } else if (const std::size_t length = utf8_sequence(text.substr(at))) {
            at += length;
        } else {
            return at;
        }
    }
    return std::string_view::npos;
}

/// What a byte-order mark says, or the zero bytes that Latin letters have in UTF-16.
std::string_view marked_encoding(std::string_view text) {
    if (text.starts_with("\xEF\xBB\xBF")) return "utf-8";
    if (text.starts_with("\xFF\xFE\0\0"sv)) return "utf-32le";
    if (text.starts_with("\0\0\xFE\xFF"sv)) return "utf-32be";
    if (text.starts_with("\xFF\xFE")) return "utf-16le";
    if (text.starts_with("\xFE\xFF")) return "utf-16be";
    const std::size_t looked_at = std::min<std::size_t>(text.size(), 512);
    std::size_t zeros[2] = {0, 0};
    for (std::size_t i = 0; i < looked_at; ++i) zeros[i % 2] += text[i] == '\0';
    if (zeros[1] > looked_at / 8 && zeros[0] * 8 < zeros[1]) return "utf-16le";
    if (zeros[0] > looked_at / 8 && zeros[1] * 8 < zeros[0]) return "utf-16be";
    return {};
}

/// The one-byte encoding that an XML declaration names. Claims of Unicode are judged by the bytes instead.
std::string declared_encoding(std::string_view text) {
    if (!text.starts_with("<?xml")) return {};
    text = text.substr(0, std::min<std::size_t>(text.find("?>"), 200));
    const std::size_t quote = text.find_first_of("\"'", text.find("encoding"));
    if (quote == std::string_view::npos) return {};
    const std::string name = lower_case(text.substr(quote + 1, text.find(text[quote], quote + 1) - quote - 1));
    return name.starts_with("utf") || name.ends_with("ascii") ? "" : name;
}

std::string converted(const Source& source, std::string_view bytes, const std::string& encoding) {
    const iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (opened == iconv_t(-1)) source.fail(0, fmt::format("unknown encoding {}; see --encoding", cited(encoding)));
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

    std::string result;
    char* from = const_cast<char*>(bytes.data());
    for (std::size_t left = bytes.size(); left > 0;) {
        char buffer[1 << 14];
        char* to = buffer;
        std::size_t room = sizeof buffer;
        const bool stuck = iconv(opened, &from, &left, &to, &room) == std::size_t(-1) && errno != E2BIG;
        result.append(buffer, to);
        source.progress.check();
        if (!stuck) continue;
        if (encoding != "windows-1252") {
            source.fail(1 + std::count(result.begin(), result.end(), '\n'),
                        fmt::format("this is not {} text, or is cut off; --encoding names another", encoding));
        }
        // Windows reads that code page's five unassigned bytes as the characters of the same number.
        append_utf8(result, static_cast<unsigned char>(*from++));
        --left;
    }
    return result;
}

/// UTF-8 into which a few windows-1252 bytes were pasted, made whole. Nothing if most letters are not UTF-8.
std::optional<std::string> mended_utf8(const Source& source) {
    std::string mended, letters[128];
    std::size_t sound = 0, stray = 0;
    for (std::string_view rest = source.text; !rest.empty() && stray <= sound + 1000;) {
        const auto byte = static_cast<unsigned char>(rest.front());
        const std::size_t length = byte < 0x80 ? 1 : utf8_sequence(rest);
        sound += length > 1;
        stray += length == 0;
        if (length == 0 && letters[byte - 128].empty())
            letters[byte - 128] = converted(source, rest.substr(0, 1), "windows-1252");
        mended += length ? rest.substr(0, length) : letters[byte - 128];
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return sound >= 2 * stray ? std::optional(std::move(mended)) : std::nullopt;
}

std::optional<std::uint32_t> entity_value(std::string_view name) {
    if (name.starts_with('#')) {
        const bool hex = name.starts_with("#x") || name.starts_with("#X");
        std::uint32_t code = 0;
        const auto [end, error] = std::from_chars(name.data() + 1 + hex, name.end(), code, hex ? 16 : 10);
        return error == std::errc() && end == name.end() && code != 0 ? std::optional(code) : std::nullopt;
    }
    const std::pair<std::string_view, char> markup[]{
        {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
    for (const auto& [known, character] : markup) {
        if (name == known) return character;
    }
    // The names of U+00C0 to U+00FF, in order.
    constexpr std::string_view letters =
        "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH "
        "Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave "
        "aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde "
        "ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";
    const auto position = word_position(name, letters);
    return position ? std::optional<std::uint32_t>(0xC0 + *position) : std::nullopt;
}

}  // namespace

void Source::fail(std::size_t line, std::string_view cause) const {
    throw InputError(name, line, cause);
}

void Source::refuse(std::size_t line, std::size_t most, std::string_view things) const {
    fail(line, fmt::format("this is over the limit of {} {}", readable_number(static_cast<double>(most)), things));
}

void Source::note(std::string_view sentence) const {
    notes.push_back(fmt::format("{}: {}", name.substr(name.rfind('/') + 1), sentence));
}

std::size_t Source::line_at(std::size_t offset) const {
    const std::string_view before = std::string_view(text).substr(0, offset);
    const char line_end = text.find('\n') == std::string::npos ? '\r' : '\n';
    return 1 + std::count(before.begin(), before.end(), line_end);
}

void Source::reached(std::size_t offset) const {
    // The last fifth is for typing the columns.
    const double share = 0.8 * std::min(1.0, static_cast<double>(offset) / static_cast<double>(text.size() + 1));
    progress.report(std::max(share, progress.share()));  // Some readers go over the text twice.
}

void Source::unpack(std::size_t enough) {
    if (text.size() > limit::bytes) refuse(0, limit::bytes, "bytes");
    if (!text.starts_with("\x1F\x8B")) return;
    z_stream stream{};
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());

    std::string result;
    while (result.size() < enough) {
        char buffer[1 << 16];
        stream.next_out = reinterpret_cast<Bytef*>(buffer);
        stream.avail_out = sizeof buffer;
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) fail(0, "the gzip data is damaged or cut off");
        // Judged on the bytes used so far, so that a bomb is refused at its start.
        const std::size_t used = text.size() - stream.avail_in;
        if (result.size() + (sizeof buffer - stream.avail_out) > inflation_limit(used)) refuse_inflation(*this, used);
        result.append(buffer, sizeof buffer - stream.avail_out);
        progress.check();
        if (status != Z_STREAM_END) continue;
        if (text.find_first_not_of('\0', used) == std::string::npos) break;
        inflateReset(&stream);  // Gzip files can be joined end to end.
    }
    text = std::move(result);
}

std::string Source::decode() {
    std::string encoding(marked_encoding(text));
    if (encoding.empty()) encoding = lower_case(options.encoding);
    if (encoding.empty()) encoding = declared_encoding(text);
    if (encoding.empty() || encoding == "utf-8" || encoding == "utf8") {
        const std::size_t invalid = first_invalid_utf8(text);
        const bool marked = !std::exchange(encoding, "utf-8").empty();
        if (invalid != std::string_view::npos) {
            const std::size_t line = line_at(invalid);
            if (auto mended = mended_utf8(*this)) {
                text = std::move(*mended);
                note(fmt::format("is UTF-8 but for stray bytes, first on line {}, which are read as windows-1252",
                                 line));
            } else {
                if (marked) fail(line, "this is not UTF-8 text");
                encoding = "windows-1252";
                note(
                    fmt::format("line {} is not UTF-8, so the file is read as windows-1252; if letters look wrong, "
                                "--encoding names another",
                                line));
            }
        }
    }
    if (encoding != "utf-8") text = converted(*this, text, encoding);
    if (text.size() > limit::bytes) refuse(0, limit::bytes, "bytes");
    std::size_t marks = 0;
    while (text.compare(marks, 3, "\xEF\xBB\xBF") == 0) marks += 3;
    text.erase(0, marks);
    // Old DOS programs end a file with Ctrl+Z, and some pad it.
    text.erase(text.find_last_not_of("\x1A\0"sv) + 1);
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        fail_at(zero, "a zero byte: this is not text, and not a format that Tessera reads");
    }
    return encoding;
}

std::size_t inflation_limit(std::size_t packed) {
    return std::clamp(packed * limit::inflation, limit::free_inflation, limit::bytes);
}

void refuse_inflation(const Source& source, std::size_t packed) {
    if (inflation_limit(packed) == limit::bytes) source.refuse(0, limit::bytes, "bytes when unpacked");
    source.refuse(0, limit::inflation, "times its packed size when unpacked");
}

std::string_view leading_text(std::string_view text, std::size_t bytes) {
    while (bytes < text.size() && (text[bytes] & 0xC0) == 0x80) ++bytes;
    return text.substr(0, bytes);
}

std::string cited(std::string_view text) {
    std::string shown(leading_text(text, 60));
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
    return fmt::format("\"{}{}\"", shown, shown.size() < text.size() ? "..." : "");
}

std::string cited(std::span<const std::string> texts) {
    constexpr std::size_t shown = 5;
    std::string list;
    for (std::size_t i = 0; i < std::min(texts.size(), shown); ++i) list += (i ? ", " : "") + cited(texts[i]);
    return texts.size() > shown ? fmt::format("{} and {} more", list, texts.size() - shown) : list;
}

bool is_utf8(std::string_view text) {
    return first_invalid_utf8(text) == std::string_view::npos;
}

void append_utf8(std::string& text, std::uint32_t code_point) {
    if (code_point > 0x10FFFF || (code_point >= 0xD800 && code_point < 0xE000)) code_point = 0xFFFD;
    const int tail = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    constexpr unsigned lead[]{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[tail] | code_point >> 6 * tail);
    for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code_point >> 6 * i & 0x3F));
}

std::string without_entities(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t end = text[at] == '&' ? text.substr(at, 12).find(';') : std::string_view::npos;
        if (const auto code =
                end != std::string_view::npos ? entity_value(text.substr(at + 1, end - 1)) : std::nullopt) {
            append_utf8(result, *code);
            at += end;
        } else {
            result += text[at];
        }
    }
    return result;
}

}  // namespace tessera::io
