"""Stored counts are reused while a decoder's class, revision and settings stay the same, so its decisions must too.

When a test here fails after a deliberate change, raise the class's `revision` and add its digests. Never change
one that is listed. The first release gives the same digests, for the settings that it has.
"""

import hashlib

import pytest

import rsaut
from rsaut.decode.by_name import DECODERS

import twins

DIGESTS = {
    "bma": {1: "8403147a3b"},
    "bma:effort=31": {1: "18670f365f"},
    "uncoded": {1: "006a41c614"},
    "hdd": {1: "681b5b1747"},
    "spa": {1: "13a8a85ab2"},
    "spa:min_sum": {1: "9177a74f79"},
    "spa:damping=0.3": {1: "93e3b5c1fa"},
    "pspa": {1: "9dda304975"},
    "ml": {1: "8403147a3b"},
    "osd:order=1": {1: "6966b903f0"},
    "abp": {1: "393c6dd05d"},
    "ensemble": {1: "da9234f4a8"},
    "pd": {1: "4144ad1fb4"},
    "pd:errors=2": {1: "8c2ec237bb"},
    "gather": {1: "baac817476"},
    "spa:layered:iterations=5": {1: "ccc1d80fc9"},
    "spa:layered:min_sum": {1: "853b8eb646"},
    "ensemble:patterns=50:trials=2:rounds=3": {1: "baf673960e"},
    "map": {1: "76f75fdfdf"},
    "chase": {1: "4db3a0e3f7"},
    "turbo:iterations=1": {1: "8b038146d8"},
    "turbo:iterations=2:component=osd:list_size=30": {1: "1b282667c7"},
    "sc": {1: "718c896584"},
    "sc:min_sum": {1: "a37c06ab85"},
    "aed": {1: "1d92409a83"},
}


def digest(name):
    """Hash the decisions on words that are hard to decode."""
    code = twins.image(4, 2 if name.startswith("gather") else 3)
    if name.startswith("turbo"):
        code = rsaut.ProductCode(twins.image(3, 2), twins.image(3, 2))
    if name.startswith(("sc", "aed")):
        code = rsaut.codes.reed_muller(3, 6)
    _, llr = twins.received(code, 3, 1500, seed=1)
    llr[::10, 7] = 0
    result = rsaut.make_decoder(name, code).decode(llr)
    # Where propagation never settles, the machine's rounding decides.
    kept = result.bits[result.valid] if name.startswith(("spa", "pspa", "abp", "turbo")) else result.bits
    return hashlib.sha256(kept.tobytes() + result.valid.tobytes()).hexdigest()[:10]


def test_every_decoder_states_its_own_revision_and_has_a_digest():
    assert all("revision" in vars(kind) for kind in DECODERS.values())
    assert {name.split(":")[0] for name in DIGESTS} == set(DECODERS)


@pytest.mark.parametrize("name", DIGESTS)
def test_decisions_change_only_with_the_revision(name):
    expected = DIGESTS[name].get(DECODERS[name.split(":")[0]].revision)
    assert digest(name) == expected


def test_the_digests_tell_small_changes_apart():
    listed = DIGESTS["spa"][1], DIGESTS["osd:order=1"][1], DIGESTS["gather"][1]
    assert not {digest("spa:iterations=20"), digest("osd:order=0"), digest("gather:flips=2")} & set(listed)
