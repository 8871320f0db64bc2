"""Tests of the user's own claims."""

import copy
import inspect
import textwrap
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

import numpy as np
from hypothesis import errors, strategies

from ...runtime.errors import InputError, whole_number
from .engine import explore
from .scope import noting_scopes
from .source import source_of


@dataclass(frozen=True, repr=False)
class ConjectureResult:
    """What `check_conjecture` found. As a truth value, it tells whether the claim is supported."""

    status: str
    """It is "supported" if the predicate returned a true value, or nothing, in every case. It is "refuted" if it
    returned a false value or failed an assertion, "crashed" if it raised `error` or gave two answers for one case,
    and "untested" if ``hypothesis.assume`` set every case aside."""
    examples: int
    """The number of different cases that passed, up to the first that failed."""
    seed: int
    """The seed of the run."""
    exhaustive: bool = False
    """Whether every case that the strategy can give passed. That proves the claim for those cases alone."""
    counterexample: Any = None
    """The smallest case found that refutes the claim, or makes the predicate crash."""
    source: str = ""
    """Python that makes the counterexample."""
    detail: str = ""
    """The failed assertion, or the traceback of the crash."""
    error: Exception | None = field(default=None, compare=False)
    """The exception that the predicate raised on the counterexample, if any."""
    notes: tuple[str, ...] = ()
    """For a supported claim: what was varied and fixed, what was set aside, and whether the predicate gave None."""

    def __bool__(self) -> bool:
        return self.status == "supported"

    @property
    def _verdict(self) -> str:
        cases = f"{self.examples} case{'' if self.examples == 1 else 's'}"
        if self.status == "supported" and self.exhaustive:
            if self.examples == 1:
                return "Supported in a single case, the only one given. That says nothing of any other."
            return f"Supported: it holds in all {cases}. The run was exhaustive for these alone."
        return {
            "supported": f"Supported: no counterexample in {cases}, with seed {self.seed}. That is no proof.",
            "refuted": "Refuted. The smallest counterexample found is",
            "crashed": "Crashed: the predicate failed, which does not refute the claim. The smallest such case is",
            "untested": "Untested: there was no case, or `assume` and the filters set every one aside.",
        }[self.status]

    def __repr__(self) -> str:
        prose = [textwrap.fill(text, 80) for text in (self._verdict, *self.notes)]
        parts = [*prose, textwrap.indent(self.source, "    "), self.detail]
        return "\n".join(part for part in parts if part)

    def _repr_markdown_(self) -> str:
        word = self.status.capitalize()
        parts = [self._verdict.replace(word, f"**{word}**", 1), *self.notes]
        for language, text in (("python", self.source), ("text", self.detail)):
            fence = "`" * max(3, text.count("`") + 1)  # The user's text cannot close it.
            if text:
                parts.append(f"{fence}{language}\n{text}\n{fence}")
        return "\n\n".join(parts)


class _Failed(Exception):
    """Tells hypothesis to shrink."""


class _Run:
    """Calls the predicate, and keeps the latest failure."""

    def __init__(self, predicate: Callable[..., object], seed: int) -> None:
        self._predicate, self._seed, self._arguments = predicate, seed, _required_arguments(predicate)
        self.passed: set[str] = set()  # hypothesis may reach one case by several ways.
        self.silent: set[str] = set()
        self.set_aside = False
        self.failure: ConjectureResult | None = None

    def attempt(self, case: Any) -> None:
        given = copy.deepcopy(case) if isinstance(case, tuple | list | dict | set | np.ndarray) else case
        try:
            spread = self._arguments > 1 and isinstance(given, tuple)
            answer = self._predicate(*given) if spread else self._predicate(given)
            holds = _truth(answer)
        except errors.UnsatisfiedAssumption:
            self.set_aside = True
            raise
        except AssertionError as error:
            self._fail("refuted", case, error, _failed_assertion(error))
        except Exception as error:
            self._fail("crashed", case, error, _traceback(error))
        else:
            if not holds:
                self._fail("refuted", case, None, "")
        if self.failure is None:
            self.passed.add(source := source_of(case))
            if answer is None:
                self.silent.add(source)

    def notes(self) -> Iterator[str]:
        """Say in what ways the cases that passed show less than they seem to."""
        if self.set_aside:
            yield "The cases that `assume` set aside were not tested."
        if self.silent == self.passed:
            yield "The predicate only ever returned None, so only its assertions were tested. Is a `return` missing?"
        elif self.silent:
            yield f"The predicate returned None in {len(self.silent)} of the cases, and that counted as true."

    def _fail(self, status: str, case: Any, error: Exception | None, detail: str) -> None:
        self.failure = ConjectureResult(
            status, len(self.passed), self._seed, False, case, source_of(case), detail, error
        )
        raise _Failed


def check_conjecture(
    predicate: Callable[..., object], strategy: Any, examples: int = 200, seed: int = 0
) -> ConjectureResult:
    """Test a claim on many cases, and shrink a case that fails to a small counterexample.

    Even an exhaustive run proves nothing beyond its cases, so the result says what was varied and what was fixed.
    A run ignores your hypothesis profile and writes no file.

    Parameters
    ----------
    predicate : callable
        The claim, as a function of a case. It is refuted if it returns a false value other than None, or fails an
        assertion. Any other exception is a crash, which does not refute it.
    strategy : SearchStrategy, tuple or iterable
        Where the cases come from: a hypothesis strategy such as `strategies.binary_images`, a tuple of them for a
        predicate with several arguments, or any iterable of cases, which are not shrunk.
    examples : int
        The most cases to draw. A list of cases is always tried whole.
    seed : int
        The same seed and versions give the same cases.

    Returns
    -------
    ConjectureResult
        It is true if the claim is supported.

    Raises
    ------
    InputError
        If `strategy` is neither a strategy nor an iterable.

    Examples
    --------
    >>> from rsaut.strategies import binary_images
    >>> check_conjecture(lambda code: automorphism_group(code).order == 1008, binary_images(m=3))
    Supported: it holds in all 168 cases. The run was exhaustive for these alone.
    binary_images varied basis. It fixed m=3, parity_symbols=3, first_root=0,
    root_step=1, poly=0xb, the length at 2^m - 1.
    >>> check_conjecture(lambda code: automorphism_group(code).order > 200, binary_images(m=(3, 6)))
    Refuted. The smallest counterexample found is
        rsaut.BinaryImage(15, 12)
    """
    examples, seed = whole_number("examples", examples, 1), whole_number("seed", seed, 0)
    if not callable(predicate):
        raise TypeError(f"the predicate comes first, and must be a function, not {type(predicate).__name__}")
    run, exhaustive = _Run(predicate, seed), False
    if isinstance(strategy, tuple | list) and strategy and all(map(_is_strategy, strategy)):
        strategy = strategy[0] if len(strategy) == 1 else strategies.tuples(*strategy)
    try:
        with noting_scopes() as scopes:
            if _is_strategy(strategy):
                exhaustive = explore(run.attempt, strategy, seed=seed, examples=examples)
            else:
                exhaustive = _try_in_turn(run, strategy, examples)
    except (_Failed, errors.Unsatisfiable):
        pass
    except errors.Flaky:
        if run.failure is None:
            raise
        return replace(run.failure, status="crashed", detail="The predicate gave another answer when asked again.")
    if run.failure is not None:
        return run.failure
    if not run.passed:
        return ConjectureResult("untested", 0, seed)
    return ConjectureResult("supported", len(run.passed), seed, exhaustive, notes=(*scopes, *run.notes()))


def _is_strategy(value: object) -> bool:
    return isinstance(value, strategies.SearchStrategy)


def _try_in_turn(run: _Run, cases: Any, examples: int) -> bool:
    """Try all of a collection, or the first cases of an iterator, and tell whether none is left."""
    if not isinstance(cases, Iterable):
        hint = f"; call it, as in {cases.__name__}()" if inspect.isfunction(cases) else ""
        raise InputError(f"expected a hypothesis strategy or an iterable of cases, not a {type(cases).__name__}{hint}")
    remaining = iter(cases)
    for case in remaining if hasattr(cases, "__len__") else islice(remaining, examples):
        with suppress(errors.UnsatisfiedAssumption), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Using `assume` outside")
            run.attempt(case)
    return not list(islice(remaining, 1))


def _required_arguments(predicate: Callable[..., object]) -> int:
    try:
        parameters = inspect.signature(predicate).parameters.values()
    except (TypeError, ValueError):
        return 1
    return sum(each.default is each.empty and each.kind <= each.POSITIONAL_OR_KEYWORD for each in parameters)


def _truth(answer: object) -> bool:
    if inspect.isgenerator(answer) or inspect.iscoroutine(answer) or inspect.isroutine(answer):
        raise TypeError(
            f"the predicate returned a {type(answer).__name__}, which is always true; is all() or () missing?"
        )
    return answer is None or bool(answer)


def _failed_assertion(error: AssertionError) -> str:
    line = traceback.extract_tb(error.__traceback__)[-1].line or "An assertion failed."
    return f"{line}\nAssertionError: {error}" if str(error) else line


def _traceback(error: Exception) -> str:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    return "".join([*traceback.format_list(frames), *traceback.format_exception_only(error)]).rstrip()
