"""Runs a job once for each fault at each of its system calls, and checks the list $L every time."""

import argparse
import collections
import glob
import itertools
import os
import re
import shutil
import signal
import subprocess
import sys

import calls
import order

ROOT, LIST, BIN = os.environ['T'], os.environ['L'], os.environ['KIT'] + '/bin'
TRACE = f'{ROOT}/trace'
FAULTS = {'kill': 'signal=KILL', 'EIO': 'error=EIO', 'ENOSPC': 'error=ENOSPC'}


class Broken(Exception):
    pass


def require(condition, complaint):
    if not condition:
        raise Broken(complaint)


def run(*command):
    with open(f'{ROOT}/message', 'rb') as message:
        return subprocess.run(command, stdin=message, capture_output=True, text=True, check=False)


def succeed(*command):
    result = run(*command)
    require(result.returncode == 0, f'{command[0]} exited {result.returncode}: {result.stderr}')
    return result.stdout


def contents(pattern):
    found = {}
    for path in sorted(glob.glob(pattern)):
        with open(path, errors='replace') as file:
            found[os.path.relpath(path, LIST)] = file.read()
    return found


def state():
    """The list as the next program finds it, less times and random names."""
    seen = {'ll-list': succeed('ll-list', '--long', LIST)}
    if glob.glob(f'{LIST}/state/erasures/*'):  # the second half of an erasure is the janitor's to finish
        succeed('ll-janitor', LIST)
    for pattern in 'subscribers', 'credentials', 'aliases', 'pauses', 'rules', 'text/*', 'config/*', 'log', 'state/sequence':
        seen.update(contents(f'{LIST}/{pattern}'))
    for table in 'subscribers', 'credentials':  # the same, whether it was amended or rewritten
        seen[table] = re.sub(r'(?m) +$', '', re.sub(r'(?m)^#(gone#| 0).*\n', '', seen[table]))
    seen['log'] = re.sub(r'(?m)^[-0-9T:]{19}Z\t', '', seen['log'])
    seen['archive'] = [gist(post) for post in contents(f'{LIST}/archive/new/*').values()]
    seen['digest'] = len(glob.glob(f'{LIST}/state/digest/*'))
    return seen


def gist(mail):
    header, body = mail.split('\n\n', 1)
    return *re.findall('(?m)^(?:Delivered-To|Subject): .*', header), body


def sent():
    return collections.Counter(map(gist, contents(f'{ROOT}/out/new/*').values()))


def difference(now, other):
    def lines(seen):
        return collections.Counter(f'{name}: {line}' for name in seen for line in str(seen[name]).split('\n'))

    return f'more {list(lines(now) - lines(other))}, less {list(lines(other) - lines(now))}'


def save(name):
    shutil.rmtree(f'{ROOT}/{name}', ignore_errors=True)
    os.mkdir(f'{ROOT}/{name}')
    succeed('cp', '-a', LIST, f'{ROOT}/out', f'{ROOT}/{name}')


def restore(name):
    shutil.rmtree(LIST)
    shutil.rmtree(f'{ROOT}/out')
    succeed('cp', '-a', f'{ROOT}/{name}/.', ROOT)


def trace(job):
    succeed('strace', '-f', '-y', '-s0', '-o', TRACE, '-e', calls.TRACED, *job)
    made = [call for call in calls.read(TRACE) if call.program.startswith('ll-')]
    require(len({call[:3] for call in made}) == len(made), 'a program runs twice, so it cannot be aimed at')
    return made


def disturb(job, call, fault):
    """
    strace counts calls for each process apart, so with -f an early program would take every fault
    that is meant for a later one. Instead the one program is replaced by a script that traces it.
    """
    program = f'{BIN}/{call.program}'
    onwards = '+' if (fault, call.name) == ('ENOSPC', 'write') else ''  # a full disk stays full
    os.rename(program, f'{program}.real')
    with open(program, 'w') as script:
        script.write(f'#!/bin/sh\nexec strace -y -s0 -o "$T/trace" -e trace={call.name} '
                     f'-e inject={call.name}:{FAULTS[fault]}:when={call.number}{onwards} "$0.real" "$@"\n')
    os.chmod(program, 0o755)
    result = run(*job)
    os.rename(f'{program}.real', program)

    def shape(path):
        return re.sub(r'[^/]*(\d|lancelot\.)[^/]*', '*', path)  # names that differ from run to run

    hit = [shape(made.path) for made in calls.read(TRACE)
           if made.number == call.number and (made.failed or fault == 'kill')]
    require(hit == [shape(call.path)], f'the fault missed its call: {hit}')
    return result


class Job:
    """A command, and what it does when nothing goes wrong."""

    def __init__(self, command):
        self.command, self.is_delivery = command, command[0] == 'll-incoming'
        save('start')
        self.old = state()
        restore('start')
        self.calls = trace(command)
        self.new, self.mail = state(), sent()
        self.states = [self.old, self.new]
        spending = re.match(r'(?s).*\tspent a one-time proof\t-\n', self.new['log'])
        if spending:
            chain = r'\tskey\t.*'
            credentials = re.sub(chain, re.search(chain, self.new['credentials'])[0], self.old['credentials'])
            self.states.append({**self.old, 'credentials': credentials, 'log': spending[0]})

    def check(self, result, may_repeat):
        code = result.returncode
        require(code in (0, -signal.SIGKILL, 75 if self.is_delivery else 111), f'exit {code}: {result.stderr}')
        now = state()
        require(now in self.states, f'neither old nor new: {difference(now, self.old)}')
        require(code or now == self.new, 'success was reported for nothing')
        require(now == self.new or not sent(), 'mail has left for a change that was not made')
        if code:
            succeed(*self.command)
        elif not self.is_delivery:
            succeed('ll-janitor', LIST)
        now, mail = state(), sent()
        require(now == self.new, f'not done exactly once: {difference(now, self.new)}')
        require(not self.mail - mail, f'mail is lost: {self.mail - mail}')
        extra = mail - self.mail
        require(sum(extra.values()) <= may_repeat and all(one in self.mail for one in extra),
                f'too much mail: {extra}')
        left = [path for folder in 'stage outbox reports cookies requests'.split()
                for path in glob.glob(f'{LIST}/state/{folder}/*')]
        require(not left, f'left behind: {left}')


def points(start, made):
    """Each call, with whether it lies between sending a mail and noting that it has gone."""
    sending = False
    for call in made:
        yield start, call, sending
        sending = calls.sends(call) or (sending and not calls.notes_sent(call))


def batch_points(made, size):
    """The calls from claiming the outbox on. Until that is noted as sent, a whole batch may go twice."""
    noted = False
    for call in itertools.dropwhile(lambda call: not calls.claims(call), made):
        yield 'start', call, 0 if noted else size
        noted = noted or calls.notes_sent(call)


def recovery_points(job):
    """Kills the job just before, just after and at the end of each commit; yields the clearing up."""
    for i, call in enumerate(job.calls):
        if calls.commits(call) or calls.retires(call) or calls.commits(job.calls[i - 1]):
            restore('start')
            disturb(job.command, call, 'kill')
            start = f'killed-at-{call.program}-{call.name}-{call.number}'
            save(start)
            restore(start)
            yield from points(start, recovery_in(trace(job.command)))


def recovery_in(made):
    """The calls up to the last removal from the stage, before anything new is staged."""
    end = 0
    for i, call in enumerate(made):
        if '/state/stage/' in call.path and call.name.startswith('unlink'):
            end = i + 1
        elif end and '/state/stage/' in call.path:
            break
    require(end, 'nothing was recovered')
    return made[:end]


def check_order(job):
    """Of the job itself, and of the job killed before it syncs a folder or the log, and done again."""
    require(any(map(calls.retires, job.calls)), 'the trace shows no transaction')
    objections = order.check(job.calls, ROOT)
    for i, call in enumerate(job.calls):
        if call.name == 'fsync' and re.fullmatch(re.escape(LIST) + '(/[a-z]+)*', call.path):
            restore('start')
            disturb(job.command, call, 'kill')
            objections += [f'after a kill at {calls.describe(call)}: {objection}'
                           for objection in order.check(job.calls[:i] + trace(job.command), ROOT)]
    return objections


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('--fault', choices=FAULTS, help='only this one')
    parser.add_argument('--every', type=int, default=os.environ.get('FAULTS_EVERY', 1), help='try only every Nth point')
    parser.add_argument('--recovery', action='store_true', help='aim at the recovery after a kill')
    parser.add_argument('--batch', type=int, help='aim at the sending of one batch of this size')
    parser.add_argument('--order', action='store_true', help='only check the order of the syncs')
    parser.add_argument('command', nargs=argparse.REMAINDER)
    options = parser.parse_args()

    job = Job(options.command)
    if options.order:
        sys.exit('\n'.join(check_order(job)) or 0)
    aims = points('start', job.calls)
    if options.recovery:
        aims = recovery_points(job)
    if options.batch:
        aims = batch_points(job.calls, options.batch)
    trials = [(*point, fault) for point in aims
              for fault in FAULTS if options.fault in (None, fault)
              if fault == 'kill' or point[1].name != 'exit_group'][::options.every]
    failures = 0
    for start, call, may_repeat, fault in trials:
        restore(start)
        try:
            job.check(disturb(job.command, call, fault), may_repeat)
        except Broken as broken:
            failures += 1
            print(f'from {start}, {fault} at {calls.describe(call)}: {broken}', flush=True)
    with open(os.environ['SCRATCH'] + '/points', 'a') as tally:
        print(len(trials), file=tally)
    print(f'{failures} of {len(trials)} fault points broke a promise')
    sys.exit(bool(failures or not trials))


main()
