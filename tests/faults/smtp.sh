# Faults while a post is sent by SMTP. One connection is served at a time, so that runs are alike.
# shellcheck shell=sh source=lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

use_transport() {
    serve smtp "$T/relay" serial=yes offer=PIPELINING "maildir=$T/out"
    # shellcheck disable=SC2154 # set by the library
    trap 'kill $_servers; rm -rf "${fast-}"' EXIT
    echo "smtp:127.0.0.1:$(cat "$T/relay")" >"$L/config/mail.transport"
}

# shellcheck source=lib/transport-sweeps.sh
. "$TESTS/faults/lib/transport-sweeps.sh"
