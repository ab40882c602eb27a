// Arrays of ring elements. An element is `width` words whose meaning is its ring's business, except
// that zero is all zeros. The same three types serve for scalars (one element), and for polynomials
// and series (lowest coefficient first).
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>

#include "kernel/word.hpp"
#include "runtime/memory.hpp"

namespace truncres::detail {

/// Elements to read. Like std::span, it owns nothing.
class View {
 public:
  View() = default;
  View(const Word* words, std::size_t size, std::size_t width)
      : words_(words), size_(size), width_(width) {}

  [[nodiscard]] const Word* words() const { return words_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// Slices are cut short at the end of the array.
  [[nodiscard]] View slice(std::size_t begin, std::size_t count) const {
    begin = std::min(begin, size_);
    return {words_ + begin * width_, std::min(count, size_ - begin), width_};
  }
  [[nodiscard]] View first(std::size_t count) const { return slice(0, count); }
  [[nodiscard]] View from(std::size_t begin) const { return slice(begin, size_); }
  [[nodiscard]] View operator[](std::size_t i) const {
    assert(i < size_);
    return {words_ + i * width_, 1, width_};
  }
  [[nodiscard]] View back() const { return (*this)[size_ - 1]; }

  [[nodiscard]] bool is_zero() const {
    return std::all_of(words_, words_ + size_ * width_, [](Word w) { return w == 0; });
  }

  /// Without trailing zeros: as a polynomial, its size is then its degree plus one.
  [[nodiscard]] View trimmed() const {
    View view = *this;
    while (!view.empty() && view.back().is_zero()) --view.size_;
    return view;
  }

 private:
  const Word* words_ = nullptr;
  std::size_t size_ = 0;
  std::size_t width_ = 1;
};

/// Elements to write. As with std::span, const applies to the window and not to the elements.
class Span : public View {
 public:
  Span() = default;
  Span(Word* words, std::size_t size, std::size_t width) : View(words, size, width) {}

  [[nodiscard]] Word* words() const { return const_cast<Word*>(View::words()); }
  [[nodiscard]] Span slice(std::size_t begin, std::size_t count) const {
    return Span(View::slice(begin, count));
  }
  [[nodiscard]] Span first(std::size_t count) const { return slice(0, count); }
  [[nodiscard]] Span from(std::size_t begin) const { return slice(begin, size()); }
  [[nodiscard]] Span operator[](std::size_t i) const { return Span(View::operator[](i)); }
  [[nodiscard]] Span trimmed() const { return Span(View::trimmed()); }

  void clear() const { std::fill_n(words(), size() * width(), 0); }

  /// Copies as much of `source` as fits, and clears the rest.
  void assign(View source) const {
    source = source.first(size());
    if (size() == 1 && source.size() * width() == 1) {
      *words() = *source.words();
      return;
    }
    std::copy_n(source.words(), source.size() * width(), words());
    from(source.size()).clear();
  }

 private:
  explicit Span(View writable) : View(writable) {}
};

/// Elements and their storage. Only a Vector that is not const gives a Span.
class Vector : public View {
 public:
  Vector() = default;

  /// Uninitialised.
  Vector(Memory& memory, std::size_t size, std::size_t width)
      : storage_(memory, size, width * sizeof(Word)) {
    View::operator=(View(storage_.data<Word>(), size, width));
  }

  operator Span() { return span(); }

  using View::first;
  using View::from;
  using View::slice;
  using View::words;
  using View::operator[];
  [[nodiscard]] Word* words() { return storage_.data<Word>(); }
  [[nodiscard]] Span slice(std::size_t begin, std::size_t count) {
    return span().slice(begin, count);
  }
  [[nodiscard]] Span first(std::size_t count) { return span().first(count); }
  [[nodiscard]] Span from(std::size_t begin) { return span().from(begin); }
  [[nodiscard]] Span operator[](std::size_t i) { return span()[i]; }
  void assign(View source) { span().assign(source); }

  void truncate(std::size_t size) { View::operator=(first(size)); }
  void trim() { View::operator=(trimmed()); }

 private:
  Span span() { return {words(), size(), width()}; }

  Storage storage_;
};

/// Copies in.size() elements from one spacing to another.
inline void copy_spaced(Word* out, std::size_t out_stride, View in, std::size_t in_stride) {
  const std::size_t width = in.width();
  for (std::size_t word = 0; word < width; ++word) {
    for (std::size_t i = 0, size = in.size(); i < size; ++i) {
      out[i * out_stride * width + word] = in.words()[i * in_stride * width + word];
    }
  }
}

}  // namespace truncres::detail
