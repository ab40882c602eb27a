// Each vector kernel against its scalar twin, on random values and on the extremes that it allows.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernel/primes.hpp"
#include "ring/prime_field/rings.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

using namespace detail;

struct KernelTrial : Trial {
  explicit KernelTrial(std::size_t seed)
      : Trial(seed),
        prime(std::array<Word, 3>{TransformPrimes::for_products().next(), 998244353,
                                  65537}[seed % 3]),
        channel(context, prime),
        extreme(seed % 4 == 0) {}

  /// Up to `bound` times the prime in magnitude.
  double* draw(std::size_t count, double bound) {
    double* values = arrays.emplace_back(context.memory(), count).data();
    const auto most = static_cast<Word>(bound * static_cast<double>(prime));
    std::generate_n(values, count, [&] {
      return static_cast<double>(extreme ? 2 * most - between(0, 3) : between(0, 2 * most)) -
             static_cast<double>(most);
    });
    return values;
  }

  /// Residues in [0, p) of values that must be within `bound` times the prime.
  std::vector<Word> residues(const double* values, std::size_t count, double bound) const {
    const double p = channel.prime().value;
    CHECK(std::all_of(values, values + count,
                      [&](double x) { return std::abs(x) <= bound * p + 2; }));
    std::vector<Word> result(count);
    std::transform(values, values + count, result.begin(),
                   [p](double x) { return static_cast<Word>(std::fmod(x + 2 * p, p)); });
    return result;
  }

  Word prime;
  PrimeTransform channel;
  bool extreme;
  std::vector<Scratch> arrays;
};

/// Checks that `run` gives the same with every set of kernels.
template <class Run>
void check_against_twin(const Run& run) {
  const auto expected = run(portable_kernels());
  for (const Kernels* kernels : supported_kernels()) {
    const std::string name(kernels->name);
    CAPTURE(name);
    if (kernels != &portable_kernels()) CHECK(run(*kernels) == expected);
  }
}

#ifdef __aarch64__
TEST_CASE("64-bit ARM gets the NEON kernels") {
  CHECK(supported_kernels().front()->name == "neon");
}
#endif

TEST_CASE("transforms of every length agree, and are inverted") {
  for (std::size_t seed = 0; seed < trials(120); ++seed) {
    CAPTURE(seed);
    KernelTrial t(seed);
    const Layout layout = t.between(0, 1) == 0 ? Layout::single : Layout::interleaved;
    const std::size_t length = strip_size * (seed % 5 < 2 ? 1 << seed % 11 : t.between(1, 70));
    const std::size_t capacity = std::bit_ceil(length);
    const std::size_t points = layout == Layout::single ? capacity : capacity / strip_size;
    const double* in = t.draw(length, 1.6);
    std::vector<Word> scaled = t.residues(in, length, 1.6);
    for (Word& c : scaled) c = t.channel.modulus().multiply(c, points);

    check_against_twin([&](const Kernels& kernels) {
      Context context(t.control, t.context.cutoffs(), kernels);
      PrimeTransform channel(context, t.prime);
      channel.prepare(points);
      double* out = t.draw(capacity, 0);
      channel.forward(out, length, in, length, t.draw(capacity, 0), layout);
      std::vector<Word> values = t.residues(out, length, 0.5);
      for (std::size_t i = 0; layout == Layout::single && i < length; i += strip_size) {
        std::sort(&values[i], &values[i] + strip_size);
      }
      channel.inverse(out, length, layout);
      CHECK(t.residues(out, length, 1.6) == scaled);
      return values;
    });
  }
}

TEST_CASE("sums of products agree") {
  for (std::size_t seed = 0; seed < trials(120); ++seed) {
    CAPTURE(seed);
    KernelTrial t(seed);
    const std::size_t length = strip_size * t.between(1, 5);
    const std::size_t terms = seed % 7 < 2 ? 1 : t.between(1, 40);
    const double* a = t.draw(terms * length, 0.5);
    const double* b = t.draw(terms * length, 0.5) + (terms - 1) * length;
    const double* addend = t.between(0, 1) == 0 ? nullptr : t.draw(length, 0.5);
    double* out = t.draw(length, 0);
    const std::array<Convolution, 4> convolutions{{{a, b, terms}, {b, a, 1}, {a, a, 1}, {b, b, 1}}};
    const std::size_t count = t.between(1, convolutions.size());
    check_against_twin([&](const Kernels& kernels) {
      kernels.accumulate(t.channel.prime(), out, addend, std::span(convolutions).first(count),
                         length, length);
      return t.residues(out, length, 0.5);
    });

    const bool adds = addend != nullptr;
    const WeightedArray loose{t.draw(terms * strip_size, 1.6), *t.draw(1, 0.5)};
    check_against_twin([&](const Kernels& kernels) {
      double* spread = t.draw(terms * length, 0);
      double* strips = t.draw(terms * strip_size, 0);
      std::copy_n(a, terms * length, spread);
      kernels.scatter(t.channel.prime(), spread, length, loose, adds, terms);
      kernels.gather(strips, spread, length, terms);
      return std::pair(t.residues(spread, terms * length, 0.5),
                       t.residues(strips, terms * strip_size, 0.5));
    });

    std::vector<WeightedArray> rows(seed % 5 < 2 ? 2 : terms);
    for (WeightedArray& row : rows)
      row = {t.draw(length, rows.size() == 2 ? 1.6 : 0.5), *t.draw(1, 0.5)};
    check_against_twin([&](const Kernels& kernels) {
      kernels.combine(t.channel.prime(), out, rows, length);
      return t.residues(out, length, 0.5);
    });
  }
}

TEST_CASE("arithmetic on words agrees, for moduli of every length") {
  for (std::size_t seed = 0; seed < trials(6 * std::size_t{63}); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const Word top = ~Word{0} >> seed % 63;
    const Word n = seed % 2 == 0 ? top : t.between(top / 2 + 1, top);
    const WordModulus modulus(n);
    const auto element = [&] {
      return std::array{Word{0}, n - 1, n / 2, t.random() % n}[std::min<Word>(t.between(0, 7), 3)];
    };
    std::vector<Word> a(t.between(0, 40));
    std::vector<Word> b(a.size());
    std::generate(a.begin(), a.end(), element);
    std::generate(b.begin(), b.end(), element);
    const Word factor = element();
    for (const Word x : a)
      CHECK(modulus.multiply(x, factor) == static_cast<Word>(DoubleWord{x} * factor % n));

    check_against_twin([&](const Kernels& kernels) {
      std::vector out(5, std::vector<Word>(a.size()));
      kernels.add(n, out[0].data(), a.data(), b.data(), a.size());
      kernels.subtract(n, out[1].data(), a.data(), b.data(), a.size());
      kernels.add_scaled(modulus, out[2].data(), a.data(), b.data(), factor, a.size());
      kernels.add_scaled(modulus, out[3].data(), nullptr, b.data(), factor, a.size());
      kernels.scale_by_index(modulus, out[4].data(), a.data(), a.size());
      return out;
    });

    // Encoding, multiplying by a constant and decoding, on one to four transform primes.
    const std::size_t terms = std::size_t{1} << t.between(0, 40);
    for (const Kernels* kernels : supported_kernels()) {
      Context context(t.control, {}, *kernels);
      const auto ring = make_word_ring(context, n, ModulusKind::any);
      const Basis& basis = ring->basis(terms, strip_size);
      const Scratch memory(context.memory(), basis.size() + 1, padded(a.size()));
      const Residues residues{memory.data(), padded(a.size())};
      basis.encode(residues, {a.data(), a.size(), 1});
      for (std::size_t c = 0; c < basis.size(); ++c) {
        const PrimeTransform& channel = basis.channel(c);
        const double weight = channel.centred(channel.modulus().multiply(terms, n / 2));
        kernels->combine(channel.prime(), residues.channel(c), {{{residues.channel(c), weight}}},
                         residues.stride);
      }
      basis.decode({b.data(), b.size(), 1}, residues, basis.scales(1).data());
      for (std::size_t i = 0; i < a.size(); ++i) {
        CHECK(b[i] == modulus.multiply(modulus.multiply(a[i], n / 2), terms));
      }
    }
  }
}

TEST_CASE("primality of words agrees with GMP") {
  Random random(1);
  std::vector<Word> numbers(3000);
  std::iota(numbers.begin(), numbers.end(), 0);
  for (int i = 0; i < 3000; ++i) numbers.push_back(random() >> i % 40 | 1);
  // The least strong pseudoprimes to the first 3, 4, 7 and 9 prime bases.
  numbers.insert(numbers.end(), {25326001, 3215031751, 341550071728321, 3825123056546413051});
  for (const Word n : numbers) {
    CAPTURE(n);
    CHECK(is_prime(n) == (mpz_probab_prime_p(mpz_class(n).get_mpz_t(), 24) != 0));
  }
}

}  // namespace
}  // namespace truncres::testing
