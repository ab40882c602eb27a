#include <array>
#include <random>
#include <vector>

#include "expand/kronecker.hpp"
#include "expand/long_product.hpp"
#include "expand/product.hpp"
#include "support.hpp"

namespace truncres::api::test {
namespace {

const std::vector<Field> fields{Field(0),
                                Field(2),
                                Field(3),
                                Field(998244353),
                                Field(mpz_class("18446744073709551557")),
                                Field((mpz_class(1) << 127) - 1)};

std::vector<Term> terms_of(const Polynomial& polynomial) {
  Meter meter = unhurried();
  std::vector<Term> terms;
  for_each_term(polynomial, meter, [&](const mpq_class& c, std::size_t i, std::size_t j) {
    terms.push_back({c, i, j});
  });
  return terms;
}

/// The reference, which shares no arithmetic with the code under test.
Polynomial schoolbook(const Polynomial& a, const Polynomial& b) {
  Polynomial product(a.field());
  const std::vector<Term> right = terms_of(b);
  for (const Term& s : terms_of(a)) {
    for (const Term& t : right) {
      product.add_term(s.coefficient * t.coefficient, s.x_exponent + t.x_exponent,
                       s.y_exponent + t.y_exponent);
    }
  }
  return product;
}

class Dice {
 public:
  explicit Dice(unsigned seed) : words_(seed) {}

  std::uint32_t below(std::uint32_t bound) { return static_cast<std::uint32_t>(words_() % bound); }

  /// Often of all ones, which fills a slot to the brim.
  mpz_class integer(std::uint32_t limbs) {
    const bool full = below(2) == 0;
    mpz_class value;
    for (std::uint32_t i = 0; i < limbs; ++i)
      value = (value << 64) + (full ? UINT64_MAX : words_());
    value >>= below(64);
    return below(2) == 0 ? value : -value;
  }

 private:
  std::mt19937_64 words_;
};

/// Terms on a grid with random strides and slope, as Lattice looks for.
template <class Ring>
Terms<Ring> random_terms(const Ring& ring, Dice& dice, const std::array<std::uint32_t, 3>& grid) {
  Terms<Ring> terms(ring.meter());
  const std::uint32_t columns = 1 + dice.below(5);
  const std::uint32_t rows = 1 + dice.below(5);
  const bool fractions = ring.field().is_rational() && dice.below(2) == 0;
  const mpz_class common = dice.integer(1 + dice.below(2));
  for (std::uint32_t count = 1 + dice.below(20); count > 0; --count) {
    const std::uint32_t row = dice.below(rows);
    Monomial<Ring> term{
        {}, 9 + dice.below(columns) * grid[0] + row * grid[2] - 2 * row, 1 + row * grid[1]};
    const mpz_class numerator = dice.below(2) == 0 ? common : dice.integer(1);
    ring.assign(term.coefficient, mpq_class(numerator) / (fractions ? 1 + dice.below(12) : 1));
    terms.push_back(term);
  }
  combine(ring, terms);
  return terms;
}

template <class Ring>
void check_products(const Ring& ring, Dice& dice) {
  const auto dense = [&](const Terms<Ring>& terms) { return to_operand(ring, terms).polynomial; };
  const std::array grid{1 + dice.below(3), 1 + dice.below(3), dice.below(5)};
  const Terms<Ring> a = random_terms(ring, dice, grid);
  const Terms<Ring> b = random_terms(ring, dice, grid);
  if (a.empty() || b.empty()) return;
  for (const Terms<Ring>* other : {&a, &b}) {
    const Polynomial expected = schoolbook(dense(a), dense(*other));
    const Terms<Ring> packed =
        kronecker_product(ring, {ring, a}, {ring, *other}, Lattice::fit(a, *other));
    CHECK(dense(packed) == expected);
    CHECK(packed.size() == expected.term_count());
    CHECK(dense(sparse_product(ring, a, *other)) == expected);
  }
  const std::uint32_t exponent = dice.below(a.size() < 5 ? 12 : 4);
  Polynomial expected(ring.field(), {{1}});
  for (std::uint32_t i = 0; i < exponent; ++i) expected = schoolbook(expected, dense(a));
  CHECK(dense(power(ring, a, exponent)) == expected);
}

TEST_CASE("both products and the power agree with the schoolbook") {
  for (unsigned seed = 0; seed < 360; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Meter meter = unhurried();
    const Field& field = fields[seed % fields.size()];
    if (field.is_word_size()) {
      check_products(WordRing(field, meter), dice);
    } else {
      check_products(NumberRing(field, meter), dice);
    }
  }
}

TEST_CASE("a product cut into pieces is GMP's product") {
  Dice dice(1);
  Meter meter = unhurried();
  for (int round = 0; round < 300; ++round) {
    const mpz_class a = dice.integer(dice.below(70));
    const mpz_class b = dice.integer(dice.below(70));
    const std::size_t piece_limbs = 8 + dice.below(20);
    CHECK(long_product(a, b, meter, piece_limbs) == mpz_class(a * b));
    CHECK(long_product(a, a, meter, piece_limbs) == mpz_class(a * a));
  }
}

struct Expression {
  std::string text;
  Polynomial value;
};

Expression random_expression(const Field& field, Dice& dice, int depth) {
  if (depth == 0) {
    const std::uint32_t c = dice.below(12);
    const std::uint32_t i = dice.below(3);
    const std::uint32_t j = dice.below(3);
    return {std::to_string(c) + "x^" + std::to_string(i) + "y^" + std::to_string(j),
            Polynomial(field, {{c, i, j}})};
  }
  Expression a = random_expression(field, dice, depth - 1);
  const Expression b = random_expression(field, dice, static_cast<int>(dice.below(depth)));
  switch (dice.below(6)) {
    case 0:
      return {'(' + a.text + ")(" + b.text + ')', schoolbook(a.value, b.value)};
    case 1:
      return {'(' + a.text + ")^2", schoolbook(a.value, a.value)};
    case 2:
      return {"-(" + a.text + ")/5", schoolbook(a.value, Polynomial(field, {{mpq_class(-1, 5)}}))};
    default:
      const bool plus = dice.below(2) == 0;
      for (const Term& term : terms_of(b.value)) {
        a.value.add_term(term.coefficient * (plus ? 1 : -1), term.x_exponent, term.y_exponent);
      }
      return {plus ? a.text + " + " + b.text : a.text + " - (" + b.text + ')', a.value};
  }
}

TEST_CASE("random expressions expand to their values") {
  for (unsigned seed = 0; seed < 600; ++seed) {
    Dice dice(seed);
    const Field& field = fields[seed % fields.size()];
    const Expression expression = random_expression(field, dice, 5);
    CAPTURE(expression.text);
    const std::string members = "\"characteristic\": " + field.characteristic().get_str();
    CHECK(read(with_text(expression.text, members)).first() == expression.value);
  }
}

TEST_CASE("a large power has the multinomial coefficients") {
  const Polynomial power = read(with_text("(x - 2y + 1/3)^60")).first();
  CHECK(power.term_count() == 61 * 62 / 2);
  mpz_class ways = mpz_class::factorial(60) / mpz_class::factorial(24);
  ways /= mpz_class::factorial(33) * mpz_class::factorial(3);
  CHECK(power.coefficient(24, 33) == mpq_class(-(ways << 33)) / 27);
}

TEST_CASE("a product of many factors is complete") {
  std::string text;
  for (int root = 0; root < 257; ++root) text += "(y - " + std::to_string(root) + "x)";
  CHECK(reading_of(with_text(text, R"("characteristic": 257)")) == "y^257 + 256*x^256*y");
}

TEST_CASE("denominators without a useful common multiple are multiplied term by term") {
  std::string sum = "1";
  for (int i = 1; i < 40; ++i) sum += " + x^" + std::to_string(i) + "/" + std::to_string(1000 + i);
  const std::string shifted_sums = with_text("(" + sum + ")(1 + y + y^2 + y^3)");
  CHECK(read(shifted_sums, {.number_bits = 200}).first() == read(shifted_sums).first());
}

}  // namespace
}  // namespace truncres::api::test
