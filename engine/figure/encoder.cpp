#include "engine/figure/encoder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <filesystem>

#include "analysis/graph/error.hpp"
#include "analysis/graph/text.hpp"

namespace tessera {

Encoder::Encoder(std::string path, Vec2 size, double frames_per_second)
    : path_(std::move(path)),
      partial_(std::filesystem::absolute(path_)
                   .replace_filename(fmt::format(".tessera-{}-video.partial", getpid()))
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

    if (access(std::filesystem::path(partial_).parent_path().c_str(), W_OK) != 0) {
        throw InputError(path_, 0, fmt::format("cannot be written: {}", std::strerror(errno)));
    }
    int ends[2];
    if (pipe(ends) != 0) throw InputError(fmt::format("cannot start ffmpeg: {}", std::strerror(errno)));
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    std::signal(SIGPIPE, SIG_IGN);  // If ffmpeg gives up, writing must fail, not kill the program.
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    const int failure = posix_spawnp(&process_, "ffmpeg", &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[0]);
    pipe_ = ends[1];
    if (failure == 0) return;
    close(pipe_);
    throw InputError(
        "video needs ffmpeg, which was not found; install it (on Debian: apt install ffmpeg), or export a PDF");
}

Encoder::~Encoder() {
    if (process_ > 0) {
        kill(process_, SIGKILL);
        wait();
    }
    std::remove(partial_.c_str());
}

bool Encoder::wait() {
    close(pipe_);
    int status = 1;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    process_ = -1;
    return status == 0;
}

void Encoder::add(const Image& frame) {
    for (auto bytes = std::as_bytes(std::span(frame.pixels)); !bytes.empty();) {
        const ssize_t written = write(pipe_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            throw InputError(path_, 0, "ffmpeg stopped early; its message is on standard error");
        bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
}

void Encoder::finish() {
    if (!wait()) throw InputError(path_, 0, "ffmpeg failed; its message is on standard error");
    if (std::rename(partial_.c_str(), path_.c_str()) != 0)
        throw InputError(path_, 0, fmt::format("cannot be written: {}", std::strerror(errno)));
}

}  // namespace tessera
