"""Automorphism groups of binary images of Reed-Solomon codes: derive, prove, export, decode.

The names here are the public interface. Each is loaded on first use, so that a program pays
only for the libraries that it needs.
"""

import importlib as _importlib
import typing as _typing

from .runtime.version import __version__ as __version__

_MODULES = {
    "algebra.codes.code": ["BinaryCode"],
    "algebra.derivation": ["Derivation", "derive"],
    "algebra.symbolic.derivation": ["SymbolicDerivation", "derive_symbolically"],
    "runtime.errors": ["InputError", "LimitError", "VerificationError"],
    "algebra.rings.idempotent": ["primitive_idempotents"],
    "algebra.codes.image": ["BinaryImage"],
    "algebra.groups.affine": ["CompactPermutation"],
    "algebra.groups.permutation": ["Permutation"],
    "algebra.codes.quasi_cyclic": ["QuasiCyclicCode"],
    "algebra.rings.polynomial_matrix": ["PolynomialMatrix"],
    "algebra.rings.ring": ["CyclicRing", "RingElement"],
    "algebra.codes.standards": ["standard_code"],
    "algebra.codes.system": ["CodeSystem"],
    "decode.propagation.adaptive": ["AdaptiveBeliefPropagation"],
    "decode.hard.berlekamp_massey": ["BerlekampMassey"],
    "decode.decoder": ["Decoder", "DecodeResult"],
    "decode.permutation.classical": ["PermutationDecoder"],
    "decode.permutation.ensemble": ["Ensemble"],
    "decode.permutation.gather": ["Gather"],
    "decode.permutation.automorphism_ensemble": ["AutomorphismEnsemble"],
    "decode.reliability.ordered_statistics": ["MaximumLikelihood", "OrderedStatistics"],
    "decode.permutation.permutation_sum_product": ["PermutationSumProduct"],
    "decode.propagation.sum_product": ["SumProduct"],
    "algebra.codes.product": ["ProductCode"],
    "decode.reliability.box_and_match": ["BoxAndMatch"],
    "decode.reliability.chase": ["Chase"],
    "decode.soft.posterior": ["MaximumAPosteriori"],
    "decode.soft.turbo": ["Turbo"],
    "decode.cancellation.successive": ["SuccessiveCancellation"],
    "decode.by_name": ["make_decoder"],
    "formats.words.buffers": ["decode_bytes", "encode_bytes"],
    "formats.words.decoding": ["decode_file"],
    "formats.words.encoding": ["encode_file"],
    "formats.matrices.codes": ["read_code", "read_codes", "write_code"],
    "formats.matrices.paulis": ["read_stabiliser"],
    "formats.groups.certificate": ["write_certificate"],
    "formats.groups.exports": ["format_group", "write_group"],
    "formats.groups.json_file": ["read_group"],
    "formats.groups.pictures": ["draw_cayley_graph", "draw_multiplication_table", "draw_permutation"],
    "formats.tabulation": ["tabulate"],
    "formats.classification": ["classify"],
    "simulate.bounds": ["bounded_distance_rate", "union_bound"],
    "simulate.results.counts": ["ErrorRate"],
    "simulate.curves": ["crossings"],
    "simulate.plot": ["plot_error_rates"],
    "simulate.point_table": ["write_points"],
    "simulate.results.results_file": ["read_results"],
    "simulate.runs": ["error_rates"],
    "verify.decoding_sets": ["DecodingSet", "NoDecodingSet"],
    "verify.distance": ["Distance", "light_words", "minimum_distance"],
    "verify.distribution": ["weight_distribution"],
    "verify.equivalence": ["equivalence"],
    "verify.canonical": ["canonical_form"],
    "verify.exploration": ["explore_bases"],
    "verify.group": ["VerifiedGroup"],
    "verify.membership": ["NotAnAutomorphism", "is_automorphism"],
    "verify.pipeline": ["automorphism_group", "close_group"],
    "verify.properties.conjectures": ["check_conjecture"],
    "verify.properties.runs": ["check_properties"],
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}
_SUBPACKAGES = ("algebra", "search", "verify", "decode", "formats", "simulate", "codes", "strategies")

if _typing.TYPE_CHECKING:
    from . import codes as codes
    from . import strategies as strategies
    from .algebra.codes.code import BinaryCode as BinaryCode
    from .algebra.codes.image import BinaryImage as BinaryImage
    from .algebra.codes.product import ProductCode as ProductCode
    from .algebra.codes.quasi_cyclic import QuasiCyclicCode as QuasiCyclicCode
    from .algebra.codes.standards import standard_code as standard_code
    from .algebra.codes.system import CodeSystem as CodeSystem
    from .algebra.derivation import Derivation as Derivation
    from .algebra.derivation import derive as derive
    from .algebra.groups.affine import CompactPermutation as CompactPermutation
    from .algebra.groups.permutation import Permutation as Permutation
    from .algebra.rings.idempotent import primitive_idempotents as primitive_idempotents
    from .algebra.rings.polynomial_matrix import PolynomialMatrix as PolynomialMatrix
    from .algebra.rings.ring import CyclicRing as CyclicRing
    from .algebra.rings.ring import RingElement as RingElement
    from .algebra.symbolic.derivation import SymbolicDerivation as SymbolicDerivation
    from .algebra.symbolic.derivation import derive_symbolically as derive_symbolically
    from .decode.by_name import make_decoder as make_decoder
    from .decode.cancellation.successive import SuccessiveCancellation as SuccessiveCancellation
    from .decode.decoder import Decoder as Decoder
    from .decode.decoder import DecodeResult as DecodeResult
    from .decode.hard.berlekamp_massey import BerlekampMassey as BerlekampMassey
    from .decode.permutation.automorphism_ensemble import AutomorphismEnsemble as AutomorphismEnsemble
    from .decode.permutation.classical import PermutationDecoder as PermutationDecoder
    from .decode.permutation.ensemble import Ensemble as Ensemble
    from .decode.permutation.gather import Gather as Gather
    from .decode.permutation.permutation_sum_product import PermutationSumProduct as PermutationSumProduct
    from .decode.propagation.adaptive import AdaptiveBeliefPropagation as AdaptiveBeliefPropagation
    from .decode.propagation.sum_product import SumProduct as SumProduct
    from .decode.reliability.box_and_match import BoxAndMatch as BoxAndMatch
    from .decode.reliability.chase import Chase as Chase
    from .decode.reliability.ordered_statistics import MaximumLikelihood as MaximumLikelihood
    from .decode.reliability.ordered_statistics import OrderedStatistics as OrderedStatistics
    from .decode.soft.posterior import MaximumAPosteriori as MaximumAPosteriori
    from .decode.soft.turbo import Turbo as Turbo
    from .formats.classification import classify as classify
    from .formats.groups.certificate import write_certificate as write_certificate
    from .formats.groups.exports import format_group as format_group
    from .formats.groups.exports import write_group as write_group
    from .formats.groups.json_file import read_group as read_group
    from .formats.groups.pictures import draw_cayley_graph as draw_cayley_graph
    from .formats.groups.pictures import draw_multiplication_table as draw_multiplication_table
    from .formats.groups.pictures import draw_permutation as draw_permutation
    from .formats.matrices.codes import read_code as read_code
    from .formats.matrices.codes import read_codes as read_codes
    from .formats.matrices.codes import write_code as write_code
    from .formats.matrices.paulis import read_stabiliser as read_stabiliser
    from .formats.tabulation import tabulate as tabulate
    from .formats.words.buffers import decode_bytes as decode_bytes
    from .formats.words.buffers import encode_bytes as encode_bytes
    from .formats.words.decoding import decode_file as decode_file
    from .formats.words.encoding import encode_file as encode_file
    from .runtime.errors import InputError as InputError
    from .runtime.errors import LimitError as LimitError
    from .runtime.errors import VerificationError as VerificationError
    from .simulate.bounds import bounded_distance_rate as bounded_distance_rate
    from .simulate.bounds import union_bound as union_bound
    from .simulate.curves import crossings as crossings
    from .simulate.plot import plot_error_rates as plot_error_rates
    from .simulate.point_table import write_points as write_points
    from .simulate.results.counts import ErrorRate as ErrorRate
    from .simulate.results.results_file import read_results as read_results
    from .simulate.runs import error_rates as error_rates
    from .verify.canonical import canonical_form as canonical_form
    from .verify.decoding_sets import DecodingSet as DecodingSet
    from .verify.decoding_sets import NoDecodingSet as NoDecodingSet
    from .verify.distance import Distance as Distance
    from .verify.distance import light_words as light_words
    from .verify.distance import minimum_distance as minimum_distance
    from .verify.distribution import weight_distribution as weight_distribution
    from .verify.equivalence import equivalence as equivalence
    from .verify.exploration import explore_bases as explore_bases
    from .verify.group import VerifiedGroup as VerifiedGroup
    from .verify.membership import NotAnAutomorphism as NotAnAutomorphism
    from .verify.membership import is_automorphism as is_automorphism
    from .verify.pipeline import automorphism_group as automorphism_group
    from .verify.pipeline import close_group as close_group
    from .verify.properties.conjectures import check_conjecture as check_conjecture
    from .verify.properties.runs import check_properties as check_properties
else:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name in _SUBPACKAGES:
            return _importlib.import_module(f"rsaut.{name}")
        if name not in _HOMES:
            raise AttributeError(f"module 'rsaut' has no attribute {name!r}")
        globals()[name] = getattr(_importlib.import_module(f"rsaut.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "codes", "strategies", "__version__"]
