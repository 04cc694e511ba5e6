"""py-pde's side. The words are a system's name, and for forward Euler at the given step, a back end."""
import importlib.util
import json
import math
import time

import numpy as np

import turns

try:
    import numba
    import pde
    from pde.solvers.base import SolverBase
    from scipy.integrate import solve_ivp
except ImportError as e:
    turns.missing(e)

HAS_JAX = importlib.util.find_spec('jax') is not None
PERIODIC = 'periodic'

# The tight solution could not show a smaller error than this.
LEAST_ERROR = 1e-8

# The model files' equations, with the same stencils. py-pde's normal derivative points outwards.
SYSTEMS = {
    'gray-scott': (PERIODIC, {
        'v': '0.105*laplace(v) + u*v**2 - (0.014 + 0.039)*v',
        'u': '0.2097*laplace(u) - u*v**2 + 0.014*(1 - u)'}),
    'allen-cahn': (
        {'x-': {'value': 1}, 'x+': {'derivative': -0.3}, '*': {'derivative': 0}},
        {'u': 'laplace(u) + u - u**3'}),
    'burgers': (PERIODIC, {
        'u': '0.05*laplace(u) - u*d_dx(u) - v*d_dy(u)',
        'v': '0.05*laplace(v) - u*d_dx(v) - v*d_dy(v)'}),
    'kdv': (PERIODIC, {'u': '-u*d_dx(u) - 0.022**2*d_dx(laplace(u))'}),
    'kuramoto-sivashinsky': (PERIODIC, {'u': '-laplace(u + laplace(u)) - (d_dx(u)**2 + d_dy(u)**2)/2'}),
    'cahn-hilliard': ({'derivative': 0}, {'u': 'laplace(u**3 - u - laplace(u))'}),
    'swift-hohenberg': (PERIODIC, {'u': '-0.7*u - laplace(2*u + laplace(u)) - u**3'}),
    # The flux form of div(u grad c), with the mean of u on each face, is (L(u c) + u L(c) - c L(u))/2.
    'keller-segel': ({'derivative': 0}, {
        'u': '(1 + 2.5*c)*laplace(u) - 2.5*(laplace(u*c) + u*laplace(c)) + u*(1 - u)',
        'c': 'laplace(c) + u - c'}),
    'schrodinger': ({'value': 0}, {
        'u': '-laplace(v)/2 - (u**2 + v**2)*v',
        'v': 'laplace(u)/2 + (u**2 + v**2)*u'}),
}


class Counted(pde.PDEBase):
    """A compiled right-hand side under py-pde's plain Python solvers, so that trying a setting compiles nothing."""

    def __init__(self, rate, most, seconds):
        super().__init__()
        self.rate, self.most, self.calls = rate, most, 0
        self.deadline = time.thread_time() + seconds

    def evolution_rate(self, state, t=0):
        self.calls += 1
        if self.calls > self.most or time.thread_time() > self.deadline:
            raise TimeoutError
        if self.calls % 64 == 0 and not np.isfinite(state.data).all():
            raise RuntimeError('unstable')
        result = state.copy()
        result.data = self.rate(state.data, float(t))
        return result


class PyPde:
    def __init__(self, name, backend=None):
        boundary, rates = SYSTEMS[name]
        bounds = [(0, cells * turns.spacing) for cells in turns.size]
        grid = pde.CartesianGrid(bounds, turns.size, periodic=boundary == PERIODIC)
        fields = [pde.ScalarField(grid, turns.start(variable).T) for variable in rates]
        self.start = pde.FieldCollection(fields) if len(fields) > 1 else fields[0]
        self.index = list(rates).index(turns.field) if len(fields) > 1 else ...
        self.equations = lambda: pde.PDE(rates, bc=boundary)
        self.equation = self.equations()
        self.state = self.start.copy()
        self.steppers = {}
        self.about = f'py-pde {pde.__version__}, {numba.get_num_threads()} threads where it uses them'
        if backend == 'jax' and not HAS_JAX:
            turns.missing('needs JAX in the Python of --python')
        if backend:
            self.stepper = self.prepare(self.equation, 'euler', backend, turns.step, {})
            self.advance(turns.step)
            self.about += f', {backend}, ' + ('float32' if backend == 'jax' else 'float64')
        elif HAS_JAX:
            import jax
            jax.config.update('jax_enable_x64', True)
            pde.config['backend.jax.dtype_downcasting'] = False

    def prepare(self, equation, method, backend, dt, options):
        solver = SolverBase.from_name(method, equation, backend=backend, **options)
        stepper = solver.make_stepper(self.state, dt)
        first = solver.info['dt']

        def from_first_step(state, t_start, t_end):
            solver.info['dt'] = first
            stepper(state, t_start, t_end)

        return from_first_step

    def reset(self):
        self.state.data[...] = self.start.data

    def advance(self, time):
        self.stepper(self.state, 0.0, time)

    def values(self):
        return self.state.data[self.index].T

    def solve(self, stepper):
        """Returns the seconds of a whole run."""
        self.reset()
        began = time.perf_counter()
        with np.errstate(all='ignore'):
            stepper(self.state, 0.0, turns.step)
        return time.perf_counter() - began

    def error(self):
        with np.errstate(all='ignore'):
            return np.linalg.norm(self.values() - self.tight) / np.linalg.norm(self.tight)

    def match(self, allowed):
        self.rate = self.equation.make_pde_rhs(self.state, backend='numba')
        self.rate(self.start.data, 0.0)
        file = turns.folder / 'peer-tight.f64'
        if not file.exists():
            shape = self.start.data.shape
            solution = solve_ivp(lambda t, y: self.rate(y.reshape(shape), t).ravel(), (0.0, turns.step),
                                 self.start.data.ravel(), 'DOP853', [turns.step], rtol=1e-11, atol=1e-12)
            self.state.data[...] = solution.y.reshape(shape)
            turns.write(file, self.values())
        self.tight = turns.start('peer-tight')
        allowed = float(f'{max(allowed, LEAST_ERROR):.1e}')
        remembered = turns.folder / f'peer-{pde.__version__}-{HAS_JAX}-{allowed}.json'
        if not remembered.exists():
            remembered.write_text(json.dumps(self.fastest(allowed)))
        method, backend, dt, options = json.loads(remembered.read_text())
        self.stepper = self.compiled(method, backend, dt, options)
        self.solve(self.stepper)
        setting = ', '.join([f'{key} {value}' for key, value in options.items()] or [f'dt {dt:.3g}'])
        return f'{method} ({setting}) with {backend} in float64; error {self.error():.1e}'

    def compiled(self, method, backend, dt, options):
        key = json.dumps((method, backend, dt, options))
        if key not in self.steppers:
            equation = self.equation if backend == 'numba' else self.equations()
            self.steppers[key] = self.prepare(equation, method, backend, dt, options)
        return self.steppers[key]

    def fastest(self, allowed):
        """Times the cheapest of py-pde's own methods on each back end, and the cheapest of SciPy's."""
        self.allowed, self.quickest = allowed, math.inf
        found = {}
        most = 200_000
        adaptive = [('runge-kutta', lambda tolerance: dict(adaptive=True, tolerance=tolerance))]
        # py-pde hands SciPy no sparse Jacobian, and each rate value by value, so SciPy can pay only on a line.
        for name in ['RK23', 'LSODA', 'BDF'] if len(turns.size) == 1 else []:
            adaptive.append(('scipy', lambda tolerance, name=name: dict(method=name, rtol=tolerance, atol=tolerance)))
        for method, options in adaptive:
            tolerance = 10 * allowed
            while tolerance > 1e-13:
                setting = (method, None, options(float(f'{tolerance:.1e}')))
                calls, error = self.trial(setting, most)
                if error <= allowed:
                    found[json.dumps(setting)] = calls
                    most = min(most, calls * 3 // 2)
                if error <= allowed or calls > most:
                    break
                tolerance *= max(0.01, 0.8 * allowed / error)
        for method, stages in (('runge-kutta', 4), ('euler', 1)):
            low, high = 0, most // stages
            if self.trial((method, turns.step / high, {}), most)[1] <= allowed:
                while high - low > max(1, high / 16):
                    steps = (low + high) // 2
                    good = self.trial((method, turns.step / steps, {}), most)[1] <= allowed
                    low, high = (low, steps) if good else (steps, high)
                found[json.dumps((method, turns.step / high, {}))] = high * stages
        # A fixed step saves the arithmetic of the error's estimate, so the best of each kind is timed if it comes close.
        kinds = {}
        for method, dt, options in map(json.loads, sorted(found, key=found.get)):
            if found[json.dumps((method, dt, options))] <= 1.5 * min(found.values()):
                kinds.setdefault((dt is None, options.get('method')), (method, dt, options))
        times = []
        for method, dt, options in kinds.values():
            for backend in ['numba'] + (['jax'] if HAS_JAX and method != 'scipy' else []):
                try:
                    stepper = self.compiled(method, backend, dt, options)
                except NotImplementedError:  # JAX lacks the derivatives along one axis.
                    continue
                times.append((min(self.solve(stepper) for _ in range(2)), (method, backend, dt, options)))
        if not times:
            raise RuntimeError(f'no method reaches an error of {allowed}')
        return min(times, key=lambda timed: timed[0])[1]

    def trial(self, setting, most):
        """Returns the evaluations that a setting takes, and its error. It is given up once it is clearly the slower."""
        method, dt, options = setting
        equation = Counted(self.rate, most, 3 * self.quickest)
        began = time.thread_time()
        try:
            self.solve(self.prepare(equation, method, 'numpy', dt, options))
        except TimeoutError:
            return math.inf, math.inf
        except RuntimeError:
            return equation.calls, math.inf
        error = np.nan_to_num(self.error(), nan=math.inf)
        if error <= self.allowed:
            self.quickest = min(self.quickest, time.thread_time() - began)
        return equation.calls, error


turns.serve(PyPde(*turns.words))
