#include "output/solutions.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "output/size_counter.hpp"

namespace truncres::api {
namespace {

/// As text reads it back: "-0.5 + 0.866*I".
std::string complex_text(const Decimal& number) {
  const std::string& part = number.imaginary;
  if (part.empty() || part == "0") return number.real;
  if (number.real == "0") return part + "*I";
  return number.real + (part[0] == '-' ? " - " + part.substr(1) : " + " + part) + "*I";
}

/// The first of t, s, u, ... that the request does not use.
std::string name_for_root(const text::AlgebraNames& names) {
  for (const char* name : {"t", "s", "u"}) {
    if (name != names.variable && name != names.eliminate && name != names.generator) return name;
  }
  return "v";
}

/// Spells the exact parts of solutions. JSON has the generator's name where text writes a root out.
class ExactWriter {
 public:
  ExactWriter(const Writing& writing, Format format)
      : names_(writing.input.names),
        notation_(format == Format::json ? text::Notation(names_) : text::Notation(names_, {})),
        in_root_(notation_),
        quota_(writing.quota) {
    in_root_.x = name_for_root(names_);
  }

  [[nodiscard]] const std::string& root() const { return in_root_.x; }

  [[nodiscard]] std::string element(const Coordinates& element) const {
    return text::element_text(element, notation_.symbols.empty() ? "" : notation_.symbols[0]);
  }

  [[nodiscard]] std::string curve(const AlgebraPolynomial& polynomial) const {
    return polynomial_text(polynomial, notation_, quota_);
  }

  [[nodiscard]] std::string of_root(const AlgebraPolynomial& polynomial) const {
    return polynomial_text(polynomial, in_root_, quota_);
  }

  [[nodiscard]] std::string of_root(const Quotient& quotient) const {
    if (!quotient.denominator) return of_root(quotient.numerator);
    return '(' + of_root(quotient.numerator) + ")/(" + of_root(*quotient.denominator) + ')';
  }

 private:
  const text::AlgebraNames& names_;
  text::Notation notation_;
  text::Notation in_root_;
  Quota& quota_;
};

class SolutionsResult final : public Result {
 public:
  explicit SolutionsResult(Solutions solutions) : solutions_(std::move(solutions)) {}

  ResultSize size(const Writing& writing) const override {
    constexpr std::size_t length_of_keys = 120;
    SizeCounter counter(writing);
    if (solutions_.common_factor) counter.add(*solutions_.common_factor);
    for (const Orbit& orbit : solutions_.orbits) {
      counter.add(orbit.polynomial);
      for (const Quotient* coordinate : {&orbit.x, &orbit.y}) {
        counter.add(coordinate->numerator);
        if (coordinate->denominator) counter.add(*coordinate->denominator);
      }
    }
    counter.count_as_text();
    std::size_t length = (solutions_.points.size() + solutions_.orbits.size()) * length_of_keys;
    for (const Solution& one : solutions_.points) {
      length +=
          one.x.real.size() + one.x.imaginary.size() + one.y.real.size() + one.y.imaginary.size();
      if (one.point) length += counter.length(one.point->x) + counter.length(one.point->y);
    }
    counter.size.digits += length;
    counter.size.bytes += 2 * length;
    counter.size.lines += solutions_.points.size();
    return counter.size;
  }

  void write_json(JsonWriter& json, const Writing& writing) const override {
    const ExactWriter exact(writing, Format::json);
    const Input& input = writing.input;
    json.key(has_y(input) ? "solutions" : "roots").begin_array();
    for (const Solution& one : solutions_.points) {
      writing.quota.work(one.x.real.size());
      write_point(json.begin_object(), one, input, exact);
      json.end_object();
    }
    json.end_array();
    if (input.solving.orbits) {
      json.key("orbits").begin_array();
      for (const Orbit& orbit : solutions_.orbits) {
        write_orbit(json.begin_object(), orbit, input, exact);
        json.end_object();
      }
      json.end_array().member("root", exact.root());
    }
    if (has_y(input)) {
      const std::optional<AlgebraPolynomial>& common = solutions_.common_factor;
      common ? json.member("common_factor", exact.curve(*common))
             : json.member("common_factor", nullptr);
    }
    if (solutions_.embedding) json.member("embedding", complex_text(*solutions_.embedding));
    if (input.field().is_rational()) json.member("digits", input.solving.digits);
  }

  void write_text(std::string& out, const Writing& writing) const override {
    const ExactWriter exact(writing, Format::text);
    const Input& input = writing.input;
    const auto append = [&](const char* sign, const std::string& x, const std::string& y,
                            const auto& one) {
      out.append(input.names.variable).append(sign).append(x);
      if (has_y(input)) out.append(", ").append(input.names.eliminate).append(sign).append(y);
      if (one.at_infinity) out += ", at infinity";
      if (one.multiplicity > 1)
        out.append(", multiplicity ").append(std::to_string(one.multiplicity));
    };
    if (solutions_.points.empty()) out += "none";
    for (const Solution& one : solutions_.points) {
      writing.quota.work(one.x.real.size());
      if (!out.empty()) out += '\n';
      if (one.point) {
        append(" = ", exact.element(one.point->x), exact.element(one.point->y), one);
      } else {
        append(" ≈ ", complex_text(one.x), complex_text(one.y), one);
      }
    }
    for (const Orbit& orbit : solutions_.orbits) {
      out.append("\nwhere ").append(exact.of_root(orbit.polynomial)).append(" = 0: ");
      append(" = ", exact.of_root(orbit.x), exact.of_root(orbit.y), orbit);
    }
    if (solutions_.common_factor) {
      out.append("\ncommon factor: ").append(exact.curve(*solutions_.common_factor));
    }
  }

  std::vector<std::string> warnings() const override {
    if (!solutions_.common_factor) return {};
    return {"the curves share a component, so only the solutions that do not lie on it are listed"};
  }

 private:
  static bool has_y(const Input& input) { return input.subject->naming == Naming::plane; }

  static void write_point(JsonWriter& json, const Solution& one, const Input& input,
                          const ExactWriter& exact) {
    const auto write = [&](const char* real, const char* imaginary, const Decimal& number) {
      if (!number.real.empty()) json.member(real, number.real);
      if (!number.imaginary.empty()) json.member(imaginary, number.imaginary);
    };
    write("x", "x_imag", one.x);
    if (has_y(input)) write("y", "y_imag", one.y);
    if (one.point) {
      json.key("point").begin_array().value(exact.element(one.point->x));
      if (has_y(input)) json.value(exact.element(one.point->y));
      json.end_array();
    }
    json.member("multiplicity", one.multiplicity);
    if (input.solving.projective) json.member("at_infinity", one.at_infinity);
    if (one.orbit) json.member("orbit", *one.orbit);
  }

  static void write_orbit(JsonWriter& json, const Orbit& orbit, const Input& input,
                          const ExactWriter& exact) {
    json.member("degree", orbit.polynomial.degree_x())
        .member("polynomial", exact.of_root(orbit.polynomial))
        .member("x", exact.of_root(orbit.x));
    if (has_y(input)) json.member("y", exact.of_root(orbit.y));
    json.member("multiplicity", orbit.multiplicity);
    if (input.solving.projective) json.member("at_infinity", orbit.at_infinity);
  }

  Solutions solutions_;
};

}  // namespace

std::unique_ptr<Result> solutions_result(Solutions solutions) {
  return std::make_unique<SolutionsResult>(std::move(solutions));
}

}  // namespace truncres::api
