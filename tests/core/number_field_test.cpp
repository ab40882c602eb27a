#include "modular/rationals/number_field.hpp"

#include <NTL/lzz_pXFactoring.h>

#include <complex>

#include "kernel/primes.hpp"
#include "modular/rationals/splitting.hpp"
#include "support/algebras.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

using Complex = std::complex<long double>;

Complex value_at(std::span<const mpq_class> polynomial, Complex z) {
  Complex sum = 0;
  for (std::size_t j = polynomial.size(); j-- > 0;) sum = sum * z + Complex(polynomial[j].get_d());
  return sum;
}

/// By the iteration of Durand and Kerner.
std::vector<Complex> complex_roots(std::span<const mpq_class> monic) {
  std::vector<Complex> roots{1};
  while (roots.size() + 1 < monic.size()) roots.push_back(roots.back() * Complex(0.4L, 0.9L));
  for (int round = 0; round < 300; ++round) {
    for (Complex& root : roots) {
      Complex step = value_at(monic, root);
      for (const Complex& other : roots) step /= &other == &root ? 1 : root - other;
      root -= step;
    }
  }
  return roots;
}

TEST_CASE("the bounds of a number field hold for the powers of random elements") {
  Random random(1);
  std::vector<Algebra> algebras = number_fields();
  // Mignotte's polynomial has two roots very close together.
  algebras.push_back(Algebra::extension(Field(0), {-2, 400, -20000, 0, 0, 0, 1}));
  for (const Algebra& algebra : algebras) {
    if (algebra.degree() == 1) continue;
    const detail::NumberField field(algebra.minimal_polynomial());
    const std::vector<Complex> roots = complex_roots(algebra.minimal_polynomial());
    for (std::size_t seed = 0; seed < 20; ++seed) {
      Coordinates factor = seed == 0 ? Coordinates{0, 1} : random_element(random, algebra);
      factor = times(algebra, factor, {field.denominator(factor)});
      Coordinates element = factor;
      for (int power = 1; power <= 4; ++power, element = times(algebra, element, factor)) {
        long double size = 0;
        for (const Complex& root : roots) size = std::max(size, std::abs(value_at(element, root)));
        const auto bits = static_cast<double>(std::log2(size));
        CHECK(bits <= field.log2_size(element));
        for (const mpq_class& c : element) {
          CHECK(c.get_den() == 1);
          CHECK(detail::log2_bound(c) <= bits + field.coordinate_bits());
        }
      }
    }
  }
}

TEST_CASE("all roots are found exactly modulo the primes at which NTL finds that many") {
  for (const Algebra& algebra : number_fields()) {
    if (algebra.degree() == 1) continue;
    const detail::NumberField field(algebra.minimal_polynomial());
    auto primes = detail::TransformPrimes::for_rationals();
    std::size_t split = 0;
    for (std::size_t tried = 0; tried < 20 || split == 0; ++tried) {
      const detail::WordModulus p(primes.next());
      const std::vector<detail::Word> t = field.modulo(p);
      const std::vector<detail::Word> roots = all_roots(t, p);
      const NTL::zz_pPush modulus(static_cast<long>(p.value()));
      NTL::zz_pX image;
      for (long j = std::ssize(t); j-- > 0;) SetCoeff(image, j, static_cast<long>(t[j]));
      if (roots.empty()) {
        CHECK(std::cmp_less(CanZass(image).length(), algebra.degree()));
        continue;
      }
      ++split;
      NTL::vec_zz_p theirs;
      for (const detail::Word root : roots) theirs.append(NTL::zz_p(static_cast<long>(root)));
      CHECK(BuildFromRoots(theirs) == image);
    }
  }
}

}  // namespace
}  // namespace truncres::testing
