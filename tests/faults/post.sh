# Faults while a post is sent, archived and kept for the digest.
# shellcheck shell=sh source=lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

test_survives_a_kill_at_each_call() {
    post_job --fault kill
}

test_survives_a_full_disk_at_each_call() {
    post_job --fault ENOSPC
}

test_survives_an_io_error_at_each_call() {
    post_job --fault EIO
}

test_survives_a_kill_at_each_call_of_the_recovery() {
    post_job --recovery --fault kill
}

test_survives_a_full_disk_at_each_call_of_the_recovery() {
    post_job --recovery --fault ENOSPC
}

test_survives_an_io_error_at_each_call_of_the_recovery() {
    post_job --recovery --fault EIO
}

test_syncs_in_the_right_order() {
    post_job --order
}
