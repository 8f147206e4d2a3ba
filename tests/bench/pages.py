"""Archives, and the web pages on them."""

import email.utils
import hashlib
import itertools
import os
import random
from pathlib import Path

from harness import call, check
from lists import GIVEN, Lancelot, people

START, RARE = 1_500_000_000, "zeppelin"


def posts(count):
    """In threads of five, with 150 words each of 20,000. One post in the middle has the rare word."""
    pick = random.Random(1)
    words = ["".join(pick.choices("etaoinshrdlu", k=pick.randint(3, 9))) for _ in range(20_000)]
    weights = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))
    for n in range(count):
        lines = [" ".join(pick.choices(words, cum_weights=weights, k=10)) for _ in range(15)]
        reply = f"In-Reply-To: <{n - 1}@example.org>\n" * bool(n % 5)
        yield (f"From: {GIVEN[n % len(GIVEN)]} <{people(1000)[n % 1000][0]}>\nTo: list@example.com\n"
               f"Subject: {'Re: ' * bool(reply)}Topic {n // 5}\nMessage-ID: <{n}@example.org>\n{reply}"
               f"Date: {email.utils.formatdate(START + 1800 * n)}\n\n" +
               "\n".join(lines + [RARE] * (n == count // 2)) + "\n")


def fill_archive(directory, count):
    for n, post in enumerate(posts(count)):
        (directory / f"archive/new/{START + 1800 * n}.{n}.bench,P={n + 1}").write_text(post)
    (directory / "state/sequence").write_text(f"post {count}\n")


class Burdened(Lancelot):
    def __init__(self, size):
        super().__init__(size)
        (self.dir / "rules").write_text("".join(f"ban spammer{n}@example.net\n" for n in range(10_000)))
        fill_archive(self.dir, 100_000)


class Pages:
    """A subclass says where its pages are. The visitor has not signed in."""

    def get(self, watch, path, query, wanted):
        watch.run((self.program,), REQUEST_METHOD="GET", PATH_INFO=path, QUERY_STRING=query,
                  REQUEST_URI=path, SCRIPT_NAME="", HTTP_HOST="localhost", **self.environment)
        check(watch.printed.startswith("Status: 200") and wanted in watch.printed, f"{path}: {watch.printed}")

    def index(self, watch):
        self.get(watch, self.root, "", f"Topic {self.size // 5 - 1}")

    def thread(self, watch):
        self.get(watch, self.root + self.thread_of(self.size // 2), "", RARE)

    def search(self, watch):
        self.get(watch, self.root, f"q={RARE}", f"Topic {self.size // 10}")


class Archive(Pages):
    program, root = "ll-web", "/archive/"

    def __init__(self, size):
        self.size, directory = size, Path.cwd() / f"archive-{size}"
        self.environment = {"LL_SITE": str(directory)}
        Lancelot.create(directory)
        call("ll-conf", directory, "web.url=https://lists.example.com/list/", "archive.access=public")
        fill_archive(directory, size)
        call("ll-index", directory)

    @staticmethod
    def thread_of(n):
        return str(n + 1)

    def weight(self):
        return len(call("env", "REQUEST_METHOD=GET", f"LL_SITE={self.environment['LL_SITE']}", "ll-web").encode())


class PublicInbox(Pages):
    program, root = "/usr/lib/cgi-bin/public-inbox.cgi", "/list/"

    def __init__(self, size):
        self.size, directory = size, Path.cwd() / "inbox"
        self.environment = {}
        os.environ["PI_CONFIG"] = f"{directory}.conf"
        call("public-inbox-init", "-V1", "list", directory, "http://localhost/list", "list@example.com")
        commits = []
        for n, post in enumerate(posts(size)):
            name = hashlib.sha1(f"{n}@example.org".encode()).hexdigest()
            commits.append(f"commit refs/heads/master\ncommitter x <list@example.com> {START + 1800 * n} +0000\n"
                           f"data 0\nM 100644 inline {name[:2]}/{name[2:]}\ndata {len(post)}\n{post}\n")
        call("git", "--git-dir", directory, "fast-import", "--quiet", text="".join(commits))
        call("public-inbox-index", directory)

    @staticmethod
    def thread_of(n):
        return f"{n}@example.org/T/"
