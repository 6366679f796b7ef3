#include <cairo-pdf.h>

#include <numbers>
#include <stdexcept>

#include "engine/figure/vector_page.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

using CairoSurface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned length) {
    static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
    return CAIRO_STATUS_SUCCESS;
}

void check(cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS)
        throw std::runtime_error(std::string("cannot draw the figure: ") + cairo_status_to_string(status));
}

class PdfPage : public VectorPage {
public:
    PdfPage(Vec2 size, Color paper)
        : surface_(cairo_pdf_surface_create_for_stream(append_bytes, &bytes_, size.x * points_per_pixel,
                                                       size.y * points_per_pixel),
                   cairo_surface_destroy),
          owner_(cairo_create(surface_.get()), cairo_destroy),
          pen_(owner_.get()),
          paper_(paper) {
        // A fixed date, so that the same figure is the same file.
        cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
        cairo_scale(pen_, points_per_pixel, points_per_pixel);
        use(paper);
        cairo_paint(pen_);
    }

    void add(const Path& path) override {
        for (const Vec2 point : path.points) cairo_line_to(pen_, point.x, point.y);
        if (path.closed) cairo_close_path(pen_);
        if (use(path.fill)) cairo_fill_preserve(pen_);
        cairo_set_line_width(pen_, path.width);
        if (use(path.stroke)) cairo_stroke(pen_);
        cairo_new_path(pen_);
    }

    void add(const Disc& disc) override {
        use(disc.fill);
        cairo_arc(pen_, disc.centre.x, disc.centre.y, disc.radius, 0, 2 * std::numbers::pi);
        cairo_fill(pen_);
    }

    void add(const Label& label) override {
        if (use(label.halo)) typeset(pen_, label, true);
        if (use(label.color)) typeset(pen_, label, false);
    }

    void add(const Picture& picture) override {
        const Image& image = *picture.image;
        const CairoSurface pixels(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image.width, image.height),
                                  cairo_surface_destroy);
        check(cairo_surface_status(pixels.get()));
        auto* word = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(pixels.get()));
        for (const Color color : image.pixels) {
            const Color dimmed = blend(no_color, {color.b, color.g, color.r}, color.a / 255.F);
            *word++ = dimmed.packed();
        }
        cairo_surface_mark_dirty(pixels.get());
        cairo_save(pen_);
        cairo_translate(pen_, picture.at.x, picture.at.y);
        cairo_scale(pen_, picture.scale, picture.scale);
        cairo_set_source_surface(pen_, pixels.get(), 0, 0);
        cairo_paint(pen_);
        cairo_restore(pen_);
    }

    void add(const Clip& clip) override {
        cairo_reset_clip(pen_);
        if (!clip.rect) return;
        cairo_rectangle(pen_, clip.rect->low.x, clip.rect->low.y, clip.rect->size().x, clip.rect->size().y);
        cairo_clip(pen_);
    }

    /// A translucent gradient costs a soft mask in PDF, which thousands of links cannot afford: they change colour in
    /// steps.
    void add_link(const motion::Curve& curve, Color start, Color end, float width) override {
        const int steps = start == end ? 1 : 4;
        const auto slope = [&](float t) {
            return ((curve.p1 - curve.p0) * (1 - t) * (1 - t) + (curve.p2 - curve.p1) * 2.F * t * (1 - t) +
                    (curve.p3 - curve.p2) * t * t) /
                   static_cast<float>(steps);
        };
        cairo_set_line_width(pen_, width);
        for (int step = 0; step < steps; ++step) {
            const float from = float(step) / float(steps);
            const float to = float(step + 1) / float(steps);
            const Vec2 a = curve_point(curve, from);
            const Vec2 d = curve_point(curve, to);
            const Vec2 b = a + slope(from);
            const Vec2 c = d - slope(to);
            use(blend(start, end, (from + to) / 2));
            cairo_move_to(pen_, a.x, a.y);
            cairo_curve_to(pen_, b.x, b.y, c.x, c.y, d.x, d.y);
            cairo_stroke(pen_);
        }
    }

    void add_node(std::string_view, const std::string&, const Appearance::NodeEntry& entry, Vec2 centre, Vec2 radii,
                  float rim, const std::vector<Path>& arms) override {
        for (const Path& arm : arms) add(arm);
        if (radii.x <= 0) return;
        if (entry.outline.sides > 0 || radii.x != radii.y)
            return add(Path{entry.outline.points(centre, radii + rim / 2), entry.rim, rim, true, entry.color});
        add(Disc{centre, radii.x + rim, entry.rim});
        add(Disc{centre, radii.x, entry.color});
    }

    void begin_group(std::string_view, std::string_view) override { add(Clip{}); }

    void turn_page() override {
        add(Clip{});
        cairo_show_page(pen_);
        use(paper_);
        cairo_paint(pen_);
    }

    std::string finish() override {
        check(cairo_status(pen_));
        cairo_surface_finish(surface_.get());
        check(cairo_surface_status(surface_.get()));
        return bytes_;
    }

private:
    static constexpr double points_per_pixel = 0.75;

    /// False if the colour would not show.
    bool use(Color color) {
        cairo_set_source_rgba(pen_, color.r / 255.0, color.g / 255.0, color.b / 255.0, color.a / 255.0);
        return color.a != 0;
    }

    std::string bytes_;
    CairoSurface surface_;
    std::unique_ptr<cairo_t, decltype(&cairo_destroy)> owner_;
    cairo_t* pen_;
    Color paper_;
};

}  // namespace

std::unique_ptr<VectorPage> pdf_page(Vec2 size, Color paper) {
    return std::make_unique<PdfPage>(size, paper);
}

}  // namespace tessera
