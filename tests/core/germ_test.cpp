#include "method/local/germ.hpp"

#include "poly/dense/monic_modulus.hpp"
#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a germ is a corner of the translated operand, and its remainder may jump over gaps") {
  for (std::size_t seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    PairTrial t(seed);
    const bool has_gaps = seed % 2 == 0;
    for (std::size_t left = has_gaps ? 3 : 0; left > 0; --left) {
      t.p.insert(t.p.begin() + static_cast<long>(t.between(0, t.p.size())), t.between(50, 150), {});
    }
    const NTL::ZZ_p x = NTL::random_ZZ_p() * static_cast<long>(t.between(0, 1));
    const NTL::ZZ_p y = has_gaps ? NTL::ZZ_p() : NTL::random_ZZ_p();
    const std::size_t columns = t.between(1, 8);
    const std::size_t rows = t.between(1, 2 * t.p.size());
    PairTrial::List moved = translated(t.p, x, y);
    const auto first =
        std::ranges::find_if(moved, [](const ZZ_pX& a) { return ConstTerm(a) != 0; });
    const std::size_t order = first == moved.end() ? infinite_multiplicity : first - moved.begin();
    moved.resize(std::min(rows, moved.size()));
    const Bivariate expected(*t.ring, columns, moved.size(), t.bivariate(moved));

    const Operand a = t.operand(t.p);
    const Vector at_x = t.element(x);
    const Vector at_y = t.element(y);
    const Germ germ(*t.ring, a, at_x, at_y, columns);
    const auto agree = [&](BivariateView u, BivariateView v) {
      for (std::size_t i = 0; i < columns; ++i)
        CHECK(t.theirs(u.column(i)) == t.theirs(v.column(i)));
    };
    CHECK(germ.order() == order);
    agree(germ.first_rows(rows), expected);
    const Bivariate f = t.bivariate({t.draw(4), t.draw(4), ZZ_pX(1)});
    const Bivariate line = t.bivariate({t.draw(4), ZZ_pX(1)});
    for (const BivariateView modulus : {BivariateView(f), BivariateView(line)}) {
      agree(germ.first_rows_modulo(rows, modulus), remainder(*t.ring, expected, modulus, columns));
    }
  }
}

}  // namespace
}  // namespace truncres::testing
