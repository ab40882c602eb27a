#include "text/formula/roots.hpp"

#include "text/formula/messages.hpp"
#include "text/lexical/numeral.hpp"

namespace truncres::text {

std::string radicand_of(std::string_view word) {
  if (word == "I" || word == "%i") return "-1";
  if (!has_prefix(word, "sqrt") && !has_prefix(word, "Sqrt")) return {};
  word.remove_prefix(4);
  const bool negative = word.starts_with('m');
  const bool bracketed = word.starts_with('(') || word.starts_with('[');
  const std::string_view digits =
      bracketed ? word.substr(1, word.size() - 2) : word.substr(negative ? 1 : 0);
  if (digits.empty() || skip_digits(digits, 0) != digits.size()) return {};
  return std::string(negative ? "-" : "").append(digits);
}

std::optional<mpq_class> rational_root(const mpq_class& number) {
  if (mpz_perfect_square_p(number.get_num_mpz_t()) == 0 ||
      mpz_perfect_square_p(number.get_den_mpz_t()) == 0) {
    return std::nullopt;
  }
  return mpq_class(sqrt(number.get_num()), sqrt(number.get_den()));
}

mpz_class reduced_radicand(const mpq_class& number) {
  constexpr std::size_t most_bits = 768;
  constexpr unsigned long last_divisor = 1 << 16;
  mpz_class rest = number.get_num() * number.get_den();
  if (mpz_sizeinbase(rest.get_mpz_t(), 2) > most_bits) {
    throw Refusal(advise_extension("the number under this root is too long"));
  }
  mpz_class n = sgn(rest);
  rest = abs(rest);
  for (mpz_class divisor = 2; divisor <= last_divisor && divisor <= rest; ++divisor) {
    if (mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), divisor.get_mpz_t()) % 2 != 0) n *= divisor;
  }
  if (mpz_perfect_square_p(rest.get_mpz_t()) == 0) n *= rest;
  return n;
}

std::string root_name(const mpz_class& n) {
  return n == -1 ? "I" : (n < 0 ? "sqrtm" : "sqrt") + mpz_class(abs(n)).get_str();
}

std::string root_text(const mpz_class& n) { return n == -1 ? "I" : "sqrt(" + n.get_str() + ')'; }

mpz_class radicand_of(std::string_view generator, const Algebra& algebra) {
  const std::string digits = radicand_of(generator);
  if (digits.empty() || !algebra.field().is_rational() || algebra.degree() != 2) return 0;
  const mpz_class n(digits, 10);
  return algebra.minimal_polynomial()[0] == -n && algebra.minimal_polynomial()[1] == 0 ? n : 0;
}

}  // namespace truncres::text
