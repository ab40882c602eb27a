// The sections on whole resultants, and on the choice among the methods.
#include <cstdio>
#include <string>

#include "operations/series.hpp"
#include "peers.hpp"
#include "plan/plan.hpp"
#include "sections.hpp"

namespace truncres::bench {
namespace {

void beside_peers(const BenchOptions& options, std::vector<NamedInput> all) {
  std::puts("| Workload | Method | Coefficients | ms | As Series, ms | FLINT, ms | PARI, ms |");
  std::puts("|---|---|--:|--:|--:|--:|--:|");
  for (const NamedInput& workload : options.chosen(std::move(all))) {
    const BenchInput& in = workload.input;
    const auto compute = [&] { return sparse_series(Operation::resultant, in.p, in.q); };
    const SparseSeries result = compute();
    const double seconds = best_times({compute}, 0.4)[0];
    std::printf("| %s | %s | %zu | %.3g | %.3g |", workload.name.c_str(), result.method.data(),
                result.terms.back().x_exponent + 1, 1e3 * seconds,
                1e3 * best_times({ours(in)}, 0.4)[0]);
    print_peers(in, ours_isolated(in).digest, 1e-3, options.cap, {by_flint, by_pari});
  }
}

/// Each dense method is timed unless the model puts it far behind, and the sparse one if it ends
/// within a few times the dense estimate. In brackets is the time over the model's.
void compare_methods(const std::string& name, const BenchInput& in) {
  const detail::Instance instance(Operation::resultant, in.p, in.q, in.expansion);
  const auto model_of = [&](const detail::Cutoffs& cutoffs) {
    const Control control;
    detail::Context context(control, cutoffs);
    return detail::Plan(instance, context).dense_forecast().cost.nanoseconds;
  };
  const double expected = model_of({});
  const auto run = [&](const detail::Cutoffs& cutoffs) {
    const Control control;
    detail::Context context(control, cutoffs);
    return compute_sparse_series(instance, context).method;
  };
  const std::array<std::pair<std::string_view, detail::Cutoffs>, 3> methods{{
      {"moroz-schost", {.evaluation_percent = 0, .sparse_percent = 0}},
      {"evaluation", {.evaluation_percent = 1'000'000, .sparse_percent = 0}},
      {"sparse", {.sparse_percent = 200}},
  }};
  std::vector<Timed> works{[&] { run({}); }};
  std::vector<double> models;
  for (const auto& method : methods) {
    const double model = model_of(method.second);
    const bool counts = model < 6 * expected && run(method.second) == method.first;
    models.push_back(counts ? model : 0);
    if (counts) works.emplace_back([&] { run(method.second); });
  }
  const std::vector<double> times = best_times(works, 0.1);
  std::printf("| %s |", name.c_str());
  for (std::size_t i = 0, timed = 1; i < methods.size(); ++i) {
    if (models[i] != 0) std::printf(" %.3g", 1e3 * times[timed++]);
    if (models[i] != 0 && i < 2) std::printf(" (%.2f)", 1e9 * times[timed - 1] / models[i]);
    std::printf(" |");
  }
  std::printf(" %s | %.2f |\n", run({}).data(), times[0] / *std::ranges::min_element(times));
}

}  // namespace

void dense(const BenchOptions& options) { beside_peers(options, dense_workloads()); }

void sparse(const BenchOptions& options) { beside_peers(options, sparse_workloads()); }

void sweep(const BenchOptions& options) {
  struct SweptField {
    std::string name;
    mpz_class characteristic;
    std::vector<std::size_t> whole_degrees;
  };
  const mpz_class one = 1;
  std::puts("| Input | Series, ms | Evaluation, ms | Sparse, ms | Chosen | Over the best |");
  std::puts("|---|--:|--:|--:|---|--:|");
  for (const auto& [field, characteristic, whole_degrees] :
       options.chosen<SweptField>({{"p30", prime30, {2, 4, 16, 64, 256}},
                                   {"p31", (one << 31) - 1, {2, 16, 128}},
                                   {"p60", prime60, {2, 4, 16, 64, 128, 192}},
                                   {"p64", (one << 64) - 59, {2, 16, 128}},
                                   {"p255", (one << 255) - 19, {2, 4, 8, 16, 32}},
                                   {"Q", 0, {2, 4, 16, 48}}})) {
    const auto label = [&, field = field](const std::string& text, std::size_t size) {
      return std::string(field).append(", ").append(text).append(" ").append(std::to_string(size));
    };
    for (const std::size_t d : whole_degrees) {
      compare_methods(label("total degree", d), dense_input({characteristic, d, {}, 16}));
    }
    for (const std::size_t d : {4, 12, 32}) {
      BenchInput in = dense_input({characteristic, d, d, 16});
      for (std::size_t k = 2; k < d * d; k *= 3) {
        in.expansion.k = k;
        compare_methods(label("degree " + std::to_string(d) + ", k =", k), in);
      }
    }
    for (const std::size_t n : {1, 4, 16}) {
      compare_methods(label("degree 64 against", n), dense_input({characteristic, 64, 8, 16, n}));
    }
    for (const std::size_t d : {1, 3, 8}) {
      compare_methods(label("500 in x, degree", d), dense_input({characteristic, d, 500, 16}));
    }
    for (const std::size_t d : {64, 256}) {
      compare_methods(label("1 in x, degree", d), dense_input({characteristic, d, 1, 4}));
    }
    for (const std::size_t d : {16, 48, 100}) {
      for (const std::size_t terms : {3, 4, 6}) {
        compare_methods(label("degree " + std::to_string(d) + ", terms:", terms),
                        sparse_input(characteristic, d, terms));
      }
    }
  }
}

}  // namespace truncres::bench
