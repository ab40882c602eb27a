#include "curves/factor/divisors.hpp"

#include <map>

#include "curves/factor/terms.hpp"
#include "sample_fields.hpp"

namespace truncres::samples {
namespace {

/// Irreducible by Eisenstein's criterion, at x or at y, and normalised by the test's own means.
std::string eisenstein_curve(const SampleField& field, std::mt19937& random) {
  const auto degree = static_cast<unsigned>(1 + random() % 3);
  const bool in_y = random() % 2 == 0;
  const std::string u = in_y ? "y" : "x";
  const std::string v = in_y ? "x" : "y";
  const std::string rest = degree == 1
                               ? v + "*" + field.element(random)
                               : "(" + u + " + " + v + ")*" + field.curve(random, degree - 2);
  return "(" + u + "^" + std::to_string(degree) + " + " + v + "*(1 + " + rest + "))";
}

void check_normal_form(const AlgebraPolynomial& a) {
  const Coordinates first = curves::factoring::first_coefficient(a);
  if (!a.algebra().field().is_rational() || a.algebra().has_generator()) {
    CHECK(first == Coordinates{1});
    return;
  }
  CHECK(first[0] > 0);
  mpz_class content = 0;
  for (const AlgebraTerm& term : a.terms()) {
    CHECK(term.coefficient.get_den() == 1);
    mpz_gcd(content.get_mpz_t(), content.get_mpz_t(), term.coefficient.get_num_mpz_t());
  }
  CHECK(content == 1);
}

template <class Check>
void in_every_field(const Check& check) {
  for (SampleField field : all_samples()) {
    for (unsigned seed = 0; seed < 6; ++seed) {
      if (seed == 4) field.parameters = {"b", "c"};
      INFO(field.characteristic, " ", field.extension, " seed ", seed);
      std::mt19937 random(seed);
      check(field, random);
    }
  }
}

TEST_CASE("a product of irreducible curves gives them back") {
  in_every_field([](const SampleField& field, std::mt19937& random) {
    std::string product = "5";
    std::size_t count = 0;
    for (int i = 0; i < 3; ++i) {
      const std::size_t exponent = 1 + random() % (i == 0 ? 3 : 1);
      product += "*" + eisenstein_curve(field, random) + "^" + std::to_string(exponent);
      count += exponent;
    }
    const AlgebraPolynomial p = field(product);
    const Factors found = factor(p);
    CHECK(field.product(found) == p);
    std::size_t degree = 1;
    std::map<std::size_t, std::string> parts;
    for (const Factor& f : found.list) {
      check_normal_form(f.polynomial);
      const std::size_t total = curves::factoring::degrees_of(f.polynomial).total;
      CHECK(std::exchange(degree, total) <= total);
      count -= f.exponent;
      parts[f.exponent] += "*(" + field.written(f.polynomial) + ")";
    }
    CHECK(count == 0);

    const Factors square_free = curves::square_free_parts(p, {});
    CHECK(square_free.unit == found.unit);
    REQUIRE(square_free.list.size() == parts.size());
    for (const Factor& f : square_free.list) CHECK(f.polynomial == field("1" + parts[f.exponent]));
  });
}

TEST_CASE("a planted common factor is the gcd") {
  in_every_field([](const SampleField& field, std::mt19937& random) {
    // Any common factor of u and u v + 1 divides 1.
    const std::string g =
        "(x*y^3 + " + field.curve(random, 3) + ")*x^" + std::to_string(random() % 2);
    const std::string u = "(x^3 + " + field.curve(random, 2) + ")";
    const std::string w = "(" + u + "*" + field.curve(random, 1) + " + 1)";
    const AlgebraPolynomial p = field(g + "*" + u);
    const AlgebraPolynomial q = field(g + "*" + w);
    const curves::Cofactors found = curves::cofactors(p, q, {});
    check_normal_form(found.gcd);
    CHECK(found.gcd == gcd(q, p));
    CHECK(found.gcd == gcd(field(g), field("0")));
    const std::string times_gcd = ")*(" + field.written(found.gcd) + ")";
    CHECK(field("(" + field.written(found.p) + times_gcd) == p);
    CHECK(field("(" + field.written(found.q) + times_gcd) == q);
    CHECK_FALSE(curves::are_plainly_coprime(p, q, {}));
    CHECK(gcd(field(u), field(w)) == field("1"));
    if (field.characteristic.size() > 3) CHECK(curves::are_plainly_coprime(field(u), field(w), {}));
    CHECK(curves::exact_quotient(p, field(g), {}) == field(u));
    CHECK_FALSE(curves::exact_quotient(q, field(u + "*" + g), {}));
  });
}

TEST_CASE("zero and constants have no factors") {
  for (const SampleField& field : all_samples()) {
    CHECK(factor(field("0")).unit.empty());
    CHECK(factor(field("0")).list.empty());
    CHECK(field.product(factor(field("5"))) == field("5"));
    CHECK(factor(field("5")).list.empty());
    CHECK(gcd(field("0"), field("0")) == field("0"));
    CHECK(gcd(field("0"), field("5")) == field("1"));
    CHECK(gcd(field("5*x"), field("5")) == field("1"));
    CHECK(gcd(field("5*x^2*y"), field("x*y^3")) == field("x*y"));
    CHECK(field.written(factor(field("x^5000*y"))) == "(x)^5000 (y)");
    CHECK(curves::cofactors(field("0"), field("5*y"), {}).q == field("5"));
  }
}

TEST_CASE("factors over the rationals are primitive, and their first term is positive") {
  const SampleField field{"0", "", {"b", "c"}};
  const Factors found = factor(field("(x - y)^2*(x^2 + y^2)*(c - 2*b)*(1 - 3*x)/7"));
  CHECK(field.written(found) == "(2*b - c) (3*x - 1) (y - x)^2 (y^2 + x^2)");
  CHECK(found.unit == Coordinates{mpq_class(1, 7)});
  CHECK(field.written(gcd(field("(x - y)/2"), field("3*x^2 - 3*y^2"))) == "y - x");
}

TEST_CASE("p-th powers are found") {
  const SampleField field{"2", "a^2 + a + 1"};
  CHECK(field.written(factor(field("y^4 + a*x^2"))) == "(y^2 + (a + 1)*x)^2");
  CHECK(field.written(curves::square_free_parts(field("x*y^2 + x^3"), {})) == "(x) (y + x)^2");
}

TEST_CASE("factor and gcd refuse Z/n and mixed fields, and obey Control") {
  const Polynomial modular(Field::modulo(6), {{1, 1, 0}});
  const AlgebraPolynomial p = SampleField{"0"}("x^2 - y^2");
  CHECK_THROWS_AS((void)factor(modular), InvalidInput);
  CHECK_THROWS_AS((void)gcd(modular, modular), InvalidInput);
  CHECK_THROWS_AS((void)estimate_factor(modular, {}), InvalidInput);
  CHECK_THROWS_AS((void)gcd(p, SampleField{"5"}("x")), InvalidInput);
  std::stop_source source;
  source.request_stop();
  CHECK_THROWS_AS((void)factor(p, {.stop = source.get_token()}), Cancelled);
  CHECK_THROWS_AS((void)gcd(p, p, {.stop = source.get_token()}), Cancelled);
}

TEST_CASE("estimates tell small input from absurd input") {
  for (const SampleField& field : all_samples()) {
    CHECK(estimate_factor(field("x^2 - y^2"), {}).seconds < 0.1);
    CHECK(estimate_factor(field("x^5000*(y + 1)"), {}).seconds < 0.1);
    CHECK(estimate_gcd(field("0"), field("0"), {}).seconds < 0.1);
    CHECK(estimate_factor(field("x^50000 + x + 1"), {}).seconds > 5);
  }
}

}  // namespace
}  // namespace truncres::samples
