#include "engine/render/scene_renderer.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <chrono>

namespace tessera {
namespace {

/// For the links of one frame; the rest of the window needs the remainder of 33 ms.
constexpr double link_seconds = 0.018;
/// For all of a dense scene: its links, its nodes and their tones.
constexpr double shading_seconds = 0.021;
/// Networks up to this size show every link in motion, even if the frame takes longer.
constexpr std::size_t never_sampled = 6000;

/// Where links are sampled, very many nodes are too.
constexpr std::size_t most_nodes_in_a_sample = 20000;

struct Rung {
    Detail detail;
    float relative_cost;  ///< On Mesa's software rasteriser.
};
constexpr Rung ladder[] = {
    {{24, true}, 1}, {{10, true}, 0.62F}, {{6, true}, 0.46F}, {{6, false}, 0.24F}, {{4, false}, 0.18F}};

float relative_cost(const Detail& detail) {
    const auto same = [&](const Rung& rung) {
        return rung.detail.pieces == detail.pieces && rung.detail.smooth == detail.smooth;
    };
    return std::ranges::find_if(ladder, same)->relative_cost * detail.share;
}

/// Long links cost more than short ones.
float cost_of(const Scene& scene) {
    const Stage& stage = scene.stage;
    const auto links = static_cast<float>(stage.from->links.size() + 1);
    const Vec2 frame = stage.frame().size();
    const float mean_length = std::max(stage.from->link_cover, stage.to->link_cover) * frame.x * frame.y / links;
    return scene.links_hidden || scene.curves_hidden
               ? 0
               : static_cast<float>(scene.appearance->links.size()) * (1 + mean_length / 80);
}

template <class Work>
double seconds_for(Work work) {
    glFinish();
    const auto start = std::chrono::steady_clock::now();
    work();
    glFinish();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

Detail FrameBudget::detail(std::size_t links, float cost) const {
    const double affordable = link_seconds / (full_seconds(cost) + 1e-9);
    for (const Rung& rung : ladder) {
        if (rung.relative_cost <= affordable) return rung.detail;
    }
    Detail lowest = std::rbegin(ladder)->detail;
    const double least = std::min(1.0, double(never_sampled) / double(links + 1));
    if (links > never_sampled)
        lowest.share = static_cast<float>(std::max(affordable / std::rbegin(ladder)->relative_cost, least / 2));
    return lowest;
}

void FrameBudget::record(const Detail& detail, float cost, double seconds) {
    const float spent = cost * relative_cost(detail);
    if (spent < 200) return;  // Too little to tell from the fixed costs.
    // One slow frame, such as the first with a new shader, must not throw the estimate.
    seconds_per_cost_ = std::lerp(seconds_per_cost_, std::min(seconds / spent, 2 * seconds_per_cost_), 0.3);
}

const Surface& SceneRenderer::start(const Scene& scene, int canvas) {
    const Surface& surface = canvases_[canvas].resize(scene.size);
    surface.clear(scene.palette.paper);
    painter_.paint(scene.under, surface);
    return surface;
}

void SceneRenderer::complete(const Scene& scene, const Surface& surface, std::size_t most_nodes) {
    network_.draw_nodes(scene, surface, most_nodes);
    painter_.paint(scene.over, surface);
}

const Surface& SceneRenderer::draw_whole(const Scene& scene) {
    finished_ = true;
    return draw_part(scene, {Vec2(0), scene.size});
}

const Surface& SceneRenderer::draw_part(Scene scene, const Rect& part, const Shading* shading) {
    const Shading own = scene.traced && !shading ? whole_shading(scene) : Shading{};
    if (!shading) shading = &own;
    const Surface& surface = canvases_[shown_].resize(part.size());
    scene.stage.pose.frame -= Vec4(part.low, 0, 0);
    surface.clear(scene.palette.paper);
    painter_.paint(scene.under, surface, -part.low);
    painter_.paint(shading->drawing, surface, -part.low);
    network_.draw_links(scene, surface, {}, shading->first_ribbon, scene.appearance->links.size());
    scene.traced ? network_.draw_dots(scene, surface, shading->dots) : network_.draw_nodes(scene, surface);
    painter_.paint(scene.over, surface, -part.low);
    return surface;
}

void SceneRenderer::show_density(const Scene& scene) {
    const Shading shading = density_.shading(scene);
    draw_part(scene, {Vec2(0), scene.size}, &shading);
    detail_ = {.share = density_.share()};
    finished_ = density_is_fine_ && detail_.share == 1;
}

void SceneRenderer::shade_quickly(const Scene& scene, bool in_motion) {
    // A single change is worth a longer frame if that spares the eye a coarse picture.
    const bool affordable = scene.links_hidden || (quick_share_ > 0.6F && scene.appearance->links.size() < 150000);
    density_is_fine_ = !scene.dense || (!in_motion && affordable);
    const double spent = seconds_for([&] {
        density_.begin(scene, density_is_fine_ ? Density::Grain::Fine : Density::Grain::Coarse);
        density_.add_nodes(scene);
    });
    const double left = (density_is_fine_ ? 2 : 1) * shading_seconds - spent - showing_seconds_;
    // The sample grows only slowly, so that it does not flicker with the frames' times.
    density_.add_links(scene, scene.dense ? std::max(left, shading_seconds / 5) : HUGE_VAL,
                       scene.dense && in_motion && was_in_motion_ ? 1.1F * quick_share_ + 0.001F : 1);
    was_in_motion_ = in_motion;
    if (density_is_fine_) return show_density(scene);
    quick_share_ = density_.share();
    const double seconds = seconds_for([&] { show_density(scene); });
    showing_seconds_ = std::lerp(showing_seconds_, std::min(seconds, 2 * showing_seconds_), 0.3);
}

void SceneRenderer::refine_shading(const Scene& scene) {
    if (!std::exchange(density_is_fine_, true)) {
        density_.begin(scene, Density::Grain::Fine);
        density_.add_nodes(scene);
        return;
    }
    density_.add_links(scene, 0.85 * shading_seconds);
    // The picture sharpens in a few steps.
    if (density_.share() >= std::min(3 * detail_.share, 1.F)) show_density(scene);
}

void SceneRenderer::draw_quickly(const Scene& scene, bool in_motion) {
    if (scene.traced) return shade_quickly(scene, in_motion);
    const std::size_t links = scene.appearance->links.size();
    const float cost = cost_of(scene);
    Detail detail = budget_.detail(links, cost);
    // A single change is worth a longer frame if that spares the eye a coarse picture.
    if (!in_motion && budget_.full_seconds(cost) < 5 * link_seconds) detail = {};
    if (in_motion && was_in_motion_ && relative_cost(detail) > 0.7F * relative_cost(detail_)) detail = detail_;
    detail_ = detail;
    was_in_motion_ = in_motion;

    const Surface& surface = start(scene, shown_);
    budget_.record(detail, cost, seconds_for([&] { network_.draw_links(scene, surface, detail, 0, links); }));
    complete(scene, surface, detail.share < 1 ? most_nodes_in_a_sample : SIZE_MAX);
    finished_ = detail == Detail{} || scene.links_hidden;
    links_refined_ = 0;
}

void SceneRenderer::refine(const Scene& scene) {
    was_in_motion_ = false;
    if (finished_) return;
    if (scene.dense) return refine_shading(scene);
    const std::size_t links = scene.appearance->links.size();
    const Surface& surface = links_refined_ == 0 ? start(scene, 1 - shown_) : canvases_[1 - shown_].surface();
    const double share = std::min(1.5 * link_seconds / (budget_.full_seconds(cost_of(scene)) + 1e-9), 1.0);
    const std::size_t last = std::min(links, links_refined_ + static_cast<std::size_t>(share * double(links)) + 100);
    network_.draw_links(scene, surface, {}, links_refined_, last);
    links_refined_ = last;
    if (last < links) return;
    complete(scene, surface);
    shown_ = 1 - shown_;
    finished_ = true;
}

}  // namespace tessera
