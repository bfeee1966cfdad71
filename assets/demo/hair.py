"""The hair: a ridged cap drawn back into a ponytail, and a swept fringe. U runs across the strands."""

import numpy as np

from . import face, palette, rig
from .grids import Mesh, grid_mesh, joined
from .maths import Array, X, Y, Z, frame, length, mix, ramp, spline, unit, vec
from .texture import Material, flat_coordinates

CENTRE = vec(0, 1.585, -0.008)  # Places on the scalp are a yaw from the nose and an elevation, from here.
HAIRLINE = [(0, 35), (25, 33), (48, 22), (62, 4), (74, -19), (82, -17), (92, -14), (104, -22), (118, -40),
            (145, -51), (180, -54)]
BAND_PLACE = (180.0, 35.0)
CAP_RIDGES = 15
TAIL_RIDGES = 7
# Each lock is a path of (yaw, elevation, height above the scalp), and its greatest half width.
LOCKS = [
    ([(-24, 47, 0.002), (-6, 38, 0.016), (22, 25, 0.015), (48, 10, 0.010), (64, -8, 0.004)], 0.0200),
    ([(-26, 52, 0.003), (2, 50, 0.020), (38, 35, 0.020), (68, 11, 0.015), (100, -8, 0.006)], 0.0240),
    ([(-30, 58, 0.003), (4, 63, 0.017), (56, 46, 0.017), (88, 22, 0.015), (122, 6, 0.008)], 0.0270),
    ([(-20, 46, 0.002), (-35, 38, 0.014), (-52, 23, 0.014), (-72, 4, 0.012), (-100, -8, 0.006)], 0.0180),
    ([(-20, 54, 0.003), (-48, 48, 0.016), (-70, 32, 0.016), (-92, 17, 0.014), (-122, 7, 0.008)], 0.0230),
    ([(58, 20, 0.003), (67, 3, 0.011), (71, -15, 0.009), (71, -31, 0.008), (65, -43, 0.009)], 0.0075),
    ([(-58, 20, 0.003), (-67, 3, 0.011), (-72, -15, 0.009), (-72, -30, 0.008), (-67, -41, 0.009)], 0.0070),
]
TEXTURE_SIZE = 1024
STRANDS_TOP = 0.9  # Strands lie below this V, and the colour of the hair band above it.


def _direction(yaw: Array, elevation: Array) -> Array:
    turn, rise = np.radians(yaw)[..., None], np.radians(elevation)[..., None]
    return np.asarray(np.cos(rise) * (np.sin(turn) * X + np.cos(turn) * Z) + np.sin(rise) * Y)


def _above_scalp(directions: Array, height: Array) -> Array:
    return np.asarray(face.cast(CENTRE, directions, skull_only=True) + height[..., None] * directions)


def _uvs(across: Array, along: Array) -> Array:
    """Four clumps of strands tile the texture; `across` counts clumps and `along` runs from 0 to 1."""
    return np.stack(np.broadcast_arrays(across / 4.0, 0.02 + (STRANDS_TOP - 0.06) * along), axis=-1)


def hairline_clearance(points: Array) -> Array:
    """Roughly how far points of the head are outside the hair; negative under it."""
    x, y, z = unit(points - CENTRE).T
    limit = spline(HAIRLINE, np.degrees(np.arctan2(np.abs(x), z)))
    return np.asarray(0.095 * (np.radians(limit) - np.arcsin(y)))


def _cap() -> Mesh:
    across = np.linspace(0.0, CAP_RIDGES, 3 * CAP_RIDGES + 1)
    along = vec(0.0, 0.025, 0.07, 0.14, 0.23, 0.33, 0.43, 0.53, 0.63, 0.73, 0.83, 0.93)[:, None]
    yaw = 360.0 * across / CAP_RIDGES - 180.0
    start = _direction(yaw, spline(HAIRLINE, np.abs(yaw)))
    end = _direction(*np.array(BAND_PLACE))
    arc = np.arccos(start @ end)
    directions = unit(np.sin((1.0 - along) * arc)[..., None] * start + np.sin(along * arc)[..., None] * end)
    ridge = 0.0028 * np.abs(np.sin(np.pi * across)) * ramp(0.0, 0.2, along)
    height = -0.002 + 0.005 * ramp(0.0, 0.025, along) + 0.007 * ramp(0.0, 0.25, along) + ridge
    return grid_mesh(_above_scalp(directions, height), _uvs(across, along))


def _lock(path: list[tuple[int, int, float]], half_width: float, clump: int) -> Mesh:
    """A lens-shaped section swept along a path, and tapered to a point."""
    along = np.linspace(0.0, 1.0, 14)
    yaw, elevation, height = spline([(i / (len(path) - 1), *key) for i, key in enumerate(path)], along).T
    outward = _direction(yaw, elevation)
    spine = _above_scalp(outward, height)
    sideways = unit(np.cross(np.gradient(spine, axis=0), outward))
    width = half_width * spline([(0, 0.45), (0.2, 0.9), (0.45, 1.0), (0.75, 0.68), (1.0, 0.0)], along)
    side, lift = np.array([(-1, -0.30), (-0.62, 0.12), (0, 0.27), (0.62, 0.12), (1, -0.30), (0, -0.5),
                           (-1, -0.30)]).T
    section = side[:, None] * sideways[:, None] + lift[:, None] * outward[:, None]
    across = vec(0.0, 0.2, 0.5, 0.8, 1.0, 1.08, 1.16)
    return grid_mesh(spine[:, None] + width[:, None, None] * section, _uvs(clump + across, along[:, None]))


def _about_band(radius: Array, height: Array, turns: Array) -> Array:
    """Cylindrical coordinates about the band's axis, with height from the scalp, to model space."""
    axis = _direction(*np.array(BAND_PLACE))
    angle = 2.0 * np.pi * turns
    local = np.stack(np.broadcast_arrays(radius * np.sin(angle), height, radius * np.cos(angle)), axis=-1)
    return np.asarray(_above_scalp(axis, np.array(0.0)) + local @ frame(axis, Y).T)


def _ponytail() -> Mesh:
    """A ridged tube along its joints, which swells behind the band and ends in a point."""
    across = np.linspace(0.0, TAIL_RIDGES, 3 * TAIL_RIDGES + 1)
    along = np.linspace(0.0, 1.0, 19)[:, None]
    path = [_above_scalp(_direction(*np.array(BAND_PLACE)), np.array(0.0)), *rig.PONYTAIL]
    reach = np.cumsum([0.0, *length(np.diff(path, axis=0))])
    spine = spline([(at / reach[-1], *point) for at, point in zip(reach, path)], along[:, 0])
    outward = unit(np.cross(np.gradient(spine, axis=0), X))[:, None]
    girth = spline([(0.0, 0.022), (0.07, 0.019), (0.2, 0.030), (0.42, 0.039), (0.66, 0.033), (0.86, 0.018),
                    (1.0, 0.0)], along)
    radius = (girth * (0.86 + 0.2 * np.abs(np.sin(np.pi * across))))[..., None]
    angle = 2.0 * np.pi * (across / TAIL_RIDGES + 0.16 * along)[..., None]
    section = np.cos(angle) * outward * 0.85 - np.sin(angle) * X * 1.1
    return grid_mesh(spine[:, None] + radius * section, _uvs(across, along))


def _band() -> Mesh:
    turns = np.linspace(0.0, 1.0, 17)
    section = np.radians([-100, -45, 0, 45, 100])[:, None]
    points = _about_band(0.020 + 0.007 * np.cos(section), 0.020 + 0.008 * np.sin(section), turns)
    return grid_mesh(points, np.stack(np.broadcast_arrays(turns, 0.955 + 0.005 * section), axis=-1))


def make_hair() -> tuple[Mesh, Mesh]:
    """What lies on the head, and the ponytail."""
    locks = [_lock(path, half_width, clump) for clump, (path, half_width) in enumerate(LOCKS)]
    return joined([_cap(), _band(), *locks]), _ponytail()


def hair_material() -> Material:
    u, v = flat_coordinates(TEXTURE_SIZE).T
    strands, slope = np.zeros_like(u), np.zeros_like(u)
    for count, strength in ((13, 0.5), (29, 0.4), (47, 0.3), (83, 0.2)):
        angle = 2.0 * np.pi * count * u + count + 0.9 * np.sin(5.0 * v + count + 6.0 * np.pi * u)
        strands += strength * np.sin(angle)
        slope += 0.15 * strength * np.cos(angle)
    clump = np.abs(np.sin(4.0 * np.pi * u)) ** 0.6
    light = 0.12 + 0.62 * clump * (0.45 + 0.55 * np.sin(np.pi * v / STRANDS_TOP)) + 0.13 * strands
    band = ramp(STRANDS_TOP, STRANDS_TOP + 0.005, v)
    colour = mix(mix(palette.HAIR_DARK, palette.HAIR_LIGHT, light[:, None]), palette.ORANGE, band[:, None])
    normal = unit(np.stack([-slope * (1.0 - band), np.zeros_like(u), np.ones_like(u)], axis=1))
    shape = (TEXTURE_SIZE, TEXTURE_SIZE, 3)
    return Material("Hair", 0.55, colour.reshape(shape), (0.5 + 0.5 * normal).reshape(shape))
