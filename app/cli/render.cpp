#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/window/window.hpp"
#include "engine/explore/document.hpp"
#include "engine/figure/figure.hpp"
#include "engine/render/context.hpp"

namespace tessera {
namespace {

struct RenderArguments {
    InputArguments input;
    std::string x;
    std::string y;
    std::string view = "plot";
    std::string roll_x;
    std::string roll_y;
    double at = 0.5;
    bool orthographic = false;
    std::string size = "1600x1000";
    double scale = 0;
    std::string theme = "light";
    std::string script;
    std::string output;
};

Page page_of(const RenderArguments& arguments) {
    const auto [width, height] = parse_size(arguments.size);
    const Vec2 size(width, height);
    if (arguments.scale != 0 && !(arguments.scale >= 0.25 && arguments.scale <= 16))
        throw UsageError("--scale must be from 0.25 to 16");
    // Unless told, type and marks grow with a large picture, as they would on a dense screen.
    const Vec2 usual = arguments.view == "window" ? Vec2(1600, 1000) : Vec2(1400, 1000);
    return {size, arguments.scale != 0 ? float(arguments.scale)
                                       : std::max(1.F, std::min(size.x / usual.x, size.y / usual.y))};
}

/// The plot that the roll from `from` leads to.
PlotKey roll_target(const RenderArguments& arguments, const PlotKey& from) {
    return {arguments.roll_x.empty() ? from.x : arguments.roll_x, arguments.roll_y.empty() ? from.y : arguments.roll_y};
}

Scene plot_scene(Document& document, const RenderArguments& arguments, Page page, const Palette& palette) {
    const std::string& arriving = arguments.roll_x.empty() ? arguments.roll_y : arguments.roll_x;
    if (!arriving.empty()) document.provide(arriving);
    return figure_scene(document.now(), page, palette,
                        arriving.empty() ? std::nullopt : std::optional(roll_target(arguments, document.now().plot)),
                        {.progress = static_cast<float>(arguments.at), .orthographic = arguments.orthographic});
}

void render(const RenderArguments& arguments) {
    const auto format = figure_format(arguments.output);
    const bool rolls = !arguments.roll_x.empty() || !arguments.roll_y.empty();
    if (!format) throw UsageError("the output's name must end in .png, .svg or .pdf");
    if (!arguments.roll_x.empty() && !arguments.roll_y.empty())
        throw UsageError("a roll changes one axis: give --roll-x or --roll-y");
    if (!(arguments.at >= 0 && arguments.at <= 1)) throw UsageError("--at must be from 0 to 1");
    if (rolls && arguments.view == "matrix")
        throw UsageError("the matrix does not roll; use --view plot or --view window");
    if (arguments.view == "window" && format != FigureFormat::Png)
        throw UsageError("the window can only be drawn as .png");
    const Page page = page_of(arguments);
    const Palette& palette = arguments.theme == "dark" ? dark_palette : light_palette;

    Document document = arguments.input.open();
    if (arguments.view != "plot") {
        for (const Demand& demand : opening_demands(document.now().network)) document.provide(demand);
    }
    if (!arguments.script.empty()) run_script_file(document, load_file(arguments.script));
    Action plot{"plot"};
    if (!arguments.x.empty()) plot.fields.emplace_back("x", arguments.x);
    if (!arguments.y.empty()) plot.fields.emplace_back("y", arguments.y);
    document.apply(plot);

    std::string bytes;
    if (arguments.view == "window") {
        use_headless_gl();
        WindowPicture picture{page, arguments.theme == "dark"};
        if (rolls) {
            picture.roll_to = roll_target(arguments, document.now().plot);
            picture.roll_progress = static_cast<float>(arguments.at);
        }
        bytes = png_bytes(draw_window(std::move(document), picture));
    } else if (arguments.view == "matrix") {
        bytes = matrix_figure(document.now(), {}, page, palette, *format);
    } else {
        bytes = plot_figure(plot_scene(document, arguments, page, palette), *format);
    }
    write_file(arguments.output, bytes);
}

}  // namespace

Command render_command() {
    const auto arguments = std::make_shared<RenderArguments>();
    return {"render", "Draw a plot, a moment of a roll, the matrix or the window; needs no display",
            "tessera render sample:flights --x departures --y betweenness --roll-x mean_delay --at 0.4 -o roll.png",
            arguments->input.options({
                {"-o,--output", &arguments->output, "The picture: .png, .svg or .pdf", "OUT", {}, true},
                {"--x", &arguments->x, "The attribute on the horizontal axis", "ATTR"},
                {"--y", &arguments->y, "The attribute on the vertical axis", "ATTR"},
                {"--view", &arguments->view, "What to draw (default: plot)", "VIEW", {"plot", "matrix", "window"}},
                {"--roll-x", &arguments->roll_x, "Roll the horizontal axis to this attribute", "ATTR"},
                {"--roll-y", &arguments->roll_y, "Roll the vertical axis to this attribute", "ATTR"},
                {"--at", &arguments->at, "The moment of the roll, from 0 to 1 (default 0.5)", "T"},
                {"--orthographic", &arguments->orthographic, "Roll without perspective"},
                {"--size", &arguments->size, "In pixels (default 1600x1000)", "WxH"},
                {"--scale", &arguments->scale, "The size of type and marks (default: to suit --size)", "FACTOR"},
                {"--theme", &arguments->theme, "The colours (default: light)", "THEME", {"light", "dark"}},
                {"--script", &arguments->script, "Apply these actions first", "SCRIPT"},
            }),
            [arguments] { render(*arguments); }};
}

}  // namespace tessera
