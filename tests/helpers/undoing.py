"""undoing.py LIST: mails seeded changes of every kind, and takes each message back and forth."""
import os
import random
import re
import subprocess
import sys
from pathlib import Path

LIST = Path(sys.argv[1])
rng = random.Random(int(os.environ.get("SEED", 1)))
PEOPLE = [f"p{n}@example.org" for n in range(8)]
SETTINGS = ["post.policy = open", "post.policy = subscribers", "post.footer = Foot", "post.footer =",
            "post.newmember = hold", "post.newmember = accept", "bounce.days = 3", "local.motto = Dig"]
OPTIONS = ["--digest", "--nodigest", "--nomail", "--mail", "--moderated", "--nomoderated", "--moderator",
           "--nometoo", "--until=2098-01-01", "--until=2099-01-01"]


def state():
    files = [LIST / name for name in ("subscribers", "credentials", "aliases", "pauses", "rules")]
    files += [*LIST.glob("config/*"), *LIST.glob("text/*")]
    return {f"{file.name}: {line}" for file in files if file.is_file() for line in file.read_text().splitlines()}


def command():
    who, other = rng.sample(PEOPLE, 2)
    return rng.choice([
        f"subscribe {who}",
        f"subscribe --digest Some Name <{who}>",
        f"unsubscribe {who}",
        f"subchange {rng.choice(OPTIONS)} {who}",
        f"subchange {rng.choice(OPTIONS)} {who}",
        f"subchange Name{rng.randint(1, 3)} <{who}>",
        f"subchange --{rng.choice(['address', 'alias', 'alias', 'noalias'])}={other} {who}",
        f"subchange --{rng.choice(['address', 'alias'])}={other} {who}",
        f"rule {rng.choice(['reject', 'hold', 'allow'])} {who}",
        f"norule {who}",
        # Nobody moves to this one: undo rightly refuses a move or an alias to a banned address.
        f"{rng.choice(['ban', 'unban', 'subscribe'])} troll@example.net",
        f"setconfig <<END\n{rng.choice(SETTINGS)}\nEND",
        f"settext welcome <<END\n{rng.choice(['Hello', 'Hi', ''])}\nEND",
    ])


def last_change():
    return re.findall(r"\tchange (\w+)\t", "\tchange none\t" + (LIST / "log").read_text())[-1]


def undo_to(wanted, story):
    done = subprocess.run(["ll-undo", LIST, last_change()], capture_output=True, text=True)
    if state() != wanted:
        sys.exit(f"{story}\n{done.stdout}{done.stderr}lost: {wanted - state()}\nleft: {state() - wanted}")


undone = 0
for n in range(int(os.environ.get("ROUNDS", 60))):
    before = state()
    commands = "\n".join(command() for _ in range(rng.choice([1, 2, 6])))
    subprocess.run(["ll-incoming", LIST, "ada@example.org", "list-admin@example.com"], check=True, text=True,
                   input=f"From: ada@example.org\nSubject: {n}\n\n{os.environ['PASSWORD']}\n{commands}\n")
    after = state()
    if after != before:
        story = "\n".join([*sorted(before), commands])
        undo_to(before, story)
        undo_to(after, f"{story}\nand back")
        undone += 1
print(undone)
