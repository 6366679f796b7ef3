#include "engine/plot/typeset.hpp"

#include <pango/pangocairo.h>

#include <unordered_map>

namespace tessera {
namespace {

/// One Pango layout for each thread, set anew for each text.
class Typesetter {
public:
    Typesetter() : context_(pango_font_map_create_context(pango_cairo_font_map_get_default())) {
        // Unhinted advances make a text as wide in a PDF as on the screen.
        cairo_font_options_t* options = cairo_font_options_create();
        cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
        cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
        pango_cairo_context_set_font_options(context_, options);
        cairo_font_options_destroy(options);
        pango_context_set_round_glyph_positions(context_, FALSE);
        layout_ = pango_layout_new(context_);
        pango_layout_set_single_paragraph_mode(layout_, TRUE);
    }
    ~Typesetter() {
        g_object_unref(layout_);
        g_object_unref(context_);
    }
    Typesetter(const Typesetter&) = delete;
    Typesetter& operator=(const Typesetter&) = delete;

    PangoLayout* set(const std::string& text, Font font) {
        PangoFontDescription* description = pango_font_description_new();
        pango_font_description_set_family(description, font_family);
        pango_font_description_set_absolute_size(description, font.size * PANGO_SCALE);
        pango_font_description_set_weight(description, font.bold ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
        pango_layout_set_font_description(layout_, description);
        pango_font_description_free(description);
        gchar* valid = g_utf8_make_valid(text.data(), std::min<gssize>(std::ssize(text), longest_text));
        pango_layout_set_text(layout_, valid, -1);
        g_free(valid);
        return layout_;
    }

    float width(const std::string& text, Font font) {
        if (widths_.size() > 100000) widths_.clear();
        const std::string key = std::to_string(int(font.size * 8) * (font.bold ? -1 : 1)) + ' ' + text;
        const auto [entry, is_new] = widths_.try_emplace(key, 0.F);
        if (is_new) {
            int units = 0;
            pango_layout_get_size(set(text, font), &units, nullptr);
            entry->second = static_cast<float>(units) / PANGO_SCALE;
        }
        return entry->second;
    }

    static constexpr gssize longest_text = 600;  ///< Bytes; more than fits on any line.

private:
    PangoContext* context_;
    PangoLayout* layout_ = nullptr;
    std::unordered_map<std::string, float> widths_;
};

Typesetter& typesetter() {
    thread_local Typesetter instance;
    return instance;
}

Vec2 turned(Vec2 point, float degrees) {
    const float angle = -degrees * static_cast<float>(G_PI) / 180;
    return {point.x * std::cos(angle) - point.y * std::sin(angle),
            point.x * std::sin(angle) + point.y * std::cos(angle)};
}

}  // namespace

Vec2 text_size(const std::string& text, Font font) {
    return {typesetter().width(text, font), std::round(font.size * 1.25F)};
}

float text_baseline(Font font) {
    return std::round(font.size * 0.98F);
}

std::string fit_text(const std::string& text, Font font, float width) {
    if (typesetter().width(text, font) <= width) return text;
    const auto cut = [&](std::size_t bytes) {
        while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;
        return text.substr(0, bytes) + "…";
    };
    std::size_t fits = 0;
    for (std::size_t too_long = std::min<std::size_t>(text.size(), Typesetter::longest_text); too_long - fits > 1;) {
        const std::size_t middle = (fits + too_long) / 2;
        (typesetter().width(cut(middle), font) <= width ? fits : too_long) = middle;
    }
    return cut(fits);
}

std::vector<std::string> wrap_text(const std::string& text, Font font, float width, std::size_t most) {
    std::vector<std::string> lines;
    bool broken = true;
    for (std::size_t start = 0; start < text.size();) {
        // A word ends at a blank; Chinese and Japanese can break after any letter.
        std::size_t end = start;
        while (end < text.size() && text[end] != ' ' && text[end] != '\n') {
            const auto lead = static_cast<unsigned char>(text[end]);
            end = std::min(end + (lead >= 0xE3 && lead <= 0xE9 ? 3 : 1), text.size());
            if (lead >= 0xE3 && lead <= 0xE9) break;
        }
        const std::string word = text.substr(start, end - start);
        if (broken || typesetter().width(lines.back() + word, font) > width) {
            if (lines.size() < most) lines.emplace_back();
        }
        broken = end < text.size() && text[end] == '\n';
        const bool blank = broken || (end < text.size() && text[end] == ' ');
        lines.back() += word + (blank ? " " : "");
        start = end + blank;
    }
    for (std::string& line : lines) line = fit_text(line.substr(0, line.find_last_not_of(' ') + 1), font, width);
    return lines;
}

void typeset(cairo_t* context, const Label& label, bool halo) {
    const Vec2 corner = glm::round(-label.anchor * text_size(label.text, label.font));
    PangoLayoutLine* line = pango_layout_get_line_readonly(typesetter().set(label.text, label.font), 0);
    cairo_save(context);
    cairo_translate(context, label.at.x, label.at.y);
    cairo_rotate(context, -label.degrees * G_PI / 180);
    cairo_move_to(context, corner.x, corner.y + text_baseline(label.font));
    if (halo) {
        pango_cairo_layout_line_path(context, line);
        cairo_set_line_width(context, label.font.size * 0.3);
        cairo_set_line_join(context, CAIRO_LINE_JOIN_ROUND);
        cairo_stroke(context);
    } else {
        pango_cairo_show_layout_line(context, line);
    }
    cairo_restore(context);
    cairo_new_path(context);
}

Sprite rasterise(const Label& label, bool halo) {
    const Vec2 size = text_size(label.text, label.font);
    Rect bounds{Vec2(HUGE_VALF), Vec2(-HUGE_VALF)};
    for (const Vec2 corner : {Vec2(0, 0), Vec2(1, 0), Vec2(0, 1), Vec2(1, 1)}) {
        const Vec2 point = turned((corner - label.anchor) * size, label.degrees);
        bounds = {glm::min(bounds.low, point), glm::max(bounds.high, point)};
    }
    bounds = bounds.grown(label.font.size * 0.3F + 1);  // For the halo, accents and tall scripts.
    Sprite sprite{Image(int(bounds.size().x) + 1, int(bounds.size().y) + 1), glm::floor(bounds.low)};

    cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_A8, sprite.image.width, sprite.image.height);
    cairo_t* context = cairo_create(surface);
    Label placed = label;
    placed.at = -sprite.offset;
    typeset(context, placed, halo);
    cairo_surface_flush(surface);
    const unsigned char* coverage = cairo_image_surface_get_data(surface);
    const std::ptrdiff_t stride = cairo_image_surface_get_stride(surface);
    for (int y = 0; coverage && y < sprite.image.height; ++y) {
        for (int x = 0; x < sprite.image.width; ++x) sprite.image.at(x, y) = {255, 255, 255, coverage[y * stride + x]};
    }
    cairo_destroy(context);
    cairo_surface_destroy(surface);
    return sprite;
}

}  // namespace tessera
