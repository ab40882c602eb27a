#pragma once

#include <memory>
#include <truncres/algebra.hpp>

#include "text/formula/calculator.hpp"

namespace truncres::text {

/// For an algebra with names. The quota must outlive it. The limit on degrees binds the parameters
/// too, but not the generator.
[[nodiscard]] std::unique_ptr<Calculator> algebra_calculator(const Algebra& algebra, Quota& quota);

}  // namespace truncres::text
