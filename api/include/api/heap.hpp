// How much freed memory the allocator keeps. Touching fresh pages can cost a short computation as
// much as its arithmetic, so some is kept while there is work, but never enough to undo the budget.
#pragma once

#include <cstddef>

namespace truncres::api {

/// Lets the process keep about `bytes` of freed memory, shared by `threads` threads. Call it before
/// starting them.
void configure_heap(std::size_t bytes, unsigned threads);

/// Returns freed memory to the system.
void trim_heap();

/// Calls trim_heap if resident memory has grown by over configure_heap's `bytes` since the last
/// trim.
void trim_heap_if_large();

}  // namespace truncres::api
