#pragma once

#include "engine/explore/color.hpp"

namespace tessera {

struct Palette {
    Color paper;
    Color panel;
    Color grid;
    Color rule;
    Color muted;
    Color ink;
    Color accent;
    Color node;
    Color link;
    Color warning;

    bool operator==(const Palette&) const = default;
};

constexpr Palette light_palette{rgb(0xFFFFFF), rgb(0xF4F5F7), rgb(0xECEEF2), rgb(0xCDD2DA), rgb(0x626B7A),
                                rgb(0x1E232C), rgb(0x2563C9), rgb(0x34455E), rgb(0x5C7496), rgb(0xB3261E)};
constexpr Palette dark_palette{rgb(0x14171C), rgb(0x1D2128), rgb(0x232830), rgb(0x3C4450), rgb(0x98A2B3),
                               rgb(0xE8EBF0), rgb(0x6CA6FF), rgb(0xCBD6E6), rgb(0x8CA3C4), rgb(0xFF8A80)};

}  // namespace tessera
