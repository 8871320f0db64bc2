"""Which curves a user means by a name, and what they are to be called."""

import re
from collections.abc import Iterable, Mapping, Sequence

from ..runtime.errors import InputError
from .curves import curves
from .results.counts import ErrorRate

Labels = Mapping[str, str] | Sequence[str] | None
"""Texts for the legend: by the label that a curve would have, or one for each curve in order."""


def named_curves(rates: Iterable[ErrorRate], labels: Labels) -> list[tuple[str, list[ErrorRate]]]:
    """Return the curves that have frames, in the order of the rates, under the user's labels."""
    listed_rates = list(rates)
    if strays := [each for each in listed_rates if not isinstance(each, ErrorRate)]:
        raise TypeError(f"expected one list of error rates, not of {type(strays[0]).__name__}; join several with +")
    labelled = curves(rate for rate in listed_rates if rate.frames)
    if not labelled:
        raise InputError("there are no results to plot")
    texts = {label: label for label in labelled}
    if isinstance(labels, Mapping):
        for name, text in labels.items():
            label, *others = _called(name, labelled)
            if others:
                raise InputError(f"{name!r} stands for several curves; name one of {_listed([label, *others])}")
            texts[label] = str(text)
    elif labels is not None:
        listed = [labels] if isinstance(labels, str) else list(labels)
        if len(listed) != len(labelled):
            raise InputError(f"give one label for each of the curves {_listed(labelled)}, and not {len(listed)}")
        texts = dict(zip(labelled, map(str, listed), strict=True))
    return [(texts[label], points) for label, points in labelled.items()]


def labels_from_pairs(pairs: Iterable[str], rates: Iterable[ErrorRate]) -> dict[str, str]:
    """Read pairs CURVE=TEXT. Both sides may hold `=`, so the longest start that names a curve is taken."""
    labelled, labels = curves(rates), {}
    for pair in pairs:
        starts = [pair[:place] for place, sign in enumerate(pair) if sign == "="]
        if not (names := [start for start in starts if _matches(start, labelled)]):
            raise InputError(f"a label is CURVE=TEXT, with one of the curves {_listed(labelled)}; it is not {pair!r}")
        labels[names[-1]] = pair[len(names[-1]) + 1 :]
    return labels


def picked(rates: Iterable[ErrorRate], names: Iterable[str]) -> list[ErrorRate]:
    """Keep the rates of the named curves, in that order."""
    labelled = curves(rates)
    labels = dict.fromkeys(label for name in names for label in _called(name, labelled))
    return [rate for label in labels for rate in labelled[label]]


def _called(name: str, labelled: Mapping[str, list[ErrorRate]]) -> list[str]:
    if not (found := _matches(str(name), labelled)):
        raise InputError(f"no curve is called {name!r}; there are {_listed(labelled)}")
    return found


def _matches(name: str, labelled: Mapping[str, list[ErrorRate]]) -> list[str]:
    """Find the curve with this label, else those of this decoder and settings, else those that have these and more."""
    if name in labelled:
        return [name]
    wanted = _words(name)
    experiments = {label: points[0].experiment for label, points in labelled.items()}
    same = [label for label, each in experiments.items() if wanted in (_words(label), _words(each.label))]
    return same or [
        label
        for label, each in experiments.items()
        if _words(each.decoder) <= wanted <= _words(f"{label} {each.settings}")
    ]


def _words(name: str) -> set[str]:
    """Split a label, or a decoder's name as `make_decoder` takes it."""
    return {word.removesuffix("=True").replace("-", "_") for word in re.split(r"[:\s]+", name) if word}


def _listed(labels: Iterable[str]) -> str:
    return ", ".join(map(repr, labels))
