# Posts arrive unharmed, whatever the list adds; and each arrives once.
# shellcheck shell=sh

club() {
    new_list
    echo ann@example.org >>"$L/subscribers"
    [ $# = 0 ] || ll-conf "$L" "$@"
}

# pass < MESSAGE: what Bob gets is then in the file "got".
pass() {
    forget_mail
    deliver ''
    mail_to bob@example.org >got
}

# unfolded NAME: that field of "got", byte for byte.
unfolded() {
    LC_ALL=C sed '/^$/q' got | LC_ALL=C awk '/^[ \t]/ { printf "%s", $0; next } { printf "\n%s", $0 }' | LC_ALL=C sed -n "s/^$1: //p"
}

test_a_prefix_stands_before_the_authors_own_bytes() {
    club 'post.subjectprefix=[x]'
    pass <"$TESTS/posts/subject-jp.eml"
    same "[x] $(field Subject <"$TESTS/posts/subject-jp.eml")" "$(unfolded Subject)"
    for subject in '\0323\0305\0315' '=?x-odd?q?=FF?= and  more' '=?utf-8?q?bad=FF?=' '\033\044B-!\033(B'; do
        echo hi | message ann@example.org "$(printf 'Subject: %b' "$subject")" | pass
        same "$(printf '[x] %b' "$subject")" "$(unfolded Subject)"
    done
}

test_a_digests_contents_show_vendors_characters() {
    club digests.maxsize=1M
    ll-subchange --digest "$L" ada@example.org >/dev/null
    pass <"$TESTS/posts/subject-jp.eml"
    pass <"$TESTS/posts/from-jp.eml"
    while read -r charset bytes; do
        echo hi | message "$(printf '%b <ann@example.org>' "$bytes")" "$(printf 'Subject: %b' "$bytes")" "Content-Type: text/plain; charset=$charset" | pass
    done <<'END'
koi8-r \0323\0305\0315\0305\0316\0301
shift_jis \0225\0134\0207\0100\0205\0237\0216\0246
euc-jp \0255\0241\0371\0365\0217\0260\0241
us-ascii \033\044B;3)!yu\033(I1\033(B
gb2312 \0326\0320\0377\0316\0304
END
    age 9 "$L"/state/digest/*
    forget_mail
    ll-janitor "$L"
    has "$(mail_to ada@example.org | LC_ALL=C sed '/message\/rfc822/q')" '①会議のお知らせ (Ann)' 'Seeds (山﨑)' 'семена (семена)' '表①�示 (表①�示)' '①﨑丂' '山�﨑ｱ (山�﨑ｱ)' '中�文'
}

test_a_rewritten_from_loses_nothing() {
    club post.rewritefrom=always post.policy=open list.name=Club
    while IFS='|' read -r from name; do
        from=$(printf %b "$from")
        echo hi | message "$from" | pass
        same "$(printf %b "$name") <list@example.com>" "$(unfolded From)"
        same "$from|$from" "$(unfolded X-Original-From)|$(unfolded Reply-To)"
    done <<'END'
ann@example.org|"ann at example.org via Club"
ann@example.org (Ann Lee)|Ann Lee via Club
Ann (the treasurer) <ann@example.org>|"Ann (the treasurer) via Club"
Lee, Ann <ann@example.org>|"Lee, Ann via Club"
"Ann \\"A\\" Lee" <ann@example.org>|"Ann \\"A\\" Lee via Club"
Ann <ann@example.org>, bob@example.org|"Ann & bob at example.org via Club"
Board: Ann <ann@example.org>, Bob <bob@example.org>;|"Ann & Bob via Club"
"" <ann@example.org>|"ann at example.org via Club"
=?utf-8?q?M=C3=BCller,_J_(x)?= <ann@example.org>|=?utf-8?q?M=C3=BCller=2C_J_=28x=29?= via Club
Ann <"ann lee"@example.org>|Ann via Club
Ann <@relay.example:ann@example.org>|Ann via Club
Ann <ann(at home)@[192.0.2.1]>|Ann via Club
Jörg <jörg@bücher.example>|Jörg via Club
=?iso-2022-jp?B?GyRCOzN5dRsoQg==?= <ann@example.org>|=?iso-2022-jp?B?GyRCOzN5dRsoQg==?= via Club
ann@example.org (=?x-odd?q?=FF?=)|=?x-odd?q?=FF?= via Club
\033\044B;3yu\033(B <ann@example.org>|\033\044B;3yu\033(B via Club
\0301\0316\0316\0301 <ann@example.org>|\0301\0316\0316\0301 via Club
END
    ll-conf "$L" list.name=Gärten
    pass <"$TESTS/posts/from-jp.eml"
    same '=?iso-2022-jp?B?GyRCOzN5dRsoQg==?= =?utf-8?b?IHZpYSBHw6RydGVu?= <list@example.com>' "$(unfolded From)"
}

test_no_form_of_from_escapes_its_domains_policy() {
    club post.rewritefrom=dmarc post.policy=open
    serve dns dns '_dmarc.reject.example=v=DMARC1; p=reject' '_dmarc.xn--bcher-kva.example=v=DMARC1; p=reject'
    LL_NAMESERVER=127.0.0.1:$(cat dns)
    export LL_NAMESERVER
    for from in '"a b"@reject.example' 'A <a @ (x) reject.example>' 'G: a@reject.example;' 'jörg@bücher.example' \
        'a@example.org, b@example.org' 'Nobody:;'; do
        echo hi | message "$from" | pass
        has "$(unfolded From)" '<list@example.com>'
    done
    echo hi | message '"a b"@example.org' | pass
    same '"a b"@example.org' "$(unfolded From)"
}

test_a_reply_can_reach_a_rewritten_author() {
    club post.rewritefrom=always post.replyto=list@example.com
    pass <"$TESTS/posts/author-lost.eml"
    same 'list@example.com|Ann <ann@example.org>' "$(unfolded Reply-To)|$(unfolded Cc)"
    echo hi | message ann@example.org 'Cc: cy@example.net' | pass
    same 'ann@example.org, cy@example.net' "$(unfolded Cc)"
    echo hi | message ann@example.org 'Cc: ANN@example.org' | pass
    same ANN@example.org "$(unfolded Cc)"
    ll-conf "$L" post.replyto=
    echo hi | message ann@example.org 'Reply-To: list@example.com' | pass
    same ann@example.org "$(unfolded Cc)"
    echo hi | message ann@example.org 'Reply-To: ann@example.net' | pass
    same 'ann@example.net|' "$(unfolded Reply-To)|$(unfolded Cc)"
}

test_fields_for_one_recipient_or_the_old_from_go() {
    club
    { printf 'Errors-To: x@example.org\nBcc: x@example.org\nAutocrypt: addr=ann@example.org\n' && cat "$TESTS/posts/receipts.eml"; } | pass
    lacks "$(cat got)" Notification Receipt Confirm x@example.org
    has "$(cat got)" Autocrypt:
    ll-conf "$L" post.rewritefrom=always
    { printf 'Sender: ann@example.org\nOpenPGP: id=1\nDKIM-Signature: d=example.org\n' && cat "$TESTS/posts/autocrypt.eml"; } | pass
    lacks "$(cat got)" Autocrypt: Sender: OpenPGP: DKIM
}

test_a_missing_message_id_or_date_is_supplied() {
    club
    pass <"$TESTS/posts/no-message-id.eml"
    has "$(unfolded Message-ID)" '@example.com>'
    same 'Mon, 21 Dec 2026 09:00:00 +0000' "$(unfolded Date)"
    printf 'From: ann@example.org\nMessage-ID: <>\nDate:\n\nhi\n' | pass
    same 2 "$(grep -cE '^(Message-ID|Date):' got)"
    same 2 "$(grep -cE '^(Message-ID: <.+@.+>|Date: .*[0-9]{4})' got)"
}

test_a_footer_stands_in_each_alternative_with_its_blanks_filled() {
    club 'post.footer=Leave: <{@unsubscribe}>'
    pass <"$TESTS/posts/footer-html.eml"
    has "$(cat got)" 'Seeds came.  Leave: <list-unsubscribe@example.com>' 'Leave: &lt;list-unsubscribe@example.com&gt; </div> </body>'
    lacks "$(cat got)" multipart/mixed
    ll-conf "$L" 'post.footer=ends in a space \n>not quoted\n--b'
    printf 'soft \n' | message ann@example.org 'Content-Type: text/plain; format=flowed' | pass
    same 'soft ||ends in a space| >not quoted|--b|' "$(body <got | tr '\n' '|')"
    sed s/Seeds/Bulbs/ "$TESTS/posts/footer-html.eml" | pass
    has "$(unfolded Content-Type)" multipart/mixed # its last line would have ended a part
}

test_a_footer_comes_after_all_that_the_author_wrote() {
    club post.footer=Footer
    printf -- '--b\n\nSee:\n--b\nContent-Type: image/png\n\nx\n--b\n\nNice?\n--b--\n' | message ann@example.org 'Content-Type: multipart/mixed; boundary=b' | pass
    has "$(cat got)" 'See: --b' 'Nice?  Footer'
    echo '<blockquote><body>old</body></blockquote>new' | message ann@example.org 'Content-Type: text/html' | pass
    has "$(cat got)" '</blockquote>new <div'
}

test_links_of_every_kind_change_no_setting() {
    club 'post.footer=https://example.com/ a@example.org 555 1234'
    admin 'getconfig footer'
    reply >sent
    for edit in 's/1234/& <(555)%201234>/' 's|com/|& [1]|' 's/a@example.org/[&](mailto:&)/' 's/a@example.org/& [&]/' \
        's|https://example.com/|https://safelinks.example.net/?url=https%3A%2F%2Fexample.com%2F\&x=1|'; do
        admin "$(sed "$edit" sent)"
        has "$(reply)" 'left as they are: 1'
    done
}

test_a_bare_host_name_may_get_a_link_too_and_a_broken_edit_is_refused() {
    club 'post.footer=We are at www.example.com'
    admin 'getconfig footer'
    reply | sed 's/^/> /' >sent
    for edit in 's/www.example.com/& [example.com]/' 's/www.example.com/\n> & [example.com]/' \
        's|www.example.com|https://safelinks.example.net/?url=http%3A%2F%2F&%2F|'; do
        admin "$(sed "$edit" sent)"
        has "$(reply)" 'left as they are: 1'
    done
    admin "$(sed 's/www.example.com/\n> www.example.net/' sent)"
    has "$(reply)" 'refused: setconfig'
    same 'We are at www.example.com' "$(value post.footer)"
}

test_signed_and_encrypted_posts_get_no_footer() {
    club post.footer=Footer
    pass <"$TESTS/posts/footer-wraps-smime.eml"
    same "$(body <"$TESTS/posts/footer-wraps-smime.eml")" "$(body <got)"
    openssl smime -verify -noverify -in got 2>/dev/null | grep -q 'Seeds came'
    printf -- '-----BEGIN PGP MESSAGE-----\n\nx\n' | message ann@example.org | pass
    lacks "$(cat got)" Footer
    printf -- '--b\n\nx\n--b--\n' | message ann@example.org 'Content-Type: multipart/encrypted; boundary=b' | pass
    lacks "$(cat got)" Footer
    printf '> -----BEGIN PGP MESSAGE-----\nWhat is this?\n' | message ann@example.org | pass
    has "$(cat got)" Footer
}

test_a_patch_still_applies() {
    club 'post.footer=-- \nGrüße' 'post.subjectprefix=[x]' post.rewritefrom=always
    git init -q repo
    printf '%s\n' 'Change it.' --- 'diff --git a/f b/f' '--- a/f' '+++ b/f' '@@ -1,2 +1,2 @@' -a +b ' ' >blank
    message 'Ann <ann@example.org>' <blank >plain
    base64 blank | message 'Ann <ann@example.org>' 'Content-Transfer-Encoding: base64' >encoded
    for patch in "$TESTS/posts/patch-long-line.eml" plain encoded; do
        case $patch in */*) echo a ;; *) printf 'a\n\n' ;; esac >repo/f
        set -- git -C repo -c user.name=Bob -c user.email=bob@example.org
        "$@" add f
        "$@" commit -qm start
        pass <"$patch"
        "$@" am -q <got
        same "$(case $patch in */*) echo 'a x' ;; *) echo b ;; esac)" "$(cut -c 1 repo/f | xargs)"
    done
}

test_generated_trees_keep_their_bytes() {
    club
    python "$TESTS/helpers/trees.py"
}

test_a_post_that_comes_by_two_routes_goes_out_once() {
    club
    printf 'From: Ann <ann@example.org>\nMessage-ID: <1@example.org>\nSubject: Oil\nContent-Type: text/plain; charset=utf-8\n' >fields
    { cat fields && printf '\nÖl\n'; } | pass
    forget_mail
    { echo 'Received: elsewhere' && cat fields && printf 'Content-Transfer-Encoding: quoted-printable\r\n\r\n=C3=96l\r\n'; } | deliver ''
    same 0 "$(mail_count)"
    has "$(cat "$L/log")" 'post-repeated: <1@example.org>'
    { cat fields && printf '\nÖl!\n'; } | pass
    { sed s/ann@/bob@/ fields && printf '\nÖl\n'; } | pass

    ll-conf "$L" post.policy=moderated
    for route in a b; do { echo "Received: by $route" && cat fields && printf '\nAgain\n'; } | deliver ''; done
    same 1 "$(ll-held "$L" | grep -c ann@)"
}

test_an_unsubscribe_button_works_and_is_confirmed() {
    club
    deliver unsubscribe <"$TESTS/posts/apple-unsubscribe.eml"
    question=$(mail_to ann@example.org | field Reply-To)
    has "$(table)" ann@
    echo away | message ann@example.org 'Auto-Submitted: auto-replied' | deliver "$question"
    has "$(table)" ann@
    mail_from ann@example.org "$question" ''
    lacks "$(table)" ann@

    for mark in 'Auto-Submitted: auto-replied' 'Precedence: junk' 'X-Autoreply: yes'; do
        forget_mail
        : | message bob@example.org 'Subject: Unsubscribe' "$mark" | deliver unsubscribe ''
        has "$(mail_to bob@example.org | field Reply-To)" list-confirm-
    done
    forget_mail
    : | message bob@example.org 'Subject: Unsubscribe: list' 'Auto-Submitted: auto-replied' | deliver unsubscribe
    has "$(mail_to bob@example.org | field Reply-To)" list-confirm-
    forget_mail
    echo 'I am away.' | message bob@example.org 'Subject: Auto: unsubscribe' 'Auto-Submitted: auto-replied' | deliver unsubscribe
    sed s/ann@/cy@/ "$TESTS/posts/apple-unsubscribe.eml" | deliver unsubscribe
    sed s/ann@/bob@/ "$TESTS/posts/apple-unsubscribe.eml" | deliver help
    same 0 "$(mail_count)"
}

test_a_block_that_comes_back_wrapped_changes_nothing() {
    club post.replyto=garden-talk@lists.example.com
    admin 'getconfig replyto'
    tag=$(reply | sed -n 's/^  # tag //p')
    forget_mail
    sed "s/TAG/$tag/" "$TESTS/posts/reply-clears-untouched.eml" | deliver admin
    has "$(reply)" 'left as they are: 1'
    same garden-talk@lists.example.com "$(value post.replyto)"
    admin 'setconfig <<END' "# tag $tag" 'post.replyto =' 'new@example.com' END
    has "$(reply)" refused:
    admin 'setconfig <<END' "# tag $tag" 'post.replyto =' END
    same '' "$(value post.replyto)"

    ll-conf "$L" 'post.footer=See us at'
    admin 'getconfig footer'
    admin "$(reply | sed 's|See us at|& <https://example.com/>|')"
    same 'See us at <https://example.com/>' "$(value post.footer)"
}

test_blocks_survive_wrapping_at_every_width() {
    new_list
    python "$TESTS/helpers/properties.py" widths
}
