# The command language.
# shellcheck shell=sh

test_quote_marks_blank_lines_and_comments_are_passed_over() {
    new_list
    admin '' '# unsubscribe bob@example.org' '  > > SUBSCRIBE --NoMail Alfred E. Newman <alfred@example.com>' '>>' '> # who'
    same 'alfred@example.com|N|Alfred E. Newman' "$(table alfred@example.com)"
    same '  # ok: subscribe alfred@example.com (nomail)' "$(reply | tail -n +3)"
    has "$(tail -n 1 "$L/log")" "$(printf 'ada@example.org\tpassword\tsubscribe alfred@example.com')"
}

test_commands_run_in_order_and_a_bad_one_stops_nothing() {
    new_list
    admin 'subscribe cy@example.org' 'subchange --digest cy@example.org' 'unsubscribe nobody@example.com' \
        'subscribe --nom x@example.org' 'subscribe' 'subscribe x' 'frobnicate x@example.org' 'who cy|bob' 'unsubscribe bob@example.org' 'who (' 'getlog x'
    same 'ada@example.org|A|Ada Admin cy@example.org|D|' "$(table)"
    has "$(reply)" 'error: unsubscribe nobody@example.com Not subscribed.' 'no option --nom' 'address is missing' 'has no @' \
        'error: frobnicate No such command' 'cy@example.org  D' 'bob@example.org  -' 'missing closing parenthesis' 'getlog 50'
    same 'ada@example.org bob@example.org cy@example.org' "$(recipients)"
}

test_nowelcome_and_nogoodbye_send_nothing() {
    new_list
    admin 'subscribe --nowelcome --digest cy@example.org --moderated' 'unsubscribe --nogoodbye bob@example.org'
    same 'ada@example.org|A|Ada Admin cy@example.org|DM|' "$(table)"
    same ada@example.org "$(recipients)"
}

test_one_address_a_command_and_a_name_needs_brackets() {
    new_list
    admin 'Unsubscribe by writing to bob@example.org' 'subscribe a@example.org b@example.org' \
        'subscribe A <a@example.org>, B <b@example.org>' 'subscribe Al --nomail <al@example.org>'
    same 2 "$(ll-list --count "$L")"
    has "$(reply)" 'needs <>' 'more than one address' 'option inside the name'
}

test_the_admin_flag_is_never_set_by_mail() {
    new_list
    admin 'subchange --admin --digest bob@example.org' 'subscribe --admin cy@example.org'
    same 'ada@example.org|A|Ada Admin bob@example.org|-|' "$(table)"
    has "$(reply)" '# refused: subchange --admin --digest bob@example.org' '#   Administrators are appointed on the shell only.' \
        'refused: subscribe --admin'
    same 2 "$(grep -c refused "$L/log")"
}

test_the_last_administrator_stays() {
    new_list
    ll-subchange --admin "$L" bob@example.org
    admin 'subchange --noadmin bob@example.org' 'subchange --noadmin ada@example.org' 'unsubscribe ada@example.org'
    same 'ada@example.org|A|Ada Admin bob@example.org|-|' "$(table)"
    same 2 "$(reply | grep -c 'last administrator')"
    ll-subchange --admin "$L" bob@example.org
    admin 'unsubscribe --nogoodbye ada@example.org' 'unsubscribe bob@example.org'
    same 'bob@example.org|A|' "$(table)$(cat "$L/credentials")"
    has "$(reply)" 'ok: unsubscribe ada@example.org'
}

test_getconfig_matches_anywhere_unless_anchored() {
    new_list
    admin 'getconfig addr' 'getconfig ^list\.(?=lang)' 'getconfig ^addr'
    same 'list.address list.addressdb list.owneraddress list.language' "$(reply | sed -n 's/^  \([a-z.]*\) =.*/\1/p' | xargs)"
    has "$(reply)" '  setconfig <<END' '  list.addressdb = cdb:' 'No parameter matches'
}

test_setconfig_ends_at_exactly_its_word() {
    new_list
    admin 'setconfig <<*x*' 'list.name = One' END 'local.a = 1' '*x* no' '*x*' 'local.b = 2' 'unsubscribe bob@example.org'
    same 'One 1' "$(value list.name) $(value local.a)"
    [ ! -e "$L/config/local.b" ]
    has "$(reply)" 'Was: Old name' 'error: local.b = 2 Not set' 'ok: unsubscribe'
}

test_setconfig_without_a_word_runs_to_the_end() {
    new_list
    admin setconfig 'list.name=Two' 'unsubscribe bob@example.org' '' 'local.a   =   x = y'
    same 'Two|x = y|2' "$(value list.name)|$(value local.a)|$(ll-list --count "$L")"
    has "$(reply)" 'inside a setconfig block'
    admin 'setconfig <<NEVER' 'list.name = Three'
    same Three "$(value list.name)"
}

test_a_backslash_continues_a_line() {
    new_list
    admin 'setconfig <<END' "> list.name = one \\" '>' ">   two\\" '>   fold' "local.cut = half\\" END
    same 'one twofold' "$(value list.name)"
    has "$(reply)" 'no line continues it'
    [ ! -e "$L/config/local.cut" ]
}

test_assignments_take_effect_after_the_message() {
    new_list
    ll-conf "$L" admin.setconfigrefuse=
    admin 'setconfig <<END' 'list.language = de' 'list.name = Neu' 'list.delimiter = +' 'auth.mechanism = password' END \
        'subscribe cy@example.org' 'getconfig language'
    has "$(mail_to ada@example.org)" 'Results from' 'list.language = en' 'From: Old name <list-admin@example.com>'
    has "$(mail_to cy@example.org)" 'Welcome to Old name'
    lacks "$(mail_to cy@example.org)" password
    admin 'subscribe di@example.org' 'unsubscribe x@example.org'
    has "$(mail_to ada@example.org)" 'Nicht angemeldet' 'From: Neu <list+admin@example.com>'
    has "$(mail_to di@example.org)" 'Willkommen bei Neu'
}

test_the_stored_value_is_no_change_and_no_error() {
    new_list
    before=$(snapshot && cat "$L/log")
    admin setconfig 'admin.minlevel = 3' 'list.address = list@example.com' 'post.footer =' 'list.language = EN'
    same "$before" "$(snapshot && cat "$L/log")"
    has "$(reply)" 'ok: setconfig'
    lacks "$(reply)" refused error
}

test_assignments_are_checked_in_order() {
    new_list
    ll-conf "$L" admin.setconfigrefuse=.
    admin setconfig 'list.nmae = x' 'admin.minlevel = 12' 'auth.maxage = 1' 'list.name = x'
    has "$(reply)" 'did you mean list.name?' 'admin.minlevel = 12 Not a valid value' \
        'auth.maxage = 1 This parameter can be set on the shell only' 'list.name = x The sysadmin does not let'
}

test_shell_only_parameters_cannot_be_allowed() {
    new_list
    ll-conf "$L" admin.setconfigallow=.
    before=$(snapshot)
    admin setconfig 'admin.minlevel = 1' 'admin.setconfigallow =' 'admin.setconfigrefuse = x' 'auth.maxage = 0' \
        'auth.requirefor = yes' 'mail.transport = sendmail:/bin/sh' 'moderate.minlevel = 3'
    same 7 "$(reply | grep -c 'shell only')"
    script ll-auth-pin 'echo 4'
    admin setconfig 'auth.mechanism = pin' 'list.language = ../en'
    same "$before" "$(snapshot)"
}

test_all_other_parameters_can_be_set() {
    new_list
    ll-conf "$L" admin.setconfigrefuse=
    set -- 'archive.enable = no' 'auth.mechanism = cookie' 'bounce.days = 3' 'digests.maxperiod = 7' 'digests.maxsize = 1M' \
        'list.address = new@example.com' 'list.owneraddress = o@example.org' 'post.footer = f' 'post.maxsize = 5K' \
        'post.minlevel = 5' 'post.nonmember = reject' 'post.policy = admins' 'post.replyto = r@example.org' \
        'post.rewritefrom = always' 'post.subjectprefix = [p]' 'subscribe.policy = closed' 'unsubscribe.confirm = no'
    admin setconfig "$@"
    has "$(ll-conf "$L")" "$@"
}

test_the_table_of_refuse_and_allow() {
    new_list
    n=0
    while read -r refuse allow expected; do
        ll-conf "$L" "admin.setconfigrefuse=${refuse#-}" "admin.setconfigallow=${allow#-}"
        n=$((n + 1))
        admin setconfig "local.a = $n" "local.ab = $n" "local.b = $n" "local.z = $n"
        same "$expected" "$(ll-conf "$L" ^local | sed -n "s/^local.\(.*\) = $n/\1/p" | xargs)"
    done <<'END'
- - a ab b z
\.a - b z
- b$ ab b
\.a b$ ab b
END
}

test_a_new_list_protects_its_way_in() {
    new_list
    admin setconfig 'list.address = other@example.com' 'list.delimiter = +'
    same 2 "$(reply | grep -c '# refused')"
}

test_dryrun_anywhere_changes_nothing() {
    new_list
    before=$(snapshot && cat "$L/log")
    admin 'subscribe cy@example.org' 'unsubscribe cy@example.org' 'subchange --admin bob@example.org' setconfig 'list.name = x' DryRun
    same "$before" "$(snapshot && cat "$L/log")"
    same ada@example.org "$(recipients)"
    has "$(reply)" 'Nothing was changed' 'ok: unsubscribe cy@example.org' 'refused: subchange' 'ok: setconfig list.name = x'
}

test_who_getlog_and_help() {
    new_list
    ll-subscribe "$L" one@example.org 'Zed Two <two@example.org>'
    admin 'who zed' 'getlog 1' help
    has "$(reply)" 'Subscribers shown: 1' 'two@example.org  -  Zed Two' 'shell  subscribe two@example.org' 'getconfig [REGEX]'
    lacks "$(reply)" one@example.org
    admin 'who (.*)*(.*)*(.*)*(.*)*\d'
    has "$(reply)" 'too much work'
    admin Thanks!
    has "$(reply)" 'No command was found'
}

test_the_reply_goes_to_the_address_on_record() {
    new_list
    printf '%s\nwho\n' "$PASSWORD" | message ADA@example.ORG 'Reply-To: eve@example.net' 'Subject: =?iso-8859-1?q?Gr=FC=DFe?=' >mail
    deliver admin eve@example.net <mail
    same ada@example.org "$(recipients)"
    has "$(mail_to ada@example.org)" 'Reply-To: list-admin@example.com' "In-Reply-To: $(field Message-ID <mail)" 'Auto-Submitted: auto-replied'
    has "$(python "$TESTS/helpers/valid.py" "$T"/out/new/*)" 'Subject: Re: Grüße' 'To: Ada Admin <ada@example.org>'
}

test_the_reply_is_narrow_and_safe_to_quote_back() {
    new_list
    long=$(printf 'unsubscribe-%070d@example.org' 0)
    ll-conf "$L" "post.footer=$(seq -s ' ' 80)" "local.wide=$(printf '日本語%.0s' $(seq 30))"
    for language in en de; do
        ll-conf "$L" list.language=$language
        admin "subscribe --nowelcome Some very long name to unsubscribe bob and others <$long>" help who getlog getconfig 'subscibe x@example.org' Bye
        reply >answer
        has "$(cat answer)" unsubscribe-000 'ok: who' 'setconfig <<END' "list.language = $language"
        [ "$(wc -L <answer)" -le 68 ] || fail "$(cat answer)"
        same '' "$(sed '/^  setconfig <<END$/,/^  END$/d; /^  #/d' answer | tr -d '\n')"
        lacks "$(cat answer)" horse
        before=$(snapshot)
        admin "$(sed 's/^/> /' answer)"
        same "$before" "$(snapshot)"
        has "$(reply)" 'ok: setconfig'
        lacks "$(reply)" refused: error: skipped Übergangene
    done
}

test_a_block_never_undoes_a_later_change() {
    new_list
    admin getconfig
    reply | sed 's/^/> /; s/post.policy = .*/post.policy = open/; s/bounce.days = .*/bounce.days = 1/' >edited
    ll-conf "$L" list.name=Newer bounce.days=2
    admin "$(cat edited)"
    same 'Newer 2 open' "$(value list.name) $(value bounce.days) $(value post.policy)"
    has "$(reply)" 'refused: setconfig list.name = Old name This has changed since the block was fetched, and is now "Newer"'
    admin "$(grep -Ev '#|bounce' edited)"
    same Newer "$(value list.name)"
    rm "$L"/state/blocks/*
    admin "$(cat edited)"
    same Newer "$(value list.name)"
    has "$(reply)" 'too old'
}

test_a_list_can_override_texts_and_add_a_language() {
    new_list
    mkdir "$L/text/fr"
    printf 'Subject: Bienvenue à {title}\n\nSalut {name}, {local.room} {unknown}\n' >"$L/text/fr/welcome"
    echo 'not-subscribed = Pas inscrit.' >"$L/text/phrases"
    ll-conf "$L" list.language=fr local.room=7
    admin 'subscribe Zoë {title} <zoe@example.org>' 'unsubscribe x@example.org' 'subscribe x'
    has "$(reply)" 'Pas inscrit.' 'has no @'
    has "$(python "$TESTS/helpers/valid.py" "$T"/out/new/*)" 'Subject: Bienvenue à Old name' 'Salut Zoë {title}, 7 {unknown}'
}
