// Random clicks, drags, keys and resizes, sent to the whole interface while its jobs run.
// TESSERA_MONKEY_SEED, TESSERA_MONKEY_RUNS and TESSERA_MONKEY_STEPS make it another, or a longer, test.
#include <catch2/catch.hpp>

#include "analysis/graph/random.hpp"
#include "engine/explore/saved.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"
#include "tests/window/stand.hpp"

using namespace tessera;
using test::Kind;

namespace {

std::uint64_t monkey_setting(const char* name, std::uint64_t usual) {
    const char* asked = std::getenv(name);
    return asked ? std::stoull(asked) : usual;
}

Network monkey_network(std::uint64_t seed) {
    Progress progress;
    const auto with_columns = [&](int count, const std::function<double()>& value) {
        Network network = test::random_network(30, 50, seed, 0.5);
        for (int i = 0; i < count; ++i) {
            const Domain domain = i % 4 == 3 ? Domain::Links : Domain::Nodes;
            std::vector<double> values(network.count(domain));
            std::ranges::generate(values, value);
            network.table(domain).put(number_column("a" + std::to_string(i), values));
        }
        return network;
    };
    Random random(seed);
    switch (seed % 8) {
        case 0:
            return test::people(40, 80, seed);
        case 1:
            return open_path("sample:" + std::string(samples()[(seed / 8 + 1) % samples().size()].name), {}, 1,
                             progress)
                .document.now()
                .network;
        case 2:
            return test::network_of(0, {});
        case 3:
            return test::network_of(1, {});
        case 4:
            return with_columns(4, [] { return missing_value; });
        case 5:
            return with_columns(4, [] { return 7.0; });
        case 6:
            return with_columns(200, [&] { return random.uniform(); });
        default:
            return test::awkward_networks()[2 + seed / 8 % 8];
    }
}

class Monkey {
public:
    explicit Monkey(std::uint64_t seed) : random_(seed) {
        desk().work().install({Document(monkey_network(seed))}, {});
        stand.frame();
    }
    Desk& desk() { return stand.application.desk; }

    void step() {
        const std::size_t choice = random_.below(100);
        if (desk().ui.landmarks.contains("files:name")) {
            press(key_escape);  // Nothing here may touch files.
        } else if (choice < 68) {
            click_or_drag(choice < 55 ? 0 : choice < 65 ? 1 : 2);
        } else if (choice < 73) {
            push({Kind::Wheel, {0, random_.below(2) ? 2 : -2}});
        } else if (choice < 80) {
            for (const char letter :
                 std::string_view(one_of({"a", "1", "degree > 1", "age * 2", "n1, n2", "(\"", "com", "-1e99"})))
                push({.kind = Kind::Letter, .code = letter});
        } else if (choice < 86) {
            press(one_of<int>({'Z', 'Z', 'Y', 'K', 'P', 'A', 'W', key_tab}), true);
        } else if (choice < 99) {
            press(one_of<int>({key_left, key_right,  key_up,  key_down, key_escape, key_escape, key_enter, key_enter,
                               key_home, key_delete, key_tab, key_f5,   'L',        'Z',        'N',       'G',
                               'W',      'Q',        'B',     'M',      'R',        'P',        'A',       'D'}));
        } else {
            stand.canvas.resize(
                glm::round(Vec2(640, 420) + Vec2(random_.uniform(), random_.uniform()) * Vec2(640, 300)));
            stand.pixel = one_of({1.F, 1.F, 1.25F, 2.F});
        }
        do stand.frame();
        while (!stand.application.events.empty());
    }

    test::Stand stand{{900, 620}};

private:
    template <class T>
    T one_of(std::initializer_list<T> items) {
        return items.begin()[random_.below(items.size())];
    }
    void push(const InputEvent& event) { stand.application.events.push(event); }

    void press(int key, bool control = false) {
        constexpr int left_control = 341;
        // Closing the last network would leave nothing to work on.
        if (control && key == 'W' && desk().tabs.all().size() == 1) return;
        for (const bool down : {true, false}) {
            if (control) push({.kind = Kind::Key, .code = left_control, .down = down});
            push({.kind = Kind::Key, .code = key, .down = down});
        }
    }

    /// Mostly a widget; in a menu or dialog, one of its own.
    Rect target() {
        std::vector<Rect> targets;
        const bool in_menu = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
        const bool anywhere = random_.below(4) == 0;
        for (const auto& [name, rect] : desk().ui.landmarks) {
            const auto starts = [&, &whole = name](const char* start) { return whole.starts_with(start); };
            const bool of_menu =
                std::ranges::any_of(std::array{"item:", "button:", "choose:", "command:", "dialog:"}, starts);
            const bool large = name == "frame" || name == "cells" || starts("dialog:");
            if (anywhere ? large : in_menu == of_menu) targets.push_back(rect);
        }
        return targets.empty() ? Rect{Vec2(0), desk().screen.size} : targets[random_.below(targets.size())];
    }

    void click_or_drag(int button) {
        const Rect area = target();
        const auto move = [&] {
            push({Kind::Move, glm::round(glm::mix(area.low, area.high, Vec2(random_.uniform(), random_.uniform())))});
        };
        move();
        for (std::size_t clicks = random_.below(10) == 0 ? 2 : 1; clicks > 0; --clicks) {
            push({.kind = Kind::Button, .code = button, .down = true});
            for (std::size_t moves = random_.below(4) == 0 ? 4 : 0; moves > 0; --moves) move();
            push({.kind = Kind::Button, .code = button, .down = false});
        }
    }

    Random random_;
};

}  // namespace

TEST_CASE("random input breaks nothing, and leaves work that can be saved and replayed") {
    const std::uint64_t seed = monkey_setting("TESSERA_MONKEY_SEED", 0) +
                               GENERATE(range(std::uint64_t{0}, monkey_setting("TESSERA_MONKEY_RUNS", 8)));
    INFO("seed " << seed);
    Monkey monkey(seed);
    Tabs& tabs = monkey.desk().tabs;
    std::size_t most_steps = 0;
    for (std::uint64_t step = 0; step < monkey_setting("TESSERA_MONKEY_STEPS", 250); ++step) {
        monkey.step();
        most_steps = std::max(most_steps, tabs.current().document().position());
    }
    CHECK(most_steps > 0);
    for (const auto& bench : tabs.all()) bench->jobs().stop_all();
    for (const auto& bench : tabs.all()) {
        INFO(bench->document().script());
        const Document reopened = read_saved({"work.tessera", saved_bytes(bench->document())});
        CHECK(reopened.actions() == bench->document().actions());
        CHECK(reopened.now().network.links() == bench->now().network.links());
        CHECK(same_selection(reopened.now().layers, bench->now().layers));

        Document replay(bench->document().states()[0].network);
        replay.run_script({"script", bench->document().script()});
        CHECK(replay.now().network.links() == bench->now().network.links());
        CHECK(same_selection(replay.now().layers, bench->now().layers));
        CHECK(replay.now().plot == bench->now().plot);
    }
}
