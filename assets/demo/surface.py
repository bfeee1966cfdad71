"""A polygon mesh under construction, and the modelling operations on it. Winding is settled at export."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Iterable, Sequence

import numpy as np

from .maths import Array, length

Loop = list[int]


def edges_of(loop: Sequence[int]) -> list[tuple[int, int]]:
    """The edges round a face or loop, each with its lower vertex first."""
    return [(min(a, b), max(a, b)) for a, b in zip(loop, [*loop[1:], loop[0]])]


@dataclass
class Surface:
    points: list[Array] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)  # Per vertex: the body part, which picks its weights.
    faces: list[Loop] = field(default_factory=list)
    charts: list[str] = field(default_factory=list)  # Per face: the UV island, as "paint.name".
    rings: dict[str, list[Loop]] = field(default_factory=dict)  # The loops of an opening, outermost first.

    def add_points(self, points: Iterable[Array], part: str) -> Loop:
        first = len(self.points)
        self.points.extend(np.array(point, dtype=float) for point in points)
        self.parts.extend([part] * (len(self.points) - first))
        return list(range(first, len(self.points)))

    def positions(self, loop: Sequence[int]) -> Array:
        return np.array([self.points[i] for i in loop])

    def add_face(self, face: Loop, chart: str) -> None:
        self.faces.append(face)
        self.charts.append(chart)

    def bridge(self, start: Loop, end: Loop, charts: Sequence[str]) -> None:
        """Joins two equal loops with quads. `charts` share the way round evenly; "" leaves a hole."""
        count = len(start)
        for i in range(count):
            if chart := charts[i * len(charts) // count]:
                self.add_face([start[i], start[(i + 1) % count], end[(i + 1) % count], end[i]], chart)

    def extrude(self, loop: Loop, points: Iterable[Array], part: str, charts: Sequence[str]) -> Loop:
        ring = self.add_points(points, part)
        self.bridge(loop, ring, charts)
        return ring

    def close(self, loop: Loop, apex: Array, part: str, chart: str) -> Loop:
        """Caps a loop with a fan of triangles, and returns the apex as a loop of the same length."""
        centre, = self.add_points([apex], part)
        for a, b in edges_of(loop):
            self.add_face([a, b, centre], chart)
        return [centre] * len(loop)

    def stitch(self, start: Loop, end: Loop, charts: Sequence[str]) -> None:
        """Joins two unequal loops, which start together and run the same way, with short triangles."""
        a, b = start + start[:1], end + end[:1]
        i = j = 0
        while i < len(start) or j < len(end):
            chart = charts[min(i, len(start) - 1) * len(charts) // len(start)]
            if j == len(end) or (i < len(start) and self.gap(a[i + 1], b[j]) < self.gap(a[i], b[j + 1])):
                self.add_face([a[i], a[i + 1], b[j]], chart)
                i += 1
            else:
                self.add_face([a[i], b[j + 1], b[j]], chart)
                j += 1

    def gap(self, a: int, b: int) -> float:
        return float(length(self.points[a] - self.points[b]))

    def edge_faces(self) -> dict[tuple[int, int], list[int]]:
        faces = defaultdict(list)
        for index, face in enumerate(self.faces):
            for edge in edges_of(face):
                faces[edge].append(index)
        return faces

    def neighbour_mean(self, values: Array, rounds: int, amount: Array) -> Array:
        """Diffuses rows of per-vertex `values` along edges; `amount` is each vertex's rate, 0 to 1."""
        edges = np.array(list(self.edge_faces()))
        source, target = np.concatenate([edges, edges[:, ::-1]]).T
        valence = np.maximum(np.bincount(target, minlength=len(values)), 1)[:, None]
        for _ in range(rounds):
            total = np.zeros_like(values)
            np.add.at(total, target, values[source])
            values = values + amount[:, None] * (total / valence - values)
        return values

    def subdivided(self) -> "Surface":
        """One level of Catmull-Clark. Old vertices keep their indices; those on a border stay put."""
        points = np.array(self.points)
        centres = np.array([points[face].mean(axis=0) for face in self.faces])
        edge_faces = self.edge_faces()
        pull, valence = np.zeros_like(points), np.zeros((len(points), 1))
        free = np.ones((len(points), 1))
        for (a, b), faces in edge_faces.items():
            pull[[a, b]] += points[[b, a]] + centres[faces].mean(axis=0) - 2.0 * points[[a, b]]
            valence[[a, b]] += 1
            free[[a, b]] *= len(faces) == 2
        fine = Surface(list(points + free * pull / np.maximum(valence, 1) ** 2), list(self.parts))
        middles = {}
        for edge, faces in edge_faces.items():
            around = np.concatenate([points[list(edge)], centres[faces if len(faces) == 2 else []]])
            middles[edge], = fine.add_points([np.mean(around, axis=0)], self.parts[edge[1]])
        for face, centre, chart in zip(self.faces, centres, self.charts):
            hub, = fine.add_points([centre], self.parts[max(face)])
            rim = [middles[edge] for edge in edges_of(face)]
            for i, corner in enumerate(face):
                fine.add_face([corner, rim[i], hub, rim[i - 1]], chart)
        return fine

    def border(self) -> Loop:
        """The vertices on open edges, in index order."""
        return sorted({i for edge, faces in self.edge_faces().items() if len(faces) == 1 for i in edge})

    def triangulated(self) -> "Surface":
        """Splits quads on their shorter diagonal, which keeps symmetry, and drops unused vertices."""
        used = sorted({i for face in self.faces for i in face})
        renumbered = {old: new for new, old in enumerate(used)}
        result = Surface([self.points[i] for i in used], [self.parts[i] for i in used])
        for name, loops in self.rings.items():
            result.rings[name] = [[renumbered[i] for i in loop] for loop in loops]
        for face, chart in zip(self.faces, self.charts):
            if len(face) == 4 and self.gap(face[1], face[3]) < self.gap(face[0], face[2]):
                face = face[1:] + face[:1]
            for i in range(1, len(face) - 1):
                result.add_face([renumbered[corner] for corner in (face[0], face[i], face[i + 1])], chart)
        return result
