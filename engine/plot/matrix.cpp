#include "engine/plot/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "engine/plot/matrix_order.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

constexpr float label_degrees = 60;
constexpr float smallest_pitch = 13;

PlotKey tile_key(const std::string& a, const std::string& b) {
    return {std::min(a, b), std::max(a, b)};
}

float gap_of(const MatrixFrame& frame) {
    return std::round(frame.pitch > 40 * frame.pixel ? 2 * frame.pixel : frame.pixel);
}

/// The name gives way first, so that the warning is never cut off.
std::string heading(const std::string& name, const Column& column, Font font, float room) {
    const std::string warning = column.stale() ? caveat(column) : "";
    return fit_text(name, font, warning.empty() ? room : room - text_size(warning, font).x) + warning;
}

}  // namespace

MatrixFrame::MatrixFrame(const Rect& whole, const std::vector<std::string>& names, float device_pixel,
                         float magnification, Vec2 scrolled)
    : area(whole), count(static_cast<int>(names.size())), pixel(device_pixel), font{11 * device_pixel} {
    float widest = 0;
    for (const std::string& name : names) widest = std::max(widest, text_size(name, {font.size, true}).x);
    widest = std::min(widest, std::clamp(0.17F * area.size().x, 50 * pixel, 150 * pixel));
    const Vec2 low = glm::round(area.low + Vec2(widest + 6 * pixel, 0.87F * widest + 10 * pixel));
    const Vec2 room = glm::max(glm::floor(area.high - low - Vec2(20 * pixel, 2 * pixel)), 1.F);
    const auto side = static_cast<float>(std::max(count, 1));
    pitch = std::floor(
        std::min(std::max(std::min(room.x, room.y) / side, smallest_pitch * pixel) * magnification, 320 * pixel));
    cells = {low, low + glm::min(room, pitch * side)};
    scroll = glm::clamp(glm::round(scrolled), Vec2(0), most_scroll());
}

Rect MatrixFrame::rect(Cell cell) const {
    const Vec2 low = cells.low - scroll + Vec2(cell) * pitch;
    return {low, low + pitch - gap_of(*this)};
}

Cell MatrixFrame::nearest(Vec2 point) const {
    return glm::clamp(Cell(glm::floor((point - cells.low + scroll) / pitch)), 0, std::max(count - 1, 0));
}

Vec2 MatrixFrame::most_scroll() const {
    return glm::max(pitch * static_cast<float>(count) - cells.size(), 0.F);
}

std::optional<Cell> Matrix::cell_of(const PlotKey& key) const {
    const auto column = std::ranges::find(names_, key.x);
    const auto row = std::ranges::find(names_, key.y);
    if (column == names_.end() || row == names_.end()) return std::nullopt;
    return Cell(column - names_.begin(), row - names_.begin());
}

double Matrix::likeness(const Exploration& exploration, Plotter& plotter, const std::string& a, const std::string& b) {
    const ColumnPtr first = plotter.axis(exploration, std::min(a, b))->attribute.nodes;
    const ColumnPtr second = plotter.axis(exploration, std::max(a, b))->attribute.nodes;
    const auto [entry, is_new] = associations_.try_emplace({first, second}, 0);
    if (is_new) entry->second = association(*first, *second);
    return entry->second;
}

std::vector<std::string> Matrix::order_by_similarity(const Exploration& exploration, Plotter& plotter) {
    return order_matrix(matrix_members(exploration), {}, [&](const std::string& a, const std::string& b) {
        return likeness(exploration, plotter, a, b);
    });
}

bool Matrix::outdated(const Exploration& exploration, Change allowed) const {
    const Exploration* last = arranged_for_ ? &*arranged_for_ : nullptr;
    return !last || last->matrix_order != exploration.matrix_order || last->in_matrix != exploration.in_matrix ||
           !cell_of(exploration.plot) || (allowed != Change::Nothing && last->network != exploration.network);
}

Matrix Matrix::bare() const {
    Matrix copy;
    std::tie(copy.names_, copy.arranged_for_, copy.associations_) = std::tie(names_, arranged_for_, associations_);
    return copy;
}

void Matrix::take_order(Matrix arranged) {
    names_ = std::move(arranged.names_);
    arranged_for_ = std::move(arranged.arranged_for_);
    associations_ = std::move(arranged.associations_);
}

void Matrix::prune(const Network& network) {
    std::erase_if(names_, [&](const std::string& name) { return !can_be_axis(network, name); });
}

void Matrix::arrange(const Exploration& exploration, Plotter& plotter, Change allowed) {
    prune(exploration.network);
    if (!outdated(exploration, allowed)) return;
    const Exploration* last = arranged_for_ ? &*arranged_for_ : nullptr;
    const bool reordered = !last || last->matrix_order != exploration.matrix_order;
    if (last && last->network.structure != exploration.network.structure) associations_.clear();
    std::vector<std::string> members = matrix_members(exploration);
    if (last && last->in_matrix == exploration.in_matrix) {
        // What came in by being plotted stays, so that the matrix does not shift at the next step.
        for (const std::string& name : names_) {
            if (std::ranges::count(members, name) == 0) members.push_back(name);
        }
    }
    names_ =
        order_matrix(members, reordered || allowed == Change::Anything ? exploration.matrix_order : names_,
                     [&](const std::string& a, const std::string& b) { return likeness(exploration, plotter, a, b); });
    arranged_for_ = exploration;
}

bool Matrix::fill(const Exploration& exploration, Plotter& plotter, const MatrixFrame& frame, const Palette& palette,
                  double seconds) {
    const auto start = std::chrono::steady_clock::now();
    if (palette != palette_) {
        tiles_.clear();
        finished_.reset();
        palette_ = palette;
    }
    if (structure_ != exploration.network.structure || layers_ != exploration.layers) {
        structure_ = exploration.network.structure;
        layers_ = exploration.layers;
        selection_.emplace(layers_, exploration.network.node_count());
        ++selection_version_;
    }
    std::vector<AxisPtr> axes;
    for (const std::string& name : names_) axes.push_back(plotter.axis(exploration, name));
    auto state = std::tuple(frame, axes, selection_version_, exploration.display.compare);
    if (finished_ == state || names_.empty()) return true;

    std::vector<Cell> visible;
    const Cell first = frame.nearest(frame.cells.low);
    const Cell last = frame.nearest(frame.cells.high - 1.F);
    for (int row = first.y; row <= last.y; ++row) {
        for (int column = first.x; column <= last.x; ++column) visible.emplace_back(column, row);
    }
    const Vec2 focus = cell_of(exploration.plot).value_or(first);
    std::ranges::stable_sort(visible, {}, [&](Cell cell) { return glm::distance(Vec2(cell), focus); });

    const auto size = static_cast<int>(frame.rect({0, 0}).size().x);
    if (tiles_.size() * static_cast<std::size_t>(size * size) > 30'000'000) tiles_.clear();
    bool done = true;
    for (const Cell cell : visible) {
        const bool mirrored = names_[cell.x] > names_[cell.y];
        const AxisPtr& x = axes[mirrored ? cell.y : cell.x];
        const AxisPtr& y = axes[mirrored ? cell.x : cell.y];
        Tile& tile = tiles_[{x->name, y->name}];
        const bool stale = tile.x != x || tile.y != y || tile.network.width != size;
        if (!stale && tile.selection_version == selection_version_) continue;
        if (stale) tile = {x, y, network_thumbnail(exploration.network, *x, *y, size, palette)};
        tile.selection = selection_->dots.empty() ? Image() : selection_thumbnail(*selection_, *x, *y, size);
        tile.selection_version = selection_version_;
        done = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() < seconds;
        if (!done) break;
    }
    compose(exploration, plotter, frame, visible);
    finished_ = done ? std::optional(std::move(state)) : std::nullopt;
    return done;
}

Color Matrix::ground_of(const Exploration& exploration, Plotter& plotter, Cell cell) {
    const PlotKey key = key_of(cell);
    Color ground = cell.x == cell.y ? blend(palette_.paper, palette_.rule, 0.3F) : palette_.paper;
    if (exploration.display.compare && cell.x != cell.y) {
        const auto agreement = static_cast<float>(likeness(exploration, plotter, key.x, key.y));
        tints_.emplace_back(cell, agreement);
        ground = blend(ground, agreement > 0 ? rgb(0x2E9BD6) : rgb(0xE8802B), 0.55F * agreement * agreement);
    }
    return ground;
}

void Matrix::use_vectors(const Exploration& exploration, Plotter& plotter, const MatrixFrame& frame) {
    vectors_.emplace();
    tints_.clear();
    // Editors and printers stall beyond a few hundred thousand marks.
    const std::size_t most =
        std::max<std::size_t>(150000 / std::max<std::size_t>(names_.size() * names_.size(), 1), 50);
    for (int i = 0; i < frame.count * frame.count; ++i) {
        const Cell cell(i % frame.count, i / frame.count);
        vectors_->box(frame.rect(cell), ground_of(exploration, plotter, cell));
        draw_thumbnail(*vectors_, frame.rect(cell), exploration.network, *selection_,
                       *plotter.axis(exploration, names_[cell.x]), *plotter.axis(exploration, names_[cell.y]), most,
                       palette_);
    }
    if (std::max(exploration.network.node_count(), exploration.network.link_count()) <= most) return;
    vectors_->add(Label{fmt::format("Each cell shows at most {} nodes and links.", most),
                        frame.cells.high,
                        {1, 0},
                        {0.8F * frame.font.size},
                        palette_.muted});
}

void Matrix::compose(const Exploration& exploration, Plotter& plotter, const MatrixFrame& frame,
                     const std::vector<Cell>& visible) {
    Image picture(static_cast<int>(frame.cells.size().x), static_cast<int>(frame.cells.size().y), no_color);
    tints_.clear();
    for (const Cell cell : visible) {
        const PlotKey key = key_of(cell);
        const Color ground = ground_of(exploration, plotter, cell);
        const Rect rect = frame.rect(cell).moved(-frame.cells.low);
        const Rect seen = rect.within({Vec2(0), frame.cells.size()});
        for (auto y = int(seen.low.y); y < int(seen.high.y) && seen.size().x > 0; ++y) {
            std::fill_n(&picture.at(int(seen.low.x), y), int(seen.size().x), ground);
        }
        const auto tile = tiles_.find(tile_key(key.x, key.y));
        if (tile == tiles_.end() || tile->second.network.width != int(rect.size().x)) continue;
        const bool mirrored = key.x > key.y;
        paste(picture, tile->second.network, int(rect.low.x), int(rect.low.y), mirrored,
              selection_->dots.empty() ? 1 : 0.6F);
        paste(picture, tile->second.selection, int(rect.low.x), int(rect.low.y), mirrored);
    }
    picture_ = std::make_shared<const Image>(std::move(picture));
}

void Matrix::draw(Drawing& drawing, const Exploration& exploration, const MatrixFrame& frame, const Palette& palette,
                  std::optional<Cell> hovered) const {
    if (!picture_) return;
    const float pixel = frame.pixel;
    const Cell current = cell_of(exploration.plot).value_or(Cell(-1));
    drawing.box({frame.cells.low - gap_of(frame), frame.cells.high}, blend(palette.grid, palette.rule, 0.45F));
    if (vectors_) {
        drawing.marks.insert(drawing.marks.end(), vectors_->marks.begin(), vectors_->marks.end());
    } else {
        drawing.add(Picture{frame.cells.low, picture_});
    }

    for (int i = 0; i < frame.count; ++i) {
        const Vec2 middle = frame.rect({i, i}).centre();
        const ColumnPtr column = source_column(exploration.network, names_[i]);
        for (int side = 0; side < 2; ++side) {
            if (middle[side] < frame.cells.low[side] || middle[side] > frame.cells.high[side]) continue;
            const bool marked = current[side] == i || (hovered && (*hovered)[side] == i);
            const Font font{frame.font.size, marked};
            const Color color = current[side] == i              ? palette.accent
                                : marked || !column->provenance ? palette.ink
                                                                : palette.muted;
            const float room = frame.cells.low.x - frame.area.low.x - 6 * pixel;
            const float slanted_room = std::min(room, (frame.area.high.x - middle.x) * 2 - 8 * pixel);
            drawing.add(side == 1 ? Label{heading(names_[i], *column, font, room),
                                          {frame.cells.low.x - 6 * pixel, middle.y},
                                          {1, 0.5},
                                          font,
                                          color}
                                  : Label{heading(names_[i], *column, font, std::max(slanted_room, 48 * pixel)),
                                          {middle.x, frame.cells.low.y - 6 * pixel},
                                          {0, 0.5},
                                          font,
                                          color,
                                          no_color,
                                          label_degrees});
        }
    }

    drawing.add(Clip{frame.cells.grown(2 * pixel)});
    for (const auto& [cell, agreement] : tints_) {
        if (frame.pitch < 48 * pixel) break;
        drawing.add(Label{fmt::format("{:.2f}", agreement),
                          frame.rect(cell).low + 3 * pixel,
                          Vec2(0),
                          {frame.font.size, true},
                          palette.ink});
    }
    for (const PlotKey& key : exploration.bookmarks) {
        const auto cell = cell_of(key);
        if (!cell) continue;
        const Vec2 corner(frame.rect(*cell).high.x, frame.rect(*cell).low.y);
        const float side = std::clamp(0.4F * frame.pitch, 7 * pixel, 14 * pixel);
        drawing.add(Path{
            .points = {corner, corner + Vec2(0, side), corner - Vec2(side, 0)}, .closed = true, .fill = rgb(0xE69F00)});
    }
    if (current.x >= 0) drawing.outline(frame.rect(current), palette.accent, std::round(2 * pixel));
    drawing.add(Clip{});
}

}  // namespace tessera
