#include "analysis/graph/text.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/cli/terminal_progress.hpp"
#include "engine/figure/story_export.hpp"

namespace tessera {
namespace {

struct VideoArguments {
    InputArguments input;
    std::string output;
    std::string size = "1280x720";
    double scale = 0;
    std::string theme = "light";
    std::string script;
    StoryTiming timing;
};

void make_video(const VideoArguments& arguments) {
    const std::string name = lower_case(arguments.output);
    if (!name.ends_with(".mp4") && !name.ends_with(".gif") && !name.ends_with(".pdf"))
        throw UsageError("the output's name must end in .mp4, .gif or .pdf");
    const StoryTiming& timing = arguments.timing;
    const auto within = [](double value, double low, double high) { return value >= low && value <= high; };
    if (!within(timing.frames_per_second, 1, 120)) throw UsageError("--fps must be from 1 to 120");
    if (!within(timing.hold_seconds, 0.1, 600) || !within(timing.roll_seconds, 0.1, 600))
        throw UsageError("--hold and --roll must be from 0.1 to 600 seconds");
    if (arguments.scale != 0 && !within(arguments.scale, 0.25, 16)) throw UsageError("--scale must be from 0.25 to 16");
    const auto [width, height] = parse_size(arguments.size);
    const Page page{Vec2(width, height),
                    arguments.scale != 0 ? float(arguments.scale) : std::max(float(height) / 600, 0.75F)};

    Document document = arguments.input.open();
    if (!arguments.script.empty()) run_script_file(document, load_file(arguments.script));
    TerminalProgress bar("story");
    export_story(document, arguments.output, page, arguments.theme == "dark" ? dark_palette : light_palette, timing,
                 bar.progress());
}

}  // namespace

Command video_command() {
    const auto arguments = std::make_shared<VideoArguments>();
    return {"video", "Play a saved story into a video, or a PDF with a page for each moment",
            "tessera video work.tessera -o story.mp4",
            arguments->input.options({
                {"-o,--output", &arguments->output, "The file: .mp4, .gif or .pdf", "OUT", {}, true},
                {"--size", &arguments->size, "In pixels (default 1280x720)", "WxH"},
                {"--scale", &arguments->scale, "The size of type and marks (default: to suit --size)", "FACTOR"},
                {"--fps", &arguments->timing.frames_per_second, "Frames a second (default 30)", "N"},
                {"--hold", &arguments->timing.hold_seconds, "Seconds on each moment (default 3)", "SECONDS"},
                {"--roll", &arguments->timing.roll_seconds, "Seconds for each roll (default 1.4)", "SECONDS"},
                {"--theme", &arguments->theme, "The colours (default: light)", "THEME", {"light", "dark"}},
                {"--script", &arguments->script, "Apply these actions first", "SCRIPT"},
            }),
            [arguments] { make_video(*arguments); }};
}

}  // namespace tessera
