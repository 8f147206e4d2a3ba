# Moving in from Mailman 2, and bringing an old archive.
# shellcheck shell=sh

# old_list PROTOCOL SETTINGS: a config.pck with these Python keyword arguments over the usual ones.
old_list() {
    mkdir -p old
    python - "$1" >old/config.pck <<END
import os, pickle, sys

class Trap:
    def __reduce__(self):
        return os.mkdir, ("trapped",)

config = dict(real_name="List", host_name="example.com", preferred_language="en", archive=True, archive_private=1,
    members={"ann@example.org": 0, "troll@example.org": 0, "away@example.org": 0, "dead@example.org": 0},
    digest_members={"zoe@example.org": "Zoe@Example.org"}, usernames={"ann@example.org": "Änn 李", "zoe@example.org": "Zo&#235;"},
    user_options={"ann@example.org": 258, "troll@example.org": 128}, bounce_info={"dead@example.org": Trap()},
    delivery_status={"away@example.org": (2, 1.5), "dead@example.org": (4, 1.5)},
    owner=["ann@example.org"], moderator=["zoe@example.org", "mod@example.net"],
    generic_nonmember_action=1, subscribe_policy=1, max_message_size=40, subject_prefix="[List %d] ")
config.update($2)
pickle.dump(config, sys.stdout.buffer, int(sys.argv[1]), fix_imports=True)
END
}

moved() {
    rm -rf "$L"
    empty_list
    old_list 2 "$1"
    exits 0 ll-import "$L" old
}

rules() {
    ll-rule "$L" | tr '\n' '|'
}

test_members_arrive_with_names_and_options_and_nothing_is_run() {
    for protocol in 0 1 2; do
        rm -rf "$L"
        empty_list
        old_list $protocol ''
        exits 0 ll-import "$L" old
        same 'ann@example.org|SC|Änn 李 troll@example.org|M| away@example.org|N| dead@example.org|B| Zoe@Example.org|DO|Zoë' "$(table)"
        has "$(said)" 'the owner ann@example.org' 'the moderator mod@example.net'
        [ ! -e trapped ] || fail 'the pickle was run'
    done
    same '[List] 40K members subscribers hold 0' \
        "$(for name in post.subjectprefix post.maxsize archive.access post.policy post.nonmember; do value $name; done | xargs) $(mail_count)"
}

test_a_damaged_pickle_changes_nothing() {
    empty_list
    old_list 1 ''
    head -c 300 old/config.pck >part
    for bytes in "$(cat part)" 'e.' '(((.' 'h\001.' 'T\0377\0377\0377\0177' 'N.'; do
        printf %b "$bytes" >old/config.pck
        exits 100 ll-import "$L" old
    done 2>/dev/null
    same 0 "$(ll-list --count "$L")"
}

test_bans_senders_and_filters_become_rules() {
    moved 'subscribe_policy=3, generic_nonmember_action=2, archive_private=0, ban_list=["ex@example.net", r"^.*@spam\.example$"],
        accept_these_nonmembers=["friend@example.net", "ex@example.net"], hold_these_nonmembers=["ann@example.org"],
        header_filter_rules=[("^X-Spam-Flag: YES\nsubject:.*pills|^from:\\s*boss", 3, False)],
        bounce_matching_headers="# no\nto: friend@public.com\ncc: all@"'
    same 'ban ex@example.net|ban /^.*@spam\.example$/|allow friend@example.net|discard X-Spam-Flag: /^YES/|discard subject: /pills/|discard from: /^boss/|hold cc: /all@/|' "$(rules)"
    same 'moderated reject public' "$(value subscribe.policy) $(value post.nonmember) $(value archive.access)"
    mail_from friend@example.net '' hello
    has "$(recipients)" ann@
}

test_the_new_list_is_never_more_open() {
    for setting in 'ban_list=["@other"]' 'ban_list=["^(?L)x"]' 'header_filter_rules=[("pills", 2, 0)]' emergency=1 anonymous_list=True filter_content=True; do
        moved "$setting"
        has "$(said)" 'All posts and newcomers are held'
        mail_from ann@example.org '' hello
        mail_from new@example.net subscribe ''
        answer new@example.net
        same 2 "$(ll-held "$L" | grep -c '@example')"
    done
    moved 'generic_nonmember_action=0, discard_these_nonmembers=["^.*@example.org"]'
    same 'subscribers ' "$(value post.policy) $(rules)"
    moved 'generic_nonmember_action=0, reject_these_nonmembers=["ann@example.org"], dmarc_moderation_action=3'
    same subscribers "$(value post.policy)"
    has "$(said)" 'ann@example.org in reject_these_nonmembers' dmarc_moderation_action
    for filter in 'Spam-Flag: YES' '^X-Baz:.yes' '^X-Baz:\Wyes'; do
        moved "header_filter_rules=[(r'$filter', 3, 0)]"
        same 'hold /^/|' "$(rules)"
    done
}

test_newcomers_are_moderated_where_they_were() {
    moved 'default_member_moderation=True'
    ll-subscribe --nowelcome "$L" new@example.net
    same 'ann@example.org|SC|Änn 李 new@example.net|M| ' "$(table ann@example.org new@example.net) $(rules)"
    old_list 2 'default_member_moderation=True, user_options={"ann@example.org": 128}, members={"ann@example.org": 0, "bea@example.org": 0}'
    exits 0 ll-import "$L" old
    same 'ann@example.org|MSC|Änn 李 bea@example.org|-|' "$(table ann@example.org bea@example.org)"
}

test_a_footers_blanks_are_translated() {
    moved 'msg_footer="%(real_name)s at 100%%\n%(real_name)s@%(host_name)s\n<%(_internal_name)s-leave@%(host_name)s>\nSee %(web_page_url)slistinfo%(cgiext)s/%(_internal_name)s\nFor %(user_address)s"'
    same '{title} at 100%\n{@}\n<{@leave}>\nSee {@help}' "$(cat "$L/config/post.footer")"
    has "$(said)" 'a line of the footer: For'
}

test_python_2_strings_and_instances_are_read() {
    empty_list
    mkdir old
    printf '%s\n' '(dp0' "S'members'" "(dS'ivan@example.org'" I0 "ssS'usernames'" "(dS'ivan@example.org'" "S'\\xe9\\xd7\\xc1\\xce'" \
        "ssS'bounce_info'" '(iMailman.Bouncer' _BounceInfo "(dbsS'preferred_language'" "S'ru'" s. >old/config.pck
    exits 0 ll-import "$L" old
    same 'ivan@example.org|-|Иван' "$(table)"
}

test_an_mbox_is_imported_once_and_nothing_is_sent() {
    new_list
    printf '%s\n' 'From a@example.org Mon Jan  5 10:00:00 2004' 'From: a@example.org' 'Subject: First' 'Date: Mon, 5 Jan 04 23:30 -0500' 'Approved: old secret' '' \
        '>From the start' 'From here on: unescaped' '' 'From b@example.org Tue Jan  6 10:00:00 2004' 'Subject: Second' '' bare '' >mbox
    exits 0 ll-archive --import "$L" mbox
    has "$(said)" '2 posts added'
    mail_from bob@example.org '' new
    forget_mail
    ll-archive "$L" | cat - mbox | exits 0 ll-archive --import "$L" -
    has "$(said)" '0 posts added, 5 already there'
    has "$(ll-archive --index "$L")" '1. First (a@example.org, 2004-01-06)' '2. Second' '3. test'
    has "$(cat "$L"/archive/new/*P=1)" '  From the start From here on'
    exits 1 grep -r 'old secret' "$L"
    ll-janitor "$L"
    same 0 "$(mail_count)"
    gzip mbox
    exits 100 ll-archive --import "$L" mbox.gz
}

test_an_mbox_is_cut_only_at_real_separators_which_date_a_post_without_a_date() {
    new_list
    printf '%s\n' 'From may at example.org  Mon Jan  5 10:00:00 2004' 'Subject: First' '' 'From 10:00 to 12:00 we meet.' 'Agenda: tea' '' \
        'From b@example.org Tue Feb 03 10:00:00 +0000 2004' '>From b@example.org Tue Feb  3 09:59:00 2004' 'Subject: Second' 'Date: soon' '' two '' \
        'From c@example.org Wed Mar  3 10:00:00 2004' 'Subject: Third' 'Date: Tue Mar  2 10:00:00 2004' '' three >mbox
    exits 0 ll-archive --import "$L" mbox
    has "$(said)" '3 posts added'
    same '2004-01-05 2004-02-03 2004-03-02' "$(ll-archive --index "$L" | grep -o '2004-..-..' | xargs)"
}

test_members_whom_a_ban_hits_are_named() {
    moved 'ban_list=["troll@example.org", "^a.*@example.org"]'
    has "$(said)" 'the member troll@example.org, who is banned' '4 added' \
        'banned, and cannot post: ann@example.org' 'banned, and cannot post: away@example.org'
    lacks "$(said)" dead@
}

test_the_description_arrives_and_a_percent_sign_is_not_always_a_number() {
    moved 'description="We ride &#252;ber hills", advertised=0, subject_prefix="[100% Radfahrer] "'
    same '[100% Radfahrer]|We ride über hills' "$(value post.subjectprefix)|$(value local.description)"
    has "$(said)" 'advertised'
    moved 'subject_prefix="[100% Rad %05d] "'
    same '[100% Rad]' "$(value post.subjectprefix)"
}
