// text.hpp for coefficients that hold a generator, a square root or parameters. Link
// truncres::text.
#pragma once

#include <string>
#include <string_view>
#include <truncres/algebra_operations.hpp>
#include <truncres/text.hpp>
#include <vector>

namespace truncres::text {

/// What to call x, y and the names of an algebra.
struct AlgebraNames {
  std::string variable = "x";
  std::string eliminate = "y";
  std::string generator{};
  std::vector<std::string> parameters{};
  /// If this is not empty, it is written for the generator: "sqrt(2)".
  std::string root{};
};

/// Texts that share their names and their algebra. Later releases add members at the end.
struct Texts {
  std::vector<std::string_view> polynomials{};
  /// Texts without variables and parameters, such as a point to expand at.
  std::vector<std::string_view> elements{};
  /// An irreducible polynomial in the generator, such as "a^2 - 2"; empty for none.
  std::string_view extension{};
  std::vector<std::string> parameters{};
};

struct ParsedTexts {
  Algebra algebra;
  AlgebraNames names;
  std::vector<AlgebraPolynomial> polynomials;
  std::vector<Coordinates> elements;
};

/// Reads as parse_pair() does, and by the rules of a request: over the rationals, one square root
/// such as I or sqrt(2) is adjoined, and if ParseOptions::eliminate is set, each name that is not
/// declared and is not the variable becomes a parameter. A warning or a ParseError starts with its
/// text, as in "polynomial 1: ". Throws InvalidInput, with a factor, for a reducible extension.
[[nodiscard]] ParsedTexts parse_texts(const Texts& texts, const Field& field,
                                      const ParseOptions& options = {},
                                      const Control& control = {});

/// As in text.hpp: "y^2 - (a + 1)*x". Each throws InvalidInput if a name is missing.
[[nodiscard]] std::string to_string(const AlgebraPolynomial& polynomial, const AlgebraNames& names);
[[nodiscard]] std::string to_string(const AlgebraSeries& series, const AlgebraExpansion& expansion,
                                    const AlgebraNames& names);

}  // namespace truncres::text
