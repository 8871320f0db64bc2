"""A group decoder that comes close to maximum likelihood without elimination."""

from __future__ import annotations

import math

import numpy as np

from ...algebra.bits import Array, span
from ...algebra.codes.code import BinaryCode
from ...runtime.errors import whole_number
from ...verify.group import VerifiedGroup
from ...verify.light_checks import MOST_CHECKS_LISTED, light_checks
from ..decoder import fingerprint
from ..propagation.sum_product import likelihood_ratios, tanner_graph
from ..soft.lists import ListOutput
from .ensemble_kernels import column_table, decode_words
from .trials import USUAL_TRIALS, Automorphisms, draw_trials, verified

_LONGEST_WITHOUT_PATTERNS = 400
_MOST_ROUNDS = 4
_EDGES_IN_ALL_ROUNDS = 2**16
_MARGIN = 6.0


class Ensemble(ListOutput):
    """A few sum-product iterations under the identity and each of `trials` automorphisms (`ensemble`).

    The received word and each iterate are finished by flipping up to two weak bits, and looking the syndrome up among
    the columns. The likeliest codeword wins. A word stops as soon as its best candidate beats all that the first
    finishing left untried. The iterations are layered, on checks of low weight.

    To put the group around a decoder of your choice, use `AutomorphismEnsemble`.

    Parameters
    ----------
    code : BinaryCode
        The code to decode.
    group : VerifiedGroup or list of Permutation
        The automorphisms. A group is drawn from at random. A list is verified, and tried in its order: all of it,
        unless `trials` is given.
    trials : int, default 10
        How many automorphisms other than the identity are tried. 0 leaves the identity alone.
    iterations : int, default 3
        The iterations under each automorphism.
    seed : int, default 0
        The seed of the draws from the group.
    flips : int, default 8
        Among how many of the least reliable bits the two flips are chosen.
    patterns : int, optional
        With how many more sets of flips the received word is finished. The default is 0 up to 400 bits, and 16 for
        each bit beyond.
    rounds : int, optional
        A word that is still in doubt gets up to this many times the trials. The default is 1 up to 24 checks, and at
        most 4 beyond.
    soft : bool, default False
        Whether to give posterior LLRs and each word's probability. It changes no decision.
    list_size : int, default 1000
        The most codewords from which `soft` estimates these, up to 2^20.

    Raises
    ------
    NotAnAutomorphism
        If a listed permutation does not keep the code.
    InputError
        If the group is that of another code, or a setting is out of range.

    Examples
    --------
    >>> code = BinaryImage(7, 4)
    >>> result = Ensemble(code, automorphism_group(code)).decode([-1.0] + [6.0] * 20)
    >>> int(result.bits.sum()), bool(result.valid)
    (0, True)
    """

    name = "ensemble"
    revision = 1

    def __init__(
        self,
        code: BinaryCode,
        group: Automorphisms,
        trials: int = USUAL_TRIALS,
        iterations: int = 3,
        seed: int = 0,
        *,
        flips: int = 8,
        patterns: int | None = None,
        rounds: int | None = None,
        soft: bool = False,
        list_size: int = 1000,
    ) -> None:
        given = {"seed": seed or None, "patterns": patterns, "rounds": rounds}
        self._chosen = {name: value for name, value in given.items() if value is not None}
        group = verified(code, group)
        if not isinstance(group, VerifiedGroup):
            rounds = 1 if rounds is None else whole_number("rounds", rounds, 1)
            trials = -(-len(group) // rounds) if trials is USUAL_TRIALS else trials
        trials = whole_number("trials", trials, 0)
        self._starts, edges = tanner_graph(light_checks(code, group))
        patterns = _usual_patterns(code) if patterns is None else min(whole_number("patterns", patterns, 0), 2**62)
        rounds = _usual_rounds(code, len(edges)) if rounds is None else whole_number("rounds", rounds, 1)
        images = draw_trials(code, group, trials * rounds, seed)
        super().__init__(
            code,
            iterations=whole_number("iterations", iterations, 1),
            flips=min(whole_number("flips", flips, 0), code.length),
            trials=min(trials, len(images)),
        )
        # Permuting the checks is the same as permuting the word, and moves no data.
        self._edges = np.vstack([edges, np.argsort(images, axis=1)[:, edges]]).astype(np.uint32)
        self._keys = _column_keys(code.reduced_columns)
        self._table = column_table(self._keys)
        self.settings["permutations"] = fingerprint(self._edges)
        # Left out where they change nothing, so that the key of stored counts stays.
        if patterns:
            self.settings["patterns"] = patterns
        if len(images) > trials:
            self.settings["rounds"] = -(-len(images) // trials)
        self._offer_soft_output(soft, list_size)

    def _refine(self, llr: Array) -> tuple[Array, None]:
        with np.errstate(over="ignore"):  # What overflows is certain, as infinity is.
            values = llr.astype(np.float32, copy=False)
        settings = self.settings
        effort = settings["iterations"], settings["flips"], settings.get("patterns", 0), settings["trials"]
        tables = self._starts, self._edges, self._keys, self._table
        decode_words(values, likelihood_ratios(values), self._beyond_doubt(values), *tables, *effort)
        return values, None

    def _beyond_doubt(self, llr: Array) -> Array:
        """Return, for each word, the cost below which a candidate needs no further round.

        The words near a received one weigh Π(1 + e^−|L|) in all, and one in 2^r is a codeword by chance.
        """
        if "rounds" not in self.settings:
            return np.zeros(len(llr))
        spread = np.log1p(np.exp(-np.abs(llr))).sum(axis=1, dtype=np.float64)
        return self.code.redundancy * math.log(2) - spread - _MARGIN


def _usual_patterns(code: BinaryCode) -> int:
    """About as much work as the iterations take. Short codes are near maximum likelihood without it."""
    return 16 * code.length if code.length > _LONGEST_WITHOUT_PATTERNS else 0


def _usual_rounds(code: BinaryCode, edges: int) -> int:
    """One where flips finish most words. Beyond, more where the checks are light, since only there do they help."""
    return 1 if code.redundancy <= MOST_CHECKS_LISTED else max(1, min(_MOST_ROUNDS, _EDGES_IN_ALL_ROUNDS // edges))


def _column_keys(columns: Array) -> Array:
    """Fold each packed column to 64 bits by a fixed linear map, which changes nothing up to 64 checks."""
    keys = columns[:, 0].copy()
    source = np.random.default_rng(0)
    for octets in columns[:, 1:].view(np.uint8).T:
        keys ^= span(source.integers(0, 2**64, 8, np.uint64))[octets]
    return keys
