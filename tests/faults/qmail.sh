# Faults while a post is handed to qmail-queue.
# shellcheck shell=sh source=lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

use_transport() {
    echo "qmail:$TESTS/faults/lib/qmail-queue" >"$L/config/mail.transport"
}

# shellcheck source=lib/transport-sweeps.sh
. "$TESTS/faults/lib/transport-sweeps.sh"
