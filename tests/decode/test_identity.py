import numpy as np
import pytest

import rsaut
from rsaut.decode.by_name import DECODERS
from rsaut.decode.identity import class_name, noting_state, revision, settings_text, without_revision

import twins

CODE = twins.image(4)


def key(decoder):
    with noting_state(decoder):
        decoder.decode(twins.received(CODE, 0, 3)[1])
    return class_name(decoder), revision(decoder), settings_text(decoder)


class Holder(rsaut.SumProduct):
    def __init__(self, code, held):
        super().__init__(code)
        self.held, self.calls, self.sizes = held, 0, []

    def _refine(self, llr):
        self.calls += 1
        self.sizes.append(len(llr))
        return super()._refine(llr)


class Box:
    def __init__(self, content):
        self.content = content


def test_the_decoders_of_the_package_go_by_their_public_names():
    assert key(rsaut.SumProduct(CODE)) == ("rsaut.SumProduct", "1", "iterations=30 min_sum=False damping=0.0")


def test_a_stated_revision_is_a_classs_own_and_follows_the_base_class(monkeypatch):
    class Stated(rsaut.SumProduct):
        revision = 0

    class Heir(Stated):
        pass

    assert (revision(Stated(CODE)), without_revision(Stated(CODE))) == ("0+1", [])
    assert without_revision(Heir(CODE)) == ["Heir"]
    monkeypatch.setattr(rsaut.SumProduct, "revision", 2)
    assert revision(Stated(CODE)) == "0+2"


@pytest.mark.parametrize("name", DECODERS)
def test_a_bare_subclass_has_the_settings_of_its_base(name, monkeypatch):
    code = rsaut.codes.reed_muller(2, 5) if name in ("sc", "aed") else twins.image(3, 2)
    code = rsaut.ProductCode(code, code) if name == "turbo" else code
    expected = settings_text(rsaut.make_decoder(name, code))
    monkeypatch.setitem(DECODERS, name, type("Bare", (DECODERS[name],), {"__module__": __name__}))
    decoder = rsaut.make_decoder(name, code)
    assert (settings_text(decoder), without_revision(decoder)) == (expected, ["Bare"])


def test_attributes_count_as_settings():
    def held():
        long = np.arange(5000)
        inner = [rsaut.SumProduct(CODE, 2), rsaut.SumProduct(CODE, 3), Holder(CODE, 1), Holder(CODE, 2)]
        return [
            0.5,
            0.8,
            long,
            long * (long != 2500),
            [1, 2],
            {1: 2},
            Box(1),
            Box(2),
            key,
            revision,
            *inner,
        ]

    keys = [key(Holder(CODE, value)) for value in held()]
    assert len(set(keys)) == len(keys)
    assert keys == [key(Holder(CODE, value)) for value in held()]
    assert keys[0][2].endswith(" held=0.5")


def test_what_decoding_changes_is_no_setting():
    decoder = Holder(CODE, 1)
    with noting_state(decoder):
        decoder.decode(twins.received(CODE, 0, 3)[1])
    assert decoder.calls == 1
    assert settings_text(decoder) == "iterations=30 min_sum=False damping=0.0 held=1"
