// The benchmark. It prints Markdown tables, and fails if two answers differ.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <string_view>
#include <truncres/estimate.hpp>

#include "operations/series.hpp"
#include "peers.hpp"
#include "sections.hpp"

namespace truncres::bench {
namespace {

using testing::Degeneracy;

constexpr const char* usage = R"(Usage: truncres_bench [SECTION] [NAME...] [--cap SECONDS]

  table    each workload, or those named, beside its yardstick and the peers (the default)
  dense    dense whole resultants, beside the peers
  sparse   sparse whole resultants, beside the peers
  rings    extension fields and Z/n, against their base fields and beside the peers
  ring-growth
           as growth, for those rings
  parameters
           whole resultants with parameters, beside the peers
  intersection
           multiplicities and subresultants, against the leading term and the resultant
  solving  two curves over Q, beside MPSolve and PARI
  roots    roots in one name, beside PARI and MPSolve
  finite   two curves over finite fields, beside PARI
  factors  factors and gcds, beside FLINT and Singular
  sweep    each method, and the one that is chosen, across the cut-offs between them
  memory   the estimate against the real peak
  growth   time and memory for ten times d and ten times k
  threads  one thread against two
  kernels  each instruction set against the fastest
  curves   time against d and against k, beside the peers
  deep     a resultant that vanishes to order 1643
  size     d = k = 4096

A peer is stopped after --cap seconds (default 10); 0 leaves the peers out.
)";

/// From the truncated and the dense workloads.
std::vector<NamedInput> inputs(const BenchOptions& options,
                               std::vector<std::string_view> usual = {}) {
  std::vector<NamedInput> all = dense_workloads();
  for (const Workload& workload : workloads()) all.push_back({workload.name, BenchInput(workload)});
  return options.chosen(std::move(all), std::move(usual));
}

void table(const BenchOptions& options) {
  std::puts("| Workload | ms | Yardstick, ms | Ratio | Peak, MiB | NTL | FLINT | PARI |");
  std::puts("|---|--:|--:|--:|--:|--:|--:|--:|");
  for (const Workload& workload : options.chosen(workloads())) {
    const BenchInput in(workload);
    const Measurement once = ours_isolated(in);
    const auto [measure, count] = yardstick(workload);
    const std::vector<double> times = best_times({ours(in), measure});
    const double unit = times[1] * count;
    std::printf("| %s | %.3g | %.3g | **%.2f** | %.1f |", workload.name.c_str(), 1e3 * times[0],
                1e3 * unit, times[0] / unit, mebibytes(once.peak_bytes));
    print_peers(in, once.digest, unit, options.cap, {by_ntl, by_flint, by_pari});
  }
}

void memory(const BenchOptions& options) {
  std::puts("| Workload | Peak, MiB | Estimate, MiB | ms | Estimate, ms |\n|---|--:|--:|--:|--:|");
  for (const auto& list : {inputs({}), sparse_workloads()}) {
    for (const auto& [name, in] : list) {
      if (!options.names.empty() && std::ranges::count(options.names, name) == 0) continue;
      const Measurement once = ours_isolated(in);
      const Estimate expected = estimate(Operation::resultant, in.p, in.q, in.expansion);
      std::printf("| %s | %.1f | %.1f | %.3g | %.3g |\n", name.c_str(), mebibytes(once.peak_bytes),
                  mebibytes(expected.bytes), 1e3 * once.seconds, 1e3 * expected.seconds);
    }
  }
}

void growth(const BenchOptions&) {
  struct Row {
    const char* name;
    Degeneracy degeneracy;
    std::size_t (*order)(std::size_t k);
  };
  static constexpr std::array<Row, 8> rows{{
      {"regular", Degeneracy::generic, [](std::size_t) { return 1UL; }},
      {"one root", Degeneracy::common_roots, [](std::size_t) { return 1UL; }},
      {"k/16 roots", Degeneracy::common_roots, [](std::size_t k) { return k / 16; }},
      {"6-fold point", Degeneracy::multiple_point, [](std::size_t) { return 6UL; }},
      {"√(k/2)-fold point", Degeneracy::multiple_point,
       [](std::size_t k) { return static_cast<std::size_t>(std::sqrt(k / 2)); }},
      {"tangent to order 40", Degeneracy::tangent, [](std::size_t) { return 40UL; }},
      {"tangent to order k/2", Degeneracy::tangent, [](std::size_t k) { return k / 2; }},
      {"infinity", Degeneracy::infinity, [](std::size_t) { return 2UL; }},
  }};
  std::puts("| Input | 10 d: time | memory | 10 k: time | memory |\n|---|--:|--:|--:|--:|");
  for (const Row& row : rows) {
    const auto make = [&](std::size_t d, std::size_t k) {
      return BenchInput({"", prime60, d, k, row.degeneracy, row.order(k)});
    };
    const BenchInput base = make(200, 200);
    std::printf("| %s |", row.name);
    for (const BenchInput& larger : {make(2000, 200), make(200, 2000)}) {
      const std::vector<double> times = best_times({ours(base), ours(larger)}, 2);
      std::printf(
          " %.1f | %.1f |", times[1] / times[0],
          mebibytes(ours_isolated(larger).peak_bytes) / mebibytes(ours_isolated(base).peak_bytes));
    }
    std::printf("\n");
  }
}

void threads(const BenchOptions& options) {
  std::puts("| Workload | 1 thread, ms | 2 threads, ms | Speed-up |\n|---|--:|--:|--:|");
  for (const auto& [name, in] : inputs(
           options, {"large", "rational", "whole-128", "whole-256", "whole-wide", "integers-64"})) {
    const std::vector<double> times = best_times({ours(in, 1), ours(in, 2)}, 4);
    std::printf("| %s | %.3g | %.3g | %.2f |\n", name.c_str(), 1e3 * times[0], 1e3 * times[1],
                times[0] / times[1]);
  }
}

void kernels(const BenchOptions& options) {
  for (const NamedInput& workload : inputs(options)) {
    const BenchInput& in = workload.input;
    std::vector<Timed> works;
    std::vector<std::vector<mpq_class>> answers(detail::supported_kernels().size());
    for (const detail::Kernels* set : detail::supported_kernels()) {
      works.emplace_back([&in, set, answer = &answers[works.size()]] {
        const Control control;
        detail::Context context(control, {}, *set);
        *answer =
            compute_series({Operation::resultant, in.p, in.q, in.expansion}, context).coefficients;
      });
    }
    const std::vector<double> times = best_times(works, 0.5);
    std::printf("| %s |", workload.name.c_str());
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (answers[i] != answers[0]) throw std::runtime_error("the kernels' answers differ");
      std::printf(" %s %.2f |", detail::supported_kernels()[i]->name.data(), times[i] / times[0]);
    }
    std::printf("\n");
  }
}

void curves(const BenchOptions& options) {
  std::puts("| d | k | truncres, ms | NTL | FLINT | PARI |\n|--:|--:|--:|--:|--:|--:|");
  for (const bool varies_d : {true, false}) {
    for (std::size_t size = 4; size <= 4096; size *= 4) {
      const Workload workload{"", prime60, varies_d ? size : 32, varies_d ? 32 : size};
      const BenchInput in(workload);
      std::printf("| %zu | %zu | %.3g |", workload.d, *workload.k,
                  1e3 * best_times({ours(in)}, 0.3)[0]);
      print_peers(in, ours_isolated(in).digest, 1e-3, options.cap, {by_ntl, by_flint, by_pari});
    }
  }
}

void deep(const BenchOptions&) {
  std::puts("| Characteristic | Valuation | Leading term, ms | k = 1651, ms |\n|--:|--:|--:|--:|");
  for (const long characteristic : {32003, 0}) {
    const auto curves = deep_singularity(Field(characteristic));
    std::optional<LeadingTerm> term;
    const std::vector<double> times =
        best_times({[&] { term = leading_term(curves.first, curves.second); },
                    [&] { (void)resultant(curves.first, curves.second, {.k = 1651}); }});
    std::printf("| %ld | %zu | %.3g | %.3g |\n", characteristic, term.value().valuation,
                1e3 * times[0], 1e3 * times[1]);
  }
}

void size(const BenchOptions&) {
  const Measurement outcome = ours_isolated(BenchInput({"", prime60, 4096, 4096}));
  std::printf("d = k = 4096: %.2f s, peak %.0f MiB\n", outcome.seconds,
              mebibytes(outcome.peak_bytes));
}

}  // namespace
}  // namespace truncres::bench

int main(int argc, char** argv) try {
  using namespace truncres::bench;
  const std::map<std::string_view, void (*)(const BenchOptions&)> sections{
      {"table", table},
      {"growth", growth},
      {"threads", threads},
      {"kernels", kernels},
      {"curves", curves},
      {"deep", deep},
      {"size", size},
      {"dense", dense},
      {"sparse", sparse},
      {"sweep", sweep},
      {"memory", memory},
      {"rings", rings},
      {"parameters", parameters_section},
      {"intersection", intersection_section},
      {"solving", solving_section},
      {"finite", finite_section},
      {"factors", factors_section},
      {"roots", roots_section},
      {"ring-growth", ring_growth}};
  auto* section = table;
  BenchOptions options;
  for (int i = 1; i < argc; ++i) {
    const std::string_view word = argv[i];
    if (word == "--cap" && i + 1 < argc) {
      options.cap = static_cast<unsigned>(std::stoul(argv[++i]));
    } else if (word.starts_with('-')) {
      std::fputs(usage, stdout);
      return word == "--help" ? 0 : 2;
    } else if (sections.contains(word)) {
      section = sections.at(word);
    } else {
      options.names.push_back(word);
    }
  }
  section(options);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "\ntruncres_bench: %s\n", error.what());
  return 1;
}
