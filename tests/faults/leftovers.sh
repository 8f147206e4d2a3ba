# What a crash leaves, where the sweeps do not reach: torn writes, damage, a change that locks its
# own author out.
# shellcheck shell=sh source=lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

test_a_log_torn_at_any_byte_is_completed() {
    crash_and_edit unlink :
    cp -a "$L" "$T/crashed"
    for size in $(seq $(($(head -n -4 "$L/log" | wc -c))) "$(wc -c <"$L/log")"); do
        cp -a "$T/crashed/state/stage/journal" "$L/state/stage"
        truncate -s "$size" "$L/log"
        ll-list "$L" >/dev/null
        cmp "$T/crashed/log" "$L/log"
    done
}

test_a_journal_that_comes_back_after_a_power_cut_does_nothing_twice() {
    crash_and_edit unlink :
    cp -a "$L/state/stage/journal" "$T"
    deliver admin <"$T/message"
    before=$(snapshot && cat "$L/log" && recipients)
    cp -a "$T/journal" "$L/state/stage"
    ll-janitor "$L"
    same "$before" "$(snapshot && cat "$L/log" && recipients)"
}

test_a_damaged_journal_defers_and_says_what_to_do() {
    crash_and_edit open 'truncate -s -5 state/stage/journal'
    exits 75 deliver admin <"$T/message"
    has "$(said)" 'state/stage/journal: damaged; remove it'
    rm "$L/state/stage/journal"
    deliver admin <"$T/message"
    commands_are_done
}

test_the_janitor_finishes_a_message_that_never_comes_again() {
    crash_and_edit open :
    ll-janitor "$L"
    commands_are_done
    same 'ada@example.org bob@example.org carol@example.org' "$(recipients)"
}

test_an_administrator_who_left_gets_the_reply_and_no_refusal() {
    fault_list
    ll-subchange --admin "$L" bob@example.org
    printf '%s\n' "$PASSWORD" 'unsubscribe --nogoodbye ada@example.org' | message ada@example.org >"$T/message"
    crash open
    deliver admin <"$T/message"
    has "$(reply)" 'ok: unsubscribe'
    same 0 "$(logged refused)"
}

test_a_post_that_was_sent_is_not_refused_when_it_comes_again() {
    fault_list
    echo reject >"$L/config/post.nonmember"
    echo 'Hello, all.' | message bob@example.org >"$T/message"
    crash open list@example.com
    ll-unsubscribe --nogoodbye "$L" bob@example.org
    deliver '' <"$T/message"
    same 'ada@example.org bob@example.org 0' "$(recipients) $(logged refused)"
}
