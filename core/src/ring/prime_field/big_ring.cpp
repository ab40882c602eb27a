// Z/n for n of several words: elements on GMP's limb functions, products on the vector kernels.
#include <cmath>

#include "ring/prime_field/big_lanes.hpp"
#include "ring/prime_field/crt_basis.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

mp_size_t limbs(std::size_t count) { return static_cast<mp_size_t>(count); }

/// Room for a sum of products of elements, and its reduction.
class Accumulator {
 public:
  explicit Accumulator(const mpz_class& n)
      : modulus_(mpz_limbs_read(n.get_mpz_t()), mpz_size(n.get_mpz_t())), words_(6 * width() + 3) {}

  void start(const Word* element) {
    std::fill_n(words_.begin(), 2 * width() + 1, 0);
    if (element != nullptr) std::copy_n(element, width(), words_.begin());
  }

  void add_product(const Word* a, const Word* b) {
    mpn_mul_n(spare(), a, b, limbs(width()));
    words_[2 * width()] += mpn_add_n(words_.data(), words_.data(), spare(), limbs(2 * width()));
  }

  /// The sum of such multiples must fit in one word more than an element.
  void add_multiple(const Word* element, Word factor) {
    words_[width()] += mpn_addmul_1(words_.data(), element, limbs(width()), factor);
  }

  void reduce_into(Word* element) {
    std::size_t size = 2 * width() + 1;
    while (size > width() && words_[size - 1] == 0) --size;
    mpn_tdiv_qr(spare(), element, 0, words_.data(), limbs(size), modulus_.data(), limbs(width()));
  }

 private:
  [[nodiscard]] std::size_t width() const { return modulus_.size(); }
  Word* spare() { return words_.data() + 2 * width() + 1; }

  std::span<const Word> modulus_;
  std::vector<Word> words_;
};

class BigBasis final : public CrtBasis {
 public:
  BigBasis(const Ring& ring, const mpz_class& n, std::vector<PrimeTransform*> channels)
      : CrtBasis(std::move(channels)),
        ring_(ring),
        n_(n),
        digits_((mpz_sizeinbase(n.get_mpz_t(), 2) + digit_bits - 1) / digit_bits),
        constants_(ring.uninitialised(size() + 1)) {
    mpz_class product = 1;
    for (std::size_t c = 0; c < size(); ++c) {
      const WordModulus& p = channel(c).modulus();
      product *= p.value();
      for (Word j = 0, place = 1; j < digits_; ++j, place = p.multiply(place, digit_mask + 1)) {
        places_.push_back(channel(c).centred(place));
      }
    }
    for (std::size_t c = 0; c < size(); ++c) {
      set_element(constants_[c], product / channel(c).modulus().value() % n);
    }
    set_element(constants_[size()], n - product % n);
  }

  void encode(Residues out, View in) const override {
    const Scratch digits(ring_.context().memory(), digits_, batch_size);
    std::vector<WeightedArray> arrays(digits_);
    for (std::size_t begin = 0; begin < padded(in.size()); begin += batch_size) {
      const View batch = in.slice(begin, batch_size);
      const std::size_t length = padded(batch.size());
      for (std::size_t j = 0; j < digits_; ++j) {
        double* values = digits.data() + j * batch_size;
        for (std::size_t i = 0; i < batch.size(); ++i) values[i] = digit(batch[i], j);
        std::fill(values + batch.size(), values + length, 0);
        arrays[j].values = values;
      }
      for (std::size_t c = 0; c < size(); ++c) {
        for (std::size_t j = 0; j < digits_; ++j) arrays[j].weight = places_[c * digits_ + j];
        ring_.context().kernels().combine(channel(c).prime(), out.channel(c) + begin, arrays,
                                          length);
      }
    }
  }

  // The integer is the sum of y_c M/p_c, less M times the nearest integer to the sum of y_c/p_c.
  void decode(Span out, Residues in, const double* scales) const override {
    const Scratch scaled(ring_.context().memory(), size(), batch_size);
    Accumulator sum(n_);
    for (std::size_t begin = 0; begin < out.size(); begin += batch_size) {
      const Span batch = out.slice(begin, batch_size);
      const std::size_t length = padded(batch.size());
      for (std::size_t c = 0; c < size(); ++c) {
        double* values = scaled.data() + c * batch_size;
        std::fill(std::copy_n(in.channel(c) + begin, batch.size(), values), values + length, 0);
        ring_.context().kernels().combine(channel(c).prime(), values, {{{values, scales[c]}}},
                                          length);
      }
      for (std::size_t i = 0; i < batch.size(); ++i) {
        sum.start(nullptr);
        double overflow = 0.5;
        for (std::size_t c = 0; c < size(); ++c) {
          const FloatPrime p = channel(c).prime();
          const double y = scaled.data()[c * batch_size + i] + p.value;
          overflow += y * p.reciprocal;
          sum.add_multiple(constants_[c].words(), static_cast<std::int64_t>(y));
        }
        sum.add_multiple(constants_[size()].words(), static_cast<std::int64_t>(overflow));
        sum.reduce_into(batch[i].words());
      }
    }
  }

 private:
  static constexpr std::size_t batch_size = 4 * strip_size;
  static constexpr std::size_t digit_bits = 47;
  static constexpr Word digit_mask = (Word{1} << digit_bits) - 1;

  static double digit(View element, std::size_t j) {
    const std::size_t word = j * digit_bits / 64;
    const Word next = word + 1 < element.width() ? element.words()[word + 1] : 0;
    const DoubleWord pair = DoubleWord{next} << 64 | element.words()[word];
    return static_cast<double>(static_cast<std::int64_t>(pair >> j * digit_bits % 64 & digit_mask));
  }

  const Ring& ring_;
  const mpz_class& n_;
  std::size_t digits_;
  std::vector<double> places_;  // each digit's place value, modulo each channel's prime
  Vector constants_;            // M/p_c for each channel, then -M
};

class BigRing final : public Ring {
 public:
  BigRing(Context& context, const mpz_class& n)
      : Ring(context, mpz_size(n.get_mpz_t())), n_(n), size_(limbs(width())) {}

  void set_integer(Span element, Word integer) const override {
    element.clear();
    *element.words() = integer;
  }

  void add(Span out, View a, View b) const override {
    for (std::size_t i = 0; i < out.size(); ++i) {
      Word* sum = out[i].words();
      if (mpn_add_n(sum, a[i].words(), b[i].words(), size_) != 0 ||
          mpn_cmp(sum, modulus(), size_) >= 0) {
        mpn_sub_n(sum, sum, modulus(), size_);
      }
    }
  }

  void subtract(Span out, View a, View b) const override {
    for (std::size_t i = 0; i < out.size(); ++i) {
      Word* difference = out[i].words();
      if (mpn_sub_n(difference, a[i].words(), b[i].words(), size_) != 0) {
        mpn_add_n(difference, difference, modulus(), size_);
      }
    }
  }

  void negate(Span out, View in) const override {
    for (std::size_t i = 0; i < out.size(); ++i) {
      if (in[i].is_zero()) {
        out[i].clear();
      } else {
        mpn_sub_n(out[i].words(), modulus(), in[i].words(), size_);
      }
    }
  }

  void scale(Span out, View in, View factor) const override {
    each_sum(out, 1, [&](Accumulator& sum, std::size_t i) {
      sum.start(nullptr);
      sum.add_product(in[i].words(), factor.words());
    });
  }

  void add_scaled(Span out, View in, View factor) const override {
    each_sum(out, 1, [&](Accumulator& sum, std::size_t i) {
      sum.start(out[i].words());
      sum.add_product(in[i].words(), factor.words());
    });
  }

  void scale_by_index(Span out, View in) const override {
    each_sum(out, 1, [&](Accumulator& sum, std::size_t i) {
      sum.start(nullptr);
      sum.add_multiple(in[i].words(), i + 1);
    });
  }

  void multiply_each(Span out, View a, View b) const override {
    each_sum(out, 1, [&](Accumulator& sum, std::size_t i) {
      sum.start(nullptr);
      sum.add_product(a[i].words(), b[i].words());
    });
  }

  void invert(Span out, View unit) const override {
    mpz_class inverse = to_integer(unit);
    if (mpz_invert(inverse.get_mpz_t(), inverse.get_mpz_t(), n_.get_mpz_t()) == 0) {
      throw zero_divisor(gcd(to_integer(unit), n_));
    }
    set_element(out, inverse);
  }

  void multiply_plainly(Span out, View a, View b, std::size_t first) const override {
    each_sum(out, std::min(a.size(), b.size()), [&](Accumulator& sum, std::size_t i) {
      const std::size_t count = first + i + 1;
      sum.start(nullptr);
      for (std::size_t j = count - std::min(a.size(), count); j < std::min(b.size(), count); ++j) {
        sum.add_product(a[count - 1 - j].words(), b[j].words());
      }
    });
  }

  const Basis& basis(std::size_t terms, std::size_t points) override {
    const auto bits = static_cast<double>(mpz_sizeinbase(n_.get_mpz_t(), 2));
    return bases_.covering(2 * bits + std::log2(static_cast<double>(terms)), points,
                           [this](std::vector<PrimeTransform*> channels) -> std::unique_ptr<Basis> {
                             return std::make_unique<BigBasis>(*this, n_, std::move(channels));
                           });
  }

  [[nodiscard]] std::unique_ptr<Lanes> lanes() const override {
    if (!BigLanes::serves(context().kernels(), n_)) return Ring::lanes();
    return std::make_unique<BigLanes>(*this, n_);
  }

  [[nodiscard]] std::unique_ptr<PadicLift> lift(std::size_t) const override { return nullptr; }

  [[nodiscard]] std::size_t half_gcd_cutoff() const override {
    return context().cutoffs().big_half_gcd;
  }

 private:
  [[nodiscard]] const Word* modulus() const { return mpz_limbs_read(n_.get_mpz_t()); }

  /// Sets each out[i] to the sum, of about `terms` products, that `fill` accumulates for it.
  template <class Fill>
  void each_sum(Span out, std::size_t terms, const Fill& fill) const {
    const std::size_t nanoseconds = (terms + 2) * (8 + width() * width() / 2);
    context().for_ranges(out.size(), nanoseconds, [&](std::size_t begin, std::size_t end) {
      Accumulator sum(n_);
      for (std::size_t i = begin; i < end; ++i) {
        fill(sum, i);
        sum.reduce_into(out[i].words());
      }
    });
  }

  mpz_class n_;
  mp_size_t size_;
  CrtBases bases_{context()};
};

}  // namespace

std::unique_ptr<Ring> make_big_ring(Context& context, const mpz_class& n) {
  return std::make_unique<BigRing>(context, n);
}

}  // namespace truncres::detail
