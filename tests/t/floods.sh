# Junk, spam and forged senders.
# shellcheck shell=sh

# junk COUNT EXTENSION [FIELD...]: from as many strangers.
junk() {
    count=$1 to=$2 && shift 2
    for n in $(seq "$count"); do
        echo 'Cheap pills at http://pills.example/' | message "j$n@$(date +%N).example" "$@" | deliver "$to" 2>/dev/null
    done
}

# fill FOLDER COUNT: with small mail from strangers, older than all that is there.
fill() {
    mkdir -p "$L/state/$1" "$L/state/orders"
    seq -f '%016.0f' "$2" >tokens
    (cd "$L/state/$1" && xargs touch) <tokens
    { sed 's/$/ 0000000000000000 s t 0/' tokens; cat "$L/state/orders/$1" 2>/dev/null || :; } >order
    mv order "$L/state/orders/$1"
}

answer() {
    mail_from "$1" "$(mail_to "$1" | field Reply-To)" ok
}

test_beyond_ten_an_hour_strangers_posts_come_as_one_summary() {
    new_list
    ll-subchange --moderated "$L" bob@example.org
    junk 25 ''
    same '10 30' "$(mail_count ada@) $(mail_count)"
    mail_from bob@example.org '' hello
    same 'ada@example.org bob@example.org' "$(recipients)"

    forget_mail
    ll-janitor "$L"
    junk 1 ''
    ll-janitor "$L"
    same 15 "$(reply | grep -c '^  #   [0-9a-z]\{16\}  ')"
    has "$(reply)" 'password YOUR-PASSWORD' 'discard strangers'
    id=$(reply | grep -o -m 1 '[0-9a-z]\{16\}')
    mail_from ada@example.org "$(mail_to ada@example.org | field Reply-To)" "$PASSWORD" "approve $id" 'discard strangers' "$(reply)"
    has "$(mail_to bob@example.org)" pills
    same bob@example.org "$(ll-held "$L" | cut -f 4)"
}

test_spam_is_never_answered_and_causes_no_notice() {
    new_list
    for mark in 'X-Spam-Flag: YES' 'X-Spam-Status: Yes, score=9' 'X-Spam: Yes' 'X-Rspamd-Action: add header' 'X-Spamd-Result: default: True [9]'; do
        for extension in '' admin help subscribe unsubscribe owner; do junk 1 "$extension" "$mark"; done
    done
    ll-held --reject "$L" "$(ll-held "$L" | head -n 1 | cut -f 1)"
    ll-janitor "$L"
    same '0 9' "$(mail_count) $(ll-held "$L" | grep -c spam)"
    same 30 "$(grep -c 'refused at\|held at' "$L/log")"
    age 1 "$L"/state/moderation/*
    ll-janitor "$L"
    has "$(reply)" spam
    junk 1 help 'X-Spam-Flag: NO'
    same 2 "$(mail_count)"
}

test_junk_costs_a_real_stranger_neither_help_nor_joining() {
    new_list
    junk 35 help
    junk 35 subscribe
    same 50 "$(mail_count)"
    has "$(cat "$L/log")" 'll-help: too many answers to strangers' 'too many requests to join'
    mail_from zoe@example.net help help
    has "$(mail_to zoe@example.net)" 'How to use'
    mail_from zoe@example.net subscribe 'Please subscribe me.'
    answer zoe@example.net
    mail_from bob@example.org unsubscribe 'Goodbye'
    answer bob@example.org
    same 'ada@example.org zoe@example.net' "$(ll-list "$L" | xargs)"
}

test_what_strangers_hold_gives_way_oldest_first() {
    new_list
    ll-subchange --moderated "$L" bob@example.org
    mail_from bob@example.org '' first
    fill moderation 999
    mail_from bob@example.org '' second
    has "$(reply)" 'from bob@example.org'
    junk 1 ''
    same '1000 2' "$(ll-held "$L" | wc -l) $(ll-held "$L" | grep -c bob@)"
    same 0000000000000003 "$(ll-held "$L" | head -n 1 | cut -f 1)"
    same 2 "$(grep -c 'to make room' "$L/log")"
}

test_a_request_to_join_outlasts_being_pushed_out() {
    new_list
    mail_from zoe@example.net subscribe ''
    address=$(mail_to zoe@example.net | field Reply-To)
    rm "$L"/state/requests/*
    fill requests 1000
    mail_from eve@example.net "$address" ''
    has "$(mail_to eve@example.net)" unknown
    mail_from 'Zoe <zoe@example.net>' "$address" ''
    same 'zoe@example.net|-|Zoe' "$(table zoe@example.net)"
    ll-unsubscribe "$L" zoe@example.net
    mail_from zoe@example.net "$address" ''
    has "$(mail_to zoe@example.net)" 'already used'
    mail_from zoe@example.net subscribe ''
    answer zoe@example.net
    ll-list "$L" zoe@example.net
}

test_forged_requests_in_one_name_hinder_nobody_else() {
    new_list
    ll-subchange --admin "$L" bob@example.org
    for who in ada bob; do ll-credential "$L" $who@example.org cookie; done
    mail_from bob@example.org admin who
    bobs=$(mail_to bob@example.org | field Reply-To)
    for _ in 1 2 3; do mail_from ada@example.org admin help; done
    sed -i '2,$s/[0-9]*$/44739000/' "$L/state/orders/cookies" # as if each were large
    mail_from bob@example.org admin getlog
    answer bob@example.org
    has "$(mail_to bob@example.org)" 'ok: getlog' 'to make room: the mail from ada@example.org'
    mail_from bob@example.org "$bobs" ok
    has "$(mail_to bob@example.org)" 'ok: who'
}

test_a_flood_to_the_owner_waits_for_the_moderators() {
    new_list
    junk 12 owner
    same '10 2' "$(mail_count) $(ll-held "$L" | grep -c owner)"
    mail_from bob@example.org owner 'A question'
    has "$(reply)" 'A question'
    forget_mail
    ll-held --approve "$L" "$(ll-held "$L" | head -n 1 | cut -f 1)"
    has "$(reply)" pills
}

test_in_a_flood_a_count_stands_for_the_log_lines() {
    new_list
    junk 53 admin 'Precedence: bulk'
    printf '%s\n' "$PASSWORD" who | message ada@example.org 'Auto-Submitted: auto-generated' | deliver admin
    ll-janitor "$L"
    same 52 "$(grep -c 'dropped at ll-guard: mail from a program' "$L/log")"
    has "$(tr '\t' ' ' <"$L/log")" 'ada@example.org - dropped at ll-guard' '(3 more times)'
}

test_a_large_post_is_refused_before_it_is_searched() {
    new_list
    ll-conf "$L" post.maxsize=1K
    { echo 'password wrong' && seq 500; } | message ada@example.org | deliver ''
    has "$(cat "$L/log")" 'refused at ll-auth: post-too-large'
    ll-conf "$L" post.nonmember=discard
    mail_from cy@example.net '' "$(seq 500)"
    same 0 "$(mail_count)"
}

test_a_large_post_is_stored_whole() {
    new_list
    ll-subscribe --nowelcome --digest "$L" di@example.org
    for _ in 1 2; do
        seq 100000 | message cy@example.net | deliver ''
        forget_mail
        ll-held --approve "$L" "$(ll-held "$L" | cut -f 1)"
    done
    for file in "$(mail_files bob@)" "$L"/archive/new/* "$L"/state/digest/*; do
        same "$(seq 100000 | cksum)" "$(body <"$file" | cksum)"
    done
}

test_local_parameters_are_capped() {
    new_list
    seq -f 'local.n%g = x' 201 >settings
    exits 1 ll-conf --import "$L" <settings
    same 200 "$(ll-conf "$L" '^local' | wc -l)"
    ll-conf "$L" local.n1=y local.n2=
    ll-conf "$L" local.other=x
}
