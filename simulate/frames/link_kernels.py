"""The compiled comparison of what was sent with what was decided."""

import numpy as np

from ...algebra.bits import Array, frozen
from ...runtime.bit_counts import ones
from ...runtime.compilation import kernel, plain_loops
from ...runtime.limbs import read_limb


def compare_frames(
    sent: Array, decided: Array, valid: Array, is_message: Array, only_message: bool
) -> tuple[Array, Array, int]:
    """Return the frames that failed, the wrong message bits of each, and how many of them were called valid.

    A frame fails if it is not valid or has a wrong bit; with `only_message`, a wrong message bit.
    """
    # A user's decoder may return other types. The shapes are checked here, as the kernel does not.
    decided = np.ascontiguousarray(decided, np.uint8).reshape(sent.size)
    valid = np.ascontiguousarray(valid, bool).reshape(len(sent))
    found = np.empty((2, len(sent)), np.int64)
    # As read-only arrays they share the compiled `read_limb` of the encoder.
    flat, decided, is_message = (frozen(each.reshape(-1)) for each in (sent, decided, is_message))
    count, undetected = _compare(flat, decided, valid, is_message, only_message, found)
    return found[0, :count], found[1, :count], undetected


@kernel
def _compare(
    sent: Array, decided: Array, valid: Array, is_message: Array, only_message: bool, found: Array
) -> tuple[int, int]:
    plain_loops()
    length, count, undetected = len(is_message), 0, 0
    for frame in range(len(valid)):
        wrong, bit_errors = False, 0
        for offset in range(0, length, 64):
            start, width = frame * length + offset, min(64, length - offset)
            differing = read_limb(sent, start, width) ^ read_limb(decided, start, width)
            if differing:
                bit_errors += int(ones(differing & read_limb(is_message, offset, width)))
                wrong = bit_errors > 0 or not only_message
        if wrong or not valid[frame]:
            found[0, count], found[1, count] = frame, bit_errors
            count += 1
            undetected += valid[frame]
    return count, undetected
