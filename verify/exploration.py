"""Sorts the bases of a field by the group, the lightest words or the class of a Reed-Solomon code's image."""

import warnings
from collections.abc import Hashable
from dataclasses import replace

from ..algebra.codes.image import BinaryImage
from ..algebra.fields.basis import kind_of_bases
from ..algebra.fields.field import Field
from ..runtime.budget import Budget
from ..runtime.errors import InputError, LimitError, whole_number
from ..runtime.interrupts import AGAIN_TO_STOP, is_second_interrupt
from ..runtime.progress import stage
from ..runtime.renamed import under_either_name
from ..search.census.bases import bases_by_source, census_by_theorem
from ..search.census.classes import LARGEST_CLASSIFIED_M, classes_by_theorem
from ..search.census.table import Census, WeighedRow
from ..search.paper.theorems import theorem_for
from .classification import Classifier, FoundClass, Settings, forms_of
from .measures import SearchInterrupted, lightest_words
from .pipeline import automorphism_group

_LARGEST_WEIGHED_IN_FULL = {None: 5, "self-dual": 7, "normal": 16}
"""The largest m at which every basis of a kind gets searches of its own. Past it they take too long to wait for."""
_WEIGHED_SAMPLES = 10
"""The bases drawn of each kind past those limits. More find rarer images, and each costs a group and a distance."""


class _Usual(int):
    """A default that can be told from the same number given by the caller."""


_USUAL = _Usual(1000)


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
    classes: bool = False,
) -> Census:
    """Count the bases of GF(2^m) by the image of a Reed-Solomon code of full length.

    By default this is the paper's code, with the zeros 1, α and α², and the bases are sorted by the order of the group.
    Up to m = 6 every basis counts. Beyond, the census takes the polynomial basis, all normal bases, and `samples`
    draws each from the subfield lines and from all bases.

    With `parity_symbols` or `first_root`, the rows also have the `distance` and the number of `lightest` words. Every
    basis then counts up to m = 5. Ctrl-C returns what is finished, with `interrupted` true.

    Parameters
    ----------
    m : int
        The number of bits in a symbol, from 3 to 16.
    poly : int, optional
        The primitive polynomial of the field, in any form that `BinaryImage` takes.
    samples : int
        The number of bases drawn of each kind, where not all are counted. It is 1000, or 10 in a census with distances.
    seed : int
        The seed of those draws.
    parity_symbols : int, optional
        n − k, which is 3 by default.
    first_root : int, optional
        The exponent of α in the first zero, which is 0 by default.
    effort : float
        Multiplies the budget of each search on an image.
    kind : {"normal", "self-dual"}, optional
        Confines the census to such bases. All normal bases count. All self-dual ones do up to m = 8, or with distances
        up to m = 7, and beyond there are `samples` draws.
    checks : int, optional
        Another name for `parity_symbols`.
    classes : bool
        Whether each row is to be one equivalence class: the bases whose images differ only in the order of their
        positions. The rows then have distances, and no basis is left out. For the zeros {1, α, α²}, or two of these,
        a theorem gives the classes up to m = 7, and those of the self-dual bases up to m = 8. For other zeros a search
        gives them, up to m = 5 and m = 7.

    Returns
    -------
    Census
        A table whose `rows` have the `order` of the group, the number of unordered `bases`, and an `example`.

    Raises
    ------
    InputError
        If the arguments name no field, no code or no kind of bases.
    LimitError
        If `classes` are asked for past those limits, or the search cannot decide the class of an image.

    Examples
    --------
    >>> [(row.order, row.bases) for row in explore_bases(4).rows]
    [(120, 720), (4320, 120)]
    >>> census = explore_bases(3, parity_symbols=3, first_root=1)
    >>> [(row.distance, row.lightest, row.bases) for row in census.rows]
    [(5, 21, 7), (4, 7, 21)]
    >>> [(row.order, row.bases) for row in explore_bases(5, classes=True).rows]
    [(155, 11408), (124, 14880), (31, 57040)]
    """
    field, seed = Field.of(whole_number("m", m), poly), whole_number("seed", seed, 0)
    Budget.of(effort, "the census")
    kind = kind_of_bases(kind)
    name, count = under_either_name(None, parity_symbols=parity_symbols, checks=checks)
    by_theorem = count is None and first_root is None and not classes
    if samples is _USUAL and not by_theorem:
        samples = _WEIGHED_SAMPLES
    samples = whole_number("samples", samples, 1)
    with stage("census of bases"):
        if by_theorem:
            return census_by_theorem(field, samples, seed, kind)
        count = whole_number(name, 3 if count is None else count, 1)
        if count >= field.n:
            raise InputError(f"the number of parity symbols must be less than n = {field.n}, not {count}")
        code = BinaryImage(field.n, field.n - count, poly=field.poly, first_root=first_root or 0)
        if classes:
            return _census_of_classes(code, effort, kind)
        return _weighed_census(code, samples, seed, effort, kind)


def _census_of_classes(code: BinaryImage, effort: float, kind: str | None) -> Census:
    theorem = theorem_for(code)
    largest = (LARGEST_CLASSIFIED_M if theorem else _LARGEST_WEIGHED_IN_FULL)[kind]
    if code.m > largest:
        raise LimitError(
            f"for these zeros, the classes of all {kind + ' ' if kind else ''}bases are listed up to m = {largest}, "
            f"not {code.m}; take only the normal bases, with --kind normal (kind='normal' in Python), "
            "or give the images that you want compared to classify"
        )
    if theorem:
        return classes_by_theorem(theorem, kind)
    return _weighed_census(code, 1, 0, effort, kind, classes=True)


def _weighed_census(
    model: BinaryImage, samples: int, seed: int, effort: float, kind: str | None, *, classes: bool = False
) -> Census:
    """Scaling a basis keeps the image, and squaring it gives an equivalent one, so one of each orbit is enough."""
    exhaustive, interrupted = model.m <= _LARGEST_WEIGHED_IN_FULL[kind], False
    found: dict[Hashable, WeighedRow] = {}
    settings = Settings(generates=False, effort=effort)
    classifier = Classifier(settings)
    try:
        for source, bases, multiplicities in bases_by_source(model.field, exhaustive, samples, seed, kind):
            with stage(f"{source} bases", len(bases)) as progress:
                for basis, multiplicity in zip(bases.tolist(), multiplicities.tolist(), strict=True):
                    code = BinaryImage(**model.parameters | {"basis": basis})
                    if classes:
                        key: Hashable = _class_of(code, classifier, settings)
                        row = found.get(key) or _weigh(source, code, effort)
                    else:
                        row = _weigh(source, code, effort)
                        key = replace(row, example=())
                        row = found.get(key, row)
                    found[key] = replace(row, bases=row.bases + multiplicity)
                    progress.done += 1
    except KeyboardInterrupt as interruption:
        if not found or (not isinstance(interruption, SearchInterrupted) and is_second_interrupt()):
            raise
        warnings.warn(f"the census holds only the bases that were finished; {AGAIN_TO_STOP}", stacklevel=2)
        exhaustive, interrupted = False, True
    rows = sorted(found.values(), key=lambda row: (-row.distance, row.lightest is None, row.lightest, -row.order))
    checks = model.n - model.k
    return Census(model.m, model.poly, exhaustive, tuple(rows), kind, checks, model.first_root, classes, interrupted)


def _class_of(code: BinaryImage, classifier: Classifier, settings: Settings) -> FoundClass:
    """Take one step of `classify`, so that each class is weighed as it is found."""
    classifier.add(code, *forms_of([code], settings))
    found = next(each for each in classifier.classes if each.members[-1] == classifier.count - 1)
    if found.undecided:
        other = classifier.classes[found.undecided[0]].code
        raise LimitError(f"it is undecided whether {code} and {other} are equivalent; a higher effort may decide it")
    return found


def _weigh(source: str, code: BinaryImage, effort: float) -> WeighedRow:
    """Return a row for the code, with no basis counted yet."""
    group = automorphism_group(code, effort=effort)
    return WeighedRow(source, group.order, 0, code.basis, group.complete, *lightest_words(code, group, effort))
