# SPDX-License-Identifier: GPL-2.0-only
"""A picture with a photograph's gradients and detail: sunset over mountains and a lake."""

import functools
import math

from .picture import Picture

Light = tuple[float, ...]

# Lengths are in picture heights; x runs from the middle and y from the top.
_SHORE = 0.66
_SUN = (0.17, 0.31)
_SUN_RADIUS = 0.075
_SKY = ((30, 55, 135), (120, 100, 175), (245, 140, 110), (255, 200, 100), (255, 225, 150))
# From far to near: mean height, roughness, colour.
_RIDGES = ((0.46, 0.22, (135, 95, 150)), (0.55, 0.18, (70, 60, 115)), (0.63, 0.09, (20, 40, 55)))
_TREES = ((-0.43, 0.20), (-0.30, 0.46))  # x, and y of the tip


def _mix(one: Light, other: Light, share: float) -> Light:
    share = min(max(share, 0), 1)
    return tuple(a + (b - a) * share for a, b in zip(one, other))


@functools.cache
def _lattice(x: int, y: int) -> float:
    return math.sin(x * 127.1 + y * 311.7) * 43758.5453 % 1 - 0.5


def _noise(x: float, y: float, octaves: int) -> float:
    """Return fractal value noise, roughly from -0.5 to 0.5."""
    if not octaves:
        return 0
    left, top = math.floor(x), math.floor(y)
    upper, lower = (_lattice(left, row) + (_lattice(left + 1, row) - _lattice(left, row))
                    * (x - left) for row in (top, top + 1))
    return upper + (lower - upper) * (y - top) + _noise(2 * x + 7, 2 * y + 3, octaves - 1) / 2


def _sky(x: float, y: float) -> Light:
    position = min(max(y / 0.55, 0), 0.999) * (len(_SKY) - 1)
    light = _mix(_SKY[int(position)], _SKY[int(position) + 1], position % 1)
    light = _mix(light, (255, 205, 180), 1.6 * _noise(3 * x, 14 * y, 3) - 0.1)
    distance = math.dist((x, y), _SUN) - _SUN_RADIUS
    if distance < 0:
        return 255, 255, 240
    return _mix(light, (255, 225, 140), 0.8 * math.exp(-9 * distance))


def _land(x: float, y: float) -> Light:
    for index, (height, roughness, color) in reversed(list(enumerate(_RIDGES))):
        depth = y - height - roughness * _noise(4 * x + 2, 5 * index + 1, 5)
        if depth > 0:
            return _mix(color, (235, 160, 140), 1.5 * depth)
    return _sky(x, y)


def _in_foreground(x: float, y: float) -> bool:
    for trunk, tip in _TREES:
        below = y - tip
        if abs(x - trunk) < below * 0.1 + (below * 16 % 1) * min(below * 0.3, 0.045):
            return True
    return y > 1.02 + 0.35 * x + 0.05 * _noise(9 * x, 0, 3)


def _light(x: float, y: float) -> Light:
    if _in_foreground(x, y):
        return _mix((0, 5, 5), (20, 60, 35), _noise(40 * x, 40 * y, 1) + 0.2)
    if y < _SHORE:
        return _land(x, y)
    ripple = _noise(9 * x, 70 * y, 2) * (y - _SHORE + 0.05)
    return _mix(_land(x + 0.5 * ripple, _SHORE - 1.4 * (y - _SHORE) + 0.2 * ripple),
                (25, 70, 120), 0.25)


def render(width: int, height: int) -> Picture:
    lights = ((_light((x - width / 2) / height, y / height) for x in range(width))
              for y in range(height))
    return Picture([[(int(red), int(green), int(blue)) for red, green, blue in row]
                    for row in lights])
