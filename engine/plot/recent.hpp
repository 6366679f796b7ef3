#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

namespace tessera {

/// The values that were last asked for. Any thread may use it, and none waits while another makes a value.
template <class Key, class Value>
class Recent {
public:
    using Held = std::shared_ptr<const Value>;

    explicit Recent(std::size_t most) : most_(most) {}

    /// Null if it is not there.
    Held find(const Key& key) {
        const std::scoped_lock lock(mutex_);
        return use(key);
    }

    template <class Make>
    Held get(const Key& key, Make make) {
        if (Held held = find(key)) return held;
        Held made = std::make_shared<const Value>(make());
        std::pair<Key, Held> dropped;  // Freed after the lock.
        const std::scoped_lock lock(mutex_);
        if (Held held = use(key)) return held;
        if (entries_.size() >= most_) {
            dropped = std::move(entries_.front());
            entries_.erase(entries_.begin());
        }
        entries_.emplace_back(key, made);
        return made;
    }

private:
    Held use(const Key& key) {
        const auto held = std::ranges::find(entries_, key, &std::pair<Key, Held>::first);
        if (held == entries_.end()) return nullptr;
        std::rotate(held, held + 1, entries_.end());
        return entries_.back().second;
    }

    std::size_t most_;
    std::mutex mutex_;
    std::vector<std::pair<Key, Held>> entries_;  ///< The most recently used last.
};

}  // namespace tessera
