#include "analysis/io/tree.hpp"

#include <nlohmann/json.hpp>

#include "analysis/io/limits.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

/// An iterator that tells how far the parser has come, which the parser itself does not.
struct TracedPosition {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at;
    std::uint32_t* offset;

    reference operator*() const { return *at; }
    TracedPosition& operator++() {
        ++at;
        ++*offset;
        return *this;
    }
    bool operator==(const TracedPosition& other) const { return at == other.at; }
};

/// Python writes NaN and Infinity, which JSON lacks. They become empty strings of the same length.
std::string without_python_constants(std::string text) {
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '"') in_string = !in_string;
        if (c == '\\') ++at;
        if (in_string || (c != 'N' && c != 'I' && c != '-')) continue;
        for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
            if (text.compare(at, word.size(), word) != 0) continue;
            text.replace(at, word.size(), "\"\"" + std::string(word.size() - 2, ' '));
            ++at;
            break;
        }
    }
    return text;
}

/// Takes the events of nlohmann's SAX parser.
class TreeBuilder {
public:
    explicit TreeBuilder(const Source& source) : source_(source) {}

    bool null() { return add(Tree::Kind::Null, {}); }
    bool boolean(bool value) { return add(Tree::Kind::Boolean, value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(Tree::Kind::Number, std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return add(Tree::Kind::Number, std::to_string(value)); }
    bool number_float(double, const std::string& spelled) { return add(Tree::Kind::Number, spelled); }
    bool string(std::string& value) { return add(Tree::Kind::String, value); }
    bool binary(nlohmann::json::binary_t&) { return false; }
    bool start_object(std::size_t) { return open(Tree::Kind::Object); }
    bool start_array(std::size_t) { return open(Tree::Kind::Array); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }
    bool key(std::string& name) {
        key_ = name;
        return true;
    }
    bool parse_error(std::size_t position, const std::string& token, const std::exception&) {
        if (position >= source_.text.size())
            source_.fail_at(position, "the JSON ends too early; the file may be cut off");
        source_.fail_at(position - 1, "broken JSON at " + cited(token));
    }

    Tree top;
    std::uint32_t offset = 0;

private:
    bool add(Tree::Kind kind, std::string text) {
        check_tree_size(source_, ++count_);
        open_.back()->items.push_back({std::exchange(key_, {}), std::move(text), {}, offset ? offset - 1 : 0, kind});
        return true;
    }
    bool open(Tree::Kind kind) {
        if (open_.size() > limit::nesting) source_.refuse(source_.line_at(offset), limit::nesting, "levels of nesting");
        source_.reached(offset);
        add(kind, {});
        open_.push_back(&open_.back()->items.back());
        return true;
    }
    bool close() {
        open_.back()->items.shrink_to_fit();
        open_.pop_back();
        return true;
    }

    const Source& source_;
    std::vector<Tree*> open_{&top};
    std::string key_;
    std::size_t count_ = 0;
};

std::string flattened(const Tree& value) {
    if (value.kind < Tree::Kind::Array) return value.text;
    std::string text;
    for (const Tree& item : value.items) {
        text += (text.empty() ? "" : ", ") + (item.key.empty() ? "" : item.key + ": ") + flattened(item);
    }
    return text;
}

}  // namespace

const Tree* Tree::find(std::string_view keys) const {
    for (std::size_t at = 0; at < keys.size();) {
        const std::size_t end = std::min(keys.find(' ', at), keys.size());
        for (const Tree& item : items) {
            if (item.key == keys.substr(at, end - at)) return &item;
        }
        at = end + 1;
    }
    return nullptr;
}

std::string_view Tree::text_at(std::string_view keys) const {
    const Tree* item = find(keys);
    return item ? std::string_view(item->text) : "";
}

void check_tree_size(const Source& source, std::size_t count) {
    const std::size_t most = limit::tree_values + limit::implied_per_byte * source.stored_size;
    if (count > most) source.refuse(0, most, "values for a packed file of this size");
}

Tree parse_json(const Source& source) {
    const std::string text = without_python_constants(source.text);
    TreeBuilder builder(source);
    nlohmann::json::sax_parse(TracedPosition{text.data(), &builder.offset},
                              TracedPosition{text.data() + text.size(), nullptr}, &builder,
                              nlohmann::json::input_format_t::json, true, true);
    return std::move(builder.top.items.front());
}

void store_value(RawTable& table, std::size_t row, const std::string& name, const Tree& value) {
    if (value.kind == Tree::Kind::Object) {
        const std::string prefix = std::string(leading_text(name, 200)) + '.';
        for (const Tree& member : value.items) store_value(table, row, prefix + member.key, member);
        return;
    }
    std::string text = value.text;
    for (const Tree& item : value.items) append_list_item(text, flattened(item));
    if (text.empty()) return;
    const bool is_new = !table.has(name);
    RawColumn& column = table.column(name);
    if (value.kind == Tree::Kind::Array) {
        column.declare(Typing::Exact, ColumnType::List);
    } else if (value.kind == Tree::Kind::String && is_new) {
        column.declare(Typing::Words);
    } else if (value.kind != Tree::Kind::String && column.typing == Typing::Words) {
        column.declare(Typing::Guess);
    }
    table.set(column, row, text);
}

}  // namespace tessera::io
