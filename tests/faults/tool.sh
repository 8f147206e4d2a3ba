# Faults while ll-subscribe runs.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    tool_job "$@"
}
