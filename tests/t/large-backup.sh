# Backups of large tables.
# shellcheck shell=sh source=backup.sh

. "$TESTS/t/backup.sh"

export LARGE=yes
