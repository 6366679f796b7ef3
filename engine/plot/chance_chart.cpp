#include "engine/plot/chance_chart.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/plot/ticks.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

struct DrawBins {
    double low = 0;
    double width = 1;
    bool whole = false;
    std::vector<double> counts;

    double high() const { return low + width * static_cast<double>(counts.size()); }
};

/// Where the values lie on a lattice, as counts do, each bin holds equally many of its points. `values` are sorted.
DrawBins bin_draws(const std::vector<double>& values) {
    DrawBins bins{.whole = std::ranges::all_of(values, [](double value) { return value == std::floor(value); })};
    const double range = values.back() - values.front(), size = std::max(std::abs(values.back()), 1e-3);
    double step = HUGE_VAL;
    for (std::size_t i = 1; i < values.size(); ++i) {
        if (values[i] - values[i - 1] > 1e-9 * size) step = std::min(step, values[i] - values[i - 1]);
    }
    step = bins.whole ? 1 : std::isinf(step) ? size / 10 : step;
    const double wanted = std::clamp(std::sqrt(static_cast<double>(values.size())), 5.0, 32.0);
    bins.width = step * std::max(1.0, std::ceil(range / wanted / step));
    bins.low = values.front() - step / 2;
    const auto bin_of = [&](double value) { return static_cast<std::size_t>((value - bins.low) / bins.width); };
    bins.counts.resize(bin_of(values.back()) + 1);
    for (const double value : values) ++bins.counts[bin_of(value)];
    return bins;
}

}  // namespace

Drawing chance_chart(const ChanceResult& result, const Rect& rect, const Palette& palette, float pixel) {
    Drawing chart;
    std::vector<double> values = result.draws;
    std::erase_if(values, [](double value) { return std::isnan(value); });
    const Rect frame{rect.low + Vec2(54, 24) * pixel, rect.high - Vec2(16, 38) * pixel};
    const double observed = result.standing.observed;
    if (values.empty() || std::isnan(observed) || frame.size().y < 16 * pixel || frame.size().x < 90 * pixel)
        return chart;
    std::ranges::sort(values);
    const DrawBins bins = bin_draws(values);
    const Font font{11 * pixel}, strong{11 * pixel, true};

    const double spread = bins.high() - bins.low;
    const bool far_above = observed > bins.high() + 1.5 * spread, far_below = observed < bins.low - 1.5 * spread;
    const bool broken = far_above || far_below;
    const double margin = std::max(bins.width, spread / 20);
    const double low = (broken ? bins.low : std::min(bins.low, observed)) - margin;
    const double high = (broken ? bins.high() : std::max(bins.high(), observed)) + margin;
    const float aside = std::min(64 * pixel, frame.size().x / 3);
    const float left = frame.low.x + (far_below ? aside : 0), right = frame.high.x - (far_above ? aside : 0);
    const float base = frame.high.y;
    const double tallest = std::ranges::max(bins.counts) * 1.05;
    const auto across = [&](double value) { return left + float((value - low) / (high - low)) * (right - left); };
    const auto up = [&](double count) { return base - float(count / tallest) * frame.size().y; };

    for (const Tick& tick : number_ticks(0, tallest, std::clamp(frame.size().y / (24 * pixel), 2.F, 6.F), true)) {
        chart.line({frame.low.x, up(tick.value)}, {frame.high.x, up(tick.value)}, palette.grid, pixel);
        chart.add(Label{tick.label, {frame.low.x - 5 * pixel, up(tick.value)}, {1, 0.5}, font, palette.muted});
    }
    for (std::size_t i = 0; i < bins.counts.size(); ++i) {
        if (bins.counts[i] == 0) continue;
        const double from = bins.low + bins.width * static_cast<double>(i);
        const float start = std::round(across(from)), end = std::round(across(from + bins.width)) - pixel;
        chart.box({{start, std::min(up(bins.counts[i]), base - 1.5F * pixel)}, {std::max(end, start + pixel), base}},
                  palette.link);
    }
    chart.line({left, base}, {right, base}, palette.muted, pixel);
    for (const Tick& tick : number_ticks(low, high, std::max((right - left) / (64 * pixel), 5.F), bins.whole)) {
        const float x = across(tick.value);
        chart.line({x, base}, {x, base + 3 * pixel}, palette.muted, pixel);
        chart.add(Label{tick.label, {x, base + 4 * pixel}, {0.5, 0}, font, palette.muted});
    }
    const float mark = far_above ? right + aside * 0.75F : far_below ? left - aside * 0.75F : across(observed);
    if (broken) {
        const float cut = far_above ? right : left, resumed = cut + (far_above ? 7.F : -7.F) * pixel;
        chart.line({resumed, base}, {far_above ? frame.high.x : frame.low.x, base}, palette.muted, pixel);
        for (const float x : {cut, resumed})
            chart.line({x - 2 * pixel, base + 4 * pixel}, {x + 2 * pixel, base - 4 * pixel}, palette.muted, pixel);
    }
    chart.line({mark, frame.low.y - 3 * pixel}, {mark, base}, palette.warning, 2 * pixel);
    const std::string words = "observed " + readable_number(observed);
    const float half = text_size(words, strong).x / 2 + 4 * pixel;
    const float centre = std::max(std::min(mark, rect.high.x - half), rect.low.x + half);
    chart.add(Label{words, {centre, frame.low.y - 5 * pixel}, {0.5, 1}, strong, palette.warning});
    const Vec2 middle = (frame.low + frame.high) / 2.F;
    chart.add(Label{
        fit_text(result.name, font, frame.size().x), {middle.x, rect.high.y - 4 * pixel}, {0.5, 1}, font, palette.ink});
    chart.add(Label{"draws", {rect.low.x + 11 * pixel, middle.y}, Vec2(0.5), font, palette.ink, no_color, 90});
    return chart;
}

}  // namespace tessera
