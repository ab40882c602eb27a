#pragma once

namespace truncres::server {

/// Ignores SIGPIPE, and holds SIGTERM and SIGINT back for wait_for_termination. Threads inherit
/// this, so call it before starting any. If a signal finds the start-up stuck, so that
/// wait_for_termination is not reached within two seconds, the process exits.
void hold_signals();

/// Returns once SIGTERM or SIGINT has arrived. After that, Ctrl-C ends the process on the spot.
void wait_for_termination();

}  // namespace truncres::server
