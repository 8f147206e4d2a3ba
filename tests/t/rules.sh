# Rules on posting and joining, and the flag M.
# shellcheck shell=sh

# fate FROM [FIELD...] [< BODY]: out, held, refused or dropped.
fate() {
    forget_mail
    held=$(ll-held "$L" | wc -l)
    message "$@" | deliver '' 2>/dev/null
    if grep -qs '^List-Id' "$T"/out/new/*; then
        echo out
    elif [ "$(ll-held "$L" | wc -l)" -gt "$held" ]; then
        echo held
    elif [ "$(mail_count)" = 1 ]; then
        echo refused
    else
        echo dropped
    fi
}

answer() {
    mail_from "$1" "$(mail_to "$1" | field Reply-To)" ok
}

test_each_action_and_each_kind_of_match() {
    new_list
    ll-conf "$L" post.policy=open
    while IFS='|' read -r rule from expected; do
        printf '%s\n' "$rule" >"$L/rules"
        same "$rule $from $expected" "$rule $from $(fate "$from" 'X-Mailer: =?utf-8?q?Bulk_Mail?=' </dev/null)"
    done <<'END'
ban troll@example.net|Troll+x@Example.net|dropped
ban troll@example.net|other@example.net|out
ban troll@example.net|a@example.net, troll@example.net|dropped
DISCARD @bücher.example|a@xn--bcher-kva.example|dropped
discard @example.net|a@sub.example.net|out
reject /^SALES@/|sales+1@example.net|refused
reject x-mailer: /^bulk mail$/|a@example.net|refused
hold /./|ada@example.org|held
hold /./|nobody at all|held
hold /(/|a@example.net|out
END
}

test_the_strictest_rule_wins_in_any_order() {
    new_list
    printf '%s\n' 'allow @example.net' 'ban troll@example.net' 'hold /^t/' 'allow troll@example.net' >"$L/rules"
    same 'dropped held out' "$(for who in troll tom al; do fate $who@example.net </dev/null; done | xargs)"
    has "$(cat "$L/log")" 'discarded by a rule: ban troll@example.net'
}

test_a_content_field_is_looked_for_in_every_part_and_no_other_is() {
    new_list
    ll-rule "$L" reject Content-Type: /zip/
    ll-rule "$L" 'discard Subject: /pills/'
    type='Content-Type: multipart/mixed; boundary=b'
    same refused "$(printf -- '--b\n\nhi\n--b\nContent-Type: application/zip\n\nPK\n--b--\n' | fate bob@example.org "$type")"
    same refused "$(printf -- '--b\n\nhi\n--b\nContent-Type: text/plain; name*0*=utf-8%s; name*1=p\n\nPK\n--b--\n' "''a.%7Ai" |
        fate bob@example.org "$type")"
    same out "$(printf -- '--b\nContent-Type: message/rfc822\n\nSubject: pills\n\nzip\n--b--\n' | fate bob@example.org "$type")"
}

test_allow_waives_the_policy_and_nothing_else() {
    new_list
    ll-conf "$L" post.policy=admins post.nonmember=reject post.maxsize=1K
    ll-rule "$L" allow /./
    same out "$(fate cy@example.net </dev/null)"
    same refused "$(seq 500 | fate cy@example.net)"
    same refused "$(echo "$PASSWORD" | fate ada@example.org)"
    ll-subchange --moderated "$L" bob@example.org
    same held "$(fate bob@example.org </dev/null)"
    ll-conf "$L" post.minlevel=5
    same refused "$(fate cy@example.net </dev/null)"
}

test_whoever_may_not_set_the_policy_may_not_allow() {
    new_list
    ll-conf "$L" 'admin.setconfigrefuse=^post\.policy$'
    admin 'rule allow @example.net' 'rule hold @example.net'
    has "$(reply)" 'refused: rule allow' 'ok: rule hold'
    same 'hold @example.net' "$(ll-rule "$L")"
}

test_a_banned_person_cannot_join_and_is_not_answered() {
    new_list
    mail_from troll@example.net subscribe ''
    ll-rule "$L" ban troll@example.net
    answer troll@example.net
    for extension in subscribe help admin; do
        mail_from troll+x@example.net $extension ''
        same 0 "$(mail_count)"
    done
    exits 1 ll-subscribe "$L" troll@example.net
    has "$(said)" 'ban troll@example.net'
    same 2 "$(ll-list --count "$L")"
}

test_a_ban_unsubscribes_quietly_but_no_administrator() {
    new_list
    admin 'ban <bob@example.org>.' 'ban ada@example.org'
    has "$(reply)" 'Also unsubscribed' 'stays subscribed'
    same 'ada@example.org ada@example.org' "$(ll-list "$L") $(recipients)"
    admin 'unban ada@example.org' rules
    has "$(reply)" 'ok: unban' '#   ban bob@example.org'
}

test_a_ban_on_the_shell_takes_the_aliases_too() {
    new_list
    ll-subchange --alias bob@example.net "$L" bob@example.org
    ll-rule "$L" ban bob@example.org
    ll-rule --remove "$L" bob@example.org
    ll-subscribe --nowelcome "$L" bob@example.org
    same '' "$(cat "$L/aliases")"
}

test_leaving_always_works() {
    new_list
    ll-rule "$L" ban @example.org
    mail_from bob@example.org unsubscribe ''
    answer bob@example.org
    same ada@example.org "$(ll-list "$L")"
}

test_a_rule_on_a_field_holds_a_request_after_its_confirmation() {
    new_list
    ll-rule "$L" hold 'X-Mailer: /bot/'
    message zoe@example.net 'X-Mailer: bot' </dev/null | deliver subscribe
    answer zoe@example.net
    has "$(ll-held "$L")" join zoe@example.net
    ll-held --approve "$L" "$(ll-held "$L" | cut -f 1)"
    ll-list "$L" zoe@example.net
}

test_the_file_keeps_its_comments_and_check_names_its_faults() {
    new_list
    printf '# ours\r\nhold A@example.net\r\nblock x@example.net\r\nban /(/' >"$L/rules"
    admin 'rule reject a@example.net' 'ban b@example.net' 'norule ban b@example.net' 'unban a@example.net' 'ban *@example.net'
    has "$(reply)" 'Was: hold A@example.net' 'no such rule' 'Expected an address'
    same '# ours|block x@example.net|ban /(/|reject a@example.net' "$(paste -s -d '|' "$L/rules")"
    exits 1 ll-check "$L"
    has "$(said)" 'rules:2: A rule starts with' 'rules:3: Not a valid regular'
    exits 0 ll-rule --remove "$L" '/(/'
    exits 1 ll-rule --remove "$L" '/(/'
    admin dryrun 'ban bob@example.org'
    lacks "$(cat "$L/rules")" bob
    ll-list "$L" bob@example.org
}

test_no_new_command_fires_on_a_sentence() {
    new_list
    admin 'Ban him if he does it again.' 'Ban Ki-moon <ban@example.net>' 'Rule one is to be kind.' 'Rules are rules.' \
        'Held up at work, sorry' 'Approve the budget, please' 'Reject that idea.' 'Discard strangers at your peril' Jules
    has "$(reply)" 'No command was found' 'not being commands: 9'
    admin help.
    has "$(reply)" 'ok: help'
}

test_the_flag_m_outlasts_leaving_by_oneself() {
    new_list
    ll-conf "$L" unsubscribe.confirm=no post.policy=open
    ll-subchange --moderated "$L" bob@example.org
    mail_from bob@example.org unsubscribe ''
    same held "$(fate bob@example.org </dev/null)"
    mail_from Bob+new@example.org subscribe ''
    answer Bob+new@example.org
    same 'Bob+new@example.org|M|' "$(table bob+new@example.org)"
    ll-subchange --nomoderated "$L" bob+new@example.org
    ll-subscribe "$L" bob@example.org
    same 'bob@example.org|-|' "$(table bob@example.org)"
}
