"""Myokit's side. The words are a CellML file, and then `cable DIFFUSION` or `cell TOLERANCE`."""
from time import perf_counter

import numpy as np

import myokit_setup  # noqa: F401
import turns

try:
    import myokit
    import myokit.formats
    import myokit.lib.guess
except ImportError as e:
    turns.missing(e)


class Clock(myokit.ProgressReporter):
    """Times only the stepping, since what each call of run() prepares would weigh on a short turn."""

    def enter(self, msg=None):
        self.began = perf_counter()

    def exit(self):
        self.seconds = perf_counter() - self.began

    def update(self, progress):
        return True


class Myokit:
    def __init__(self, file, kind, number):
        model = myokit.formats.importer('cellml').model(file)
        protocol = myokit.lib.guess.remove_embedded_protocol(model)
        potential = myokit.lib.guess.membrane_potential(model)
        self.index, self.states = potential.index(), model.count_states()
        if kind == 'cable':
            if model.label('membrane_potential') is None:
                potential.set_label('membrane_potential')
            current = potential.parent().add_variable_allow_renaming('diffusion')
            current.set_rhs(0)
            current.set_binding('diffusion_current')
            potential.set_rhs(myokit.Minus(potential.rhs(), myokit.Name(current)))
            self.sim = myokit.Simulation1d(model, None, turns.size[0], rl=True)
            self.sim.set_conductance(float(number) / turns.spacing ** 2)
            self.sim.set_step_size(turns.step)
        else:
            self.sim = myokit.Simulation(model, protocol)
            self.sim.set_tolerance(float(number), float(number))
        start = [turns.start(turns.field if state is potential else state.name()) for state in model.states()]
        self.sim.set_default_state(np.stack(start, axis=-1).ravel().tolist())
        self.about = f'Myokit {myokit.__version__}, float64, 1 thread'

    def reset(self):
        self.sim.reset()

    def advance(self, time):
        clock = Clock()
        self.sim.run(time, log=myokit.LOG_NONE, progress=clock)
        return clock.seconds

    def values(self):
        return self.sim.state()[self.index::self.states]


turns.serve(Myokit(*turns.words))
