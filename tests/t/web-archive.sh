# The archive's pages and its catalogue.
# shellcheck shell=sh
# shellcheck source=../web/lib.sh
. "$TESTS/web/lib.sh"

public_list() {
    web_list
    ll-conf "$L" archive.access=public >/dev/null
}

# The numbers of the posts that the page lists, or shows.
numbers() {
    page | sed -n 's|.*class="name" href="[^"]*/\([0-9]*\)".*|\1|p; s/^<article[^>]* id="p\([0-9]*\)".*/\1/p' | xargs
}

# with_parts PART...: Bob posts these, each a header and a body.
with_parts() {
    { printf -- '--b\n%b\n' "$@" && echo --b--; } | publish Parts 'Content-Type: multipart/mixed; boundary=b'
}

# stored NUMBER FIELDS [BODY]: puts a post into the Maildir, a day after the one before.
stored() {
    mkdir -p "$L/archive/new"
    printf 'From: Bob <bob@example.org>\n%b\n\n%s\n' "$2" "${3-text}" >"$L/archive/new/$((1580000000 + $1 * 86400)).x,P=$1"
}

test_every_route_obeys_archive_access() {
    web_list
    with_parts '\nSecret words' 'Content-Type: image/png\n\nSecret picture'
    month=$(date -u +%Y-%m)
    routes="/ /?q=secret /months /$month /1 /1/1 /feed.atom /1.mbox /$month.mbox /all.mbox"
    all_give() { for route in $routes; do get "$1" "archive$route"; done; }
    all_give 403
    get 403 archive/2
    sign_in_by_link bob@example.org
    all_give 200
    post 403 archive/1
    ll-conf "$L" archive.access=admins
    all_give 403
    sign_in
    all_give 200
    has "$(page)" 'From MAILER-DAEMON' 'Secret words'
}

test_a_public_archive_shows_no_addresses() {
    public_list
    ll-subscribe --nowelcome "$L" private@hidden.example.org
    {
        printf 'From: private@hidden.example.org\nMessage-ID: <1.private@hidden.example.org>\nSubject: ask anna@hidden.example.org\n'
        printf 'Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/plain; charset=utf-8\n\n'
        printf '%s\n' 'Anna <anna at hidden.example.org> wrote:' '> mailto:anna@hidden.example.org' '"a b"@hidden.example.org' \
            'https://example.com/?to=anna%40hidden.example.org' 'anna [at] hidden.example.org, jörg@hidden.münchen.example' \
            '連絡はanna＠hidden.example.orgまで' 'list-return-1-anna=hidden.example.org@example.com' \
            'Look at example.com, write to list-help@example.com. @@ -1 +1 @@ @someone'
        printf -- '--b\nContent-Type: %b\n' 'message/rfc822\n\nSubject: x\n' 'text/vcard; name="anna@hidden.example.org"\n\nEMAIL:anna@hidden.example.org' \
            'text/plain; name=notes.txt\n\nHarmless'
        echo --b--
    } | deliver ''
    for route in '' feed.atom '?q=wrote' 1; do
        get 200 "archive/$route"
        lacks "$(page)" hidden private anna
    done
    has "$(page)" 'Look at example.com, write to list-help@example.com. @@ -1 +1 @@ @someone' 'an…@…まで' 'href="mailto:list@example.com?subject=Re'
    get 200 'archive/?q=hidden'
    same '' "$(numbers)"
    for route in 1/1 1/2 1.mbox all.mbox; do get 403 "archive/$route"; done
    get 200 archive/1/3
    sign_in
    get 200 archive/1
    has "$(page)" 'anna@hidden.example.org' 'In-Reply-To=%3C1.private'
    get 200 archive/1/1
}

test_hostile_mail_stays_text() {
    public_list
    printf '<p onclick="x">Shown &lt;script&gt;</p><script>run()</script><img src="https://example.net/x">\001 ]]>' |
        message '"<b>Bob</b>" <bob@example.org>' 'Subject: </title><script>=?utf-8?q?=01=EF=BF=BF=FF?=' 'Content-Type: text/html' | deliver ''
    with_parts '\njavascript:alert(1) https://example.com/"onmouseover="x (https://example.com/a).' \
        "Content-Type: text/html\nContent-Disposition: attachment; filename*=utf-8''..%2F%22%0D%0AX%3A%C3%A4.html\n\n<script>run()</script>"
    for route in '' 1 2 '?q=shown' '?q="><script>' feed.atom; do
        get 200 "archive/$route"
        lacks "$(page)" '<script' '<img' '<b>Bob' 'href="javascript' '"onmouseover'
    done
    same 'Parts' "$(page | python -c 'import sys, xml.etree.ElementTree as x; print(x.parse(sys.stdin.buffer).findtext("{*}entry/{*}title"))')"
    get 200 archive/2
    has "$(page)" '(<a href="https://example.com/a" '
    get 200 archive/2/1
    same '<script>run()</script>' "$(page)"
    same 'application/octet-stream nosniff' "$(header Content-Type) $(header X-Content-Type-Options)"
    has "$(header Content-Disposition)" 'attachment; filename=".._' 'X%3A%C3%A4.html'
    get 404 archive/2/2
    get 404 archive/2/0
}

test_threads_and_months() {
    public_list
    stored 1 'Subject: Apples\nMessage-ID: <a@x>'
    stored 2 'Subject: Re: Pears\nMessage-ID: <early@x>\nIn-Reply-To: <late@x>'
    stored 3 'Subject: Pears\nMessage-ID: <late@x>'
    stored 4 'Subject: Apples\nMessage-ID: <other@x>'
    stored 5 'Subject: Plums, was something else\nReferences: <gone@x>\n <a@x> <unknown@x>'
    stored 9 'Subject: AW: [club] Re: pears'
    get 200 archive/
    same '2 1 4' "$(numbers)"
    get 200 archive/5
    same '1 5' "$(numbers)"
    has "$(page)" 'id="p5" tabindex="-1" autofocus' 'Plums, was' '27 January 2020'
    get 200 archive/3
    same '2 3 9' "$(numbers)"
    get 200 archive/months
    has "$(page)" archive/2020-01 archive/2020-02
    get 200 archive/2020-02
    same 9 "$(numbers)"
    get 404 archive/2020-13
    get 404 archive/6
    sign_in
    for wanted in 3=3 2020-01=5 all=6; do
        get 200 "archive/${wanted%=*}.mbox"
        same "${wanted#*=}" "$(page | grep -c '^From ')"
    done
}

test_long_listings_and_threads_come_in_pages() {
    public_list
    for n in $(seq 45); do stored "$n" "Subject: Topic $n"; done
    for n in $(seq 46 150); do stored "$n" 'Subject: Re: Topic 1' "$(seq "$n")"; done
    stored 151 'Subject: Re: Topic 1' "$(seq 20000)"
    ll-index "$L"
    get 200 'archive/?page=2'
    same '6 5 4 3 2' "$(numbers)"
    get 404 'archive/?page=3'
    get 404 'archive/?page=-1'
    get 200 archive/1
    has "$(page)" "rel=\"next\" href=\"$URL/archive/145\""
    get 200 archive/150
    same "$(seq -s ' ' 145 151)" "$(numbers)"
    has "$(page)" "rel=\"prev\" href=\"$URL/archive/144\"" 'too long to be shown'
    get 200 archive/151
    has "$(page)" 19999
}

test_search() {
    public_list
    stored 1 'Subject: Crème brûlée' 'A recipe for the brave.'
    stored 2 'Subject: Other' '> A recipe for the brave.
Brave recipe! 東京の庭園です'
    for wanted in creme=1 'BRAVE+recipe=2 1' '"for+the+brave"=1' 'reci*=2 1' 'r*=' 庭園=2 園庭= 'bob=2 1' \
        'brave+OR+nothing=' 'text:brave=' '"=' '(*^-=' 'NEAR(a+b)=' '%FF='; do
        get 200 "archive/?q=${wanted%=*}"
        same "${wanted##*=}" "$(numbers)"
    done
}

test_the_catalogue_follows_the_maildir_and_addresses_stay() {
    public_list
    for word in one two three; do echo "word$word" | publish "$word"; done
    [ ! -e "$L/state/catalogue" ] || fail 'posting has made the catalogue'
    finds() {
        ll-index "$L"
        get 200 "archive/?q=$1"
        same "$2" "$(numbers)"
    }
    ll-janitor "$L"
    grep -q two "$L/state/catalogue"
    ll-archive --remove "$L" 2
    [ ! -e "$L/state/catalogue" ] || fail 'the words of a removed post are kept'
    finds 'word*' '3 1'
    for file in "$L"/archive/new/*P=3; do mv "$file" "$L/archive/cur/${file##*/}:2,S"; done
    finds wordthree 3
    has "$(page)" wordthree
    rm "$L"/archive/new/*P=1
    finds 'word*' 3
    echo wordgone | publish gone
    finds wordgone 4
    rm "$L"/archive/new/*P=4
    echo wordfive | publish five
    finds 'word*' '5 3'
    yes damage | head -c 20000 >"$L/state/catalogue"
    echo wordfour | publish four
    finds 'word*' '6 5 3'
    ll-index --rebuild "$L"
    get 200 archive/3
    has "$(page)" wordthree
}

test_posting_and_reading_do_not_wait_for_the_indexer() {
    public_list
    echo first | publish First
    ll-index "$L"
    exec 9<"$L/archive"
    flock 9
    echo second | publish Second 9<&-
    same 2 "$(mail_count bob@example.org)"
    get 200 archive/ 9<&-
    has "$(page)" First 'being indexed'
    exec 9<&-
    until get 200 archive/ && page | grep -q Second; do :; done
}

test_a_rewritten_post_keeps_its_author() {
    public_list
    ll-conf "$L" post.rewritefrom=always
    echo text | publish Hello
    get 200 archive/1
    has "$(page)" '<bdi>Bob</bdi>'
}

test_what_is_masked_and_what_is_not() {
    public_list
    kept='Lunch at 12.30
(starts at 7.30) foo@1.2.3
+@app.route'
    stored 1 "Subject: $(printf '%0270d' 0) longsecret@example.hidden" "$kept
> Cc: secret at example.hidden, secret at example.hidden
Am Montag schrieb secret at example.hidden:
\"jo secret\"@example.hidden ?e=secret%2540example.hidden"
    get 200 archive/1
    has "$(page | sed 's/<[^>]*>//g')" 'Lunch at 12.30' '(starts at 7.30) foo@1.2.3' +@app.route
    lacks "$(page)" secret .hidden
    echo 'post 1' >"$L/state/sequence"
    with_parts 'Content-Type: text/html\n\n<a href="https://example.com/a?b&amp;c">Agenda</a>' \
        'Content-Type: text/calendar\n\nBEGIN:VCALENDAR\nORGANIZER:mailto:secret@exam\n ple.org'
    get 200 archive/2
    has "$(page)" '<a href="https://example.com/a?b&amp;c"'
    get 403 archive/2/1
    ll-conf "$L" archive.enable=no
    get 404 archive/2
}

# Were the work to grow with the square of that, this would never end.
test_a_post_of_many_quotes_and_links_is_shown() {
    public_list
    stored 1 'Subject: Quotes' "$(yes '>a
b http://a.example' | head -n 100000; echo The end)"
    ll-index "$L"
    get 200 archive/1
    page | grep -q 'The end'
}

test_a_link_may_have_letters_of_other_alphabets_and_brackets_in_its_query() {
    public_list
    stored 1 'Content-Type: text/plain; charset=utf-8' '„https://example.com/Köln“ https://example.com/a?b[]=1
[https://example.com/c?d] https://example.com/e[1] https://example.com/fを見て'
    ll-index "$L"
    get 200 archive/1
    same 'Köln a?b[]=1 c?d e f' "$(page | grep -o 'href="https://example.com/[^"]*' | cut -d / -f 4 | xargs)"
}
