#include "engine/figure/encoder.hpp"

#include <fmt/core.h>
#include <gio/gio.h>

#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "analysis/graph/error.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/platform/system.hpp"

namespace tessera {

struct Encoder::Process {
    explicit Process(GSubprocess* started) : handle(started), input(g_subprocess_get_stdin_pipe(started)) {}
    ~Process() {
        g_subprocess_force_exit(handle);  // Does nothing to one that has ended.
        g_subprocess_wait(handle, nullptr, nullptr);
        g_object_unref(handle);
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    GSubprocess* handle;
    GOutputStream* input;
};

Encoder::Encoder(std::string path, Vec2 size, double frames_per_second)
    : path_(std::move(path)),
      partial_(std::filesystem::absolute(path_)
                   .replace_filename(fmt::format(".tessera-{}-video.partial", platform::process_id()))
                   .string()) {
    std::vector<std::string> words{"ffmpeg",   "-v",
                                   "error",    "-y",
                                   "-f",       "rawvideo",
                                   "-pix_fmt", "rgba",
                                   "-s",       fmt::format("{}x{}", size.x, size.y),
                                   "-r",       exact_number(frames_per_second),
                                   "-i",       "-"};
    if (lower_case(path_).ends_with(".gif")) {
        // One palette without dithering keeps the file small.
        words.insert(words.end(),
                     {"-vf",
                      "split[a][b];[a]palettegen=max_colors=128:stats_mode=full[p];[b][p]paletteuse=dither="
                      "none:diff_mode=rectangle",
                      "-f", "gif"});
    } else {
        words.insert(words.end(), {"-pix_fmt", "yuv420p", "-crf", "17", "-preset", "veryfast", "-movflags",
                                   "+faststart", "-f", "mp4"});
    }
    words.push_back("file:" + partial_);
    std::vector<char*> arguments;
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    if (!std::ofstream(partial_))
        throw InputError(path_, 0, fmt::format("cannot be written: {}", std::strerror(errno)));
#ifdef SIGPIPE
    std::signal(SIGPIPE, SIG_IGN);  // If ffmpeg gives up, writing must fail, not kill the program.
#endif
    // With descriptors left alone, GLib need not fork this large process.
    const auto flags = GSubprocessFlags(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_INHERIT_FDS);
    GSubprocess* started = g_subprocess_newv(arguments.data(), flags, nullptr);
    if (!started) {
        std::remove(partial_.c_str());
        throw InputError(
            "video needs ffmpeg, which was not found; install it (on Debian: apt install ffmpeg), or export a PDF");
    }
    process_ = std::make_unique<Process>(started);
}

Encoder::~Encoder() {
    process_.reset();
    std::remove(partial_.c_str());
}

void Encoder::add(const Image& frame) {
    const auto bytes = std::as_bytes(std::span(frame.pixels));
    if (!g_output_stream_write_all(process_->input, bytes.data(), bytes.size(), nullptr, nullptr, nullptr))
        throw InputError(path_, 0, "ffmpeg stopped early; its message is on standard error");
}

void Encoder::finish() {
    g_output_stream_close(process_->input, nullptr, nullptr);
    if (!g_subprocess_wait_check(process_->handle, nullptr, nullptr))
        throw InputError(path_, 0, "ffmpeg failed; its message is on standard error");
    std::error_code cause;
    std::filesystem::rename(partial_, path_, cause);
    if (cause) throw InputError(path_, 0, "cannot be written: " + cause.message());
}

}  // namespace tessera
