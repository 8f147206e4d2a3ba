# Being a browser to ll-web, with no server between. The response is in $T/response.
# shellcheck shell=sh

URL=https://lists.example.com/club
LL_SITE=$L REMOTE_ADDR=192.0.2.1
export LL_SITE REMOTE_ADDR

web_list() {
    new_list
    ll-conf "$L" "web.url=$URL/" >/dev/null
}

# request METHOD PAGE [VARIABLE=VALUE...]: the page may be a whole link. Keeps the cookie.
request() {
    _method=$1 _target=${2#"$URL"/} && shift 2
    _query=${_target#*\?}
    [ "$_query" != "$_target" ] || _query=
    env "REQUEST_METHOD=$_method" "PATH_INFO=/${_target%%\?*}" "QUERY_STRING=$_query" HTTP_HOST=evil.example.net \
        "HTTP_COOKIE=other=1; $(cat "$T/cookie" 2>/dev/null || :)" "$@" ll-web >"$T/response"
    [ -z "$(header Set-Cookie)" ] || header Set-Cookie | sed 's/;.*//' >"$T/cookie"
}

header() {
    sed -n "/^\r\$/q; s/\r\$//; s/^$1: //p" "$T/response"
}

page() {
    sed '1,/^\r$/d; /^<style>/,/^<\/style>/d' "$T/response"
}

status_is() {
    [ "$(header Status | cut -c 1-3)" = "$1" ] || fail "$(header Status), not $1" "$(page)"
}

# get STATUS PAGE
get() {
    request GET "$2" </dev/null
    status_is "$1"
}

# send STATUS PAGE BODY [VARIABLE=VALUE...]: exactly this.
send() {
    printf %s "$3" >"$T/form"
    _status=$1 _page=$2 && shift 3
    request POST "$_page" CONTENT_TYPE=application/x-www-form-urlencoded "CONTENT_LENGTH=$(wc -c <"$T/form")" "$@" <"$T/form"
    status_is "$_status"
}

form_token() {
    get 200 signin
    page | sed -n 's/.*name="token" value="\([^"]*\)".*/\1/p' | head -n 1
}

# post STATUS PAGE NAME=VALUE...: with a token against forgery.
post() {
    _post_status=$1 _post_page=$2 && shift 2
    send "$_post_status" "$_post_page" "token=$(form_token)$(printf '&%s' "$@")"
}

# sign_in_as ADDRESS: with the password.
sign_in_as() {
    post 303 signin "address=$1" "secret=${PASSWORD#* }"
}

sign_in() {
    sign_in_as ada@example.org
}

# Some mail is sent after the response. This waits until none is left to send.
settle() {
    until [ -z "$(ls "$L/state/outbox" 2>/dev/null)" ]; do sleep 0.05; done
}

# link_to ADDRESS: the link in the one mail that it got.
link_to() {
    settle
    mail_to "$1" | body | grep -o "$URL/[a-z]*/[a-z0-9]*"
}

sign_in_by_link() {
    settle
    forget_mail
    post 200 signin "address=$1"
    post 303 "$(link_to "$1")"
    forget_mail
}

sign_out() {
    rm -f "$T/cookie"
}

# publish SUBJECT [FIELD...] < BODY: Bob posts.
publish() {
    _subject=$1 && shift
    message 'Bob <bob@example.org>' "Subject: $_subject" "$@" | deliver ''
}
