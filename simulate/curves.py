"""Error rates gathered into labelled curves, and where these cross a target."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import pairwise

from ..decode.by_name import DECODERS
from ..runtime.errors import InputError
from .bounds import require_metric
from .code_names import code_names
from .results.counts import ErrorRate, Experiment

_OBSCURE = ("permutations=", "lines=", "inner=", "module=", "revision=")


def curves(rates: Iterable[ErrorRate]) -> dict[str, list[ErrorRate]]:
    """Group by everything but the point.

    A label names the decoder, each setting that is not its default, and whatever else tells it apart.
    """
    grouped = _grouped(rates)
    if len({rate.channel.name for points in grouped for rate in points}) > 1:
        raise InputError("the results mix the awgn and bec channels, which share no axis; pick one with --channel")
    # Older rows of a curve may know less of its settings than newer ones.
    experiments = [max((rate.experiment for rate in points), key=lambda e: e.shown is not None) for points in grouped]
    described = [(each.code, each.decoder, _traits(each)) for each in experiments]
    names, labelled = code_names(rate.experiment for points in grouped for rate in points), {}
    for index, (experiment, points) in enumerate(zip(experiments, grouped, strict=True)):
        code, decoder, traits = described[index]
        rivals = [other for *same, other in described if same == [code, decoder]]
        own = {trait for trait in traits if not all(trait in rival for rival in rivals)}
        # A hash is shown only where nothing else tells two curves apart.
        if sum(_readable(rival) == _readable(traits) for rival in rivals) == 1:
            own &= _readable(traits)
        own.update(experiment.chosen)
        if decoder in DECODERS:  # A subclass must not pass for the decoder whose name it inherits.
            own.update(trait for trait in traits if trait.startswith("class="))
        words = [decoder, *(trait for trait in traits if trait in own)]
        if described.count(described[index]) > 1:
            words.append(f"run={described[: index + 1].count(described[index])}")
        label = " ".join(words) + (f", {names[code]}" if len(names) > 1 else "")
        while label in labelled:
            label += "′"
        labelled[label] = sorted(points, key=lambda rate: rate.channel.point)
    return labelled


def _grouped(rates: Iterable[ErrorRate]) -> list[list[ErrorRate]]:
    """Gather the curves. Runs that cannot be added up share one only if they look alike and repeat no point."""
    runs: defaultdict[tuple[Hashable, str], list[ErrorRate]] = defaultdict(list)
    for rate in rates:
        each = rate.experiment
        likeness = each.code, each.decoder, each.decoder_class, each.revision, each.settings, each.rare, each.outputs
        runs[likeness, each.run].append(rate)
    found: list[tuple[Hashable, list[ErrorRate]]] = []
    for (looks, _), points in runs.items():
        channels = {rate.channel for rate in points}
        for other, curve in found:
            if other == looks and channels.isdisjoint(rate.channel for rate in curve):
                curve += points
                break
        else:
            found.append((looks, points))
    return [curve for _, curve in found]


def _traits(experiment: Experiment) -> tuple[str, ...]:
    chosen = {trait.partition("=")[0]: trait for trait in experiment.chosen}
    stored = [] if experiment.settings == "default" else experiment.settings.split()
    traits = [chosen.pop(trait.partition("=")[0], trait) for trait in stored] + list(chosen.values())
    if experiment.decoder_class and not experiment.decoder_class.startswith("rsaut."):
        module, _, name = experiment.decoder_class.rpartition(".")
        traits += [f"class={name}", f"module={module}"]
    if experiment.rare:
        traits.append("rare")
    return *traits, f"revision={experiment.revision}"


def _readable(traits: tuple[str, ...]) -> set[str]:
    return {trait for trait in traits if not trait.startswith(_OBSCURE)}


def crossings(rates: Iterable[ErrorRate], target: float = 1e-5, metric: str = "ber") -> dict[str, float | None]:
    """Return the Eb/N0, or erasure probability, at which each curve meets the target.

    The logarithm of the rate is interpolated between two neighbouring reliable points with errors.

    Parameters
    ----------
    rates : iterable of ErrorRate
        The points, from `error_rates` or `read_results`.
    target : float, default 1e-5
        The error rate to meet.
    metric : {"ber", "fer"}, default "ber"
        The bit or the frame error rate.

    Returns
    -------
    dict
        The crossing of each curve, by its label. It is None if no two points lie around the target, since nothing is
        extrapolated.

    Raises
    ------
    InputError
        If the target is not between 0 and 1, the metric is unknown, or the results mix two channels.

    Examples
    --------
    >>> rates = error_rates(BerlekampMassey(BinaryImage(15, 13)), [4, 6], max_frames=500)
    >>> round(crossings(rates, 0.1, "fer")["hdd"])
    5
    """
    require_metric(metric)
    if not 0 < target < 1:
        raise InputError(f"the target error rate must lie between 0 and 1, not {target}")
    return {
        label: crossing([(rate.channel.point, getattr(rate, metric)) for rate in points if rate.reliable], target)
        for label, points in curves(rates).items()
    }


def crossing(points: list[tuple[float, float]], target: float) -> float | None:
    """Interpolate one curve of (point, rate) pairs."""
    for (x0, y0), (x1, y1) in pairwise(points):
        if 0 < min(y0, y1) <= target <= max(y0, y1):
            return x0 if y0 == y1 else x0 + (x1 - x0) * math.log(y0 / target) / math.log(y0 / y1)
    return None
