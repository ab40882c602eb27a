// Stopping, progress, threads and memory.
#include <algorithm>
#include <future>
#include <list>
#include <truncres/estimate.hpp>

#include "support/algebras.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

struct Pair {
  Pair(const Field& field, Degeneracy degeneracy, Shape shape) : p(field), q(field) {
    Random random(static_cast<std::size_t>(degeneracy));
    shape.bits = bits_for(field);
    const auto [a, b] = random_pair(random, degeneracy, shape);
    p = to_polynomial(field, a);
    q = to_polynomial(field, b);
  }

  [[nodiscard]] std::vector<mpq_class> series(std::size_t k, const Control& control = {}) const {
    return resultant(p, q, {.k = k}, control).coefficients;
  }

  Polynomial p;
  Polynomial q;
};

std::vector<Field> some_fields() {
  return {fields()[0], fields()[1], fields()[7], fields()[11], fields().back()};
}

constexpr Shape modest_shape{24, 20, 60, 4, 0};

TEST_CASE("progress rises to 1, and a stop on the way is obeyed") {
  for (const Field& field : some_fields()) {
    for (const Degeneracy degeneracy :
         {Degeneracy::generic, Degeneracy::tangent, Degeneracy::both_ends}) {
      const Pair pair(field, degeneracy, modest_shape);
      std::vector<double> reports;
      (void)pair.series(90, {.progress = [&](double done) { reports.push_back(done); }});
      CHECK(reports.size() > 2);
      CHECK(std::is_sorted(reports.begin(), reports.end()));
      CHECK(reports.back() == 1);

      std::stop_source source;
      const Control stopping{.stop = source.get_token(),
                             .progress = [&](double) { source.request_stop(); },
                             .threads = 2};
      CHECK_THROWS_AS((void)pair.series(90, stopping), Cancelled);
      CHECK_THROWS_AS((void)pair.series(90, {.deadline = {}}), DeadlineExceeded);
    }
  }
}

TEST_CASE(
    "evaluation reports progress, obeys a stop and a refusal of memory, and shares its work") {
  for (const Field& field : {fields()[0], fields()[7], fields()[11]}) {
    const Pair pair(field, Degeneracy::generic, {12, 10, 150, 1, 0});
    const auto whole = [&](const Control& control) {
      return sparse_series(Operation::resultant, pair.p, pair.q, {}, control);
    };
    std::vector<double> reports;
    CHECK(whole({.progress = [&](double done) { reports.push_back(done); }}).method ==
          "evaluation");
    CHECK(reports.size() > 2);
    CHECK(std::is_sorted(reports.begin(), reports.end()));

    std::stop_source source;
    CHECK_THROWS_AS(
        whole({.stop = source.get_token(), .progress = [&](double) { source.request_stop(); }}),
        Cancelled);
    CHECK_THROWS_AS(whole({.allow_memory = [](std::size_t bytes) { return bytes < 1 << 20; }}),
                    MemoryLimitExceeded);
    CHECK(resultant(pair.p, pair.q, {}, {.threads = 3}).coefficients ==
          resultant(pair.p, pair.q).coefficients);
  }
}

TEST_CASE("extensions and Z/n report progress, obey a stop and a limit on memory, and share work") {
  Random random(1);
  for (const Algebra& algebra : {finite_extensions()[1], finite_extensions()[5], number_fields()[0],
                                 number_fields()[5], moduli()[4], moduli()[8], moduli().back()}) {
    for (const std::optional<std::size_t> k : {std::optional<std::size_t>(40), {}}) {
      const auto pair = random_pair(random, algebra, Degeneracy::generic, {9, 8, 8, 1, 40});
      const auto terms = [&](const Control& control) {
        return resultant(pair.first, pair.second, {k}, control).terms;
      };
      std::vector<double> reports;
      const std::vector<AlgebraTerm> expected =
          terms({.progress = [&](double done) { reports.push_back(done); }});
      if (k) CHECK(reports.size() > 1);
      CHECK(std::is_sorted(reports.begin(), reports.end()));
      CHECK(reports.back() == 1);
      CHECK(terms({.threads = 3}) == expected);

      std::stop_source source;
      const auto stop = [&](std::size_t) {
        source.request_stop();
        return true;
      };
      CHECK_THROWS_AS(terms({.stop = source.get_token(), .allow_memory = stop}), Cancelled);
      CHECK_THROWS_AS(terms({.allow_memory = [](std::size_t bytes) { return bytes < 12'000; }}),
                      MemoryLimitExceeded);
    }
  }
}

TEST_CASE("many threads compute over different fields at once") {
  std::list<Pair> pairs;
  std::vector<std::future<std::vector<mpq_class>>> results;
  for (const Field& field : some_fields())
    pairs.emplace_back(field, Degeneracy::multiple_point, modest_shape);
  results.reserve(pairs.size());
  for (const Pair& pair : pairs) {
    results.push_back(
        std::async(std::launch::async, [&] { return pair.series(70, {.threads = 3}); }));
  }
  auto result = results.begin();
  for (const Pair& pair : pairs) CHECK(result++->get() == pair.series(70));
}

TEST_CASE("borrowed threads may come late, or not at all") {
  const Pair pair(fields()[11], Degeneracy::generic, {100, 100, 100, 1, 0});
  const std::vector<mpq_class> expected = pair.series(100);

  std::vector<std::function<void()>> late;
  const auto postpone = [&](std::function<void()> task) {
    late.push_back(std::move(task));
    return true;
  };
  CHECK(pair.series(100, {.threads = 4, .borrow_thread = postpone}) == expected);
  CHECK(late.size() == 3);
  for (const auto& task : late) task();

  const auto refuse = [](const std::function<void()>&) { return false; };
  CHECK(pair.series(100, {.threads = 4, .borrow_thread = refuse}) == expected);
}

TEST_CASE("refused memory ends the computation at any point") {
  for (const Field& field : some_fields()) {
    const Pair pair(field, Degeneracy::multiple_point, modest_shape);
    const std::vector<mpq_class> expected = pair.series(60);
    for (std::size_t limit = 4096;; limit += limit / 2) {
      try {
        const auto allow = [limit](std::size_t bytes) { return bytes <= limit; };
        CHECK(pair.series(60, {.threads = 2, .allow_memory = allow}) == expected);
        CHECK(limit > 4096);
        break;
      } catch (const MemoryLimitExceeded& error) {
        REQUIRE(error.bytes() > limit);
      }
    }
  }
}

}  // namespace
}  // namespace truncres::testing
