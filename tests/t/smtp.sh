# The smtp: transport.
# shellcheck shell=sh

# relay COUNT ARG...: a list of so many more readers, and a server for it; see helpers/smtp.py.
relay() {
    [ -d "$L" ] || { new_list && seq -f 'u%g@example.net' "$1" >>"$L/subscribers"; }
    shift
    rm -rf relay relay.*
    serve smtp relay "$@"
    ll-conf "$L" "mail.transport=smtp:127.0.0.1:$(cat relay)" >/dev/null
}

# taken [SERVER...]: the recipients that it has mail for.
taken() {
    for server in ${1-relay} ${2-}; do sed -n 's/^taken //p' "$server.log"; done | sort
}

all_but() {
    same "$(ll-list "$L" | grep -vxE "$1" | sort)" "$(taken)"
}

test_each_reader_gets_one_copy_from_their_own_return_address() {
    relay 250 offer=PIPELINING
    mail_from bob@example.org '' hello
    all_but none
    grep -qxF 'MAIL FROM:<list-return-1-u250=example.net@example.com>' relay.log
    grep -qx pipelined relay.log
    connections=$(grep -c '^EHLO' relay.log)
    if [ "$connections" -lt 2 ] || [ "$connections" -gt 8 ]; then fail "$connections connections"; fi
}

test_only_what_is_offered_is_used() {
    relay 0 'EHLO=502 what?'
    mail_from bob@example.org '' Grüße
    all_but none
    lacks "$(cat relay.log)" SIZE BODY pipelined

    relay 0 offer=8BITMIME 'offer=SIZE 5000'
    mail_from bob@example.org '' Grüße
    grep -qx "MAIL FROM:<.*> SIZE=$(wc -c <relay.last) BODY=8BITMIME" relay.log
    exits 75 mail_from bob@example.org '' "$(seq 2000)"
    has "$(said)" 'its limit is 5000'
    all_but none
}

test_xverp_saves_a_mail_for_each_reader() {
    relay 150 offer=XVERP offer=PIPELINING
    ll-subscribe --nowelcome "$L" a.very.long.mailbox.name@department-of-long-names.example.org
    mail_from bob@example.org '' hello
    all_but none
    same 2 "$(grep -cxF 'MAIL FROM:<list-return-1@example.com> XVERP=-=' relay.log)"
    same 1 "$(grep -cE '^MAIL FROM:<list-return-[0-9a-z]{16}@example.com>$' relay.log)"
}

test_the_message_arrives_as_it_was() {
    relay 0
    printf '.\n..two\nbare\r.\rcr\nno end' | message bob@example.org | deliver ''
    same "$(printf '.\r\n..two\r\nbare . cr\r\nno end\r\n')" "$(sed '1,/^\r$/d' relay.last)"
}

test_each_recipient_has_a_verdict_of_their_own() {
    for offer in NOTHING PIPELINING XVERP; do
        rm -rf "$L"
        relay 9 offer=$offer 'RCPT.*u2@=550 5.1.1 no such user' 'RCPT.*u4@=450 4.2.0 later' \
            'RCPT.*u6@=554 5.7.1 Relay access denied'
        exits 75 mail_from bob@example.org '' hello
        all_but 'u[246]@.*'
        same 'bounce u2@example.net' "$(grep -o 'bounce u[^:]*' "$L/log")"
        relay 0
        ll-janitor "$L"
        same 'u4@example.net u6@example.net' "$(taken | xargs)"
    done
}

test_a_server_with_a_low_limit_of_recipients_gets_them_all() {
    relay 30 offer=XVERP most=7
    mail_from bob@example.org '' hello
    all_but none
}

test_a_server_that_refuses_us_loses_nothing_and_bounces_nobody() {
    for trouble in 'greeting=554 go away' 'MAIL=550 5.1.1 user unknown' 'RCPT=550 relay not permitted' \
        'RCPT=530 log in first' 'RCPT=550 user unknown' 'DATA=554 no' 'end=550 5.1.1 user unknown' 'end=451 later'; do
        relay 3 offer=PIPELINING "$trouble"
        exits 75 mail_from bob@example.org '' "$trouble"
        has "$(said)" "${trouble#*=}"
        relay 3
        ll-janitor "$L"
        all_but none
    done
    lacks "$(cat "$L/log")" bounce
}

test_a_server_may_hang_up_or_talk_rubbish_at_each_step() {
    for step in greeting EHLO MAIL RCPT DATA end; do
        for trouble in HANGUP 'HTTP/1.1 400 what?'; do
            relay 1 offer=PIPELINING "$step=$trouble"
            exits 75 mail_from bob@example.org '' "$step $trouble"
            relay 1
            ll-janitor "$L"
            all_but none
        done
    done
}

test_answers_may_be_slow_or_of_great_length() {
    for trouble in greeting=LONG EHLO=LONG RCPT=LONG end=LONG end=ENDLESS MAIL=SLOW end=SLOW QUIT=HANGUP; do
        relay 0 "$trouble"
        mail_from bob@example.org '' "$trouble"
        all_but none
    done
}

test_a_server_may_serve_one_connection_and_few_mails_at_a_time() {
    relay 20 serial=yes mails=3
    mail_from bob@example.org '' hello
    all_but none
}

test_one_recipient_who_makes_the_server_hang_up_holds_up_nobody() {
    for offer in NOTHING XVERP; do
        relay 9 offer=$offer 'RCPT.*ada@=HANGUP'
        exits 75 mail_from bob@example.org '' hello
        all_but 'ada@.*'
    done
}

test_a_pool_shares_the_work_and_passes_over_relays_in_trouble() {
    relay 200
    serve smtp other
    serve smtp closed 'RCPT=554 5.7.1 Relay access denied'
    ll-conf "$L" "mail.transport=smtp:127.0.0.1:9,127.0.0.1:$(cat closed),127.0.0.1:$(cat relay),127.0.0.1:$(cat other)"
    mail_from bob@example.org '' hello
    same "$(ll-list "$L" | sort)" "$(taken relay other)"
    has "$(taken relay)" u
    has "$(taken other)" u
}

test_a_dotfile_forwards_by_smtp() {
    relay 0
    echo '&cy@example.org' >"$L/workflow/x"
    echo hello | message a@example.org | deliver x '"a b"@example.org'
    has "$(cat relay.log)" 'MAIL FROM:<"a b"@example.org>' 'taken cy@example.org'
}
