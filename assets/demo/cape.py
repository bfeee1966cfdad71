"""A short cape, which is one sheet for the cloth solver, and the rolled scarf that it hangs from."""

import numpy as np

from . import palette
from .grids import Mesh, grid_mesh
from .maths import Array, mix, ramp, spline
from .texture import Material, flat_coordinates

NECK_Z = -0.015
# From the hem up: the place along the cape, height, extra height at the edges, half width and depth of the
# oval that it lies on, and the degrees that it reaches round from the spine.
SECTIONS = [
    (0.00, 0.985, 0.030, 0.250, 0.142, 56.0),
    (0.25, 1.095, 0.014, 0.224, 0.126, 55.0),
    (0.50, 1.205, 0.008, 0.196, 0.111, 54.0),
    (0.70, 1.292, 0.010, 0.172, 0.099, 54.0),
    (0.83, 1.346, 0.018, 0.146, 0.086, 56.0),
    (0.92, 1.380, 0.022, 0.104, 0.069, 64.0),
    (1.00, 1.404, 0.012, 0.058, 0.054, 80.0),
]
ROWS, COLUMNS = 17, 17
FOLDS = 2.0
TEXTURE_SIZE = 256


def make_cape() -> Mesh:
    along = np.linspace(0.0, 1.0, ROWS)[:, None]
    across = np.linspace(1.0, -1.0, COLUMNS)
    height, lift, half_width, depth, reach = np.moveaxis(spline(SECTIONS, along), -1, 0)
    angle = np.radians(reach) * across
    fold = 0.008 * ramp(0.8, 0.0, along) * np.cos(2.0 * np.pi * FOLDS * across)
    points = np.stack([half_width * np.sin(angle), height + lift * across ** 2,
                       NECK_Z - depth * np.cos(angle) ** 0.6 - fold], axis=-1)
    return grid_mesh(points, np.stack(np.broadcast_arrays(0.5 - 0.49 * across, 0.01 + 0.98 * along), axis=-1))


def make_scarf() -> Mesh:
    """A twisted roll round the neck, which sags in front."""
    turns = np.linspace(0.0, 1.0, 25)
    section = np.linspace(0.0, 1.0, 8)[:, None]
    angle, about = 2.0 * np.pi * turns, 2.0 * np.pi * (section - 0.5)
    front = 0.5 + 0.5 * np.cos(angle)
    girth = (0.0135 + 0.004 * front ** 2) * (1.0 + 0.13 * np.cos(2.0 * about + 3.0 * angle))
    out = girth * np.cos(about)
    height = 1.414 - 0.026 * front ** 3 + 1.2 * girth * np.sin(about)
    points = np.stack([(0.060 + out) * np.sin(angle), height,
                       NECK_Z + (0.056 + 0.006 * front + out) * np.cos(angle)], axis=-1)
    return grid_mesh(points, np.stack(np.broadcast_arrays(turns, section), axis=-1))


def _material(name: str, colour: Array) -> Material:
    return Material(name, 0.8, colour.reshape(TEXTURE_SIZE, TEXTURE_SIZE, 3))


def cape_material() -> Material:
    """An ivory stripe runs along the hem and up both edges."""
    u, v = flat_coordinates(TEXTURE_SIZE).T
    from_edge = np.minimum(v, 0.5 - np.abs(u - 0.5))
    stripe = ramp(0.022, 0.015, np.abs(from_edge - 0.065))
    cloth = mix(palette.ORANGE, palette.RUST, 0.55 * ramp(1.0, 0.0, v)[:, None])
    return _material("Cape", mix(cloth, palette.IVORY, stripe[:, None]))


def scarf_material() -> Material:
    u, v = flat_coordinates(TEXTURE_SIZE).T
    crease = ramp(0.2, -1.0, np.cos(2.0 * np.pi * (2.0 * v + 3.0 * u)))
    return _material("Scarf", mix(palette.ORANGE, palette.RUST, 0.7 * crease[:, None]))
