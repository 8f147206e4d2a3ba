# A step does not know who follows it, a list's addresses are its dot-files, and who may do what.
# shellcheck shell=sh disable=SC2016 # scripts for inner shells are in single quotes

# wrap PROGRAM DOTFILE: puts the program behind a script.
wrap() {
    script wrapper "exec $1 \"\$@\""
    sed -i "s|[^ ]*/$1 |$T/bin/wrapper |" "$L/workflow/$2"
    grep -q wrapper "$L/workflow/$2"
}

without_options() {
    sed -i 's/ --prose//; s/ --retry=[^ ]*//; s/ --maxsize=[^ ]*//' "$L"/workflow/*
}

prose_survives() {
    mail_from ada@example.org '' "$PASSWORD" 'Password reset is broken'
    has "$(mail_to bob@example.org)" 'Password reset is broken'
    lacks "$(mail_to bob@example.org)" horse
}

test_prose_survives_when_ll_post_is_behind_a_script() {
    new_list
    ll-conf "$L" post.minlevel=5
    wrap ll-post post
    prose_survives
    without_options
    prose_survives
    sed -i s/post.minlevel/5/ "$L/workflow/post"
    prose_survives
}

test_only_the_option_says_that_a_text_is_prose() {
    new_list
    printf '%s\n' "$PASSWORD" 'Password reset is broken' | message ada@example.org >mail
    ll-auth --level 5 --prose "$L" cat <mail >prose
    ll-auth --level 5 --retry=admin "$L" sh -c cat ll-post <mail >commands
    same 'Password reset is broken' "$(body <prose)"
    same '' "$(body <commands)"
}

test_a_refusal_can_be_answered_when_ll_admin_is_behind_a_script() {
    new_list
    wrap ll-admin admin
    mail_from ada@example.org admin 'password wrong' who
    same list-admin@example.com "$(mail_to ada@example.org | field Reply-To)"
}

test_a_dotfile_without_the_options_still_gives_a_second_chance() {
    new_list
    without_options
    mail_from ada@example.org admin 'password wrong' who
    same list-admin@example.com "$(mail_to ada@example.org | field Reply-To)"
    mail_from cy@example.org '' hello
    address=$(mail_to ada@example.org | field Reply-To)
    mail_from ada@example.org "$address" approve
    same "$address" "$(mail_to ada@example.org | field Reply-To)"
}

test_a_finished_message_is_not_refused_when_it_comes_again() {
    new_list
    wrap ll-admin admin
    printf '%s\n' "$PASSWORD" who | message ada@example.org >mail
    deliver admin <mail
    echo another | ll-credential "$L" ada@example.org password
    deliver admin <mail
    has "$(reply)" 'ok: who'
}

test_a_filter_before_ll_reply_changes_the_reply() {
    new_list
    script filter 'sed s/bob@/someone@/ | "$@"'
    sed -i "s|[^ ]*/ll-reply |$T/bin/filter &|" "$L/workflow/admin"
    admin who
    has "$(reply)" someone@example.org
    lacks "$(reply)" bob@

    script filter 'cat >"$HOME/copy"; exec "$@"'
    admin who
    has "$(reply)" "$(cat copy)" bob@example.org
}

test_ll_reply_on_its_own_line_never_sends_the_request_back() {
    new_list
    printf '%s\n' "|ll-auth $L ll-admin $L true" "|ll-reply $L" >"$L/workflow/admin"
    admin who
    has "$(reply)" 'ok: who' bob@example.org
    lacks "$(reply)" horse
}

test_the_addresses_of_a_list_are_its_dotfiles() {
    new_list
    echo '|true' | tee "$L/workflow/pause" >"$L/workflow/vote-default"
    for address in list-pause List+Pause list-vote-yes list-admin; do
        exits 1 ll-subscribe "$L" "$address@example.com"
        has "$(said)" "the list's own addresses"
    done
    echo '|true' >"$L/workflow/default"
    ll-subscribe --nowelcome "$L" list-announce@example.com list-pause@example.org
    exits 0 ll-init --clone "$L" "$T/other" other@example.com
    has "$(said)" '|pause|' '|vote-.*)'
}

test_an_empty_actor_may_do_nothing() {
    new_list
    ll-conf "$L" post.policy=open
    for actor in nobody member admin; do "$BUILD/helpers/actor" "$L" $actor >"$actor.may"; done
    same '' "$(cat nobody.may)"
    same 'post remove-bob' "$(xargs <member.may)"
    same 'post log set decide add remove-bob' "$(xargs <admin.may)"
}
