#include "engine/plot/scale.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"
#include "engine/explore/pick.hpp"
#include "engine/plot/ticks.hpp"

namespace tessera {

Scale::Scale(const Column& column, std::vector<double> values, const AxisStyle& style, bool gutter)
    : gutter_(gutter),
      banded_(column.type == ColumnType::Category || column.type == ColumnType::Boolean),
      dates_(column.holds_dates()) {
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    if (!values.empty()) std::tie(low_, high_) = std::pair(std::ranges::min(values), std::ranges::max(values));
    whole_ = !dates_ && std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
    kind_ = banded_ || low_ == high_ || (dates_ && style.scale == ScaleKind::Log) ? ScaleKind::Linear : style.scale;

    if (kind_ == ScaleKind::Log && low_ <= 0) {
        const double largest = std::max(-low_, high_);
        double smallest = largest;
        for (const double value : values) smallest = value != 0 ? std::min(smallest, std::abs(value)) : smallest;
        linear_below_ = std::max(smallest, largest * 1e-6);
    } else if (kind_ == ScaleKind::Rank) {
        std::ranges::sort(values);
        for (auto first = values.begin(); first != values.end();) {
            const auto last = std::upper_bound(first, values.end(), *first);
            distinct_.push_back(*first);
            ranks_.push_back(static_cast<double>((first - values.begin()) + (last - values.begin())) / 2);
            first = last;
        }
    }

    double first = -0.5;
    double last = 0;
    if (banded_) {
        arrange_bands(column, values, style);
        last = std::max(static_cast<double>(band_names_.size()), 1.0) - 0.5;
    } else if (low_ == high_) {
        const double pad = std::max(1.0, std::abs(low_) * 1e-6);
        std::tie(first, last) = std::pair(low_ - pad, high_ + pad);
    } else {
        // Whole numbers get room for the circles of coinciding nodes at both ends.
        const double range = warp(high_) - warp(low_);
        const auto pad = [&](double step) { return std::clamp(whole_ ? 0.5 * step : 0, 0.035 * range, 0.5 * range); };
        first = warp(low_) - pad(warp(low_ + 1) - warp(low_));
        last = warp(high_) + pad(warp(high_) - warp(high_ - 1));
    }
    if (style.reversed) std::swap(first, last);
    const double start = gutter ? gutter_end + 0.008 : 0;
    slope_ = (1 - start) / (last - first);
    origin_ = start - slope_ * first;
    if (style.reversed) std::reverse(band_names_.begin(), band_names_.end());
}

void Scale::arrange_bands(const Column& column, const std::vector<double>& values, const AxisStyle& style) {
    const std::vector<std::string> flags{"false", "true"};
    const std::vector<std::string>& names = column.type == ColumnType::Boolean ? flags : column.levels;
    std::vector<std::ptrdiff_t> sizes(names.size());
    for (const double level : values) ++sizes[static_cast<std::size_t>(level)];
    std::vector<std::size_t> order(names.size());
    std::iota(order.begin(), order.end(), 0);
    if (!column.ordered) std::erase_if(order, [&](std::size_t level) { return sizes[level] == 0; });

    if (style.order != LevelOrder::Natural || !column.ordered) {
        // Names that are numbers go by value: 2 before 10.
        std::vector<std::pair<double, std::string>> keys;
        for (const std::string& name : names)
            keys.emplace_back(parse_number(name).value_or(HUGE_VAL), search_key(name));
        std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
    }
    if (style.order == LevelOrder::Size)
        std::ranges::stable_sort(order, {}, [&](std::size_t level) { return -sizes[level]; });
    if (style.order == LevelOrder::Hand) {
        std::ranges::stable_sort(order, {},
                                 [&](std::size_t level) { return std::ranges::find(style.levels, names[level]); });
    }
    ranks_.assign(names.size(), 0);
    for (const std::size_t level : order) {
        ranks_[level] = static_cast<double>(band_names_.size());
        distinct_.push_back(static_cast<double>(level));
        band_names_.push_back(names[level]);
    }
}

double Scale::warp(double value) const {
    if (banded_) return ranks_[static_cast<std::size_t>(value)];
    if (kind_ == ScaleKind::Linear) return value;
    if (kind_ == ScaleKind::Log) {
        return linear_below_ > 0 ? std::asinh(value / linear_below_) : std::log(std::max(value, low_ * 0.1));
    }
    const auto above = std::clamp<std::size_t>(std::ranges::lower_bound(distinct_, value) - distinct_.begin(), 1,
                                               distinct_.size() - 1);
    const double share = (value - distinct_[above - 1]) / (distinct_[above] - distinct_[above - 1]);
    return std::lerp(ranks_[above - 1], ranks_[above], std::clamp(share, 0.0, 1.0));
}

double Scale::value_at(float place) const {
    const double warped = (place - origin_) / slope_;
    if (banded_)
        return distinct_.empty()
                   ? 0
                   : distinct_[std::size_t(std::clamp(std::round(warped), 0.0, double(distinct_.size() - 1)))];
    if (kind_ == ScaleKind::Linear) return warped;
    if (kind_ == ScaleKind::Log) {
        const double value = linear_below_ > 0 ? std::sinh(warped) * linear_below_ : std::exp(warped);
        return std::clamp(value, low_ - std::abs(low_) * 0.5, high_ + std::abs(high_) * 0.5);
    }
    return distinct_[std::min<std::size_t>(std::ranges::lower_bound(ranks_, warped) - ranks_.begin(),
                                           ranks_.size() - 1)];
}

float Scale::place(double value) const {
    return std::isfinite(value) ? static_cast<float>(origin_ + slope_ * warp(value)) : gutter_place;
}

float Scale::gap(double value) const {
    if (!std::isfinite(value)) return gutter_end;
    if (banded_) return static_cast<float>(std::abs(slope_));
    if (constant()) return 0.5F;
    if (!whole_) return 0;
    const float here = place(value);
    const float down = value > low_ ? std::abs(here - place(value - 1)) : 1;
    return std::min(down, value < high_ ? std::abs(place(value + 1) - here) : 1);
}

double Scale::extent() const {
    return 1 / std::abs(slope_);
}

std::pair<float, float> Scale::bins() const {
    if (!banded_ && (!whole_ || kind_ != ScaleKind::Linear)) return {1.F / 48, 0.F};
    const double values_per_bin = banded_ ? 1 : std::ceil(extent() / 60);
    return {static_cast<float>(std::abs(slope_) * values_per_bin),
            static_cast<float>(origin_ + slope_ * ((banded_ ? 0 : low_) - 0.5))};
}

std::vector<Tick> Scale::ticks(float low, float high, float spacing) const {
    low = std::max(low, gutter_ ? gutter_end : 0.F);
    high = std::min(high, 1.F);
    std::vector<Tick> result;
    if (low >= high) return result;
    if (banded_) {
        const auto stride = static_cast<std::size_t>(std::ceil(spacing / std::abs(slope_)));
        for (std::size_t band = 0; band < distinct_.size(); band += std::max<std::size_t>(stride, 1)) {
            const float at = place(distinct_[band]);
            const std::string& name = band_names_[slope_ < 0 ? distinct_.size() - 1 - band : band];
            if (at >= low && at <= high) result.push_back({at, name, distinct_[band]});
        }
        return result;
    }
    if (constant()) return {{place(low_), dates_ ? date_ticks(low_, low_, 1)[0].label : readable_number(low_), low_}};

    double from = std::min(value_at(low), value_at(high));
    const double to = std::max(value_at(low), value_at(high));
    if (low_ >= 0 && !dates_) from = std::max(from, 0.0);
    const auto offer = [&](std::vector<Tick> candidates, float room) {
        for (Tick& tick : candidates) {
            tick.place = place(tick.value);
            const auto near = [&](const Tick& other) { return std::abs(other.place - tick.place) <= room; };
            if (tick.place >= low && tick.place <= high && std::ranges::none_of(result, near)) result.push_back(tick);
        }
    };
    const double count = (high - low) / spacing;
    const auto even = [&](double most) {
        return dates_ ? date_ticks(from, to, most) : number_ticks(from, to, most, whole_);
    };
    if (kind_ == ScaleKind::Linear) {
        offer(even(count), 0);
        return result;
    }
    if (!dates_) offer(logarithmic_ticks(from, to, whole_), spacing * 0.7F);
    for (double most = 2; most < 8 * count && (kind_ == ScaleKind::Rank || result.size() < 3); most *= 2) {
        offer(even(most), spacing * 0.8F);
    }
    return result;
}

}  // namespace tessera
