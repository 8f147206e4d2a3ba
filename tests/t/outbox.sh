# No mail and no recipient holds up another, and what fails is retried, told of and set aside.
# shellcheck shell=sh disable=SC2016 # scripts for inner shells are in single quotes

# mta TRANSPORT LINE...: a sendmail that runs these lines with the recipients in $@, and then takes the mail.
mta() {
    transport=$1 && shift
    script sendmail 'echo >>"$HOME/calls"; while [ "$1" != -- ]; do shift; done; shift; cat >"$HOME/last"' "$@" \
        'printf "%s\n" "$@" >>"$HOME/got"; cat "$HOME/last" >>"$HOME/mail"'
    ll-conf "$L" "mail.transport=$transport:$T/bin/sendmail" >/dev/null
    : >got && : >calls && : >mail
}

crowd() {
    new_list
    seq -f 'u%g@example.net' "$1" >>"$L/subscribers"
}

# older MINUTES: moves the outbox, and what is known of it, back in time.
older() {
    find "$L/state/outbox" "$L/state/delays" "$L/state/daily" -type f 2>/dev/null | while read -r file; do
        touch -r "$file" -d "-$1 minutes" "$file"
    done
}

all_but() {
    same "$(ll-list "$L" | grep -vxE "$1" | sort)" "$(sort got)"
}

test_a_recipient_who_is_refused_for_good_is_a_bounce() {
    crowd 101
    for transport in sendmail postfix; do
        mta $transport 'case " $* " in *" u7@"*) exit 67 ;; esac'
        mail_from bob@example.org '' hello
        all_but u7@example.net
    done
    same 2 "$(grep -c 'refused for good u7@example.net: .*exit code 67' "$L/log")"
    same '' "$(ls "$L/state/outbox")"

    # The probe is refused in the same way.
    : >got
    ll-conf "$L" bounce.days=0
    ll-janitor "$L"
    same 'u7@example.net|B| ada@example.org' "$(table u7@example.net) $(cat got)"
}

test_no_exit_code_makes_one_recipient_hold_up_the_others() {
    crowd 30
    for code in 1 70 75; do
        mta sendmail "case \$1 in u7@*) exit $code ;; esac"
        exits 75 mail_from bob@example.org '' "hello $code"
        all_but u7@example.net
    done
    mta sendmail
    ll-janitor "$L"
    same 'u7@example.net u7@example.net u7@example.net' "$(xargs <got)"
    lacks "$(cat "$L/log")" bounce
}

test_a_long_run_of_bad_addresses_holds_up_nobody() {
    crowd 120
    mta sendmail 'case $1 in ada@* | bob@* | u?@* | u??@*) exit 1 ;; esac'
    exits 75 mail_from bob@example.org '' hello
    all_but '(ada|bob|u..?)@.*'
}

test_one_good_address_between_two_long_runs_is_found_at_the_next_try() {
    crowd 200
    mta sendmail 'case $1 in u100@*) ;; u*) exit 1 ;; esac'
    exits 75 mail_from bob@example.org '' hello
    exits 111 ll-janitor "$L"
    same 'ada@example.org bob@example.org u100@example.net' "$(xargs <got)"
}

test_a_batch_that_postfix_keeps_refusing_is_searched() {
    crowd 100
    mta postfix 'case " $* " in *" u7@"*) exit 75 ;; esac'
    exits 75 mail_from bob@example.org '' hello
    exits 111 ll-janitor "$L"
    all_but u7@example.net
}

test_an_mta_that_takes_nothing_is_not_asked_for_everyone_and_bounces_nobody() {
    crowd 300
    for code in 67 75; do
        mta sendmail "exit $code"
        rm -f "$L"/state/outbox/*
        exits 75 mail_from bob@example.org '' "hello $code"
        [ "$(wc -l <calls)" -le 30 ]
        mta sendmail
        ll-janitor "$L"
        all_but none
    done
    mta sendmail 'echo "554 5.7.1 Relay access denied" >&2; exit 67'
    exits 75 admin who
    has "$(said)" 'Relay access denied'
    lacks "$(cat "$L/log")" bounce 'for good'
}

test_an_mta_that_turns_against_us_halfway_bounces_nobody() {
    crowd 30
    mta sendmail 'case $1 in u*) exit 75 ;; esac'
    exits 75 mail_from bob@example.org '' hello
    mta sendmail 'exit 67'
    exits 111 ll-janitor "$L"
    lacks "$(cat "$L/log")" bounce
}

test_an_mta_that_breaks_down_halfway_loses_nothing_whatever_it_says() {
    crowd 8
    for words in '' 'No space left on device'; do
        mta sendmail "case \$1 in u[4-8]@*) echo '$words' >&2; exit 65 ;; esac"
        exits 75 mail_from bob@example.org '' "hello $words"
        mv got before
        mta sendmail
        ll-janitor "$L"
        cat before >>got
        all_but none
    done
    lacks "$(cat "$L/log")" bounce
}

test_one_recipient_for_whom_it_is_too_large_holds_up_nobody() {
    crowd 5
    mta sendmail 'case $1 in ada@*) echo "552 message too big" >&2; exit 69 ;; esac'
    exits 75 mail_from bob@example.org '' hello
    all_but ada@example.org
}

test_a_post_that_is_put_back_skips_those_who_have_left() {
    crowd 2
    mta sendmail 'exit 75'
    exits 75 mail_from bob@example.org '' hello
    older 7300
    exits 111 ll-janitor "$L"
    ll-unsubscribe --nogoodbye "$L" u1@example.net
    mta sendmail
    ll-janitor --retry "$L"
    all_but none
}

test_qmails_permanent_refusal_is_a_bounce_only_if_others_are_taken() {
    crowd 9
    script queue 'exec 3<&1; tr "\0" "\n" <&3 | sed -n "s/^T//p" >"$HOME/envelope"; ! grep -q "$BAD" "$HOME/envelope" || exit 31' \
        'cat "$HOME/envelope" >>"$HOME/got"'
    ll-conf "$L" "mail.transport=qmail:$T/bin/queue"
    export BAD=u3@
    mail_from bob@example.org '' hello
    all_but u3@example.net
    ll-conf "$L" bounce.days=0
    ll-janitor "$L"
    same 'u3@example.net|B|' "$(table u3@example.net)"
    export BAD=@
    exits 75 mail_from bob@example.org '' again
    same 2 "$(grep -c 'for good' "$L/log")"
}

test_a_message_is_deferred_only_for_its_own_mail_and_for_a_day() {
    new_list
    mta postfix '! grep -q enormous "$HOME/last" || exit 75'
    echo enormous | message bob@example.org >big
    exits 75 deliver '' <big
    exits 0 admin who
    exits 0 mail_from bob@example.org '' small
    has "$(cat mail)" 'ok: who' small
    exits 75 deliver '' <big
    older 1441
    exits 0 deliver '' <big
    same 1 "$(find "$L/state/outbox" -type f | wc -l)"
}

test_a_bounce_neither_sends_the_outbox_nor_waits_for_it() {
    new_list
    mta sendmail 'exit 1'
    mail_from joe@my_host.example.net admin who
    same 1 "$(wc -l <calls)"
    echo '550 malformed address' | message MAILER-DAEMON@example.com | deliver return-0-joe=my_host.example.net ''
    same 1 "$(wc -l <calls)"
}

test_mail_is_tried_less_and_less_often_then_set_aside_and_put_back() {
    new_list
    mta postfix '! grep -q "^Subject: enormous" "$HOME/last" || { echo "no room" >&2; exit 75; }'
    echo hello | message bob@example.org 'Subject: enormous' >big
    exits 75 deliver '' <big
    for _ in 1 2 3; do exits 111 ll-janitor "$L"; done
    exits 0 ll-janitor "$L"
    older 61
    exits 111 ll-janitor "$L"
    exits 1 ll-check "$L"
    has "$(said)" '"enormous" -> ada@example.org +1' 'no room'
    older 10
    exits 0 ll-janitor "$L"
    same '' "$(cat got)"

    older 240
    exits 111 ll-janitor "$L"
    same ada@example.org "$(cat got)"
    has "$(cat mail)" 'mail is not going out' enormous 'no room'
    older 60
    exits 0 ll-janitor "$L"

    older 7200
    exits 111 ll-janitor "$L"
    has "$(said)" 'set aside'
    has "$(cat "$L/log")" 'set aside "enormous"'
    same ada@example.org "$(cat got)$(ls "$L/state/outbox")"
    exits 1 ll-check "$L"
    has "$(said)" "ll-janitor --retry $L"

    mta postfix
    ll-janitor "$L"
    same '' "$(cat got)"
    ll-janitor --retry "$L"
    all_but none
    ll-check "$L"
}

test_the_news_of_stuck_mail_causes_no_more_news() {
    new_list
    mta sendmail 'exit 1'
    exits 75 admin who
    for _ in 1 2 3; do
        older 1500
        exits 111 ll-janitor "$L"
    done
    same 2 "$(find "$L/state/outbox" -type f | wc -l)"
}

# The second try starts at random, so one in a thousand would start with the first all the same.
test_after_a_stall_others_go_first_and_all_get_one_copy() {
    crowd 1000
    for try in 1 2 3 4; do
        mta postfix 'exit 75'
        exits 75 mail_from bob@example.org '' "hello $try"
        echo 'stalled yes' >>"$L/state/delays/$(ls "$L/state/outbox")"
        mta postfix
        ll-janitor "$L"
        all_but nobody
        [ "$(head -n 1 got)" = ada@example.org ] || return 0
    done
    fail 'whoever stalled the MTA goes first again'
}

test_a_damaged_file_is_set_aside() {
    new_list
    mkdir "$L/state/outbox"
    echo rubbish >"$L/state/outbox/0"
    admin who
    has "$(reply)" 'ok: who'
    same rubbish "$(cat "$L/state/failed/0")"
}

test_a_notice_encloses_a_large_post_cut_short() {
    new_list
    seq 200000 | message cy@example.net | deliver ''
    [ "$(mail_to ada@example.org | wc -c)" -lt 70000 ]
    has "$(mail_to ada@example.org | head -n 60)" 'cut short' '1258 KB'
    mail_from ada@example.org "$(mail_to ada@example.org | field Reply-To)" "$PASSWORD" approve
    same 200000 "$(mail_to bob@example.org | tail -n 1)"
}

test_digests_are_split_by_size() {
    new_list
    ll-subscribe --nowelcome --digest "$L" di@example.org
    for lines in 30000 30000 200000 1; do seq $lines | message bob@example.org | deliver ''; done
    largest=$(mail_files bob@example.org | xargs wc -c | sort -n | awk 'NR == 4 { print $1 }')
    forget_mail
    ll-conf "$L" digests.maxperiod=0
    ll-janitor "$L"
    same 'digest 1 digest 2 digest 3 digest 4' "$(grep -o 'digest [-0-9]*' "$L/log" | xargs)"
    [ "$(mail_files | xargs wc -c | sort -n | awk 'NR == 4 { print $1 }')" -le "$largest" ]
}

test_a_long_qmqp_success_is_a_success() {
    new_list
    serve qmqp relay L
    ll-conf "$L" "mail.transport=qmqp:127.0.0.1:$(cat relay)"
    mail_from bob@example.org '' hello
    ll-janitor "$L"
    same 1 "$(grep -c ^bob relay.log)"
}
