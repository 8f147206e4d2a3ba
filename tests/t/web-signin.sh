# Signing in, and what each proof opens.
# shellcheck shell=sh
# shellcheck source=../web/lib.sh
. "$TESTS/web/lib.sh"

test_a_link_works_once_and_leads_to_the_page_that_was_wanted() {
    web_list
    get 403 archive/months
    has "$(page)" 'name="then" value="archive/months"'
    post 200 signin address=BOB@example.org then=archive/months
    link=$(link_to bob@example.org)
    post 303 "$link"
    same "$URL/archive/months" "$(header Location)"
    get 200 me
    cp "$T/cookie" stolen
    post 303 signout
    cp stolen "$T/cookie"
    get 403 me
    post 404 "$link"
    for target in https://evil.example.net/ ../../x 'me%0D%0AX:+y'; do
        post 303 signin address=ada@example.org "secret=${PASSWORD#* }" "then=$target"
        same "$URL/me" "$(header Location)"
    done
}

test_wrong_passwords_share_the_throttle_with_mail() {
    web_list
    for _ in 1 2 3 4 5 6 7 8; do mail_from ada@example.org admin 'password wrong' who; done
    for _ in 1 2; do post 403 signin address=ada@example.org secret=hunter2; done
    post 403 signin address=ada@example.org "secret=${PASSWORD#* }"
    lacks "$(page)$(cat "$L/log")" hunter2 horse
    exits 0 admin who
    has "$(said)" 'too many wrong tries'
    sign_in_by_link ada@example.org
}

test_a_one_time_password_is_spent_and_outlasts_the_next() {
    web_list
    ll-credential "$L" ada@example.org skey >sheet
    otp() { sed -n "s/^ *$1  //p" sheet; }
    post 200 signin address=ada@example.org "secret=$(otp 99)"
    has "$(page)" 'number 98'
    post 403 signin address=ada@example.org "secret=$(otp 99)"
    mail_from ada@example.org admin "otp $(otp 98)" who
    get 200 members
    ll-credential "$L" ada@example.org skey >sheet
    get 403 me
}

test_only_a_secret_signs_in() {
    web_list
    # shellcheck disable=SC2016 # the plugin expands this
    script ll-auth-trusting 'case $1 in level) echo 7 ;; check) echo verdict pass ;; esac'
    printf 'bob@example.org\t%s\t\n' trusting sender >>"$L/credentials"
    post 403 signin address=bob@example.org secret=anything
    get 403 me
}

test_a_sign_in_ends_with_what_is_behind_it() {
    web_list
    sign_in
    echo other | ll-credential "$L" ada@example.org password
    get 403 me
    echo "${PASSWORD#* }" | ll-credential "$L" ada@example.org password
    sign_in
    ll-subchange --noadmin "$L" ada@example.org
    get 403 members
    ll-subchange --admin "$L" ada@example.org
    get 403 me
    sign_in_by_link bob@example.org
    ll-unsubscribe "$L" bob@example.org
    ll-subscribe "$L" bob@example.org
    get 403 me
}

test_office_needs_the_level_and_a_credential_on_record() {
    web_list
    all='members members.csv member?address=bob@example.org settings rules texts texts/help log'
    closed() {
        for page in $all; do get 403 "$page"; done
        post 403 members addresses=eve@example.org
    }
    closed
    sign_in_by_link ada@example.org
    closed
    has "$(page)" 'stronger proof'
    ll-credential "$L" ada@example.org cookie
    get 403 me
    sign_in_by_link ada@example.org
    get 200 members
    get 403 queue
    ll-conf "$L" admin.minlevel=5
    closed
    sign_in
    get 200 queue
    ll-conf "$L" admin.minlevel=9
    closed
    has "$(page)" 'Please use mail' list-admin@example.com
    ll-conf "$L" admin.minlevel=3
    echo "${PASSWORD#* }" | ll-credential "$L" bob@example.org password
    sign_in_as bob@example.org
    closed
    get 403 queue
    ll-subchange --moderator "$L" bob@example.org
    sign_in_as bob@example.org
    closed
    get 200 queue
    lacks "$(table)" eve@
}
