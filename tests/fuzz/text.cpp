// Fuzzes the parser of polynomial text. Beyond not crashing, the reading over the rationals must
// agree with those over two prime fields, which use other arithmetic, and with its own printing.
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/error.hpp>

#include "expand/rings.hpp"
#include "output/notation.hpp"
#include "support.hpp"
#include "text/collection.hpp"
#include "text/reader.hpp"

namespace truncres::fuzz {
namespace {

std::optional<Polynomial> parse(std::string_view text, api::Syntax syntax, const Field& field,
                                api::Meter& meter) {
  api::TextReader reader(std::array{text}, {.syntax = syntax}, meter);
  try {
    return reader.read(0, field).operand.polynomial;
  } catch (const api::Problem& problem) {
    require(problem.kind().status == 422 && problem.position(), "a refusal has a position");
    return std::nullopt;
  }
}

void check_splitting(std::string_view file, api::Meter& meter) {
  try {
    const api::Collection found = api::split_polynomials(file, 2, {}, meter);
    require(found.texts.size() == std::min<std::size_t>(found.count, 2), "each piece is kept");
  } catch (const api::Problem& problem) {
    require(problem.position().has_value(), "a refusal has a position");
  }
}

void check(std::string_view text, api::Syntax syntax) {
  static const std::array<Field, 2> primes{Field(7), Field((mpz_class(1) << 89) - 1)};
  const Control control = hurried();
  api::Meter meter(limits, control);
  require(api::Spelling(text, meter).plain().size() <= 2 * text.size(),
          "respelling at most doubles the text");
  check_splitting(text, meter);
  const auto rational = parse(text, syntax, api::rationals(), meter);

  for (const Field& field : primes) {
    const auto modular = parse(text, syntax, field, meter);
    if (!rational || !modular) continue;
    Polynomial reduced(field);
    api::for_each_term(*rational, meter, [&](const mpq_class& c, std::size_t i, std::size_t j) {
      reduced.add_term(c, i, j);
    });
    require(reduced == *modular, "reading commutes with reduction");
  }
  if (!rational) return;
  std::string printed;
  api::append_polynomial(printed, *rational, "x", "y", meter);
  const api::Limits ample;
  api::Meter ample_meter(ample, control);
  require(parse(printed, api::Syntax::standard, api::rationals(), ample_meter) == rational,
          "a printed polynomial reads back");
}

}  // namespace
}  // namespace truncres::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using truncres::api::Syntax;
  for (const Syntax syntax : {Syntax::standard, Syntax::singular}) {
    try {
      truncres::fuzz::check({reinterpret_cast<const char*>(data), size}, syntax);
    } catch (const truncres::DeadlineExceeded&) {
      return 0;
    }
  }
  return 0;
}
