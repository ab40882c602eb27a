#include "cli/command.hpp"

namespace truncres::cli {

std::vector<Flag> limit_flags(api::Limits& limits) {
  return {
      {"--max-body", "Largest request body", Bytes{&limits.body_bytes}},
      {"--max-nesting", "Most levels of brackets", &limits.nesting},
      {"--max-degree", "Highest degree in either variable", &limits.degree},
      {"--max-k", "Most terms of a series", &limits.k},
      {"--max-prime-bits", "Longest characteristic, in bits", &limits.prime_bits},
      {"--max-number-bits", "Longest numerator or denominator, in bits", &limits.number_bits},
      {"--max-expansion", "Largest product or power in text", Bytes{&limits.expansion_bytes}},
  };
}

}  // namespace truncres::cli
