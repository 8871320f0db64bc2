"""Reed-Solomon blocks as they are sent: encoded, shortened, interleaved, erased, and decoded again."""

import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings, strategies

import rsaut
from rsaut.algebra.codes.standards import STANDARDS
from rsaut.formats.words import raw, streams

quiet = pytest.mark.filterwarnings("ignore::UserWarning")
FILES = {"bytes": "x.bytes", "hex": "x.hex", "symbols": "x.sym", "bits": "x.bits", "llr": "x.llr", "float32": "x.f32"}


def stored(symbols, m):
    return np.asarray(symbols).astype("u1" if m <= 8 else ">u2").tobytes()


def parity(code, message):
    """Long division, highest degree first."""
    rest, generator = [int(code.elements[symbol]) for symbol in message], code.generator_polynomial[::-1]
    rest = np.array(rest + [0] * (code.n - code.k))
    for place in range(len(message)):
        rest[place : place + len(generator)] ^= code.field.multiply(rest[place], generator)
    return code.coordinates[rest[len(message) :]]


def frames_of(code, message, depth):
    """Each frame is its message symbols, then the parities of every depth-th symbol in turn."""
    frames = []
    for start in range(0, len(message), depth * code.k):
        part = list(message[start : start + depth * code.k])
        filled = [0] * (-len(part) % depth) + part
        frames.append(np.append(part, np.transpose([parity(code, filled[turn::depth]) for turn in range(depth)])))
    return frames


def written(frames, form, m, bit_order):
    """The content of a file. A symbol of −1 is erased."""
    if form == "bytes":
        return stored(np.concatenate(frames), m)
    rows = []
    for frame in frames:
        bits = frame[:, None] >> np.arange(m)[:: -1 if bit_order == "msb" else 1] & 1
        bits = np.where(frame[:, None] < 0, -1, bits).ravel()
        if form == "hex":
            rows.append("".join(stored(s, m).hex() if s >= 0 else "??" * (1 + (m > 8)) for s in frame))
        elif form == "symbols":
            rows.append(" ".join(map(str, frame)))
        else:
            rows.append(" ".join(np.array(["0", "1", "?"] if form == "bits" else ["4", "-4", "0"])[bits]))
    text = "".join(f"{row}\n" for row in rows)
    return np.array(text.split(), "<f4").tobytes() if form == "float32" else text.encode()


def damaged(frame, code, depth, erases, source):
    """Bring each word of a frame to the limit 2e + s ≤ n − k."""
    frame, checks = frame.copy(), code.n - code.k
    for turn in range(depth):
        places = source.permutation(np.arange(turn, len(frame), depth))
        erased = source.integers(checks + 1) if erases else 0
        wrong = places[erased : erased + (checks - erased) // 2]
        frame[wrong] ^= source.integers(1, 2**code.m, len(wrong))
        frame[places[:erased]] = -1
    return frame


@quiet
@pytest.mark.parametrize("form", FILES)
@pytest.mark.parametrize("name", STANDARDS)
def test_every_standard_in_every_form_survives_damage_up_to_its_limit(name, form):
    @settings(max_examples=3)
    @given(strategies.integers(0, 2**32))
    def check(seed):
        source = np.random.default_rng([seed, *f"{name}{form}".encode()])
        code = rsaut.standard_code(name, length=source.choice([None, 40, 100]))
        depth, bit_order = int(source.choice([1, 1, 2, 3])), str(source.choice(["lsb", "msb"]))
        count = source.integers(1, 2 * depth * code.k + 1)
        count += -count % (depth * code.k) if form in ("llr", "float32") else 0
        message = source.integers(2**code.m, size=count)
        frames, file = frames_of(code, message, depth), Path(FILES[form])
        options = {"interleave": depth, "bit_order": bit_order}
        Path("message.bin").write_bytes(stored(message, code.m))
        rsaut.encode_file(code, "message.bin", file, **options)
        assert file.read_bytes() == written(frames, form, code.m, bit_order)
        received = [damaged(frame, code, depth, form != "bytes", source) for frame in frames]
        file.write_bytes(written(received, form, code.m, bit_order))
        summary = rsaut.decode_file(rsaut.BerlekampMassey(code), file, "again.bin", messages=True, **options)
        assert (summary.failed, Path("again.bin").read_bytes()) == ([], stored(message, code.m))

    check()


@quiet
@pytest.mark.parametrize("order", [None, "rsaut", "galois"])
@pytest.mark.parametrize("suffix", [".bits", ".sym", ".hex", ".bin"])
def test_encode_undoes_decode_with_the_same_options(suffix, order):
    code, options = rsaut.BinaryImage(15, 11), {"order": order, "interleave": 3}
    for count in (1, 7, 33, 50):
        Path("m.bin").write_bytes(stored(np.random.default_rng(count).integers(2, 16, count), 4))
        rsaut.encode_file(code, "m.bin", "sent.bits", **options)
        rsaut.decode_file(rsaut.MaximumLikelihood(code), "sent.bits", f"back{suffix}", messages=True, **options)
        rsaut.encode_file(code, f"back{suffix}", "again.bits", **options)
        assert Path("again.bits").read_text() == Path("sent.bits").read_text()


def test_bytes_in_memory_agree_with_reedsolo():
    reedsolo = pytest.importorskip("reedsolo", reason="reedsolo is an optional oracle")
    message = bytes(range(256)) * 2
    assert rsaut.encode_bytes(rsaut.BinaryImage(255, 245), message) == reedsolo.RSCodec(10).encode(message)


@pytest.mark.parametrize("m", [4, 8, 10])
@pytest.mark.parametrize("count", [0, 1, 21, 40])
def test_bytes_of_any_length_come_back(m, count):
    code, message = rsaut.BinaryImage(13, 7, m=m), np.random.default_rng(0).integers(2**m, size=count)
    sent = rsaut.encode_bytes(code, stored(message, m), interleave=3)
    assert sent == stored(np.concatenate([[], *frames_of(code, message, 3)]), m)
    erased = range(min(len(sent), 18))
    received = b"\xff" * len(erased) + sent[len(erased) :]
    again, summary = rsaut.decode_bytes(rsaut.BerlekampMassey(code), received, interleave=3, erasures=erased)
    assert (again, summary.failed) == (stored(message, m), [])


def test_whole_blocks_in_bytes_are_a_batch():
    code, message = rsaut.BinaryImage(20, 12, m=8), bytes(range(36))
    words = code.encode(message)
    sent = code.to_bytes(words)
    assert sent == stored(np.concatenate(frames_of(code, message, 1)), 8)
    assert np.array_equal(code.from_bytes(sent[:40]), words[:2])
    assert code.is_codeword(b"x" + sent[1:]).tolist() == [False, True, True]
    result = rsaut.BerlekampMassey(code).decode(sent[:20] + bytes(8) + sent[28:], erasures=range(20, 28))
    assert code.to_bytes(result.message_bits) == message
    with pytest.raises(rsaut.InputError, match="words or messages"):
        code.from_bytes(sent)
    with pytest.raises(rsaut.InputError, match="decode_bytes"):
        rsaut.BerlekampMassey(code).decode(sent[:-3])


def test_a_block_that_was_cut_off_is_not_corrected_where_nothing_was_sent(cli):
    """In a cyclic code it is a codeword with one error, and that among the symbols that count as not sent."""
    Path("in.bytes").write_bytes(rsaut.encode_bytes(rsaut.BinaryImage(255, 245), bytes(range(245)))[:-1])
    outcome = cli("decode 255,245 in.bytes -o out.bin")
    assert ("0 valid" in outcome.out, "read as shortened" in outcome.err) == (True, True)
    assert Path("out.bin").read_bytes() == Path("in.bytes").read_bytes()


@pytest.mark.parametrize("mark", ["??", "?", "NaN", "nan", "-1", "−1", "--"])
@pytest.mark.parametrize(
    ("name", "line", "between", "form"),
    [
        ("in.sym", "{}", " ", "{}"),
        ("in.sym", "Run 7\n{}", ",", "{}"),
        ("in.sym", "[{}]", ", ", "{:#04x}"),
        ("in.sym", "{}", "\n", "{}"),
        ("in.hex", "{}", " ", "{:02x}"),
        ("in.hex", "{{{}}}", ", ", "{:#x}"),
    ],
)
def test_erased_symbols_are_filled_in(cli, mark, name, line, between, form):
    fields = [form.format(symbol) for symbol in frames_of(rsaut.BinaryImage(15, 11), range(3, 14), 1)[0]]
    fields[:2] = fields[-2:] = mark, mark
    Path(name).write_text(line.format(between.join(fields)), encoding="utf-8")
    assert cli(f"decode 15,11 {name} --messages --output-form symbols").out == "3 4 5 6 7 8 9 10 11 12 13\n"


@pytest.mark.parametrize("mark", [np.nan, -1])
def test_arrays_of_symbols_have_erasures_too(cli, mark):
    word = frames_of(rsaut.BinaryImage(15, 11), range(3, 14), 1)[0]
    np.save("in.npy", np.where(np.arange(15) < 4, mark, word))
    assert cli("decode 15,11 in.npy --input symbols --messages").out == "3 4 5 6 7 8 9 10 11 12 13\n"


def test_messages_that_count_up_are_no_header(cli):
    Path("in.sym").write_text("# two messages\n" + "1 2 3 4 5 6 7 8 9 10 11\n" * 2)
    assert cli("encode 15,11 in.sym").out == "1 2 3 4 5 6 7 8 9 10 11 3 3 12 12\n" * 2


def test_a_message_that_begins_as_an_array_file_is_still_bytes(cli):
    np.save("a.npy", np.arange(100))
    Path("a.npy").rename("a.bin")
    assert cli("encode dvb a.bin -o sent.bin --format json").json() == {"words": 5}
    assert cli("decode dvb sent.bin --input bytes --messages -o b.bin").status == 0
    assert Path("b.bin").read_bytes() == Path("a.bin").read_bytes()


@pytest.mark.parametrize("content", ["4 3 2 1\n5\n", "4;3;2;1;\r\n5;;;;\r\n", '"4","3","2","1"\n"5"\n'])
def test_the_last_line_of_symbols_may_be_short(cli, content):
    Path("in.sym").write_text(content)
    frames = frames_of(rsaut.BinaryImage(7, 4), [4, 3, 2, 1, 5], 1)
    assert cli("encode 7,4 in.sym").out.encode() == written(frames, "symbols", 3, None)


def test_zero_bytes_come_back(cli):
    Path("a.bin").write_bytes(bytes(400))
    assert cli("encode dvb a.bin -o sent.bin").status == cli("decode dvb sent.bin --messages -o b.bin").status == 0
    assert Path("b.bin").read_bytes() == bytes(400)


def test_a_binary_code_is_encoded_and_interleaved_by_bits(cli):
    Path("h.txt").write_text("1 1 0\n0 1 1\n")
    Path("m.txt").write_text("0\n1\n1\n0\n")
    assert cli("encode h.txt m.txt --interleave 2").out == "0 1 0 1 0 1\n1 0 1 0 1 0\n"


@pytest.mark.parametrize(
    ("sent", "given", "fit"),
    [
        ("ccsds --interleave 5 -o x.hex", "ccsds x.hex", "ccsds --order galois --interleave 5"),
        ("ccsds -o x.hex", "ccsds x.hex --interleave 2", "ccsds --order galois --interleave 1"),
        ("ccsds --length 60 -o x.hex", "ccsds x.hex", "ccsds --length 60 --order galois"),
        ("ccsds --length 72 --interleave 2 -o x.hex", "ccsds x.hex", "ccsds --length 72 --order galois --interleave 2"),
        ("ccsds-e8 -o x.hex", "255,239 x.hex", "ccsds-e8 --order galois"),
        (
            "255,245 --poly 0x187 --basis ccsds -o x.hex",
            "255,245 --poly 0x187 x.hex",
            "255,245 --poly 0x187 --basis ccsds",
        ),
        ("kr4 --bit-order lsb -o x.bits", "kr4 x.bits --decoder hdd", "kr4 --order galois --bit-order lsb"),
    ],
)
def test_the_hint_finds_how_the_blocks_were_sent(cli, sent, given, fit):
    Path("m.sym").write_text(" ".join(map(str, np.random.default_rng(0).integers(256, size=1280))))
    assert cli(f"encode {sent} m.sym").status == 0
    assert f"they fit {fit}" in cli(f"decode {given}").err


def test_random_bytes_fit_no_convention(cli):
    Path("x.bytes").write_bytes(np.random.default_rng(0).bytes(255 * 12))
    assert "no usual convention fits" in cli("decode 255,251 x.bytes -o out.bin").err


@pytest.mark.parametrize(
    ("command", "content", "cause"),
    [
        ("encode 15,11 in.sym", "1 2 ?? 4", "erased symbol"),
        ("encode 15,11 in.sym", "3 2 16 4", "from 0 to 15"),
        ("encode 15,11 in.sym -o out.npy", "3 2 1", "last block is short"),
        ("encode 15,11 in.sym --negate", "3 2 1", "sign of LLRs"),
        ("encode 15,11 in.sym -o in.sym", "3 2 1", "would be lost"),
        ("encode dvb in.txt", "3 2 1", "--input symbols"),
        ("encode dvb in.sym --length 16", "3", "17 to 204"),
        ("encode dvb in.sym --interleave 0", "3", "interleave"),
        ("encode dvb in.sym --interleave 99999999999", "3", "limited"),
        ("encode 255,223 in.sym --basis ccsds", "3", "0x187"),
        ("decode 15,11 in.hex", "01020304", "cannot be a shortened one"),
        ("decode 15,11 in.sym", "3 " * 15 + "\n" + "3 " * 9 + "\n" + "3 " * 15, "line 2: 9 symbols"),
        ("decode 15,11 in.sym", "-2 " * 15, "is -2"),
        ("decode 15,11 in.bits", "1 -1 " * 30, "is -1"),
    ],
    ids=range(14),
)
def test_bad_blocks_are_refused(cli, command, content, cause):
    Path(command.split()[2]).write_text(content)
    outcome = cli(command)
    assert (outcome.status, cause in outcome.err.splitlines()[-1]) == (2, True)


@quiet
def test_memory_does_not_grow_with_the_file(monkeypatch):
    for module in (raw, streams):
        monkeypatch.setattr(module, "VALUES_AT_ONCE", 2**12)
    code, peaks = rsaut.standard_code("ccsds"), []
    for size in (2**10, 2**16, 2**20):
        Path("m.bin").write_bytes(np.random.default_rng(0).bytes(size))
        tracemalloc.start()
        rsaut.encode_file(code, "m.bin", "sent.bin", interleave=2)
        rsaut.decode_file(rsaut.BerlekampMassey(code), "sent.bin", "again.bin", messages=True, interleave=2)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        assert Path("again.bin").read_bytes() == Path("m.bin").read_bytes()
    assert peaks[2] < peaks[1] + 2**18


@pytest.mark.parametrize(
    ("arguments", "name", "expected"),
    [
        ("20,12 --m 8 --messages", "erasures.hex", b"test message"),
        ("15,11 --messages", "erased_nan.sym", bytes(range(3, 14))),
        ("13,9 --m 8", "hex_literals.sym", bytes([131, 31, 0, 0, 255, 0, 147, 168, 0, 12, 224, 150, 34])),
        ("255,245 --messages", "short_last_block.bin", bytes(65 + i % 26 for i in range(300))),
        ("ccsds --length 48 --messages", "ccsds_shortened.hex", b"SHORT FRAME 0123"),
        ("ccsds --messages", "ccsds_shortened.hex", b"SHORT FRAME 0123"),
        ("ccsds-e8 --messages", "ccsds_e8.hex", bytes(range(239))),
        (
            "255,239 --poly 0x187 --first-root 120 --root-step 11 --basis ccsds --messages",
            "ccsds_e8.hex",
            bytes(range(239)),
        ),
        ("ccsds --interleave 2 --messages", "ccsds_interleaved2.hex", bytes(i % 251 for i in range(446))),
    ],
    ids=range(9),
)
def test_the_shared_blocks_decode(cli, shared, arguments, name, expected):
    outcome = cli(f"decode -o out.bin {arguments}", shared / "inputs/blocks" / name)
    assert (" 0 failed" in outcome.out, "probably wrong" in outcome.err) == (True, False)
    assert Path("out.bin").read_bytes() == expected


def test_the_shared_qr_blocks_decode(cli, shared):
    outcome = cli("decode 35,17 --m 8 --interleave 2 --messages", shared / "inputs/blocks/qr_3q_interleaved.hex")
    data = bytes.fromhex(outcome.out)
    assert (len(data), data[:8:2].hex(), data[1:8:2].hex(), "2 valid" in outcome.err) == (
        34,
        "41774776",
        "5726c656",
        True,
    )


def test_a_word_whose_erasures_use_up_the_checks_is_named(cli):
    # The zero word with four erasures and a wrong symbol, which no decoder can see, and then with three erasures.
    Path("x.sym").write_text("?? " * 4 + "7" + " 0" * 10 + "\n" + "?? " * 3 + "0 " * 12)
    assert "no check to spare after the erasures (counting from 1): 1\n" in cli("decode 15,11 x.sym").err
    summary = cli("decode 15,11 x.sym -o y.sym --format json").json()
    assert (summary["failed"], summary["unchecked"]) == ([], [0])


def test_words_of_the_wrong_kind_are_told_what_would_do(cli):
    Path("photo.dat").write_bytes(bytes(range(256)))
    assert cli("encode golay photo.dat").refused("takes its messages as bits")
    assert cli("decode 20,12 photo.dat").refused("such as 5, or 8 for bytes")
    code, extended = rsaut.BinaryImage(7, 4), rsaut.codes.extended_reed_solomon(8, 4)
    with pytest.raises(rsaut.InputError, match="from_galois"):
        rsaut.BerlekampMassey(code).decode([1, 2, 3, 4, 5, 6, 7])
    for call in (extended.encode, rsaut.BerlekampMassey(extended).decode):
        with pytest.raises(rsaut.InputError, match="bit by bit"):
            call(b"abcd")


def test_only_llrs_are_told_of_the_decoders_that_use_their_sizes(cli):
    Path("x.bits").write_text("0" * 1632)
    Path("x.llr").write_text("2.5 " * 1631 + "-1")
    assert ["bma" in cli("decode dvb", name).err for name in ("x.bits", "x.llr")] == [False, True]


def test_a_code_in_place_of_a_decoder_and_a_forgotten_interleave_are_named():
    code = rsaut.BinaryImage(40, 32, m=8)
    sent = rsaut.encode_bytes(code, bytes(2400), interleave=4)
    with pytest.raises(TypeError, match="make_decoder"):
        rsaut.decode_bytes(code, sent)
    with pytest.raises(TypeError, match="make_decoder"):
        rsaut.decode_file(code, "in.bin", "out.bin")
    with pytest.raises(rsaut.InputError, match="`interleave`"):
        rsaut.decode_bytes(rsaut.BerlekampMassey(code), sent)
