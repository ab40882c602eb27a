#pragma once

#include <cstddef>

#include "runtime/context.hpp"

namespace truncres::curves {

/// Calls a public operation as a step of a longer computation: `work` gets a Control whose progress
/// fills only a share of what is left.
template <class Work>
auto in_core(detail::Context& context, double share, const Work& work) {
  const detail::Context::Stage stage(context, share);
  Control control = context.control();
  if (control.progress) {
    control.progress = [&stage](double done) {
      constexpr std::size_t steps = 1000;
      stage.advance(static_cast<std::size_t>(done * steps), steps);
    };
  }
  return work(control);
}

}  // namespace truncres::curves
