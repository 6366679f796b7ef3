#include "engine/figure/figure.hpp"

#include <png.h>

#include "analysis/graph/error.hpp"
#include "analysis/graph/text.hpp"
#include "engine/figure/vector_page.hpp"
#include "engine/plot/matrix.hpp"
#include "engine/render/context.hpp"
#include "engine/render/scene_renderer.hpp"

namespace tessera {
namespace {

std::unique_ptr<VectorPage> vector_page(FigureFormat format, Vec2 size, Color paper) {
    return format == FigureFormat::Svg ? svg_page(size, paper) : pdf_page(size, paper);
}

/// Puts a picture of any size together from parts that every driver can draw.
std::string tiled_png(Vec2 size, const std::function<Image(const Rect&)>& draw) {
    constexpr float tile = 4096;
    if (double(size.x) * size.y > 1e9)
        throw InputError("a PNG holds at most a billion pixels here; SVG and PDF have no limit");
    Image whole(static_cast<int>(size.x), static_cast<int>(size.y));
    for (Vec2 low(0); low.y < size.y; low = low.x + tile < size.x ? low + Vec2(tile, 0) : Vec2(0, low.y + tile)) {
        Image part = draw({low, glm::min(low + tile, size)});
        for (int y = 0; y < part.height; ++y)
            std::copy_n(&part.at(0, y), part.width, &whole.at(int(low.x), int(low.y) + y));
    }
    return png_bytes(whole);
}

/// With each picture cut down to the part, since a whole one may be too large for a texture.
Drawing cropped(Drawing drawing, const Rect& part) {
    for (auto& mark : drawing.marks) {
        Picture* picture = std::get_if<Picture>(&mark);
        if (!picture) continue;
        const Rect seen = part.within({picture->at, picture->at + Vec2(picture->image->width, picture->image->height)});
        Image piece(int(seen.size().x), int(seen.size().y));
        const glm::ivec2 from(seen.low - picture->at);
        for (int i = 0; i < piece.width * piece.height; ++i)
            piece.pixels[i] = picture->image->at(from.x + i % piece.width, from.y + i / piece.width);
        *picture = {seen.low, std::make_shared<const Image>(std::move(piece))};
    }
    return drawing;
}

}  // namespace

std::string png_bytes(const Image& image) {
    png_image header{.version = PNG_IMAGE_VERSION,
                     .width = png_uint_32(image.width),
                     .height = png_uint_32(image.height),
                     .format = PNG_FORMAT_RGBA};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
    const std::unique_ptr<char[]> bytes(new char[size]);  // Left untouched, the unused rest takes no memory.
    if (png_image_write_to_memory(&header, bytes.get(), &size, 0, image.pixels.data(), 0, nullptr) == 0) {
        throw InputError(std::string("cannot make the PNG: ") + header.message);
    }
    return {bytes.get(), size};
}

std::optional<FigureFormat> figure_format(const std::string& path) {
    const std::string name = lower_case(path);
    if (name.ends_with(".png")) return FigureFormat::Png;
    if (name.ends_with(".svg")) return FigureFormat::Svg;
    return name.ends_with(".pdf") ? std::optional(FigureFormat::Pdf) : std::nullopt;
}

std::string plot_figure(const Scene& scene, FigureFormat format) {
    if (format == FigureFormat::Png) {
        use_headless_gl();
        SceneRenderer renderer;
        const Shading shading = scene.traced ? whole_shading(scene) : Shading{};
        return tiled_png(scene.size,
                         [&](const Rect& part) { return renderer.draw_part(scene, part, &shading).read(); });
    }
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
    const Rect area = Rect{Vec2(0), page.size}.grown(-12 * page.pixel);
    MatrixFrame frame(area, matrix.names(), page.pixel);
    while (frame.most_scroll() != Vec2(0) && frame.pixel > 0.2F)
        frame = MatrixFrame(area, matrix.names(), frame.pixel * 0.92F);
    const Vec2 spare = glm::floor((area.high - frame.cells.high - Vec2(20 * frame.pixel, 0)) / 2.F);
    frame = MatrixFrame(area.moved(glm::max(spare, 0.F)), matrix.names(), frame.pixel);
    matrix.fill(exploration, plotter, frame, palette, HUGE_VAL);
    if (format != FigureFormat::Png) matrix.use_vectors(exploration, plotter, frame);
    Drawing drawing;
    exploration.plot = {"", ""};  // A figure has no current cell.
    matrix.draw(drawing, exploration, frame, palette);
    return drawing_figure(drawing, "matrix", page.size, palette.paper, format);
}

std::string drawing_figure(const Drawing& drawing, std::string_view name, Vec2 size, Color paper, FigureFormat format) {
    if (format == FigureFormat::Png) {
        use_headless_gl();
        Canvas canvas;
        Painter painter;
        return tiled_png(size, [&](const Rect& part) {
            canvas.resize(part.size()).clear(paper);
            painter.paint(cropped(drawing, part), canvas.surface(), -part.low);
            return canvas.surface().read();
        });
    }
    const auto vectors = vector_page(format, size, paper);
    vectors->begin_group(name, name);
    vectors->add_all(drawing);
    return vectors->finish();
}

Scene figure_scene(const Exploration& exploration, Page page, const Palette& palette,
                   const std::optional<PlotKey>& roll_to, const Turn& turn) {
    Plotter plotter;
    SceneRequest request = plotter.still(exploration, page);
    request.palette = palette;
    if (roll_to) {
        request.to = plotter.placement(exploration, *roll_to, page);
        request.turn = turn;
        for (std::size_t i = 0; i < whole_plot.size(); ++i)
            request.zoom[i] = std::lerp(request.zoom[i], whole_plot[i], std::min(4.0 * turn.progress, 1.0));
    }
    return plotter.scene(exploration, request);
}

}  // namespace tessera
