"""The textbook codes by name, and the constructions that make new codes from them.

Each code knows its name, its `designed_distance` and its `evident_symmetries`.
"""

from .algebra.codes.blocks import blocks_of, span_of_blocks, within_blocks
from .algebra.codes.constructions import direct_sum, plotkin, schur_product
from .algebra.codes.families.bch import bch, hamming
from .algebra.codes.families.cyclic import cyclic
from .algebra.codes.families.extended_image import extended_reed_solomon
from .algebra.codes.families.kronecker import polar, reed_muller
from .algebra.codes.families.linear_image import image
from .algebra.codes.families.names import named
from .algebra.codes.families.quadratic_residue import golay, quadratic_residue
from .algebra.codes.stabiliser import stabiliser

__all__ = [
    "bch",
    "blocks_of",
    "cyclic",
    "direct_sum",
    "extended_reed_solomon",
    "golay",
    "hamming",
    "image",
    "named",
    "plotkin",
    "polar",
    "quadratic_residue",
    "reed_muller",
    "schur_product",
    "span_of_blocks",
    "stabiliser",
    "within_blocks",
]
