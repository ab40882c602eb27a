// Z/n for n below 2^64, on the vector kernels.
#include <cmath>
#include <numeric>
#include <optional>

#include "ring/prime_field/crt_basis.hpp"
#include "ring/prime_field/rings.hpp"
#include "ring/prime_field/word_lanes.hpp"

namespace truncres::detail {
namespace {

// Below this length a kernel's set-up costs more than a scalar loop.
constexpr std::size_t shortest_vector = 8;

class WordBasis final : public CrtBasis {
 public:
  WordBasis(const Kernels& kernels, const WordModulus& n, std::vector<PrimeTransform*> channels)
      : CrtBasis(std::move(channels)), kernels_(kernels) {
    assert(size() <= WordCrt::most_primes);
    crt_.modulus = n.value();
    crt_.count = size();
    const auto product_without = [&](std::size_t skipped) {
      Word product = 1;
      for (std::size_t c = 0; c < size(); ++c) {
        if (c != skipped) product = n.multiply(product, channel(c).modulus().value());
      }
      return product;
    };
    for (std::size_t c = 0; c < size(); ++c) {
      crt_.primes[c] = channel(c).prime();
      crt_.cofactors[c] = constant(product_without(c));
    }
    crt_.minus_product = constant(n.negate(product_without(size())));
  }

  void encode(Residues out, View in) const override {
    kernels_.encode(crt_, out.data, out.stride, in.words(), in.size());
  }

  void decode(Span out, Residues in, const double* scales) const override {
    kernels_.decode(crt_, out.words(), in.data, in.stride, scales, out.size());
  }

 private:
  [[nodiscard]] WordCrt::Constant constant(Word residue) const {
    const Word wrapped = residue - (residue > crt_.modulus / 2 ? crt_.modulus : 0);
    const auto centred = static_cast<long double>(static_cast<std::int64_t>(wrapped));
    return {wrapped, static_cast<double>(centred / static_cast<long double>(crt_.modulus))};
  }

  const Kernels& kernels_;
  WordCrt crt_;
};

class WordRing final : public Ring {
 public:
  WordRing(Context& context, Word modulus, ModulusKind kind)
      : Ring(context, 1),
        n_(modulus),
        is_field_(kind == ModulusKind::prime),
        kernels_(context.kernels()) {
    if (is_field_ && modulus >> transform_prime_bits == 0 && modulus % 32 == 1) {
      own_points_ = std::size_t{1} << std::countr_zero(modulus - 1);
    }
  }

  void set_integer(Span element, Word integer) const override {
    *element.words() = integer < n_.value() ? integer : integer % n_.value();
  }

  void add(Span out, View a, View b) const override {
    if (out.size() == 1) {
      *out.words() = n_.add(*a.words(), *b.words());
    } else {
      kernels_.add(n_.value(), out.words(), a.words(), b.words(), out.size());
    }
  }

  void subtract(Span out, View a, View b) const override {
    kernels_.subtract(n_.value(), out.words(), a.words(), b.words(), out.size());
  }

  void negate(Span out, View in) const override {
    std::transform(in.words(), in.words() + out.size(), out.words(),
                   [n = n_](Word a) { return n.negate(a); });
  }

  void scale(Span out, View in, View factor) const override {
    scale_onto(out, nullptr, in.words(), *factor.words());
  }

  void add_scaled(Span out, View in, View factor) const override {
    scale_onto(out, out.words(), in.words(), *factor.words());
  }

  void scale_by_index(Span out, View in) const override {
    kernels_.scale_by_index(n_, out.words(), in.words(), out.size());
  }

  void multiply_each(Span out, View a, View b) const override {
    if (lanes_ && out.size() >= shortest_vector) return lanes_->multiply_residues(out, a, b);
    std::transform(a.words(), a.words() + out.size(), b.words(), out.words(),
                   [n = n_](Word x, Word y) { return n.multiply(x, y); });
  }

  // Each product waits for the one before, so several stretches are worked on side by side, and
  // then each is scaled by the end of the one before.
  void running_products(Span out, View in) const override {
    constexpr std::size_t ways = 4;
    const std::size_t stretch = out.size() < 8 * shortest_vector ? 0 : out.size() / ways;
    const WordModulus n = n_;
    std::array<Word, ways> products{1, 1, 1, 1};
    const auto extend = [&](Word& product, std::size_t i) {
      out.words()[i] = product = n.multiply(product, in.words()[i]);
    };
    for (std::size_t i = 0; i < stretch; ++i) {
#pragma GCC unroll 4
      for (std::size_t way = 0; way < ways; ++way) extend(products[way], way * stretch + i);
    }
    for (std::size_t i = ways * stretch; i < out.size(); ++i) extend(products.back(), i);
    for (std::size_t way = 1; way < ways && stretch > 0; ++way) {
      const Span part = out.slice(way * stretch, way + 1 < ways ? stretch : out.size());
      scale(part, part, out[way * stretch - 1]);
    }
  }

  void invert(Span out, View unit) const override {
    const Word inverse = n_.invert(*unit.words());
    if (inverse == 0) throw zero_divisor(std::gcd(*unit.words(), n_.value()));
    *out.words() = inverse;
  }

  void multiply_plainly(Span out, View a, View b, std::size_t first) const override {
    if (a.size() < b.size()) std::swap(a, b);
    if (std::min(a.size(), out.size()) >= 3 * shortest_vector) {
      out.clear();
      for (std::size_t j = 0; j < b.size(); ++j) {
        const View source = a.from(first - std::min(first, j));
        const Span target = out.slice(j - std::min(first, j), source.size());
        add_scaled(target, source, b[j]);
      }
      return;
    }
    for (std::size_t i = 0, degree = first; i < out.size(); ++i, ++degree) {
      DoubleWord sum = 0;
      Word carries = 0;
      const std::size_t end = std::min(b.size(), degree + 1);
      for (std::size_t j = degree + 1 - std::min(a.size(), degree + 1); j < end; ++j) {
        const DoubleWord product = DoubleWord{a.words()[degree - j]} * b.words()[j];
        carries += __builtin_add_overflow(sum, product, &sum) ? 1 : 0;
      }
      Word high = static_cast<Word>(sum >> 64);
      if (carries != 0 || high >= n_.value()) high = n_.reduce(DoubleWord{carries} << 64 | high);
      out.words()[i] = n_.reduce(DoubleWord{high} << 64 | static_cast<Word>(sum));
    }
  }

  const Basis& basis(std::size_t terms, std::size_t points) override {
    if (points <= own_points_) {
      if (!own_channel_) own_basis_.emplace(kernels_, n_, std::vector{&make_own_channel()});
      own_channel_->prepare(points);
      return *own_basis_;
    }
    const Word largest = n_.value() / 2;
    const auto square = static_cast<double>(largest) * static_cast<double>(largest);
    return bases_.covering(std::log2(square * static_cast<double>(terms)), points,
                           [this](std::vector<PrimeTransform*> channels) -> std::unique_ptr<Basis> {
                             return std::make_unique<WordBasis>(kernels_, n_, std::move(channels));
                           });
  }

  [[nodiscard]] std::unique_ptr<Lanes> lanes() const override {
    return lanes_ ? std::make_unique<WordLanes>(*lanes_) : Ring::lanes();
  }

  [[nodiscard]] std::unique_ptr<PadicLift> lift(std::size_t bound) const override;

  [[nodiscard]] std::size_t half_gcd_cutoff() const override {
    return context().cutoffs().half_gcd;
  }

 private:
  PrimeTransform& make_own_channel() { return own_channel_.emplace(context(), n_.value()); }

  void scale_onto(Span out, const Word* addend, const Word* in, Word factor) const {
    if (out.size() >= shortest_vector) {
      return kernels_.add_scaled(n_, out.words(), addend, in, factor, out.size());
    }
    for (std::size_t i = 0; i < out.size(); ++i) {
      out.words()[i] = n_.reduce(DoubleWord{in[i]} * factor + (addend != nullptr ? addend[i] : 0));
    }
  }

  WordModulus n_;
  bool is_field_;
  const Kernels& kernels_;
  std::optional<WordLanes> lanes_ = WordLanes::find(kernels_, n_);
  CrtBases bases_{context()};
  // A modulus that is a transform prime itself needs no others, up to this many points.
  std::size_t own_points_ = 0;
  std::optional<PrimeTransform> own_channel_;
  std::optional<WordBasis> own_basis_;
};

class WordLift final : public PadicLift {
 public:
  WordLift(Context& context, Word prime, std::size_t digits, Word modulus)
      : ring_(context, modulus, ModulusKind::any), prime_(prime), digits_(digits) {}

  Ring& ring() override { return ring_; }
  [[nodiscard]] Word prime() const override { return prime_; }
  [[nodiscard]] std::size_t digits() const override { return digits_; }

  void divide(Span element, Word power) const override { *element.words() /= power; }

  void reduce(Span elements) const override {
    for (Word& residue : std::span(elements.words(), elements.size())) residue %= prime_;
  }

 private:
  WordRing ring_;
  Word prime_;
  std::size_t digits_;
};

std::unique_ptr<PadicLift> WordRing::lift(std::size_t bound) const {
  const Word p = n_.value();
  if (p >= bound || !is_field_) return nullptr;
  assert(bound >> 32 == 0);  // so the power fits in a word
  std::size_t digits = 1;
  Word power = p;
  for (; power < bound; power *= p) ++digits;
  return std::make_unique<WordLift>(context(), p, digits, power);
}

}  // namespace

std::unique_ptr<Ring> make_word_ring(Context& context, Word modulus, ModulusKind kind) {
  return std::make_unique<WordRing>(context, modulus, kind);
}

}  // namespace truncres::detail
