#include "analysis/layout/repulsion.hpp"

#include "analysis/graph/parallel.hpp"
#include "analysis/layout/kernels.hpp"

namespace tessera::layout {
namespace {

constexpr std::uint32_t leaf_size = 8;
/// A cell acts as one body from this many times its radius away.
constexpr float reach_in_radii = 1.5F;

}  // namespace

Repulsion::Repulsion(std::span<const float> masses) : field_(masses.size()) {
    bodies_.reserve(masses.size());
    for (std::uint32_t i = 0; i < masses.size(); ++i) bodies_.push_back({{}, masses[i], i});
    add_cells(0, static_cast<std::uint32_t>(masses.size()));
}

/// The tree's shape depends only on the number of bodies. It splits where every run of lanes is one cell, and full.
void Repulsion::add_cells(std::uint32_t begin, std::uint32_t end) {
    const std::size_t cell = cells_.size();
    cells_.push_back({.begin = begin, .end = end});
    const std::uint32_t count = end - begin;
    if (count > leaf_size) {
        const std::uint32_t unit = count > Lanes::count ? Lanes::count : leaf_size;
        const std::uint32_t middle = begin + (count + unit - 1) / unit / 2 * unit;
        add_cells(begin, middle);
        add_cells(middle, end);
    }
    cells_[cell].after = static_cast<std::uint32_t>(cells_.size());
}

void Repulsion::regroup(std::uint32_t cell) {
    const std::span<Body> own(bodies_.data() + cells_[cell].begin, cells_[cell].end - cells_[cell].begin);
    if (own.size() <= leaf_size) return;
    Box box;
    for (const Body& body : own) box.include(body.at);
    const auto axis = box.size().x > box.size().y ? &Point::x : &Point::y;
    const std::array<std::uint32_t, 2> children{cell + 1, cells_[cell + 1].after};
    std::nth_element(own.begin(), own.begin() + (cells_[cell + 1].end - cells_[cell].begin), own.end(),
                     [axis](const Body& a, const Body& b) { return a.at.*axis < b.at.*axis; });
    if (own.size() > 2048) return parallel_for(2, 1, [&](std::size_t i, std::size_t) { regroup(children[i]); });
    for (const std::uint32_t child : children) regroup(child);
}

Box Repulsion::measure(std::uint32_t cell) {
    Cell& own = cells_[cell];
    Box box;
    Point moment;
    float mass = 0;
    if (own.after == cell + 1) {
        for (std::uint32_t i = own.begin; i < own.end; ++i) {
            box.include(bodies_[i].at);
            moment += bodies_[i].at * bodies_[i].mass;
            mass += bodies_[i].mass;
        }
    } else {
        for (const std::uint32_t child : {cell + 1, cells_[cell + 1].after}) {
            const Box part = measure(child);
            box.include(part.low);
            box.include(part.high);
            moment += cells_[child].whole.at * cells_[child].whole.mass;
            mass += cells_[child].whole.mass;
        }
    }
    const Point centre = moment * (1 / mass);
    const Point corner{std::max(centre.x - box.low.x, box.high.x - centre.x),
                       std::max(centre.y - box.low.y, box.high.y - centre.y)};
    own.whole = {centre, mass};
    own.squared_reach = corner.squared() * reach_in_radii * reach_in_radii;
    return box;
}

/// The leaves' summed size, relative to the whole. It grows as bodies stray from their cells, and with it the work.
double Repulsion::spread() const {
    double sum = 0;
    for (const Cell& cell : cells_) {
        if (cell.end - cell.begin <= leaf_size) sum += std::sqrt(cell.squared_reach);
    }
    return sum / std::sqrt(cells_[0].squared_reach);
}

void Repulsion::update_tree() {
    measure(0);
    if (spread() < 1.4 * fresh_spread_) return;
    regroup(0);
    measure(0);
    fresh_spread_ = spread();
}

void Repulsion::gather_sources(const Box& targets, std::vector<Body>& sources) const {
    sources.clear();
    for (std::uint32_t i = 0; i < cells_.size();) {
        const Cell& cell = cells_[i];
        if (targets.squared_distance(cell.whole.at) > cell.squared_reach) {
            sources.push_back(cell.whole);
            i = cell.after;
        } else if (++i == cell.after) {
            sources.insert(sources.end(), bodies_.begin() + cell.begin, bodies_.begin() + cell.end);
        }
    }
}

const Points& Repulsion::field(const Points& points, const Law& law) {
    for (Body& body : bodies_) body.at = points[body.index];
    const bool exact = bodies_.size() <= 8 * Lanes::count;  // Cheaper than a tree at this size.
    if (!exact) update_tree();
    parallel_for(bodies_.size(), 16 * Lanes::count, [&](std::size_t begin, std::size_t end) {
        std::vector<Body> sources;
        if (!exact) sources.reserve(1024);
        for (std::size_t first = begin; first < end; first += Lanes::count) {
            const std::span<const Body> run(&bodies_[first], std::min(Lanes::count, end - first));
            Lanes targets;
            Box box;
            for (std::size_t i = 0; i < run.size(); ++i) {
                targets.x[i] = run[i].at.x;
                targets.y[i] = run[i].at.y;
                box.include(run[i].at);
            }
            if (!exact) gather_sources(box, sources);
            const Lanes sums = field_at(targets, exact ? bodies_ : sources, law);
            for (std::size_t i = 0; i < run.size(); ++i) field_[run[i].index] = {sums.x[i], sums.y[i]};
        }
    });
    return field_;
}

}  // namespace tessera::layout
