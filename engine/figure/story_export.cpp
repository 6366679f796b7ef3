#include "engine/figure/story_export.hpp"

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/story.hpp"
#include "engine/figure/encoder.hpp"
#include "engine/figure/vector_page.hpp"
#include "engine/plot/navigator.hpp"
#include "engine/render/context.hpp"
#include "engine/render/scene_renderer.hpp"

namespace tessera {
namespace {

Exploration moment_view(Document& document, std::size_t index) {
    document.apply({"go_to_moment", {{"number", static_cast<double>(index + 1)}}});
    return titled(document.now(), *document.now().story[index]);
}

Zoom between(const Zoom& from, const Zoom& to, float share) {
    Zoom zoom;
    for (std::size_t i = 0; i < zoom.size(); ++i) zoom[i] = std::lerp(from[i], to[i], glm::smoothstep(0.F, 1.F, share));
    return zoom;
}

}  // namespace

void play_story(Document document, Page page, const Palette& palette, const StoryTiming& timing, Progress& progress,
                const std::function<void(const Scene&, int)>& show) {
    const std::size_t count = document.now().story.size();
    const auto frames = [&](double seconds) {
        return std::max(1, static_cast<int>(std::lround(seconds * timing.frames_per_second)));
    };
    Plotter plotter;
    std::optional<SceneRequest> last;
    for (std::size_t index = 0; index < count; ++index) {
        Exploration view = moment_view(document, index);
        const bool sweeps = view.story[index]->sweep && view.window;
        if (sweeps) view.window = swept_window(view, 0);
        SceneRequest goal = plotter.still(view, page);
        goal.palette = palette;
        const auto animate = [&](double seconds, const std::function<SceneRequest(float)>& at) {
            for (int frame = 1; frame <= frames(seconds); ++frame) {
                progress.report(static_cast<double>(index) / static_cast<double>(count));
                show(plotter.scene(view, at(static_cast<float>(frame) / static_cast<float>(frames(seconds)))), 1);
            }
        };
        const auto zoom = [&](const PlacementPtr& plot, const Zoom& from, const Zoom& to) {
            if (from != to)
                animate(0.5, [&](float t) { return SceneRequest{plot, plot, {}, between(from, to, t), palette}; });
        };

        if (last && last->to != goal.to) {
            zoom(last->to, last->zoom, whole_plot);
            const bool glide =
                last->to->key() == view.plot || (layout_shown(last->to->key()) && layout_shown(view.plot));
            PlacementPtr from = last->to;
            for (const PlotKey& key : glide ? std::vector{view.plot} : plan_path(from->key(), view.plot)) {
                const PlacementPtr to = plotter.placement(view, key, page);
                animate(timing.roll_seconds * (glide ? 0.5 : 1), [&](float t) {
                    return SceneRequest{from, to, {.progress = t, .glide = glide}, whole_plot, palette};
                });
                from = to;
            }
            last->zoom = whole_plot;
        }
        if (last) zoom(goal.to, last->zoom, goal.zoom);
        if (sweeps) {
            animate(2 * timing.hold_seconds, [&](float t) {
                view.window = swept_window(view, t);
                return goal;
            });
        } else {
            show(plotter.scene(view, goal), frames(timing.hold_seconds));
        }
        last = goal;
    }
}

void export_story(const Document& document, const std::string& path, Page page, const Palette& palette,
                  const StoryTiming& timing, Progress& progress) {
    if (document.now().story.empty()) throw InputError("there is no story yet; store some moments first");
    if (lower_case(path).ends_with(".pdf")) {
        Document playing = document;
        Plotter plotter;
        const auto pages = pdf_page(page.size, palette.paper);
        for (std::size_t index = 0; index < document.now().story.size(); ++index) {
            progress.report(static_cast<double>(index) / static_cast<double>(document.now().story.size()));
            Exploration view = moment_view(playing, index);
            if (view.story[index]->sweep) view.window.reset();  // On paper, all the times that it passes through.
            SceneRequest request = plotter.still(view, page);
            request.palette = palette;
            if (index > 0) pages->turn_page();
            pages->add_scene(plotter.scene(view, request));
        }
        return write_file(path, pages->finish());
    }
    page.size = glm::floor(page.size / 2.F) * 2.F;  // Video stores colour for pairs of pixels.
    Encoder encoder(path, page.size, timing.frames_per_second);
    use_headless_gl();
    SceneRenderer renderer;
    play_story(document, page, palette, timing, progress, [&](const Scene& scene, int frames) {
        const Image image = renderer.draw_whole(scene).read();
        for (int frame = 0; frame < frames; ++frame) encoder.add(image);
    });
    encoder.finish();
}

}  // namespace tessera
