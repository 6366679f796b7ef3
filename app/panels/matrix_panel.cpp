#include "app/panels/matrix_panel.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "app/panels/plot_menus.hpp"
#include "engine/plot/matrix_order.hpp"

namespace tessera {
namespace {

constexpr float header_height = 32;
/// How far the pointer scrubs for one whole roll, in nominal pixels.
constexpr float scrub_length = 90;

Rect matrix_area(const Desk& desk, const Rect& panel) {
    return {panel.low + desk.ui.px(8, header_height), panel.high - desk.ui.px(2, 8)};
}

/// The row's or column's label under the point: its side (1 for a row) and index.
std::optional<std::pair<int, int>> label_at(const MatrixFrame& frame, Vec2 point) {
    if (!frame.area.contains(point) || frame.count == 0) return std::nullopt;
    const Rect& cells = frame.cells;
    if (point.x < cells.low.x && point.y >= cells.low.y && point.y < cells.high.y)
        return std::pair(1, frame.nearest(point).y);
    const Vec2 foot(point.x - (cells.low.y - point.y) * 0.577F, cells.low.y);  // Down the labels' slant.
    if (point.y < cells.low.y && foot.x >= cells.low.x && foot.x < cells.high.x)
        return std::pair(0, frame.nearest(foot).x);
    return std::nullopt;
}

void draw_route(Drawing& overlay, const MatrixFrame& frame, const std::vector<Vec2>& points, Color color) {
    for (std::size_t i = 1; i < points.size(); ++i) {
        overlay.add(Path{{points[i - 1], points[i]}, color.faded(0.75F), 2.5F * frame.pixel});
        overlay.add(Disc{points[i], 3.2F * frame.pixel, color});
    }
}

}  // namespace

float MatrixPanel::wanted_height(const Desk& desk, float width) {
    const MatrixFrame frame(matrix_area(desk, {Vec2(0), {width, 1e5F}}), desk.views.matrix.names(), desk.ui.pixel);
    // The cells' own height would change with each attribute that arrives.
    return frame.cells.low.y + frame.area.high.x - frame.cells.low.x - desk.ui.px(10);
}

bool MatrixPanel::arrange(Desk& desk, Matrix::Change allowed) {
    Matrix& matrix = desk.views.matrix;
    Plotter& plotter = desk.views.plotter;
    if (has_ended(arranging_)) matrix.take_order(arranging_.get());
    matrix.prune(desk.now.network);
    if (arranging_.valid()) return false;
    // The first order compares every pair of attributes, which must not hold up the first picture.
    const bool many = matrix.names().empty() && desk.now.network.node_table.columns().size() > 20;
    if (!is_large(desk.now.network) && !many) {
        matrix.arrange(desk.now, plotter, allowed);
        return true;
    }
    const auto has_axis = [&](const std::string& name) { return plotter.has_axis(desk.now, name); };
    if (!matrix.outdated(desk.now, allowed) && std::ranges::all_of(matrix.names(), has_axis)) return true;
    arranging_ = std::async(std::launch::async, [order = matrix.bare(), plotter, now = desk.now, allowed]() mutable {
        order.arrange(now, plotter, allowed);
        for (const std::string& name : order.names()) plotter.axis(now, name);
        return std::move(order);
    });
    return false;
}

void MatrixPanel::show_header(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    ImGui::SetCursorScreenPos(rect.low + ui.px(12, 4));
    ui.heading("Plot matrix");
    if (desk.now.in_matrix.contains("*")) {
        ImGui::SameLine(0, ui.px(10));
        if (ui.tool("matrix:all", Icon::Close, "Show all", true, "Back to all attributes."))
            desk.dispatch({"matrix", {{"reset", true}, {"compare", false}}});
    }
    ImGui::SameLine(rect.size().x - ui.px(176));
    if (ui.tool("matrix:attributes", Icon::None, "Attributes…", false, "Choose which attributes the matrix shows."))
        ImGui::OpenPopup("attributes");
    ImGui::SameLine(0, ui.px(8));
    if (ui.tool("matrix:smaller", Icon::Minus, "", false, "Smaller cells (Ctrl+wheel).")) magnification_ /= 1.4F;
    ImGui::SameLine(0, 0);
    if (ui.tool("matrix:larger", Icon::Plus, "", false,
                "Larger cells (Ctrl+wheel). The wheel and the middle button scroll."))
        magnification_ *= 1.4F;
    if (ImGui::IsItemDeactivated()) followed_ = Cell(-1);

    ImGui::SetNextWindowSizeConstraints({0, 0}, {1e4F, ImGui::GetIO().DisplaySize.y - ui.px(90)});
    if (!ImGui::BeginPopup("attributes")) return;
    if (ui.item("Order by similarity")) {
        desk.dispatch(
            {"matrix", {{"order", list_value(desk.views.matrix.order_by_similarity(desk.now, desk.views.plotter))}}});
    }
    if (ui.item("Show the usual ones")) desk.dispatch({"matrix", {{"reset", true}}});
    if (ui.item("Hide all but the two in the plot", false, false))
        desk.dispatch({"matrix", {{"only", Value::List{desk.now.plot.x, desk.now.plot.y}}}});
    ImGui::SetNextItemWidth(ui.px(230));
    ImGui::InputTextWithHint("##filter", "Filter", &filter_);
    for (const std::string& name : axis_names(desk.now.network)) {
        if (search_key(name).find(search_key(filter_)) == std::string::npos) continue;
        const bool shown = std::ranges::count(desk.views.matrix.names(), name) > 0;
        if (ui.item(name, shown, false)) desk.dispatch({"matrix", {{shown ? "hide" : "show", Value::List{name}}}});
    }
    ImGui::EndPopup();
}

void MatrixPanel::handle_view(Desk& desk, const MatrixFrame& frame, bool hovered) {
    const ImGuiIO& io = ImGui::GetIO();
    scroll_ = frame.scroll;
    if (hovered && io.KeyCtrl && io.MouseWheel != 0) {
        const float before = magnification_;
        magnification_ = std::clamp(magnification_ * std::pow(1.25F, io.MouseWheel), 1.F, 16.F);
        const Vec2 anchor = Ui::pointer() - frame.cells.low;
        scroll_ = (scroll_ + anchor) * (magnification_ / before) - anchor;
    } else if (hovered) {
        scroll_ -= (io.KeyShift ? Vec2(io.MouseWheel, 0) : Vec2(io.MouseWheelH, io.MouseWheel)) * desk.ui.px(48);
    }
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Middle, 0)) scroll_ -= Vec2(io.MouseDelta);
    if (const auto cell = desk.views.matrix.cell_of(desk.now.plot); cell && followed_ != *cell) {
        const Rect current = frame.rect(*cell);
        scroll_ += glm::max(current.high - frame.cells.high, 0.F) - glm::max(frame.cells.low - current.low, 0.F);
        followed_ = *cell;
    }
}

void MatrixPanel::handle_cells(Desk& desk, const MatrixFrame& frame, std::optional<Cell> hovered) {
    const Matrix& matrix = desk.views.matrix;
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        path_ = {*hovered};
        return;
    }
    const auto outside = [&](Cell cell) { return std::max(cell.x, cell.y) >= frame.count; };
    if (desk.pressed(key_escape) || std::ranges::any_of(path_, outside)) path_.clear();
    if (path_.empty()) return;
    for (const Vec2 point : desk.input.trail) {
        for (const Cell goal = frame.nearest(point); path_.back() != goal;) {
            const Cell gap = goal - path_.back();
            const Cell next =
                path_.back() + glm::sign(gap) * (std::abs(gap.x) >= std::abs(gap.y) ? Cell(1, 0) : Cell(0, 1));
            // Retracing a step takes it back.
            path_.size() > 1 && path_[path_.size() - 2] == next ? path_.pop_back() : path_.push_back(next);
        }
    }
    if (ImGui::IsMouseDown(ImGuiMouseButton_Left)) return;
    std::vector<PlotKey> keys;
    for (const Cell cell : std::exchange(path_, {})) keys.push_back(matrix.key_of(cell));
    ImGui::GetIO().KeyShift ? desk.jump_to(keys.back()) : desk.go_along(keys);
}

void MatrixPanel::handle_scrub(Desk& desk, bool on_cells) {
    if (on_cells && ImGui::IsMouseClicked(ImGuiMouseButton_Right)) scrub_start_ = Ui::pointer();
    const auto current = desk.views.matrix.cell_of(desk.now.plot);
    if (!scrub_start_ || !current) return;
    const Vec2 moved = (Ui::pointer() - *scrub_start_) / desk.ui.px(scrub_length);
    const int axis = std::abs(moved.x) >= std::abs(moved.y) ? 0 : 1;
    Cell next = *current;
    next[axis] =
        std::clamp(next[axis] + (moved[axis] > 0 ? 1 : -1), 0, static_cast<int>(desk.views.matrix.names().size()) - 1);
    const float progress = std::min(std::abs(moved[axis]), 1.F);
    const bool scrubbed =
        ImGui::GetIO().MouseDragMaxDistanceSqr[ImGuiMouseButton_Right] > desk.ui.px(4) * desk.ui.px(4);
    if (scrubbed) desk.views.navigator.steer(desk.views.matrix.key_of(next), progress);
    if (ImGui::IsMouseDown(ImGuiMouseButton_Right)) return;
    desk.views.navigator.let_go();
    if (progress >= 0.5F) desk.go_to(desk.views.matrix.key_of(next));
    if (!scrubbed) ImGui::OpenPopup("cell");
    scrub_start_.reset();
    desk.ui.wake_in(0);
}

void MatrixPanel::handle_labels(Desk& desk, const MatrixFrame& frame, bool hovered, Drawing& overlay) {
    const std::vector<std::string>& names = desk.views.matrix.names();
    const auto label = hovered ? label_at(frame, Ui::pointer()) : std::nullopt;
    if (label && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) dragged_label_ = label;
    if (label && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
        menu_attribute_ = names[label->second];
        ImGui::OpenPopup("attribute");
    }
    if (label && !dragged_label_) {
        const std::string& about =
            desk.views.plotter.axis(desk.now, names[label->second])->attribute.nodes->description;
        desk.ui.tip(names[label->second] + (about.empty() ? "" : "\n" + about) +
                    "\nClick to plot it, drag to move it, right-click for more.");
    }
    if (!dragged_label_ || dragged_label_->second >= frame.count) return dragged_label_.reset();

    const auto [side, from] = *dragged_label_;
    const int to = label && label->first == side ? label->second : frame.nearest(Ui::pointer())[side];
    if (ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        if (to == from) return;
        Rect gap = frame.cells;
        gap.low[side] = gap.high[side] = (to > from ? frame.rect({to, to}).high : frame.rect({to, to}).low)[side];
        overlay.line(gap.low, gap.high, desk.ui.palette.accent, desk.ui.px(3));
        desk.ui.put(*ImGui::GetForegroundDrawList(), Ui::pointer() + desk.ui.px(14, -8), names[from],
                    desk.ui.palette.accent, 1e9F, true);
        return;
    }
    dragged_label_.reset();
    if (to == from)
        return desk.go_to(side == 0 ? PlotKey{names[from], desk.now.plot.y} : PlotKey{desk.now.plot.x, names[from]});
    std::vector<std::string> order = names;
    order.erase(order.begin() + from);
    order.insert(order.begin() + to, names[from]);
    desk.dispatch({"matrix", {{"order", list_value(order)}}});
}

void MatrixPanel::draw_marks(Desk& desk, const MatrixFrame& frame, std::optional<Cell> hovered,
                             Drawing& overlay) const {
    const Matrix& matrix = desk.views.matrix;
    const Palette& palette = desk.ui.palette;
    const auto centre = [&](const PlotKey& key) { return frame.rect(matrix.cell_of(key).value_or(Cell(0))).centre(); };
    overlay.add(Clip{frame.cells.grown(desk.ui.px(2))});

    std::set<PlotKey> visited;
    for (std::size_t i = 0; i < desk.work().document().position(); ++i)
        visited.insert(desk.work().document().states()[i].plot);
    for (const PlotKey& key : visited) {
        const auto cell = matrix.cell_of(key);
        if (cell && key != desk.now.plot)
            overlay.outline(frame.rect(*cell), palette.accent.faded(0.55F), desk.ui.px(1));
    }
    if (desk.views.explanation && desk.now.active()) {
        for (const PlotKey& key : desk.views.explanation->best_plots) {
            if (const auto cell = matrix.cell_of(key))
                overlay.outline(frame.rect(*cell), desk.now.active()->color, desk.ui.px(2));
        }
    }

    const Navigator& navigator = desk.views.navigator;
    if (navigator.moving()) {
        std::vector<Vec2> route{
            glm::mix(centre(navigator.shown()), centre(navigator.legs().front().to), navigator.progress())};
        for (const Navigator::Leg& leg : navigator.legs()) route.push_back(centre(leg.to));
        draw_route(overlay, frame, route, palette.accent);
        overlay.outline({route[0] - frame.pitch / 2, route[0] + frame.pitch / 2}, palette.accent, desk.ui.px(2));
    }
    if (hovered || !path_.empty()) {
        std::vector<Vec2> route{centre(desk.now.plot)};
        const Cell first = path_.empty() ? *hovered : path_.front();
        if (ImGui::GetIO().KeyShift) {
            route.push_back(frame.rect(path_.empty() ? first : path_.back()).centre());
        } else {
            for (const PlotKey& key : plan_path(desk.now.plot, matrix.key_of(first))) route.push_back(centre(key));
            for (const Cell cell : path_) route.push_back(frame.rect(cell).centre());
        }
        draw_route(overlay, frame, route, blend(palette.accent, palette.ink, 0.3F).faded(0.7F));
    }
    if (hovered) overlay.outline(frame.rect(*hovered), palette.ink, desk.ui.px(1));
}

void MatrixPanel::show_enlarged(Desk& desk, const PlotKey& key) {
    Ui& ui = desk.ui;
    const AxisPtr x = desk.views.plotter.axis(desk.now, key.x);
    const AxisPtr y = desk.views.plotter.axis(desk.now, key.y);
    const float side = ui.px(230);
    if (auto wanted = std::tuple(x, y, desk.now.layers, ui.palette); wanted != enlarged_key_) {
        enlarged_ = std::make_shared<const Image>(
            whole_thumbnail(desk.now.network, desk.now.layers, *x, *y, int(side), ui.palette));
        enlarged_key_ = std::move(wanted);
    }
    // Beside the matrix, so that it hides neither cells nor the planned path.
    const float height = side + ui.px(116);
    ImGui::SetNextWindowPos(
        {ImGui::GetWindowPos().x + ImGui::GetWindowWidth() + ui.px(6),
         std::max(std::min(Ui::pointer().y - height / 2, ImGui::GetIO().DisplaySize.y - height), ui.px(74))});
    ImGui::BeginTooltip();
    ui.text("↑ " + key.y, ui.palette.ink, true);
    ui.image(*ImGui::GetWindowDrawList(), enlarged_, ImGui::GetCursorScreenPos());
    ImGui::Dummy(Vec2(side));
    ui.mark("enlarged");
    ui.text("→ " + key.x, ui.palette.ink, true);
    if (desk.now.display.compare && x != y)
        ui.text(fmt::format("Association {:.2f}", association(*x->attribute.nodes, *y->attribute.nodes)));
    ui.wrapped("Click to roll, Shift-click to jump.\nDrag a path, or right-drag to scrub.", ui.palette.muted);
    ImGui::EndTooltip();
}

void MatrixPanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    Matrix& matrix = desk.views.matrix;
    ui.begin_panel("matrix", rect);
    const bool in_hand = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) || !path_.empty() ||
                         dragged_label_ || scrub_start_;
    touched_ |= in_hand || desk.work().document().position() > 0;
    const bool arranged = arrange(desk, in_hand    ? Matrix::Change::Nothing
                                        : touched_ ? Matrix::Change::Additions
                                                   : Matrix::Change::Anything);
    if (arranged) desk.work().matrix_order = matrix.names();
    show_header(desk, rect);
    magnification_ = std::clamp(magnification_, 1.F, 16.F);
    const MatrixFrame frame(matrix_area(desk, rect), matrix.names(), ui.pixel, magnification_, scroll_);
    ui.landmarks["cells"] = {frame.rect({0, 0}).low, frame.rect(Cell(frame.count)).low};

    ImGui::SetCursorScreenPos(frame.area.low);
    ImGui::InvisibleButton(
        "cells", glm::max(Vec2(frame.cells.high) - frame.area.low, 1.F),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    const bool hovered = ImGui::IsItemHovered();
    const bool on_cells =
        hovered && frame.count > 0 && frame.cells.contains(Ui::pointer()) && !dragged_label_ && !scrub_start_;
    const auto cell = on_cells ? std::optional(frame.nearest(Ui::pointer())) : std::nullopt;
    if (cell) menu_cell_ = matrix.key_of(*cell);
    Drawing overlay;
    handle_view(desk, frame, hovered);
    handle_cells(desk, frame, cell);
    handle_scrub(desk, on_cells);
    handle_labels(desk, frame, hovered && !scrub_start_, overlay);
    draw_marks(desk, frame, cell, overlay);
    if (cell && !ImGui::IsAnyMouseDown() && !desk.views.navigator.moving() && menu_cell_ != desk.now.plot)
        show_enlarged(desk, menu_cell_);

    for (int axis = 0; axis < 2; ++axis) {
        Rect track = frame.cells;
        track.low[1 - axis] = frame.cells.high[1 - axis];
        track.high[1 - axis] = track.low[1 - axis] + ui.px(10);
        double position = scroll_[axis];
        ui.scrollbar(axis == 0 ? "across" : "down", track, position, frame.cells.size()[axis],
                     frame.pitch * float(frame.count));
        scroll_[axis] = std::round(static_cast<float>(position));
    }
    filled_ = arranged && matrix.fill(desk.now, desk.views.plotter, frame, ui.palette,
                                      desk.views.navigator.moving() ? 0.003 : 0.01);
    if (!filled_ || scroll_ != frame.scroll) ui.wake_in(arranged ? 0 : 0.03);
    Drawing drawing;
    if (desk.now.network.node_count() > 0) matrix.draw(drawing, desk.now, frame, ui.palette, cell);
    desk.paint(drawing, Vec2(0), rect);
    desk.paint(overlay, Vec2(0), rect);

    if (ImGui::BeginPopup("attribute")) {
        ui.text(menu_attribute_, ui.palette.ink, true);
        axis_style_items(desk, menu_attribute_);
        if (ui.item("Hide from the matrix")) desk.dispatch({"matrix", {{"hide", Value::List{menu_attribute_}}}});
        ImGui::EndPopup();
    }
    if (ImGui::BeginPopup("cell")) {
        const bool marked = desk.now.bookmarks.contains(menu_cell_);
        if (ui.item("Jump here")) desk.jump_to(menu_cell_);
        if (ui.item("Bookmark", marked))
            desk.dispatch({"bookmark", {{"x", menu_cell_.x}, {"y", menu_cell_.y}, {"on", !marked}}});
        ImGui::EndPopup();
    }
    ImGui::End();
}

}  // namespace tessera
