#pragma once

#include "api/problem.hpp"

namespace truncres::jobs::problems {

using Kind = api::ProblemKind;

inline constexpr Kind invalid_key{400, "invalid-idempotency-key", "The key is not valid"};
inline constexpr Kind not_found{404, "job-not-found", "No such job"};
inline constexpr Kind not_ended{409, "job-not-ended", "The job has not ended"};
inline constexpr Kind cancelled{409, "job-cancelled", "The job was cancelled"};
inline constexpr Kind key_reused{422, "idempotency-key-reused", "The key belongs to another job"};
inline constexpr Kind crashed{500, "job-crashed", "The job kept bringing its process down"};
inline constexpr Kind store_full{503, "job-store-full", "The job store is full"};
inline constexpr Kind unavailable{503, "job-store-unavailable", "The job store is unavailable"};

}  // namespace truncres::jobs::problems
