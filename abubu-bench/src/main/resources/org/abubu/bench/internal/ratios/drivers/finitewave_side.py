"""Finitewave's side. The words are the model, the diffusion coefficient, and for fibres a second one and their file."""
import sys
from unittest.mock import MagicMock

import numpy as np

import turns

# Finitewave imports these for its pictures and trackers, which are not used here.
for module in ('ffmpeg', 'matplotlib', 'matplotlib.pyplot', 'natsort', 'pandas', 'pyvista', 'skimage'):
    sys.modules[module] = MagicMock()

try:
    import finitewave
    import numba
except ImportError as e:
    turns.missing(e)

# Its name for a variable is otherwise ours in lower case.
NAMES = {'V': 'u', 'Ki': 'Ki', 'Rbar': 'rr'}


class Finitewave:
    def __init__(self, name, along, across=None, fibres=None):
        axes = len(turns.size)
        # Its outermost cells are not tissue.
        self.inside = (slice(1, -1),) * axes
        tissue = getattr(finitewave, f'CardiacTissue{axes}D')([cells + 2 for cells in turns.size[::-1]])
        self.model = model = getattr(finitewave, f'{name}{axes}D')()
        if fibres:
            tissue.fibers = np.pad(np.load(fibres)[..., ::-1], [(1, 1)] * axes + [(0, 0)], 'edge')
            model.stencil = model.select_stencil(tissue)
            model.stencil.D_al, model.stencil.D_ac = 1, float(across) / float(along)
        model.cardiac_tissue, model.prog_bar = tissue, False
        model.dt, model.dr, model.D_model = turns.step, turns.spacing, float(along)
        model.initialize()
        self.start = {NAMES.get(name, name.lower()): turns.start(name) for name in turns.fields}
        self.reset()
        self.advance(turns.step)
        self.about = f'numba {numba.__version__}, float64, {numba.get_num_threads()} threads'

    def reset(self):
        for name, values in self.start.items():
            getattr(self.model, name)[self.inside] = values

    def advance(self, time):
        model = self.model
        model.t, model.step, model.t_max = 0, 0, time - turns.step / 2
        model.run(initialize=False)
        assert model.step == round(time / turns.step)

    def values(self):
        return self.model.u[self.inside]


turns.serve(Finitewave(*turns.words))
