#include "analysis/layout/score_scale.hpp"

#include <fmt/core.h>

#include "analysis/graph/text.hpp"

namespace tessera::layout {

std::string score_label(const Column& column, double value) {
    Column one = number_column("", {value}, column.type);
    one.levels = column.levels;
    return one.readable(0);
}

ScoreScale::ScoreScale(Request& request) : column_(*request.options.by) {
    const auto& values = column_.values;
    const bool amounts = column_.type == ColumnType::Number || column_.type == ColumnType::Integer;
    zeros_apart_ = amounts && request.choice("zeros") == "apart" &&
                   std::ranges::none_of(values, [](double value) { return value < 0; });
    std::size_t zeros = 0, unknown = 0;
    for (const double value : values) {
        if (!std::isfinite(value)) {
            ++unknown;
        } else if (value == 0 && zeros_apart_) {
            ++zeros;
        } else {
            low_ = std::min(low_, value);
            high_ = std::max(high_, value);
        }
    }
    // Scores that differ only by rounding, as on a ring, are equal.
    if (amounts && high_ - low_ <= 1e-12 * std::abs(high_) && low_ < high_) high_ = low_;
    if (zeros > 0) outer_label_ = "0";
    if (unknown == 0) return;
    outer_label_ = zeros > 0 ? "0 or missing" : "missing";
    request.note(
        fmt::format("\"{}\" is missing for {}, drawn outside the scale.", column_.name, counted(unknown, "node")));
}

double ScoreScale::share(NodeIndex node) const {
    const double value = column_.values[node];
    return !std::isfinite(value) || (value == 0 && zeros_apart_) ? missing_value : share_of(value);
}

std::vector<ScoreScale::Mark> ScoreScale::marks() const {
    if (low_ > high_) return {};
    if (flat()) return {{0, score_label(column_, low_)}};
    const double tenth = high_ / 10 - low_ / 10, power = std::pow(10.0, std::floor(std::log10(tenth)));
    double step = power * (tenth <= power ? 1 : tenth <= 2 * power ? 2 : tenth <= 5 * power ? 5 : 10);
    if (column_.type != ColumnType::Number) step = std::max(step, 1.0);
    std::vector<Mark> marks;
    for (int i = 0; i <= 10; ++i) {
        const double value = (std::ceil(low_ / step - 1e-9) + i) * step + 0.0;
        if (!(share_of(value) <= 1 + 1e-9)) break;
        // Four digits do not tell the marks of a narrow range apart.
        const bool narrow = column_.type == ColumnType::Number && step < std::abs(value) / 1000;
        marks.push_back({share_of(value), narrow ? fmt::format("{:.13g}", value) : score_label(column_, value)});
    }
    for (const double end : {low_, high_}) {
        double gap = 1;
        for (const Mark& mark : marks) gap = std::min(gap, std::abs(mark.share - share_of(end)));
        if (gap > 1e-9) marks.push_back({share_of(end), gap > 0.04 ? score_label(column_, end) : "", true});
    }
    return marks;
}

}  // namespace tessera::layout
