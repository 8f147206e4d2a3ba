"""Follows what a power cut could still lose, call by call, and objects where that matters."""

import os

import calls


def check(trace, root):
    """Returns the objections to a series of calls on the files below root."""
    data, names, objections = set(), set(), []  # contents and directory entries that are not synced
    journal = f'{root}/list/state/stage/journal'

    def staged(path):
        return os.path.dirname(path) == os.path.dirname(journal)

    def matters(path):
        return not staged(path) and '.cdb' not in path and '/out/tmp/' not in path

    def require_synced(paths, moment):
        objections.extend(f'{path} is not synced when {moment}' for path in sorted(paths))

    for call in trace:
        if call.failed or not call.path.startswith(root) or call.name == 'flock':
            continue
        if calls.commits(call):
            require_synced(filter(staged, (data | names) - {call.path}), 'the journal is committed')
        elif calls.retires(call):
            require_synced(filter(matters, data | names), 'the journal is removed')
        elif calls.notes_sent(call):
            require_synced((path for path in data | names if '/out/new' in path), 'it is noted as sent')
        elif matters(call.target) and not call.path.endswith('/lock') and 'sync' not in call.name:
            require_synced(names & {journal}, f'{call.target} changes')

        if call.name in ('fsync', 'fdatasync'):
            data.discard(call.path)
            names -= {path for path in names if os.path.dirname(path) == call.path}
        elif call.name.startswith('rename'):
            require_synced(data & {call.path}, f'it becomes {call.target}')
            data.discard(call.path)
            names.discard(call.path)
            names.add(call.target)
        elif call.name.startswith('unlink'):
            data.discard(call.path)
            # If mail that has left comes back, it is sent twice, which is allowed.
            if staged(call.path) or calls.notes_sent(call):
                names.discard(call.path)
            else:
                names.add(call.path)
        elif call.name.startswith(('open', 'creat', 'mkdir', 'link', 'symlink')):
            if not call.path.endswith(('/lock', '/log')):  # ll-init has made these
                names.add(call.target)
        else:
            data.add(call.path)
    require_synced(filter(matters, data | names), 'success is reported')
    return objections
