"""The linear solvers, each with the settings that suit it best."""

import numpy as np
from dolfinx import la
from petsc4py import PETSc


def direct(kind, package):
    return {"ksp_type": "preonly", "pc_type": kind, "pc_factor_mat_solver_type": package}


def boomeramg(krylov, dimension):
    # The default coarsening makes much denser levels.
    return {
        "ksp_type": krylov,
        "pc_type": "hypre",
        "pc_hypre_boomeramg_coarsen_type": "HMIS",
        "pc_hypre_boomeramg_interp_type": "ext+i",
        "pc_hypre_boomeramg_P_max": 4,
        "pc_hypre_boomeramg_strong_threshold": 0.25 if dimension == 2 else 0.5,
    }


GAMG = {
    "ksp_type": "cg",
    "pc_type": "gamg",
    "pc_gamg_reuse_interpolation": True,
    "mg_levels_ksp_type": "chebyshev",
    "mg_levels_pc_type": "jacobi",
}


def rigid_motions(space):
    points = space.tabulate_dof_coordinates()
    shifts = [np.broadcast_to(axis, points.shape) for axis in np.eye(3)]
    turns = [np.cross(axis, points) for axis in np.eye(3)]
    vectors = [PETSc.Vec().createWithArray(motion.flatten(), bsize=3) for motion in shifts + turns]
    la.orthonormalize(vectors)
    return PETSc.NullSpace().create(vectors=vectors)


def configure(ksp, method, space, rtol):
    """`rtol` is where an iterative method stops."""
    dimension = space.mesh.topology.dim
    settings = {
        "CHOLMOD": direct("cholesky", "cholmod"),
        "UMFPACK": direct("lu", "umfpack"),
        "MUMPS": direct("lu", "mumps"),
        "CG, BoomerAMG": boomeramg("cg", dimension),
        "GMRES, BoomerAMG": boomeramg("gmres", dimension),
        "CG, GAMG": GAMG,
    }[method]
    prefix = "".join(filter(str.isalpha, method)).lower() + "_"
    options = PETSc.Options(prefix)
    for name, value in {**settings, "ksp_rtol": rtol, "ksp_error_if_not_converged": True}.items():
        options[name] = value
    ksp.setOptionsPrefix(prefix)
    ksp.setFromOptions()
    if settings is GAMG:
        ksp.getOperators()[0].setNearNullSpace(rigid_motions(space))
