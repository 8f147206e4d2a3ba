# Faults while an administrator's confirmation releases held commands.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    cookie_job "$@"
}
