// Writes the polynomial as x^v g(x^k), isolates the roots of g, and takes their k-th roots.
#include "curves/roots/roots.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>
#include <truncres/error.hpp>

#include "curves/roots/isolation.hpp"
#include "curves/roots/parallel.hpp"

namespace truncres::curves {
namespace {

/// Stands for the root 0 of f in place of a root of g.
constexpr std::size_t zero_root = SIZE_MAX;

slong bit_count(slong a) {
  return static_cast<slong>(std::bit_width(static_cast<ulong>(std::abs(a))));
}

Approximable deflated(const Approximable& f, slong valuation, slong stride) {
  if (valuation == 0 && stride == 1) return f;
  return {[coefficients = f.coefficients, valuation, stride](slong bits) {
            const BallPolynomial balls = coefficients(bits);
            BallPolynomial g;
            for (slong i = balls->length - 1; i >= valuation; i -= stride) {
              acb_poly_set_coeff_acb(g, (i - valuation) / stride, balls->coeffs + i);
            }
            return g;
          },
          f.real};
}

}  // namespace

struct Roots::State {
  /// The root of f that is exp(pi i turn / k) times the principal k-th root of a root y of g; or of
  /// -y, if the turn is odd. That keeps the balls away from the cut of the principal root.
  struct Branch {
    std::size_t root;
    slong turn;
    bool conjugated = false;  ///< whether it is the conjugate of that instead
  };

  bool real = false;
  slong stride = 0;
  std::optional<Isolation> isolation;
  std::vector<slong> parities;   ///< of the turns of each root of g
  std::vector<Branch> branches;  ///< for each enclosure; that of a conjugate is not used

  [[nodiscard]] const IsolatedRoot& root(const Branch& branch) const {
    return isolation->roots()[branch.root];
  }

  /// With this many bits, the k-th power of every point of an enclosure is within half the gap of
  /// its root of g, and the enclosure is far from the other branches. So all are apart.
  [[nodiscard]] double least_bits(const IsolatedRoot& root) const {
    return std::max(log_upper(root.ball) - log_of(root.gap), 0.0) + 5 +
           std::log2(static_cast<double>(stride));
  }

  void add_branches(std::size_t index, Wanted wanted);
  void enclose(std::span<const std::size_t> chosen, slong bits,
               std::vector<ComplexBall>& enclosures, detail::Context& context);
};

void Roots::State::add_branches(std::size_t index, Wanted wanted) {
  const ComplexBall& y = isolation->roots()[index].ball;
  const bool on_axis = real && acb_is_real(y) != 0;
  const slong parity = parities[index] = arf_sgn(arb_midref(&y->real)) < 0 ? 1 : 0;
  if (wanted == Wanted::real) {
    if (on_axis && parity == 0) branches.push_back({index, 0});
    if (on_axis && parity == stride % 2) branches.push_back({index, stride});
    return;
  }
  for (slong turn = parity; turn < (on_axis ? stride + 1 : 2 * stride); turn += 2) {
    // The principal root is less than one turn above the axis, or below it if y is negated.
    branches.push_back({index, turn, real && !on_axis && turn >= stride + parity});
  }
}

void Roots::State::enclose(std::span<const std::size_t> chosen, slong bits,
                           std::vector<ComplexBall>& enclosures, detail::Context& context) {
  if (chosen.empty()) return;
  std::vector<Isolation::Goal> goals;
  std::vector<std::size_t> goal_of(isolation->roots().size(), SIZE_MAX);
  double most_bits = 0;
  for (const std::size_t i : chosen) {
    if (goal_of[branches[i].root] != SIZE_MAX) continue;
    goal_of[branches[i].root] = goals.size();
    const double wanted = std::max(static_cast<double>(bits), least_bits(root(branches[i])));
    goals.push_back({branches[i].root, wanted + (stride == 1 ? 0 : 4)});
    most_bits = std::max(most_bits, wanted);
  }
  isolation->refine(goals, context);
  if (stride == 1) {
    for (const std::size_t i : chosen) enclosures[i] = root(branches[i]).ball;
    return;
  }

  const slong precision =
      std::max<slong>(static_cast<slong>(most_bits) + 16, 112) + 2 * bit_count(stride);
  const double nanoseconds = 2000 + most_bits * std::sqrt(most_bits);
  std::vector<ComplexBall> principal(goals.size());
  for_indices(context, goals.size(), nanoseconds, [&](std::size_t k) {
    ComplexBall y = isolation->roots()[goals[k].root].ball;
    if (parities[goals[k].root] != 0) acb_neg(y, y);
    // Arb goes through the logarithm, whose integer part takes bits too.
    acb_root_ui(principal[k], y, stride, precision + bit_count(exponent_of(y)));
  });
  ComplexBall unity;
  if (std::ranges::any_of(chosen, [&](auto i) { return branches[i].turn % stride != 0; })) {
    acb_unit_root(unity, 2 * stride, precision);
  }
  for_indices(context, chosen.size(), nanoseconds, [&](std::size_t k) {
    const Branch& branch = branches[chosen[k]];
    ComplexBall& x = enclosures[chosen[k]];
    acb_pow_ui(x, unity, branch.turn % stride, precision);
    acb_mul(x, x, principal[goal_of[branch.root]], precision);
    if (branch.turn >= stride) acb_neg(x, x);
    if (branch.conjugated) acb_conj(x, x);
  });
}

Roots::Roots(const IntegerPolynomial& polynomial, Wanted wanted, slong bits,
             detail::Context& context)
    : Roots(approximable(polynomial), wanted, bits, context) {}

Roots::Roots(const Approximable& polynomial, Wanted wanted, slong bits, detail::Context& context)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  const std::vector<slong> support = support_of(polynomial.coefficients(64));
  if (support.empty() || support[0] > 1) throw InvalidInput("the polynomial has a repeated root");
  if (wanted == Wanted::real && !polynomial.real) {
    throw InvalidInput("real roots need real coefficients");
  }
  state.real = polynomial.real;
  for (const slong i : support) state.stride = std::gcd(state.stride, i - support[0]);

  if (support[0] == 1) state.branches.push_back({zero_root, 0});
  if (state.stride > 0) {
    Isolation& isolation =
        state.isolation.emplace(deflated(polynomial, support[0], state.stride), bits, context);
    // A few bits of each wanted root show on which side of the cut it lies.
    std::vector<Isolation::Goal> goals;
    for (std::size_t i = 0; i < isolation.roots().size(); ++i) {
      if (wanted == Wanted::complex || acb_is_real(isolation.roots()[i].ball) != 0) {
        goals.push_back({i, 4});
      }
    }
    isolation.refine(goals, context);
    state.parities.resize(isolation.roots().size());
    for (const Isolation::Goal& goal : goals) state.add_branches(goal.root, wanted);
  }

  std::vector<ComplexBall> found(state.branches.size());
  std::vector<std::size_t> order(found.size());
  std::iota(order.begin(), order.end(), 0);
  state.enclose(std::span(order).subspan(support[0]), bits, found, context);

  const auto others = std::stable_partition(order.begin(), order.end(), [&](std::size_t i) {
    return state.real && acb_is_real(found[i]) != 0;
  });
  real_count_ = others - order.begin();
  std::sort(order.begin(), others, [&](std::size_t i, std::size_t j) {
    return arf_cmp(arb_midref(&found[i]->real), arb_midref(&found[j]->real)) < 0;
  });
  const std::vector<State::Branch> branches = std::exchange(state.branches, {});
  enclosures_.reserve(2 * order.size());
  for (const std::size_t i : order) {
    state.branches.push_back(branches[i]);
    enclosures_.push_back(std::move(found[i]));
    if (!state.real || size() <= real_count_) continue;
    state.branches.push_back(branches[i]);
    enclosures_.emplace_back();
    acb_conj(enclosures_.back(), enclosures_[size() - 2]);
  }
}

Roots::Roots(Roots&& other) noexcept = default;
Roots& Roots::operator=(Roots&& other) noexcept = default;
Roots::~Roots() = default;

void Roots::refine(std::span<const std::size_t> chosen, slong bits, detail::Context& context) {
  std::vector<std::size_t> coarse;
  for (const std::size_t i : chosen) {
    const ComplexBall& z = enclosures_[i];
    if (acb_is_exact(z) != 0 || log_radius(z) < log_lower(z) - static_cast<double>(bits)) continue;
    coarse.push_back(state_->real ? std::min(i, conjugate(i)) : i);
  }
  std::ranges::sort(coarse);
  coarse.erase(std::unique(coarse.begin(), coarse.end()), coarse.end());
  state_->enclose(coarse, bits, enclosures_, context);
  for (const std::size_t i : coarse) {
    if (state_->real && !is_real(i)) acb_conj(enclosures_[i + 1], enclosures_[i]);
  }
}

void Roots::refine(slong bits, detail::Context& context) {
  std::vector<std::size_t> all(size());
  std::iota(all.begin(), all.end(), 0);
  refine(all, bits, context);
}

}  // namespace truncres::curves
