# What ll-web makes of a request, before any page: limits, forgery, sites and templates.
# shellcheck shell=sh
# shellcheck source=../web/lib.sh
. "$TESTS/web/lib.sh"

test_a_page_is_small_strict_and_links_only_to_web_url() {
    web_list
    get 200 ''
    [ "$(wc -c <"$T/response")" -lt 20000 ] || fail 'too heavy'
    same "$(sed '1,/^\r$/d' "$T/response" | wc -c)" "$(header Content-Length)"
    has "$(header Content-Security-Policy)" "default-src 'none'" "frame-ancestors 'none'" "form-action 'self'"
    lacks "$(header Content-Security-Policy)" unsafe
    has "$(header Set-Cookie)" '; Path=/club;' Secure HttpOnly SameSite=Lax
    same '' "$(page | grep -oE '(href|action|src)="[^"]*' | grep -vE "=\"($URL/|mailto:|#)")"
    request HEAD ''
    status_is 200
    same '' "$(page)"
}

test_requests_beyond_the_limits_get_a_4xx() {
    web_list
    request PUT ''
    status_is 405
    get 414 "?q=$(printf %05000d 0)"
    get 400 '?q=%00'
    for path in nothing ../log archive/../../subscribers texts/../log "confirm/../../log" archive/1x; do get 404 "$path"; done
    send 413 '' '' CONTENT_LENGTH=65537
    send 413 '' '' CONTENT_LENGTH=99999999999999999999999
    send 411 '' '' CONTENT_LENGTH=
    send 400 '' '' CONTENT_LENGTH=-1
    send 400 '' a=b CONTENT_LENGTH=10
    send 400 '' "$(seq -s '&' 1001)"
    send 400 '' a=b 'CONTENT_TYPE=multipart/form-data; boundary=x'
    send 415 '' '{}' CONTENT_TYPE=application/json
    send 403 members '' CONTENT_LENGTH=8000000
    sign_in
    send 413 members '' CONTENT_LENGTH=8388609
    send 405 members.csv ''
}

test_a_form_needs_the_token_of_its_cookie() {
    web_list
    strangers=$(form_token)
    sign_in
    before=$(snapshot)
    for token in '' "$strangers" "$(form_token)x"; do
        send 403 members "token=$token&addresses=eve@example.org"
    done
    sign_out
    send 403 '' "token=$strangers&address=eve@example.org"
    same "$before" "$(snapshot)"
    same 0 "$(mail_count)"
}

test_a_get_changes_nothing() {
    web_list
    sign_in
    echo Hello | publish Hello
    leave=$(mail_to bob@example.org | grep -o "$URL/leave/[a-z0-9]*")
    mail_from eve@example.org subscribe
    confirm=$(link_to eve@example.org)
    post 200 signin address=bob@example.org
    link=$(link_to bob@example.org)
    everything() { find "$L" "$T/out" -type f ! -name catalogue -exec cksum {} + | sort; }
    before=$(everything)
    for page in '' "$leave?List-Unsubscribe=One-Click" "$confirm" "$link" signout 'me?do=unsubscribe' queue members \
        members.csv 'member?address=bob@example.org&do=forget' settings rules texts texts/help log archive/ archive/1; do
        get 200 "$page"
    done
    same "$before" "$(everything)"
}

test_a_busy_list_gives_503_and_can_still_be_read() {
    web_list
    sign_in
    exec 9<"$L/lock"
    flock 9
    post 503 members addresses=eve@example.org 9<&-
    same 10 "$(header Retry-After)"
    get 200 members 9<&-
    lacks "$(page)" eve@
}

test_a_list_without_web_url_has_no_pages() {
    new_list
    get 404 ''
    lacks "$(page)" 'Old name' example.com
    exits 100 ll-web
    exits 100 env -u LL_SITE REQUEST_METHOD=GET ll-web
    has "$(said)" 'Status: 503' 'LL_SITE must name'
}

test_a_site_shows_its_lists_and_keeps_them_apart() {
    LL_SITE=$T/site
    ll-site --mta postfix "$LL_SITE" example.com >/dev/null 2>&1
    for name in one two hidden broken; do
        L=$LL_SITE/example.com/$name
        ll-init "$LL_SITE" "$name@example.com" >/dev/null
        ll-conf "$L" "mail.transport=maildir:$T/out" >/dev/null
        ll-subscribe --nowelcome "$L" bob@example.org
        [ $name = hidden ] || echo "$URL/example.com/$name/" >"$L/config/web.url"
    done
    echo 99 >"$L/format"
    get 200 ''
    has "$(page)" "$URL/example.com/one/" two@example.com
    lacks "$(page)" hidden
    request GET '' 'HTTP_ACCEPT_LANGUAGE=fr, de-AT;q=0.8, en'
    has "$(page)" Mailinglisten
    for path in example.com/hidden/ example.com/ ../site example.com/../example.com/one/ template/config; do get 404 "$path"; done
    exits 111 env REQUEST_METHOD=GET PATH_INFO=/example.com/broken/ ll-web
    has "$(said)" 'Status: 503'

    L=$LL_SITE/example.com/one
    form_token() { get 200 "example.com/$at/signin" && page | sed -n 's/.*name="token" value="\([^"]*\)".*/\1/p' | head -n 1; }
    at=one
    post 200 example.com/one/signin address=bob@example.org
    settle
    ticket=$(mail_to bob@example.org | sed -n 's|.*/signin/||p')
    get 404 "example.com/two/signin/$ticket"
    get 404 "example.com/one/leave/$ticket"
    post 303 "example.com/one/signin/$ticket"
    get 200 example.com/one/me
    session=$(cut -d = -f 2 "$T/cookie")
    get 200 example.com/two/
    echo "$(cut -d = -f 1 "$T/cookie")=$session" >"$T/cookie"
    get 403 example.com/two/me

    mkdir "$LL_SITE/web" "$L/web"
    echo 'join = Come in' >"$LL_SITE/web/words"
    echo '{{>top.html}}{{^user}}<p>Own page of {{title}}</p>{{/user}}{{_join}}' >"$L/web/home.html"
    get 200 example.com/one/
    has "$(page)" 'Own page of one<' 'Come in'
    get 200 example.com/two/
    has "$(page)" 'Come in' 'Leave the list'
    for broken in '{{#user}}' '{{/user}}' '{{title' '{{>home.html}}' '{{>none}}' '{{_none}}' '{{#a}}{{/b}}'; do
        echo "$broken" >"$L/web/home.html"
        exits 111 env REQUEST_METHOD=GET PATH_INFO=/example.com/one/ ll-web
        has "$(said)" 'Status: 503'
    done
}

test_both_languages_have_all_words() {
    web=$BUILD/share/lancelot/web
    keys() { sed -n '/^help-/d; s/^\([^# ]*\) = .*/\1/p' "$web/$1/words" | sort; }
    same "$(keys en)" "$(keys de)"
    same '' "$(keys en | uniq -d)"
    keys en >known
    same '' "$(cat "$web"/*.html | grep -o '{{_[^}]*' | cut -c 4- | sort -u | comm -23 - known)"
    empty_list
    for name in $(ll-conf "$L" | sed -n 's/^\([a-z.]*\) =.*/\1/p'); do
        grep -q "^help-$name = " "$web/de/words" || fail "no German help for $name"
    done
}

test_a_new_list_never_has_the_pages_of_another() {
    web_list
    ll-init --clone "$L" clone other@example.com >/dev/null
    L=$T/clone
    same '' "$(value web.url)"
    ll-site --mta postfix site example.com >/dev/null 2>&1
    mkdir -p site/template/config
    echo https://lists.example.com/ >site/template/config/web.url
    ll-init site Chess@example.com >/dev/null
    L=$T/site/example.com/chess
    same https://lists.example.com/example.com/chess/ "$(value web.url)"
}
