"""`classify`: takes the codes in any of their forms, batch by batch, and returns the table of their classes."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from typing import Any

import numpy as np

from ..algebra.bits import as_bits, frozen
from ..algebra.codes.code import BinaryCode, binary_matrix
from ..algebra.codes.families.names import members
from ..algebra.codes.system import CodeSystem
from ..runtime.budget import Budget
from ..runtime.errors import InputError
from ..runtime.interrupts import AGAIN_TO_STOP, is_second_interrupt
from ..runtime.progress import stage
from ..runtime.threads import in_order, thread_count
from ..verify.classification import Candidate, Classifier, Form, Settings, forms_of
from .class_table import ClassTable, CodeClass

_LONGEST_BATCHED = 64
"""Longer codes are taken one by one, so that the threads share them evenly and Ctrl-C waits for few."""
_BATCH = 128
"""Short codes at a time. More would spare calls, and leave a thread idle on a short list."""


def classify(
    codes: Iterable[Any] | str, *, generator_matrix: bool = False, effort: float = 1, workers: int | None = None
) -> ClassTable:
    """Sort codes into their equivalence classes.

    Each member is joined to its class by a permutation that is checked on the matrices. Canonical forms decide most
    codes. Where one is out of reach, as for a long image, the groups are compared and then the codes. Classes that
    even this cannot tell apart stay separate, with a warning, and name each other in `undecided`.

    Parameters
    ----------
    codes : iterable
        Codes, systems of codes, names such as "bch:63", or matrices; or an array of the shape (codes, rows, length).
        It may be an iterator, of which only the first member of each class is held. The keys of a dictionary label
        its codes.
    generator_matrix : bool, optional
        Whether the matrices generate their codes. By default they are parity checks.
    effort : float, optional
        Multiplies the budget of steps for each code, and for each comparison.
    workers : int, optional
        The number of threads. By default there is one for each core.

    Returns
    -------
    ClassTable
        A sequence of the classes, in the order of their first members. Ctrl-C returns those of the codes so far.

    Raises
    ------
    InputError
        If an entry is no code, or a matrix is not binary.

    Examples
    --------
    >>> classes = classify([[[1, 1, 0]], [[1, 1, 1]], [[0, 1, 1]]], generator_matrix=True)
    >>> [(each.members, each.order) for each in classes]
    [([0, 2], 2), ([1], 6)]
    """
    if isinstance(codes, Mapping):
        labelled = [_single(label, value) for label, value in codes.items()]
        return classified(labelled, list(map(str, codes)), generator_matrix, effort, workers)
    return classified(codes, None, generator_matrix, effort, workers)


def classified(
    codes: Any, labels: Sequence[str] | None, generates: bool, effort: float, workers: int | None
) -> ClassTable:
    """Do as `classify` does, with a label for each code or with none."""
    Budget.of(effort, "the classification")
    settings, threads = Settings(bool(generates), effort), thread_count(workers)
    classifier, interrupted = Classifier(settings), False

    def with_forms(batch: list[Candidate]) -> Iterator[tuple[Candidate, Form | None]]:
        return zip(batch, forms_of(batch, settings), strict=True)

    try:
        with stage("classifying", len(codes) if isinstance(codes, Sized) else None) as progress:
            for batch in in_order(with_forms, _batches(_candidates(codes)), threads):
                for candidate, form in batch:
                    classifier.add(candidate, form)
                progress.name = f"{classifier.count} codes in {len(classifier.classes)} classes"
                progress.done = classifier.count
    except KeyboardInterrupt:
        if is_second_interrupt():
            raise
        warnings.warn(f"the classification ends after {classifier.count} codes; {AGAIN_TO_STOP}", stacklevel=3)
        interrupted = True
    if unsure := sum(bool(each.undecided) for each in classifier.classes):
        message = f"{unsure} of the classes may be equivalent to others, as their `undecided` says; raise the effort"
        warnings.warn(message, stacklevel=3)
    return ClassTable(tuple(CodeClass(each, labels) for each in classifier.classes), interrupted)


def _single(label: object, value: Any) -> Candidate:
    found = list(_candidates([value]))
    if len(found) != 1:
        raise InputError(f"the label {label!r} stands for {len(found)} codes, and each needs its own")
    return found[0]


def _candidates(codes: Any) -> Iterator[Candidate]:
    if isinstance(codes, str | BinaryCode | CodeSystem):
        codes = [codes]
    if not isinstance(codes, Iterable):
        raise TypeError(f"expected a list of codes or of matrices, not {type(codes).__name__}")
    if isinstance(codes, np.ndarray) and codes.ndim == 3 and codes.shape[2]:
        for start in range(0, len(codes), _BATCH):
            yield from frozen(as_bits(f"the matrices from number {start} on", codes[start : start + _BATCH]).view())
        return
    for index, each in enumerate(codes):
        if isinstance(each, BinaryCode | CodeSystem):
            yield each
        elif isinstance(each, str):
            yield from members(each)
        elif isinstance(each, list | tuple) and any(isinstance(part, BinaryCode) for part in each):
            yield CodeSystem(each)
        else:  # An iterator may change its matrix in place for the next code.
            yield frozen(binary_matrix(f"entry {index}, a code or a matrix,", each).copy())


def _batches(candidates: Iterator[Candidate]) -> Iterator[list[Candidate]]:
    batch: list[Candidate] = []
    for each in candidates:
        batch.append(each)
        if len(batch) == _BATCH or (each.shape[1] if isinstance(each, np.ndarray) else each.length) > _LONGEST_BATCHED:
            yield batch
            batch = []
    if batch:
        yield batch
