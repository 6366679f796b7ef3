#pragma once

#include "engine/plot/scene.hpp"

namespace tessera {

enum class FigureFormat : std::uint8_t { Png, Svg, Pdf };

/// By the path's ending. Nothing for any other.
std::optional<FigureFormat> figure_format(const std::string& path);

std::string png_bytes(const Image& image);

// Each returns the file's bytes. A PNG is drawn with a context of its own, so not on the window's thread.

std::string plot_figure(const Scene& scene, FigureFormat format);
/// `name` is that of the group that holds the marks.
std::string drawing_figure(const Drawing& drawing, std::string_view name, Vec2 size, Color paper, FigureFormat format);
/// `order`, if not empty, is the order of the attributes; otherwise they go by similarity.
std::string matrix_figure(Exploration exploration, const std::vector<std::string>& order, Page page,
                          const Palette& palette, FigureFormat format);

/// The exploration's plot at rest, or at one moment of a roll to another.
Scene figure_scene(const Exploration& exploration, Page page, const Palette& palette,
                   const std::optional<PlotKey>& roll_to, const Turn& turn);

}  // namespace tessera
