# Backup with rsync, and restoring.
# shellcheck shell=sh source=../faults/lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

# Subscribes and unsubscribes pairs of guests until $T/stop appears.
churn() {
    n=0
    until [ -f "$T/stop" ] || [ ! -d "$L" ]; do
        n=$((n + 1))
        printf '%s\n' "$PASSWORD" "subscribe a$n@example.net" "subscribe b$n@example.net" \
            'setconfig' "list.name = Round $n" | message ada@example.org | deliver admin
        ll-unsubscribe --nogoodbye "$L" "a$n@example.net" "b$n@example.net" >/dev/null
    done
}

# while_busy COMMAND...: runs it for $T/copy1 to $T/copy4, with the list changing all the while.
while_busy() {
    new_list
    seq -f 'steady%g@example.net' 200 >>"$L/subscribers"
    churn &
    for copy in 1 2 3 4; do
        until grep -q "Round $copy" "$L/log"; do kill -0 $! && sleep 0.02; done
        "$@" "$T/copy$copy"
    done
    : >"$T/stop"
    wait $!
}

# Exit 24 says that files vanished, as they do in a busy list.
plain_rsync() {
    rsync -a --delete "$L/" "$1" 2>"$T/said" || same 24 $?
}

restore() {
    ll-link "$1"
    has "$(cat "$1/workflow/admin")" "ll-admin $1 "
    exits 0 ll-check --repair "$1"
    has "$(said)" 'all is well'
}

# A copy may have caught an answer on its way out, also in a journal, which only restore plays.
drop_waiting_mail() {
    rm -f "$L"/state/outbox/* "$L"/state/reports/*
}

# Every name and mode, and each file's content and time, to the nanosecond.
inventory() {
    (cd "$1" && find . -printf '%p %m\n' -type f -printf '%p %T@\n' -exec cksum {} + | sort)
}

locked_rsync() {
    (
        flock 9
        rsync -a "$L/" "$1"
        same "$(inventory "$L")" "$(inventory "$1")"
    ) 9<"$L/lock"
}

test_a_copy_under_the_lock_is_exact() {
    while_busy locked_rsync
    for copy in "$T"/copy?; do
        restore "$copy"
        same "$(ll-list "$copy" | grep -c '^a[0-9]')" "$(ll-list "$copy" | grep -c '^b[0-9]')"
        same "$(grep -o 'name = Round [0-9]*' "$copy/log" | tail -n 1)" "name = $(cat "$copy/config/list.name")"
    done
}

test_a_plain_copy_of_a_busy_list_has_everyone_who_stayed() {
    while_busy plain_rsync
    for L in "$T"/copy?; do
        restore "$L"
        drop_waiting_mail
        same 200 "$(ll-list "$L" | grep -c ^steady)"
        admin 'subscribe carol@example.org'
        has "$(reply)" 'ok: subscribe carol@example.org'
    done
}

# The tables are copied before a commit and state/ after it, with or without what was staged.
test_a_copy_torn_across_a_commit_is_usable() {
    new_list
    plain_rsync "$T/copy1"
    write_commands "$PASSWORD"
    crash open
    cp -a "$T/copy1" "$T/copy2"
    rsync -a "$L/state/" "$T/copy1/state"
    rsync -a --exclude 'stage/[0-9]*' "$L/state/" "$T/copy2/state"
    for L in "$T"/copy?; do
        restore "$L"
        same 'ada@example.org|A|Ada Admin carol@example.org|-|' "$(table)"
        drop_waiting_mail
        admin 'subscribe dan@example.org'
        has "$(reply)" 'ok: subscribe dan@example.org'
        same 'ada@example.org dan@example.org' "$(recipients)"
    done
}

test_a_restored_copy_never_acts_on_the_original() {
    new_list
    ll-credential "$L" ada@example.org cookie
    mail_from ada@example.org admin 'subscribe held@example.org'
    answer_from ada@example.org
    plain_rsync "$T/copy"
    original=$L before=$(inventory "$L") L=$T/copy

    exits 75 admin 'subscribe early@example.org'
    has "$(said)" "run ll-link $L"
    restore "$L"
    deliver "$confirm" <"$T/message"
    admin 'subscribe new@example.org'
    mail_from bob@example.org '' 'Hello, all.'
    ll-janitor "$L"
    same 'held@example.org|-| new@example.org|-|' "$(table held@example.org new@example.org)"
    same "$before" "$(inventory "$original")"
}

test_a_restore_turns_back_one_time_passwords_until_they_are_replaced() {
    new_list
    otp=$(next_otp)
    plain_rsync "$T/copy"
    mail_from ada@example.org admin "otp $otp" 'subscribe carol@example.org'
    has "$(reply)" 'ok: subscribe carol@example.org'
    has "$(cat "$L/credentials")" 'sha1 99 '
    rsync -a --delete -@-1 "$T/copy/" "$L"
    has "$(cat "$L/credentials")" 'sha1 100 '

    next_otp >/dev/null
    mail_from ada@example.org admin "otp $otp" 'subscribe mallory@example.org'
    has "$(reply)" 'wrong or already used'
    same 'ada@example.org|A|Ada Admin bob@example.org|-|' "$(table)"
}

test_a_second_backup_sees_a_change_within_the_same_second() {
    new_list
    touch -d @1700000000.1 "$L/subscribers"
    plain_rsync "$T/copy"
    ll-subchange --nomail "$L" bob@example.org
    touch -d @1700000000.2 "$L/subscribers"
    flock "$L/lock" rsync -a --delete -@-1 "$L/" "$T/copy"
    same "$(inventory "$L")" "$(inventory "$T/copy")"
    same 'bob@example.org|N|' "$(L=$T/copy && table bob@example.org)"
}
