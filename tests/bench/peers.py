"""The same jobs for ezmlm-idx and mlmmj."""

import functools
import re
import shutil
from collections import defaultdict
from pathlib import Path

from harness import call, check
from lists import ADMIN, POST, List, message, people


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
