# Below the limits, ten times the input costs about ten times as much at most, whatever its shape.
# shellcheck shell=sh source=tests/limits/lib.sh disable=SC2016,SC2034 # "linear" expands its input

. "$TESTS/limits/lib.sh"

LARGE=4000000

# linear SIZE INPUT COMMAND...: the shell text INPUT prints an input of size $n. The command gets
# one of a tenth of SIZE and one of SIZE, each on a new list. Quadratic growth would be 100-fold.
# The figures also go to the file $COSTS, if that is set.
linear() {
    size=$1 input=$2 && shift 2
    for n in $((size / 10)) "$size"; do
        rm -rf "$L" && new_list
        eval "$input" >"$T/input"
        "$@" <"$T/input"
        cp "$T/cost" "$T/cost.$n"
    done
    read -r small_time small_memory <"$T/cost.$((size / 10))"
    read -r time memory <"$T/cost.$size"
    printf '%s\n' "$small_time -> $time ms, $small_memory -> $memory KB: $input ${text-}" |
        tee -a "${COSTS-/dev/null}"
    [ "$time" -le $((small_time * 25 + 200)) ] || fail 'time grows too fast'
    [ "$memory" -le $((small_memory * 12)) ] || fail 'memory grows too fast'
}

answered() {
    arrives 20 256 admin
    mail_to ada@example.org | grep -q 'Results from' || fail 'no results' "$(said)"
}

posted() {
    ll-conf "$L" 'post.footer=A footer' 'post.subjectprefix=[list]'
    arrives 20 256 ''
    [ "$(mail_count bob@example.org)" = 1 ] || fail 'not posted' "$(said)"
}

bounced() {
    arrives 20 256 return-1-
}

# tool STATUS PROGRAM [OPTION...]
tool() {
    status=$1 && shift
    exits "$status" capped 20 256 "$@" "$L"
}

with_field() {
    echo "$1" && from_ada
}

html() {
    { echo '<p>' && cat; } | with_field 'Content-Type: text/html'
}

# fields < FIELDS: a request with these in its header.
fields() {
    cat && echo help | from_ada
}

# nested < TEXT: a request whose text lies at the bottom of 32 multiparts.
nested() {
    echo 'From: ada@example.org'
    numbered 32 'Content-Type: multipart/mixed; boundary=b&\n\n--b&'
    printf '\n%s\n' "$PASSWORD"
    cat
}

test_many_tiny_lines() {
    linear $LARGE 'lines_of $n x | from_ada' answered
    linear $LARGE 'lines_of $n "" | from_ada' answered
    linear $LARGE 'lines_of $n "#" | from_ada' answered
    linear $LARGE 'lines_of $n "x " | with_field "Content-Type: text/plain; format=flowed"' answered
}

test_one_huge_line() {
    for text in x 'x ' 'ä' '<mailto:a' ' a@b<mailto:a@b>'; do
        linear $LARGE 'run_of $n "$text" | from_ada' answered
    done
}

test_lines_just_under_the_limit() {
    for text in '<mailto:a' '--nomail ' 'a@' '—' '"'; do
        linear 65000 'lines 100 "subscribe $(run_of $n "$text")" | from_ada' answered
    done
    linear 65000 '{ echo setconfig; lines 20 "local.a = $(run_of $n =)"; } | from_ada' answered
}

test_deep_quoting() {
    linear $LARGE 'run_of $n "> " | from_ada' answered
    linear $LARGE 'lines_of $n "On wrote:" | from_ada' answered
    linear $LARGE 'run_of $n "<blockquote>x" | html' answered
}

test_markup() {
    for text in '&diams;' '&x;' '&#150;' '<' '<a' '<style>' '<a white-space:pre></a>'; do
        linear $LARGE 'run_of $n "$text" | html' answered
    done
}

test_many_header_fields() {
    linear $LARGE 'lines_of $n "a:" | fields' answered
    linear $LARGE 'lines_of $n "Subject: =?koi8-r?q?a?=" | fields' answered
    linear $LARGE 'lines_of $n "Approved: a" | fields' answered
}

test_one_huge_header_field() {
    linear $LARGE '{ echo Subject:; lines_of $n " =?koi8-r?q?a?="; } | fields' answered
    linear $LARGE '{ echo Content-Type:; lines_of $n " (("; } | fields' answered
    linear $LARGE '{ echo To:; lines_of $n " a@b,"; } | fields' answered
}

test_deep_nesting() {
    linear $LARGE 'lines_of $n -- | nested' answered
}

test_encodings() {
    linear $LARGE 'run_of $n " " | with_field "Content-Transfer-Encoding: quoted-printable"' answered
    linear $LARGE 'run_of $n "$(printf "\201")" | with_field "Content-Type: text/plain; charset=shift_jis"' answered
}

test_many_passwords() {
    linear 400000 'numbered $n "password wrong &" | from_ada' answered
    linear $LARGE 'lines_of $n "$PASSWORD" | from_ada' answered
}

test_many_commands() {
    linear 100000 'numbered $n "subscribe --nowelcome u&@example.org" | from_ada' answered
    linear 100000 'lines $n "subchange --admin bob@example.org" | from_ada' answered
    linear 50000 'numbered $n "subchange A& <bob@example.org>" | from_ada' answered
}

test_many_refusals_on_a_large_list() {
    linear 20000 'numbered $n u\&@example.org >>"$L/subscribers"
        lines $n "unsubscribe ada@example.org" | from_ada' answered
}

test_many_setconfig_blocks() {
    linear 50000 'numbered $n "setconfig <<END\nlist.name = &\nEND" | from_ada' answered
    linear 50000 'numbered $n "setconfig\nlist.nme& = x" | from_ada' answered
    linear 5000 '{ echo setconfig; numbered $n "local.a& = x"; } | from_ada' answered
    linear $LARGE '{ printf "setconfig\nlist.name = "; lines_of $n "x\\"; } | from_ada' answered
}

test_many_listings() {
    for text in who 'who ^x' getconfig getlog help; do
        linear 50000 'lines $n "$text" | from_ada' answered
    done
}

test_posts() {
    linear $LARGE 'lines_of $n x | message ada@example.org' posted
    linear $LARGE 'run_of $n x | message ada@example.org' posted
    linear $LARGE '{ lines_of $n a:; echo Hello | message ada@example.org; }' posted
}

test_bounces() {
    linear $LARGE 'lines_of $n "<bob@example.org>:
no mailbox
" | message postmaster@example.org' bounced
    linear $LARGE 'lines_of $n "Action: failed
" | message postmaster@example.org "Content-Type: message/delivery-status"' bounced
}

test_address_lists() {
    linear 200000 'numbered $n u\&@example.org' tool 0 ll-subscribe --nowelcome
    linear 100000 'numbered $n u\&@example.org, | tr -d "\n"' tool 0 ll-subscribe --nowelcome
    linear 100000 'echo name,email; numbered $n \"a,u\&@example.org' tool 0 ll-subscribe --nowelcome
    linear $LARGE 'echo name,email; run_of $n ,\"; echo x' tool 1 ll-subscribe
    linear $LARGE 'run_of $n ,a' tool 1 ll-subscribe
}

test_odd_tables() {
    linear 200000 'lines $n nonsense >>"$L/subscribers"' tool 0 ll-list
    linear 50000 'lines $n bob@example.org >>"$L/subscribers"' tool 0 ll-list
    linear 20000 'lines $n bob@example.org >>"$L/subscribers"; echo bob@example.org' tool 0 ll-unsubscribe
    linear 20000 'numbered $n "bob@example.org &" >>"$L/subscribers"; echo bob@example.org' tool 0 ll-subchange --nomail
}
