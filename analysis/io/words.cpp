#include "analysis/io/words.hpp"

#include "analysis/graph/text.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {

namespace {

/// A quote that no separator follows is inside the label, as in "the "Duke" of York", if a later one closes it.
std::size_t closing_quote(std::string_view line, std::size_t start, std::string_view separators) {
    const std::size_t first = line.find('"', start);
    std::size_t at = first;
    for (int tried = 0; tried < 5 && at != std::string_view::npos; ++tried, at = line.find('"', at + 1)) {
        const bool last = at + 1 == line.size();
        if (!last && !is_blank(line[at + 1]) && separators.find(line[at + 1]) == std::string_view::npos) continue;
        // The second quote closes an inner pair, unless it is the line's last.
        if (tried % 2 == 0 || line.find('"', at + 1) == std::string_view::npos) return at;
    }
    return first;
}

}  // namespace

bool WordLines::next() {
    const std::string_view text = source_.text;
    const auto separates = [&](char c) { return is_blank(c) || separators.find(c) != std::string_view::npos; };
    for (words_.clear(); words_.empty() && at_ < text.size();) {
        std::size_t end = at_;
        while (end < text.size() && text[end] != '\n' && text[end] != '\r') ++end;
        const std::string_view line = trimmed(text.substr(at_, end - at_));
        at_ = end + 1;
        if (line.empty() || line.front() == comment_) continue;
        line_ = line;
        for (std::size_t i = 0; i < line.size(); ++i) {
            if (separates(line[i])) continue;
            const bool quoted = line[i] == '"';
            const std::size_t start = i + quoted;
            for (i = start; !quoted && i < line.size() && !separates(line[i]);) ++i;
            if (quoted) i = closing_quote(line, start, separators);
            if (i == std::string_view::npos) fail("a quote opens here and is never closed");
            words_.push_back({line.substr(start, i - start), quoted});
        }
    }
    source_.reached(at_);
    return !words_.empty();
}

std::optional<double> moment(std::string_view text) {
    if (const auto number = parse_number(text)) return number;
    const auto date = parse_spelled_date(text, DateOrder::DayFirst);
    return date ? std::optional(date->date) : std::nullopt;
}

void Lifetime::store(RawTable& table, std::size_t row, const std::string& prefix) const {
    if (spells_.empty()) return;
    auto [first, last] = spells_.front();
    std::string all;
    for (const auto& [start, end] : spells_) {
        if (moment(start).value_or(-HUGE_VAL) < moment(first).value_or(-HUGE_VAL)) first = start;
        if (moment(end).value_or(HUGE_VAL) > moment(last).value_or(HUGE_VAL)) last = end;
        all.append(all.empty() ? "" : "; ").append(start);
        if (end != start) all.append("..").append(end);
    }
    table.set(prefix + "start", row, means_infinite(first) ? "" : first);
    table.set(prefix + "end", row, means_infinite(last) ? "" : last);
    if (spells_.size() == 1) return;
    table.column("spells").declare(Typing::Declared, ColumnType::Text);
    table.set("spells", row, all);
}

}  // namespace tessera::io
