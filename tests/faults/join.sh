# Faults while a newcomer's confirmation subscribes them.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    join_job "$@"
}
