#include "analysis/layout/adjust.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "analysis/graph/random.hpp"

namespace tessera {
namespace {

using Place = std::complex<double>;

std::vector<std::uint32_t> nodes_to_move(const Positions& positions, const Mask* only) {
    std::vector<std::uint32_t> nodes;
    for (std::uint32_t node = 0; node < positions.size(); ++node) {
        if (positions.has(node) && (!only || (*only)[node])) nodes.push_back(node);
    }
    return nodes;
}

Place place_of(const Positions& positions, std::size_t node) {
    return {positions.x[node], positions.y[node]};
}

void put_at(Positions& positions, std::size_t node, Place place) {
    positions.x[node] = place.real();
    positions.y[node] = place.imag();
}

Place centroid_of(const Positions& positions, std::span<const std::uint32_t> nodes) {
    Place centre;
    for (const std::uint32_t node : nodes) centre += place_of(positions, node) / static_cast<double>(nodes.size());
    return centre;
}

template <class Map>
Positions map_about_centroid(Positions positions, const Mask* only, Map map) {
    const auto nodes = nodes_to_move(positions, only);
    const Place centre = centroid_of(positions, nodes);
    for (const std::uint32_t node : nodes) put_at(positions, node, centre + map(place_of(positions, node) - centre));
    return positions;
}

/// Discs, hashed by every cell that they reach into.
class DiscGrid {
public:
    explicit DiscGrid(std::span<const double> radii) : radii_(radii), newest_(std::bit_ceil(8 * radii.size())) {
        for (const double radius : radii) cell_ += radius / static_cast<double>(radii.size());
        cell_ = std::max(3 * cell_, *std::ranges::max_element(radii) / 16);
    }
    void clear() {
        std::ranges::fill(newest_, 0);
        entries_.resize(1);
    }
    void add(std::uint32_t disc, Place at) {
        for_cells(disc, at, [&](std::uint32_t& newest) {
            entries_.push_back({disc, newest});
            newest = static_cast<std::uint32_t>(entries_.size() - 1);
        });
    }
    /// Visits up to `most` discs of each cell that `disc` would reach into from `at`.
    template <class Visit>
    void near(std::uint32_t disc, Place at, std::size_t most, Visit visit) {
        for_cells(disc, at, [&](std::uint32_t entry) {
            for (std::size_t i = 0; entry != 0 && i < most; ++i, entry = entries_[entry].older) {
                visit(entries_[entry].disc);
            }
        });
    }

private:
    struct Entry {
        std::uint32_t disc = 0;
        std::uint32_t older = 0;
    };

    template <class Visit>
    void for_cells(std::uint32_t disc, Place at, Visit visit) {
        const auto cell = [&](double value) { return std::llround(std::clamp(value / cell_, -1e15, 1e15)); };
        const double radius = radii_[disc];
        for (auto x = cell(at.real() - radius), right = cell(at.real() + radius); x <= right; ++x) {
            for (auto y = cell(at.imag() - radius), top = cell(at.imag() + radius); y <= top; ++y) {
                const auto key = static_cast<std::uint64_t>(x) * 0x1234567U + static_cast<std::uint64_t>(y);
                visit(newest_[Random(key).next() & (newest_.size() - 1)]);
            }
        }
    }

    std::span<const double> radii_;
    double cell_ = 0;
    std::vector<std::uint32_t> newest_;
    std::vector<Entry> entries_{1};
};

/// A different direction for each node, for when nothing else tells where to go.
Place own_direction(std::uint32_t node) {
    return std::polar(1.0, node * std::numbers::pi * (3 - std::sqrt(5.0)));
}

/// Pushes each overlapping pair apart once. Returns whether there was any.
bool push_discs(Positions& positions, std::span<const double> radii, const Mask* only, DiscGrid& grid,
                const Progress& progress) {
    grid.clear();
    bool pushed = false;
    for (const std::uint32_t node : nodes_to_move(positions, nullptr)) {
        progress.check();
        const double moves = !only || (*only)[node];
        Place at = place_of(positions, node);
        grid.near(node, at, 16, [&](std::uint32_t other) {
            const double yields = !only || (*only)[other], needed = radii[node] + radii[other];
            const Place away = at - place_of(positions, other);
            if (std::norm(away) >= needed * needed || moves + yields == 0) return;
            const double distance = std::sqrt(std::norm(away));
            const Place way = distance > 0 ? away / distance : own_direction(node);
            const Place push = way * ((1.05 * needed - distance) / (moves + yields));
            at += push * moves;
            put_at(positions, other, place_of(positions, other) - push * yields);
            pushed = true;
        });
        put_at(positions, node, at);
        grid.add(node, at);
    }
    return pushed;
}

/// From the centre outward, moves each disc along its ray to the first free place. This always succeeds.
void settle_discs(Positions& positions, std::span<const double> radii, const Mask* only, DiscGrid& grid,
                  const Progress& progress) {
    grid.clear();
    for (const std::uint32_t node : nodes_to_move(positions, nullptr)) {
        if (only && !(*only)[node]) grid.add(node, place_of(positions, node));
    }
    auto nodes = nodes_to_move(positions, only);
    const Place centre = centroid_of(positions, nodes);
    std::ranges::stable_sort(nodes, {}, [&](auto node) { return std::norm(place_of(positions, node) - centre); });
    for (const std::uint32_t node : nodes) {
        Place at = place_of(positions, node);
        const Place way = at == centre ? own_direction(node) : (at - centre) / std::abs(at - centre);
        for (double step = radii[node] / 4;; at += way * step, step *= 1.1) {
            progress.check();
            bool free = true;
            grid.near(node, at, radii.size() * 1024, [&](std::uint32_t other) {
                const double needed = radii[node] + radii[other];
                free = free && !(std::norm(at - place_of(positions, other)) < needed * needed);
            });
            if (free) break;
        }
        put_at(positions, node, at);
        grid.add(node, at);
    }
}

}  // namespace

bool Positions::has(std::size_t node) const {
    return std::isfinite(x[node]) && std::isfinite(y[node]);
}

Positions rotate_positions(Positions positions, double degrees, const Mask* only) {
    const Place factor = std::polar(1.0, degrees / 180 * std::numbers::pi);
    return map_about_centroid(std::move(positions), only, [&](Place place) { return place * factor; });
}

Positions mirror_positions(Positions positions, Mirror way, const Mask* only) {
    const double sign = way == Mirror::TopBottom ? 1 : -1;
    return map_about_centroid(std::move(positions), only, [&](Place place) { return std::conj(place) * sign; });
}

Positions scale_positions(Positions positions, double factor, const Mask* only) {
    return map_about_centroid(std::move(positions), only, [&](Place place) { return place * factor; });
}

Positions remove_overlaps(Positions positions, double diameter, Progress& progress, const Mask* only) {
    if (!std::isfinite(diameter) || diameter <= 0) return positions;
    const std::vector<double> radii(positions.size(), diameter / 2);
    return remove_overlaps(std::move(positions), radii, progress, only);
}

Positions remove_overlaps(Positions positions, std::span<const double> radii, Progress& progress, const Mask* only) {
    if (positions.empty()) return positions;
    DiscGrid grid(radii);
    const std::size_t rounds = std::clamp<std::size_t>(2'000'000 / positions.size(), 10, 300);
    for (std::size_t round = 0; round < rounds; ++round) {
        if (!push_discs(positions, radii, only, grid, progress)) break;
    }
    settle_discs(positions, radii, only, grid, progress);
    return positions;
}

}  // namespace tessera
