#include "input/solving.hpp"

#include <string>
#include <vector>

#include "api/problem.hpp"
#include "input/number_reader.hpp"
#include "input/settings.hpp"

namespace truncres::api {
namespace {

Over read_over(std::string_view value, Quota& quota) {
  const std::string name = read_string(value, quota).value();
  if (name == "complex") return Over::complex;
  if (name == "real") return Over::real;
  if (name == "field") return Over::field;
  refuse_value("complex, real, or field for points with coordinates in the field,", value);
}

std::size_t read_digits(std::string_view value, Quota& quota) {
  const mpq_class digits = read_rational(value, quota);
  if (digits < 1 || digits.get_den() != 1) refuse_value("a whole number, at least 1,", value);
  if (digits > SolveOptions::most_digits) {
    throw over_limit("the number of digits", text::excerpt(digits.get_str()),
                     std::to_string(SolveOptions::most_digits));
  }
  return digits.get_num().get_ui();
}

Interval read_interval(std::string_view value, Quota& quota) {
  if (value == "null") return {};
  const std::vector<std::string_view> ends = read_items(value, 2, quota);
  if (ends.size() != 2) refuse_value("two ends, such as [0, 1] or [0, null],", value);
  const auto read_end = [&](std::string_view end) {
    return end == "null" ? std::nullopt : std::optional(read_rational(end, quota));
  };
  Interval interval{read_end(ends[0]), read_end(ends[1])};
  if (interval.low && interval.high && *interval.low > *interval.high) {
    refuse_value("the lower end first", value);
  }
  return interval;
}

Box read_box(std::string_view value, std::size_t coordinates, Quota& quota) {
  const std::vector<std::string_view> sides = read_items(value, 2, quota);
  if (coordinates == 1 && sides.size() == 2 && !sides[0].starts_with('[')) {
    return {read_interval(value, quota)};
  }
  if (sides.size() != coordinates) {
    refuse_value(coordinates == 1 ? "one interval, such as [[0, 1]],"
                                  : "an interval for each coordinate, such as [[0, 1], [0, null]],",
                 value);
  }
  return {read_interval(sides[0], quota),
          coordinates == 1 ? Interval{} : read_interval(sides[1], quota)};
}

/// A number, text in I, or a list of the two parts.
ComplexRational read_embedding(std::string_view value, Quota& quota) {
  if (const std::vector<std::string_view> parts = read_items(value, 2, quota); parts.size() == 2) {
    return {read_rational(parts[0], quota), read_rational(parts[1], quota)};
  }
  text::Names names{"", ""};
  names.roots = text::RootRule::adjoined;
  text::Scope gaussian(text::rationals(), names, -1);
  JsonScanner json(value, quota);
  Coordinates parts = NumberReader(json, gaussian, quota).element();
  parts.resize(2);
  return {parts[0], parts[1]};
}

void require(bool holds, Member member, const char* cause) {
  if (holds) return;
  const Remedy remove{"", {Change::remove(std::string(info_of(member).name))}};
  throw Problem(problems::invalid_request, {cause, {remove}}, pointer_to(member));
}

}  // namespace

SolveOptions read_solve_options(const Members& members, std::size_t coordinates,
                                const Algebra& algebra, Quota& quota) {
  SolveOptions options;
  const auto take = [&](Member member, auto& option, auto read) {
    if (!members[member].empty())
      option = within(member, [&] { return read(members[member], quota); });
  };
  take(Member::over, options.over, read_over);
  take(Member::digits, options.digits, read_digits);
  take(Member::box, options.box,
       [&](std::string_view value, Quota&) { return read_box(value, coordinates, quota); });
  take(Member::orbits, options.orbits, read_truth);
  take(Member::projective, options.projective, read_truth);
  take(Member::embedding, options.embedding, read_embedding);

  const bool has_order = algebra.field().is_rational();
  require(has_order || options.over.value_or(Over::field) == Over::field, Member::over,
          "real and complex points need characteristic 0");
  require(has_order || !options.box, Member::box, "a box needs characteristic 0");
  require(!options.box || options.over != Over::complex, Member::over,
          "a box holds real points only");
  require(!options.embedding || (has_order && algebra.has_generator()), Member::embedding,
          "only the generator of a number field has one");
  return options;
}

}  // namespace truncres::api
