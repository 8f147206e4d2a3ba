# Moving in: ll-import on hand-made ezmlm-idx and mlmmj directories, and Mailman's listings.
# shellcheck shell=sh

# put FILE [LINE...]: a file of the old list.
put() {
    mkdir -p "$(dirname "old/$1")"
    _file=old/$1 && shift
    : >"$_file"
    [ $# -eq 0 ] || printf '%s\n' "$@" >"$_file"
}

# records FILE ADDRESS...: the same in ezmlm-idx's format.
records() {
    put "$1"
    _file=old/$1 && shift
    printf 'T%s\0' "$@" >"$_file"
}

ezmlm_list() {
    empty_list
    records subscribers/A ann@example.org
    put outlocal list
    put outhost example.com
    put public
    put archived
    mkdir old/text old/archive
}

mlmmj_list() {
    empty_list
    put subscribers.d/a ann@example.org
    put control/listaddress list@example.com
}

left() {
    said | sed -n 's/^not carried over: //p'
}

# policies FOLDER 'FILE...' EXPECTED: with just these flag files, who may post and join.
policies() {
    for _flag in $2; do put "$1/$_flag"; done
    exits 0 ll-import "$L" old
    same "$2: $3" "$2: $(ll-conf "$L" 'policy|nonmember' | sed 's/.* = //' | xargs)"
    for _flag in $2; do rm "old/$1/$_flag"; done
}

test_ezmlm_subscribers_keep_their_choice_of_digest_or_no_mail() {
    ezmlm_list
    records subscribers/B Bob@example.org cy@example.org
    records subscribers/Bn half-written@example.org
    records digest/subscribers/C dee@example.org bob@example.org
    records allow/subscribers/D alias@example.net ann@example.org
    exits 0 ll-import "$L" old
    same 'ann@example.org|-| Bob@example.org|-| cy@example.org|-| dee@example.org|D| alias@example.net|N|' "$(table)"
    has "$(said)" '5 added, 0 already there, 0 refused'
    has "$(left)" 'the digests of bob@example.org'
}

test_ezmlm_names_come_from_the_log() {
    ezmlm_list
    records subscribers/B bob@example.org rene@example.org
    records digest/subscribers/C dee@example.org
    put Log '1700000000 +manual ann@example.org Ann Early' '1700000001 -manual ann@example.org' \
        '1700000002 +manual Ann@example.org Ann Late' '1700000003 + bob@example.org "Doe, Bob" <bob@example.org>' \
        '1700000004 + rene@example.org =?utf-8?Q?Ren=C3=A9?= <rene@example.org>' \
        '1700000005 +manual gone@example.org Gone' 'nonsense'
    put digest/Log '1700000006 +mod dee@example.org Dee'
    exits 0 ll-import "$L" old
    same 'ann@example.org|-|Ann Late bob@example.org|-|Doe, Bob rene@example.org|-|René dee@example.org|D|Dee' "$(table)"
}

test_a_name_that_ezmlm_garbled_is_dropped() {
    ezmlm_list
    put Log '1700000000 +manual ann@example.org Ann M??ller'
    exits 0 ll-import "$L" old
    same 'ann@example.org|-|' "$(table)"
}

test_an_ezmlm_name_may_be_in_parentheses() {
    ezmlm_list
    put Log '1700000000 + ann@example.org ann@example.org (Ann Abbott)'
    exits 0 ll-import "$L" old
    same 'ann@example.org|-|Ann Abbott' "$(table)"
}

test_ezmlm_policies_are_carried_over() {
    ezmlm_list
    policies . '' 'reject open open'
    policies . 'subpostonly modsub' 'reject subscribers moderated'
    policies . 'subpostonly modpost' 'hold subscribers open'
    policies . 'modpost' 'hold moderated open'
    put flags -Mp
    policies . 'modpost' 'hold moderated open'
    put editor "|ezmlm-checksub '/old' '/old/mod'"
    policies . '' 'reject admins open'
    rm old/public old/editor old/flags
    policies . 'modpost modpostonly' 'reject admins closed'
    put modpost /elsewhere
    exits 0 ll-import "$L" old
    has "$(left)" 'that modpost or modsub names'
}

test_ezmlm_settings_are_carried_over() {
    ezmlm_list
    rm old/archived
    put nounsubconfirm
    put replytolist
    put prefix '[club #]'
    put msgsize 30000:2
    put owner '&boss@example.org'
    put digsize 64
    put digtime 48
    put addtrailer
    put text/trailer 'To leave:' '<#l#>-unsubscribe@<#h#>'
    exits 0 ll-import "$L" old
    has "$(ll-conf "$L")" 'archive.enable = no' 'unsubscribe.confirm = no' 'post.replyto = list@example.com' \
        'post.subjectprefix = [club]' 'post.maxsize = 30000' 'list.owneraddress = boss@example.org' \
        'digests.maxsize = 64K' 'digests.maxperiod = 2'
    same 'To leave:\nlist-unsubscribe@example.com' "$(cat "$L/config/post.footer")"
    has "$(said)" 'set post.maxsize = 30000'
    has "$(left)" "number in the subject prefix"
}

test_an_ezmlm_trailer_loses_its_markup() {
    ezmlm_list
    put addtrailer
    put text/trailer '# A comment' '<=t=>' 'Ask <#L#>-help@<#H#>'
    exits 0 ll-import "$L" old
    same 'Ask list-help@example.com' "$(cat "$L/config/post.footer")"
}

test_ezmlm_settings_that_are_kept_elsewhere_are_reported() {
    ezmlm_list
    put addtrailer
    put flags -aPu
    exits 0 ll-import "$L" old
    has "$(left)" trailer flags
}

test_what_is_left_of_an_ezmlm_list_is_reported() {
    ezmlm_list
    exits 0 ll-import "$L" old
    same '' "$(left)"
    records mod/subscribers/A ann@example.org
    records deny/subscribers/B spam@example.net
    put outlocal club
    put mimeremove text/html
    put archive/0/01 'Subject: first'
    exits 0 ll-import "$L" old
    has "$(left)" club@example.com mimeremove
    same 'ann@example.org|O|' "$(table)"
    same list@example.com "$(value list.address)"
}

test_mlmmj_subscribers_keep_their_choice_of_digest_or_no_mail() {
    mlmmj_list
    put subscribers.d/b bob@example.org '' bea@example.org
    put digesters.d/d dee@example.org
    put nomailsubs.d/n ned@example.org
    exits 0 ll-import "$L" old
    same 'ann@example.org|-| bob@example.org|-| bea@example.org|-| dee@example.org|D| ned@example.org|N|' "$(table)"
    same '' "$(left)"
}

test_mlmmj_policies_are_carried_over() {
    mlmmj_list
    policies control '' 'reject open open'
    policies control 'subonlypost submod' 'reject subscribers moderated'
    policies control 'subonlypost modnonsubposts closedlistsub' 'hold subscribers closed'
    policies control 'subonlypost nosubonlydenymails' 'discard subscribers open'
    policies control 'moderated closedlist' 'hold moderated closed'
    policies control 'modonlypost' 'reject admins open'
}

test_mlmmj_settings_are_carried_over_or_reported() {
    mlmmj_list
    put control/owner boss@example.org deputy@example.org
    put control/moderators ann@example.org
    put control/prefix '[club]' 'a comment'
    put control/delimiter +
    put control/maxmailsize lots
    put control/customheaders 'X-Club: yes' 'Reply-To: list@example.com'
    put control/footer one two
    put control/digestinterval 172800
    put control/bouncelife 90000
    put control/noarchive
    put control/access 'deny ^Subject: spam'
    exits 0 ll-import "$L" old
    has "$(ll-conf "$L")" 'list.owneraddress = boss@example.org' 'post.subjectprefix = [club]' \
        'list.delimiter = +' 'post.replyto = list@example.com' 'digests.maxperiod = 2' 'bounce.days = 2' \
        'archive.enable = no' 'post.maxsize = 10M'
    same 'one\ntwo' "$(cat "$L/config/post.footer")"
    has "$(left)" 'owner deputy@example.org' control/access 'post.maxsize = lots'
    same 'ann@example.org|O|' "$(table)"
}

test_importing_sends_no_mail_and_leaves_the_source_alone() {
    mlmmj_list
    ll-conf "$L" auth.mechanism=password
    cp -R old before
    exits 0 ll-import "$L" old
    same 'ann@example.org|-|' "$(table)"
    ll-janitor "$L"
    same 0 "$(mail_count)"
    same '' "$(cat "$L/credentials")"
    diff -r before old
}

test_importing_again_adds_only_who_is_new() {
    mlmmj_list
    ll-import "$L" old
    ll-subchange --admin --digest "$L" 'Ann <ann@example.org>'
    before=$(snapshot)
    exits 0 ll-import "$L" old
    same '0 added, 1 already there, 0 refused' "$(said)"
    same "$before" "$(snapshot)"
    put subscribers.d/b bob@example.org
    exits 0 ll-import "$L" old
    same 'ann@example.org|AD|Ann bob@example.org|-|' "$(table)"
}

test_a_bad_address_is_reported_and_the_rest_imported() {
    ezmlm_list
    records subscribers/B nonsense "$(printf 'eve@example.org\tA\tEve')" bob@example.org
    exits 1 ll-import "$L" old
    has "$(left)" nonsense eve@example.org
    same 'ann@example.org|-| bob@example.org|-|' "$(table)"
}

test_a_directory_that_is_no_list_is_refused() {
    empty_list
    mkdir old
    exits 100 ll-import "$L" old
    has "$(said)" ezmlm-idx mlmmj
    exits 100 ll-import "$L" missing
}

test_a_listing_in_the_form_of_mailman_is_read() {
    empty_list
    printf '%s\n' 'Ann Abbott <ann@example.org>' '"Doe, Bob" <Bob@example.org>' cy@example.org |
        ll-subscribe --nowelcome "$L"
    echo cy@example.org | ll-subchange --digest "$L"
    same 'ann@example.org|-|Ann Abbott Bob@example.org|-|Doe, Bob cy@example.org|D|' "$(table)"
    same 0 "$(mail_count)"
}

test_ezmlm_moderators_bans_filters_and_posts_arrive() {
    ezmlm_list
    records mod/subscribers/A ann@example.org
    records deny/subscribers/B spam@example.net @spam.example
    put mimereject application/zip
    put archive/0/09 'Subject: first'
    put archive/0/index x
    put archive/10/00 'Subject: third'
    put archive/2/00 'Subject: second'
    put modgetonly
    exits 0 ll-import "$L" old
    exits 0 ll-import "$L" old
    same 'ann@example.org|O| admins' "$(table) $(value archive.access)"
    has "$(cat "$L/rules")" 'ban spam@example.net' 'ban @spam.example' 'reject Content-Type:'
    same 'first second third' "$(ll-archive --index "$L" | cut -d ' ' -f 2 | xargs)"
}

test_mlmmj_access_rules_and_posts_arrive() {
    mlmmj_list
    put archive/1 'Subject: first'
    put control/access 'discard ^X-Spam-Flag: YES' 'moderate ^Content-Type:.*\<html' allow
    exits 0 ll-import "$L" old
    same 'discard X-Spam-Flag: /^YES/ hold Content-Type: /\bhtml/ ' "$(tr '\n' ' ' <"$L/rules")"
    has "$(ll-archive --index "$L")" first
    put control/access 'deny !^Content-Type: text/plain' allow
    exits 0 ll-import "$L" old
    has "$(cat "$L/rules")" 'hold /^/'
}

test_ezmlms_dot_file_counts_only_where_it_always_asks_for_a_member() {
    ezmlm_list
    put editor "|ezmlm-checksub -n '/var/models' deny" \
        "|test -f '/var/models/subpostonly' && ezmlm-checksub '/var/models' . allow mod"
    policies . '' 'reject open open'
    policies . 'modpost' 'hold moderated open'
    put editor "|ezmlm-issubn '/var/models' || exit 100"
    policies . '' 'reject subscribers open'
    put editor "|ezmlm-checksub '/var/models' mod || exit 100"
    policies . '' 'reject admins open'
    has "$(left)" 'posting by moderators'
}

test_an_archive_for_subscribers_stays_so() {
    ezmlm_list
    put subgetonly
    ll-conf "$L" archive.access=public
    ll-import "$L" old
    same members "$(value archive.access)"
    rm -r old "$L"
    mlmmj_list
    put control/subonlyget
    ll-import "$L" old
    same members "$(value archive.access)"
}
