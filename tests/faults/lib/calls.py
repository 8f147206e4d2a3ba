"""Reads the system calls that change something out of a trace made by strace -f -y."""

import collections
import os
import re

CHANGING = ('open|openat|creat|write|writev|pwrite64|fsync|fdatasync|ftruncate|rename|renameat|renameat2|'
            'link|linkat|symlink|symlinkat|unlink|unlinkat|mkdir|mkdirat|rmdir|chmod|fchmod|fchmodat|'
            'utimensat|flock|memfd_create|connect|sendto|recvfrom|exit_group')
TRACED = f'trace=/^(execve|{CHANGING})$'

# The number is what strace's "when" counts: the calls of this name that the program has made.
Call = collections.namedtuple('Call', 'program name number path target failed')


def read(trace):
    programs, counts, calls = {}, collections.Counter(), []
    with open(trace, errors='replace') as lines:
        for line in lines:
            found = re.match(r'(\d*) *(\w+)\((.*)', line)
            if not found:
                continue
            pid, name, rest = found.groups()
            paths = re.findall(r'^\d+<([^>]*)', rest) or re.findall(r'"([^"]*)"', rest) or ['']
            if name == 'execve':
                programs[pid] = os.path.basename(paths[0])
                continue
            program = programs.get(pid, '')
            counts[pid, program, name] += 1
            if not name.startswith('open') or re.search('O_CREAT|O_TRUNC', rest):
                calls.append(Call(program, name, counts[pid, program, name], paths[0], paths[-1], ') = -1' in
                                  re.sub(' +', ' ', rest)))
    return calls


def commits(call):
    return call.name.startswith('rename') and call.target.endswith('/state/stage/journal')


def retires(call):
    return call.name.startswith('unlink') and call.path.endswith('/state/stage/journal')


def sends(call):
    return call.name.startswith('rename') and '/out/new/' in call.target


def claims(call):
    return call.name == 'flock' and '/state/outbox/' in call.path


def notes_sent(call):
    return call.name.startswith(('unlink', 'pwrite')) and re.search('/state/(outbox|reports)/', call.path)


def describe(call):
    return f'{call.program}: {call.name} {call.number} {call.path}'
