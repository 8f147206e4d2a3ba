# The crowds, on large tables.
# shellcheck shell=sh source=crowd.sh

. "$TESTS/faults/crowd.sh"

export LARGE=yes
