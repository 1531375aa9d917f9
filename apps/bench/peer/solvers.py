"""Direct solves. Forms are compiled on construction; `solve` starts from rest and builds all else."""

import numpy as np
from dolfinx import fem, geometry
from dolfinx.fem import petsc
from dolfinx.nls.petsc import NewtonSolver

JIT = {"cffi_extra_compile_args": ["-O3", "-march=native", "-g0"]}
FACTORIZATIONS = {"cholmod": "cholesky", "umfpack": "lu", "mumps": "lu"}


def use_direct(ksp, package):
    ksp.setType("preonly")
    ksp.getPC().setType(FACTORIZATIONS[package])
    ksp.getPC().setFactorSolverType(package)


def integral(form):
    compiled = fem.form(form, jit_params=JIT)
    return lambda: fem.assemble_scalar(compiled)


def value_at(function, point):
    mesh = function.function_space.mesh
    points = np.array([point], dtype=np.float64)
    candidates = geometry.compute_collisions(geometry.BoundingBoxTree(mesh, mesh.topology.dim), points)
    cell = geometry.compute_colliding_cells(mesh, candidates, points).links(0)[:1]
    return lambda: float(function.eval(points, cell)[0])


class Linear:
    def __init__(self, a, load, u, conditions, package):
        self.a, self.load = fem.form([a, load], jit_params=JIT)
        self.u, self.conditions, self.package = u, conditions, package
        self.lifts = any(np.any(condition.value.value != 0) for condition in conditions)
        self.ksp = None

    def solve(self):
        """Returns the number of factorisations."""
        matrix = petsc.assemble_matrix(self.a, bcs=self.conditions)
        matrix.assemble()
        matrix.setOption(matrix.Option.SPD, True)
        self.ksp = petsc.PETSc.KSP().create(matrix.comm)
        self.ksp.setOperators(matrix)
        use_direct(self.ksp, self.package)
        self.solve_with_kept_factor()
        return 1

    def solve_with_kept_factor(self):
        vector = petsc.assemble_vector(self.load)
        if self.lifts:
            petsc.apply_lifting(vector, [self.a], [self.conditions])
        petsc.set_bc(vector, self.conditions)
        self.ksp.solve(vector, self.u.vector)

    def reset(self):
        self.ksp = None


class Nonlinear:
    def __init__(self, residual, u, conditions, package):
        self.problem = petsc.NonlinearProblem(residual, u, conditions, jit_params=JIT)
        self.u, self.package = u, package
        self.newton = None

    def solve(self):
        """Returns the number of factorisations."""
        self.newton = NewtonSolver(self.u.function_space.mesh.comm, self.problem)
        # The default, 1e-9, stops a step short of the accuracy that cggl's solve has.
        self.newton.rtol = 1e-12
        use_direct(self.newton.krylov_solver, self.package)
        return self.newton.solve(self.u)[0]

    def reset(self):
        self.newton = None
        self.u.x.array[:] = 0
