"""twins.py SMALL LARGE: makes the same seeded changes to two lists, and compares them after each."""
import os
import random
import re
import subprocess
import sys

SMALL, LARGE = sys.argv[1:]
rng = random.Random(int(os.environ.get("SEED", 1)))
PEOPLE = [f"{'p' * rng.randint(1, 40)}{n}@{rng.choice(['example.org', 'EXAMPLE.net', 'bücher.example'])}" for n in range(400)]


def run(directory, program, *arguments):
    done = subprocess.run([program, directory, *arguments], capture_output=True, stdin=subprocess.DEVNULL)
    return done.returncode, done.stdout


def read(directory, table):
    with open(f"{directory}/{table}", "rb") as file:
        return file.read()


def lines(directory, table):
    return [line.rstrip(b" \r") for line in read(directory, table).split(b"\n")
            if not line.startswith((b"#gone#", b"# 000"))]


def named(address):
    return f"{'Näme ' * rng.randint(1, 60)}<{address}>" if rng.random() < 0.5 else address


def edit_by_hand(seed, directory):
    pick, text = random.Random(seed), read(directory, "subscribers")
    who = pick.choice(PEOPLE).encode()
    with open(f"{directory}/subscribers", "r+b") as file:
        file.write(pick.choice([text + who + b"\n", text + b"  " + who + b" D Caf\xe9\r\n", text + b"# note\nodd\n",
                                text + who, re.sub(rb"\t-\t", b"\tM\t", text, count=1)]))


def command():
    some = rng.sample(PEOPLE, rng.choice([1, 1, 3, 30]))
    return rng.choice([
        ("ll-subscribe", "--nowelcome", *map(named, some)),
        ("ll-subscribe", "--nowelcome", *map(named, some)),
        ("ll-unsubscribe", "--nogoodbye", *some),
        ("ll-unsubscribe", "--nogoodbye", *some),
        ("ll-subchange", rng.choice(["--digest", "--nodigest", "--nomail", "--mail"]), *some),
        ("ll-subchange", named(some[0])),
        ("ll-subchange", f"--address={rng.choice(PEOPLE)}", some[0]),
        ("ll-credential", some[0], rng.choice(["cookie", "sender"])),
    ])


amended = 0
for step in range(120):
    before = os.stat(f"{LARGE}/subscribers")
    if rng.random() < 0.08:
        what = rng.random()
        for each in SMALL, LARGE:
            edit_by_hand(what, each)
    else:
        what = command()
        assert run(SMALL, *what) == run(LARGE, *what), (step, what)
        after = os.stat(f"{LARGE}/subscribers")
        amended += after.st_ino == before.st_ino and after.st_mtime_ns != before.st_mtime_ns
    for name in "subscribers", "credentials":
        assert lines(SMALL, name) == lines(LARGE, name), (step, what)
    for question in ["--long"], ["--long", *PEOPLE]:
        assert run(SMALL, "ll-list", *question) == run(LARGE, "ll-list", *question), (step, what)
assert amended > 20, f"only {amended} changes were amendments"
