#pragma once

#include <utility>

namespace truncres::curves {

/// How a type of FLINT or Arb is set up, copied and freed: `init`, `set` and `clear`.
template <class Value>
struct Lifetime;

/// Owns a value of FLINT or Arb that needs no context, and converts to the pointer that their
/// functions take. Such values hold no pointer to themselves, so they may be moved bytewise.
template <class Value>
class Owned {
 public:
  Owned() { Lifetime<Value>::init(&value_); }
  Owned(const Owned& other) : Owned() { Lifetime<Value>::set(&value_, &other.value_); }
  Owned(Owned&& other) noexcept : Owned() { std::swap(value_, other.value_); }
  Owned& operator=(Owned other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Owned() { Lifetime<Value>::clear(&value_); }

  operator Value*() { return &value_; }
  operator const Value*() const { return &value_; }
  Value* operator->() { return &value_; }
  const Value* operator->() const { return &value_; }

 private:
  Value value_;
};

}  // namespace truncres::curves
