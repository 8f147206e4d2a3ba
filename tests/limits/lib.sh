# What the tests of limits share: making large input, and running programs under caps.
# shellcheck shell=sh

export MB=1048576

# lines COUNT TEXT, and run_of BYTES TEXT: the text again and again, with and without line ends.
lines() {
    yes -- "$2" | head -n "$1"
}

run_of() {
    python -c 'import os, sys; text = os.fsencode(sys.argv[2])
sys.stdout.buffer.write(text * (int(sys.argv[1]) // len(text)))' "$@"
}

# lines_of BYTES TEXT: as many whole lines as fit.
lines_of() {
    run_of "$1" "$2
"
}

# numbered COUNT TEXT: each line has its number in place of every &.
numbered() {
    seq "$1" | sed "s|.*|$2|"
}

# from_ada < BODY: a message with her password.
from_ada() {
    { echo "$PASSWORD" && cat; } | message ada@example.org
}

# capped SECONDS MEGABYTES COMMAND...: no process may use more CPU time or address space.
# What they used, in milliseconds together and in kilobytes at the peak, is left in $T/cost.
capped() {
    python -c 'import os, resource, subprocess, sys
resource.setrlimit(resource.RLIMIT_CPU, (int(sys.argv[1]),) * 2)
resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[2]) << 20,) * 2)
status = subprocess.call(sys.argv[3:])
used = resource.getrusage(resource.RUSAGE_CHILDREN)
with open(os.environ["T"] + "/cost", "w") as cost:
    print(int((used.ru_utime + used.ru_stime) * 1000), used.ru_maxrss, file=cost)
sys.exit(status)' "$@"
}

# arrives SECONDS MEGABYTES EXTENSION < MESSAGE: it is neither bounced nor deferred.
arrives() {
    forget_mail
    exits 0 capped "$1" "$2" ll-incoming "$L" sender@example.org "list${3:+-}$3@example.com"
}
