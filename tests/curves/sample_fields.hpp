// Fields of every kind, and polynomials over them as text, whose reader is the tests' own
// arithmetic.
#pragma once

#include <doctest/doctest.h>

#include <random>
#include <string>
#include <truncres/algebra_text.hpp>
#include <truncres/factor.hpp>
#include <vector>

namespace truncres::samples {

inline const std::string p61 = "2305843009213693951";
inline const std::string p64 = "18446744073709551557";
inline const std::string p127 = "170141183460469231731687303715884105727";

struct SampleField {
  std::string characteristic;
  /// In a.
  std::string extension{};
  std::vector<std::string> parameters{};

  [[nodiscard]] text::ParsedTexts parse(const std::string& polynomial) const {
    return text::parse_texts(
        {.polynomials = {polynomial}, .extension = extension, .parameters = parameters},
        Field(mpz_class(characteristic)), {.eliminate = "y", .variable = "x"});
  }
  [[nodiscard]] AlgebraPolynomial operator()(const std::string& polynomial) const {
    return parse(polynomial).polynomials[0];
  }
  [[nodiscard]] Algebra algebra() const { return parse("1").algebra; }

  [[nodiscard]] std::string written(const AlgebraPolynomial& a) const {
    return text::to_string(a,
                           {.generator = extension.empty() ? "" : "a", .parameters = parameters});
  }

  /// As in "(y - x)^2 (x + 1)".
  [[nodiscard]] std::string written(const Factors& factors) const {
    std::string all;
    for (const Factor& factor : factors.list) {
      all += (all.empty() ? "(" : " (") + written(factor.polynomial) + ")";
      if (factor.exponent > 1) all += "^" + std::to_string(factor.exponent);
    }
    return all;
  }

  [[nodiscard]] AlgebraPolynomial product(const Factors& factors) const {
    std::string all = "(0";
    for (std::size_t c = 0; c < factors.unit.size(); ++c) {
      all += " + (" + factors.unit[c].get_str() + (c > 0 ? ")*a^" + std::to_string(c) : ")");
    }
    all += ")";
    for (const Factor& factor : factors.list) {
      all += "*(" + written(factor.polynomial) + ")^" + std::to_string(factor.exponent);
    }
    return (*this)(all);
  }

  [[nodiscard]] std::string element(std::mt19937& random) const {
    const auto small = [&] { return std::to_string(static_cast<int>(random() % 19) - 9); };
    return "(" + small() + (extension.empty() ? "" : " + (" + small() + ")*a") + ")";
  }

  /// With about two thirds of the terms up to a total degree.
  [[nodiscard]] std::string curve(std::mt19937& random, unsigned degree) const {
    std::string sum = "(0";
    for (unsigned j = 0; j <= degree; ++j) {
      for (unsigned i = 0; i + j <= degree; ++i) {
        if (random() % 3 == 0) continue;
        sum += " + " + element(random) + "*x^" + std::to_string(i) + "*y^" + std::to_string(j);
        if (!parameters.empty() && random() % 2 == 0) {
          sum += "*" + parameters[random() % parameters.size()];
        }
      }
    }
    return sum + ")";
  }
};

inline std::vector<SampleField> finite_samples() {
  return {{"2"},
          {"3"},
          {"101"},
          {p61},
          {p64},
          {p127},
          {"2", "a^2 + a + 1"},
          {"2", "a^17 + a^3 + 1"},
          {"3", "a^2 + 1"},
          {p61, "a^2 + 1"},
          {p127, "a^2 + 1"}};
}

inline std::vector<SampleField> all_samples() {
  std::vector<SampleField> fields = finite_samples();
  fields.insert(fields.end(), {{"0"},
                               {"0", "a^2 + 1"},
                               {"0", "3*a^3 - a - 5"},
                               {"0", "a^4 + 1"},
                               {"0", "2*a - 3"},
                               {"7", "a - 3"}});
  return fields;
}

}  // namespace truncres::samples
