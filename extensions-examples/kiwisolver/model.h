// The values that the Python types and the solver share. Nothing here knows of HPy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace kiwisolver {

// Shared ownership lets a host destroy dead objects late and in any order. The count is not
// atomic because every call, tp_destroy included, runs under the host's lock.
template <typename T> class Shared {
  public:
    Shared() = default;
    explicit Shared(T *target) noexcept : target_(target) {
        if (target_) {
            ++target_->owners;
        }
    }
    Shared(const Shared &other) noexcept : Shared(other.target_) {}
    Shared(Shared &&other) noexcept : target_(other.detach()) {}
    Shared &operator=(Shared other) noexcept {
        std::swap(target_, other.target_);
        return *this;
    }
    ~Shared() {
        release(target_);
    }

    T *get() const noexcept {
        return target_;
    }
    T *operator->() const noexcept {
        return target_;
    }
    // Hands this share to an instance struct, whose tp_destroy must call release().
    T *detach() noexcept {
        T *target = target_;
        target_ = nullptr;
        return target;
    }
    static void release(T *target) noexcept {
        if (target && --target->owners == 0) {
            delete target;
        }
    }

  private:
    T *target_ = nullptr;
};

// The native half of a Variable. Solvers hold these, and so never refer to a Python object.
struct Unknown {
    std::size_t owners = 0;
    double value = 0.0;
    // Scratch that saves a hash table: a guess at this unknown's index, checked before use.
    std::size_t position = 0;
    std::string name;
};

struct LinearTerm {
    Shared<Unknown> unknown;
    double coefficient;
};

// A sum in which each unknown occurs once. Immutable once it has been built.
struct LinearForm {
    std::size_t owners = 0;
    std::vector<LinearTerm> terms;
    double constant = 0.0;
};

enum class Relation { Equal, AtMost, AtLeast };

// States `form relation 0`. Constraints with equal contents differ by their serial number.
struct LinearConstraint {
    LinearForm *form;
    Relation relation;
    double strength;
    std::uint64_t serial;
};

namespace strength {
constexpr double weak = 1.0;
constexpr double medium = 1e3;
constexpr double strong = 1e6;
constexpr double required = 1000 * (strong + medium + weak);

// NaN becomes the limit, as it does in kiwisolver.
constexpr double clamp(double value, double limit) {
    return value < limit ? (value > 0.0 ? value : 0.0) : limit;
}
} // namespace strength

} // namespace kiwisolver
