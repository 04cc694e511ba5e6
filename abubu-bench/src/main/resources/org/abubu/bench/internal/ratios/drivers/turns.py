"""What the Python sides share: their arguments, the starting state, and the requests that SideProcess describes."""
import json
import sys
import time
from pathlib import Path

import numpy as np

folder, field, step, words = Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]), sys.argv[4:]
_index = json.loads((folder / 'state.json').read_text())
size, spacing, fields = _index['size'], _index['spacing'], _index['fields']


def start(name):
    """Returns a field of the starting state, with x as its last axis."""
    return np.fromfile(folder / f'{name}.f64', '<f8').reshape(size[::-1])


def write(file, values):
    np.ascontiguousarray(values, '<f8').tofile(file)


def missing(reason):
    """Ends a side that this installation cannot run, so that its rows are skipped."""
    sys.exit(f'missing: {reason}')


def serve(side):
    """Answers requests with the side's reset(), advance(time), values() and match(error).

    advance() may return its own count of the seconds.
    """
    side.reset()
    print('=', side.about, flush=True)
    for line in sys.stdin:
        request, _, argument = line.rstrip('\r\n').partition(' ')
        answer = 'done'
        if request == 'reset':
            side.reset()
        elif request == 'advance':
            began = time.perf_counter()
            answer = side.advance(float(argument)) or time.perf_counter() - began
        elif request == 'save':
            write(argument, side.values())
        elif request == 'match':
            answer = side.match(float(argument))
        else:
            raise ValueError(f'unknown request: {line}')
        print('=', answer, flush=True)
