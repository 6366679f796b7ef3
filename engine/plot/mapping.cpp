#include "engine/plot/mapping.hpp"

#include <algorithm>
#include <numbers>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "engine/plot/axis.hpp"

namespace tessera {
namespace {

constexpr float half_turn = std::numbers::pi_v<float>;
constexpr std::array<Outline, 5> outlines{
    {{0, 0}, {4, 0}, {3, half_turn / 2}, {4, half_turn / 4}, {3, -half_turn / 2}}};
constexpr Outline other_outline{6, 0};
constexpr std::size_t most_colors = 8;
/// Samples of viridis and of a blue-to-orange scale, both without their palest ends, which would vanish on white.
constexpr std::array sequential_stops{rgb(0x7AD151), rgb(0x22A884), rgb(0x2A788E), rgb(0x414487), rgb(0x440154)};
constexpr std::array diverging_stops{rgb(0x2166AC), rgb(0x74ADD1), rgb(0xB9B9B4), rgb(0xF1A340), rgb(0xB34A06)};

Color along_ramp(std::span<const Color> stops, float share) {
    const float place = std::clamp(share, 0.F, 1.F) * static_cast<float>(stops.size() - 1);
    const std::size_t low = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    return blend(stops[low], stops[low + 1], place - static_cast<float>(low));
}

bool is_wording(Channel channel) {
    return channel == Channel::Label || channel == Channel::LinkLabel;
}

/// As categories, with a level for each distinct text.
Column as_categories(const Column& column) {
    if (column.type == ColumnType::Category) return column;
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < column.size(); ++row) texts.push_back(column.readable(row));
    return category_column(column.name, texts);
}

}  // namespace

std::vector<Vec2> Outline::points(Vec2 centre, Vec2 radii) const {
    const auto count = static_cast<float>(sides == 0 ? 28 : sides);
    const float reach =
        sides == 0 ? 1 : std::sqrt(half_turn / (count * std::tan(half_turn / count))) / std::cos(half_turn / count);
    std::vector<Vec2> result;
    for (float i = 0; i < count; ++i) {
        const float angle = turn + (2 * i + 1) * half_turn / count;
        result.push_back(centre + Vec2(std::cos(angle), std::sin(angle)) * radii * reach);
    }
    return result;
}

Mapper::Encoding Mapper::encode(Channel channel, const Mapping& mapping, const Exploration& exploration) {
    const ColumnPtr source = exploration.network.table(channel_domain(channel)).require(mapping.attribute);
    const bool colored = channel == Channel::Color || channel == Channel::LinkColor;
    const bool numeric = source->quantitative() || source->type == ColumnType::Interval;
    const bool grouped =
        channel == Channel::Shape || (colored && (mapping.colors == Colors::Categorical ||
                                                  (mapping.colors == Colors::Auto && !numeric && !source->ordered)));
    const Column column = grouped || !numeric ? as_categories(*source) : *source;
    AxisStyle style = exploration.axis_style(std::string(channel_domain(channel) == Domain::Links ? "link:" : "") +
                                             mapping.attribute);
    style.reversed = false;
    const Scale scale(column, column.values, style, false);

    std::pair<double, double> range{HUGE_VAL, -HUGE_VAL};
    Vec2 places(1, 0);
    std::vector<std::size_t> sizes(column.levels.size());
    for (const double value : column.values) {
        if (!std::isfinite(value)) continue;
        range = {std::min(range.first, value), std::max(range.second, value)};
        places = {std::min(places.x, scale.place(value)), std::max(places.y, scale.place(value))};
        if (scale.banded()) ++sizes[static_cast<std::size_t>(value)];
    }
    const bool two_sided = !scale.banded() && column.type != ColumnType::Date && range.first < 0 && range.second > 0;
    const bool proportional = !scale.banded() && column.type != ColumnType::Date && style.scale == ScaleKind::Linear &&
                              range.first >= 0 && range.second > 0;
    Encoding encoding{channel, source,
                      grouped                          ? Colors::Categorical
                      : mapping.colors != Colors::Auto ? mapping.colors
                      : two_sided                      ? Colors::Diverging
                                                       : Colors::Sequential};

    std::vector<Tick> ticks =
        scale.ticks(places.x - 1e-4F, places.y + 1e-4F, scale.banded() ? (grouped ? 0 : 0.125F) : 0.17F);
    std::vector<int> groups(sizes.size(), -1);
    const std::size_t most = channel == Channel::Shape ? outlines.size() : most_colors;
    const bool others = grouped && ticks.size() > most;
    if (others) {
        std::ranges::stable_sort(ticks, std::greater{},
                                 [&](const Tick& tick) { return sizes[static_cast<std::size_t>(tick.value)]; });
        ticks.resize(most);
    }
    for (std::size_t i = 0; grouped && i < ticks.size(); ++i)
        groups[static_cast<std::size_t>(ticks[i].value)] = static_cast<int>(i);
    // The ends of the range get keys too, unless a round value is near.
    for (const double end : {range.first, range.second}) {
        const auto near = [&](const Tick& tick) { return std::abs(tick.place - scale.place(end)) < 0.12F; };
        if (scale.banded() || !std::isfinite(end) || std::ranges::any_of(ticks, near)) continue;
        ticks.push_back({scale.place(end),
                         column.type == ColumnType::Date ? iso_date(end).substr(0, 10) : readable_number(end), end});
    }

    const float middle = two_sided ? scale.place(0) : (places.x + places.y) / 2;
    const auto sample = [&](double value) -> Sample {
        if (!std::isfinite(value)) return {.missing = true};
        const float place = scale.place(value);
        const float share = places.y > places.x ? (place - places.x) / (places.y - places.x) : 1;
        return {share, proportional ? static_cast<float>(value / range.second) : share,
                (place - middle) / std::max({places.y - middle, middle - places.x, 1e-9F}),
                grouped ? groups[static_cast<std::size_t>(value)] : 0};
    };
    for (const double value : column.values) encoding.samples.push_back(sample(value));
    if (!scale.banded()) std::ranges::sort(ticks, std::greater{}, &Tick::value);
    for (const Tick& tick : ticks) encoding.keys.emplace_back(tick.label, sample(tick.value));
    if (others) encoding.keys.emplace_back("others", Sample{.group = -1});
    if (column.missing_count() > 0) encoding.keys.emplace_back("missing", Sample{.missing = true});
    return encoding;
}

Mapper::Mapper(const Exploration& exploration, const Palette& palette) : palette_(palette) {
    const Style& style = exploration.style;
    if (style.contains(Channel::Area) && style.contains(Channel::Width) && style.contains(Channel::Height)) {
        const Table& table = exploration.network.node_table;
        proportions_ = {table.require(style.at(Channel::Width).attribute),
                        table.require(style.at(Channel::Height).attribute)};
        if (!proportions_[0]->quantitative() || !proportions_[1]->quantitative()) proportions_ = {};
    }
    for (const auto& [channel, mapping] : style) {
        const bool proportion = proportions_[0] && (channel == Channel::Width || channel == Channel::Height);
        if (!is_wording(channel) && channel != Channel::Aggregate && !proportion)
            encodings_.push_back(encode(channel, mapping, exploration));
    }
}

void Mapper::apply(const Encoding& encoding, const Sample& sample, Look& look) const {
    look.missing |= sample.missing && encoding.channel != Channel::Order && encoding.channel != Channel::LabelSize;
    if (sample.missing) return;
    const bool dark = palette_.paper.r < 128;
    switch (encoding.channel) {
        case Channel::Area:
            look.size *= std::max(3.4F * std::sqrt(sample.amount), 0.45F);
            return;
        case Channel::Width:
        case Channel::Height:
            look.size[encoding.channel == Channel::Height] *= std::max(4 * sample.amount, 0.45F);
            return;
        case Channel::LinkWidth:
            look.size.x = std::max(4 * sample.amount, 0.5F);
            return;
        case Channel::Color:
        case Channel::LinkColor:
            look.color = encoding.colors == Colors::Diverging ? along_ramp(diverging_stops, 0.5F + sample.side / 2)
                         : encoding.colors == Colors::Sequential
                             ? along_ramp(sequential_stops, dark ? 0.75F * (1 - sample.share) : sample.share)
                         : sample.group < 0 ? rgb(0x9AA0A8)
                                            : layer_color(static_cast<std::size_t>(sample.group));
            return;
        case Channel::Intensity:
        case Channel::LinkOpacity:
            look.strength = 0.15F + 0.85F * sample.share;
            return;
        case Channel::Shape:
            look.outline = sample.group < 0 ? other_outline : outlines[static_cast<std::size_t>(sample.group)];
            return;
        case Channel::Border:
            look.border = 0.5F + 3.5F * sample.amount;
            return;
        case Channel::LabelSize:
            look.label_size = std::round(8 * (0.85F + 1.15F * sample.share)) / 8;
            return;
        default:
            look.order = sample.share;
    }
}

Look Mapper::look(Domain domain, std::size_t row) const {
    Look result;
    for (const Encoding& encoding : encodings_) {
        if (channel_domain(encoding.channel) == domain) apply(encoding, encoding.samples[row], result);
    }
    if (domain == Domain::Links || !proportions_[0]) return result;
    const double ratio = proportions_[1]->values[row] / proportions_[0]->values[row];
    const auto stretch = static_cast<float>(std::sqrt(ratio >= 0 ? std::clamp(ratio, 1.0 / 6, 6.0) : 1));
    result.size *= Vec2(1 / stretch, stretch);
    return result;
}

std::vector<LegendBlock> Mapper::legend() const {
    std::vector<LegendBlock> blocks;
    for (const Encoding& encoding : encodings_) {
        if (encoding.channel == Channel::Order) continue;
        // Channels that show the same values of the same attribute share a block.
        LegendBlock block{encoding.column->name + caveat(*encoding.column), channel_domain(encoding.channel),
                          encoding.channel == Channel::LabelSize};
        for (const auto& key : encoding.keys) block.keys.emplace_back(key.first, Look{});
        const auto same = [&](const LegendBlock& other) {
            const auto word = [](const auto& key) { return key.first; };
            return other.title == block.title && other.domain == block.domain &&
                   std::ranges::equal(other.keys, block.keys, {}, word, word);
        };
        auto held = std::ranges::find_if(blocks, same);
        if (held == blocks.end()) held = blocks.insert(blocks.end(), block);
        held->of_labels &= block.of_labels;
        for (std::size_t i = 0; i < encoding.keys.size(); ++i)
            apply(encoding, encoding.keys[i].second, held->keys[i].second);
    }
    if (proportions_[0]) {
        const auto stretched = [](float ratio) {
            return Look{.size = Vec2(1 / std::sqrt(ratio), std::sqrt(ratio)) * 1.4F};
        };
        blocks.push_back({proportions_[1]->name + " : " + proportions_[0]->name,
                          Domain::Nodes,
                          false,
                          {{"3 : 1", stretched(3)}, {"1 : 1", stretched(1)}, {"1 : 3", stretched(1.F / 3)}}});
    }
    return blocks;
}

std::size_t legend_blocks(const Style& style) {
    if (style.contains(Channel::Aggregate)) return 2;
    std::set<std::pair<Domain, std::string>> shown;
    for (const auto& [channel, mapping] : style) {
        if (!is_wording(channel) && channel != Channel::Order)
            shown.emplace(channel_domain(channel), mapping.attribute);
    }
    return shown.size();
}

}  // namespace tessera
