# What a site adds to a list's life. The list is club@ in one domain, and $TWIN is club@ in another.
# shellcheck shell=sh

test_a_post_reaches_the_list_of_its_own_domain() {
    ll-subscribe --nowelcome "$L" bob@example.org
    ll-subscribe --nowelcome "$SITE/${TWIN#*@}/club" carol@example.org
    mail_from ada@example.org '' Private
    same 'ada@example.org bob@example.org' "$(recipients)"
    mail_from ada@example.org "$TWIN" Other
    same 'ada@example.org carol@example.org' "$(recipients)"
}

test_mail_for_no_list_is_refused_and_a_mailbox_works() {
    for address in nosuch club-nosuch; do
        echo hello | message eve@example.org | is_refused eve@example.org "$address@$DOMAIN"
    done
    mail_from eve@example.org "$MAILBOX" hello
    same 1 "$(mail_count)"
}

test_a_new_list_needs_neither_root_nor_a_reload() {
    setpriv --reuid="$OWNER" --regid="$(id -g "$OWNER")" --clear-groups ll-init "$SITE" "club-news@$DOMAIN" >"$T/steps"
    sed -n 's/^ *smtpctl /smtpctl /p' "$T/steps" | sh -e
    ll-subscribe --nowelcome "$L-news" eve@example.org
    mail_from eve@example.org "club-news@$DOMAIN" News
    same eve@example.org "$(recipients)"
}

test_the_whole_site_is_well() {
    ll-subchange --admin "$L-news" eve@example.org
    ll-credential "$L-news" eve@example.org cookie
    ll-janitor "$SITE"
    exits 0 ll-check "$SITE"
}
