# Faults while large tables are amended: one row comes, one goes, and a credential changes.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

export LARGE=yes

job() {
    otp_job "$@"
    [ -f "$L/credentials.cdb.seal" ] || fail "nothing was amended"
}
