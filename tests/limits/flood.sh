# A month of junk. Playing each of its 720 hours would take a day, so FLOOD_HOURS of them are played,
# and the list is aged in between. Three fill the queue.
# shellcheck shell=sh

junk_at() {
    for n in $(seq 200); do
        printf 'From: j%s@h%s.example\nSubject: Offer %s\n\nPills at http://pills.example/%s\n' "$n" "$hour" "$n" "$1" |
            ll-incoming "$L" "j$n@junk.example" "list$1@example.com" 2>/dev/null
    done
}

an_hour_of_junk() {
    jobs=
    for to in '' -admin -owner -help -subscribe -unsubscribe -moderate -confirm-0000000000000000 \
        -moderate-0000000000000000 -return-1-bob=example.org; do
        junk_at "$to" &
        jobs="$jobs $!"
    done
    for job in $jobs; do wait "$job"; done
    ll-janitor "$L"
}

# pass_hours N
pass_hours() {
    rm -rf "$L/state/counters"
    python -c 'import glob, os, sys
for path in glob.glob(sys.argv[1] + "/state/*/*"):
    os.utime(path, (os.stat(path).st_mtime - 3600 * int(sys.argv[2]),) * 2)' "$L" "$1"
    ll-janitor "$L"
}

answer() {
    mail_from "$1" "$(mail_to "$1" | field Reply-To)" ok
}

members_go_about_their_business() {
    mail_from bob@example.org '' "Hour $hour"
    has "$(mail_to ada@example.org)" "Hour $hour"
    mail_from mo@example.org '' "Moderated $hour"
    mail_from ada@example.org "$(mail_to ada@example.org | field Reply-To)" "$PASSWORD" approve
    has "$(mail_to bob@example.org)" "Moderated $hour"
    mail_from zoe@example.net subscribe subscribe
    answer zoe@example.net
    mail_from zoe@example.net unsubscribe ''
    answer zoe@example.net
    has "$(mail_to zoe@example.net)" Goodbye
    mail_from ada@example.org admin held
    answer ada@example.org
    has "$(reply)" 'ok: held'
}

test_a_month_of_junk_at_every_address() {
    new_list
    ll-credential "$L" ada@example.org cookie
    ll-subscribe --nowelcome --moderated "$L" mo@example.org
    for hour in $(seq "${FLOOD_HOURS-3}"); do
        forget_mail
        an_hour_of_junk
        # Ten notices, ten mails for the owner and a summary; twenty answers and thirty questions.
        same '21 50 0' "$(mail_count ada@) $(mail_count j) $(mail_count bob@)"
        members_go_about_their_business
        [ "$(find "$L/state" -type f | wc -l)" -le $((1200 + 150 * hour)) ]
        pass_hours 1
    done
    same 999 "$(ll-held "$L" | wc -l)"
    [ "$(wc -l <"$L/log")" -le $((700 * hour)) ]

    pass_hours 721
    same 'key sequence' "$(find "$L/state" -type f -exec basename {} \; | sort | xargs)"
    ll-check "$L"
}
