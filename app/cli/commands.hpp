#pragma once

#include "app/cli/command.hpp"

namespace tessera {

Command info_command();
Command convert_command();
Command generate_command();

Command analyze_command();
Command measures_command();
Command chance_command();

Command layout_command();
Command confirm_command();

Command window_command();
Command render_command();
Command video_command();
Command bench_command();
Command run_command();
Command explain_command();

}  // namespace tessera
