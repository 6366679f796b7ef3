#pragma once

#include <algorithm>
#include <memory>

namespace tessera {

/// Working memory that, unlike a vector, is never filled; so room for the worst case costs nothing until it is used.
template <class T>
class Scratch {
public:
    Scratch() = default;
    /// A copy starts empty. It exists so that a search can be held in a std::function.
    Scratch(const Scratch&) {}
    Scratch(Scratch&&) noexcept = default;

    T& operator[](std::size_t index) const { return items_[index]; }

    /// Keeps the first `used` items.
    void make_room(std::size_t used, std::size_t more) {
        if (used + more <= size_) return;
        size_ = 2 * used + more + more / 2;
        auto larger = std::make_unique_for_overwrite<T[]>(size_);
        std::copy_n(items_.get(), used, larger.get());
        items_ = std::move(larger);
    }

private:
    std::unique_ptr<T[]> items_;
    std::size_t size_ = 0;
};

}  // namespace tessera
