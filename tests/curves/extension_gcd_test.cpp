#include "curves/factor/extension_gcd.hpp"

#include "kernel/primes.hpp"
#include "sample_fields.hpp"

namespace truncres::samples {
namespace {

TEST_CASE("primes that were planted in the operands do not change a gcd") {
  // The search takes its primes from this list, and the first of them only for the degrees.
  for (const auto& [skipped, count] : {std::pair{0, 1}, {1, 1}, {2, 1}, {0, 6}}) {
    detail::TransformPrimes primes = detail::TransformPrimes::for_rationals();
    for (int i = 0; i < skipped; ++i) primes.next();
    std::string n = "(1";
    for (int i = 0; i < count; ++i) n += "*" + std::to_string(primes.next());
    n += ")";
    for (const SampleField& field : {SampleField{"0", "a^2 + 1"}, {"0", "a^2 - 3*" + n + "^2"}}) {
      for (const std::string& g : {"(y + a*x + 3^90)" + std::string(), "(y + a*x^2/" + n + " + 1)",
                                   "(y*x + " + n + "*(a*x^2 + 1) + 3^90*x)"}) {
        INFO(g, " in ", field.extension);
        const std::string other = "*(y + x + a + " + n + ")";
        const auto found =
            curves::factoring::extension_cofactors(field(g + "*(y + x + a)"), field(g + other), {});
        CHECK(found.gcd == field(g));
        CHECK(found.p == field("y + x + a"));
      }
      CHECK(gcd(field("x + a"), field("x + a + " + n)) == field("1"));
      CHECK(gcd(field("(" + n + "*x + 1)*x"), field("(" + n + "*x + 1)*(x + a)")) ==
            field("x + 1/" + n));
    }
  }
}

TEST_CASE("a gcd over an extension may be long, or have long numbers") {
  for (const SampleField& field : {SampleField{"0", "a^3 - 2"}, {p127, "a^2 + 1"}}) {
    for (const std::string g : {"(x^300 + a*x^7 - 1)", "(y^9 + (a*x + y)^8/7 + x^20)",
                                "(x^2 + (a + 2)^9000*x + 1/3^5000)"}) {
      CHECK(gcd(field(g + "*(x^2 + a)"), field(g + "*(a*x + y + 1)")) == field(g));
    }
  }
}

TEST_CASE("a gcd over an extension may hold many names") {
  for (SampleField field : {SampleField{"0", "a^2 + 1"}, {p127, "a^2 + 1"}}) {
    std::string sum = "y + a*x";
    for (int i = 0; i < 16; ++i)
      sum += " + " + field.parameters.emplace_back("b" + std::to_string(i));
    CHECK(gcd(field("(" + sum + ")*(x + b1*y)"), field("(" + sum + ")*(b2*y - a)")) == field(sum));
    std::string two = "(" + sum + ")*(b3*b4 + a)";
    two += "*(" + sum + " + b7^2)";
    CHECK(gcd(field(two + "*(x*y + b1)"), field(two + "*(y^2*b2 - a)*b5")) ==
          gcd(field(two), field("0")));
    CHECK(factor(field(two)).list.size() == 3);
  }
}

}  // namespace
}  // namespace truncres::samples
