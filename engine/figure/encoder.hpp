#pragma once

#include <memory>

#include "engine/plot/drawing.hpp"

namespace tessera {

/// Feeds frames to ffmpeg, without a shell. The file appears only once it is complete. All throw InputError.
class Encoder {
public:
    /// A GIF if the path ends so, and otherwise MP4.
    Encoder(std::string path, Vec2 size, double frames_per_second);
    ~Encoder();
    Encoder(const Encoder&) = delete;
    Encoder& operator=(const Encoder&) = delete;

    void add(const Image& frame);
    void finish();

private:
    struct Process;

    std::string path_;
    std::string partial_;
    std::unique_ptr<Process> process_;
};

}  // namespace tessera
