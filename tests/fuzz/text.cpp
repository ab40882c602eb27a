// Fuzzes the parser of polynomial text. Beyond not crashing, the reading over the rationals must
// agree with those over two prime fields, which use other arithmetic, and with its own printing.
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/error.hpp>

#include "quota.hpp"
#include "sparse/scalars.hpp"
#include "support.hpp"
#include "text/notation.hpp"
#include "text/paste/collection.hpp"
#include "text/paste/reader.hpp"

namespace truncres::fuzz {
namespace {

std::optional<Polynomial> parse(std::string_view text, text::Syntax syntax, const Field& field,
                                sparse::Quota& quota) {
  text::TextReader reader(std::array{text}, {.syntax = syntax}, quota);
  try {
    const auto parts = reader.read(0, field).operand.polynomial.parts();
    return parts.empty() ? Polynomial(field) : parts.begin()->second;
  } catch (const text::ParseError& error) {
    require(error.line() > 0 && error.line() <= text.size() + 1, "a refusal lies in the text");
    return std::nullopt;
  }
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
  const auto rational = parse(text, syntax, sparse::rationals(), quota);

  for (const Field& field : primes) {
    const auto modular = parse(text, syntax, field, quota);
    if (!rational || !modular) continue;
    Polynomial reduced(field);
    text::for_each_term(*rational, quota, [&](const mpq_class& c, std::size_t i, std::size_t j) {
      reduced.add_term(c, i, j);
    });
    require(reduced == *modular, "reading commutes with reduction");
  }
  if (!rational) return;
  std::string printed;
  text::append_polynomial(printed, *rational, "x", "y", quota);
  sparse::Quota ample_quota({}, control);
  require(parse(printed, text::Syntax::standard, sparse::rationals(), ample_quota) == rational,
          "a printed polynomial reads back");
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
