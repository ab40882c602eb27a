#pragma once

#include <boost/asio/awaitable.hpp>

#include "http/service.hpp"
#include "transport/client_socket.hpp"

namespace truncres::server {

/// Answers the requests of one connection, one at a time, until either side closes it.
///
/// A `surplus` connection is one beyond the limit on connections. It has a second to send a single
/// request, which is served if it is for a probe or a page, and gets 503 otherwise.
boost::asio::awaitable<void> run_http_session(ClientSocket& client, HttpService& service,
                                              bool surplus);

}  // namespace truncres::server
