# Faults while a new address agrees to a move.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    move_job "$@"
}
