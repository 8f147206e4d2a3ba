"""The lists under test, each manager's with the same people, and the jobs that run on them."""

import atexit
import functools
import os
import random
import re
import shutil
import socket
import subprocess
import time
from collections import defaultdict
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

    def change_by_mail(self, watch, joining=1, leaving=0, signed=False, incoming=False):
        def send(watch, new, old):
            body = "".join([f"subscribe --nowelcome {who}\n" for who in new] +
                           [f"unsubscribe --nogoodbye {who}\n" for who in old])
            sender = SIGNER if signed else ADMIN
            text = message(sender, sign(body) if signed else body)
            if incoming:
                watch.run(("ll-incoming", self.dir, sender, "list-admin@example.com"), text=text)
            else:
                self.deliver(watch, "admin", sender, text)
            check(watch.mail.count("# ok: ") == joining + leaving, f"the reply is {watch.mail}")
        self.change(watch, joining, leaving, send)

    def hundred(self, watch):
        self.change_by_mail(watch, 50, 50)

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
        long = call("sh", "-c", 'll-list "$@" || [ $? = 1 ]', "sh", self.dir, *long).split()
        call("ll-subchange", "--nomail" if short_only else "--mail", self.dir, *long)
        self.deliver(watch, "post", ADMIN, message(ADMIN, POST, "list"))
        check(watch.recipients == self.count - short_only * len(long), f"the post went to {watch.recipients}")

    def post_by_smtp(self, watch):
        call("ll-conf", self.dir, f"mail.transport=smtp:{smtp_sink()}")
        self.deliver(watch, "post", ADMIN, message(ADMIN, POST, "list"))
        self.logged(f"to {self.count}")
        check(not os.listdir(self.dir / "state/outbox"), "mail waits")

    def stock_smtp(self, watch):
        watch.run(("smtp-source", "-d", "-s", "4", "-m", str(self.count), "-l", str(len(POST)),
                   "-f", ADMIN, "-t", SIGNER, smtp_sink()))

    def stock_rebuild(self, watch):
        index, copy = f"{self.dir}.cdb", f"{self.dir}.copy"
        watch.run(("cdb", "-c", "-m", index, self.table), ("cp", self.table, copy),
                  ("sync", index, copy))
        check(call("cdb", "-q", index, ADMIN).startswith("A"), "cdb")


def stock_verify(watch):
    watch.run(("gpg", "--verify"), text=sign(f"subscribe --nowelcome {newcomers(1)[0]}\n"))


class Peer(List):
    """Its files are written directly, since its own tools would take hours to fill them."""

    def fill(self):
        files = defaultdict(list)
        for who, _ in people(self.size):
            files[self.file_of(who)].append(self.record.format(who))
        for name, records in files.items():
            (self.dir / self.folder / name).write_text("".join(records))

    def among(self, addresses):
        read = functools.cache(lambda name: (self.dir / self.folder / name).read_text())
        return {who for who in addresses if self.record.format(who) in read(self.file_of(who))}


class Mlmmj(Peer):
    name, program, folder, record = "mlmmj", "mlmmj-sub", "subscribers.d", "{}\n"

    def __init__(self, size):
        super().__init__(size)
        call("mlmmj-make-ml", "-s", self.dir.parent, "-L", self.dir.name,
             text=f"example.com\n{ADMIN}\nen\n")
        self.fill()

    @staticmethod
    def file_of(address):
        return address[0]

    def adding(self, addresses):
        return [("mlmmj-sub", "-L", self.dir, "-fqs", "-a", who) for who in addresses]

    def removing(self, addresses):
        return [("mlmmj-unsub", "-L", self.dir, "-qs", "-a", who) for who in addresses]

    def listing(self):
        return "mlmmj-list", "-L", self.dir


class Ezmlm(Peer):
    name, program, folder, record = "ezmlm-idx", "ezmlm-make", "subscribers", "T{}\0"

    def __init__(self, size):
        super().__init__(size)
        self.create(self.dir)
        self.fill()

    @staticmethod
    def create(directory):
        call("ezmlm-make", directory, f"{directory}/.qmail", "list", "example.com")

    @staticmethod
    def file_of(address):
        value = 5381
        for byte in b"T" + address.encode():
            value = (value * 33 ^ byte) & 0xFFFFFFFFFFFFFFFF
        return chr(64 + value % 53)

    def adding(self, addresses):
        return [("ezmlm-sub", self.dir, *addresses)]

    def removing(self, addresses):
        return [("ezmlm-unsub", self.dir, *addresses)]

    def listing(self):
        return "ezmlm-list", self.dir

    def look_up(self, watch):
        watch.run(("ezmlm-issubn", self.dir), SENDER=next(self.unused))

    def change_by_mail(self, watch):
        """A request, and the answer to the cookie that it brings."""
        def converse(watch, new, _):
            def send(extension):
                watch.dot_file(self.dir / "manager", message(new[0], "", f"list-{extension}"),
                               SENDER=new[0], LOCAL=f"list-{extension}", DEFAULT=extension,
                               HOST="example.com")
            send("subscribe")
            send(re.search(r"list-(sc\.\S+)@example\.com", watch.mail)[1])
        self.change(watch, 1, 0, converse)

    def load(self, watch):
        self.create(loaded := Path.cwd() / "loaded")
        watch.run(("ezmlm-sub", "-n", loaded),
                  text="".join(f"{who} {name}\n" for who, name in people(self.size)))
        check(call("ezmlm-list", loaded).count("\n") == self.size, "loading")
        shutil.rmtree(loaded)

    def post(self, watch):
        watch.run(("ezmlm-send", self.dir), text=message(ADMIN, POST, "list"), SENDER=ADMIN)
        check(watch.recipients == self.count, f"the post went to {watch.recipients}")
