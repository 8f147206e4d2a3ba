"""The lists under test, each manager's with the same people, and the jobs that run on them."""

import atexit
import functools
import os
import random
import shutil
import socket
import subprocess
import time
from pathlib import Path

from harness import call, check, serial, which

GIVEN = "Ann Bob Carmen Dmitri Eva Farid Grace Hiro Ingrid Jo Katharina Li Maria Noor Olu Priya " \
        "Rafael Sam Tom Uma Victor Wei Yusuf Zoe".split()
FAMILY = "Abbott Chen Dubois Eriksson Garcia Haddad Ito Jones Kowalski Lee Meyer Nguyen Okafor " \
         "Patel Rossi Smith Tanaka Virtanen Williams Young".split()
DOMAINS = ["example.com"] * 4 + ["example.org", "example.net", "mail.example.com", "cs.example.org"]
LONG_DOMAIN = "students.school-of-engineering.example.org"
ADMIN, SIGNER = "admin@example.org", "signer@example.org"
POST = "Eighty lines of an ordinary post, each of about the usual length for mail.\n" * 80


@functools.cache
def people(size):
    """(address, name) pairs. A third have a name; 1 address in 10,000 is too long for VERP."""
    pick = random.Random(size).choices
    columns = zip(pick(GIVEN, k=size), pick(FAMILY, k=size), pick(DOMAINS, k=size),
                  pick(["{0}.{1}", "{0:.1}{1}", "{0}", "{1}_{0:.1}"], k=size))
    return [(f"{form.format(given, family).lower()}{n}@{domain if n % 10000 else LONG_DOMAIN}",
             "" if n % 3 else f"{given} {family}")
            for n, (given, family, domain, form) in enumerate(columns, 1)]


def newcomers(count):
    return [f"{random.choice(GIVEN).lower()}.new{next(serial)}@example.net" for _ in range(count)]


def message(sender, body, to="list-admin"):
    """Unlike any other, so that no receipt cuts its delivery short."""
    return (f"From: {sender}\nTo: {to}@example.com\nSubject: Benchmark\n"
            f"Message-ID: <{next(serial)}@example.org>\n\n{body}")


@functools.cache
def signing_key():
    os.mkdir(os.environ["GNUPGHOME"], 0o700)
    call("gpg", "--batch", "--passphrase", "", "--quick-generate-key", SIGNER, "ed25519", "sign")
    return call("gpg", "--armor", "--export")


@functools.cache
def smtp_sink():
    """Starts one on loopback for as long as the benchmark runs, and returns where it is."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        place = f"127.0.0.1:{free.getsockname()[1]}"
    as_root = ["-u", "nobody"] * (os.geteuid() == 0)
    atexit.register(subprocess.Popen([which("smtp-sink"), *as_root, place, "100"]).terminate)
    time.sleep(0.5)
    return place


def sign(text):
    signing_key()
    return call("gpg", "--clearsign", text=text)


class List:
    """The jobs that all managers have. A subclass gives its commands for them."""

    def __init__(self, size):
        self.size = self.count = size
        self.dir = Path.cwd() / f"{type(self).__name__.lower()}-{size}"
        # From all over the table, and nobody twice.
        self.unused = (people(size)[n * 7919 % size][0] for n in range(1, size))

    def change(self, watch, joining, leaving, how=None):
        new, old = newcomers(joining), [next(self.unused) for _ in range(leaving)]
        (how or self.apply)(watch, new, old)
        self.count += joining - leaving
        check(self.among(new + old) == set(new), f"changing {self.dir}")

    def apply(self, watch, new, old):
        watch.run(*self.adding(new) if new else (), *self.removing(old) if old else ())

    def subscribe(self, watch):
        self.change(watch, 1, 0)

    def unsubscribe(self, watch):
        self.change(watch, 0, 1)

    def hundred(self, watch):
        self.change(watch, 50, 50)

    def list_all(self, watch):
        watch.run(self.listing())
        check(watch.printed.count("\n") == self.count, f"listing {self.dir}")


class Lancelot(List):
    def __init__(self, size):
        super().__init__(size)
        self.table = self.dir / "subscribers"
        self.create(self.dir)
        self.table.write_text("".join(f"{who}\t-\t{name}\n" for who, name in people(size)))
        call("ll-subscribe", "--nowelcome", self.dir, ADMIN, SIGNER)
        call("ll-subchange", "--admin", self.dir, ADMIN, SIGNER)
        call("ll-credential", self.dir, ADMIN, "sender")
        call("ll-credential", self.dir, SIGNER, "gpg", "-", text=signing_key())
        self.count += 2

    @staticmethod
    def create(directory):
        call("ll-init", directory, "list@example.com")
        call("ll-conf", directory, "admin.minlevel=1", "mail.transport=qmail",
             "post.rewritefrom=never")

    def adding(self, addresses):
        return [("ll-subscribe", "--nowelcome", self.dir, *addresses)]

    def removing(self, addresses):
        return [("ll-unsubscribe", "--nogoodbye", self.dir, *addresses)]

    def listing(self):
        return "ll-list", self.dir

    def among(self, addresses):
        return set(call("sh", "-c", 'll-list "$@" || [ $? = 1 ]', "sh", self.dir, *addresses).split())

    def deliver(self, watch, name, sender, text, **environment):
        watch.dot_file(self.dir / "workflow" / name, text, SENDER=sender, **environment)

    def logged(self, what):
        check(what in (self.dir / "log").read_text(), f"{self.dir}/log lacks {what}")

    def change_by_mail(self, watch, joining=1, leaving=0, signed=False):
        def send(watch, new, old):
            body = "".join([f"subscribe --nowelcome {who}\n" for who in new] +
                           [f"unsubscribe --nogoodbye {who}\n" for who in old])
            sender = SIGNER if signed else ADMIN
            text = message(sender, sign(body) if signed else body)
            self.deliver(watch, "admin", sender, text)
            check(watch.mail.count("# ok: ") == joining + leaving, f"the reply is {watch.mail}")
        self.change(watch, joining, leaving, send)

    def hundred(self, watch):
        self.change_by_mail(watch, 50, 50)

    def series(self, watch):
        """Each is a run of its own. Members from all over the table leave, and newcomers join."""
        commands = []
        for _ in range(1000):
            joining, = newcomers(1)
            leaving = next(self.unused) if self.size > 100_000 else joining
            commands += self.adding([joining]) + self.removing([leaving])
        watch.run(*commands)
        check(int(call("ll-list", "--count", self.dir)) == self.count, "the series")

    def look_up(self, watch):
        watch.run(("ll-list", self.dir, who := next(self.unused)))
        check(watch.printed == f"{who}\n", f"looking up {who}")

    def getconfig(self, watch):
        self.deliver(watch, "admin", ADMIN, message(ADMIN, "getconfig\n"))
        check("list.address = list@example.com" in watch.mail, "getconfig")

    def setconfig(self, watch):
        name = f"List {next(serial)}"
        self.deliver(watch, "admin", ADMIN, message(ADMIN, f"setconfig\nlist.name = {name}\n"))
        check(watch.recipients == 1 and name in call("ll-conf", self.dir, "list.name"), "setconfig")

    def stranger(self, watch):
        # Or the list's limit on notices would soon leave nothing to send.
        shutil.rmtree(self.dir / "state/counters", ignore_errors=True)
        who, = newcomers(1)
        self.deliver(watch, "admin", who, message(who, "who\n"))
        check(watch.recipients == 1, "no notice to the stranger")
        self.logged(who)

    def bounce(self, watch):
        who = next(self.unused)
        report = ("Hi. This is the qmail-send program at example.com.\n\n"
                  f"<{who}>:\nNo such user. (#5.1.1)\n\n--- Below this line is a copy.\n")
        self.deliver(watch, "return-default", "", message("MAILER-DAEMON@example.com", report),
                     DEFAULT="1-" + who.replace("@", "="))
        self.logged(f"bounce {who}")

    def load(self, watch):
        self.create("loaded")
        watch.run(("ll-subscribe", "--nowelcome", "loaded"), text="".join(
            f"{name} <{who}>\n" if name else f"{who}\n" for who, name in people(self.size)))
        check(int(call("ll-list", "--count", "loaded")) == self.size, "loading")
        shutil.rmtree("loaded")

    def post(self, watch, short_only=False):
        long = [who for who, _ in people(self.size) if who.endswith(LONG_DOMAIN)]
        long = long and self.among(long)
        if long:
            call("ll-subchange", "--nomail" if short_only else "--mail", self.dir, *long)
        self.deliver(watch, "post", ADMIN, message(ADMIN, POST, "list"))
        check(watch.recipients == self.count - short_only * len(long), f"the post went to {watch.recipients}")

    def post_by_smtp(self, watch, with_links=False):
        call("ll-conf", self.dir, f"mail.transport=smtp:{smtp_sink()}",
             f"web.url={'https://lists.example.com/list/' * with_links}")
        self.deliver(watch, "post", ADMIN, message(ADMIN, POST, "list"))
        self.logged(f"to {self.count}")
        check(not os.listdir(self.dir / "state/outbox"), "mail waits")

    def stock_smtp(self, watch):
        watch.run(("smtp-source", "-d", "-s", "4", "-m", str(self.count), "-l", str(len(POST)),
                   "-f", ADMIN, "-t", SIGNER, smtp_sink()))


def stock_verify(watch):
    watch.run(("gpg", "--verify"), text=sign(f"subscribe --nowelcome {newcomers(1)[0]}\n"))


class Site:
    def __init__(self, size):
        self.dir, self.size = Path.cwd() / f"site-{size}", size
        call("ll-site", "--mta", "postfix", self.dir, "example.com")
        call("ll-init", self.dir, "club-0@example.com")
        first = self.dir / "example.com/club-0"
        for n in range(1, size):
            shutil.copytree(first / "workflow", first.with_name(f"club-{n}") / "workflow", copy_function=os.link)
            os.link(first / "format", first.with_name(f"club-{n}") / "format")

    def find(self, watch):
        name = f"club-{random.randrange(self.size)}"
        watch.run(("ll-lookup", self.dir, f"{name}-subscribe@example.com"))
        check(watch.printed.endswith(f"/{name}\n"), f"finding {name}")
