# Faults while an administrator's message with a one-time password is run.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    otp_job "$@"
}
