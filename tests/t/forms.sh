# Admin mail as mail programs send it.
# shellcheck shell=sh

state() {
    ll-list --long "$L" | tr '\t' '|' | sed 's/^/+/; s/bücher/xn--bcher-kva/'
    ll-conf "$L" | sed 's/ = */=/'
}

# What state() gave before, with the changes of a row of expected.tsv made.
changed() {
    cp before after
    echo "$1" | sed 's/; /\n/g' | while read -r change; do
        case $change in
        +*) echo "$change" >>after ;;
        -*) sed -i "/^+${change#-}|/d" after ;;
        ?*) sed -i "/^${change%%=*}=/d" after && echo "$change" >>after ;;
        esac
    done
    sort after
}

test_each_sample_gives_its_result() {
    tail -n +2 "$TESTS/mail-forms/expected.tsv" | tr '\t' '~' >rows
    same "$(find "$TESTS/mail-forms" -name '*.eml' | wc -l)" "$(wc -l <rows)"
    new_list && mv "$L" fresh
    while IFS='~' read -r file outcome changes _; do
        echo "$file"
        rm -rf "$L" && cp -a fresh "$L" && forget_mail
        state >before
        deliver admin <"$TESTS/mail-forms/$file"
        if [ "$outcome" = silent ]; then same 0 "$(mail_count)"; else answer=$(reply); fi
        if [ "$outcome" = done-or-refused ] && [ "$(state)" = "$(cat before)" ]; then outcome=refused changes=; fi
        same "$(changed "$changes")" "$(state | sort)"
        if [ "$outcome" = refused ]; then echo "$answer" | grep -Eq '# (refused|error): '; fi
    done <rows
}

# entity FIELD... < BODY: Ada mails this body, with her password in the header.
entity() {
    forget_mail
    message ada@example.org "Approved: ${PASSWORD#* }" "$@" | deliver admin
}

test_charsets_and_their_wrong_labels() {
    new_list
    while read -r label charset name; do
        printf 'setconfig\nlist.name = %s\n' "$name" | iconv -t "$charset" | base64 |
            entity "content-TYPE: Text/Plain (a comment);" "  charset=\"${label#-}\"" 'Content-Transfer-Encoding: BASE64'
        same "$label $name" "$label $(value list.name)"
    done <<'END'
iso-8859-15 iso-8859-15 5 €
iso-8859-1 cp1252 „Bücher“
iso-8859-1 utf-8 Jörg
us-ascii utf-8 Zoë
us-ascii cp1252 Seán
- cp1252 Müller
utf8 utf-8 Łódź
gb2312 gbk 镕基
ks_c_5601-1987 cp949 똠방
shift_jis cp932 ①番
iso-2022-jp iso-2022-jp 日本語
x-mac-roman macintosh Café
windows-1258 cp1258 Ân
iso-8859-8-i iso-8859-8 שלום
utf-16 utf-16 Bom
iso-8859-1 utf-16 Wide
unicode-1-1-utf-7 utf-7 Sieben é
END
}

test_what_cannot_be_decoded_is_not_stored() {
    new_list
    for label in '' utf-8 x-no-such-charset; do
        printf 'subscribe \363\301\304\317\327\331\312 <x@example.org>\nsubscribe y@example.org\n' |
            entity "Content-Type: text/plain; charset=$label"
        has "$(reply)" 'could not be decoded' 'subscribe y@example.org'
    done
    exits 1 ll-list "$L" x@example.org
}

test_the_text_is_found_wherever_it_sits() {
    new_list
    entity 'Content-Type: multipart/mixed; boundary*0=out; boundary*1="er"' <<'END'
subscribe preamble@example.net
--outer
Content-Type: image/png

subscribe image@example.net
--outer
Content-Disposition: attachment

subscribe attachment@example.net
--outer
Content-Type: text/plain; name=notes.txt

subscribe named@example.net
--outer  
Content-Type: multipart/alternative; boundary=outer2

--outer2
Content-Type: multipart/related; boundary=r

--r
Content-Type: text/html

<p>subscribe html@example.net
--r--
--outer2

   
--outer2--
--outer

subscribe later@example.net
END
    same 'html later' "$(ll-list "$L" | sed -n 's/@example.net//p' | xargs)"
}

test_html_is_read_as_it_is_shown() {
    new_list
    entity 'Content-Type: text/html' <<'END'
<!DOCTYPE html><html><head><title>subscribe title@example.net</title>
<meta http-equiv="Content-Type" content="text/html; charset=utf-8"><STYLE>
subscribe style@example.net
</STYLE></head><body><!-- <br>subscribe comment@example.net<br> -->
<div style="display: none"><div>x</div>subscribe hidden@example.net</div><img style="white-space:pre">
<p class=MsoNormal title="a > b">sub<b>scribe</b>
   Zo&euml; O&#146;Neil &amp; &#x41;l &lt;<a href="mailto:other@example.net">a@example.net</a>&gt;<o:p></o:p></p>
<pre>subscribe b@example.net
subscribe C <c@example.net></pre><span style="white-space: pre-wrap">subscribe d@example.net
subscribe e&commat;example.net</span><ul><li>subscribe f@example.net<li>subscribe&nbsp;g@example.net</ul>
END
    same 'a b c d e f g' "$(ll-list "$L" | sed -n 's/@example.net//p' | xargs)"
    same "a@example.net|-|Zoë O’Neil & Al" "$(table a@example.net)"
    lacks "$(reply)" error skipped
}

test_rewritten_lines_are_restored() {
    new_list
    n=0
    while IFS='~' read -r line expected; do
        n=$((n + 1))
        admin "$(printf '%b' "$line" | sed "s/X/u$n@example.net/g")"
        same "$line u$n@example.net|$expected" "$line $(table "u$n@example.net")"
    done <<'END'
| subscribe X~-|
Ada> > subscribe X~-|
subscribe –nomail −−digest X~ND|
subscribe\0302\0240--nomail\0342\0200\0257Al\0342\0200\0213 <X>~N|Al
subscribe “Doe, Jane” <X>~-|Doe, Jane
subscribe „Doe, Jane“ <X>~-|Doe, Jane
subscribe Al “Ace” Smith–Jones <X>~-|Al “Ace” Smith–Jones
subscribe Al <X <mailto:X>>~-|Al
subscribe Al <X> <mailto:X>~-|Al
subscribe X [mailto:X]~-|
subscribe Al <X <X>>~-|Al
subscribe 'X' <X>~-|
subscribe J.Smith<https://x.safelinks.example.com/?url=J.Smith> <X>~-|J.Smith
subscribe --nomail Maximiliane Friederike von Hohenberg-Lichtenstein\n<X>~N|Maximiliane Friederike von Hohenberg-Lichtenstein
subscribe Al <\nX>~-|Al
subscribe Maximiliane Friederike von Hohenberg <X>\n--digest~D|Maximiliane Friederike von Hohenberg
END
    admin "subscribe o’brien@example.net" 'Setconfig «end' 'List.name = Typed' End 'Unsubscribe bob@example.org'
    same "o'brien@example.net|-| Typed" "$(table "o'brien@example.net" bob@example.org 2>/dev/null) $(value list.name)"
}

test_doubtful_lines_change_nothing_and_say_why() {
    new_list
    before=$(snapshot)
    long='The Upper Valley allotment holders and seed savers weekly'
    while IFS='~' read -r text cause; do
        admin "$(printf '%b' "$text")"
        has "$(reply)" "$cause"
        same "$before" "$(snapshot)"
    done <<END
subscribe — nomail Al <al@example.net>~no option
subscribe Al —nomail <al@example.net>~inside the name
subscribe -nomail Al <al@example.net>~no option -nomail
subscribe A <a@example.net>subscribe B <b@example.net>~joined
setconfig\nlist.name = $long\ncircle~wrapped
setconfig <<END\n\nlist.name = $long\n\nhelp\n\nEND~wrapped
> setconfig <<END\n> list.name = $long\n#1 circle\n> END~wrapped
setconfig <<END\nlist.name = $long\nx = y\nEND~wrapped
setconfig <<END\nlist.name = Club list.language = de\nEND~joined
setconfig <<END\nlist.name = $long\npassword to this list\nEND~wrapped
setconfig <<END\nlist.name = $long\nwww.example.com?list=choir\nEND~wrapped
setconfig <<END\nlist.name = $long\nFrom: address\nEND~wrapped
> setconfig <<END\n> list.name = $long\n> # 12 of the hall\n> END~wrapped
subscribe Jane Doe subscribe Joe <joe@example.net>~joined
subscribe Lu —nowelcom <lu@example.net>~inside the name
Dry run.\nunsubscribe bob@example.org~Nothing was changed
setconfig <<END\nlist.name = ClubEND~joined
setconfig <<END list.name = Club END~joined
setconfig list.name = Club~stands alone
subscibe al@example.net~did you mean subscribe?
Unsubscribe <mailto:bob@example.org>~Not a valid address
getconfg~did you mean getconfig?
END
}

test_surroundings_are_summed_up() {
    new_list
    admin 'Hi there,' who '' 'Subscribers are the best part of it.' '-- ' 'Ada' 'Help desk: 555 0100' 'Hello' \
        "$(seq -f 'This disclaimer has a line %g.' 30)" 'pasword my-other-secret'
    lacks "$(reply)" error my-other-secret
    has "$(reply)" 'ok: who' 'skipped as not being commands: 36 (Hi ...'
}

test_the_html_part_shows_where_the_plain_part_was_wrapped() {
    new_list
    first='list.name = The Upper Valley allotment holders and seed savers weekly'
    entity 'Content-Type: multipart/alternative; boundary=b' <<END
--b

On Monday, list-admin@example.com wrote:
>   setconfig <<END
>   $first
> discussion circle
>   local.url = Archive: https://lists.example.com/archives/choir/2026/
> index.html
>   local.bold = *Choir* at Hall <https://example.com/hall>
>   END
--b
Content-Type: text/html

On Monday, list-admin@example.com wrote:<blockquote>&nbsp; setconfig &lt;&lt;END<br>
&nbsp; $first discussion circle<br>
&nbsp; local.url = Archive: https://lists.example.com/archives/choir/2026/<wbr>index.html<br>
&nbsp; local.bold = <b>Choir</b> at <a href="https://example.com/hall">Hall</a><br>
&nbsp; END<br></blockquote>
--b--
END
    same "${first#*= } discussion circle" "$(value list.name)"
    same 'Archive: https://lists.example.com/archives/choir/2026/index.html' "$(value local.url)"
    same 'Choir at Hall' "$(value local.bold)"
}

test_any_block_survives_any_mail_program() {
    new_list
    python "$TESTS/helpers/properties.py" blocks
}
