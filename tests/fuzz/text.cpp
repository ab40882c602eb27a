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
#include "text/parser.hpp"

namespace truncres::fuzz {
namespace {

std::optional<Polynomial> parse(const api::Spelling& text, const api::Names& names,
                                const Field& field, api::Meter& meter) {
  try {
    return api::parse_polynomial(text, names, field, meter).operand.polynomial;
  } catch (const api::Problem& problem) {
    require(problem.kind().status == 422 && problem.position(), "a refusal has a position");
    return std::nullopt;
  }
}

void check(std::string_view original, api::Syntax syntax) {
  static const std::array<Field, 2> primes{Field(7), Field((mpz_class(1) << 89) - 1)};
  const Control control = hurried();
  api::Meter meter(limits, control);
  const api::Spelling text(original, meter);
  require(text.plain().size() <= 2 * original.size(), "respelling at most doubles the text");
  const api::Names names = api::infer_names({}, {}, syntax, std::array{text.plain()}, meter);
  const auto rational = parse(text, names, api::rationals(), meter);

  for (const Field& field : primes) {
    const auto modular = parse(text, names, field, meter);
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
  require(parse(api::Spelling(printed, ample_meter), {}, api::rationals(), ample_meter) == rational,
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
