# An export says who belongs.
# shellcheck shell=sh

# load CODE LINE...
load() {
    code=$1 && shift
    rm -rf "$L"
    empty_list
    printf '%s\n' "$@" >input
    exits "$code" ll-subscribe --nowelcome "$L" <input
}

test_those_who_left_stay_out_and_are_counted() {
    load 0 'Email Address,First Name,Status' ann@example.com,Ann,subscribed bob@example.com,Bob,unsubscribed \
        cy@example.com,Cy,cleaned di@example.com,Di,cleaned
    same 'ann@example.com|-|Ann' "$(table)"
    has "$(said)" '1 left out for Status: unsubscribed' '2 left out for Status: cleaned' '1 added'
    load 0 'Email Address,OPTIN_TIME,UNSUB_TIME' 'ann@example.com,2020-01-01 10:00:00,' 'bob@example.com,,2021-01-01 10:00:00'
    same 'ann@example.com|-|' "$(table)"
    load 0 'E-Mail;Subscribed;Bounced;Digest;State' 'a@example.com;TRUE;;x;CA' 'b@example.com;no;;;CA' 'c@example.com;yes;yes;;CA'
    same 'a@example.com|D|' "$(table)"
}

test_other_headings() {
    load 0 'email,state,Unsubscribed from all email,email_disabled' a@example.com,Ohio,false,true b@example.com,cancelled,, c@example.com,active,true,
    same 'a@example.com|N|' "$(table)"
}

test_plain_words_count_under_any_heading_or_none() {
    while IFS='|' read -r heading in out; do
        load 0 "Email,Name,$heading" "a@example.com,Ann,$in" "b@example.com,Bob,$out"
        same "$heading a@example.com|-|Ann" "$heading $(table)"
    done <<'END'
Newsletter Status|Subscribed|Unsubscribed
Account|ok|banned
Email Suppressions||HARD_BOUNCE
Unsubscribe|no|yes
Date Unsubscribed||2020-01-01
Is this subscriber blacklisted|0|1
is_unsubscribed|f|t
Bounced|N/A|yes
Statut|Membre|Banni
Statut|Propriétaire|Invité
Estado|Jalisco|Dado de baja
Gruppenstatus|Mitglied|Blockiert
END
    load 0 'Email,Unsubscribe link,Payment,E-Mail-Einstellung' 'a@example.com,https://example.com/u/17,cancelled,Keine E-Mail' \
        'b@example.com,,pending,Zusammenfassung'
    same 'a@example.com|N| b@example.com|D|' "$(table)"
    load 0 a@example.com,Ann b@example.com,unsubscribed 'c@example.com;Cy;cleaned'
    same 'a@example.com|-|Ann' "$(table)"
}

test_an_unknown_status_is_named_and_left_out() {
    load 1 email,status ann@example.com,active bob@example.com,dormant
    same 'ann@example.com|-|' "$(table)"
    has "$(said)" 'line 3' 'status: dormant' '1 refused'
}

test_a_list_of_those_who_left_can_unsubscribe_them() {
    load 0 bob@example.com
    printf 'email,status\nbob@example.com,unsubscribed\n' | ll-unsubscribe --nogoodbye "$L" >/dev/null
    same '' "$(table)"
}

test_google_groups() {
    load 0 'Members for group garden' 'Email address,Nickname,Group status,Email status,Email preference,Posting permissions,Join year' \
        'a@example.com,Ann,owner,,email,allowed,2020' 'b@example.com,,member,,digest,moderated,2020' \
        'c@example.com,,member,,no email,allowed,2020' 'd@example.com,,invited,,email,allowed,2020' \
        'e@example.com,,banned,,no email,not allowed,2020' 'f@example.com,,member,bouncing,email,allowed,2020'
    same 'a@example.com|-|Ann b@example.com|DM| c@example.com|N|' "$(table)"
    load 0 'Group Email [Required],Member Email,Member Name,Member Role' 'garden@example.net,a@example.com,Ann,MEMBER'
    same 'a@example.com|-|Ann' "$(table)"
}

test_groups_io() {
    load 0 'Email,Display Name,User Status,Sub Status,Post Status,Email Delivery' \
        a@example.com,Ann,user_status_confirmed,sub_status_normal,sub_poststatus_normal,email_delivery_html_digest \
        b@example.com,,user_status_confirmed,sub_status_normal,sub_poststatus_moderated,email_delivery_special \
        c@example.com,,user_status_bounced,sub_status_normal,sub_poststatus_normal,email_delivery_single \
        d@example.com,,user_status_confirmed,sub_status_pending,sub_poststatus_normal,email_delivery_single
    same 'a@example.com|D|Ann b@example.com|NM|' "$(table)"
}

test_vcards() {
    load 0 BEGIN:VCARD VERSION:3.0 'FN:Ann Lee' 'EMAIL;TYPE=INTERNET:ann@example.com' END:VCARD '' \
        BEGIN:VCARD 'FN:Smith\, B' ' ob' 'item1.EMAIL:old@example.com' 'item2.EMAIL;type=INTERNET;type=pref:bob@example.com' END:VCARD \
        BEGIN:VCARD VERSION:2.1 'N;CHARSET=ISO-8859-1;ENCODING=QUOTED-PRINTABLE:M=FCl=' 'ler;J=F6rg;;;' EMAIL:j@example.com END:VCARD \
        begin:vcard fn:Plumber tel:1 end:vcard
    same 'ann@example.com|-|Ann Lee bob@example.com|-|Smith, Bob j@example.com|-|Jörg Müller' "$(table)"
    has "$(said)" '1 left out for a further address' '1 left out for a vCard without'
}

test_several_addresses_in_a_cell() {
    load 0 name,email 'Lee,"a@example.com, b@example.com"' 'Ray,c@example.com ::: d@example.com' 'Kay,"e@example.com' 'f@example.com"'
    same 'a@example.com|-|Lee b@example.com|-|Lee c@example.com|-|Ray d@example.com|-|Ray e@example.com|-|Kay f@example.com|-|Kay' "$(table)"
}

test_names_that_are_still_encoded() {
    load 0 email,name 'a@example.com,=?utf-8?q?Ren=C3=A9?=' 'b@example.com,"Ren&#233; &amp; Zo&euml;"' 'c@example.com,AT&T'
    same 'a@example.com|-|René b@example.com|-|René & Zoë c@example.com|-|AT&T' "$(table)"
    load 0 '=?iso-8859-1?q?Ren=E9?= <a@example.com>' 'Ren&#233; <b@example.com>' 'c@example.com Ren&#xe9;' 'd@example.com,Ren&amp;#233;'
    same 'a@example.com|-|René b@example.com|-|René c@example.com|-|René d@example.com|-|René' "$(table)"
}
