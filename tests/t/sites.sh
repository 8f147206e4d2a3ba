# Many lists on one site.
# shellcheck shell=sh

# new_site ADDRESS...: each list has the member in.NAME@example.org.
new_site() {
    S=$T/site
    ll-site --mta postfix "$S" example.com example.net >wiring 2>/dev/null
    mkdir -p "$S/template/config"
    echo "maildir:$T/out" >"$S/template/config/mail.transport"
    echo never >"$S/template/config/post.rewritefrom"
    echo open >"$S/template/config/post.policy"
    for address; do
        ll-init "$S" "$address" >/dev/null
        dir=$S/${address#*@}/${address%@*}
        printf 'in.%s.%s@example.org\tA\t\n' "${address%@*}" "${address##*.}" >"$dir/subscribers"
        printf 'in.%s.%s@example.org\tcookie\t\n' "${address%@*}" "${address##*.}" >"$dir/credentials"
    done
    L=$S
}

test_mail_finds_its_list_by_domain_and_longest_name() {
    new_site club@example.com club-news@example.com club@example.net
    while read -r to reader; do
        mail_from bob@example.org "$to" hello
        same "$reader@example.org" "$(recipients)"
    done <<'END'
club@example.com in.club.com
Club@EXAMPLE.net in.club.net
club-news@example.com in.club-news.com
club-news+owner@example.com in.club-news.com
club-owner@example.com in.club.com
club@example.net.lancelot-abcdef.invalid in.club.net
END
    for to in other@example.com club-other@example.com club-@example.com club@example.org ../example.net/club@example.com \
        .@example.com config@template club@..; do
        exits 67 mail_from bob@example.org "$to" hello
        exits 1 ll-lookup "$S" "$to"
    done
    same "$S/example.com/club-news" "$(ll-lookup --base64 "$S" "$(printf club-news-return-1-a=b/c@example.com | base64)")"
}

test_a_name_that_collides_is_refused() {
    new_site club@example.com chess-admin@example.com
    for name in club CLUB club-admin club+help club-return club-return-x club-config chess; do
        exits 1 ll-init "$S" $name@example.com
    done
    exits 100 ll-init "$S" a/b@example.com
    echo '|true' >"$S/example.com/club/workflow/deploy"
    exits 1 ll-init "$S" club-deploy@example.com
    same 'chess-admin club' "$(cd "$S/example.com" && echo *)"
    exits 0 ll-init "$S" club-admin@example.net
    lacks "$(said)" master.cf
}

test_a_bad_value_in_the_template_is_pointed_out() {
    new_site
    echo anyone >"$S/template/config/post.policy"
    exits 0 ll-init "$S" fresh@example.com
    has "$(said)" warning post.policy
}

test_a_new_list_starts_from_the_template() {
    new_site
    mkdir "$S/template/text"
    echo Ours >"$S/template/text/help"
    echo 'ban @spam.example' >"$S/template/rules"
    ll-init "$S" 'Garten <garten@bücher.example>' >/dev/null 2>&1
    L=$S/xn--bcher-kva.example/garten
    same 'open members Garten Ours ban @spam.example' "$(value post.policy) $(value archive.access) $(value list.name) $(cat "$L/text/help" "$L/rules" | xargs)"
}

test_postfix_gets_an_alias_for_each_address_of_a_list() {
    new_site club@example.com
    name=$(sed -n 's/.*private\/\(.*\)-map.*/\1/p' wiring)
    answer="OK @example.com.$name.invalid"
    same "${#answer}:$answer,9:NOTFOUND ,9:NOTFOUND ," \
        "$(printf '24:l club-admin@example.com,20:l club-x@example.com,13:l example.com,' | ll-lookup --socketmap "$S")"
}

test_opensmtpd_gets_a_table() {
    new_site club@example.com
    ll-site --mta opensmtpd "$S" >/dev/null 2>&1
    has "$(ll-init "$S" chess@example.net)" 'smtpctl update table'
    same 'club-admin@example.com chess@example.net' "$(printf '%s\n' club-admin@example.com club@example.net chess@example.net | grep -Ef "$S/opensmtpd" | xargs)"
}

test_one_broken_list_stops_no_other() {
    new_site a@example.com b@example.com c@example.com
    echo nonsense >"$S/example.com/a/config/post.policy"
    rm "$S/example.com/b/format"
    exits 75 mail_from bob@example.org a@example.com hello
    exits 75 mail_from bob@example.org b@example.com hello
    mail_from bob@example.org c@example.com hello
    same in.c.com@example.org "$(recipients)"
    exits 111 ll-janitor "$S"
    [ -e "$S/example.com/c/tended" ] || fail 'c was not tended'
    exits 1 ll-check "$S"
    same 3 "$(said | wc -l)"
    has "$(said)" 'a/config/post.policy' 'b: not a list directory' 'c: all is well'
    exits 111 ll-forget "$S" in.c.com@example.org
    same '' "$(ll-list "$S/example.com/c")"
}

test_a_list_in_the_wrong_place_is_noticed() {
    new_site club@example.com
    ll-conf "$S/example.com/club" list.address=other@example.com
    exits 75 mail_from bob@example.org club@example.com hello
    exits 1 ll-check "$S"
    has "$(said)" 'does not fit'
    exits 100 ll-list "$S"
    has "$(said)" DOMAIN/NAME
}

test_a_janitor_that_does_not_run_and_mail_that_is_long_held_are_noticed() {
    new_list
    age 1 "$L"/workflow/*
    exits 1 ll-check "$L"
    has "$(said)" 'janitor has not run'
    ll-janitor "$L"
    mail_from stranger@example.net '' hello
    exits 0 ll-check "$L"
    age 5 "$L"/state/moderation/* "$L/tended"
    exits 1 ll-check "$L" "$L"
    has "$(said)" 'held mail has waited' '(and 1 more)'
}

test_single_lists_of_one_name_get_different_services() {
    same 2 "$({ ll-init a club@example.com && ll-init b club@example.net; } | grep ' unix ' | sort -u | wc -l)"
}

test_a_site_needs_a_place_that_mail_servers_can_name() {
    exits 100 ll-site 'my site' example.com
    exits 100 ll-site site ../etc
    exits 100 ll-site --mta smail site
    new_list
    exits 1 ll-site "$L"
}
