"""Check a certificate of the automorphism group of a binary linear code, or of several at once.

    python check.py certificate.json [EFFORT]

The exit status is 0 if the certificate proves its claim, and 1 otherwise. This file needs Python 3.11 and numpy 2.

The claim is that exactly `order` permutations of the positions keep the code whose parity checks are `checks`, and
that `generators` generate them. If there are `other_codes`, `colours` or `blocks`, the permutations must keep those
too. The proof has three parts. It cites no theorem, and takes nothing on trust.

1. Steps make codes, partitions and sets of words from the codes, without ever naming a position. Every automorphism
   therefore keeps each of them, and permutes each *class*: all the words of one weight in one of the sets.
2. The stated colours, the blocks, the classes and the matrices give each position a colour, once some positions have
   been *fixed*. An automorphism that takes one sequence of fixed positions to another takes the first colouring to
   the second. Colours are hashes: a collision can merge two colours, which costs time, but it cannot break this rule.
3. When all positions of the *base* are fixed, all colours differ, so only the identity fixes the base. The order is
   then the product, over the base, of the length of each position's orbit under the automorphisms that fix the
   earlier ones. The generators show what lies in that orbit, and a search refutes every other position.

A certificate may also say which code a matrix is, and bound its minimum distance. These claims are checked on their
own, and only the distance may rest on a theorem: the BCH bound.

A word is a Python integer, whose bit p stands at position p. Positions count from 0. Nothing here is random.
"""

import hashlib
import json
import math
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, groupby
from typing import Any

import numpy as np

FORMAT, VERSION = "rsaut-certificate", 2
MAX_BYTES, MAX_LENGTH, MAX_STEPS, MAX_CLASSES, MAX_DIGITS = 2**25, 2**13, 100, 2000, 30000
MAX_WORDS, MAX_ONES, MAX_TABLE = 2**21, 2**25, 2**25  # These keep the memory to about 2 GB.
MAX_CODES = 64
MAX_WORK = 10**11  # In operations on 64 bits, of which a computer does about 10^9 in a second.
CALL = 10**4  # The work that is counted for a few calls of numpy, however small their arrays are.
CHUNK = 2**16

Array = np.ndarray[Any, Any]


class Refused(Exception):
    """The certificate does not prove its claim."""


class Malformed(Refused):
    """The file is not a certificate."""


class TooHeavy(Refused):
    """The certificate is past a limit on size or work."""


def require(holds: object, failure: str, kind: type[Refused] = Refused) -> None:
    if not holds:
        raise kind(failure)


class Work:
    """Counts operations. A task is priced before it starts, as far as its price can be known."""

    def __init__(self, effort: float = 1) -> None:
        self.done, self.limit, self.task = 0, MAX_WORK * effort, "reading the matrix"

    def expect(self, amount: int) -> None:
        if self.done + amount > self.limit:
            raise TooHeavy(
                f"{self.task} is too heavy to check: it takes the work to {Decimal(self.done + amount):.1e} "
                f"operations or more, and the limit is {Decimal(self.limit):.1e}"
            )

    def spend(self, amount: int) -> None:
        self.expect(amount)
        self.done += amount


# Linear algebra over GF(2)


def to_bits(words: Sequence[int], length: int) -> Array:
    """Return the matrix of zeros and ones whose rows are the words."""
    size = (length + 7) // 8
    data = np.frombuffer(b"".join(word.to_bytes(size, "little") for word in words), np.uint8)
    return np.unpackbits(data.reshape(len(words), size), axis=1, count=length, bitorder="little")


def to_words(bits: Array) -> list[int]:
    return [int.from_bytes(row.tobytes(), "little") for row in np.packbits(bits, axis=1, bitorder="little")]


def support(words: Iterable[int]) -> int:
    """Return the word that has a one wherever one of the words has."""
    union = 0
    for word in words:
        union |= word
    return union


class Code:
    """A linear code, as a basis in which rows[p] is the only word with a one at its *pivot* p."""

    def __init__(self, length: int, work: Work, words: Iterable[int] = ()) -> None:
        self.length, self.work = length, work
        self.price = 150 + length // 16  # of one sum of two words
        self.rows: dict[int, int] = {}
        self.pivots = 0
        self.known_dual: Code | None = None
        self.extend(words)

    def __len__(self) -> int:
        return len(self.rows)

    def basis(self) -> list[int]:
        return list(self.rows.values())

    def reduce(self, word: int) -> int:
        """Add the codeword that makes the word zero at all pivots. Only codewords become 0."""
        self.work.spend(self.price * (2 + (word & self.pivots).bit_count()))
        while common := word & self.pivots:
            word ^= self.rows[common.bit_length() - 1]
        return word

    def extend(self, words: Iterable[int]) -> None:
        """Add words to the span. The pivot of a new row is its highest one, and stays so."""
        for word in words:
            if word := self.reduce(word):
                self.work.spend(self.price * len(self) // 2)
                pivot = word.bit_length() - 1
                bit = 1 << pivot
                self.rows = {p: row ^ word if row & bit else row for p, row in self.rows.items()}
                self.rows[pivot] = word
                self.pivots |= bit

    def dual(self) -> "Code":
        """The dual of the code with the generator matrix (I | A) has the generator matrix (A^T | I)."""
        if self.known_dual is None:
            self.work.spend(4 * self.length**2)
            free = [p for p in range(self.length) if p not in self.rows]
            bits = np.zeros((len(free), self.length), np.uint8)
            bits[:, list(self.rows)] = to_bits(self.basis(), self.length)[:, free].T
            bits[range(len(free)), free] = 1
            dual = self.known_dual = Code(self.length, self.work)
            dual.rows, dual.pivots = dict(zip(free, to_words(bits), strict=True)), support(1 << p for p in free)
            dual.known_dual = self
        return self.known_dual

    def smaller(self) -> "Code":
        """Return the code or its dual. They have the same automorphisms."""
        return self if 2 * len(self) <= self.length else self.dual()

    def columns(self) -> list[int]:
        self.work.spend(self.length * (4 * len(self) + 1000))
        return to_words(to_bits(self.basis(), self.length).T)

    def is_kept_by(self, permutation: Array) -> bool:
        self.work.spend(CALL + 4 * self.length * len(self))
        return not any(map(self.reduce, to_words(to_bits(self.basis(), self.length)[:, permutation])))

    def eliminate(self, positions: Iterable[int]) -> tuple[dict[int, int], int]:
        """Make each position in turn a pivot, unless its column is a sum of the earlier ones.

        Return the rows by their pivots, and a word that marks the columns outside the span of the positions' columns.
        """
        done: dict[int, int] = {}
        rest = self.basis()
        outside = support(rest)
        self.work.spend(self.price * self.length)
        for position in positions:
            if outside & (bit := 1 << position):
                self.work.spend(self.price * len(self))
                word = rest.pop(next(i for i, row in enumerate(rest) if row & bit))
                rest = [row ^ word if row & bit else row for row in rest]
                done = {p: row ^ word if row & bit else row for p, row in done.items()}
                done[position], outside = word, support(rest)
        return done, outside


@dataclass
class System:
    """What an automorphism keeps: each code, the colour of each position, and each set of blocks as a whole.

    A set of blocks is a matrix with the positions of a block in each row. Each row is sorted, and so are the rows.
    """

    codes: list[Code]
    colours: Array
    blocks: list[Array]

    def is_kept_by(self, permutation: Array) -> bool:
        for ones in self.blocks:
            self.codes[0].work.spend(10 * CALL + 1000 * ones.size)
            if not np.array_equal(np.unique(np.sort(permutation[ones]), axis=0), ones):
                return False
        same_colours = np.array_equal(self.colours[permutation], self.colours)
        return same_colours and all(code.smaller().is_kept_by(permutation) for code in self.codes)


# Steps that make codes and partitions. A partition is the list of the indicator words of its blocks.


def meet(x: Code, y: Code) -> Code:
    """The intersection is the dual of the sum of the duals."""
    small, large = sorted([x.dual(), y.dual()], key=len)
    total = Code(x.length, x.work)
    total.rows, total.pivots = dict(large.rows), large.pivots
    total.extend(small.basis())
    return total.dual()


def product(x: Code, y: Code) -> Code:
    """The Schur product is spanned by the bitwise products of the words of two bases."""
    x.work.spend(x.price * len(x) * len(y) // 2)
    weights = [to_bits(code.basis(), x.length).sum(axis=0, dtype=np.int64) for code in (x, y)]
    x.work.expect(x.price * int(weights[0] @ weights[1]) // 16)  # A share of all the products' ones will be pivots.
    result, others = Code(x.length, x.work), y.basis()
    for i, word in enumerate(x.basis()):
        result.extend({word & other for other in (others[i:] if x is y else others)})
    return result


def subcodes(x: Code, blocks: list[int], count: int) -> Iterator[Code]:
    """For each union of `count` blocks, yield the code of the words of x that lie within it."""
    n, count = x.length, min(count, len(blocks))
    x.work.spend(math.comb(len(blocks), count) * (CALL + x.price * (len(x) + count)))
    for chosen in combinations(blocks, count):
        inside = support(chosen)
        # The part outside is copied to the highest bits, so a row with a pivot below n has no such part.
        both = Code(2 * n, x.work, ((row & ~inside) << n | row for p, row in x.rows.items() if inside >> p & 1))
        yield Code(n, x.work, (row for p, row in both.rows.items() if p < n))


def few_blocks(x: Code, blocks: list[int], count: int) -> Code:
    return Code(x.length, x.work, (word for subcode in subcodes(x, blocks, count) for word in subcode.basis()))


def equal_columns(x: Code) -> list[int]:
    blocks: dict[int, int] = defaultdict(int)
    for position, column in enumerate(x.columns()):
        blocks[column] |= 1 << position
    return list(blocks.values())


def summands(x: Code) -> list[int]:
    """Each row lies within one direct summand, as it alone has its pivot. So join the rows that overlap."""
    blocks: list[int] = []
    for row in x.basis():
        x.work.spend(x.price * len(blocks))
        joined = row | support(block for block in blocks if block & row)
        blocks = [block for block in blocks if not block & row] + [joined]
    used = support(blocks)
    return blocks + [1 << p for p in range(x.length) if not used >> p & 1]


# Steps that make sets of words. Each yields all its words of the given weights, some of them more than once.


class Lister:
    """Lists sums of words by their weight on the `counted` positions.

    A *table* has a column for each word: its counted bits in numbers of 64 bits, and then the whole word likewise.
    """

    def __init__(self, x: Code, counted: int) -> None:
        self.length, self.work = x.length, x.work
        self.counted = np.flatnonzero(to_bits([counted], x.length))
        self.limbs = -(-len(self.counted) // 64)
        self.height = self.limbs + -(-x.length // 64)

    def table(self, words: Sequence[int]) -> Array:
        self.work.spend(CALL + 4 * self.length * len(words))
        bits = np.zeros((len(words), 64 * self.height), np.uint8)
        bits[:, 64 * self.limbs :][:, : self.length] = whole = to_bits(words, self.length)
        bits[:, : len(self.counted)] = whole[:, self.counted]
        return np.packbits(bits, axis=1, bitorder="little").view(np.uint64).T.copy()

    def price(self, sums: int, weights: Sequence[int]) -> int:
        return sums * (8 + 12 * self.limbs + len(weights)) // 8

    def pairs(self, left: Array, right: Array, weights: Sequence[int]) -> Iterator[int]:
        """Yield each sum of a word of one table and a word of the other that has one of the weights."""
        left, right = sorted([left, right], key=np.size)
        step = max(1, CHUNK // right.shape[1])
        for i in range(0, left.shape[1], step):
            for j in range(0, right.shape[1], CHUNK):
                few, many = left[:, i : i + step], right[:, j : j + CHUNK]
                ones = np.zeros((few.shape[1], many.shape[1]), np.uint16)
                self.work.spend(self.price(ones.size + CALL // 4, weights))
                for limb in range(self.limbs):
                    ones += np.bitwise_count(few[limb, :, None] ^ many[limb])
                for weight in weights:
                    if len(hits := np.flatnonzero(ones == weight)):
                        a, b = np.divmod(hits, many.shape[1])
                        for word in (few[self.limbs :, a] ^ many[self.limbs :, b]).T:
                            yield int.from_bytes(word.tobytes(), "little")

    def cosets(self, leaders: Array, basis: Sequence[int], weights: Sequence[int]) -> Iterator[int]:
        """Go through every sum of a leader and a word of the span of the basis."""
        rows, spanned = self.table(basis), self.table([0])
        for i in range(min(len(basis), 16)):
            self.work.spend(CALL + 4 * spanned.size)
            spanned = np.hstack([spanned, spanned ^ rows[:, [i]]])
        yield from self.pairs(leaders, spanned, weights)
        for count in range(1, 2 ** max(len(basis) - 16, 0)):  # A Gray code runs through the sums of the other rows.
            leaders = leaders ^ rows[:, [15 + (count & -count).bit_length()]]
            yield from self.pairs(leaders, spanned, weights)

    def sums(self, basis: Sequence[int], count: int, weights: Sequence[int]) -> Iterator[int]:
        """Go through every sum of `count` rows: a middle one, `below` earlier rows and `above` later rows."""
        rows, below, above = self.table(basis), count // 2, (count - 1) // 2
        lower = subset_sums(rows[:, : len(basis) - above - 1], below, self.work)
        upper = subset_sums(rows[:, :below:-1], above, self.work)
        for middle in range(below, len(basis) - above):
            later = upper[:, : math.comb(len(basis) - middle - 1, above)] ^ rows[:, [middle]]
            yield from self.pairs(lower[:, : math.comb(middle, below)], later, weights)


def subset_sums(table: Array, count: int, work: Work) -> Array:
    """Return the sums of `count` columns. For each i, the comb(i, count) sums of the first i columns come first."""
    height, width = table.shape
    size = height * math.comb(width, count)
    require(size <= MAX_TABLE, f"{work.task} is too heavy to check: it needs too large a table", TooHeavy)
    work.spend(8 * size + CALL * count * width)
    sums = np.zeros((height, 1), table.dtype)
    for taken in range(count):
        last = range(taken, width - count + taken + 1)
        sums = np.hstack([sums[:, : math.comb(i, taken)] ^ table[:, [i]] for i in last])
    return sums


def information_sets(x: Code, weight: int) -> list[tuple[dict[int, int], int]]:
    """Return bases and depths, such that each word of up to this weight is a sum of at most `depth` rows of a basis.

    Each basis has `old` pivots that earlier ones have too. A sum of more than `depth` of its rows has at least
    depth + 1 - old ones at its new pivots. A word that no basis gives has the sum of these (Brouwer and Zimmermann).
    """
    unused = np.argsort(mix(np.arange(x.length))).tolist()  # Any order is right, and a scrambled one is seldom poor.
    used: list[int] = []
    bases: list[tuple[dict[int, int], int]] = []
    while len(bases) <= weight:
        rows, _ = x.eliminate(unused + used)
        new = set(rows) - set(used)
        if not new:
            break
        bases.append((rows, len(x) - len(new)))
        unused, used = [p for p in unused if p not in new], used + sorted(new)
    depths: dict[int, int] = {}
    missed_has = 0
    for depth in range(len(x) + 1):
        for i, (_, old) in enumerate(bases):
            if old <= depth and missed_has <= weight:
                depths[i], missed_has = depth, missed_has + 1
    return [(bases[i][0], depth) for i, depth in depths.items()]


def halves(x: Code, weight: int) -> Iterator[int]:
    """The lower and the upper half of the ones of a codeword have equal syndromes. Here these fit in 64 bits."""
    syndromes = np.array([x.dual().columns()], np.uint64)
    sides = []
    for count in (weight // 2, weight - weight // 2):
        sums = subset_sums(syndromes, count, x.work)[0]
        x.work.spend(200 * len(sums))
        ranks = np.argsort(sums)
        counts = [np.array([math.comb(p, size) for p in range(x.length)]) for size in range(count, 0, -1)]
        sides.append((sums[ranks], ranks, counts))

    def positions(ranks: Array, counts: list[Array]) -> Array:
        """Undo the order of `subset_sums`. The highest position comes first."""
        found = np.zeros((len(ranks), len(counts)), np.intp)
        for i, earlier in enumerate(counts):
            found[:, i] = np.searchsorted(earlier, ranks, "right") - 1
            ranks = ranks - earlier[found[:, i]]
        return found

    (lower, lower_ranks, lower_counts), (upper, upper_ranks, upper_counts) = sides
    for start in range(0, len(upper), CHUNK):
        first, stop = (np.searchsorted(lower, upper[start : start + CHUNK], side) for side in ("left", "right"))
        high = positions(upper_ranks[start : start + CHUNK], upper_counts)
        x.work.spend(50 * weight * int((stop - first).sum()))
        while len(matched := np.flatnonzero(first < stop)):
            x.work.spend(5 * CALL)
            first, stop, high = first[matched], stop[matched], high[matched]
            low = positions(lower_ranks[first], lower_counts)
            for ones in np.hstack([low, high])[low[:, 0] < high[:, -1]].tolist():
                yield support(1 << p for p in ones)
            first = first + 1


def words(x: Code, weights: Sequence[int]) -> Iterator[int]:
    """List the words in the cheapest of three ways: all of them, by information sets, or by halves."""
    used = support(x.basis())
    lister = Lister(x, used)
    plan = information_sets(x, max(weights)) if len(x) > 16 else []
    by_all = lister.price(2 ** len(x), weights)
    by_sets = by_halves = by_all
    if plan:
        depths = [depth for _, depth in plan]
        sums = sum(math.comb(len(x), count) * sum(count <= d for d in depths) for count in range(max(depths) + 1))
        by_sets = Lister(x, used & ~x.pivots).price(sums, weights)
    if x.length - len(x) <= 64 and min(weights) > 1 and 2 * max(weights) <= x.length:
        largest = math.comb(x.length, (max(weights) + 1) // 2)
        by_halves = 600 * largest + 100 * CALL if largest <= MAX_TABLE else by_all
    x.work.expect(cheapest := min(by_all, by_sets, by_halves))
    if cheapest == by_all:
        yield from lister.cosets(lister.table([0]), x.basis(), weights)
    elif cheapest == by_halves:
        for weight in weights:
            yield from halves(x, weight)
    else:
        for rows, depth in plan:
            lister = Lister(x, used & ~support(1 << p for p in rows))
            for count in range(1, depth + 1):  # A sum of so many rows has so many ones at the pivots.
                yield from lister.sums(list(rows.values()), count, [w - count for w in weights if w >= count])


def span(x: Code, weight: int) -> Code:
    """Return the code that the words of one weight span."""
    return Code(x.length, x.work, words(x, [weight]))


def block_words(blocks: list[int], weights: Sequence[int]) -> Iterator[int]:
    return (block for block in blocks if block.bit_count() in weights)


def words_within(x: Code, blocks: list[int], count: int, weights: Sequence[int]) -> Iterator[int]:
    for subcode in subcodes(x, blocks, count):
        if len(subcode):
            yield from words(subcode, weights)


def projections(x: Code, count: int, weights: Sequence[int]) -> Iterator[int]:
    """For each word v of weight `count`, list the words c of x for which v + c lies in the dual of x.

    With y the smaller of x and its dual, find a word of y with the same inner products with y as v has. If y is the
    dual, c is that word plus v. All other solutions differ from it by a word of the hull, where x meets its dual.
    """
    n, y = x.length, x.smaller()
    basis = y.basis()
    x.work.spend(x.price * len(y) ** 2)
    inner = [sum(((word & other).bit_count() & 1) << i for i, other in enumerate(basis)) for word in basis]
    solver = Code(n + len(y), x.work, (products << n | word for products, word in zip(inner, basis, strict=True)))
    hull = [row for p, row in solver.rows.items() if p < n]
    by_remainder = defaultdict(list)  # v has a solution exactly when the remainders of its positions sum to 0.
    for position, column in enumerate(y.columns()):
        remainder, word = divmod(solver.reduce(column << n), 1 << n)
        by_remainder[remainder].append(word if y is x else word ^ 1 << position)
    lister = Lister(x, (1 << n) - 1)
    groups = [by_remainder[0]] if count == 1 else list(by_remainder.values())
    x.work.expect(lister.price(sum(math.comb(len(group), count) for group in groups) << len(hull), weights))
    for table in map(lister.table, filter(None, groups)):
        if count == 1:
            yield from lister.cosets(table, hull, weights)
        else:
            for i in range(1, table.shape[1]):
                yield from lister.cosets(table[:, :i] ^ table[:, [i]], hull, weights)


# For each kind of step: what it makes, what it is made of, and its largest number if it takes one.
KINDS: dict[str, tuple[str, list[str], int]] = {
    "code": ("code", [], 0),
    "dual": ("code", ["code"], 0),
    "meet": ("code", ["code", "code"], 0),
    "product": ("code", ["code", "code"], 0),
    "blocks": ("code", ["partition"], 0),
    "few_blocks": ("code", ["code", "partition"], MAX_LENGTH),
    "span": ("code", ["code"], MAX_LENGTH),
    "equal_columns": ("partition", ["code"], 0),
    "summands": ("partition", ["code"], 0),
    "words": ("set", ["code"], 0),
    "block_words": ("set", ["partition"], 0),
    "words_within": ("set", ["code", "partition"], MAX_LENGTH),
    "projections": ("set", ["code"], 2),
}


def rebuild_classes(codes: list[Code], steps: list[Any], classes: list[Any]) -> list[Array]:
    """Carry out the steps. Return each class as a matrix, with the positions of the ones of a word in each row."""
    code = codes[0]
    makers: dict[str, Any] = {
        "code": lambda number=0: codes[number],
        "dual": Code.dual,
        "blocks": lambda blocks: Code(code.length, code.work, blocks),
    }
    others = meet, product, few_blocks, span, equal_columns, summands, words, block_words, words_within, projections
    makers |= {maker.__name__: maker for maker in others}
    made: list[Any] = []
    matrices = []
    for index, step in enumerate(steps):
        code.work.task = f"step {index} ({step['make']})"
        arguments = [made[earlier] for earlier in step["of"]] + ([step["number"]] if "number" in step else [])
        is_set = KINDS[step["make"]][0] == "set"
        made.append(None if is_set else makers[step["make"]](*arguments))
        stated = {each["weight"]: each["count"] for each in classes if each["step"] == index}
        found: dict[int, set[int]] = {weight: set() for weight in stated}
        for word in makers[step["make"]](*arguments, sorted(stated)) if stated else ():
            code.work.spend(10 * code.price)
            found[weight := word.bit_count()].add(word)
            if len(found[weight]) > stated[weight]:
                raise Refused(f"{code.work.task} has more words of weight {weight} than the {stated[weight]} stated")
        for weight, count in stated.items():
            listed = list(found.pop(weight))
            require(len(listed) == count, f"{code.work.task} has {len(listed)} words of weight {weight}, not {count}")
            parts = (to_bits(listed[i : i + 1024], code.length).nonzero()[1] for i in range(0, count, 1024))
            matrices.append(np.concatenate(list(parts)).reshape(count, weight))
    return matrices


# Colours, and the order from both sides


def mix(numbers: Array) -> Array:
    """A fixed hash of each number. Sums of hashes wrap around, so they do not depend on the order of their terms."""
    mixed = numbers.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        mixed = (mixed ^ mixed >> np.uint64(29)) * np.uint64(factor)
    return mixed ^ mixed >> np.uint64(32)


class Colouring:
    """Refines colours by rules that never look at the number of a position, or at the order of the words."""

    def __init__(self, system: System, classes: list[Array]) -> None:
        self.length, self.work, self.classes = len(system.colours), system.codes[0].work, classes + system.blocks
        self.codes: list[Code] = []
        for code in system.codes:
            self.codes += [code, code.dual()] if max(len(code), code.length - len(code)) <= 256 else [code.smaller()]

    def by_words(self, colours: Array) -> Array:
        """Colour each word by its class and its positions, and then each position by its words."""
        hashes, sums = mix(colours), np.zeros(self.length, np.uint64)
        for number, ones in enumerate(self.classes):
            self.work.spend(3 * CALL + 8 * ones.size + 30 * len(ones))
            of_words = mix(hashes[ones].sum(axis=1) + np.uint64(number))
            np.add.at(sums, ones.ravel(), np.repeat(of_words, ones.shape[1]))
        return mix(hashes + mix(sums))

    def by_columns(self, colours: Array) -> Array:
        """Where a column is a sum of columns of positions that are alone in their colours, say of which."""
        _, first, counts = np.unique(colours, return_index=True, return_counts=True)
        for code in self.codes:
            rows, outside = code.eliminate(first[counts == 1].tolist())
            self.work.spend(10 * CALL + 4 * self.length * len(rows))
            sums = mix(colours[list(rows)]) @ to_bits(list(rows.values()), self.length)
            sums[to_bits([outside], self.length)[0] == 1] = 1
            colours = mix(mix(colours) + mix(sums))
        return colours

    def refine(self, colours: Array, fixed: int | None, expected: list[int] | None = None) -> tuple[Array, list[int]]:
        """Give a position a colour of its own, and refine until no rule splits a colour.

        Return the colours, and a *trace* with a hash of them all after each round. Stop once it is not as `expected`.
        """
        colours = mix(colours) + (np.arange(self.length) == fixed)
        trace: list[int] = []
        count, rule = len(np.unique(colours)), self.by_words
        while True:
            self.work.spend(10 * CALL + 100 * self.length)
            colours = rule(colours)
            trace.append(int(colours.sum()))
            before, count = count, len(np.unique(colours))
            if count == self.length or (expected is not None and trace != expected[: len(trace)]):
                return colours, trace
            if count <= before and rule == self.by_columns:
                return colours, trace
            rule = self.by_words if count > before else self.by_columns


def join_orbits(least: Array, permutations: Array, work: Work) -> Array:
    """Given the least position of each position's orbit, return the same once the permutations act too."""
    least = least.copy()
    while True:
        work.spend(3 * CALL + 20 * (permutations.size + len(least)))
        there = least[permutations]
        if (there == least).all():
            return least
        np.minimum.at(least, np.maximum(least, there).ravel(), np.minimum(least, there).ravel())
        while (least[least] != least).any():
            least = least[least]


def orbit_lengths(system: System, classes: list[Array], base: list[int], generators: Array, known: Array) -> list[int]:
    """Prove the length of each base position's orbit under all the automorphisms that fix the earlier ones."""
    colouring = Colouring(system, classes)
    work, positions = colouring.work, np.arange(colouring.length)
    work.task = "colouring the positions"
    path = [colouring.refine(system.colours, None)]
    for position in base:
        path.append(colouring.refine(path[-1][0], position))
    require(len(np.unique(path[-1][0])) == len(positions), "two positions still have one colour when the base is fixed")

    def refute(fixed: list[int]) -> None:
        """Show that no automorphism takes the first positions of the base to those of `fixed`."""
        waiting = [(fixed[:-1], path[len(fixed) - 1][0], fixed[-1])]
        while waiting:
            earlier, colours, position = waiting.pop()
            chosen = [*earlier, position]
            base_colours, base_trace = path[len(chosen)]
            colours, trace = colouring.refine(colours, position, base_trace)
            if trace != base_trace:
                continue
            if len(chosen) == len(base):  # All colours differ, so only one map takes each to its like.
                only = np.argsort(colours)[np.argsort(np.argsort(base_colours))]
                require(not system.is_kept_by(only), "the code has an automorphism that the proof leaves out")
                continue
            # An automorphism that fixes the chosen positions takes a choice that succeeds to another that does.
            work.spend(10 * (len(known) + 1) * len(chosen))
            least = join_orbits(positions, known[(known[:, chosen] == chosen).all(axis=1)], work)
            alike = colours == base_colours[base[len(chosen)]]
            waiting += [(chosen, colours, other) for other in np.unique(least[alike]).tolist()]

    work.task = "refuting the positions outside the orbits"
    fixes = np.cumprod(generators[:, base] == base, axis=1).sum(axis=1)  # so many first positions of the base
    least, lengths = positions, []
    for level, position in reversed(list(enumerate(base))):
        least = join_orbits(least, generators[fixes == level], work)
        lengths.append(int((least == least[position]).sum()))
        colours = path[level][0]
        for other in np.unique(least[(colours == colours[position]) & (least != least[position])]).tolist():
            refute([*base[:level], other])
    return lengths[::-1]


# Which code a matrix is, and its minimum distance

ZEROS = ["m", "poly", "generator", "first_root", "root_step"]


class Zeros:
    """The `count` consecutive powers b^first, b^(first + 1), ... of b = a^step, for a primitive a in GF(2^m)."""

    def __init__(self, stated: Any, count: int) -> None:
        m = self.m = number(stated["m"], "m", 2, 16)
        units = self.units = 2**m - 1
        poly = number(stated["poly"], "poly", 2**m, 2 * units + 1)
        alpha, first, step = (number(stated[key], key, 0, units) for key in ("generator", "first_root", "root_step"))
        powers = [1]
        for _ in range(units):
            power = 0
            for bit in reversed(range(m)):  # Horner's rule multiplies the last power by alpha, modulo the polynomial.
                power = (power << 1) ^ (poly if power >> (m - 1) else 0) ^ (powers[-1] if alpha >> bit & 1 else 0)
            powers.append(power)
        # If every element but 0 is a power of the unit alpha, the ring is a field.
        require(powers.pop() == 1 and len(set(powers)) == units, "the generator is not a primitive element of a field")
        self.powers, self.first, self.step, self.count = np.array(powers), first, step, count
        self.order = units // math.gcd(step, units)  # of b
        self.field = f"GF(2)[x]/({poly:#x}), in which a = {alpha:#x} is primitive"
        self.text = f"a^({step}*t) for t = {first} to {first + count - 1}"

    def checks(self, n: int, basis: list[int], work: Work) -> Code:
        """Return the checks that the sum of the symbols c_j times X_j^t is 0, for each t of the zeros.

        The points X_j = b^j differ. One more symbol may stand at the point 0, if the first t is 0.
        """
        at_zero = n == self.units + 1 and self.first == 0
        require(self.order >= n - at_zero, "the root step gives an element of an order less than n")
        checks = Code(n * len(basis), work)
        for t in range(self.first, self.first + self.count):
            values = self.powers[(self.step * t * np.arange(n)[:, None] + basis) % self.units]  # of each unit word
            if at_zero and t > 0:
                values[-1] = 0
            checks.extend(to_words(values.ravel() >> np.arange(self.m)[:, None] & 1))
        return checks


def confirm_image(dual: Code, stated: Any) -> tuple[str, int]:
    """Confirm that the checks are those of the image of a Reed-Solomon code. Describe it, and count its zeros."""
    fields(stated, "reed_solomon", ["n", "k", *ZEROS, "basis"])
    n = number(stated["n"], "n", 2, MAX_LENGTH)
    k = number(stated["k"], "k", 1, n - 1)
    zeros = Zeros(stated, n - k)
    m, is_extended = zeros.m, n > zeros.units
    basis = [number(exponent, "basis", 0, zeros.units - 1) for exponent in items(stated["basis"], "basis", m)]
    require(n * m == dual.length and (n - k) * m == len(dual), f"the matrix has not the size of RS({n},{k}), m = {m}")
    require(len(Code(m, dual.work, zeros.powers[basis].tolist())) == m, "the basis is not a basis")
    checks = zeros.checks(n, basis, dual.work)
    same = len(checks) == len(dual) and not any(map(dual.reduce, checks.basis()))
    require(same, "the matrix does not belong to the stated Reed-Solomon parameters")
    text = (
        f"the binary image of the {'extended ' * is_extended}Reed-Solomon code ({n},{k}) over {zeros.field}. The zeros "
        f"are {zeros.text}. Position {m}*j + i holds the coefficient of the i-th basis element in the symbol of degree "
        f"j. The basis is a^e for e in {basis}."
    )
    return text + " The last symbol counts only in the check for t = 0." * is_extended, zeros.count


def confirm_cyclic(dual: Code, stated: Any) -> tuple[str, int]:
    """Confirm that the words are the multiples of a divisor g of x^n - 1. Describe the code, and count its zeros."""
    fields(stated, "cyclic", ["n", "generator_polynomial"], ["zeros"])
    n, code, name = number(stated["n"], "n", dual.length, 2**16), dual.dual(), "generator_polynomial"
    g = support(1 << power for power in positions_in(stated[name], name, code.length))
    degree, rest = g.bit_length() - 1, 1 << n | 1
    while rest.bit_length() > degree:
        rest ^= g << (rest.bit_length() - 1 - degree)
    require(rest == 0, f"the generator polynomial does not divide x^{n} - 1")
    same = degree == len(dual) and not any(code.reduce(g << shift) for shift in range(len(code)))
    require(same, "the matrix does not belong to the stated generator polynomial")
    terms = " + ".join({0: "1", 1: "x"}.get(power, f"x^{power}") for power in stated[name])
    text = f"the cyclic code of length {n} with the generator polynomial {terms if g.bit_count() < 40 else hex(g)}"
    text += f", shortened to its first {code.length} positions" * (code.length < n)
    text += ". Position j holds the coefficient of x^j."
    if "zeros" not in stated:
        return text, 0
    fields(stated["zeros"], "zeros", [*ZEROS, "count"])
    zeros = Zeros(stated["zeros"], number(stated["zeros"]["count"], "the count of zeros", 1, code.length))
    require(zeros.order == n, f"the root step does not give an element of the order {n}")
    checks = zeros.checks(code.length, [0], dual.work)
    require(not any(map(dual.reduce, checks.basis())), "the generator polynomial does not have the stated zeros")
    kind = "That is the BCH code with the zeros" if len(checks) == len(dual) else "Among its zeros are"
    return f"{text} {kind} {zeros.text}, in {zeros.field}.", zeros.count


def confirm_distance(code: Code, stated: Any, zeros: int) -> list[str]:
    """Confirm bounds on the least weight of a word that is not 0, given so many confirmed consecutive zeros.

    The BCH bound: any `zeros` columns of the checks X_j^t are a Vandermonde matrix with scaled columns, and so are
    independent. A word that is not 0 therefore has more than `zeros` symbols that are not 0, and as many ones.
    """
    fields(stated, "distance", ["lower", "upper", "witness"], ["count"])
    upper = number(stated["upper"], "upper", 1, code.length)
    lower, witness = number(stated["lower"], "lower", 1, upper), positions_in(stated["witness"], "witness", code.length)
    require(not code.reduce(support(1 << p for p in witness)), "the witness is not a codeword")
    require(len(witness) == upper, f"the witness has the weight {len(witness)}, not {upper}")
    step = 1 if any(word.bit_count() % 2 for word in code.basis()) else 2
    least = zeros + 1 + (zeros + 1) % step
    require(lower >= least and lower % step == 0, f"the proof does not give the lower bound {lower}")
    reasons = [f"By the BCH bound, no word but 0 has fewer than {zeros + 1} ones."] if zeros else []
    reasons += ["All weights are even."] * (step == 2)
    reasons += [f"A listing finds no word but 0 with fewer than {lower} ones."] * (lower > least)
    count = number(stated["count"], "the count of lightest words", 1, 2**63) if "count" in stated else 0
    require(lower == upper or not count, "only an exact distance has a count of lightest words", Malformed)
    require(count <= min(MAX_WORDS, 2**31 // code.length), f"{count} lightest words are too heavy to check", TooHeavy)
    code.work.task, lightest = "listing the lightest words", set()
    weights = [*range(least, lower, step), *([lower] if count else [])]
    for word in words(code, weights) if weights else ():
        code.work.spend(10 * code.price)
        require(word.bit_count() == lower, f"the code has a word of weight {word.bit_count()}, less than {lower}")
        lightest.add(word)
        require(len(lightest) <= count, f"the code has more words of weight {lower} than the {count} stated")
    require(len(lightest) == count, f"the code has {len(lightest)} words of weight {lower}, not {count}")
    result = f"minimum distance {lower}" if lower == upper else f"a minimum distance from {lower} to {upper}"
    counted = f" The number of its words of that weight is {count}." if count else ""
    return [" ".join([*reasons, f"The witness is a codeword of weight {upper}."]), f"It has {result}.{counted}"]


def confirm_code(stated: Any, n: int, work: Work) -> tuple[Code, list[str]]:
    """Return the code of some checks, and what is proved of it alone."""
    checks = items(stated["checks"], "checks", 4 * MAX_LENGTH)
    binary = all(type(row) is str and len(row) == n and not row.strip("01") for row in checks)
    require(binary, f"each of the checks must be a string of {n} zeros and ones", Malformed)
    work.task = "reading the matrix"
    dual = Code(n, work, (int(row[::-1], 2) for row in checks))
    code, subject, zeros = dual.dual(), "It is", 0
    digest = hashlib.sha256("".join(f"{row}\n" for row in checks).encode()).hexdigest()
    proved = [f"The checks define a binary [{n}, {len(code)}] code. Written one to a line, they have SHA-256 {digest}."]
    if "parity_bit" in stated:
        require(stated["parity_bit"] is True, "parity_bit must be true, or left out", Malformed)
        require(not dual.reduce((1 << n) - 1), "the last position is not a parity bit")
        proved.append("Its last position is an overall parity bit.")
        # The other bits determine that one. Their checks are spanned by the rows whose highest one is not the last.
        dual, subject = Code(n - 1, work, (row for p, row in dual.rows.items() if p < n - 1)), "Without that bit, it is"
    for key, confirm in (("reed_solomon", confirm_image), ("cyclic", confirm_cyclic)):
        if key in stated:
            text, zeros = confirm(dual, stated[key])
            proved.append(f"{subject} {text}")
    return code, proved + (confirm_distance(code, stated["distance"], zeros) if "distance" in stated else [])


# Reading a certificate


def fields(value: Any, name: str, keys: Sequence[str], optional: Sequence[str] = ()) -> None:
    """Other keys are refused, so that an accepted certificate holds no statement that was not checked."""
    fits = type(value) is dict and set(keys) <= set(value) <= {*keys, *optional}
    require(fits, f"{name} must be an object with the keys {', '.join(keys)}, and no unknown ones", Malformed)


def number(value: Any, name: str, least: int, most: int) -> int:
    fits = type(value) is int and least <= value <= most
    require(fits, f"{name}: expected a whole number from {least} to {most}", Malformed)
    return int(value)


def items(value: Any, name: str, most: int) -> list[Any]:
    require(type(value) is list and len(value) <= most, f"{name} must be a list of at most {most} items", Malformed)
    return list(value)


def positions_in(value: Any, name: str, length: int) -> list[int]:
    listed = [number(position, name, 0, length - 1) for position in items(value, name, length)]
    require(listed and listed == sorted(set(listed)), f"{name} must be a rising list that is not empty", Malformed)
    return listed


def block_sets(family: Any, length: int) -> list[Array]:
    """Split a family of blocks by their size. A permutation keeps the family exactly when it keeps each part."""
    blocks = sorted(positions_in(block, "a block", length) for block in items(family, "a family", MAX_WORDS))
    require(len(set(map(tuple, blocks))) == len(blocks), "a block repeats in its family", Malformed)
    return [np.array(list(alike)) for _, alike in groupby(sorted(blocks, key=len), len)]


def permutations(value: Any, name: str, length: int) -> Array:
    for index, images in enumerate(items(value, name, 2 * MAX_LENGTH)):
        whole = type(images) is list and len(images) == length and set(map(type, images)) == {int}
        fits = whole and set(images) == set(range(length))
        require(fits, f"{name}[{index}] is not a permutation of 0 to {length - 1}", Malformed)
    return np.array(value, np.intp).reshape(-1, length)


def validate_proof(proof: Any, length: int, codes: int) -> None:
    fields(proof, "the proof", ["steps", "classes", "base", "pruning"])
    made: list[str] = []
    for index, step in enumerate(items(proof["steps"], "steps", MAX_STEPS)):
        name = f"step {index}"
        fields(step, name, ["make", "of"], ["number"])
        require(type(step["make"]) is str and step["make"] in KINDS, f"{name} is of no known kind", Malformed)
        result, needs, largest = KINDS[step["make"]]
        earlier = [made[number(each, f"the parts of {name}", 0, index - 1)] for each in items(step["of"], name, 2)]
        require(earlier == needs, f"{name} must be made of: {', '.join(needs) or 'nothing'}", Malformed)
        if step["make"] == "code" and "number" in step:  # It picks one of the other codes.
            largest = codes - 1
        require(largest or "number" not in step, f"{name} takes no number", Malformed)
        if largest:
            number(step.get("number"), f"the number of {name}", 1, largest)
        made.append(result)
    classes = items(proof["classes"], "classes", MAX_CLASSES)
    for each in classes:
        fields(each, "a class", ["step", "weight", "count"])
        source = made[number(each["step"], "the step of a class", 0, len(made) - 1)]
        require(source == "set", "the step of a class must make a set of words", Malformed)
        number(each["weight"], "the weight of a class", 1, length)
        number(each["count"], "the count of a class", 1, 2**63)
    require(len({(each["step"], each["weight"]) for each in classes}) == len(classes), "a class repeats", Malformed)
    count, ones = sum(each["count"] for each in classes), sum(each["count"] * each["weight"] for each in classes)
    small = count <= min(MAX_WORDS, 2**31 // length) and ones <= MAX_ONES
    require(small, f"the classes are too heavy to check: they have {count} words with {ones} ones", TooHeavy)
    base = [number(position, "base", 0, length - 1) for position in items(proof["base"], "base", length)]
    require(len(set(base)) == len(base), "a position repeats in the base", Malformed)


def parse(data: bytes) -> Any:
    """Read JSON that has only one meaning. An order may have more digits than `int` agrees to read."""

    def whole(text: str) -> int:
        if len(text) < 20:
            return int(text)
        long_numbers.append(text)
        require(len(text) <= MAX_DIGITS and len(long_numbers) < 10, "a number is too long", Malformed)
        return int(Decimal(text))

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key stands twice in one object", Malformed)
        return dict(pairs)

    long_numbers: list[str] = []
    require(len(data) <= MAX_BYTES, f"the certificate is too large: the limit is {MAX_BYTES} bytes", TooHeavy)
    try:
        return json.loads(data, parse_int=whole, object_pairs_hook=unique)
    except (ValueError, RecursionError) as error:
        raise Malformed(f"not valid JSON: {error}") from None


def check(certificate: Any, work: Work) -> list[str]:
    """Return the statements that a certificate proves, or raise `Refused`."""
    require(type(certificate) is dict and certificate.get("format") == FORMAT, "this is not a certificate", Malformed)
    version = certificate.get("version")
    require(type(version) is int and version in (1, 2), "this checker reads only versions 1 and 2", Malformed)
    keys = ["format", "version", "length", "order", "checks", "generators", "proof"]
    of_a_code = ["reed_solomon", "cyclic", "parity_bit", "distance"]
    optional = ["reed_solomon"] if version == 1 else [*of_a_code, "other_codes", "colours", "blocks"]
    fields(certificate, "a certificate", keys, optional)
    n, order = number(certificate["length"], "length", 1, MAX_LENGTH), certificate["order"]
    require(type(order) is int and order > 0, "order must be a positive whole number", Malformed)
    others, proof = items(certificate.get("other_codes", []), "other_codes", MAX_CODES - 1), certificate["proof"]
    for stated in others:
        fields(stated, "each of the other codes", ["checks"], of_a_code)
    colours = [number(each, "a colour", 0, n - 1) for each in items(certificate.get("colours", [0] * n), "colours", n)]
    require(len(colours) == n, f"colours must be a list of {n} numbers", Malformed)
    families = items(certificate.get("blocks", []), "blocks", MAX_CLASSES)
    system = System([], np.array(colours), [ones for family in families for ones in block_sets(family, n)])
    validate_proof(proof, n, 1 + len(others))
    generators = permutations(certificate["generators"], "generators", n)
    known = np.vstack([generators, permutations(proof["pruning"], "pruning", n)])

    proved = []
    for index, stated in enumerate([certificate, *others]):
        code, statements = confirm_code(stated, n, work)
        system.codes.append(code)
        proved += [f"Code {index}: {each}" if others else each for each in statements]
    duties = [f"keep each of these {len(system.codes)} codes" if others else "keep the code"]
    duties += [f"keep the colours {brief(colours)} of the positions"] * any(colours)
    duties += [f"permute the {len(family)} sets of positions in blocks[{i}]" for i, family in enumerate(families)]
    if others or len(duties) > 1:
        proved.append(f"Here an automorphism must {', and '.join(duties)}.")
    work.task = "testing the automorphisms"
    for index, images in enumerate(known):
        name = f"generators[{index}]" if index < len(generators) else f"pruning[{index - len(generators)}]"
        require(system.is_kept_by(images), f"{name} is not an automorphism")
    classes = rebuild_classes(system.codes, proof["steps"], proof["classes"])
    lengths = orbit_lengths(system, classes, proof["base"], generators, known)
    require(math.prod(lengths) == order, f"the group has the order {Decimal(math.prod(lengths))}, not the stated one")
    proved.append(f"Every automorphism keeps the classes of words, of the sizes {brief(list(map(len, classes)))}.")
    proved.append(f"Only the identity fixes the base {brief(proof['base'])}, with the orbit lengths {brief(lengths)}.")
    return [*proved, f"The automorphism group has order {Decimal(order)}, and the listed generators generate it."]


def brief(numbers: list[int]) -> str:
    return str(numbers) if len(numbers) <= 20 else f"{str(numbers[:20])[:-1]}, and {len(numbers) - 20} more]"


def main(arguments: list[str]) -> int:
    try:
        usable = len(arguments) == 1 or (len(arguments) == 2 and arguments[1].replace(".", "", 1).isdecimal())
        require(usable, f"usage: python check.py certificate.json [EFFORT], for EFFORT times {MAX_WORK:.0e} operations")
        require(hasattr(np, "bitwise_count"), "this checker needs numpy 2")
        with open(arguments[0], "rb") as file:
            proved = check(parse(file.read(MAX_BYTES + 1)), Work(*map(float, arguments[1:])))
    except (Refused, OSError, MemoryError) as error:
        print(f"REFUSED: {str(error) or 'out of memory'}", file=sys.stderr)
        return 1
    print("ACCEPTED", *proved, sep="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
