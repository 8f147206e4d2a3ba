# Addresses that are, or once were, somebody else's.
# shellcheck shell=sh

# posts AUTHOR SUBJECT
posts() {
    echo hello | message "$1" "Subject: $2" | deliver ''
}

subjects() {
    ll-archive --index "$L" | cut -d ' ' -f 2 | xargs
}

# a_year_passes: moves all that is in the log and the archive back in time.
a_year_passes() {
    awk '{ print substr($0, 1, 4) - 1 substr($0, 5) }' "$L/log" >older
    cat older >"$L/log"
    for post in "$L"/archive/new/*; do
        name=${post##*/}
        mv "$post" "$L/archive/new/$(date -ud "$(date -ud "@${name%%.*}" '+%F %T') UTC 1 year ago 1 minute" +%s).${name#*.}"
    done
}

test_export_and_forget_leave_out_whoever_had_an_address_before() {
    new_list
    ll-subscribe "$L" 'Cy Private <cy@example.net>'
    posts cy@example.net home
    a_year_passes
    ll-subchange --address=chair@example.org "$L" cy@example.net
    posts chair@example.org hers
    a_year_passes
    ll-subchange --address=cy@example.com "$L" chair@example.org
    ll-subchange --alias=chair@example.org "$L" bob@example.org
    posts chair@example.org his
    a_year_passes
    mv "$L/log" "$L/log.1"

    wish export
    has "$(mail_to bob@example.org)" 'Subject: his'
    lacks "$(mail_to bob@example.org)" cy@ Private 'Subject: home' 'Subject: hers'
    ll-forget "$L" bob@example.org
    same 'home hers' "$(subjects)"
    lacks "$(cat "$L"/log*)" bob@
    ll-forget "$L" cy@example.com
    same '' "$(subjects)"
}

test_forget_leaves_out_whoever_had_an_address_afterwards() {
    new_list
    ll-subchange --alias=chair@example.org "$L" bob@example.org
    posts chair@example.org his
    a_year_passes
    ll-subchange --noalias=chair@example.org "$L" bob@example.org
    ll-subscribe "$L" chair@example.org
    posts chair@example.org theirs
    ll-unsubscribe "$L" chair@example.org
    ll-forget "$L" bob@example.org
    same theirs "$(subjects)"
}

test_forget_follows_a_person_through_moves_that_were_undone() {
    new_list
    posts bob@example.org first
    ll-subchange --address=b2@example.org "$L" bob@example.org
    posts b2@example.org second
    ll-subchange --address=b3@example.org "$L" b2@example.org
    posts b3@example.org third
    ll-undo "$L" "$(last_change)"
    ll-forget "$L" b2@example.org
    same '' "$(subjects)$(grep -rlE '(bob|b2|b3)@' "$L" || :)"
}

test_an_alias_is_not_forgotten_apart_from_its_owner() {
    new_list
    ll-subchange --alias=b2@example.org "$L" bob@example.org
    posts b2@example.org his
    admin 'forget b2@example.org'
    has "$(reply)" 'error: forget' 'alias of bob@example.org'
    same his "$(subjects)"
}

test_forget_knows_pipermails_spelling() {
    new_list
    printf 'From x Mon Jan  6 00:00:00 2020\nFrom: %s\nSubject: %s\n\ntext\n\n' \
        'bob at example.org (Bob)' his 'rob at example.org (Rob)' other | ll-archive --import "$L" -
    ll-forget "$L" bob@example.org
    same other "$(subjects)"
}

test_an_alias_is_not_subscribed_unawares_and_sheds_no_flag_m() {
    new_list
    ll-subchange --moderated --alias=b2@example.org "$L" bob@example.org
    admin 'subscribe b2@example.org'
    has "$(reply)" 'error: subscribe' 'alias of bob@example.org'
    mail_from b2@example.org subscribe ''
    answer b2@example.org
    same 'b2@example.org|M|' "$(table b2@example.org)$(cat "$L/aliases")"
}

test_the_last_digest_follows_a_move() {
    for order in 1 2; do
        rm -rf "$L" && new_list
        ll-subchange --digest "$L" bob@example.org
        posts ada@example.org waiting
        case $order in
        1) admin 'subchange --nodigest --address=new@example.org bob@example.org' ;;
        2) admin 'subchange --address=new@example.org bob@example.org' 'subchange --nodigest new@example.org' ;;
        esac
        same 1 "$(mail_files new@example.org | xargs grep -l 'Subject: waiting' | wc -l)"
    done
}

test_no_half_of_a_move_is_left_to_undo_when_the_old_address_is_forgotten() {
    new_list
    ll-subchange --address=bob@example.net "$L" bob@example.org
    move=$(last_change)
    ll-forget "$L" bob@example.org
    exits 1 ll-undo "$L" "$move"
    same 'bob@example.net|-|' "$(table bob@example.net)"
}

test_a_move_that_was_undone_is_not_in_the_way_of_an_earlier_undo() {
    new_list
    ll-subscribe "$L" cy@example.net
    before=$(table | tr ' ' '\n' | sort)
    for first in 'll-unsubscribe' 'll-subchange --address=bob@example.net'; do
        $first "$L" bob@example.org
        change=$(last_change)
        ll-subchange --address=bob@example.org "$L" "$(ll-list "$L" | grep -o '[a-z]*@example.net' | sort | head -n 1)"
        ll-undo "$L" "$(last_change)"
        exits 0 ll-undo "$L" "$change"
        same "$before" "$(table | tr ' ' '\n' | sort)"
    done
}
