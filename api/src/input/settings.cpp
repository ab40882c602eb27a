#include "input/settings.hpp"

#include <truncres/error.hpp>

#include "api/problem.hpp"
#include "input/number_reader.hpp"
#include "sparse/scalars.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::api {
namespace {

[[noreturn]] void refuse(std::string_view wanted, std::string_view found) {
  throw Problem(problems::invalid_request,
                "expected " + std::string(wanted) + " but found " + text::excerpt(found));
}

mpq_class read_rational(std::string_view value, const Field& field, Quota& quota) {
  JsonScanner json(value, quota);
  return NumberReader(json, field, quota).rational();
}

/// Requests come in runs over one field, and proving a prime costs more than a small resultant.
const Field& field_of(const mpz_class& characteristic) {
  thread_local Field latest(0);
  try {
    if (latest.characteristic() != characteristic) latest = Field(characteristic);
  } catch (const InvalidInput&) {
    throw Problem(problems::invalid_request,
                  text::excerpt(characteristic.get_str()) +
                      " is not a prime; give a prime, or 0 for the rationals");
  }
  return latest;
}

std::size_t read_k(std::string_view value, const Limits& limits, Quota& quota) {
  const mpq_class k = read_rational(value, sparse::rationals(), quota);
  if (k < 1 || k.get_den() != 1) refuse("a whole number of terms, at least 1,", value);
  if (k > limits.k) {
    throw over_limit("the number of terms", text::excerpt(k.get_str()), std::to_string(limits.k));
  }
  return k.get_num().get_ui();
}

std::optional<std::string> read_name(const Members& members, Member member, Quota& quota) {
  return within(member, [&] {
    std::optional<std::string> name = read_string(members[member], quota);
    if (name) name = text::declared_name(*name, quota);
    return name;
  });
}

}  // namespace

Field read_field(const Members& members, const Limits& limits, Quota& quota) {
  return within(Member::characteristic, [&] {
    const std::string_view value = members[Member::characteristic];
    if (value.empty()) {
      throw Problem(problems::invalid_request, "missing; give 0 for the rationals, or a prime");
    }
    const mpq_class characteristic = read_rational(value, sparse::rationals(), quota);
    if (characteristic < 0 || characteristic.get_den() != 1) refuse("0 or a prime", value);
    const std::size_t bits = mpz_sizeinbase(characteristic.get_num_mpz_t(), 2);
    if (bits > limits.prime_bits) {
      throw over_limit("the length of the prime", std::to_string(bits) + " bits",
                       std::to_string(limits.prime_bits) + " bits");
    }
    Field field = field_of(characteristic.get_num());
    quota.work(bits);
    return field;
  });
}

Expansion read_expansion(const Members& members, const Field& field, const Limits& limits,
                         Quota& quota) {
  Expansion expansion;
  if (const std::string_view k = members[Member::k]; !k.empty()) {
    expansion.k = within(Member::k, [&] { return read_k(k, limits, quota); });
  }
  if (const std::string_view at = members[Member::at]; !at.empty()) {
    expansion.at =
        within(Member::at, [&] { return field.reduce(read_rational(at, field, quota)); });
  }
  return expansion;
}

text::DeclaredNames read_declared_names(const Members& members, Quota& quota) {
  const text::Syntax syntax = within(Member::syntax, [&] {
    const std::string name = read_string(members[Member::syntax], quota).value_or("standard");
    if (name == "standard") return text::Syntax::standard;
    if (name == "singular" || name == "Singular") return text::Syntax::singular;
    refuse(R"("singular", or "standard" for every other system,)", members[Member::syntax]);
  });
  text::DeclaredNames declared{read_name(members, Member::eliminate, quota),
                               read_name(members, Member::variable, quota), syntax};
  try {
    declared.check();
  } catch (const InvalidInput& invalid) {
    throw Problem(problems::invalid_request, invalid.what(), pointer_to(Member::variable));
  }
  return declared;
}

std::optional<std::chrono::steady_clock::duration> read_timeout(const Members& members,
                                                                const Limits& limits,
                                                                Quota& quota) {
  // Thirty years are as good as for ever, and still fit the clock.
  constexpr double longest = 1e9;
  const double limit = limits.timeout_seconds;
  const std::string_view value = members[Member::timeout];
  if (value.empty() && limit <= 0) return std::nullopt;
  double seconds = limit > 0 ? std::min(limit, longest) : longest;
  if (!value.empty()) {
    within(Member::timeout, [&] {
      const mpq_class asked = read_rational(value, sparse::rationals(), quota);
      if (asked <= 0) refuse("a number of seconds above 0", value);
      if (asked < seconds) seconds = asked.get_d();
    });
  }
  return std::chrono::ceil<std::chrono::steady_clock::duration>(
      std::chrono::duration<double>(seconds));
}

std::optional<std::string> read_string(std::string_view value, Quota& quota) {
  if (value.empty()) return std::nullopt;
  if (!value.starts_with('"') || value.size() > 8 * text::longest_word)
    refuse("a short string", value);
  std::string buffer;
  return std::string(JsonScanner(value, quota).string(buffer));
}

}  // namespace truncres::api
