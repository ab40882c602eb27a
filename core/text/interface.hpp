// All that the service's `api` may use of the core beyond its public headers. A request is JSON
// around texts, and both are read under one Quota, which the public functions cannot share.
// Nothing here is installed, and any of it may change. `.ci/lint layers` holds `api` to this file.
#pragma once

// Limits on work and memory, and operands that are charged to them.
#include "poly/sparse/scalars.hpp"
#include "poly/sparse/to_dense.hpp"
#include "runtime/quota.hpp"

// Which threads may call a library that aborts.
#include "runtime/abortable.hpp"

// Characters, numerals and names.
#include "text/lexical/numeral.hpp"
#include "text/lexical/scanning.hpp"
#include "text/lexical/spelling.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

// Reading: a coefficient, the texts of a request, and a file that holds several.
#include "text/formula/expanded_sum.hpp"
#include "text/formula/parser.hpp"
#include "text/paste/collection.hpp"
#include "text/paste/read_texts.hpp"

// Writing.
#include "text/notation.hpp"

namespace truncres::text {

using sparse::format_bytes;
using sparse::LimitExceeded;
using sparse::over_memory_limit;
using sparse::QuotaLimits;
using sparse::Reservation;
using sparse::saturate;

using detail::before_abortable_call;
using detail::Shelter;
using detail::Sheltered;

using sparse::block_overhead;
using sparse::heap_bytes;
using sparse::row_overhead;

using sparse::CountedPolynomial;
using sparse::GmpScalars;
using sparse::rationals;
using sparse::SparseTerm;
using sparse::Terms;
using sparse::to_dense;
using sparse::WordScalars;

}  // namespace truncres::text
