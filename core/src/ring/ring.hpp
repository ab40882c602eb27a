// The one interface that the algorithms are written over. Its operations take whole arrays, so
// that a virtual call costs nothing to speak of and the element size can be chosen at run time.
#pragma once

#include <cstddef>
#include <exception>
#include <memory>
#include <vector>

#include "ring/basis.hpp"
#include "ring/lanes.hpp"
#include "ring/vector.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

class PadicLift;

/// An element that was to be inverted is no unit.
///
/// A ring that is not known to be a field may be given to an algorithm for fields. Each of those
/// inverts whatever it needs to be a unit, so it either throws this or is right.
struct ZeroDivisor : std::exception {
  /// In Z/n, the gcd of the element and n. Otherwise empty.
  std::vector<Word> factor;
};

/// A finite commutative ring. The output of an operation sets its length, and may be one of its
/// inputs unless that is ruled out. The const members may run on many threads.
class Ring {
 public:
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  virtual ~Ring() = default;

  [[nodiscard]] Context& context() const { return context_; }
  /// The words in an element.
  [[nodiscard]] std::size_t width() const { return width_; }

  [[nodiscard]] Vector uninitialised(std::size_t size) const {
    return {context_.memory(), size, width_};
  }
  /// The first `size` elements of `source`, with zeros where it has none.
  [[nodiscard]] Vector copy(View source, std::size_t size) const;
  [[nodiscard]] Vector copy(View source) const { return copy(source, source.size()); }
  [[nodiscard]] Vector zeros(std::size_t size) const { return copy({}, size); }
  [[nodiscard]] Vector scalar(Word integer) const;
  [[nodiscard]] Vector reciprocal(View unit) const;

  /// Throws ZeroDivisor for any other element.
  void require_unit(View element) const { (void)reciprocal(element); }

  /// An element that follows from the seed. Consecutive seeds reach most of the ring.
  [[nodiscard]] virtual Vector sample(Word seed) const { return scalar(seed); }

  virtual void set_integer(Span element, Word integer) const = 0;
  virtual void add(Span out, View a, View b) const = 0;
  virtual void subtract(Span out, View a, View b) const = 0;
  virtual void negate(Span out, View in) const = 0;
  /// out = factor in. The factor may lie in `out` only if that is a single element.
  virtual void scale(Span out, View in, View factor) const = 0;
  /// out += factor in, with the same proviso.
  virtual void add_scaled(Span out, View in, View factor) const = 0;
  /// out[i] = (i + 1) in[i]
  virtual void scale_by_index(Span out, View in) const = 0;
  /// out[i] = a[i] b[i]
  virtual void multiply_each(Span out, View a, View b) const = 0;
  /// out[i] = in[0] in[1] ... in[i]
  virtual void running_products(Span out, View in) const;
  /// Throws ZeroDivisor for any other element.
  virtual void invert(Span out, View unit) const = 0;

  /// Coefficients first, first + 1, ... of a b, by the schoolbook method. No overlap with `out`.
  virtual void multiply_plainly(Span out, View a, View b, std::size_t first) const = 0;

  /// A basis for sums of up to `terms` products, ready for transforms of up to `points` points.
  /// It lives as long as the ring.
  virtual const Basis& basis(std::size_t terms, std::size_t points) = 0;

  /// For a field, which must outlive them.
  [[nodiscard]] virtual std::unique_ptr<Lanes> lanes() const { return make_plain_lanes(*this); }

  /// For a field of characteristic p < `bound`, its lift to the least power of p that reaches the
  /// bound. Null for any other ring, in which those integers are then taken to be units.
  [[nodiscard]] virtual std::unique_ptr<PadicLift> lift(std::size_t bound) const = 0;

  /// The degree from which the half-gcd beats Euclid's algorithm in this ring.
  [[nodiscard]] virtual std::size_t half_gcd_cutoff() const = 0;
  /// This ring's value for one of the Cutoffs at which transforms take over from plain products.
  [[nodiscard]] std::size_t transform_cutoff(std::size_t Cutoffs::*cutoff) const {
    const std::size_t usual = context_.cutoffs().*cutoff;
    return plain_penalty_ == 1 ? usual : std::max<std::size_t>(usual / plain_penalty_, 2);
  }

 protected:
  /// Plain products cost `plain_penalty` times as much, against transforms, as in a prime field.
  Ring(Context& context, std::size_t width, std::size_t plain_penalty = 1)
      : context_(context), width_(width), plain_penalty_(plain_penalty) {}

 private:
  Context& context_;
  std::size_t width_;
  std::size_t plain_penalty_;
};

/// A ring of characteristic p^digits whose quotient by p is a given field. The words of an element
/// of the field are also those of one of its preimages, so lifting data is free.
class PadicLift {
 public:
  virtual ~PadicLift() = default;

  [[nodiscard]] virtual Ring& ring() = 0;
  [[nodiscard]] virtual Word prime() const = 0;
  [[nodiscard]] virtual std::size_t digits() const = 0;

  /// Divides a multiple of `power`, a power of p, by it.
  virtual void divide(Span element, Word power) const = 0;
  /// Replaces elements by their images in the field.
  virtual void reduce(Span elements) const = 0;
};

}  // namespace truncres::detail
