// The text library as a C++ program sees it.
#include <doctest/doctest.h>

#include <stop_token>
#include <truncres/algebra_text.hpp>
#include <truncres/text.hpp>

#include "api/limits.hpp"

namespace truncres::text {
namespace {

ParseError error_of(std::string_view input, const ParseOptions& options = {}) {
  try {
    static_cast<void>(parse(input, Field(0), options));
  } catch (const ParseError& error) {
    return error;
  }
  return {"accepted", 0, 0, false};
}

TEST_CASE("text goes in, and text comes out") {
  const Field field(0);
  const Polynomial p = parse("y^2-x^3", field);
  CHECK(p == Polynomial(field, {{1, 0, 2}, {-1, 3, 0}}));
  CHECK(to_string(p) == "y^2 - x^3");
  CHECK(to_string(Polynomial(field)) == "0");
  CHECK(to_string(parse("y/2", Field(7))) == "4*y");
  CHECK(parse("x2 - y3", field, {.eliminate = "x", .syntax = Syntax::singular}) == p);

  const Polynomial q = parse("y^2 + xy + x^2", field);
  CHECK(to_string(resultant(p, q, {.k = 6}), {.k = 6}) == "x^4 + x^5 + O(x^6)");
  const Expansion at_one{.at = 1};
  CHECK(to_string(resultant(parse("y", field), parse("y + x", field), at_one), at_one, {"t"}) ==
        "1 + (t - 1)");
}

TEST_CASE("a pair shares its names, and a single text must use the expected ones") {
  std::vector<std::string> warnings;
  const ParseOptions options{.warn = [&](const std::string& one) { warnings.push_back(one); }};
  const ParsedPair pair = parse_pair("y - 1", "g = y^2 - t", Field(0), options);
  CHECK(to_string(pair.q, pair.names) == "y^2 - t");
  CHECK(warnings == std::vector<std::string>{"Q: 'g =' was dropped as a label"});
  CHECK_THROWS_AS(static_cast<void>(parse_pair("y - s", "y - t", Field(0))), ParseError);
  CHECK(error_of("y - t").column() == 5);
  CHECK_THROWS_AS(static_cast<void>(parse("y", Field(0), {.variable = "y"})), InvalidInput);
}

TEST_CASE("an error has its line and column, and tells a limit from a fault") {
  const ParseError fault = error_of("y² +\n x * (1");
  CHECK(std::string(fault.what()) == "line 2, column 6: this '(' is never closed");
  CHECK((fault.line() == 2 && fault.column() == 6 && !fault.is_over_limit()));
  CHECK(error_of("(x + y + 1)^100000").is_over_limit());
  CHECK(error_of("x^10", {.max_degree = 9}).is_over_limit());
  CHECK(error_of("y + \xFF\xED\xA0\x80").column() == 5);

  std::stop_source source;
  source.request_stop();
  CHECK_THROWS_AS(
      static_cast<void>(parse("(x + y + 1)^300", Field(0), {}, {.stop = source.get_token()})),
      Cancelled);
}

TEST_CASE("a plain polynomial holds no root, unless that is the name of its variable") {
  for (const std::string_view root : {"I", "sqrt2", "sqrt(2)", "2^(1/2)", "√2"}) {
    const std::string text = "y - " + std::string(root);
    CHECK(std::string(error_of(text).what()).find("a root") != std::string::npos);
    CHECK_THROWS_AS(static_cast<void>(parse_pair(text, "y", Field(0))), ParseError);
  }
  CHECK(parse("y - I", Field(0), {.variable = "I"}) == parse("y - x", Field(0)));
}

TEST_CASE("texts over an algebra go in, and text comes out") {
  const ParsedTexts curve = parse_texts(
      {.polynomials = {"y^2 - x^2 + 2", "y"}, .elements = {"a"}, .extension = "a^2 - 2"}, Field(0));
  const AlgebraExpansion expansion{.k = 2, .at = curve.elements[0]};
  CHECK(to_string(resultant(curve.polynomials[0], curve.polynomials[1], expansion), expansion,
                  curve.names) == "-2*a*(x - a) + O((x - a)^2)");

  std::vector<std::string> warnings;
  const ParseOptions options{.eliminate = "t",
                             .warn = [&](const std::string& one) { warnings.push_back(one); }};
  const ParsedTexts family =
      parse_texts({.polynomials = {"f = (c + sqrt(8))*t - x"}}, Field(0), options);
  CHECK(family.algebra == Algebra::extension(Field(0), {-2, 0, 1}).with_parameters(1));
  CHECK(to_string(family.polynomials[0], family.names) == "(2*sqrt(2) + c)*t - x");
  CHECK(warnings == std::vector<std::string>{"polynomial 1: 'f =' was dropped as a label",
                                             "sqrt(2) was adjoined as sqrt2"});

  CHECK_THROWS_AS(static_cast<void>(to_string(family.polynomials[0], AlgebraNames())),
                  InvalidInput);
  CHECK_THROWS_AS(static_cast<void>(parse_texts({.polynomials = {"y - a*x"}}, Field(0))),
                  ParseError);
  CHECK_THROWS_AS(static_cast<void>(parse_texts({.extension = "a^2 - 1"}, Field(0))), InvalidInput);
}

TEST_CASE("the library and the service have the same limits by default") {
  const ParseOptions options;
  const api::Limits limits;
  CHECK(options.max_nesting == limits.nesting);
  CHECK(options.max_degree == limits.degree);
  CHECK(options.max_number_bits == limits.number_bits);
  CHECK(options.max_expansion_bytes == limits.expansion_bytes);
}

}  // namespace
}  // namespace truncres::text
