# Faults while a post is sent, archived and kept for the digest.
# shellcheck shell=sh source=lib/sweeps.sh

. "$TESTS/faults/lib/sweeps.sh"

job() {
    post_job "$@"
}
