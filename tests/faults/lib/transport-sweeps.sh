# The sweeps for a transport that takes a batch at a time. The file that sources this one defines use_transport.
# shellcheck shell=sh

job() {
    fault_list
    use_transport
    echo 'Hello, all.' | message bob@example.org >"$T/message"
    sweep_delivery '' --batch 2 "$@"
    has "$(mail_files ada@example.org | xargs cat)" 'Hello, all.'
}

test_survives_a_kill_at_each_call_of_the_sending() {
    job --fault kill
}

test_survives_a_full_disk_at_each_call_of_the_sending() {
    job --fault ENOSPC
}

test_survives_an_io_error_at_each_call_of_the_sending() {
    job --fault EIO
}
