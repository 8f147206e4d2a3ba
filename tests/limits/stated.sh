# Each stated limit, just under and far over. Over it the refusal is quick, clear and no bounce.
# shellcheck shell=sh source=tests/limits/lib.sh

. "$TESTS/limits/lib.sh"

COMMAND='subscribe --nowelcome cy@example.org'

# obeyed < MESSAGE: $COMMAND was in it, and has been run.
obeyed() {
    ll-unsubscribe --nogoodbye "$L" cy@example.org >/dev/null 2>&1 || :
    arrives 30 768 admin
    has "$(reply)" 'ok: subscribe cy@example.org'
}

# refused WORDS [EXTENSION] < MESSAGE: only Ada gets mail, which says why, and nothing changes.
refused() {
    before=$(snapshot)
    arrives 10 384 "${2-admin}"
    same ada@example.org "$(recipients)"
    has "$(reply)" "$1"
    lacks "$(reply)" "${PASSWORD#* }"
    same "$before" "$(snapshot)"
}

# of_size BYTES LINE: a message of just that size, made up by an attachment.
of_size() {
    {
        printf '%s\n' --b '' "$PASSWORD" "$2" --b 'Content-Type: image/png' '' |
            message ada@example.org 'Content-Type: multipart/mixed; boundary=b'
        yes "$(run_of 76 A)"
    } | head -c "$1"
}

# So many bytes of fields, besides the usual ones.
of_header() {
    echo "$COMMAND" | from_ada | { read -r from && echo "$from" && lines_of "$1" a: && cat; }
}

of_depth() {
    echo 'From: ada@example.org'
    numbered "$1" 'Content-Type: multipart/mixed; boundary=b&\n\n--b&'
    printf '\n%s\n' "$PASSWORD" "$COMMAND"
}

of_parts() {
    {
        printf '%s\n' --b '' "$PASSWORD" "$COMMAND"
        lines $(($1 - 1)) --b
    } | message ada@example.org 'Content-Type: multipart/mixed; boundary=b'
}

of_commands() {
    { echo "$COMMAND" && lines $(($1 - 1)) 'subscribe bob@example.org'; } | from_ada
}

# A line of so many bytes that sets list.name.
assignment() {
    echo "list.name = $(run_of $(($1 - 12)) x)"
}

address_of() {
    echo "$(run_of $(($1 - 12)) a)@example.org"
}

test_a_message_of_64_mb() {
    new_list
    of_size $((64 * MB + 1)) "$COMMAND" | refused 'the limit is 64 MB'
    of_size $((1024 * MB)) "$COMMAND" | refused 'the limit is 64 MB'
    of_size $((64 * MB)) "$COMMAND" | obeyed
}

test_a_post_of_64_mb() {
    new_list
    ll-conf "$L" post.maxsize=0
    lines_of $((256 * MB)) 'Some words.' | message ada@example.org | refused 'the limit is 64 MB' ''
    lines_of $((64 * MB - 200)) "$(run_of 70 'Words ')" | message ada@example.org | arrives 30 768 ''
    same 'ada@example.org bob@example.org' "$(recipients)"
}

test_too_large_a_message_bounces_at_no_address() {
    new_list
    of_size $((100 * MB)) "$COMMAND" >large
    before=$(snapshot)
    for extension in subscribe unsubscribe help owner confirm-x moderate-x return-1-; do
        arrives 5 384 $extension <large
        same 0 "$(find out/new "$L/state" -size +1024k 2>/dev/null | wc -l)"
    done
    same "$before" "$(snapshot)"
}

test_a_header_of_4_mb() {
    new_list
    of_header $((4 * MB)) | refused 'the limit is 4 MB'
    of_header $((60 * MB)) | refused 'the limit is 4 MB'
    of_header $((60 * MB)) | refused 'the limit is 4 MB' ''
    of_header $((4 * MB - 200)) | obeyed
}

test_mime_32_deep() {
    new_list
    of_depth 33 | refused 'the limit is 32'
    of_depth 33 | refused 'the limit is 32' ''
    of_depth 100000 | refused 'the limit is 32'
    { echo 'From: ada@example.org' && lines_of $((60 * MB)) 'Content-Type: message/rfc822
'; } | refused 'the limit is 32'
    of_depth 32 | obeyed
}

test_1000_mime_parts() {
    new_list
    of_parts 1001 | refused 'the limit is 1,000'
    of_parts 1001 | refused 'the limit is 1,000' ''
    of_parts 10000000 | refused 'the limit is 1,000'
    of_parts 1000 | obeyed
}

test_100000_commands() {
    new_list
    of_commands 100001 | refused 'The limit is 100,000'
    of_commands 1000000 | refused 'The limit is 100,000'
    of_commands 100000 | obeyed
}

test_100000_imported_settings() {
    new_list
    numbered 2000000 'list.name = &' | exits 1 capped 5 384 ll-conf --import "$L"
    has "$(said)" 'The limit is 100,000'
    same 'Old name' "$(value list.name)"
    numbered 100000 'list.name = &' | exits 0 capped 30 384 ll-conf --import "$L"
    same 100000 "$(value list.name)"
}

test_an_import_of_more_than_64_mb() {
    new_list
    { lines_of $((64 * MB - 20)) "# $(run_of 70 x)" && assignment 200; } |
        exits 1 capped 5 384 ll-conf --import "$L"
    has "$(said)" 'the limit is 64 MB'
    same 'Old name' "$(value list.name)"
}

test_a_line_of_64_kb() {
    new_list
    for bytes in 65537 $((20 * MB)); do
        { echo setconfig && assignment $bytes; } | from_ada | refused 'the limit is 64 KB'
        [ "$(reply | wc -c)" -lt 4096 ] || fail 'the reply quotes the line'
    done
    { echo setconfig && assignment 65536; } | from_ada | arrives 5 128 admin
    same 65525 "$(value list.name | wc -c)"
}

test_a_line_of_64_kb_on_the_shell() {
    new_list
    assignment $((20 * MB)) | exits 1 capped 5 384 ll-conf --import "$L"
    has "$(said)" 'the limit is 64 KB'
    { address_of $((20 * MB)) && echo cy@example.org; } | exits 1 capped 5 384 ll-subscribe "$L"
    has "$(said)" 'the limit is 64 KB' '1 added'
    [ "$(said | wc -c)" -lt 1024 ] || fail 'the complaint quotes the line'
    assignment 65536 | exits 0 capped 5 128 ll-conf --import "$L"
}

test_an_address_of_254_bytes() {
    new_list
    for bytes in 255 60000; do
        echo "subscribe $(address_of $bytes)" | from_ada | refused 'the limit is 254 bytes'
        exits 1 capped 5 128 ll-subscribe "$L" "$(address_of $bytes)"
        has "$(said)" 'the limit is 254 bytes'
        echo join | message "$(address_of $bytes)" | arrives 5 128 subscribe
        same 0 "$(mail_count)"
    done
    echo "subscribe $(address_of 254)" | from_ada | arrives 5 128 admin
    echo Hello | message "$(address_of 254)" | arrives 5 128 ''
    same "$(address_of 254) ada@example.org bob@example.org" "$(recipients)"
}

test_a_name_of_1000_bytes() {
    new_list
    for bytes in 1001 60000; do
        echo "subscribe $(run_of $bytes n) <cy@example.org>" | from_ada | refused 'the limit is 1000 bytes'
    done
    echo "subscribe $(run_of 1000 n) <cy@example.org>" | from_ada | obeyed
}

test_a_hard_regex() {
    new_list
    ll-subchange "$L" "$(run_of 60 a)! <bob@example.org>"
    printf '%s\n' 'who ^(a+)+$' | from_ada | refused 'takes too much work'
    echo "getconfig $(run_of 4097 a)" | from_ada | refused 'Not a valid regular expression'
    echo 'who ((a{1000}){1000}){1000}' | from_ada | refused 'Not a valid regular expression'
    printf '%s\n' "who $(run_of 4090 'q|')^a+!$" | from_ada | arrives 5 128 admin
    has "$(reply)" bob@example.org 'Subscribers shown: 1'
}

test_a_hard_regex_on_the_shell() {
    new_list
    exits 1 capped 5 128 ll-conf "$L" '^((.?){30}){30}\d'
    has "$(said)" 'takes too much work'
}

# PCRE2 counts the steps anew at each place in the subject where a match may start.
test_a_regex_that_is_nearly_too_hard_everywhere() {
    new_list
    numbered 2000 "u&@example.org\t-\t$(run_of 1000 a)" >>"$L/subscribers"
    printf '%s\n' 'who (?:a?){13}\d\d\d\d\d' | from_ada | arrives 10 128 admin
    case $(reply) in *'too much work'* | *'Only the first'*) ;; *) fail "$(reply)" ;; esac
}

test_many_hard_regexes() {
    new_list
    ll-subchange "$L" "$(run_of 60 a)! <bob@example.org>"
    lines 100000 'who ^(a+)+$' | from_ada | arrives 15 256 admin
    mail_to ada@example.org | grep -q 'asked for too much'
}

test_many_listings_of_a_large_list() {
    new_list
    numbered 100000 'u&@example.org' >>"$L/subscribers"
    lines 10000 who | from_ada | arrives 15 256 admin
    mail_to ada@example.org | grep -q 'asked for too much'
    [ "$(mail_to ada@example.org | wc -c)" -lt $((10 * MB)) ] || fail 'the reply is too large'
}
