"""Error counts, and the rates and intervals that follow from them."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field, fields, make_dataclass, replace
from typing import TYPE_CHECKING, Any

from ..frames.channels import Channel
from .intervals import clopper_pearson, weighted_interval
from .weights import Weights

PLAIN_SHARE = 0.05
"""The part of every mixture that is the plain channel. No frame weighs more than its inverse."""
RELIABLE_ERRORS = 25
"""With this many effective errors, no frame makes up more than a fifth of an estimate."""
UNSTATED = "unstated"
"""The revision of a decoder in which a user's class states none."""
_LEAST_RATE = 1e-100
"""Weights far below this are not computed exactly."""


@dataclass(frozen=True)
class Counts:
    """What happened to some frames. Counts add."""

    frames: int = 0
    """The codewords sent."""
    frame_errors: int = 0
    """Frames with a wrong code bit, or that the decoder did not call valid."""
    bit_errors: int = 0
    """Wrong message bits."""
    bit_error_squares: int = 0
    """The sum over frames of the squared bit errors, which measures how they cluster."""
    undetected: int = 0
    """Wrong frames that the decoder called valid."""
    uncertified: int = 0
    """Frames that used up the decoder's budget."""
    seconds: float = field(default=0.0, compare=False)
    """The time that the workers spent, added up."""
    frame_weights: Weights = field(default=Weights(), kw_only=True)
    """Under importance sampling, the weights of the failed frames. The counts above are then of the frames as sent."""
    bit_weights: Weights = field(default=Weights(), kw_only=True)
    """Those weights, each times the frame's wrong message bits."""

    def __add__(self, other: Counts) -> Counts:
        return Counts(**{each.name: getattr(self, each.name) + getattr(other, each.name) for each in fields(Counts)})


@dataclass(frozen=True)
class Experiment:
    """What is simulated, in the words that a results file keeps."""

    decoder: str
    settings: str
    code: str
    message_bits: int
    channel: Channel
    decoder_class: str = field(default="", repr=False)
    revision: str = field(default="", repr=False)
    rare: bool = field(default=False, repr=False)
    outputs: str = field(default="", repr=False, compare=False)
    """For a user's decoder, a hash of its results on seeded words."""
    run: str = field(default="", repr=False, compare=False)
    """Marks the counts of one run, where nothing shows that another run had the same decoder."""
    shown: str | None = field(default=None, repr=False, compare=False)
    """The settings that are not the defaults, where these cannot be told from `settings`."""
    code_name: str = field(default="", repr=False, compare=False)
    """The name of a code whose signature in `code` is only a hash."""

    @property
    def key(self) -> Hashable:
        """Counts may be added only if this is the same."""
        return self, self.outputs, self.run

    @property
    def curve_key(self) -> Hashable:
        """The key without the point."""
        return replace(self, channel=Channel(self.channel.name, 0.0)).key

    @property
    def chosen(self) -> list[str]:
        """The settings that are not the defaults, as `name=value`."""
        if self.shown is not None:
            return self.shown.split()
        # Reading results must not load numba.
        from ...decode.by_name import DECODERS
        from ...decode.identity import unusual

        texts = dict(pair.split("=", 1) for pair in self.settings.split() if "=" in pair)
        return [f"{name}={text}" for name, text in unusual(DECODERS.get(self.decoder, object), texts).items()]

    @property
    def label(self) -> str:
        """The decoder's name, with the settings that are not the defaults."""
        return " ".join([self.decoder, *self.chosen])

    @property
    def all_settings(self) -> str:
        """`settings`, followed by `shown` if there is any."""
        return self.settings if self.shown is None else f"{self.settings} shown=({self.shown})"


# pandas makes a column of each field of a dataclass. As fields of a base, these properties of `ErrorRate` come first.
_SHOWN = "decoder ebn0_db fer fer_interval ber ber_interval reliable erasure_probability settings code code_name"
if TYPE_CHECKING:
    _Columns = object
else:
    _Columns = make_dataclass(
        "_Columns", [(name, Any, field(init=False, compare=False)) for name in _SHOWN.split()], frozen=True, repr=False
    )


@dataclass(frozen=True, repr=False)
class ErrorRate(Counts, _Columns):
    """The counts for one decoder at one point, with rates and 95 % intervals.

    `error_rates` and `read_results` return lists of them, and `pandas.DataFrame` takes such a list. A *frame* is one
    codeword sent.

    Examples
    --------
    >>> (rate,) = error_rates(BerlekampMassey(BinaryImage(15, 13)), 5.0, max_frames=500)
    >>> rate.decoder, rate.ebn0_db, rate.fer == rate.frame_errors / rate.frames
    ('hdd', 5.0, True)
    """

    experiment: Experiment = Experiment("", "", "", 1, Channel("awgn", 0.0))
    """What was simulated: the decoder, its settings, the code and the channel."""

    @staticmethod
    def of(experiment: Experiment, counts: Counts) -> ErrorRate:
        """Return the rates that some counts give.

        Parameters
        ----------
        experiment : Experiment
            What was simulated, as in the `experiment` of another rate.
        counts : Counts
            What happened. A rate serves, and so does a sum of rates.

        Returns
        -------
        ErrorRate

        Examples
        --------
        >>> decoder = BerlekampMassey(BinaryImage(15, 13))
        >>> first, second = (error_rates(decoder, 6, seed=seed, max_frames=100)[0] for seed in (1, 2))
        >>> ErrorRate.of(first.experiment, first + second).frames
        200
        """
        return ErrorRate(**{each.name: getattr(counts, each.name) for each in fields(Counts)}, experiment=experiment)

    @property
    def decoder(self) -> str:
        """The decoder's short name."""
        return self.experiment.decoder

    @property
    def settings(self) -> str:
        """The decoder's settings, as a results file keeps them."""
        return self.experiment.all_settings

    @property
    def code(self) -> str:
        """The code's signature, as a results file keeps it."""
        return self.experiment.code

    @property
    def code_name(self) -> str:
        """The code's name if the results keep one, as for BCH(63,45), and else its signature."""
        return self.experiment.code_name or self.code

    @property
    def channel(self) -> Channel:
        """The channel, with its `name` and `point`."""
        return self.experiment.channel

    @property
    def ebn0_db(self) -> float | None:
        """Eb/N0, or None on the erasure channel."""
        return self.channel.point if self.channel.name == "awgn" else None

    @property
    def erasure_probability(self) -> float | None:
        """The erasure probability, or None on the Gaussian channel."""
        return self.channel.point if self.channel.name == "bec" else None

    @property
    def rare(self) -> bool:
        """Whether the rates are from importance sampling."""
        return self.experiment.rare

    @property
    def effective_errors(self) -> float:
        """The frame errors that would make a plain run as precise: (Σw)²/Σw² over the weights of the failed frames."""
        return self.frame_weights.effective if self.rare else self.frame_errors

    @property
    def reliable(self) -> bool:
        """False if importance sampling rests on a few heavy frames. The true rates may then be far higher."""
        return not self.rare or (self.effective_errors >= RELIABLE_ERRORS and self.fer >= _LEAST_RATE)

    @property
    def fer(self) -> float:
        """The frame error rate."""
        errors = self.frame_weights.total if self.rare else self.frame_errors
        return min(errors / max(self.frames, 1), 1.0)

    @property
    def ber(self) -> float:
        """The error rate of the message bits."""
        errors = self.bit_weights.total if self.rare else self.bit_errors
        return min(errors / max(self.frames * self.experiment.message_bits, 1), 1.0)

    @property
    def fer_interval(self) -> tuple[float, float]:
        """The Clopper-Pearson interval, or a gamma interval for importance sampling."""
        if self.rare:
            return self._weighted_interval(self.frame_weights, 1)
        return clopper_pearson(self.frame_errors, self.frames)

    @property
    def ber_interval(self) -> tuple[float, float]:
        """Clopper-Pearson on bits divided by the size of a burst. With no bit error, the FER's upper end."""
        if not self.bit_errors:
            return 0.0, self.fer_interval[1]
        if self.rare:
            return self._weighted_interval(self.bit_weights, self.experiment.message_bits)
        burst = self.bit_error_squares / self.bit_errors
        return clopper_pearson(self.bit_errors / burst, self.frames * self.experiment.message_bits / burst)

    def _weighted_interval(self, weights: Weights, units: int) -> tuple[float, float]:
        """Where the frames seen say little about those unseen, allow for the heaviest that there can be."""
        unseen = weights.heaviest if self.reliable else units / PLAIN_SHARE
        low, high = weighted_interval(weights, self.frames, unseen)
        return min(low / units, 1.0), min(high / units, 1.0)

    @property
    def throughput(self) -> float:
        """Frames per second of one worker, for the whole chain."""
        return self.frames / self.seconds if self.seconds else 0.0

    def to_dict(self) -> dict[str, Any]:
        """Return plain values, for JSON.

        Returns
        -------
        dict
            The code, the decoder, the point, the counts and the rates, under the names of their attributes.

        Examples
        --------
        >>> error_rates(BerlekampMassey(BinaryImage(15, 13)), 5.0, max_frames=100)[0].to_dict()["frames"]
        100
        """
        experiment = self.experiment
        names = "ebn0_db erasure_probability frames frame_errors bit_errors undetected uncertified"
        rates = "fer ber fer_interval ber_interval throughput rare effective_errors reliable"
        return {
            "code": experiment.code,
            "decoder": experiment.decoder,
            "settings": self.settings,
            "channel": experiment.channel.name,
            **{name: getattr(self, name) for name in f"{names} {rates}".split()},
            "decoder_class": experiment.decoder_class,
            "revision": experiment.revision,
            "code_name": self.code_name,
        }

    def __repr__(self) -> str:
        unit = " dB" if self.channel.name == "awgn" else ""
        found = f"{self.frame_errors}/{self.frames} frames"
        if self.rare:
            found = f"FER {self.fer:.2e} from {self.effective_errors:.0f} effective errors"
        doubt = "" if self.reliable else ", unreliable"
        place = f"{self.experiment.label} at {self.channel.point:g}{unit}"
        return f"<ErrorRate {place}: {found}, BER {self.ber:.2e}{doubt}>"
