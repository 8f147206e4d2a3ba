# An address that Exim dislikes. Its sendmail exits 1, and also mails an error to the list.
# shellcheck shell=sh

test_an_answer_that_exim_will_not_take_jams_nothing() {
    mail_from joe@my_host.example.net admin who
    for _ in 1 2 3; do
        ll-janitor "$L" || :
        await is_idle_on_retry
    done
    mail_from ada@example.org '' 'Still here.'
    has "$(mail_to bob@example.org)" 'Still here.'
    has "$(cat "$L/log" && ls "$L/state/outbox")" joe@my_host
    [ "$(find "$L/state/outbox" -type f | wc -l)" -le 1 ]
}
