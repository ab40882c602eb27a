// The results of factor and gcd. As text, each is a polynomial that reads back.
#pragma once

#include <memory>
#include <truncres/factor.hpp>

#include "output/result.hpp"

namespace truncres::api {

[[nodiscard]] std::unique_ptr<Result> factors_result(Factors factors);
[[nodiscard]] std::unique_ptr<Result> gcd_result(AlgebraPolynomial gcd);

}  // namespace truncres::api
