# Mail near Postfix's limit of 10,240,000 bytes.
# shellcheck shell=sh

# bulky FROM BYTES: a post with a body of that size.
bulky() {
    yes "$(printf '%0997d' 0)" | head -c "$2" | message "$1" 'Subject: bulky'
}

test_a_post_that_has_grown_too_large_holds_up_no_other() {
    ll-subscribe --nowelcome "$L" bob@example.org
    ll-conf "$L" "post.footer=$(printf '%060000d' 1)"
    bulky bob@example.org 10190000 | submit bob@example.org "$NAME@$DOMAIN"
    await grep -q "to=<$NAME@$DOMAIN>.*status=deferred.*the mail waits" "$T/maillog"
    ll-conf "$L" post.footer=
    echo 'A small one.' | message bob@example.org | submit bob@example.org "$NAME@$DOMAIN"
    await grep -rq 'A small one.' "$T/out/new"

    age 6 "$L"/state/outbox/*
    await is_idle_on_retry
    has "$(cat "$L/log")" 'set aside "bulky"'
    same '' "$(ls "$L/state/outbox")"
}

test_the_moderators_hear_of_a_post_that_only_just_got_in() {
    bulky eve@example.org 10205000 | deliver ''
    has "$(mail_to ada@example.org | head -n 60)" 'cut short'
}

test_a_digest_with_such_a_post_goes_out() {
    ll-subscribe --nowelcome --digest "$L" carol@example.org
    ll-conf "$L" digests.maxperiod=0
    for size in 200000 10100000; do bulky bob@example.org $size | deliver ''; done
    ll-janitor "$L"
    await is_idle
    same 2 "$(mail_count carol@example.org)"
}
