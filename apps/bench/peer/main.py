"""Times DOLFINx on the job in a folder: python3 main.py FOLDER. With no folder, describes the installation."""

import gc
import json
import resource
import sys
from pathlib import Path
from time import perf_counter

import dolfinx
from cases import CASES
from meshes import Domain
from petsc4py import PETSc


def own_process(name):
    path = Path("/proc/self") / name
    return path.read_text().splitlines() if path.exists() else []


def peak_bytes():
    # On Linux, ru_maxrss also counts the parent that this process was forked from.
    for line in own_process("status"):
        if line.startswith("VmHWM:"):
            return 1024 * int(line.split()[1])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def installation():
    libraries = {Path(line.split()[-1]) for line in own_process("maps")}
    blas = sorted(path for path in libraries if path.name.startswith(("libblas", "libopenblas", "libmkl_rt")))
    return {
        "version": dolfinx.__version__,
        "petsc": ".".join(map(str, PETSc.Sys.getVersion())),
        "blas": ", ".join(f"{path.parent.name}/{path.name}" for path in blas) or "unknown",
    }


def measure(folder):
    job = json.loads((folder / "job.json").read_text())
    domain = Domain(folder, job)
    mu = {name: domain.constant(value) for name, value in job["parameters"].items()}
    solver, outputs = CASES[job["problem"]](domain, mu)

    def timed(solve):
        began = perf_counter()
        factorizations = solve()
        values = {name: output() for name, output in outputs.items()}
        return perf_counter() - began, factorizations, values

    seconds, peaks = [], []
    for _ in range(job["repeats"]):
        solver.reset()
        gc.collect()
        elapsed, factorizations, values = timed(solver.solve)
        seconds.append(elapsed)
        peaks.append(peak_bytes())
    kept = [timed(solver.solve_with_kept_factor)[0] for _ in range(job["keptRepeats"])]
    return {
        "solver": solver.package.upper(),
        "unknowns": len(solver.u.x.array),
        "factorizations": factorizations,
        "outputs": values,
        "seconds": seconds,
        "keptSeconds": kept,
        "peakBytes": peaks[0],
    }


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1])) if len(sys.argv) > 1 else installation()))
