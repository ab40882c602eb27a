#include <vector>

#include "../core/support/schoolbook.hpp"
#include "support.hpp"

namespace truncres::api::test {
namespace {

using namespace plain;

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
  const Polynomial power = read(with_text("(x - 2y + 1/3)^60")).first().parts().at({});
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
