"""Whose counts a run makes, and which stored counts it may take up (docs/decoders.md#revisions)."""

import secrets
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..decode import identity
from ..decode.decoder import Decoder, FunctionDecoder
from .code_names import name_to_store
from .frames.channels import Channel
from .frames.chunks import warm_up
from .frames.seeded_words import outputs_digest
from .results.counts import UNSTATED, Experiment


def experiment_of(decoder: Decoder, channel: Channel, *, rare: bool, stored: bool) -> Experiment:
    """Describe a decoder. One with a user's class in it is warmed up, and if it is to be stored, its outputs are taken.

    Unless a revision and those outputs vouch for it, it gets a `run` of its own, which no other counts share.
    """
    revision, outputs, run = identity.revision(decoder), "", ""
    if parts := identity.users_parts(decoder):
        # Functions often share a name, as all lambdas do. Their outputs keep them from being drawn as one curve.
        has_function = any(isinstance(part, FunctionDecoder) for part in parts)
        with identity.noting_state(decoder):
            warm_up(decoder, rare=rare)
            outputs = outputs_digest(decoder, channel.name) if stored or has_function else ""
        if identity.without_revision(decoder):
            revision = UNSTATED
        if revision == UNSTATED or not stored:
            run = secrets.token_hex(6)
    name, settings, code = identity.short_name(decoder), identity.settings_text(decoder), decoder.code
    behaviour = identity.class_name(decoder), revision
    experiment = Experiment(name, settings, code.signature, code.dimension, channel, *behaviour, rare, outputs, run)
    chosen = identity.chosen_settings(decoder)
    shown = None if chosen == experiment.chosen else " ".join(chosen)
    return replace(experiment, shown=shown, code_name=name_to_store(code))


def reasons_to_start_anew(decoder: Decoder, experiment: Experiment, stored: Iterable[Experiment]) -> Iterator[str]:
    """Say why counts that a user may expect to be taken up are not."""
    if unstated := " and ".join(map(_missing_line, identity.without_revision(decoder))):
        yield (
            f"the counts of {experiment.decoder} are stored, but kept apart and never resumed or added up; to opt in, "
            f"put {unstated}, and raise it whenever the outputs change"
        )
        return
    anonymous = replace(experiment, decoder_class="", revision="")
    namesakes = [other for other in stored if replace(other, decoder_class="", revision="") == anonymous]
    if not namesakes or any(other.key == experiment.key for other in namesakes):
        return
    name, earlier = experiment.decoder, [other.outputs for other in namesakes if other == experiment]
    if any(earlier):
        yield (
            f"{name} gives other outputs on seeded words than when its counts were stored, though its revision is the "
            "same; they are kept apart. Raise `revision` after an edit, and seed any random numbers that it draws"
        )
    elif earlier:
        yield f"the counts of {name} were stored without its outputs on seeded words to check; they are kept apart"
    else:
        yield f"there are counts of another class or revision of {name}; they are kept apart"


def _missing_line(name: str) -> str:
    if name.endswith("()"):
        return f"`revision=1` in Decoder.from_function for {name}"
    return f"`revision = 1` in the class {name}"
