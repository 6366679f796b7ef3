#pragma once

#include "engine/explore/document.hpp"
#include "engine/plot/scene.hpp"

namespace tessera {

struct StoryTiming {
    double frames_per_second = 30;
    double hold_seconds = 3;  ///< On each moment; a sweep takes twice as long.
    double roll_seconds = 1.4;
};

/// Calls `show(scene, frames)` for each picture of the story in turn.
void play_story(Document document, Page page, const Palette& palette, const StoryTiming& timing, Progress& progress,
                const std::function<void(const Scene&, int)>& show);

/// Writes MP4 or GIF through ffmpeg, with every frame at full quality, or a PDF with a page for each moment.
/// The path's ending chooses. Throws InputError.
void export_story(const Document& document, const std::string& path, Page page, const Palette& palette,
                  const StoryTiming& timing, Progress& progress);

}  // namespace tessera
