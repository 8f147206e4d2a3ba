# The recipes of doc/web.md, each under its real server and with the users that it names.
# shellcheck shell=sh

PATH=$PATH:/usr/sbin

# A site of the user nobody, who may not be able to read the checkout.
stage() {
    chmod 755 "$T"
    mkdir "$T/home" "$T/server"
    cp -R "$BUILD/bin" "$BUILD/share" "$T"
    chmod -R a+rX "$T"
    chown nobody: "$T/home"
    chown www-data: "$T/server"
    PATH=$T/bin:$PATH SITE=$T/home/site L=$T/home/site/example.com/list
    PORT=$(python -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
    URL=http://localhost:$PORT/example.com/list
    ll-site --mta postfix "$SITE" example.com >/dev/null
    ll-init "$SITE" list@example.com >/dev/null
    ln -s home/out "$T/out"
    ll-conf "$L" "mail.transport=maildir:$T/home/out" "web.url=$URL/" post.rewritefrom=never >/dev/null
    ll-subscribe --nowelcome "$L" ada@example.org bob@example.org
    ll-subchange --admin "$L" ada@example.org
    echo "${PASSWORD#* }" | ll-credential "$L" ada@example.org password
    trap 'kill ${started-} || :' EXIT
}

recipe() {
    "$TESTS/web/recipe" "$1" "$T/bin" "$SITE" "$T" |
        sed "s/-u lancelot/-u nobody/; /username/s/lancelot/nobody/; /groupname/s/lancelot/nogroup/; s/= 443/= $PORT/"
}

start() {
    "$@" &
    started="${started-} $!"
}

start_fcgiwrap() {
    eval "$(recipe fcgiwrap | sed "s|^spawn-fcgi|& -P $T/fcgiwrap.pid|")"
    started="-- -$(cat "$T/fcgiwrap.pid")" # with its workers
}

visit() {
    _page=$1 && shift
    curl -sS --noproxy '*' --resolve "localhost:$PORT:127.0.0.1" -b "$T/jar" -c "$T/jar" -o "$T/page" -w '%{http_code}' "$@" "$URL$_page"
}

token() {
    sed -n 's/.*name="token" value="\([^"]*\)".*/token=\1/p' "$T/page" | head -n 1
}

try_it() {
    until visit / 2>/dev/null; do sleep 0.1; done
    same 200 "$(URL=http://localhost:$PORT visit /)"
    has "$(cat "$T/page")" "href=\"$URL/\""
    same 404 "$(visit /nothing)"
    same 403 "$(visit /members)"
    same 303 "$(visit /signin -d "$(token)" -d address=ada@example.org --data-urlencode "secret=${PASSWORD#* }")"
    same 200 "$(visit /members)"
    awk 'BEGIN { for (i = 0; i < 20000; i++) printf "%060d@example.org\n", i }' >"$T/many"
    same 200 "$(visit /members -F "$(token)" -F "addresses=@$T/many")"
    has "$(cat "$T/page")" 'Added: 20000'
    ll-unsubscribe --nogoodbye "$L" <"$T/many"

    mail_from ada@example.org '' 'Rhubarb, anyone?'
    same 200 "$(visit '/archive/?q=rhubarb')"
    has "$(cat "$T/page")" 'Rhubarb, anyone?'
    link=$(mail_to bob@example.org | grep -o '/leave/[a-z0-9]*')
    forget_mail
    same 200 "$(visit "$link" -F List-Unsubscribe=One-Click)"
    same 'ada@example.org|A|' "$(table)"
    until [ "$(mail_count bob@example.org)" = 1 ]; do sleep 0.1; done
    same '' "$(find "$SITE" ! -user nobody)"
}

test_lighttpd() {
    stage
    { recipe lighttpd && echo 'server.bind = "127.0.0.1"'; } >"$T/conf"
    start lighttpd -D -f "$T/conf"
    try_it
}

test_nginx() {
    stage
    start_fcgiwrap
    {
        echo "user www-data; daemon off; pid $T/server/pid; error_log stderr; events {} http { access_log off;"
        for kind in client_body fastcgi proxy uwsgi scgi; do echo "${kind}_temp_path $T/server/$kind;"; done
        echo "server { listen 127.0.0.1:$PORT; $(recipe nginx) } }"
    } >"$T/conf"
    start nginx -e stderr -c "$T/conf"
    try_it
}

test_apache() {
    stage
    start_fcgiwrap
    {
        for module in mpm_event authz_core proxy proxy_fcgi; do
            echo "LoadModule ${module}_module /usr/lib/apache2/modules/mod_$module.so"
        done
        printf '%s\n' 'User www-data' 'Group www-data' 'ServerName localhost' "Listen 127.0.0.1:$PORT" \
            "PidFile $T/server/pid" 'ErrorLog "|/bin/cat"' '<VirtualHost *>' "$(recipe apache)" '</VirtualHost>'
    } >"$T/conf"
    start setsid apache2 -d "$T/server" -f "$T/conf" -DFOREGROUND
    try_it
}
