"""Triangle meshes with UVs, and how rectangular grids of points become one."""

from dataclasses import dataclass

import numpy as np

from .maths import Array


@dataclass(frozen=True)
class Mesh:
    points: Array  # (vertices, 3)
    triangles: Array  # (triangles, 3), anticlockwise from outside
    uvs: Array  # (triangles, 3, 2)

    def normals(self) -> Array:
        """Per vertex, weighted by the area of its triangles; not of unit length."""
        a, b, c = self.points[self.triangles].transpose(1, 0, 2)
        normals = np.zeros_like(self.points)
        np.add.at(normals, self.triangles, np.cross(b - a, c - a)[:, None])
        return normals


def grid_mesh(points: Array, uvs: Array) -> Mesh:
    """Triangulates (rows, columns) of points, welding those that coincide, as at seams and tips.

    The front is the side from which columns run to the right and rows run upward.
    """
    rows, columns = points.shape[:2]
    corner = np.arange(rows * columns).reshape(rows, columns)[:-1, :-1].reshape(-1, 1, 1)
    cells = (corner + np.array([(0, 1, columns + 1), (0, columns + 1, columns)])).reshape(-1, 3)
    welded, index = np.unique(points.reshape(-1, 3).round(6) + 0.0, axis=0, return_inverse=True)
    triangles = index[cells]
    has_area = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(welded, triangles[has_area], uvs.reshape(-1, 2)[cells][has_area])


def joined(meshes: list[Mesh]) -> Mesh:
    starts = np.cumsum([0] + [len(mesh.points) for mesh in meshes])
    return Mesh(np.concatenate([mesh.points for mesh in meshes]),
                np.concatenate([mesh.triangles + start for mesh, start in zip(meshes, starts)]),
                np.concatenate([mesh.uvs for mesh in meshes]))
