// A degenerate pair of curves in a prime field, in NTL's form and ours.
#pragma once

#include <map>
#include <vector>

#include "method/chain.hpp"
#include "poly/dense/operands.hpp"
#include "support/intersection_oracle.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {

/// The seed runs through the fields and the families. The degrees are formal, and positive.
struct PairTrial : RingTrial {
  using List = std::vector<ZZ_pX>;

  explicit PairTrial(std::size_t seed, std::size_t most_degree = 5) : RingTrial(seed) {
    const auto [first, second] =
        random_pair(random, static_cast<Degeneracy>(seed % degeneracy_count),
                    {between(1, most_degree), between(1, most_degree), between(1, 3), between(1, 4),
                     between(0, 1) == 0 ? 2 : 70});
    p = reduced(first);
    q = reduced(second);
    if (between(0, 1) == 0) std::swap(p, q);
    if (between(0, 9) == 0 && p.size() + q.size() < 9) {  // a defective chain
      for (List* a : {&p, &q}) {
        for (auto j = std::ssize(*a) - 1; j > 0; --j) a->emplace(a->begin() + j);
      }
    }
  }

  static List reduced(const Curve& curve) {
    List rows(std::max<std::size_t>(curve.size(), 2));
    for (std::size_t j = 0; j < curve.size(); ++j) conv(rows[j], curve[j]);
    return rows;
  }

  [[nodiscard]] Vector element(const NTL::ZZ_p& a) const { return ring->copy(ours(ZZ_pX(a)), 1); }

  [[nodiscard]] Operand operand(const List& a) const {
    std::size_t size = 0;
    for (const ZZ_pX& row : a) size += deg(row) + 1;
    Operand result{{}, ring->uninitialised(size)};
    Span rest = result.storage;
    for (const ZZ_pX& row : a) {
      rest.first(deg(row) + 1).assign(ours(row));
      result.rows.push_back(rest.first(deg(row) + 1));
      rest = rest.from(deg(row) + 1);
    }
    return result;
  }

  [[nodiscard]] Bivariate bivariate(const List& a) const {
    return expand(*ring, operand(a), ring->zeros(1), SIZE_MAX);
  }

  [[nodiscard]] std::size_t indices() const { return std::min(p.size(), q.size()) - 1; }

  IndexRange draw_range() {
    if (between(0, 1) == 0) return {0, indices() - 1};
    const std::size_t j = between(0, indices() - 1);
    return {j, j};
  }

  /// Checks what `method` tells its sink against the minors, modulo x^k.
  void check_chain(IndexRange wanted, std::size_t k, FunctionRef<void(ChainSink)> method) {
    std::vector<std::vector<std::pair<std::size_t, Vector>>> heard(indices());
    for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j) heard[j].resize(j + 1);
    method([&](std::size_t j, std::size_t l, std::size_t order, View series) {
      Vector copy = ring->uninitialised(series.size());
      copy.assign(series);
      heard.at(j).at(l) = {order, std::move(copy)};
    });
    for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j) {
      const List minors = subresultant_by_minors(p, q, j);
      for (std::size_t l = 0; l <= j; ++l) {
        const ZZ_pX found = theirs(heard[j][l].second) << static_cast<long>(heard[j][l].first);
        CHECK_MESSAGE(trunc(found - minors[l], static_cast<long>(k)) == 0, "S_", j, ", y^", l);
      }
    }
  }

  List p;
  List q;
};

}  // namespace truncres::testing
