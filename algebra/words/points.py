"""The binary words of a Reed-Solomon or BCH code, as a part of the extended BCH code on all points of the field."""

import numpy as np

from ..bits import Array
from ..codes.facts import POINT_ZERO, Locators
from ..groups.permutation import Permutation
from .folds import PUNCTURED, SHORTENED, Action


def row_positions(locators: Locators) -> Array:
    """Return the first bit of each symbol. The words within these are a BCH code, as are those within any other row."""
    return np.arange(len(locators.points)) * len(locators.basis)


def row_action(locators: Locators) -> Action:
    """Return the maps y ↦ α·y and y ↦ y² of the locators, and y ↦ y + 1 if the zeros begin with 1 or with β."""
    field, points = locators.field, np.array(locators.points)
    elements = np.arange(field.n + 1)
    places = np.full(len(elements), SHORTENED)
    maps = [field.multiply(elements, field.generator), field.multiply(elements, elements)]
    if locators.first_root in (0, 1):
        maps.insert(0, elements ^ 1)
    if locators.first_root == 1:  # The parity bit, at the point 0, is not sent.
        places[0] = PUNCTURED
    places[np.where(points == POINT_ZERO, 0, field.power(locators.root_step * points))] = row_positions(locators)
    return Action([Permutation(images) for images in maps], places)
