# Large posts through Postfix: its sendmail, and a QMQP pool of its qmqpd, qmqp-sink and a dead port.
# shellcheck shell=sh

# crowd TAG COUNT TRANSPORT: the readers are now TAG1@ to TAGCOUNT@, at a domain that is discarded.
crowd() {
    seq -f "$1%.0f@crowd.example.org" "$2" | sort >"$T/crowd"
    { printf 'ada@example.org\tAN\t\n' && cat "$T/crowd"; } >"$L/subscribers"
    ll-conf "$L" "mail.transport=$3"
}

# at_postfix TAG, at_sink TAG: the readers for whom it has taken the post.
at_postfix() {
    sed -n "s/.* to=<\\($1[0-9]*@crowd.example.org\\)>.* status=sent .*/\\1/p" "$T/maillog"
}

at_sink() {
    grep -ao "$1[0-9]*@crowd.example.org" "$T/sink" || :
}

# The log is written a moment after the queue has emptied.
each_got_it_once() {
    { at_postfix "$1" && at_sink "$1"; } | sort | cmp -s - "$T/crowd"
}

# batches NUMBER: the sizes of those in which Postfix got that post.
batches() {
    sed -n "s/.* from=<$NAME-return-$1-*@$DOMAIN>, .* nrcpt=\\([0-9]*\\) .*/\\1/p" "$T/maillog" |
        sort -rn | paste -s -d ' ' -
}

test_the_postfix_transport_hands_over_a_thousand_readers_at_a_time() {
    crowd a 1200 postfix
    mail_from ada@example.org '' 'Hello, all.'
    await each_got_it_once a
    same '1000 200' "$(batches 1)"
}

test_batches_are_spread_over_the_relays_that_are_up() {
    crowd b 4000 "qmqp:$DOWN,$QMQPD,$STEADY"
    mail_from ada@example.org '' 'Hello again.'
    await each_got_it_once b
    same '1000 1000' "$(batches 2)"
    same 2000 "$(at_sink b | wc -l)"
}

test_after_the_last_relay_fails_only_the_unsent_batches_are_sent_again() {
    crowd c 3500 "qmqp:$DOWN,$FRAIL"
    echo 'Hello once more.' | message ada@example.org | submit ada@example.org "$NAME@$DOMAIN"
    await grep -q "status=deferred.*$FRAIL" "$T/maillog"
    same 2000 "$(at_sink c | wc -l)"
    exits 111 ll-janitor "$L"
    has "$(said)" "$DOWN" 'the mail waits'

    ll-conf "$L" "mail.transport=qmqp:$DOWN,$QMQPD"
    await is_idle_on_retry
    await each_got_it_once c
    same '1000 500' "$(batches 3)"
    same '' "$(ls "$L/state/outbox")"
    same 1 "$(grep -c 'post .* to 3500' "$L/log")"
}
