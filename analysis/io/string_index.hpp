#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tessera::io {

/// Numbers distinct strings in order of arrival. A flat hash table whose slots hold short strings themselves, so
/// that looking up a typical node id touches one cache line.
class StringIndex {
public:
    std::uint32_t add(std::string_view text) { return add(text, key_of(text)); }

    static constexpr std::size_t batch = 64;
    /// Adds the first `count` texts. Faster than one at a time, because the waits for memory overlap.
    std::array<std::uint32_t, batch> add(const std::array<std::string, batch>& texts, std::size_t count) {
        std::array<std::uint64_t, batch> keys{};
        for (std::size_t i = 0; i < count; ++i) __builtin_prefetch(&slots_[home(keys[i] = key_of(texts[i]))]);
        for (std::size_t i = 0; i < count; ++i) {
            if (keys[i] < hashed) continue;
            const Slot& slot = slots_[home(keys[i])];
            if (slot.key == keys[i]) __builtin_prefetch(&strings_[slot.index]);
        }
        std::array<std::uint32_t, batch> indices{};
        for (std::size_t i = 0; i < count; ++i) indices[i] = add(texts[i], keys[i]);
        return indices;
    }

    std::optional<std::uint32_t> find(std::string_view text) const {
        const Slot& slot = slots_[position(key_of(text), text)];
        return slot.key != 0 ? std::optional(slot.index) : std::nullopt;
    }

    std::size_t size() const { return strings_.size(); }
    const std::string& operator[](std::size_t index) const { return strings_[index]; }
    std::vector<std::string> release() && { return std::move(strings_); }

private:
    struct Slot {
        std::uint64_t key = 0;
        std::uint32_t index = 0;
    };
    static constexpr std::uint64_t hashed = std::uint64_t{1} << 63;

    /// Never 0. Up to seven bytes stand for themselves, behind a leading 1 that gives their count.
    static std::uint64_t key_of(std::string_view text) {
        if (text.size() > 7) return std::hash<std::string_view>{}(text) | hashed;
        std::uint64_t key = 1;
        for (const char c : text) key = key << 8 | static_cast<unsigned char>(c);
        return key;
    }

    std::uint32_t add(std::string_view text, std::uint64_t key) {
        Slot& slot = slots_[position(key, text)];
        if (slot.key != 0) return slot.index;
        const auto index = static_cast<std::uint32_t>(strings_.size());
        slot = {key, index};
        strings_.emplace_back(text);
        if (strings_.size() * 2 > slots_.size()) grow();
        return index;
    }

    std::size_t home(std::uint64_t key) const {
        key *= 0x9E3779B97F4A7C15;
        return ((key ^ key >> 32) * 0x9E3779B97F4A7C15) >> shift_;
    }
    std::size_t after(std::size_t at) const { return (at + 1) & (slots_.size() - 1); }

    std::size_t position(std::uint64_t key, std::string_view text) const {
        for (std::size_t at = home(key);; at = after(at)) {
            const Slot& slot = slots_[at];
            if (slot.key == 0 || (slot.key == key && (key < hashed || strings_[slot.index] == text))) return at;
        }
    }

    void grow() {
        std::vector<Slot> old(slots_.size() * 2);
        old.swap(slots_);
        --shift_;
        for (const Slot& slot : old) {
            if (slot.key == 0) continue;
            std::size_t at = home(slot.key);
            while (slots_[at].key != 0) at = after(at);
            slots_[at] = slot;
        }
    }

    std::vector<Slot> slots_ = std::vector<Slot>(16);
    int shift_ = 60;
    std::vector<std::string> strings_;
};

}  // namespace tessera::io
