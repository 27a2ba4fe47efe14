// Numbered slots that are reused, and whose changes of ownership can be undone.
#pragma once

#include <cstdint>
#include <vector>

namespace kiwisolver {

// A slot keeps its contents, and so its buffers, from one use to the next.
template <typename Slot> class Pool {
  public:
    Slot &operator[](std::uint32_t index) noexcept {
        return slots_[index];
    }
    const Slot &operator[](std::uint32_t index) const noexcept {
        return slots_[index];
    }
    std::uint32_t size() const noexcept {
        return static_cast<std::uint32_t>(slots_.size());
    }

    // Invalidates references to slots.
    std::uint32_t acquire() {
        if (vacant_.empty()) {
            // Room for every slot, so that commit and rollBack never allocate.
            if (vacant_.capacity() <= slots_.size()) {
                vacant_.reserve(2 * slots_.size() + 16);
            }
            slots_.emplace_back();
            vacant_.push_back(size() - 1);
        }
        acquired_.push_back(vacant_.back());
        vacant_.pop_back();
        return acquired_.back();
    }
    // The slot becomes vacant at the next commit.
    void release(std::uint32_t index) {
        released_.push_back(index);
    }

    void commit() noexcept {
        vacate(released_);
        acquired_.clear();
    }
    void rollBack() noexcept {
        vacate(acquired_);
        released_.clear();
    }

  private:
    void vacate(std::vector<std::uint32_t> &indices) noexcept {
        for (; !indices.empty(); indices.pop_back()) {
            vacant_.push_back(indices.back());
        }
    }

    std::vector<Slot> slots_;
    std::vector<std::uint32_t> vacant_;
    std::vector<std::uint32_t> acquired_;
    std::vector<std::uint32_t> released_;
};

} // namespace kiwisolver
