"""Decoding, simulating and searching with the encoder m·G, whose message is no part of the word."""

from pathlib import Path

import numpy as np
import pytest

import rsaut
from rsaut import codes


@pytest.mark.parametrize("decoder", ["ml", "osd", "map", "spa", "pd"])
def test_decoders_return_the_message_that_was_multiplied(decoder):
    code = codes.reed_muller(1, 4, encoder="matrix")
    sent = np.random.default_rng(0).integers(0, 2, (2, 8, 5))
    llr = 4.0 - 8.0 * (sent @ code.generator_matrix % 2)
    llr[..., 3] *= -0.1
    assert np.array_equal(rsaut.make_decoder(decoder, code).decode(llr).message_bits, sent)


def test_the_command_reads_u_from_a_polar_word(cli):
    Path("word.bits").write_text("11001101\n")  # Row 5, the second free one, with its last bit wrong.
    assert cli("decode polar:8,4 word.bits --messages --encoder matrix").out.replace(" ", "") == "0100\n"


def test_a_simulation_counts_the_wrong_bits_of_the_multiplied_message():
    class FlipFirstRow(rsaut.Decoder):
        name = "flip"

        def decode(self, llr):
            return rsaut.MaximumLikelihood(self.code).decode(llr * (1.0 - 2.0 * self.code.generator_matrix[0]))

    rate = rsaut.error_rates(FlipFirstRow(codes.polar(8, 4, encoder="matrix")), 20.0, max_frames=50, workers=1)[0]
    assert rate.bit_errors == rate.frame_errors == 50


@pytest.mark.parametrize("encoder", ["first", "matrix"])
def test_the_group_does_not_depend_on_the_encoder(encoder):
    code = rsaut.BinaryCode.from_generator([[1, 1, 1, 1, 0, 0], [1, 1, 0, 0, 1, 1]], encoder=encoder)
    group = rsaut.automorphism_group(code, "graph")
    assert (group.order, group.complete) == (48, True)
