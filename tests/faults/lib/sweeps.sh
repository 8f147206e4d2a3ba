# The sweeps that every job gets. The file that sources this one defines job.
# shellcheck shell=sh source=jobs.sh

. "$TESTS/faults/lib/jobs.sh"

test_survives_a_kill_at_each_call() {
    job --fault kill
}

test_survives_a_full_disk_at_each_call() {
    job --fault ENOSPC
}

test_survives_an_io_error_at_each_call() {
    job --fault EIO
}

test_survives_a_kill_at_each_call_of_the_recovery() {
    job --recovery --fault kill
}

test_survives_a_full_disk_at_each_call_of_the_recovery() {
    job --recovery --fault ENOSPC
}

test_survives_an_io_error_at_each_call_of_the_recovery() {
    job --recovery --fault EIO
}

test_syncs_in_the_right_order() {
    job --order
}
