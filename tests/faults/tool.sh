# Faults while ll-subscribe runs.
# shellcheck shell=sh source=lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

test_survives_a_kill_at_each_call() {
    tool_job --fault kill
}

test_survives_a_full_disk_at_each_call() {
    tool_job --fault ENOSPC
}

test_survives_an_io_error_at_each_call() {
    tool_job --fault EIO
}

test_survives_a_kill_at_each_call_of_the_recovery() {
    tool_job --recovery --fault kill
}

test_survives_a_full_disk_at_each_call_of_the_recovery() {
    tool_job --recovery --fault ENOSPC
}

test_survives_an_io_error_at_each_call_of_the_recovery() {
    tool_job --recovery --fault EIO
}

test_syncs_in_the_right_order() {
    tool_job --order
}
