#include "engine/explore/color.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace tessera {
namespace {

std::uint8_t to_byte(float value) {
    return static_cast<std::uint8_t>(std::clamp(value, 0.F, 255.F) + 0.5F);
}

}  // namespace

Color Color::faded(float share) const {
    return {r, g, b, to_byte(a * share)};
}

Color blend(Color from, Color to, float share) {
    const auto mix = [share](float a, float b) { return to_byte(a + (b - a) * share); };
    return {mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), mix(from.a, to.a)};
}

std::string hex_color(Color color) {
    return fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b);
}

std::optional<Color> parse_color(std::string_view text) {
    std::uint32_t hex = 0;
    if (text.size() != 7 || text[0] != '#') return std::nullopt;
    if (std::from_chars(text.data() + 1, text.data() + 7, hex, 16).ptr != text.data() + 7) return std::nullopt;
    return rgb(hex);
}

Color layer_color(std::size_t index) {
    // Okabe and Ito's palette, then darker and lighter neighbours of it.
    constexpr std::array<std::uint32_t, layer_color_count> palette{
        0xD55E00, 0x0A80C8, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x8A4FBF, 0x999933,
        0xB0305C, 0x44AA99, 0x9C6B3F, 0x5A5FD0, 0xEE7F88, 0x3C8A2E, 0xC9B400, 0x2C7A8C};
    return rgb(palette[index % palette.size()]);
}

}  // namespace tessera
