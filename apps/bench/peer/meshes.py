"""Reads the reference mesh that src/speed/peer-mesh.ts writes."""

from pathlib import Path

import numpy as np
import ufl
from dolfinx import cpp, fem, graph, mesh
from mpi4py import MPI

CELLS = {"triangle": "triangle", "quad": "quadrilateral", "tetrahedron": "tetrahedron", "hex": "hexahedron"}
UNNAMED = 0


class Domain:
    """A mesh with its named regions and boundaries, and measures of the job's quadrature degree."""

    def __init__(self, folder, job):
        def read(name, dtype, columns):
            return np.fromfile(Path(folder) / name, dtype=dtype).reshape(-1, columns)

        cell = ufl.Cell(CELLS[job["shape"]])
        dimension = cell.topological_dimension()
        cells = read("cells", np.int32, cell.num_vertices()).astype(np.int64)
        geometry = ufl.Mesh(ufl.VectorElement("Lagrange", cell, 1))
        self.mesh = mesh.create_mesh(MPI.COMM_SELF, cells, read("points", np.float64, dimension), geometry)
        self.facet_dimension = dimension - 1
        self.mesh.topology.create_connectivity(dimension - 1, dimension)

        self.region_names = job["regions"]
        self.regions = read("regions", np.int32, 1)[np.asarray(self.mesh.topology.original_cell_index), 0]
        self.tags = {name: tag for tag, name in enumerate(job["boundaries"], UNNAMED + 1)}
        self.facets = self._tag_facets(read("facets", np.int32, job["facetVertices"] + 1))

        metadata = {"quadrature_degree": job["quadratureDegree"]}
        self.x = ufl.SpatialCoordinate(self.mesh)
        self.dx = ufl.Measure("dx", self.mesh, metadata=metadata)
        self._ds = ufl.Measure("ds", self.mesh, subdomain_data=self.facets, metadata=metadata)

    def _tag_facets(self, rows):
        """Each row holds a facet's vertices and then its tag."""
        dimension = self.facet_dimension
        vertices, values = cpp.io.distribute_entity_data(
            self.mesh._mesh, dimension, rows[:, :-1].astype(np.int64), np.ascontiguousarray(rows[:, -1])
        )
        self.mesh.topology.create_connectivity(dimension, 0)
        named = mesh.meshtags_from_entities(self.mesh, dimension, graph.create_adjacencylist(vertices), values)
        exterior = np.sort(mesh.exterior_facet_indices(self.mesh.topology))
        tags = np.full(len(exterior), UNNAMED, dtype=np.int32)
        tags[np.searchsorted(exterior, named.indices)] = named.values
        return mesh.meshtags(self.mesh, dimension, exterior, tags)

    def exact_dx(self, degree):
        """A cheaper measure, for an integrand that is a polynomial of this degree on each cell."""
        return ufl.Measure("dx", self.mesh, metadata={"quadrature_degree": degree})

    def ds(self, name=None):
        """The measure on a boundary, or on the part of the surface that has no name."""
        return self._ds(self.tags[name] if name else UNNAMED)

    def fix(self, space, value, *names):
        """An essential condition. `value` is a Constant, or a Function on the collapsed `space`."""
        facets = self.facets.indices[np.isin(self.facets.values, [self.tags[name] for name in names])]
        spaces = (space, value.function_space) if isinstance(value, fem.Function) else space
        return fem.dirichletbc(value, fem.locate_dofs_topological(spaces, self.facet_dimension, facets), space)

    def by_region(self, **values):
        coefficient = fem.Function(fem.FunctionSpace(self.mesh, ("DG", 0)))
        coefficient.x.array[:] = np.array([values[name] for name in self.region_names])[self.regions]
        return coefficient

    def constant(self, value):
        return fem.Constant(self.mesh, np.float64(value))
