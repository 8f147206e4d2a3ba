# Hand edits between a crash and its recovery. The message subscribes Carol, unsubscribes Bob, and
# sets list.name and post.subjectprefix.
# shellcheck shell=sh source=lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

CONFLICT='edited by hand during a transaction'

redeliver() {
    exits 0 deliver admin <"$T/message"
    has "$(reply)" 'ok: subscribe carol@example.org'
    same 1 "$(logged 'subscribe carol')"
}

test_an_added_row_is_merged_with_the_change() {
    crash_and_edit open 'printf "# a note\ndan@example.org\n" >>subscribers'
    redeliver
    same 'ada@example.org|A|Ada Admin dan@example.org|-| carol@example.org|-|' "$(table)"
    has "$(cat "$L/subscribers")" '# a note'
    same 0 "$(logged "$CONFLICT")"
}

test_an_edit_of_another_row_that_keeps_the_size_is_merged() {
    crash_and_edit open 'sed -i s/Admin/Byron/ subscribers'
    redeliver
    same 'ada@example.org|A|Ada Byron carol@example.org|-|' "$(table)"
}

test_an_edit_of_the_same_row_stands_and_is_reported() {
    crash_and_edit open 'sed -i "/^bob/s/-/N/" subscribers'
    redeliver
    has "$(said)" "the line for bob@example.org was $CONFLICT"
    same 'ada@example.org|A|Ada Admin bob@example.org|N| carol@example.org|-|' "$(table)"
    same 1 "$(logged "the line for bob@example.org was $CONFLICT")"
}

test_a_row_added_both_ways_keeps_the_hand_made_form() {
    crash_and_edit open 'printf "carol@example.org\tD\tCarol\n" >>subscribers'
    redeliver
    same 'ada@example.org|A|Ada Admin carol@example.org|D|Carol' "$(table)"
    same 1 "$(logged "the line for carol@example.org was $CONFLICT")"
}

test_the_same_change_made_by_hand_is_no_conflict() {
    crash_and_edit open 'sed -i /^bob/d subscribers'
    redeliver
    commands_are_done
    same 0 "$(logged "$CONFLICT")"
}

test_an_added_credential_is_merged_and_the_table_stays_private() {
    crash_and_edit open 'printf "ada@example.org\tcookie\t-\n" >>credentials'
    redeliver
    has "$(ll-credential "$L" ada@example.org)" password cookie
    lacks "$(cat "$L/credentials")" bob@
    same 600 "$(stat -c %a "$L/credentials")"
}

test_an_edit_of_the_same_parameter_stands_and_is_reported() {
    crash_and_edit open 'echo Own name >config/list.name'
    redeliver
    has "$(said)" "config/list.name was $CONFLICT"
    same 'Own name [new]' "$(value list.name) $(value post.subjectprefix)"
    same 1 "$(logged "config/list.name was $CONFLICT")"
}

test_a_parameter_created_or_removed_by_hand_stays_so() {
    crash_and_edit open 'rm config/list.name && echo [own] >config/post.subjectprefix'
    redeliver
    same ' [own]' "$(value list.name) $(value post.subjectprefix)"
    same 2 "$(logged "$CONFLICT")"
}

test_an_edit_of_another_parameter_is_left_alone() {
    crash_and_edit open 'echo closed >config/subscribe.policy'
    redeliver
    commands_are_done
    same 'closed 0' "$(value subscribe.policy) $(logged "$CONFLICT")"
}

test_an_edit_of_what_was_already_played_is_not_played_over() {
    crash_and_edit unlink 'sed -i s/carol/bob/ subscribers && echo Old name >config/list.name'
    redeliver
    same 'ada@example.org|A|Ada Admin bob@example.org|-| Old name' "$(table) $(value list.name)"
}

test_a_log_rotated_after_the_crash_gets_the_lines() {
    crash_and_edit open 'mv log log.1'
    redeliver
}

test_a_note_in_the_log_is_kept() {
    crash_and_edit open 'printf "a note with no line end" >>log'
    redeliver
    grep -qx 'a note with no line end' "$L/log"
}

test_an_edit_after_a_merge_that_was_cut_short_stands() {
    crash_and_edit open 'echo dan@example.org >>subscribers'
    exits 137 strace -o /dev/null -P "$L/state/stage/journal" -e 'inject=/^unlink:signal=KILL' ll-list "$L"
    sed -i /^carol/d "$L/subscribers"
    redeliver
    same 'ada@example.org|A|Ada Admin dan@example.org|-|' "$(table)"
}

merge_job() {
    crash_and_edit open 'sed -i "/^bob/s/-/N/" subscribers && echo Own name >config/list.name'
    sweep_delivery admin "$@"
    same 'ada@example.org|A|Ada Admin bob@example.org|N| carol@example.org|-| Own name' \
        "$(table) $(value list.name)"
}

test_a_merge_survives_a_kill_at_each_call() {
    merge_job --fault kill
}

test_a_merge_survives_a_full_disk_at_each_call() {
    merge_job --fault ENOSPC
}

test_a_merge_survives_an_io_error_at_each_call() {
    merge_job --fault EIO
}
