#include "input/ring.hpp"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

#include "api/problem.hpp"
#include "input/settings.hpp"
#include "json/scanner.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

/// For finding an irreducible polynomial to offer.
constexpr std::chrono::milliseconds longest_search{200};

/// The p and n of p^n.
std::optional<std::pair<Field, std::size_t>> as_prime_power(mpz_class base, Quota& quota) {
  std::size_t degree = 1;
  mpz_class root;
  for (unsigned long n = 2; base > 1 && mpz_perfect_power_p(base.get_mpz_t()) != 0;) {
    for (; mpz_root(root.get_mpz_t(), base.get_mpz_t(), n) == 0; ++n) quota.work(64);
    base = root;
    degree *= n;
  }
  try {
    if (degree > 1) return std::pair(Field(base), degree);
  } catch (const InvalidInput&) {
    return std::nullopt;
  }
  return std::nullopt;
}

/// Nothing if it takes too long to find.
std::optional<std::string> offer_irreducible(const Field& field, std::size_t degree,
                                             const Control& control) {
  if (degree > Algebra::most_finite_degree) return std::nullopt;
  const Control hurried{.stop = control.stop,
                        .deadline = std::min(control.deadline, Clock::now() + longest_search)};
  try {
    return text::element_text(irreducible_polynomial(field, degree, hurried), "a");
  } catch (const DeadlineExceeded&) {
    control.checkpoint();
    return std::nullopt;
  }
}

Advice explain_composite(const mpz_class& n, const Control& control, Quota& quota) {
  const std::string digits = n.get_str();
  Advice advice(text::excerpt(digits) + " is not a prime; give a prime, or 0 for the rationals");
  if (n == 1) return advice;
  advice.remedies.push_back({"for the integers modulo it",
                             {Change::set("modulus", digits), Change::remove("characteristic")}});
  const auto power = as_prime_power(n, quota);
  if (!power) return advice;
  const auto& [field, degree] = *power;
  const std::optional<std::string> offer = offer_irreducible(field, degree, control);
  advice.remedies.push_back(
      {"for the field of that size, which has degree " + std::to_string(degree),
       {Change::set("characteristic", field.characteristic().get_str()),
        offer ? Change::set("extension", *offer) : Change::give("extension")}});
  return advice;
}

/// A whole number from `least`, of no more bits than a prime may have.
mpz_class read_size(std::string_view value, int least, std::string_view wanted,
                    std::string_view what, const Limits& limits, Quota& quota) {
  const mpq_class number = read_rational(value, quota);
  if (number < least || number.get_den() != 1) refuse_value(wanted, value);
  const std::size_t bits = mpz_sizeinbase(number.get_num_mpz_t(), 2);
  if (bits > limits.prime_bits) {
    throw over_limit(what, std::to_string(bits) + " bits",
                     std::to_string(limits.prime_bits) + " bits");
  }
  quota.work(bits);
  return number.get_num();
}

Field read_modulus(const Members& members, const Limits& limits, Quota& quota) {
  for (const Member other : {Member::characteristic, Member::extension}) {
    if (members[other].empty()) continue;
    const std::string name(info_of(other).name);
    throw Problem(problems::invalid_request,
                  {"it excludes the " + name,
                   {{"", {Change::remove(name)}}, {"", {Change::remove("modulus")}}}});
  }
  return Field::modulo(read_size(members[Member::modulus], 2, "a whole number from 2",
                                 "the length of the modulus", limits, quota));
}

/// Requests come in runs over one field, and its test costs more than a small resultant.
const Algebra& extension_of(const Field& field, const Coordinates& polynomial) {
  thread_local Coordinates latest_polynomial;
  thread_local std::optional<Algebra> latest;
  if (latest && latest->field() == field && latest_polynomial == polynomial) return *latest;
  latest.reset();
  latest_polynomial = polynomial;
  return latest.emplace(Algebra::extension(field, polynomial));
}

}  // namespace

Field read_field(const Members& members, const Limits& limits, const Control& control,
                 Quota& quota) {
  if (!members[Member::modulus].empty()) {
    return within(Member::modulus, [&] { return read_modulus(members, limits, quota); });
  }
  return within(Member::characteristic, [&] {
    const std::string_view value = members[Member::characteristic];
    if (value.empty()) {
      throw Problem(problems::invalid_request, "missing; give 0 for the rationals, or a prime");
    }
    const mpz_class characteristic =
        read_size(value, 0, "0 or a prime", "the length of the prime", limits, quota);
    // As with an extension, the latest one is kept.
    thread_local Field latest(0);
    try {
      if (latest.characteristic() != characteristic) latest = Field(characteristic);
    } catch (const InvalidInput&) {
      throw Problem(problems::invalid_request, explain_composite(characteristic, control, quota));
    }
    return latest;
  });
}

Algebra read_extension(const Members& members, const Field& field, text::DeclaredNames& declared,
                       std::vector<std::string>& warnings, Quota& quota) {
  const std::string_view value = members[Member::extension];
  if (value.empty()) return field;
  return within(Member::extension, [&] {
    if (!value.starts_with('"')) refuse_value(R"(a polynomial as text, such as "a^2 - 2",)", value);
    std::string buffer;
    const text::ParsedExtension extension = text::parse_extension(
        JsonScanner(value, quota).string(buffer), field, declared.syntax, quota);
    for (const std::string& warning : extension.warnings)
      warnings.push_back("extension: " + warning);
    declared.generator = extension.generator;
    declared.check_generator();
    try {
      return extension_of(field, extension.polynomial);
    } catch (const Reducible& reducible) {
      throw InvalidInput(text::explain_reducible(reducible, extension.generator));
    }
  });
}

}  // namespace truncres::api
