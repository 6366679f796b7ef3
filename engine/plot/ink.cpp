#include "engine/plot/ink.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/parallel.hpp"

namespace tessera {
namespace {

/// Colours are summed with six bits each, so that some 700,000 marks can lie on one cell.
glm::uvec4 pigment(Color color) {
    return {1, color.r / 4, color.g / 4, color.b / 4};
}

template <int Channels>
void deposit(std::uint32_t* cell, std::uint32_t amount, const glm::uvec4& shares) {
    if constexpr (Channels == 1) {
        *cell += amount;
    } else {
        const glm::uvec4 sum = glm::uvec4(cell[0], cell[1], cell[2], cell[3]) + shares * amount;
        for (int channel = 0; channel < 4; ++channel) cell[channel] = sum[channel];
    }
}

/// Cuts the segment to the rectangle from 0 to `size`. False if nothing is left.
bool cut_to(Vec2 size, Vec2& from, Vec2& to) {
    const Vec2 low = glm::min(from, to);
    const Vec2 high = glm::max(from, to);
    const Vec2 way = to - from;
    if (!std::isfinite(way.x + way.y) || high.x < 0 || high.y < 0 || low.x > size.x || low.y > size.y) return false;
    if (low.x >= 0 && low.y >= 0 && high.x <= size.x && high.y <= size.y) return true;
    Vec2 kept(0, 1);
    for (int axis = 0; axis < 2; ++axis) {
        if (way[axis] == 0) continue;
        const Vec2 crossings = (Vec2(0, size[axis]) - from[axis]) / way[axis];
        kept = {std::max(kept.x, std::min(crossings.x, crossings.y)),
                std::min(kept.y, std::max(crossings.x, crossings.y))};
    }
    to = glm::clamp(from + way * kept.y, Vec2(0), size);
    from = glm::clamp(from + way * kept.x, Vec2(0), size);
    return kept.x < kept.y;
}

}  // namespace

void InkField::reset(glm::ivec2 size, std::size_t sheets, bool colored) {
    size_ = size;
    channels_ = colored ? 4 : 1;
    sheets_.resize(sheets);
    for (std::vector<std::uint32_t>& sheet : sheets_) sheet.clear();
}

std::uint32_t* InkField::origin(std::size_t sheet) {
    if (sheets_[sheet].empty()) sheets_[sheet].resize(index(-border, size_.y + border));
    return &sheets_[sheet][index(0, 0)];
}

/// Wu's line: each step along the longer axis shares its ink between the two nearest cells.
template <int Channels>
void InkField::trace(std::uint32_t* cells, Vec2 from, Vec2 to, float weight, Color color) const {
    const std::ptrdiff_t row = std::ptrdiff_t{Channels} * (size_.x + 2 * border);
    const bool steep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
    if (steep) std::tie(from, to) = std::pair(Vec2(from.y, from.x), Vec2(to.y, to.x));
    if (from.x > to.x) std::swap(from, to);
    const int first = static_cast<int>(from.x + 0.5F);
    int steps = static_cast<int>(to.x + 0.5F) - first;
    if (steps == 0) return;
    const float slope = (to.y - from.y) / (to.x - from.x);
    const auto amount = static_cast<std::uint32_t>(unit * weight * std::sqrt(1 + slope * slope) + 0.5F);
    const std::ptrdiff_t along = steep ? row : Channels;
    const std::ptrdiff_t across = steep ? Channels : row;
    // In 65,536ths of a cell.
    auto place = static_cast<std::int32_t>(65536 * (from.y - 0.5F + slope * (float(first) + 0.5F - from.x)));
    const auto rise = static_cast<std::int32_t>(65536 * slope);
    const glm::uvec4 shares = pigment(color);
    for (cells += first * along; steps > 0; --steps, cells += along, place += rise) {
        std::uint32_t* cell = cells + (place >> 16) * across;
        const std::uint32_t beyond = static_cast<std::uint16_t>(place) * amount >> 16U;
        deposit<Channels>(cell, amount - beyond, shares);
        deposit<Channels>(cell + across, beyond, shares);
    }
}

void InkField::add_line(std::size_t sheet, Vec2 from, Vec2 to, float weight, Color color) {
    if (!cut_to(size_, from, to)) return;
    colored() ? trace<4>(origin(sheet), from, to, weight, color) : trace<1>(origin(sheet), from, to, weight, color);
}

[[gnu::flatten]] void InkField::add_disc(std::size_t sheet, Vec2 centre, float radius, float weight, Color color) {
    if (!Rect{Vec2(0), size_}.contains(centre)) return;
    std::uint32_t* cells = origin(sheet) - index(0, 0);
    const glm::uvec4 shares = pigment(color);
    const auto add = [&](int x, int y, float coverage) {
        const auto amount = static_cast<std::uint32_t>(unit * weight * coverage + 0.5F);
        colored() ? deposit<4>(cells + index(x, y), amount, shares) : deposit<1>(cells + index(x, y), amount, shares);
    };
    if (radius < 1.1F) {
        // Too small to have a shape: its area goes to the four nearest cells.
        const glm::ivec2 cell(centre + 0.5F);
        const Vec2 part = centre + 0.5F - Vec2(cell);
        const float area = 3.1416F * radius * radius;
        add(cell.x - 1, cell.y - 1, area * (1 - part.x) * (1 - part.y));
        add(cell.x, cell.y - 1, area * part.x * (1 - part.y));
        add(cell.x - 1, cell.y, area * (1 - part.x) * part.y);
        add(cell.x, cell.y, area * part.x * part.y);
        return;
    }
    const glm::ivec2 low = glm::max(glm::ivec2(centre - radius), 0);
    const glm::ivec2 high = glm::min(glm::ivec2(centre + radius), size_ - 1);
    for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x)
            add(x, y, std::clamp(radius + 0.5F - glm::distance(Vec2(x, y) + 0.5F, centre), 0.F, 1.F));
    }
}

void InkField::gather() {
    for (std::vector<std::uint32_t>& sheet : std::span(sheets_).subspan(1)) {
        if (sheets_[0].empty()) sheets_[0].swap(sheet);
        parallel_for(sheet.size(), 1U << 18U, [&](std::size_t begin, std::size_t end) {
            std::transform(&sheet[begin], sheet.data() + end, &sheets_[0][begin], &sheets_[0][begin], std::plus{});
        });
        sheet.clear();
    }
    origin(0);
}

Color InkField::color(int x, int y) const {
    const std::uint32_t* cell = &sheets_[0][index(x, y)];
    const Vec3 mean = Vec3(cell[1], cell[2], cell[3]) * (4 / static_cast<float>(cell[0])) + 2.F;
    return {static_cast<std::uint8_t>(mean.x), static_cast<std::uint8_t>(mean.y), static_cast<std::uint8_t>(mean.z)};
}

std::vector<float> InkField::block_means(int side) const {
    const glm::ivec2 blocks = (size_ + side - 1) / side;
    std::vector<float> means(static_cast<std::size_t>(blocks.x) * blocks.y);
    for (int y = 0; y < size_.y; ++y) {
        float* mean = &means[static_cast<std::size_t>(y / side) * blocks.x];
        for (int left = 0; left < size_.x; left += side) {
            std::uint64_t total = 0;
            for (int x = left; x < std::min(left + side, size_.x); ++x) total += sum(x, y);
            *mean++ += static_cast<float>(total) / (unit * static_cast<float>(side * side));
        }
    }
    std::erase(means, 0.F);
    return means;
}

ToneCurve::ToneCurve(std::vector<float> block_means, float lone, float least_top) : lone_(lone) {
    std::ranges::sort(block_means);
    // Weighted by the root of the ink, so that neither a few hot spots nor a wide faint haze sets the scale.
    std::vector<double> below;
    for (const float mean : block_means) below.push_back(std::sqrt(mean));
    std::partial_sum(below.begin(), below.end(), below.begin());
    const auto quantile = [&](double share) {
        return below.empty() ? 0 : block_means[std::ranges::lower_bound(below, share * below.back()) - below.begin()];
    };
    constexpr float faint_tone = 0.1F;
    const float faint = std::max(quantile(0.15), least_top / 16);
    top_ = std::max({quantile(0.997), least_top, 2.2F * quantile(0.5)});
    Vec2 knees(0.05F * faint, 20 * top_);
    for (int step = 0; step < 20; ++step) {
        knee_ = std::sqrt(knees.x * knees.y);
        knees[std::log1p(faint / knee_) / std::log1p(top_ / knee_) < faint_tone] = knee_;
    }
}

float ToneCurve::operator()(float coverings) const {
    const float tone = std::min(std::log1p(coverings / knee_) / std::log1p(top_ / knee_), 1.F);
    return lone_ * std::min(coverings, 1.F) + (1 - lone_) * tone;
}

}  // namespace tessera
