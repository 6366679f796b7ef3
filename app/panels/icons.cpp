#include "app/panels/ui.hpp"

namespace tessera {
namespace {

/// Draws on a grid from -8 to 8.
struct Pen {
    ImDrawList& list;
    Vec2 centre;
    float unit;
    Color color;

    Vec2 at(Vec2 point) const { return centre + point * unit; }
    void line(std::initializer_list<Vec2> points, bool closed = false) const {
        for (const Vec2 point : points) list.PathLineTo(at(point));
        list.PathStroke(color.packed(), closed ? ImDrawFlags_Closed : 0, 1.3F * unit);
    }
    void curve(Vec2 a, Vec2 b, Vec2 c, Vec2 d) const {
        list.AddBezierCubic(at(a), at(b), at(c), at(d), color.packed(), 1.3F * unit);
    }
    void ring(Vec2 point, float radius) const {
        list.AddCircle(at(point), radius * unit, color.packed(), 24, 1.3F * unit);
    }
    void dot(Vec2 point, float radius, float opacity = 1) const {
        list.AddCircleFilled(at(point), radius * unit, color.faded(opacity).packed(), 20);
    }
    void arrow(Vec2 from, Vec2 to) const {
        const Vec2 back = glm::normalize(from - to) * 2.6F;
        line({from, to});
        line({to + back + Vec2(back.y, -back.x), to, to + back - Vec2(back.y, -back.x)});
    }
    /// Two overlapping squares, with some of their three parts filled.
    void sets(bool first, bool both, bool second) const {
        const auto fill = [&](Vec2 low, Vec2 high) {
            list.AddRectFilled(at(low), at(high), color.faded(0.75F).packed());
        };
        if (first) fill({-7, -7}, {3, -3}), fill({-7, -3}, {-3, 3});
        if (both) fill({-3, -3}, {3, 3});
        if (second) fill({3, -3}, {7, 7}), fill({-3, 3}, {3, 7});
        list.AddRect(at({-7, -7}), at({3, 3}), color.packed(), 0, 0, unit);
        list.AddRect(at({-3, -3}), at({7, 7}), color.packed(), 0, 0, unit);
    }
};

}  // namespace

void draw_icon(ImDrawList& list, Icon icon, Vec2 centre, float radius, Color color) {
    const Pen pen{list, glm::floor(centre), radius / 8, color};
    const std::initializer_list<Vec2> diagonals{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    switch (icon) {
        case Icon::None:
            return;
        case Icon::Lasso:
            pen.curve({-3, 3}, {-11, -1}, {-3, -8}, {3, -6});
            pen.curve({3, -6}, {11, -3}, {5, 5}, {-3, 3});
            return pen.curve({-3, 3}, {-7, 3}, {-1, 6}, {-5, 8});
        case Icon::Pencil:
            pen.line({{-6.5, 6.5}, {-5.5, 2}, {3, -6.5}, {6.5, -3}, {-2, 5.5}}, true);
            return pen.line({{1, -4.5}, {4.5, -1}});
        case Icon::Box:
            return pen.line({{-6.5, -5.5}, {6.5, -5.5}, {6.5, 5.5}, {-6.5, 5.5}}, true);
        case Icon::Pan:
            for (const Vec2 way : {Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)})
                pen.arrow(Vec2(0.5), way * 7.5F + 0.5F);
            return;
        case Icon::Move:
            pen.dot({-3.5, 3.5}, 3.2F);
            return pen.arrow({0.5, -0.5}, {7, -7});
        case Icon::Replace:
            return pen.sets(false, true, true);
        case Icon::Add:
            return pen.sets(true, true, true);
        case Icon::Intersect:
            return pen.sets(false, true, false);
        case Icon::Subtract:
            return pen.sets(true, false, false);
        case Icon::AutoZoom:
            for (const Vec2 way : diagonals) pen.line({way * Vec2(2.5, 6.5), way * 6.5F, way * Vec2(6.5, 2.5)});
            return pen.dot(Vec2(0), 2.2F);
        case Icon::Labels:
            pen.line({{-5, 6}, {0, -6}, {5, 6}});
            return pen.line({{-3, 2.5}, {3, 2.5}});
        case Icon::Lens:
            pen.ring({-1.5, -1.5}, 5.5);
            return pen.line({{2.5, 2.5}, {7, 7}});
        case Icon::Inside:
            pen.dot(Vec2(0), 8, 0.22F);
            pen.dot({-3.5, 2}, 2);
            pen.dot({3.5, -2}, 2);
            return pen.line({{-3.5, 2}, {3.5, -2}});
        case Icon::Into:
            pen.dot({2.5, 2.5}, 6, 0.22F);
            return pen.arrow({-7, -7}, {3, 3});
        case Icon::Out:
            pen.dot({-2.5, 2.5}, 6, 0.22F);
            return pen.arrow({-3, 3}, {7, -7});
        case Icon::Curve:
            pen.dot({-6, 5}, 2);
            pen.dot({6, 1}, 2);
            return pen.curve({-6, 5}, {-5, -7}, {3, -8}, {6, 1});
        case Icon::Compare:
            pen.line({{-6.5, -7}, {-6.5, 6.5}, {7, 6.5}});
            for (const Vec2 point : {Vec2(-2.5, 2.5), Vec2(1, 0), Vec2(5, -5)}) pen.dot(point, 1.6F);
            return;
        case Icon::Home:
            pen.line({{-5, 4.5}, {0, -5}, {5.5, 2}}, true);
            for (const Vec2 point : {Vec2(-5, 4.5), Vec2(0, -5), Vec2(5.5, 2)}) pen.dot(point, 2.4F);
            return;
        case Icon::Bookmark:
            return pen.line({{-4.5, -6.5}, {4.5, -6.5}, {4.5, 6.5}, {0, 2.5}, {-4.5, 6.5}}, true);
        case Icon::Plus:
            pen.line({{0.5, -5}, {0.5, 6}});
            [[fallthrough]];
        case Icon::Minus:
            return pen.line({{-5, 0.5}, {6, 0.5}});
        case Icon::More:
            for (const float x : {-5.F, 0.F, 5.F}) pen.dot({x, 0}, 1.4F);
            return;
        case Icon::Eye:
            pen.curve({-7, 0}, {-3, -6}, {3, -6}, {7, 0});
            pen.dot(Vec2(0), 2.2F);
            [[fallthrough]];
        case Icon::EyeShut:
            return pen.curve({-7, 0}, {-3, 6}, {3, 6}, {7, 0});
        case Icon::Close:
            pen.line({{-4, -4}, {4, 4}});
            return pen.line({{-4, 4}, {4, -4}});
        case Icon::Up:
            return pen.line({{-4.5, 2.5}, {0, -2}, {4.5, 2.5}});
        case Icon::Down:
            return pen.line({{-4.5, -2}, {0, 2.5}, {4.5, -2}});
        case Icon::Folder:
            return pen.line({{-6.5, -5.5}, {-2, -5.5}, {0, -3.5}, {6.5, -3.5}, {6.5, 5.5}, {-6.5, 5.5}}, true);
    }
}

}  // namespace tessera
