"""Sorts the bases of a field by the group and the lightest words of a Reed-Solomon code's image."""

from collections import Counter

from ..algebra.codes.image import BinaryImage
from ..algebra.fields.basis import kind_of_bases
from ..algebra.fields.field import Field
from ..runtime.budget import Budget
from ..runtime.errors import InputError, whole_number
from ..runtime.progress import stage
from ..runtime.renamed import under_either_name
from ..search.census.bases import Census, WeighedRow, bases_by_source, census_by_theorem
from .measures import lightest_words
from .pipeline import automorphism_group

_LARGEST_WEIGHED_IN_FULL = {None: 5, "self-dual": 7, "normal": 16}
_WEIGHED_SAMPLES = 10


class _Usual(int):
    """A default that can be told from the same number given by the caller."""


_USUAL = _Usual(1000)
_Measures = tuple[int, bool, int, int, int | None]


def explore_bases(
    m: int,
    *,
    poly: int | None = None,
    samples: int = _USUAL,
    seed: int = 0,
    parity_symbols: int | None = None,
    first_root: int | None = None,
    effort: float = 1,
    kind: str | None = None,
    checks: int | None = None,
) -> Census:
    """Count the bases of GF(2^m) by the image of a Reed-Solomon code of full length.

    By default this is the paper's code, and the bases are sorted by the order of the group. Up to m = 6
    every basis counts. Beyond, the census takes the polynomial basis, all normal bases, and `samples`
    draws each from the subfield lines and from all bases.

    With `parity_symbols`, which is n − k, or with `first_root`, the rows also have the `distance` and the number
    of `lightest` words. Every basis then counts up to m = 5, and beyond there are 10 `samples`, unless it is given.
    `checks` is another name for `parity_symbols`.

    `kind` confines the census to the "normal" or the "self-dual" bases. All normal bases count. All self-dual
    ones do up to m = 8, or with distances up to m = 7, and beyond there are `samples` draws.

    >>> [(row.order, row.bases) for row in explore_bases(4).rows]
    [(120, 720), (4320, 120)]
    >>> census = explore_bases(3, parity_symbols=3, first_root=1)
    >>> [(row.distance, row.lightest, row.bases) for row in census.rows]
    [(5, 21, 7), (4, 7, 21)]
    """
    field, seed = Field.of(whole_number("m", m), poly), whole_number("seed", seed, 0)
    Budget.of(effort, "the census")
    kind = kind_of_bases(kind)
    name, count = under_either_name(None, parity_symbols=parity_symbols, checks=checks)
    by_theorem = count is None and first_root is None
    if samples is _USUAL and not by_theorem:
        samples = _WEIGHED_SAMPLES
    samples = whole_number("samples", samples, 1)
    with stage("census of bases"):
        if by_theorem:
            return census_by_theorem(field, samples, seed, kind)
        count = whole_number(name, 3 if count is None else count, 1)
        if count >= field.n:
            raise InputError(f"the number of parity symbols must be less than n = {field.n}, not {count}")
        return _weighed_census(field, count, first_root or 0, samples, seed, effort, kind)


def _weighed_census(
    field: Field, parity_symbols: int, first_root: int, samples: int, seed: int, effort: float, kind: str | None
) -> Census:
    """Scaling a basis keeps the image, and squaring it gives an equivalent one, so one of each orbit is enough."""
    exhaustive, rows = field.m <= _LARGEST_WEIGHED_IN_FULL[kind], []
    k = field.n - parity_symbols
    for source, bases, multiplicities in bases_by_source(field, exhaustive, samples, seed, kind):
        counts, examples = Counter[_Measures](), dict[_Measures, tuple[int, ...]]()
        with stage(f"{source} bases", len(bases)) as progress:
            for basis, multiplicity in zip(bases.tolist(), multiplicities.tolist(), strict=True):
                code = BinaryImage(field.n, k, poly=field.poly, first_root=first_root, basis=basis)
                measures = _weigh(code, effort)
                counts[measures] += multiplicity
                examples.setdefault(measures, code.basis)
                progress.done += 1
        rows += [WeighedRow(source, each[0], count, examples[each], *each[1:]) for each, count in counts.items()]
    rows.sort(key=lambda row: (-row.distance, row.lightest is None, row.lightest, -row.order))
    return Census(field.m, field.poly, exhaustive, tuple(rows), kind, parity_symbols, first_root)


def _weigh(code: BinaryImage, effort: float) -> _Measures:
    group = automorphism_group(code, effort=effort)
    return group.order, group.complete, *lightest_words(code, group, effort)
