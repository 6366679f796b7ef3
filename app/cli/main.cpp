#include "app/cli/commands.hpp"

int main(int argc, char** argv) {
    using namespace tessera;
    const std::vector<Command> commands{
        // Files
        info_command(),
        convert_command(),
        generate_command(),

        // Measures
        analyze_command(),
        measures_command(),
        chance_command(),

        // Layouts
        layout_command(),
        confirm_command(),

        // Exploring
        window_command(),
        render_command(),
        video_command(),
        bench_command(),
        run_command(),
        explain_command(),
    };
    return run_command_line(argc, argv, commands);
}
