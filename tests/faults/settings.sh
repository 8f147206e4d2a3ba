# Faults while ll-conf sets two parameters.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    settings_job "$@"
}
