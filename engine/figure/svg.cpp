#include <fmt/core.h>
#include <glib.h>

#include "engine/figure/figure.hpp"
#include "engine/figure/vector_page.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

/// Safe in both an attribute and an element.
std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\n' || c == '\r' || c == '\t') {
            result += fmt::format("&#{};", static_cast<int>(c));
        } else if (static_cast<unsigned char>(c) < ' ') {
            result += "\uFFFD";  // XML has no way to spell other control characters.
        } else {
            result += c;
        }
    }
    return result;
}

std::string paint(std::string_view what, Color color) {
    if (color.a == 0) return fmt::format(R"( {}="none")", what);
    const std::string solid = fmt::format(R"( {}="{}")", what, hex_color(color));
    return color.a == 255 ? solid : fmt::format(R"({} {}-opacity="{:.3f}")", solid, what, color.a / 255.0);
}

std::string pair_of(Vec2 point) {
    return fmt::format("{:.2f},{:.2f}", point.x, point.y);
}

std::string point_list(const std::vector<Vec2>& points) {
    std::string list;
    for (const Vec2 point : points) list += (list.empty() ? "" : " ") + pair_of(point);
    return list;
}

class SvgPage : public VectorPage {
public:
    SvgPage(Vec2 size, Color paper) {
        text_ = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" )"
                            R"(xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" )"
                            R"(viewBox="0 0 {0} {1}" font-family="{2}, sans-serif" xml:space="preserve">
<g id="paper"><rect width="{0}" height="{1}"{3}/>
)",
                            size.x, size.y, font_family, paint("fill", paper));
    }

    void add(const Path& path) override {
        const std::string points = point_list(path.points);
        text_ += fmt::format("<{} points=\"{}\"{}{} stroke-width=\"{:.2f}\"/>\n", path.closed ? "polygon" : "polyline",
                             points, paint("fill", path.fill), paint("stroke", path.stroke), path.width);
    }

    void add(const Disc& disc) override { text_ += "<circle" + circle(disc) + "/>\n"; }

    void add(const Label& label) override {
        if (label.color.a == 0) return;
        const float baseline = text_baseline(label.font) - label.anchor.y * text_size(label.text, label.font).y;
        const std::string start = fmt::format(
            R"x(<text transform="translate({}) rotate({})" y="{:.2f}" font-size="{:.2f}" text-anchor="{}"{})x",
            pair_of(label.at), -label.degrees + 0, baseline, label.font.size,
            label.anchor.x < 0.25F   ? "start"
            : label.anchor.x > 0.75F ? "end"
                                     : "middle",
            label.font.bold ? R"( font-weight="600")" : "");
        if (label.halo.a != 0) {
            text_ += fmt::format(
                "{} fill=\"none\"{} stroke-width=\"{:.2f}\" stroke-linejoin=\"round\" aria-hidden=\"true\">{}</text>\n",
                start, paint("stroke", label.halo), 0.3F * label.font.size, escaped(label.text));
        }
        text_ += fmt::format("{}{}>{}</text>\n", start, paint("fill", label.color), escaped(label.text));
    }

    void add(const Picture& picture) override {
        const std::string png = png_bytes(*picture.image);
        const std::unique_ptr<gchar, decltype(&g_free)> encoded(
            g_base64_encode(reinterpret_cast<const guchar*>(png.data()), png.size()), g_free);
        const Vec2 size = Vec2(picture.image->width, picture.image->height) * picture.scale;
        text_ +=
            fmt::format(R"(<image x="{}" y="{}" width="{}" height="{}" xmlns:xlink="http://www.w3.org/1999/xlink" )"
                        "xlink:href=\"data:image/png;base64,{}\"/>\n",
                        picture.at.x, picture.at.y, size.x, size.y, encoded.get());
    }

    void add(const Clip& clip) override {
        if (clipped_) text_ += "</g>\n";
        clipped_ = clip.rect.has_value();
        if (!clipped_) return;
        text_ += fmt::format(
            R"x(<clipPath id="c{0}"><rect x="{1}" y="{2}" width="{3}" height="{4}"/></clipPath><g clip-path="url(#c{0})">)x",
            ++last_id_, clip.rect->low.x, clip.rect->low.y, clip.rect->size().x, clip.rect->size().y);
    }

    void add_link(const motion::Curve& curve, Color start, Color end, float width) override {
        std::string stroke = paint("stroke", end);
        if (start != end && glm::distance(curve.p0, curve.p3) > 1) {
            const auto stop = [](int offset, Color color) {
                return fmt::format(R"(<stop offset="{}" stop-color="{}" stop-opacity="{:.3f}"/>)", offset,
                                   hex_color(color), color.a / 255.0);
            };
            text_ +=
                fmt::format(R"(<linearGradient id="g{}" gradientUnits="userSpaceOnUse" x1="{:.2f}" y1="{:.2f}" )"
                            R"(x2="{:.2f}" y2="{:.2f}">{}{}</linearGradient>)",
                            ++last_id_, curve.p0.x, curve.p0.y, curve.p3.x, curve.p3.y, stop(0, start), stop(1, end));
            stroke = fmt::format(R"x( stroke="url(#g{})")x", last_id_);
        }
        text_ += fmt::format("<path d=\"M{}C{} {} {}\" fill=\"none\"{} stroke-width=\"{:.2f}\"/>\n", pair_of(curve.p0),
                             pair_of(curve.p1), pair_of(curve.p2), pair_of(curve.p3), stroke, width);
    }

    void add_node(std::string_view kind, const std::string& id, const Appearance::NodeEntry& entry, Vec2 centre,
                  Vec2 radii, float rim, const std::vector<Path>& arms) override {
        const std::string name = fmt::format(R"( data-{}="{}")", kind, escaped(id));
        if (!arms.empty()) text_ += "<g" + name + ">";
        for (const Path& arm : arms) add(arm);
        if (radii.x > 0) {
            radii += rim / 2;  // Half of a stroke lies inside its shape.
            const std::string shape =
                entry.outline.sides > 0
                    ? fmt::format(R"(polygon points="{}")", point_list(entry.outline.points(centre, radii)))
                : radii.x == radii.y
                    ? fmt::format(R"(circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}")", centre.x, centre.y, radii.x)
                    : fmt::format(R"(ellipse cx="{:.2f}" cy="{:.2f}" rx="{:.2f}" ry="{:.2f}")", centre.x, centre.y,
                                  radii.x, radii.y);
            text_ += fmt::format("<{}{}{}{} stroke-width=\"{:.2f}\"/>\n", shape, arms.empty() ? name : "",
                                 paint("fill", entry.color), paint("stroke", entry.rim), rim);
        }
        if (!arms.empty()) text_ += "</g>\n";
    }

    void begin_group(std::string_view id, std::string_view title) override {
        add(Clip{});
        text_ +=
            fmt::format("</g>\n<g id=\"{}\" inkscape:groupmode=\"layer\" inkscape:label=\"{}\">\n", id, escaped(title));
    }

    std::string finish() override {
        add(Clip{});
        return text_ + "</g>\n</svg>\n";
    }

private:
    static std::string circle(const Disc& disc) {
        return fmt::format(R"( cx="{:.2f}" cy="{:.2f}" r="{:.2f}"{})", disc.centre.x, disc.centre.y, disc.radius,
                           paint("fill", disc.fill));
    }

    std::string text_;
    bool clipped_ = false;
    int last_id_ = 0;
};

}  // namespace

std::unique_ptr<VectorPage> svg_page(Vec2 size, Color paper) {
    return std::make_unique<SvgPage>(size, paper);
}

}  // namespace tessera
