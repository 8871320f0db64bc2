"""Property-based runs: hypothesis draws codes and cases, and shrinks any that fails."""

import shlex
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from hypothesis import strategies

from ...algebra.codes.code import BinaryCode, require_code
from ...algebra.codes.image import BinaryImage
from ...runtime.compilation import CompilerDisabled
from ...runtime.errors import InputError, VerificationError, whole_number
from ...runtime.progress import stage
from .catalogue import PROPERTIES
from .engine import explore
from .strategies import binary_images
from .subject import NotApplicable, Subject

_LARGEST_RANDOM_M = 7


@dataclass(frozen=True)
class PropertyResult:
    """One property's outcome. `check_properties` makes them.

    Examples
    --------
    >>> (result,) = check_properties(BinaryImage(7, 4), names=["dual"])
    >>> result.claim, result.status
    ('the checks lift to H, and M lies in the dual', 'passed')
    """

    name: str
    """The short name, as `names` and --property take it."""
    claim: str
    """What the property says."""
    status: str
    """One of "passed", "failed" and "skipped"."""
    examples: int
    """The number of cases that were counted."""
    detail: str = ""
    """Why it failed or was skipped."""
    counterexample: BinaryCode | None = None
    """The smallest failing code that hypothesis found."""
    case: int | None = None
    """The number that seeds the failing case's random choices."""
    cases: tuple[tuple[BinaryCode, int], ...] = field(default=(), repr=False)
    """The code and the number of each case that was counted."""

    def replay(self, code_file: str = "CODE") -> str:
        """Return the command that runs the failing case alone.

        Parameters
        ----------
        code_file : str, default "CODE"
            The file that holds the counterexample, if that is not a Reed-Solomon image.

        Returns
        -------
        str
            A command line for `rsaut verify`.

        Raises
        ------
        InputError
            If the property did not fail.

        Examples
        --------
        >>> from dataclasses import replace
        >>> (result,) = check_properties(BinaryImage(7, 4), names=["dual"])
        >>> replace(result, status="failed", counterexample=BinaryImage(7, 4), case=5).replay()
        'rsaut verify 7,4 --property dual --case 5'
        """
        code = self.counterexample
        if code is None:
            raise InputError(f"the property {self.name!r} did not fail, so there is nothing to replay")
        words = [code_file]
        if isinstance(code, BinaryImage):
            words = [f"{code.n},{code.k}"]
            for name, text in code.departures.items():
                words += [f"--{name.replace('_', '-')}", text.strip("()")]
        return shlex.join(["rsaut", "verify", *words, "--property", self.name, "--case", str(self.case)])


def check_properties(
    code: BinaryCode | None = None,
    *,
    seed: int = 0,
    examples: int = 25,
    names: Iterable[str] | None = None,
    case: int | None = None,
) -> list[PropertyResult]:
    """Test rsaut's own algebra, searches and proofs against one another, as `rsaut verify` does.

    Parameters
    ----------
    code : BinaryCode, optional
        The code to test. By default images are drawn with random m ≤ 7, polynomials, bases and zeros.
    seed : int, default 0
        Seeds every random choice.
    examples : int, default 25
        The most cases to try for each property.
    names : iterable of str, optional
        The properties to test, by the names that their results have. By default all are tested.
    case : int, optional
        The number of one case to replay on the given code, as a failure named it.

    Returns
    -------
    list of PropertyResult
        The outcome of each property. A failure is a result, and raises nothing.

    Raises
    ------
    InputError
        If a name is unknown, or a case is given without a code.

    Examples
    --------
    >>> [result.status for result in check_properties(BinaryImage(7, 4), names=["dual", "formula"])]
    ['passed', 'passed']
    """
    seed, examples = whole_number("seed", seed, 0), whole_number("examples", examples, 1)
    chosen = list(PROPERTIES if names is None else [names] if isinstance(names, str) else names)
    if unknown := [name for name in chosen if name not in PROPERTIES]:
        raise InputError(f"unknown property {unknown[0]!r}; use one of {', '.join(PROPERTIES)}")
    if code is not None:
        require_code(code)
    elif case is not None:
        raise InputError("a case can be replayed only on a given code")
    results = []
    subjects = _random_images().map(Subject) if code is None else strategies.just(Subject(code))
    with stage("properties", len(chosen)) as progress:
        for name in chosen:
            if case is None and PROPERTIES[name].random:
                numbers = strategies.integers(0, 2**32 - 1)
            else:
                numbers = strategies.just(whole_number("case", case or 0, 0))
            with stage(name):
                results.append(_run(name, strategies.tuples(subjects, numbers), seed, examples))
            progress.done += 1
    return results


def _run(name: str, cases: Any, seed: int, examples: int) -> PropertyResult:
    claim, test = PROPERTIES[name].claim, PROPERTIES[name].test
    passed: list[tuple[BinaryCode, int]] = []
    obstacle = ""
    failure: PropertyResult | None = None

    def attempt(drawn: tuple[Subject, int]) -> None:
        nonlocal obstacle, failure
        subject, case = drawn
        try:
            test(subject, np.random.default_rng(case))
        except NotApplicable as reason:
            obstacle = str(reason)
        except CompilerDisabled:  # This says nothing of the property.
            raise
        except Exception as error:  # A crash is a failure too.
            detail = str(error) if isinstance(error, VerificationError) else repr(error)
            tried = (*passed, (subject.code, case))
            failure = PropertyResult(name, claim, "failed", len(tried), detail, subject.code, case, tried)
            raise VerificationError(name) from None
        else:
            if failure is None:
                passed.append((subject.code, case))

    with suppress(VerificationError):
        explore(attempt, cases, seed=seed, examples=examples)
    if failure is not None:
        return failure
    if not passed:
        return PropertyResult(name, claim, "skipped", 0, obstacle)
    return PropertyResult(name, claim, "passed", len(passed), cases=tuple(passed))


def _random_images() -> strategies.SearchStrategy[BinaryImage]:
    """Draw the zeros of a theorem as often as any others."""
    fields = (3, _LARGEST_RANDOM_M)
    zeros = strategies.sampled_from([(3, 0), (2, 1), (2, 0)])
    of_a_theorem = zeros.flatmap(lambda each: binary_images(fields, checks=each[0], first_root=each[1], poly="any"))
    return of_a_theorem | binary_images(fields, checks="any", first_root="any", root_step="any", poly="any")
