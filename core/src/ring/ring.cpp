#include "ring/ring.hpp"

namespace truncres::detail {

Vector Ring::copy(View source, std::size_t size) const {
  Vector result = uninitialised(size);
  context_.for_ranges(size, width(), [&](std::size_t begin, std::size_t end) {
    result.slice(begin, end - begin).assign(source.from(begin));
  });
  return result;
}

Vector Ring::scalar(Word integer) const {
  Vector result = uninitialised(1);
  set_integer(result, integer);
  return result;
}

Vector Ring::reciprocal(View unit) const {
  Vector result = uninitialised(1);
  invert(result, unit);
  return result;
}

void Ring::running_products(Span out, View in) const {
  if (out.words() != in.words()) out.assign(in);
  for (std::size_t i = 1; i < out.size(); ++i) {
    if (i % 1024 == 0) context_.checkpoint();
    scale(out[i], out[i], out[i - 1]);
  }
}

}  // namespace truncres::detail
