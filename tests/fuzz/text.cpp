// Fuzzes the parser of polynomial text. Beyond not crashing, the reading over the rationals must
// agree with those over two prime fields, which use other arithmetic, and with its own printing.
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/error.hpp>
#include <truncres/factor.hpp>

#include "poly/sparse/scalars.hpp"
#include "quota.hpp"
#include "support.hpp"
#include "text/notation.hpp"
#include "text/paste/collection.hpp"
#include "text/paste/read_texts.hpp"

namespace truncres::fuzz {
namespace {

struct Reading {
  AlgebraPolynomial polynomial;
  text::AlgebraNames names;
  bool has_divisors = false;
};

std::optional<Reading> parse(std::string_view text, const text::DeclaredNames& declared,
                             const Algebra& field, sparse::Quota& quota) {
  std::optional<AlgebraPolynomial> found;
  bool has_divisors = false;
  try {
    const auto settled = text::read_texts(std::array{text}, declared, field, quota,
                                          [&](text::TextReader& reader, text::Scope& scope) {
                                            text::ParsedText parsed = reader.read(0, scope);
                                            found = std::move(parsed.operand.polynomial);
                                            has_divisors = !parsed.divisors.empty();
                                          });
    return Reading{found.value(), settled.names, has_divisors};
  } catch (const text::ParseError& error) {
    require(error.line() > 0 && error.line() <= text.size() + 1, "a refusal lies in the text");
  } catch (const InvalidInput&) {
    return std::nullopt;  // It is over a limit, or its Mod defines no extension.
  }
  return std::nullopt;
}

void check_splitting(std::string_view file, sparse::Quota& quota) {
  try {
    const text::Collection found = text::split_polynomials(file, 2, {}, quota);
    require(found.texts.size() == std::min<std::size_t>(found.count, 2), "each piece is kept");
  } catch (const text::ParseError& error) {
    require(error.line() > 0 && error.line() <= file.size() + 1, "a refusal lies in the file");
  }
}

void check(std::string_view text, text::Syntax syntax) {
  static const std::array<Field, 2> primes{Field(7), Field((mpz_class(1) << 89) - 1)};
  const Control control = hurried();
  sparse::Quota quota(api::quota_limits(limits), control);
  require(text::Spelling(text, quota).plain().size() <= 2 * text.size(),
          "respelling at most doubles the text");
  check_splitting(text, quota);
  const text::DeclaredNames declared{
      .syntax = syntax,
      .roots = text::RootRule::adjoined,
      .third_name = text::ThirdName::adopted,
      .gcd = [&](const auto& a, const auto& b) { return gcd(a, b, control); },
      .splits_latex = true};
  const auto rational = parse(text, declared, sparse::rationals(), quota);

  for (const Field& field : primes) {
    const auto modular = parse(text, declared, field, quota);
    // More may cancel modulo a prime.
    if (!rational || !modular || rational->has_divisors) continue;
    const AlgebraPolynomial reduced(modular->polynomial.algebra(), rational->polynomial.terms());
    require(reduced == modular->polynomial, "reading commutes with reduction");
  }
  if (!rational) return;
  // Plain names, since one such as e or f may not stand everywhere.
  text::AlgebraNames names{.generator = rational->names.generator, .root = rational->names.root};
  if (names.root.empty() && !names.generator.empty()) names.generator = "w";
  for (std::size_t i = 0; i < rational->names.parameters.size(); ++i)
    names.parameters.push_back('a' + std::to_string(i));
  sparse::Quota ample_quota({}, control);
  // The root may have cancelled, and must be adjoined all the same.
  std::string printed = names.root.empty() ? "" : "0*" + names.root + " + ";
  text::append_polynomial(printed, rational->polynomial, text::Notation(names, {}), ample_quota);
  const text::DeclaredNames known{.generator = names.root.empty() ? names.generator : "",
                                  .parameters = names.parameters,
                                  .roots = text::RootRule::adjoined,
                                  .gcd = declared.gcd};
  const Algebra& algebra = rational->polynomial.algebra();
  const Algebra base = known.generator.empty() ? sparse::rationals() : algebra.with_parameters(0);
  const std::string quotient = "((" + printed + ")*(2*x - 3*y))/(2*x - 3*y)";
  const auto again = parse(printed, known, base, ample_quota);
  require(again && again->polynomial == rational->polynomial, "a printed polynomial reads back");
  const auto cancelled = parse(quotient, known, base, quota);
  require(!cancelled || cancelled->polynomial == rational->polynomial, "a common factor cancels");
}

}  // namespace
}  // namespace truncres::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using truncres::text::Syntax;
  for (const Syntax syntax : {Syntax::standard, Syntax::singular}) {
    try {
      truncres::fuzz::check({reinterpret_cast<const char*>(data), size}, syntax);
    } catch (const truncres::DeadlineExceeded&) {
      return 0;
    }
  }
  return 0;
}
