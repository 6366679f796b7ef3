#include "app/window/bench.hpp"

#include <numbers>
#include <thread>

#include "analysis/graph/random.hpp"
#include "analysis/platform/system.hpp"
#include "app/window/application.hpp"
#include "engine/render/context.hpp"
#include "engine/render/timing.hpp"

namespace tessera {
namespace {

/// Plays the part of the window system and of the user.
class Rehearsal {
public:
    explicit Rehearsal(std::uint64_t seed) : application_(seed, [this] { woken_ = true; }) {
        canvas_.resize({1600, 1000});
        // Whatever is none of the others: waiting for a plot to be prepared, finishing it, taking a selection in.
        for (const char* name : {"roll", "pan", "hover", "lasso", "roll_with_selection", "opening", "other"})
            result.frames.push_back({name});
    }

    void open(const WindowOptions& options) {
        frame("");
        result.empty_window = now();
        application_.files.start(desk(), {options.path, options.read}, {});
        const std::uint64_t empty = desk().work().generation();
        const auto has_all_columns = [&] {
            const Network& network = desk().now.network;
            return std::ranges::all_of(opening_demands(network), [&](const Demand& demand) {
                return demand.name != default_layout &&
                       network.node_table.find(network.node_table.computed_name(demand.name));
            });
        };
        const auto note = [&](double& time, bool reached) { time = time == 0 && reached ? now() : time; };
        while (result.full_matrix == 0 || result.opening_columns == 0 || result.first_picture == 0) {
            rest();
            frame("opening");
            if (desk().work().generation() == empty) {
                if (!application_.files.reading()) throw InputError(options.path + ": the window could not open it");
                continue;
            }
            note(result.first_picture, plot().scene() != nullptr);
            note(result.full_matrix, application_.matrix().filled());
            note(result.opening_columns, desk().tabs.idle() || has_all_columns());
        }
        // In a large network the exact values take hours.
        desk().work().jobs().stop_all();
        settle("opening");
        result.nodes = desk().now.network.node_count();
        result.links = desk().now.network.link_count();
        result.matrix_side = desk().views.matrix.names().size();
    }

    /// Returns the time from the end of the last roll to its finished picture.
    double roll(const char* name, std::initializer_list<int> keys) {
        double finished = 0;
        for (const int key : keys) {
            for (const bool down : {true, false}) push({.kind = InputEvent::Kind::Key, .code = key, .down = down});
            const double pressed = now();
            do {
                rest();
                frame("other");
            } while (!application_.events.empty() || (desk().views.navigator.moving() && !plot().in_motion()));
            result.roll_delay = std::max(result.roll_delay, now() - pressed);
            while (plot().in_motion()) frame(name);
            finished = finish();
        }
        return finished;
    }

    void note_still(double finished) {
        const Stage& stage = plot().scene()->stage;
        result.stills.push_back({stage.to->key(), finished});
        stages_.push_back(stage);
    }

    void pan() {
        drag("pan", ImGuiMouseButton_Middle, 60, 1,
             [](float turn) { return 0.5F + 0.1F * (around(turn) - around(0)); });
        settle("other");
    }

    void lasso() {
        drag("lasso", ImGuiMouseButton_Left, 60, 4,
             [](float turn) { return Vec2(0.45F, 0.5F) + 0.25F * around(turn); });
        const double released = now();
        do {
            rest();
            frame("other");
        } while (plot().scene()->layers != desk().work().now().layers);
        result.selection_delay = now() - released;
        settle("other");
    }

    /// In turn over the nodes with most links, which cost most to show, and over places at random.
    void hover() {
        Random random(1);
        const Scene scene = *plot().scene();
        const Vec2 origin = frame_rect().low - scene.stage.frame().low;
        for (std::size_t i = 0; i < 100; ++i) {
            const Vec2 share(random.uniform(), random.uniform());
            const bool on_hub = i % 2 == 0 && i / 2 < scene.label_order->size();
            push({InputEvent::Kind::Move,
                  on_hub ? origin + scene.stage.node((*scene.label_order)[i / 2]) : in_frame(share)});
            frame("hover");
        }
        leave();
        settle("other");
    }

    /// Last, because the floor takes memory that the window does not.
    void conclude() {
        result.peak_megabytes = platform::peak_memory() / (1 << 20);
        result.renderer = gl_renderer();
        for (std::size_t i = 0; i < stages_.size(); ++i) result.stills[i].floor = bare_lines_seconds(stages_[i]);
    }

    BenchResult result;

private:
    static Vec2 around(float turn) {
        return {std::cos(2 * std::numbers::pi_v<float> * turn), std::sin(2 * std::numbers::pi_v<float> * turn)};
    }
    double now() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }
    Desk& desk() { return application_.desk; }
    const PlotPanel& plot() const { return application_.plot(); }
    Rect frame_rect() { return desk().ui.landmarks.at("frame"); }
    Vec2 in_frame(Vec2 share) { return frame_rect().low + share * frame_rect().size(); }
    void push(const InputEvent& event) { application_.events.push(event); }
    void leave() { push({InputEvent::Kind::Move, Vec2(-FLT_MAX)}); }

    void frame(std::string_view name) {
        frame_start_ = now();
        const double wait = application_.frame(canvas_.surface(), 1, frame_start_);
        finish_drawing();
        const double end = now();
        next_frame_ = std::max(end + wait, frame_start_ + 1.0 / 120);
        const auto kind = std::ranges::find(result.frames, name, &BenchResult::Frames::name);
        if (kind == result.frames.end()) return;
        kind->seconds.push_back(end - frame_start_);
        kind->link_shares.push_back(desk().renderer.share_shown());
    }

    /// Until the window's own loop would draw again.
    void rest() {
        const double until = std::min(next_frame_, now() + 0.25);
        while (now() < until && application_.events.empty() && !woken_.exchange(false))
            std::this_thread::sleep_for(std::chrono::microseconds(500));
    }

    void settle(const char* name) {
        while (!application_.settled()) {
            rest();
            frame(name);
        }
    }

    /// The time from the start of the last frame until the picture is finished.
    double finish() {
        const double start = frame_start_;
        while (!desk().renderer.finished()) frame("other");
        const double seconds = now() - start;
        settle("other");
        return seconds;
    }

    /// Along `path`, which takes 0 to 1 and gives shares of the frame. The release is left in the queue.
    void drag(const char* name, int button, int frames, int moves_a_frame, const std::function<Vec2(float)>& path) {
        push({InputEvent::Kind::Move, in_frame(path(0))});
        push({.kind = InputEvent::Kind::Button, .code = button, .down = true});
        while (!application_.events.empty()) frame("other");
        for (int move = 1; move <= frames * moves_a_frame; ++move) {
            push({InputEvent::Kind::Move, in_frame(path(float(move) / float(frames * moves_a_frame)))});
            if (move % moves_a_frame == 0) frame(name);
        }
        push({.kind = InputEvent::Kind::Button, .code = button, .down = false});
        leave();
    }

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool has_context_ = (use_headless_gl(), true);
    std::atomic<bool> woken_ = false;
    Canvas canvas_;
    Application application_;
    double frame_start_ = 0;
    double next_frame_ = 0;
    std::vector<Stage> stages_;
};

}  // namespace

BenchResult bench_window(const WindowOptions& options) {
    Rehearsal window(options.seed);
    window.open(options);
    // From the layout to a plot of two attributes, and back.
    window.note_still(window.roll("roll", {key_left, key_up, key_up, key_up}));
    window.note_still(window.roll("roll", {key_down, key_down, key_down, key_right}));
    window.pan();
    window.hover();
    window.lasso();
    window.roll("roll_with_selection", {key_left, key_right});
    window.conclude();
    return std::move(window.result);
}

}  // namespace tessera
