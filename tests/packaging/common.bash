#!/usr/bin/env bash
# Sourced by the proofs: a scratch directory outside the checkout, and the README's example.
set -euo pipefail

# shellcheck disable=SC2034 # The proofs use it.
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp --directory)
server=
cd "$scratch"

clean_up() {
  [[ -z $server ]] || kill "$server"
  wait
  rm -rf "$scratch"
}
trap clean_up EXIT

# expect WHAT WANTED GOT
expect() {
  if [[ $2 != "$3" ]]; then
    echo "FAILED: $1: wanted '$2', got '$3'" >&2
    exit 1
  fi
  echo "ok: $1"
}

# Runs a command until it succeeds, for a minute at most.
await() {
  for _ in {1..300}; do
    "$@" && return
    sleep 0.2
  done
  return 1
}

# The address that a server has announced in the given file.
announced_url() { grep --only-matching 'http://.*' "$1"; }

expect_service() {
  local body='{"P":"y^2-x^3","Q":"y^2+x*y+x^2","characteristic":0,"k":7}' series='x^4 + x^5 + x^6 + O(x^7)'
  local curl=(curl --silent --show-error --fail --max-time 30 -H 'Accept: text/plain') job
  expect "the README's example" "$series" "$("${curl[@]}" -d "$body" "$1/v1/resultant")"
  job=$("${curl[@]}" -d "$body" -H 'Prefer: respond-async, wait=10' -o /dev/null \
    --write-out '%header{location}' "$1/v1/resultant")
  expect "the same as a job" "$series" "$("${curl[@]}" "$1$job/result")"
  expect "a resultant over GF(4)" "a + (a + 1)*x^2" "$("${curl[@]}" "$1/v1/resultant" \
    -d '{"P":"y-a*x","Q":"y^2+a","characteristic":2,"extension":"a^2+a+1"}')"
  expect "the playground" 1 "$("${curl[@]}" "$1/" | grep -c '<title>truncres')"
}
