#pragma once

#include <catch2/catch.hpp>

#include "app/window/application.hpp"
#include "engine/render/context.hpp"

namespace tessera::test {

using Kind = InputEvent::Kind;

/// The whole interface, drawing into a canvas.
struct Stand {
    explicit Stand(Vec2 size = {1280, 720}) { canvas.resize(size); }

    void frame() { application.frame(canvas.surface(), pixel, time += 0.1); }
    void settle() {
        for (int frames = 0; frames < 5 || !application.settled(); ++frames) {
            REQUIRE(frames < 20000);
            frame();
        }
    }
    void click(const std::string& landmark) {
        INFO(landmark);
        application.events.push({Kind::Move, application.desk.ui.landmarks.at(landmark).centre()});
        for (const bool down : {true, false}) application.events.push({.kind = Kind::Button, .down = down});
        settle();
    }

    bool gl = (use_headless_gl(), true);
    Canvas canvas;
    Application application{1, {}};
    double time = 0;
    float pixel = 1;
};

}  // namespace tessera::test
