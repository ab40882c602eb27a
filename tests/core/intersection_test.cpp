// What the public functions add to the methods: checks, Control and estimates.
#include <algorithm>
#include <functional>
#include <truncres/intersection.hpp>

#include "support/algebra_trial.hpp"

namespace truncres::testing {
namespace {

constexpr std::chrono::milliseconds chain_effort{100};

TEST_CASE("the range of indices, and the arguments of subresultants") {
  const Field field(0);
  const Polynomial cusp(field, {{1, 0, 2}, {-1, 3, 0}});
  const Polynomial conic(field, {{1, 0, 2}, {1, 1, 1}, {1, 2, 0}});
  const Polynomial x(field, {{1, 1, 0}});
  const std::vector<AlgebraTerm> first{{1, {}, 2, 0}, {1, {}, 3, 0}, {1, {}, 1, 1}};
  CHECK(subresultants(cusp, conic, 1).list.at(0).terms == first);
  CHECK(subresultants(cusp, conic).list.at(1).terms == first);
  CHECK(subresultants(cusp, conic, 0).list.at(0).terms ==
        resultant(AlgebraPolynomial(cusp), AlgebraPolynomial(conic)).terms);
  CHECK(subresultants(cusp, conic, 1, {4}).exact);
  CHECK(!subresultants(cusp, conic, 1, {3}).exact);
  CHECK(subresultants(cusp, x).list.empty());
  CHECK(subresultants(Polynomial(field), cusp).list.empty());
  CHECK(estimate_subresultants(cusp, x, {}, {}, chain_effort, {}).summands == 0);
  CHECK_THROWS_AS((void)subresultants(cusp, conic, 2), InvalidInput);
  CHECK_THROWS_AS((void)subresultants(cusp, x, 0), InvalidInput);
  CHECK_THROWS_AS((void)subresultants(cusp, x, {}, {0}), InvalidInput);
  CHECK_THROWS_AS((void)subresultants(cusp, Polynomial(Field(5))), InvalidInput);
}

/// Progress, a stop on the way, a deadline and a refusal of memory. Returns the peak of memory.
std::size_t check_control(const std::function<void(const Control&)>& compute) {
  std::vector<double> reports;
  std::size_t peak = 0;
  compute({.progress = [&](double done) { reports.push_back(done); },
           .allow_memory = [&](std::size_t bytes) { return (peak = bytes) > 0; }});
  CHECK(reports.size() > 1);
  CHECK(std::ranges::is_sorted(reports));
  CHECK(reports.back() == 1);

  std::stop_source source;
  CHECK_THROWS_AS(compute({.stop = source.get_token(),
                           .progress = [&](double) { source.request_stop(); },
                           .threads = 2}),
                  Cancelled);
  CHECK_THROWS_AS(compute({.deadline = {}}), DeadlineExceeded);
  CHECK_THROWS_AS(compute({.allow_memory = [&](std::size_t bytes) { return bytes < peak; }}),
                  MemoryLimitExceeded);
  return peak;
}

TEST_CASE("each method of subresultants obeys Control, and stays within its estimate") {
  struct Request {
    std::string_view method;
    Shape shape;
    std::optional<std::size_t> index;
    std::optional<std::size_t> k;
  };
  for (const Field& field : {fields()[0], fields()[11]}) {
    for (const Degeneracy degeneracy : {Degeneracy::generic, Degeneracy::both_ends}) {
      for (const Request& request : {Request{"moroz-schost", {70, 64, 8, 2, 2}, 1, 16},
                                     Request{"euclid", {16, 14, 12, 2, 2}, {}, 12},
                                     Request{"evaluation", {10, 9, 20, 2, 2}, 2, {}}}) {
        CAPTURE(request.method);
        Random random(1);
        const auto curves = random_pair(random, degeneracy, request.shape);
        const AlgebraPolynomial p = to_polynomial(field, curves.first);
        const AlgebraPolynomial q = to_polynomial(field, curves.second);
        Subresultants result;
        const std::size_t peak = check_control([&](const Control& control) {
          result = subresultants(p, q, request.index, {request.k}, control);
        });
        const Estimate expected =
            estimate_subresultants(p, q, request.index, {request.k}, chain_effort, {});
        CHECK(result.method == request.method);
        CHECK(expected.method == request.method);
        CHECK(peak <= expected.bytes);
        CHECK(expected.bytes <= 3 * peak + (16 << 20));
        std::size_t summands = 0;
        std::size_t digits = 0;
        for (const Subresultant& found : result.list) {
          summands += found.terms.size();
          for (const AlgebraTerm& term : found.terms) digits += term.coefficient.get_str().size();
        }
        CHECK(summands <= expected.summands);
        CHECK(digits <= expected.digits);
      }
    }
  }
}

TEST_CASE("a multiplicity obeys Control, and stays within its estimate") {
  for (const Field& field : {fields()[0], fields()[1], fields()[11]}) {
    for (const bool shares_component : {false, true}) {
      Random random(2);
      Curve branch = random_curve(random, 6, 6, 8);
      SetCoeff(branch[0], 0, 0);
      SetCoeff(branch[1], 0, 1);
      Curve close = branch;
      if (!shares_component) SetCoeff(close[0], 40, 1);
      const auto multiple = [&](const Curve& a) -> AlgebraPolynomial {
        Curve unit = random_curve(random, 6, 6, 8);
        SetCoeff(unit[0], 0, 1);
        return to_polynomial(field, a * unit);
      };
      const AlgebraPolynomial p = multiple(branch);
      const AlgebraPolynomial q = multiple(close);
      Multiplicity result;
      const std::size_t peak =
          check_control([&](const Control& control) { result = multiplicity(p, q, {}, control); });
      CHECK(result.value.value_or(0) == (shares_component ? 0 : 40));
      const std::size_t expected = estimate_multiplicity(p, &q, {}, {}).bytes;
      CHECK(peak <= expected);
      CHECK(expected <= 3 * peak + (16 << 20));
    }
  }
}

}  // namespace
}  // namespace truncres::testing
