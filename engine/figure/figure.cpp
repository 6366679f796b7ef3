#include "engine/figure/figure.hpp"

#include "analysis/graph/text.hpp"
#include "engine/figure/vector_page.hpp"
#include "engine/plot/matrix.hpp"
#include "engine/render/scene_renderer.hpp"

namespace tessera {
namespace {

std::unique_ptr<VectorPage> vector_page(FigureFormat format, Vec2 size, Color paper) {
    return format == FigureFormat::Svg ? svg_page(size, paper) : pdf_page(size, paper);
}

}  // namespace

std::optional<FigureFormat> figure_format(const std::string& path) {
    const std::string name = lower_case(path);
    if (name.ends_with(".png")) return FigureFormat::Png;
    if (name.ends_with(".svg")) return FigureFormat::Svg;
    return name.ends_with(".pdf") ? std::optional(FigureFormat::Pdf) : std::nullopt;
}

std::string plot_figure(const Scene& scene, FigureFormat format) {
    if (format == FigureFormat::Png) return png_bytes(SceneRenderer().draw_whole(scene).read());
    const auto page = vector_page(format, scene.size, scene.palette.paper);
    page->add_scene(scene);
    return page->finish();
}

std::string matrix_figure(Exploration exploration, const std::vector<std::string>& order, Page page,
                          const Palette& palette, FigureFormat format) {
    if (!order.empty()) exploration.matrix_order = order;
    Plotter plotter;
    Matrix matrix;
    matrix.arrange(exploration, plotter, Matrix::Change::Anything);
    // A figure cannot scroll, so its type shrinks until every cell fits.
    const Rect area = Rect{Vec2(0), page.size}.grown(-8 * page.pixel);
    MatrixFrame frame(area, matrix.names(), page.pixel);
    while (frame.most_scroll() != Vec2(0) && frame.pixel > 0.2F)
        frame = MatrixFrame(area, matrix.names(), frame.pixel * 0.92F);
    const Vec2 spare = glm::floor((area.high - frame.cells.high - Vec2(20 * frame.pixel, 0)) / 2.F);
    frame = MatrixFrame(area.moved(glm::max(spare, 0.F)), matrix.names(), frame.pixel);
    matrix.fill(exploration, plotter, frame, palette, HUGE_VAL);
    Drawing drawing;
    exploration.plot = {"", ""};  // A figure has no current cell.
    matrix.draw(drawing, exploration, frame, palette);

    if (format == FigureFormat::Png) {
        Canvas canvas;
        canvas.resize(page.size).clear(palette.paper);
        Painter().paint(drawing, canvas.surface());
        return png_bytes(canvas.surface().read());
    }
    const auto vectors = vector_page(format, page.size, palette.paper);
    vectors->begin_group("matrix");
    vectors->add_all(drawing);
    return vectors->finish();
}

}  // namespace tessera
