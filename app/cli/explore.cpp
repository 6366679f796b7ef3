#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/window/window.hpp"

namespace tessera {

Command window_command() {
    struct Arguments {
        InputArguments input;
        std::string size;
        double scale = 0;
    };
    const auto arguments = std::make_shared<Arguments>();
    return {"", "Tessera explores networks with many attributes. This opens FILE in a window, or else a sample.",
            "tessera links.csv --nodes nodes.csv",
            arguments->input.options(
                {{"--size", &arguments->size, "The window's size in pixels", "WxH"},
                 {"--scale", &arguments->scale, "The size of type and marks (default: the display's)", "FACTOR"}},
                false),
            [arguments] {
                if (arguments->scale != 0 && !(arguments->scale >= 0.5 && arguments->scale <= 4)) {
                    throw UsageError("--scale must be from 0.5 to 4");
                }
                const auto [width, height] = arguments->size.empty() ? std::pair(0, 0) : parse_size(arguments->size);
                run_window({arguments->input.path, arguments->input.settle(), arguments->input.seed,
                            Vec2(width, height), static_cast<float>(arguments->scale)});
            }};
}

}  // namespace tessera
