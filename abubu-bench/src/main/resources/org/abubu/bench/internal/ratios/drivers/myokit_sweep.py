"""Myokit's side of the paced sweep. The arguments are a CellML file, our results.csv, the beats and a tolerance.

It paces the table's variants in one process for each core, and prints the seconds that this took, the compilation
included. Then it prints the largest relative errors of our states and of its own, in the first and the last variant.
"""
import csv
import multiprocessing
import os
import sys
from time import perf_counter

began = perf_counter()
import myokit_setup  # noqa: E402,F401

import myokit  # noqa: E402
import myokit.formats  # noqa: E402
import myokit.lib.guess  # noqa: E402

file, table, beats, tolerance = sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4])
with open(table, newline='') as text:
    reader = csv.DictReader(text)
    rows, parameter = list(reader), reader.fieldnames[1]
model = myokit.formats.importer('cellml').model(file)
protocol = myokit.lib.guess.remove_embedded_protocol(model)
potential = myokit.lib.guess.membrane_potential(model)
sim = myokit.Simulation(model, protocol)
start = sim.state()


def pace(row, absolute=tolerance, relative=tolerance):
    sim.reset()
    sim.set_state(start)
    sim.set_constant(parameter, float(row[parameter]))
    sim.set_tolerance(absolute, relative)
    sim.run(beats * protocol.head().period(), log=myokit.LOG_NONE)
    return sim.state()


def error(values, exact):
    return max(abs(value / other - 1) for value, other in zip(values, exact))


with multiprocessing.get_context('fork').Pool(len(os.sched_getaffinity(0))) as pool:
    states = pool.map(pace, rows, chunksize=1)
seconds = perf_counter() - began

ours = theirs = 0
for i in (0, -1):
    tight = pace(rows[i], 1e-14, 1e-10)
    names = ['V' if state is potential else state.name() for state in model.states()]
    ours = max(ours, error([float(rows[i][name + '_mean']) for name in names], tight))
    theirs = max(theirs, error(states[i], tight))
print(f'{seconds} {ours:.1e} {theirs:.1e}')
