# Faults while an administrator's message with a password is run.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    admin_job "$@"
}
