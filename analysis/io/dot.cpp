// Graphviz's DOT.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

struct DotToken {
    enum class Kind : std::uint8_t { End, Sign, Word, String };
    Kind kind = Kind::End;
    std::string text;
    std::size_t offset = 0;

    bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }
    bool is_keyword(std::string_view words) const { return kind == Kind::Word && one_of(text, words); }
    bool is_id() const { return kind >= Kind::Word; }
};

class DotScanner {
public:
    DotScanner(const Source& source, std::size_t offset) : source_(source), text_(source.text), at_(offset) { take(); }

    const DotToken& peek() const { return next_; }
    DotToken take() { return std::exchange(next_, scan()); }
    bool accept(std::string_view sign) { return next_.is(sign) && (take(), true); }
    [[noreturn]] void expected(std::string_view what) const {
        source_.fail_at(next_.offset, next_.kind == DotToken::Kind::End
                                          ? fmt::format("the file ends where {} should follow; it may be cut off", what)
                                          : fmt::format("expected {}, not {}", what, cited(next_.text)));
    }
    std::string take_id() {
        if (!next_.is_id()) expected("a name");
        return take().text;
    }

private:
    bool ahead(std::string_view text) const { return text_.substr(at_).starts_with(text); }
    static bool in_word(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.' || (c & 0x80); }

    void skip_blanks() {
        while (at_ < text_.size()) {
            if (is_blank(text_[at_])) {
                ++at_;
            } else if (ahead("//") || ahead("#")) {
                at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
            } else if (ahead("/*")) {
                at_ = std::min(text_.find("*/", at_ + 2), text_.size() - 2) + 2;
            } else {
                break;
            }
        }
    }

    void scan_quoted(DotToken& token) {
        for (++at_; !ahead("\""); ++at_) {
            if (at_ >= text_.size()) source_.fail_at(token.offset, "a quote opens here and is never closed");
            if (ahead("\\\n") || ahead("\\\r\n")) {
                at_ += ahead("\\\n") ? 1 : 2;
                continue;
            }
            if (ahead("\\\\")) {
                token.text += text_[at_++];
            } else if (ahead("\\\"")) {
                ++at_;
            }
            token.text += text_[at_];
        }
        ++at_;
    }

    void scan_html(DotToken& token) {
        for (std::size_t depth = 0; at_ < text_.size(); ++at_) {
            depth += (text_[at_] == '<') - (text_[at_] == '>');
            if (depth > 0) continue;
            token.text = text_.substr(token.offset + 1, at_++ - token.offset - 1);
            return;
        }
        source_.fail_at(token.offset, "a < opens here and is never closed");
    }

    DotToken scan() {
        skip_blanks();
        DotToken token{DotToken::Kind::String, {}, at_};
        if (at_ == text_.size()) return {DotToken::Kind::End, {}, at_};
        if (ahead("<")) {
            scan_html(token);
        } else if (ahead("\"")) {
            do {
                scan_quoted(token);
                skip_blanks();
            } while (ahead("+") && (++at_, skip_blanks(), ahead("\"")));
        } else {
            const bool arrow = ahead("->") || ahead("--");
            const bool word = !arrow && (in_word(text_[at_]) || text_[at_] == '-');
            for (at_ += arrow ? 2 : 1; word && at_ < text_.size() && in_word(text_[at_]);) ++at_;
            token.kind = word ? DotToken::Kind::Word : DotToken::Kind::Sign;
            token.text = text_.substr(token.offset, at_ - token.offset);
        }
        return token;
    }

    const Source& source_;
    std::string_view text_;
    std::size_t at_;
    DotToken next_;
};

struct DotHeading {
    bool strict = false;
    bool directed = false;
    std::string name;
};

DotHeading read_dot_heading(DotScanner& tokens) {
    DotHeading heading;
    heading.strict = tokens.peek().is_keyword("strict");
    if (heading.strict) tokens.take();
    if (!tokens.peek().is_keyword("graph digraph")) tokens.expected("graph or digraph");
    heading.directed = tokens.take().is_keyword("digraph");
    if (tokens.peek().is_id()) heading.name = tokens.take_id();
    if (!tokens.accept("{")) tokens.expected("{");
    return heading;
}

class DotReader {
public:
    DotReader(Draft& draft, std::size_t offset)
        : draft_(draft), tokens_(draft.source, offset), heading_(read_dot_heading(tokens_)) {}

    void run() {
        draft_.name = heading_.name;
        draft_.directed_when_empty = heading_.directed;
        read_body(0, {});
        if (merged_)
            draft_.source.note(fmt::format("merged {}, as a strict graph asks", counted(merged_, "repeated link")));
    }

private:
    using Nodes = std::vector<NodeIndex>;
    using Attributes = std::vector<std::pair<std::string, std::string>>;
    using Defaults = std::map<std::string, std::string>;

    /// A default as it was before the current subgraph changed it.
    struct Shadowed {
        Defaults* defaults;
        std::string name, value;
    };

    Attributes read_attributes() {
        Attributes attributes;
        while (tokens_.accept("[")) {
            while (!tokens_.accept("]")) {
                std::string name = tokens_.take_id();
                attributes.emplace_back(std::move(name), tokens_.accept("=") ? tokens_.take_id() : "true");
                if (!tokens_.accept(",")) tokens_.accept(";");
            }
        }
        return attributes;
    }

    template <class Pairs>
    void store(RawTable& table, std::size_t row, const Pairs& attributes) {
        for (const auto& [name, value] : attributes) {
            spend(1);
            const std::size_t comma = value.find(',');
            if (name == "pos" && &table == &draft_.node_values && comma != std::string::npos) {
                table.set("x", row, value.substr(0, comma));
                table.set("y", row, value.substr(comma + 1, value.find_first_of(",!", comma + 1) - comma - 1));
            } else if (value != "\\N" && (!value.empty() || table.has(name))) {
                table.set(name, row, value);
            }
        }
    }

    /// Subgraphs and defaults multiply: a few lines can imply any number of links and values.
    void spend(std::size_t amount) {
        const std::size_t most = limit::implied_cells + limit::implied_per_byte * draft_.source.text.size();
        if ((spent_ += amount) > most)
            draft_.source.refuse(draft_.source.line_at(tokens_.peek().offset), most,
                                 "links and values for a file of this size");
    }

    NodeIndex read_node(const std::string& id, std::string_view cluster) {
        const std::size_t known = draft_.ids.size();
        const NodeIndex node = draft_.ids.find(id) ? draft_.node(id) : draft_.declare_node(id);
        if (node == known) store(draft_.node_values, node, node_defaults_);
        draft_.node_values.set_words("cluster", node, cluster);
        while (tokens_.accept(":")) tokens_.take_id();  // A port says only where a line touches the node.
        return node;
    }

    bool at_subgraph() const { return tokens_.peek().is("{") || tokens_.peek().is_keyword("subgraph"); }

    Nodes read_subgraph(std::size_t depth, std::string_view cluster) {
        std::string name;
        if (!tokens_.peek().is("{") && (tokens_.take(), tokens_.peek().is_id())) name = tokens_.take_id();
        Nodes members;
        if (tokens_.accept("{")) members = read_body(depth + 1, name.starts_with("cluster") ? name : cluster);
        if (!name.empty()) members.insert(members.end(), subgraphs_[name].begin(), subgraphs_[name].end());
        spend(members.size());
        std::sort(members.begin(), members.end());
        members.erase(std::unique(members.begin(), members.end()), members.end());
        if (!name.empty()) subgraphs_[name] = members;
        return members;
    }

    Nodes read_node_list(const std::string& first, std::string_view cluster) {
        Nodes nodes{read_node(first, cluster)};
        while (tokens_.accept(",") && tokens_.peek().is_id()) nodes.push_back(read_node(tokens_.take_id(), cluster));
        return nodes;
    }

    void add_link(NodeIndex from, NodeIndex to, const Attributes& attributes) {
        auto link = static_cast<LinkIndex>(draft_.links.size());
        const bool as_is = heading_.directed || from < to;
        if (heading_.strict)
            link = strict_links_.try_emplace(as_is ? std::pair(from, to) : std::pair(to, from), link).first->second;
        if (link == draft_.links.size()) {
            store(draft_.link_values, draft_.link(from, to, heading_.directed), link_defaults_);
        } else {
            ++merged_;
        }
        store(draft_.link_values, link, attributes);
    }

    /// Reads the rest of a node or edge statement that began with `first`.
    void read_chain(Nodes first, bool is_subgraph, std::size_t depth, std::string_view cluster, Nodes& members) {
        std::vector<Nodes> chain{std::move(first)};
        while (tokens_.accept("->") || tokens_.accept("--")) {
            chain.push_back(at_subgraph() ? read_subgraph(depth, cluster) : read_node_list(tokens_.take_id(), cluster));
        }
        const Attributes attributes = read_attributes();
        for (std::size_t i = 0; i < chain.size(); ++i) {
            if (depth > 0) members.insert(members.end(), chain[i].begin(), chain[i].end());
            if (i + 1 < chain.size()) spend(chain[i].size() * chain[i + 1].size());
            for (const NodeIndex from : chain[i]) {
                if (chain.size() == 1 && !is_subgraph) store(draft_.node_values, from, attributes);
                if (i + 1 == chain.size()) continue;
                for (const NodeIndex to : chain[i + 1]) add_link(from, to, attributes);
            }
        }
    }

    /// Reads statements up to the closing brace, and returns the nodes that they name.
    Nodes read_body(std::size_t depth, std::string_view cluster) {
        Nodes members;
        std::vector<Shadowed> shadowed;
        if (depth > limit::nesting)
            draft_.source.refuse(draft_.source.line_at(tokens_.peek().offset), limit::nesting, "levels of nesting");
        while (!tokens_.accept("}")) {
            draft_.source.reached(tokens_.peek().offset);
            if (tokens_.accept(";") || tokens_.accept(",")) continue;
            if (tokens_.peek().is_keyword("graph node edge")) {
                const DotToken kind = tokens_.take();
                Defaults* defaults = kind.is_keyword("node")   ? &node_defaults_
                                     : kind.is_keyword("edge") ? &link_defaults_
                                                               : nullptr;
                for (const auto& [name, value] : read_attributes()) {
                    if (defaults) shadowed.push_back({defaults, name, std::exchange((*defaults)[name], value)});
                }
            } else if (at_subgraph()) {
                read_chain(read_subgraph(depth, cluster), true, depth, cluster, members);
            } else if (const std::string id = tokens_.take_id(); tokens_.accept("=")) {
                tokens_.take_id();
            } else {
                read_chain(read_node_list(id, cluster), false, depth, cluster, members);
            }
        }
        for (; !shadowed.empty(); shadowed.pop_back())
            (*shadowed.back().defaults)[shadowed.back().name] = shadowed.back().value;
        return members;
    }

    Draft& draft_;
    DotScanner tokens_;
    DotHeading heading_;
    Defaults node_defaults_, link_defaults_;
    std::map<std::string, Nodes> subgraphs_;
    std::map<std::pair<NodeIndex, NodeIndex>, LinkIndex> strict_links_;
    std::size_t merged_ = 0, spent_ = 0;
};

}  // namespace

bool starts_like_dot(const Source& source) {
    try {
        DotScanner tokens(source, 0);
        if (!tokens.peek().is_keyword("strict graph digraph")) return false;
        for (int i = 0; i < 3 && tokens.peek().is_id(); ++i) tokens.take();
        return tokens.peek().is("{");
    } catch (const InputError&) {
        return false;
    }
}

void read_dot(Draft& draft) {
    std::vector<std::string> names;
    std::vector<std::size_t> offsets;
    DotScanner tokens(draft.source, 0);
    do {
        offsets.push_back(tokens.peek().offset);
        names.push_back(read_dot_heading(tokens).name);
        for (std::size_t depth = 1; depth > 0; tokens.take()) {
            draft.source.progress.check();
            if (tokens.peek().kind == DotToken::Kind::End) tokens.expected("}");
            depth += tokens.peek().is("{") - tokens.peek().is("}");
        }
        tokens.accept(";");
    } while (tokens.peek().kind != DotToken::Kind::End);
    DotReader(draft, offsets[draft.choose_network(names)]).run();
}

}  // namespace tessera::io
