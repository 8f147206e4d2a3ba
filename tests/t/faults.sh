# A quick sample of tests/faults/.
# shellcheck shell=sh source=../faults/lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

# Each step is prime to the three faults, so all three are tried.

test_an_admin_message_survives_faults() {
    admin_job --every 23
}

test_a_tool_run_survives_faults() {
    tool_job --every 23
}

test_a_confirmation_survives_faults() {
    cookie_job --every 59
}

test_a_one_time_password_survives_faults() {
    otp_job --every 59
}

test_a_post_survives_faults() {
    post_job --every 37
}

test_a_recovery_survives_faults() {
    admin_job --recovery --every 37
}

test_data_is_synced_before_it_is_published() {
    tool_job --order
}

test_16_changes_at_once_are_all_made() {
    crowd 16
}

test_hand_edits_after_a_crash_stand() {
    crash_and_edit open 'sed -i "/^bob/s/-/N/" subscribers && echo Own name >config/list.name'
    exits 0 deliver admin <"$T/message"
    has "$(said)" 'the line for bob@example.org was edited by hand' 'config/list.name was edited by hand'
    same 'ada@example.org|A|Ada Admin bob@example.org|N| carol@example.org|-|' "$(table)"
    same 'Own name [new]' "$(value list.name) $(value post.subjectprefix)"
}

# Only the background sync of a large file is an fdatasync.
test_a_failed_sync_fails_the_transaction() {
    new_list
    seq -f 'subscriber%g@example.org' 100000 >>"$L/subscribers"
    ll-list --count "$L"
    exits 111 strace -f -o trace -e trace=fsync -e inject=fsync:error=EIO \
        -E ASAN_OPTIONS=detect_leaks=0 ll-subscribe "$L" cy@example.org
    has "$(said)" 'cannot sync' 'Input/output error'
    same '100002 0' "$(ll-list --count "$L") $(mail_count)"
}

test_many_files_are_all_synced_before_the_commit() {
    empty_list
    seq -f 'local.n%g = x' 70 >settings
    strace -y -o trace -e trace=fsync,/rename -E ASAN_OPTIONS=detect_leaks=0 ll-conf --import "$L" <settings
    same 72 "$(sed '/journal/q' trace | grep '^fsync.*stage/' | sort -u | wc -l)"
    same 70 "$(ll-conf "$L" ^local | wc -l)"
}
