#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace tessera {

/// A set of nodes or of links, one bit each.
class Mask {
public:
    Mask() = default;
    explicit Mask(std::size_t size, bool filled = false) : size_(size), words_((size + 63) / 64) {
        if (filled) invert();
    }

    std::size_t size() const { return size_; }
    bool operator[](std::size_t i) const { return (words_[i / 64] >> (i % 64) & 1U) != 0; }
    void set(std::size_t i, bool value = true) {
        const std::uint64_t bit = std::uint64_t{1} << (i % 64);
        words_[i / 64] = value ? words_[i / 64] | bit : words_[i / 64] & ~bit;
    }

    std::size_t count() const {
        std::size_t total = 0;
        for (const std::uint64_t word : words_) total += static_cast<std::size_t>(std::popcount(word));
        return total;
    }

    std::vector<std::uint32_t> members() const {
        std::vector<std::uint32_t> result;
        for (std::size_t i = 0; i < words_.size(); ++i) {
            for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
                result.push_back(static_cast<std::uint32_t>(i * 64 + std::countr_zero(word)));
            }
        }
        return result;
    }

    void invert() {
        for (std::uint64_t& word : words_) word = ~word;
        if (size_ % 64 != 0) words_.back() &= (std::uint64_t{1} << (size_ % 64)) - 1;
    }
    Mask& operator|=(const Mask& other) {
        for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
        return *this;
    }
    Mask& operator&=(const Mask& other) {
        for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
        return *this;
    }
    Mask& operator-=(const Mask& other) {
        for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.words_[i];
        return *this;
    }

    bool operator==(const Mask&) const = default;

private:
    std::size_t size_ = 0;
    std::vector<std::uint64_t> words_;
};

}  // namespace tessera
