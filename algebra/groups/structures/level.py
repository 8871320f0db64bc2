"""One level of a stabiliser chain: the orbit of a base point, as a Schreier tree."""

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ...bits import Array


class Generator(NamedTuple):
    """A permutation in the forms that all its levels share. A list is quicker than an array to read point by point."""

    images: Array
    listed: list[int]
    inverse: Array

    @staticmethod
    def of(images: Array) -> "Generator":
        """Prepare an array of images."""
        inverse = np.empty_like(images)
        inverse[images] = np.arange(len(images))
        return Generator(images, images.tolist(), inverse)


class Level:
    """The orbit of one base point. Each point knows a generator that moves it nearer the base."""

    def __init__(self, base: int) -> None:
        self.base = base
        self.orbit = [base]
        self.schreier_vector: dict[int, Array | None] = {base: None}
        self.generators: list[Generator] = []
        # For each further point, the place in the orbit of an earlier one, and the generator that leads from there.
        self._edges: list[tuple[int, Generator]] = []

    def add(self, generators: Sequence[Generator]) -> None:
        """Extend the orbit by further generators."""
        self.generators += generators
        known, schreier_vector, images_of_orbit = len(self.orbit), self.schreier_vector, itemgetter(*self.orbit)
        if known > 1 and all(
            schreier_vector.keys() >= set(images_of_orbit(generator.listed)) for generator in generators
        ):
            return
        degree = len(generators[0].listed)
        for place, point in enumerate(self.orbit):  # The list grows as the walk goes on.
            if len(schreier_vector) == degree:
                return
            for generator in self.generators if place >= known else generators:
                if (image := generator.listed[point]) not in schreier_vector:
                    schreier_vector[image] = generator.inverse
                    self.orbit.append(image)
                    self._edges.append((place, generator))

    @property
    def mean_depth(self) -> float:
        """How many generators it takes, on average, to take a point to the base."""
        depths = [0]
        for place, _ in self._edges:
            depths.append(depths[place] + 1)
        return sum(depths) / len(depths)

    def outward(self, points: Array) -> Array:
        """Return where the points go under the chosen element that takes the base to each point of the orbit."""
        rows = [points]
        for place, generator in self._edges:
            rows.append(generator.images[rows[place]])
        return np.array(rows)

    def inward(self, identity: Array) -> Array:
        """Return the inverses of the chosen elements, end to end, with entries of the type of `identity`."""
        rows = [identity]
        for place, generator in self._edges:
            rows.append(rows[place].take(generator.inverse))
        return np.concatenate(rows)

    def strip(self, images: Array, point: int) -> Array:
        """Follow `images` by the chosen element that takes `point` to the base."""
        while (back := self.schreier_vector[point]) is not None:
            images, point = back[images], int(back[point])
        return images

    def schreier_products(self, points: Array) -> Iterator[Array]:
        """For each generator, yield where the points go under it after each chosen element that leaves the base."""
        chosen = self.outward(points)
        for generator in self.generators:
            yield generator.images[chosen]

    def strip_all(self, images: Array, column: int) -> bool:
        """Do as `strip` does to each row of images, in place. Return false if one leaves the orbit."""
        backs = np.array([generator.inverse for generator in self.generators])
        number = {id(generator.inverse): index for index, generator in enumerate(self.generators)}
        steps = np.full(backs.shape[1], -1)
        steps[self.orbit[1:]] = [number[id(self.schreier_vector[point])] for point in self.orbit[1:]]
        away = np.arange(len(images))
        while len(away := away[images[away, column] != self.base]):
            if (chosen := steps[images[away, column]]).min() < 0:
                return False
            images[away] = backs[chosen[:, None], images[away]]
        return True
