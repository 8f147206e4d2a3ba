# The shell tools.
# shellcheck shell=sh disable=SC2016 # a hash has dollar signs

test_init_makes_a_list_and_says_what_comes_next() {
    exits 0 ll-init "$L" list@example.com owner@example.org
    has "$(said)" 'll-subchange --admin' "ll-link $L ~/.qmail-list" "ll-incoming $L \${sender} \${recipient}" \
        '_destination_recipient_limit = 1' ll-janitor
    same 1 "$(cat "$L/format")"
    same owner@example.org "$(value list.owneraddress)"
    same '^list\.(address|delimiter)$' "$(value admin.setconfigrefuse)"
    same 600 "$(stat -c %a "$L/credentials")"
    same '' "$(table)"
    has "$(cat "$L/workflow/admin")" "|exec $BUILD/bin/ll-guard $L"
}

test_init_refuses_a_bad_address_and_a_used_directory() {
    exits 100 ll-init "$L" nonsense
    has "$(said)" nonsense 'no @'
    [ ! -e "$L" ]
    exits 100 ll-init "$L" a-name-that-leaves-no-room-for-any-cookie@example.com
    new_list
    exits 1 ll-init "$L" other@example.com
    same list@example.com "$(value list.address)"
}

test_init_clones_settings_but_no_people() {
    new_list
    ll-conf "$L" list.language=de local.room=7
    echo 'Hallo' >"$L/text/welcome"
    echo "|$L/hook" >>"$L/workflow/post"
    ll-init --clone "$L" "$T/copy" copy@example.com >/dev/null
    L=$T/copy
    same 'de 7 copy@example.com copy' "$(value list.language) $(value local.room) $(value list.address) $(value list.name)"
    same 'Hallo' "$(cat "$L/text/welcome")"
    same '' "$(table)$(cat "$L/credentials")"
    same "|$L/hook" "$(tail -n 1 "$L/workflow/post")"
    lacks "$(cat "$L"/workflow/*)" "$T/list"
}

test_link_connects_qmail_and_spares_other_files() {
    echo mine >"$T/.qmail-list-help"
    exits 1 ll-init --dot "$T/.qmail-list" "$L" list@example.com
    has "$(said)" '.qmail-list-help: is in the way'
    same mine "$(cat "$T/.qmail-list-help")"
    same "$L/workflow/post" "$(readlink "$T/.qmail-list")"
    same "$L/workflow/return-default" "$(readlink "$T/.qmail-list-return-default")"
    rm "$T/.qmail-list-help"
    mv "$L" "$T/new place"
    ll-link "$T/new place" "$T/.qmail-list"
    has "$(cat "$T/.qmail-list-admin")" "ll-admin '$T/new place' "
}

test_subscribe_takes_every_form_of_address() {
    empty_list
    ll-subscribe "$L" a@example.org '<b@example.org>' --digest 'Cy Dee <C@Example.org>' '"Doe, J." <d@example.org>'
    same 'a@example.org|D| b@example.org|D| C@Example.org|D|Cy Dee d@example.org|D|Doe, J.' "$(table)"
    has "$(mail_to C@Example.org)" 'To: Cy Dee <C@Example.org>' 'Subject: Welcome to Old name' list-unsubscribe@example.com
    has "$(mail_to d@example.org)" 'To: "Doe, J." <d@example.org>'
}

test_subscribing_twice_changes_nothing_and_says_so() {
    new_list
    before=$(snapshot && cat "$L/log")
    exits 0 ll-subscribe --nomail "$L" 'Robert <BOB@example.org>'
    has "$(said)" 'Already subscribed'
    same "$before" "$(snapshot && cat "$L/log")"
    same 0 "$(mail_count)"
}

test_a_refused_item_does_not_stop_the_others() {
    empty_list
    exits 1 ll-subscribe --nowelcome "$L" a@example.org nonsense a..b@example.org b@-x.org 'A B c@example.org' list-admin@example.com z@example.org
    has "$(said)" 'nonsense: Not an address' 'a..b@example.org: Not a valid' 'not a domain name' 'needs <>' 'loop'
    same 'a@example.org|-| z@example.org|-|' "$(table)"
    exits 1 ll-unsubscribe --nogoodbye "$L" nobody@example.org a@example.org
    has "$(said)" 'nobody@example.org: Not subscribed'
    same 'z@example.org|-|' "$(table)"
    same 0 "$(mail_count)"
}

test_a_domain_and_its_punycode_are_one_address() {
    empty_list
    ll-subscribe "$L" test@Bücher.example TEST@xn--bcher-kva.example
    same 'test@Bücher.example|-|' "$(table)"
    same test@xn--bcher-kva.example "$(recipients)"
    ll-unsubscribe "$L" test@xn--bcher-kva.example
    same '' "$(table)"
}

test_subchange_sets_flags_and_renames() {
    new_list
    ll-subchange --admin --nomail --digest --moderated "$L" 'Bob B <bob@example.org>'
    same 'bob@example.org|ANDM|Bob B' "$(table bob@example.org)"
    ll-subchange "$L" bob@example.org --noadmin --mail --nodigest --nomoderated
    same 'bob@example.org|-|Bob B' "$(table bob@example.org)"
    exits 1 ll-subchange "$L" bob@example.org
    has "$(said)" 'Nothing to change'
    has "$(cut -f 3- "$L/log")" "$(printf 'shell\tsubchange bob@example.org - Bob B\tANDM Bob B')"
}

test_nobody_becomes_an_administrator_by_subscribing() {
    empty_list
    exits 100 ll-subscribe --admin "$L" eve@example.org
    has "$(said)" 'll-subchange --admin'
    printf 'eve@example.org\tAN\tEve\n' | ll-subscribe "$L"
    same 'eve@example.org|N|Eve' "$(table)"
}

test_a_later_subscription_starts_clean() {
    new_list
    ll-unsubscribe "$L" ada@example.org
    has "$(mail_to ada@example.org)" 'no longer subscribed'
    same '' "$(cat "$L/credentials")"
    ll-credential "$L" bob@example.org sender
    sed -i /bob/d "$L/subscribers"
    ll-subscribe "$L" ada@example.org bob@example.org
    same 'ada@example.org|-| bob@example.org|-|' "$(table)"
    same '' "$(cat "$L/credentials")"
}

test_wrong_usage_exits_100() {
    new_list
    for command in "ll-subscribe --nom $L a@example.org" "ll-unsubscribe --digest $L a@example.org" ll-list \
        "ll-list --long --csv $L" "ll-list -l $L" "ll-conf $L (" "ll-credential $L ada@example.org telepathy" ll-auth; do
        # shellcheck disable=SC2086 # split on purpose
        exits 100 $command
    done
    exits 100 ll-list "$T"
    has "$(said)" 'not a list directory' ll-init
}

test_a_newer_format_is_left_alone() {
    new_list
    echo 2 >"$L/format"
    exits 111 ll-subscribe "$L" a@example.org
    has "$(said)" 'format 2' upgrade
    exits 75 admin 'subscribe a@example.org'
    lacks "$(cat "$L/subscribers")" "$(printf '\na@')"
}

test_list_prints_all_or_those_named() {
    new_list
    same 'ada@example.org bob@example.org' "$(ll-list "$L" | xargs)"
    same 2 "$(ll-list --count "$L")"
    exits 1 ll-list "$L" BOB@example.org nobody@example.org
    has "$(said)" bob@example.org 'nobody@example.org: not subscribed'
    ll-list "$L" | ll-unsubscribe --nogoodbye "$L"
    same 0 "$(ll-list --count "$L")"
}

test_conf_shows_sets_and_imports() {
    new_list
    same 'list.addressdb = cdb:' "$(ll-conf "$L" db)"
    ll-conf "$L" list.language=DE "post.footer=a = b\\" admin.minlevel=5
    same de "$(cat "$L/config/list.language")"
    ll-conf "$L" >saved
    ll-conf "$L" list.language=en post.footer= admin.minlevel=3
    [ ! -e "$L/config/post.footer" ]
    ll-conf --import "$L" <saved
    same "$(cat saved)" "$(ll-conf "$L")"
    same "a = b\\" "$(cat "$L/config/post.footer")"
}

test_conf_names_the_cause_and_the_cure() {
    new_list
    exits 1 ll-conf "$L" list.langauge=de admin.minlevel=0 list.addressdb=sqlite:x 'admin.setconfigallow=(' \
        post.policy=never post.maxsize=big list.language=xx mail.transport=pigeon ../x=1 list.name=Set
    has "$(said)" 'did you mean list.language?' '1..9' 'sqlite: is not offered' 'missing closing parenthesis' \
        'open, subscribers, moderated, admins' 500K 'No texts' 'maildir:PATH' '../x: No such parameter'
    same 'Set en 3' "$(value list.name) $(value list.language) $(value admin.minlevel)"
}

test_credential_shows_and_removes() {
    new_list
    ll-credential "$L" ada@example.org cookie
    echo secret | ll-credential "$L" bob@example.org password
    has "$(cat "$L/credentials")" '$y$'
    lacks "$(cat "$L/credentials" "$L/log")" secret
    same 'password cookie' "$(ll-credential "$L" ADA@example.org | xargs)"
    ll-credential --remove "$L" ada@example.org password
    same cookie "$(ll-credential "$L" ada@example.org)"
    ll-credential --remove "$L" ada@example.org
    exits 1 ll-credential --remove "$L" ada@example.org
    exits 1 ll-credential "$L" nobody@example.org sender
    exits 100 ll-credential "$L" ada@example.org password on-the-command-line
    exits 1 ll-credential "$L" ada@example.org password
    same bob@example.org "$(cut -f 1 "$L/credentials")"
}

test_a_password_is_asked_twice_on_a_terminal_and_not_shown() {
    new_list
    exits 1 python "$TESTS/helpers/terminal.py" 'one thing' another -- ll-credential "$L" bob@example.org password
    has "$(said)" differ
    exits 0 python "$TESTS/helpers/terminal.py" 'open sesame' 'open sesame' -- ll-credential "$L" ada@example.org password
    lacks "$(said)" sesame
    mail_from ada@example.org admin 'password open sesame' help
    has "$(reply)" 'ok: help'
}

test_a_long_run_shows_progress_on_a_terminal() {
    empty_list
    seq -f 'u%g@example.org' 4000 >many
    exits 0 python "$TESTS/helpers/terminal.py" -- sh -c "ll-subscribe --nowelcome $L <many"
    has "$(said)" '2000 addresses...' '4000 added'
}

test_root_becomes_the_owner() {
    new_list
    if [ "$(id -u)" = 0 ]; then
        cp -R "$BUILD/bin" "$BUILD/share" "$T" && chmod -R a+rX "$T/bin" "$T/share" && chown -R nobody "$T"
        PATH=$T/bin:$PATH
    fi
    ll-subscribe "$L" cy@example.org
    ll-link "$L"
    admin 'subscribe di@example.org'
    same 4 "$(ll-list --count "$L")"
    same '' "$(find "$L" "$T/out" ! -user "$(stat -c %U "$L")")"
}

test_conf_takes_only_transports_that_could_work() {
    empty_list
    for good in auto qmail postfix:/usr/sbin/sendmail sendmail: maildir:out qmqp:a qmqp:a-1.example:628,b \
        'qmqp:[::1]:628,[2001:db8::1]'; do
        exits 0 ll-conf "$L" "mail.transport=$good"
    done
    for bad in auto:x Qmail qmailx maildir maildir: 'maildir:~/x' qmqp qmqp: 'qmqp:a,' qmqp:,a qmqp:a,,b qmqp:a: \
        qmqp:a:123456 qmqp:a:x 'qmqp:a b' 'qmqp:[::1' 'qmqp:[]' 'qmqp:[g]' 'qmqp:[::1]628' qmqp:::1; do
        exits 1 ll-conf "$L" "mail.transport=$bad"
    done
}

test_a_mistake_is_answered_with_what_would_work() {
    new_list
    has "$(ll-subscribe --digest "$L" bob@example.org)" 'Use subchange'
    has "$(ll-subscribe "$L" 'Bob <bob@example.org>')" 'Use subchange'
    lacks "$(ll-subscribe "$L" 'Ada Admin <ada@example.org>')" subchange
    exits 1 ll-conf "$L" 'mail.transport=maildir:~/sent'
    has "$(said)" 'full path'
}

test_a_less_than_sign_is_never_part_of_a_domain() {
    empty_list
    exits 1 ll-subscribe "$L" "$(printf 'a@x<\314\270y.example')" # normalised, the two are one letter
}
