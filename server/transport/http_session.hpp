#pragma once

#include <boost/asio/awaitable.hpp>

#include "http/service.hpp"
#include "transport/client_socket.hpp"

namespace truncres::server {

/// Speaks HTTP/1.1 on `wire` until either side is done. Requests are answered one at a time, in
/// order. A connection that is `surplus` to the limit gets one response, soon: a probe's or a
/// page's own, and otherwise 503.
boost::asio::awaitable<void> run_http_session(ClientSocket& client, HttpService& service,
                                              bool surplus);

}  // namespace truncres::server
