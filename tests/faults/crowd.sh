# Many deliveries and tool runs at once.
# shellcheck shell=sh source=lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

# As an MTA does, tries again while the message is deferred.
deliver_until_done() {
    until deliver "$to" <"$T/message"; do same 75 $?; done
}

commands_ran_once() {
    commands_are_done
    same '1 1' "$(logged 'subscribe carol') $(logged list.name)"
    same 'ada@example.org bob@example.org carol@example.org' "$(recipients)"
}

test_64_deliveries_and_tool_runs_lose_no_change() {
    crowd 64
}

test_64_copies_of_a_message_run_once() {
    fault_list
    write_commands "$PASSWORD"
    to='admin'
    at_once 64 deliver_until_done
    commands_ran_once
}

test_64_copies_of_a_message_spend_one_password() {
    fault_list
    write_commands "otp $(next_otp)"
    to='admin'
    at_once 64 deliver_until_done
    commands_ran_once
    same 1 "$(logged 'spent a one-time proof')"
}

test_64_copies_of_a_confirmation_release_once() {
    fault_list
    ll-credential "$L" ada@example.org cookie
    write_commands
    deliver admin <"$T/message"
    answer_from ada@example.org
    to=$confirm
    at_once 64 deliver_until_done
    commands_ran_once
}

subscribe_with_otp() {
    printf '%s\n' "otp $otp" "subscribe new$1@example.net" | message ada@example.org | deliver admin
}

test_64_messages_with_the_same_one_time_password_get_one_through() {
    fault_list
    otp=$(next_otp)
    at_once 64 subscribe_with_otp
    same 3 "$(ll-list --count "$L")"
}

test_64_copies_recover_one_crash() {
    crash_and_edit open :
    to='admin'
    at_once 64 deliver_until_done
    commands_ran_once
}

# Every other run is killed at one of its renames, and run again.
subscribe_despite_kill() {
    [ $(($1 % 2)) = 0 ] ||
        strace -o /dev/null -e "inject=/^rename:signal=KILL:when=$(($1 / 2 % 4 + 1))" \
            ll-subscribe "$L" "new$1@example.net" || :
    ll-subscribe "$L" "new$1@example.net"
}

test_64_tool_runs_lose_nothing_while_half_are_killed() {
    fault_list
    at_once 64 subscribe_despite_kill
    same '66 64 64' "$(ll-list --count "$L") $(logged 'subscribe new') $(mail_count)"
}
