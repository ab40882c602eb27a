#include <truncres/control.hpp>
#include <truncres/error.hpp>

namespace truncres {

void Control::checkpoint() const {
  using Clock = std::chrono::steady_clock;
  if (stop.stop_requested()) throw Cancelled();
  if (deadline != Clock::time_point::max() && Clock::now() >= deadline) throw DeadlineExceeded();
}

}  // namespace truncres
