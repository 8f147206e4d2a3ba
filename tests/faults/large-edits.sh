# Hand edits between a crash and its recovery, on large tables.
# shellcheck shell=sh source=edits.sh

. "$TESTS/faults/edits.sh"

export LARGE=yes
