"""The benchmark's problems in UFL. Each gives its solver and its outputs; `mu` holds the parameters."""

import ufl
from dolfinx import fem
from solvers import Linear, Nonlinear, Stepped, integral, value_at
from ufl import conditional, div, dot, exp, grad, inner, pi, sin, sym


def quadratics(domain):
    space = fem.FunctionSpace(domain.mesh, ("Lagrange", 2))
    return space, fem.Function(space), ufl.TrialFunction(space), ufl.TestFunction(space)


def gaussian(domain, cx, cy, width):
    return exp(-((domain.x[0] - cx) ** 2 + (domain.x[1] - cy) ** 2) / width**2)


def poisson(domain, mu):
    space, u, trial, test = quadratics(domain)
    f = mu["a"] * gaussian(domain, mu["c1"], mu["c2"], mu["sigma"])
    walls = domain.fix(space, domain.constant(0), "left", "right", "bottom", "top")
    solver = Linear(dot(grad(trial), grad(test)) * domain.dx, f * test * domain.dx, u, [walls])
    return solver, {"J": integral(u * f * domain.dx)}


def composite(domain, mu):
    space, u, trial, test = quadratics(domain)
    weave = exp(2 * sin(24 * pi * domain.x[0]) * sin(24 * pi * domain.x[1]))
    k = weave * (1 - mu["depth"] * gaussian(domain, mu["cx"], mu["cy"], 0.04))
    ends = [domain.fix(space, domain.constant(1), "left"), domain.fix(space, domain.constant(0), "right")]
    load = domain.constant(0) * test * domain.dx
    solver = Linear(k * dot(grad(trial), grad(test)) * domain.dx, load, u, ends)
    return solver, {"conductance": integral(k * dot(grad(u), grad(u)) * domain.dx)}


def plate(domain, mu):
    space, T, _, test = quadratics(domain)
    k = domain.by_region(steel=1, copper=8) * (1 + 0.2 * T)
    heat = mu["power"] * gaussian(domain, mu["cx"], mu["cy"], 0.2)
    channels = domain.ds("channels")
    residual = (k * dot(grad(T), grad(test)) - heat * test) * domain.dx + 5 * T * test * channels
    solver = Nonlinear(residual, T, [domain.fix(space, mu["clamp_temperature"], "clamp")])
    return solver, {"spot": integral(T * heat * domain.dx), "cooling": integral(5 * T * channels)}


def step(domain, mu):
    cell = domain.mesh.ufl_cell()
    taylor_hood = ufl.VectorElement("Lagrange", cell, 2) * ufl.FiniteElement("Lagrange", cell, 1)
    space = fem.FunctionSpace(domain.mesh, taylor_hood)
    state = fem.Function(space)
    (v, p), (w, q) = ufl.split(state), ufl.TestFunctions(space)
    nu = 1 / (2 * mu["Re"])
    momentum = 2 * nu * inner(sym(grad(v)), grad(w)) - p * div(w) + dot(dot(grad(v), v), w)
    velocities, _ = space.sub(0).collapse()
    inflow, still = fem.Function(velocities), fem.Function(velocities)
    inflow.x.array[0::2] = 1
    # The wall comes last, so it holds at the inlet's corners.
    conditions = [domain.fix(space.sub(0), inflow, "inlet"), domain.fix(space.sub(0), still, "wall")]
    solver = Nonlinear((momentum - div(v) * q) * domain.dx, state, conditions)
    return solver, {"J": integral(p * domain.dx)}


def heat_sink(domain, mu):
    _, T, trial, test = quadratics(domain)
    k = domain.by_region(base=390, fins=200)
    footprint = gaussian(domain, mu["cx"], mu["cy"], 0.004) / (pi * 0.004**2)
    underside = domain.ds("underside")
    a = k * dot(grad(trial), grad(test)) * domain.dx + mu["h"] * trial * test * domain.ds()
    solver = Linear(a, mu["power"] * footprint * test * underside, T, [])
    return solver, {
        "chip_temperature": integral(T * footprint * underside),
        "tip_temperature": value_at(T, [0.026, 0.02, 0.034]),
    }


def blocks(domain, mu):
    space = fem.FunctionSpace(domain.mesh, ("Lagrange", 1))
    T, trial, test = fem.Function(space), ufl.TrialFunction(space), ufl.TestFunction(space)
    x, y = domain.x

    def row(left, middle, right):
        return conditional(x < 1 / 3, mu[left], conditional(x < 2 / 3, mu[middle], mu[right]))

    k = conditional(y < 1 / 2, row("k1", "k2", "k3"), row("k4", "k5", "k6"))
    walls = domain.fix(space, domain.constant(0), "left", "right", "bottom", "top")
    dx = domain.exact_dx(1)
    return Linear(k * dot(grad(trial), grad(test)) * dx, test * dx, T, [walls]), {"mean": integral(T * dx)}


def cooler(domain, mu):
    _, T, _, test = quadratics(domain)
    pins = domain.by_region(base=0, pins=1)
    k = 200 * (1 - pins) + mu["k_pins"] * pins
    loss = mu["h"] * (T - 300) + mu["emissivity"] * 5.67e-8 * (T**4 - 300.0**4)
    chip = domain.ds("chip")
    conduction = k * dot(grad(T), grad(test)) * domain.exact_dx(2)
    residual = conduction + loss * test * domain.ds("air") - mu["power"] / 0.012**2 * test * chip
    return Nonlinear(residual, T, [], initial=300), {"rise": integral((T - 300) / 0.012**2 * chip)}


def lug(domain, mu):
    space = fem.VectorFunctionSpace(domain.mesh, ("Lagrange", 2))
    u, trial, test = fem.Function(space), ufl.TrialFunction(space), ufl.TestFunction(space)
    bushing, nu = domain.by_region(body=0, bushing=1), mu["nu"]
    E = 7e10 * (1 - bushing) + mu["E_bushing"] * bushing
    energy = inner(sym(grad(trial)), sym(grad(test))) + nu / (1 - 2 * nu) * div(trial) * div(test)
    load, bore = ufl.as_vector([mu["fx"], mu["fy"], mu["fz"]]), domain.ds("bore")
    root = domain.fix(space, domain.constant([0, 0, 0]), "root")
    solver = Linear(E / (1 + nu) * energy * domain.exact_dx(2), dot(load, test) * bore, u, [root])
    return solver, {"compliance": integral(dot(load, u) * bore), "stretch": integral(u[0] * bore)}


def laser(domain, mu):
    space, T, _, test = quadratics(domain)
    before, t, steps, stride = fem.Function(space), domain.constant(0), 100, 0.01
    travelled = mu["speed"] * t
    heat = mu["power"] * gaussian(domain, 0.5 + travelled, mu["track"] + mu["slope"] * travelled, 0.1)
    conduction = 0.2 * (1 + 0.02 * T) * dot(grad(T), grad(test))
    residual = (((T - before) / stride + 0.5 * T - heat) * test + conduction) * domain.dx
    edge = domain.fix(space, domain.constant(0), "left")
    solver = Stepped(residual, T, [edge], before, t, steps, stride, integral(T**2 * domain.dx))
    return solver, {"dose": lambda: solver.total, "probe": value_at(T, [2, 1, 0])}


# Each problem with its direct solver, and then multigrid where that works.
CASES = {
    "poisson": (poisson, ["CHOLMOD"]),
    "composite": (composite, ["CHOLMOD"]),
    "plate": (plate, ["UMFPACK"]),
    "step": (step, ["MUMPS"]),
    "heat-sink": (heat_sink, ["CHOLMOD"]),
    "laser": (laser, ["UMFPACK"]),
    "blocks": (blocks, ["CHOLMOD", "CG, BoomerAMG"]),
    "hot-plate": (plate, ["UMFPACK", "GMRES, BoomerAMG"]),
    "fine-step": (step, ["MUMPS"]),
    "cooler": (cooler, ["CHOLMOD", "CG, BoomerAMG"]),
    "lug": (lug, ["CHOLMOD", "CG, GAMG"]),
}

# Where Newton's method stops in a sweep: as early as leaves the outputs right to about 1e-6. DOLFINx divides the
# residual by the size of the first step, so the figure depends on the units. At 1e-9 cooler is off by 1e-4.
SWEEP_RTOL = {"hot-plate": 1e-9, "fine-step": 1e-9, "cooler": 1e-11}
