"""Running and measuring jobs. A job is a function that takes a Watch and checks its own result."""

import functools
import itertools
import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

serial = itertools.count(1)


@functools.cache
def which(program):
    return shutil.which(str(program)) or sys.exit(f"bench: {program}: not on PATH")


def check(holds, what):
    if not holds:
        sys.exit(f"bench: a job did not do its work: {what}")


def call(*command, text=""):
    """Runs a command off the clock, and returns what it printed."""
    done = subprocess.run([which(command[0]), *command[1:]], input=text, text=True,
                          capture_output=True)
    check(done.returncode == 0, f"{command} exited {done.returncode}: {done.stderr}")
    return done.stdout


def take(path):
    """Reads a file and removes it, so that no later sync has to wait for it."""
    text = path.read_text() if path.exists() else ""
    path.unlink(missing_ok=True)
    return text


class Watch:
    """Adds up the commands that one job runs on the clock."""

    def __init__(self, mode):
        self.mode, self.ms, self.kilobytes, self.syncs = mode, 0, 0, 0
        self.printed, self.mail, self.recipients = "", "", 0

    def run(self, *commands, text="", codes=(0,), **environment):
        words = [word for first, *rest in commands for word in (which(first), *rest, ";")]
        Path("input").write_text(text)
        done = subprocess.run(["./measure", self.mode, "input", "output", *words], text=True,
                              capture_output=True, env={**os.environ, **environment})
        check(done.returncode == 0, done.stderr)
        code, ms, kilobytes, syncs = map(float, done.stdout.split())
        check(code in codes, f"{commands[-1]} exited {code:.0f}: {done.stderr}")
        self.ms += ms
        self.syncs += int(syncs)
        self.kilobytes = max(self.kilobytes, kilobytes)
        take(Path("input"))
        self.printed = take(Path("output"))
        sunk = take(Path(os.environ["SINK"])).split("\0")
        self.mail, self.recipients = "".join(sunk[::2]), sum(map(int, sunk[1::2]))

    def dot_file(self, path, text, **environment):
        """As qmail does it: each line under its own sh -c, until one exits 99."""
        lines = [line[1:] for line in path.read_text().splitlines() if line.startswith("|")]
        self.run(*[("/bin/sh", "-c", line) for line in lines], text=text, codes=(0, 99),
                 **environment)


@dataclass
class Result:
    ms: float
    runs: int
    kilobytes: float
    syncs: int


def race(jobs, seconds, least, most, average=statistics.median, traced=True):
    """Times the jobs in turn for about so long, after one round to warm up; then traces each."""
    def one_round(mode):
        watches = [Watch(mode) for _ in jobs]
        for job, watch in zip(jobs, watches):
            job(watch)
        return watches

    one_round("time")
    os.sync()
    rounds, end = [], time.monotonic() + seconds
    while len(rounds) < least or (len(rounds) < most and time.monotonic() < end):
        rounds.append([watch.ms for watch in one_round("time")])
    return [Result(average(times), len(times), trace.kilobytes, trace.syncs)
            for times, trace in zip(zip(*rounds), one_round("trace") if traced else [Watch("") for _ in jobs])]
