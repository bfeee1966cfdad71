"""Painting by position: each texel knows its point on the model, and signed distances draw on it.

Rules written in model space agree across UV seams by construction.
"""

from dataclasses import dataclass
from typing import Callable, Optional

import numpy as np

from .grids import Mesh
from .maths import Array, mix, ramp, unit

RELIEF_STEP = 0.0004  # The half width of the differences that turn relief into normals.


@dataclass(frozen=True)
class Material:
    """Images are (rows, columns, 3) from 0 to 1, with the row of V = 0 first."""

    name: str
    roughness: float
    colour: Array  # sRGB.
    normal: Optional[Array] = None  # Tangent space, green towards +V.


class Paint:
    """Colour and relief for a set of points, laid on in layers. Distances are negative inside."""

    def __init__(self, count: int, colour: Array, edge: float = 0.0009) -> None:
        self.colour: Array = np.tile(colour, (count, 1))
        self.relief: Array = np.zeros(count)
        self.edge = edge  # The half width of an antialiased edge: about one texel.

    def inside(self, distance: Array) -> Array:
        return ramp(self.edge, -self.edge, distance)

    def tint(self, amount: Array, colour: Array) -> None:
        touched = amount > 1e-3
        over = colour if colour.ndim == 1 else colour[touched]
        self.colour[touched] = mix(self.colour[touched], over, amount[touched, None])

    def fill(self, distance: Array, colour: Array) -> None:
        self.tint(self.inside(distance), colour)

    def panel(self, distance: Array, colour: Array, relief: Array | float = 0.0) -> None:
        """A piece of cloth with its own relief, sewn over the others with a sunken seam."""
        self.fill(distance, colour)
        self.relief = mix(self.relief, relief, self.inside(distance))
        self.seam(distance)

    def seam(self, distance: Array) -> None:
        groove = np.exp(-np.minimum((distance / 0.0016) ** 2, 30.0))
        self.relief -= 0.0006 * groove
        self.colour *= 1.0 - 0.16 * groove[:, None]


Painter = Callable[[Array], Paint]  # From model-space points.


def ribs(position: Array, pitch: float, depth: float = 0.0003) -> Array:
    return np.asarray(depth * np.cos(2.0 * np.pi * position / pitch))


def flat_coordinates(size: int) -> Array:
    """The (u, v) of every texel's centre, row after row."""
    axis = (np.arange(size) + 0.5) / size
    return np.column_stack([np.tile(axis, size), np.repeat(axis, size)])


def _rasterise(uvs: Array, size: int) -> tuple[Array, Array]:
    """For each texel, its triangle (or -1) and its barycentric coordinates there."""
    owner = np.full((size, size), -1)
    barycentric = np.zeros((size, size, 3))
    for index, corners in enumerate(uvs * size - 0.5):
        left, bottom = np.ceil(corners.min(axis=0)).astype(int)
        right, top = np.floor(corners.max(axis=0)).astype(int) + 1
        x, y = np.meshgrid(np.arange(left, right), np.arange(bottom, top))
        weights_from_texel = np.linalg.inv(np.column_stack([corners, np.ones(3)]))
        weights = np.stack([x, y, np.ones_like(x)], axis=-1) @ weights_from_texel
        covered = (weights >= -1e-9).all(axis=-1)
        owner[y[covered], x[covered]] = index
        barycentric[y[covered], x[covered]] = weights[covered]
    return owner.ravel(), barycentric.reshape(-1, 3)


def _nearest_painted(painted: Array, margin: int) -> Array:
    """For each texel, the flat index of a nearby painted one, or -1 beyond `margin` texels."""
    source = np.where(painted, np.arange(painted.size).reshape(painted.shape), -1)
    for _ in range(margin):
        for axis in (0, 1):
            for step in (1, -1):
                source = np.where(source < 0, np.roll(source, step, axis), source)
    return source.ravel()


def _tangents(mesh: Mesh) -> Array:
    """Per corner, the model-space direction of +U, averaged over corners that share a vertex and a UV."""
    edges = mesh.points[mesh.triangles[:, 1:]] - mesh.points[mesh.triangles[:, :1]]
    per_triangle = unit(np.linalg.solve(mesh.uvs[:, 1:] - mesh.uvs[:, :1], edges)[:, 0])
    keys = np.column_stack([mesh.triangles.ravel(), mesh.uvs.reshape(-1, 2).round(6)])
    group = np.unique(keys, axis=0, return_inverse=True)[1].reshape(-1, 3)
    total = np.zeros((group.max() + 1, 3))
    np.add.at(total, group, per_triangle[:, None])
    return unit(total[group])


def bake(mesh: Mesh, painters: list[Painter], size: int) -> tuple[Array, Array]:
    """The colour and normal images of a mesh, given a painter for each triangle. Islands bleed outward."""
    owner, barycentric = _rasterise(mesh.uvs, size)
    corner_values = (mesh.points[mesh.triangles], unit(mesh.normals())[mesh.triangles], _tangents(mesh))
    colours = np.full((size * size, 3), 0.5)
    normals = np.tile([0.0, 0.0, 1.0], (size * size, 1))
    for painter in dict.fromkeys(painters):
        texels = np.flatnonzero(np.isin(owner, [i for i, other in enumerate(painters) if other is painter]))
        for batch in np.array_split(texels, len(texels) // 30000 + 1):
            point, normal, tangent = (np.einsum("ti,tij->tj", barycentric[batch], values[owner[batch]])
                                      for values in corner_values)
            bitangent = unit(np.cross(normal, tangent))
            colours[batch] = painter(point).colour
            for channel, axis in enumerate((np.cross(bitangent, unit(normal)), bitangent)):
                behind, ahead = (painter(point + step * axis).relief for step in (-RELIEF_STEP, RELIEF_STEP))
                normals[batch, channel] = (behind - ahead) / (2.0 * RELIEF_STEP)
    source = _nearest_painted((owner >= 0).reshape(size, size), margin=48)
    return colours[source].reshape(size, size, 3), (0.5 + 0.5 * unit(normals))[source].reshape(size, size, 3)
