// The one interface that the algorithms are written over. Its operations take whole arrays, so
// that a virtual call costs nothing to speak of and the element size can be chosen at run time.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <vector>

#include "kernel/primes.hpp"
#include "ring/prime_transform.hpp"
#include "ring/vector.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

/// One array of doubles for each channel of a basis.
struct Residues {
  double* data = nullptr;
  std::size_t stride = 0;

  [[nodiscard]] double* channel(std::size_t c) const { return data + c * stride; }
  [[nodiscard]] Residues from(std::size_t offset) const { return {data + offset, stride}; }
};

/// Enough transform primes to carry a sum of products of a ring's elements, and the conversions.
class Basis {
 public:
  explicit Basis(std::vector<PrimeTransform*> channels);
  virtual ~Basis() = default;

  [[nodiscard]] std::size_t size() const { return channels_.size(); }
  [[nodiscard]] PrimeTransform& channel(std::size_t c) const { return *channels_[c]; }

  /// The multipliers that `decode` needs to undo an inverse transform's factor of `points`.
  [[nodiscard]] std::vector<double> scales(std::size_t points) const;

  /// Loose residues, and zeros up to the end of the strip.
  virtual void encode(Residues out, View in) const = 0;

  /// From loose residues at any alignment, which may be read a strip past their end.
  virtual void decode(Span out, Residues in, const double* scales) const = 0;

 private:
  std::vector<PrimeTransform*> channels_;
  std::vector<Word> cofactor_inverses_;
};

/// Z/n, where n is a prime or, within one word, a power of one. The output of an operation sets
/// its length, and may be one of its inputs unless that is ruled out. `basis` changes the ring;
/// the const members may run on many threads.
class Ring {
 public:
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  virtual ~Ring() = default;

  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] std::size_t width() const { return modulus_.size(); }
  /// The modulus, least significant word first.
  [[nodiscard]] const Word* modulus() const { return modulus_.data(); }

  [[nodiscard]] Vector uninitialised(std::size_t size) const {
    return {context_.memory(), size, width()};
  }
  /// The first `size` elements of `source`, with zeros where it has none.
  [[nodiscard]] Vector copy(View source, std::size_t size) const;
  [[nodiscard]] Vector copy(View source) const { return copy(source, source.size()); }
  [[nodiscard]] Vector zeros(std::size_t size) const { return copy({}, size); }
  [[nodiscard]] Vector scalar(Word value) const;
  [[nodiscard]] Vector reciprocal(View unit) const;

  virtual void add(Span out, View a, View b) const = 0;
  virtual void subtract(Span out, View a, View b) const = 0;
  virtual void negate(Span out, View in) const = 0;
  /// out = factor in. The factor may lie in `out` only if that is a single element.
  virtual void scale(Span out, View in, View factor) const = 0;
  /// out += factor in, with the same proviso.
  virtual void add_scaled(Span out, View in, View factor) const = 0;
  /// out[i] = (i + 1) in[i]
  virtual void scale_by_index(Span out, View in) const = 0;
  virtual void invert(Span out, View unit) const = 0;

  /// Coefficients first, first + 1, ... of a b, by the schoolbook method. No overlap with `out`.
  virtual void multiply_plainly(Span out, View a, View b, std::size_t first) const = 0;

  /// A basis for sums of up to `terms` products, ready for transforms of up to `points` points.
  /// It lives as long as the ring.
  virtual const Basis& basis(std::size_t terms, std::size_t points) = 0;

 protected:
  Ring(Context& context, std::vector<Word> modulus)
      : context_(context), modulus_(std::move(modulus)) {}

  /// A basis of the fewest product primes that tell apart integers of magnitude up to 2^bits.
  using BasisMaker = FunctionRef<std::unique_ptr<Basis>(std::vector<PrimeTransform*>)>;
  const Basis& product_basis(double bits, std::size_t points, BasisMaker make);

 private:
  Context& context_;
  std::vector<Word> modulus_;
  TransformPrimes primes_ = TransformPrimes::for_products();
  std::vector<std::unique_ptr<PrimeTransform>> channels_;
  std::vector<double> capacity_bits_;          // of the first 1, 2, ... channels
  std::vector<std::unique_ptr<Basis>> bases_;  // likewise, made on demand
};

enum class ModulusKind { prime, prime_power };

[[nodiscard]] std::unique_ptr<Ring> make_word_ring(Context& context, Word modulus,
                                                   ModulusKind kind);
/// For a prime of two words or more.
[[nodiscard]] std::unique_ptr<Ring> make_big_ring(Context& context, const mpz_class& prime);

/// An element from its residue, and back.
void set_element(Span element, const mpz_class& residue);
[[nodiscard]] mpz_class to_integer(View element);

}  // namespace truncres::detail
