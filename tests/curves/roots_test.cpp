#include "curves/roots/roots.hpp"

#include <algorithm>
#include <truncres/error.hpp>

#include "sample_polynomials.hpp"

namespace truncres::curves {
namespace {

bool has_bits(const ComplexBall& z, slong bits) {
  Magnitude radius;
  Magnitude modulus;
  mag_hypot(radius, arb_radref(&z->real), arb_radref(&z->imag));
  acb_get_mag_lower(modulus, z);
  mag_mul_2exp_si(modulus, modulus, -bits);
  return mag_cmp(radius, modulus) <= 0;
}

void check_layout(const Roots& roots, slong bits) {
  for (std::size_t i = 0; i < roots.size(); ++i) {
    REQUIRE(has_bits(roots[i], bits));
    for (std::size_t j = 0; j < i; ++j) REQUIRE(acb_overlaps(roots[i], roots[j]) == 0);
    ComplexBall mirror;
    acb_conj(mirror, roots[roots.conjugate(i)]);
    REQUIRE(acb_equal(mirror, roots[i]) != 0);
    if (roots.is_real(i)) {
      REQUIRE((i == 0 || arb_lt(&roots[i - 1]->real, &roots[i]->real) != 0));
    } else if (i < roots.conjugate(i)) {
      REQUIRE(arb_is_positive(&roots[i]->imag) != 0);
    }
  }
}

/// Arb's own proof, by another theorem, on much finer balls: each must meet the one we gave.
void check_by_arb(const Approximable& f, Roots& roots, detail::Context& context) {
  const std::vector<ComplexBall> given(roots.enclosures().begin(), roots.enclosures().end());
  slong bits = 64;
  for (const ComplexBall& z : given) {
    if (acb_is_exact(z) == 0) bits = std::max(bits, acb_rel_accuracy_bits(z) + 40);
  }
  roots.refine(bits, context);
  for (slong precision = 4 * bits;; precision *= 2) {
    context.checkpoint();
    const BallPolynomial balls = f.coefficients(precision);
    REQUIRE(std::ssize(given) == balls->length - 1);
    BallPolynomial fine;
    acb_poly_fit_length(fine, balls->length);
    for (std::size_t i = 0; i < given.size(); ++i) acb_get_mid(fine->coeffs + i, roots[i]);
    const slong count =
        _acb_poly_validate_roots(fine->coeffs, balls->coeffs, balls->length, precision);
    const bool sharp = std::all_of(fine->coeffs, fine->coeffs + given.size(),
                                   [&](auto& z) { return acb_rel_accuracy_bits(&z) > bits - 20; });
    if ((count < std::ssize(given) || !sharp) && precision < 1'000'000) continue;
    REQUIRE((count == std::ssize(given) && sharp));
    for (const ComplexBall& z : given) {
      const auto meets = [&](const acb_struct& root) { return acb_overlaps(&root, z) != 0; };
      REQUIRE(std::count_if(fine->coeffs, fine->coeffs + count, meets) == 1);
    }
    for (std::size_t i = 0; i < given.size(); ++i) REQUIRE(acb_overlaps(given[i], roots[i]) != 0);
    return;
  }
}

TEST_CASE("roots of every kind agree with Sturm's count and with Arb") {
  with_each_kernel([](detail::Context& context) {
    for (unsigned seed = 0; seed < 6 * polynomial_kinds; ++seed) {
      CAPTURE(seed);
      std::mt19937 random(seed);
      const Zx a = polynomial_of_kind(seed, random);
      const slong bits = std::array{1, 40, 64, 120, 300}[seed % 5];
      Roots roots(a.f, Wanted::complex, bits, context);
      check_layout(roots, bits);
      REQUIRE(static_cast<slong>(roots.real_count()) == fmpz_poly_num_real_roots(a.f));

      const Roots real(a.f, Wanted::real, bits, context);
      check_layout(real, bits);
      REQUIRE(real.size() == roots.real_count());
      for (std::size_t i = 0; i < real.size(); ++i) REQUIRE(acb_overlaps(real[i], roots[i]) != 0);
      check_by_arb(approximable(a.f), roots, context);
    }
  });
}

/// One kind times another, reversed, shifted or composed; or nearly a product of short factors.
Zx mixed_polynomial(unsigned seed, std::mt19937& random) {
  const auto below = [&](slong limit) { return static_cast<slong>(random() % limit); };
  Zx a = polynomial_of_kind(seed, random);
  const Zx x = Zx::term(1);
  switch (below(6)) {
    case 0:
      return a * polynomial_of_kind(static_cast<unsigned>(below(polynomial_kinds)), random);
    case 1:
      fmpz_poly_reverse(a.f, a.f, a.f->length);
      return a;
    case 2:
      return a(x + below(5) - 2);
    case 3:
      return a.f->length < 20 ? a(Zx::random(random, 2, below(60))) : a;
    case 4:
      return x * Zx::product(
                     1 + below(12),
                     [&](slong) { return Zx::term(1 + below(2), below(70)) + below(9) - 4; }) +
             1;
    default:
      return a;
  }
}

TEST_CASE("the search ends on mixtures of the kinds") {
  with_each_kernel([](detail::Context& context) {
    // The first few make a node cycle or leave its frame, or have a root near 2^1011.
    std::vector<unsigned> seeds{4698, 6611, 14581, 25165, 30649, 34684, 37288, 39760, 41706};
    for (unsigned seed = 0; seed < 100; ++seed) seeds.push_back(seed);
    for (const unsigned seed : seeds) {
      CAPTURE(seed);
      std::mt19937 random(seed);
      const Zx a = mixed_polynomial(seed, random).square_free();
      const Roots roots(a.f, Wanted::complex, 64, context);
      REQUIRE(std::ssize(roots) == a.f->length - 1);
      check_layout(roots, 64);
    }
  });
}

TEST_CASE("the classical hard cases have their known roots") {
  const Control control;
  detail::Context context(control);
  const Zx x = Zx::term(1);

  const Roots wilkinson(Zx::product(200, [&](slong i) { return x - i; }).f, Wanted::complex, 64,
                        context);
  REQUIRE(wilkinson.real_count() == 200);
  for (slong i = 0; i < 200; ++i) CHECK(arb_contains_si(&wilkinson[i]->real, i + 1) != 0);

  const Roots chebyshev(Zx::chebyshev(400).f, Wanted::real, 64, context);
  REQUIRE(chebyshev.size() == 400);
  for (slong i = 0; i < 400; ++i) {
    Rational angle;
    fmpq_set_si(angle, 799 - 2 * i, 800);
    RealBall cosine;
    arb_cos_pi_fmpq(cosine, angle, 400);
    CHECK(arb_contains(&chebyshev[i]->real, cosine) != 0);
  }

  const Zx mignotte = Zx::term(101) - 2 * (Zx::term(1, 32) - 1).power(2);
  const Roots close(mignotte.f, Wanted::real, 64, context);
  REQUIRE(close.size() == 3);
  const ComplexBall between = point_at(1, 0, -32);
  CHECK(arb_lt(&close[0]->real, &between->real) != 0);
  CHECK(arb_gt(&close[1]->real, &between->real) != 0);
}

TEST_CASE("sparse polynomials of high degree") {
  const Control control;
  detail::Context context(control);
  CHECK(Roots((Zx::term(1'000'000) - 2).f, Wanted::real, 64, context).size() == 2);
  check_layout(Roots((Zx::term(5) + Zx::term(0, 1'000'000) + 1).f, Wanted::complex, 200, context),
               200);
  const Zx trinomial = Zx::term(700) - Zx::term(1) - 1;
  const Roots roots(trinomial.f, Wanted::complex, 64, context);
  CHECK((roots.size() == 700 && roots.real_count() == 2));
  check_layout(roots, 64);
  for (const ComplexBall& z : roots.enclosures()) {
    ComplexBall value;
    acb_pow_ui(value, z, 700, 200);
    acb_sub(value, value, z, 200);
    CHECK(acb_contains(value, point_at(1, 0)) != 0);
  }
}

TEST_CASE("chosen roots are refined to 100,000 digits, and the others are left") {
  const Control control;
  detail::Context context(control);
  const Zx x = Zx::term(1);
  constexpr slong bits = 332'200;
  for (const Zx& a : {(x * x - 2) * (x * x + 3), (x * x - 2) * (x * x + 3) * (x - 5)}) {
    Roots roots(a.f, Wanted::complex, 30, context);
    roots.refine(std::array{std::size_t{1}, roots.size() - 1}, bits, context);
    CHECK((has_bits(roots[1], bits) && has_bits(roots[roots.size() - 2], bits)));
    CHECK(!has_bits(roots[0], 1000));
    RealBall root;
    arb_sqrt_ui(root, 2, 2 * bits);
    CHECK(arb_contains(&roots[1]->real, root) != 0);
    arb_sqrt_ui(root, 3, 2 * bits);
    CHECK(arb_contains(&roots[roots.size() - 2]->imag, root) != 0);
  }
}

TEST_CASE("coefficients may be balls, real or not") {
  with_each_kernel([](detail::Context& context) {
    for (unsigned seed = 0; seed < 2 * polynomial_kinds; ++seed) {
      CAPTURE(seed);
      std::mt19937 random(seed);
      const Zx a = polynomial_of_kind(seed, random);
      const bool real = seed < polynomial_kinds;
      // a(c x), for c = sqrt(2) or sqrt(2 + i), by a callback that loses 100 bits.
      const auto coefficients = [&](slong bits) {
        bits = std::max<slong>(bits - 100, 2);
        ComplexBall c = point_at(2, real ? 0 : 1);
        acb_sqrt(c, c, bits);
        BallPolynomial line;
        acb_poly_set_coeff_acb(line, 1, c);
        BallPolynomial f;
        acb_poly_set_fmpz_poly(f, a.f, bits);
        acb_poly_compose(f, f, line, bits);
        return f;
      };
      Roots roots({coefficients, real}, Wanted::complex, 70, context);
      CHECK(static_cast<slong>(roots.real_count()) == (real ? fmpz_poly_num_real_roots(a.f) : 0));
      check_by_arb({coefficients, real}, roots, context);
    }
  });
}

TEST_CASE("a middle coefficient may be a ball around 0") {
  const Control control;
  detail::Context context(control);
  const auto coefficients = [](slong bits) {
    BallPolynomial f;
    acb_poly_set_coeff_si(f, 0, -4);
    acb_poly_set_coeff_si(f, 2, 1);
    arb_add_error_2exp_si(&f->coeffs[1].real, 50 - bits);
    return f;
  };
  const Roots roots({coefficients, true}, Wanted::real, 500, context);
  REQUIRE(roots.size() == 2);
  check_layout(roots, 500);
  CHECK(arb_contains_si(&roots[1]->real, 2) != 0);
}

TEST_CASE("the enclosures do not depend on the number of threads") {
  std::mt19937 random(1);
  const Zx a = Zx::random(random, 150) * Zx::chebyshev(80);
  const Control one;
  const Control three{.threads = 3};
  detail::Context alone(one);
  detail::Context shared(three, {.shared_loop = 1});
  const Roots expected(a.f, Wanted::complex, 2000, alone);
  const Roots roots(a.f, Wanted::complex, 2000, shared);
  REQUIRE(roots.size() == 230);
  for (std::size_t i = 0; i < roots.size(); ++i) CHECK(acb_equal(roots[i], expected[i]) != 0);
}

TEST_CASE("constants have no roots, and what has none to isolate is refused") {
  const Control control;
  detail::Context context(control);
  CHECK(Roots(Zx(7).f, Wanted::complex, 64, context).size() == 0);
  CHECK(acb_is_zero(Roots(Zx::term(1).f, Wanted::real, 64, context)[0]) != 0);
  for (const Zx& a : {Zx(0), Zx::term(2), (Zx::term(1) - 1).power(2)}) {
    CHECK_THROWS_AS(Roots(a.f, Wanted::complex, 64, context), InvalidInput);
  }
}

}  // namespace
}  // namespace truncres::curves
