"""Sixteen float32 values as one number in a kernel, one lane for each word.

A loop over lanes left to the vectoriser pays for an aliasing test at every edge, and keeps its
running products in memory. These values stay in registers. LLVM lowers them to whatever the
processor has. The same register can hold eight 64-bit integers, for random bits or packed vectors.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

LANES = 16
PLACES = LANES // 2
"""The number of 64-bit integers in a register."""

_VECTOR = ir.VectorType(ir.FloatType(), LANES)
_MASK = ir.IntType(LANES)
_INTEGER_VECTOR = ir.VectorType(ir.IntType(64), PLACES)
_FLAGS = ir.VectorType(ir.IntType(1), PLACES)
_HALVES = ir.VectorType(ir.IntType(32), LANES)
_FRACTION_BITS = 23
_BITS_OF_ROOT_HALF = 0x3F3504F3
_EXPONENT_BIAS, _SIGN_BIT = 127, -(2**31)


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self, name: str) -> None:
        super().__init__(name=name)


_LANES, _INTEGERS = _LanesType(f"float32x{LANES}"), _LanesType(f"uint64x{PLACES}")
_LOWERED = {_LANES: _VECTOR, _INTEGERS: _INTEGER_VECTOR}
_ROW_OF = {types.float32: _LANES, types.uint64: _INTEGERS}
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _LOWERED[kind]))


def integer_rows(count: int) -> NDArray[np.uint64]:
    """Make empty rows of eight integers for `load` and `store`, each within one cache line."""
    spare = np.empty((count + 1) * PLACES, np.uint64)
    start = -spare.ctypes.data % 64 // 8
    return spare[start : start + count * PLACES].reshape(count, PLACES)


def _operation(result: Any, *parameters: Any) -> Callable[[Callable[..., Any]], Any]:
    """Turn `emit(builder, *values)` into a function that kernels can call. It takes 1 to 3 arguments."""

    def define(emit: Callable[..., Any]) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return emit(builder, *values)

        typed = result(*parameters), generate
        typers = [lambda _, a: typed, lambda _, a, b: typed, lambda _, a, b, c: typed]
        return intrinsic(typers[len(parameters) - 1])

    return define


def _address(context: Any, builder: Any, kind: Any, array: Any, row: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.gep(builder.bitcast(data, _LOWERED[_ROW_OF[kind.dtype]].as_pointer()), [row])


@intrinsic  # type: ignore[untyped-decorator]
def load(_: Any, array: Any, row: Any) -> Any:
    """Read a row of a contiguous float32 array with LANES columns, or of a uint64 array with half as many."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, *values), align=4)

    return _ROW_OF[array.dtype](array, types.intp), generate


@intrinsic  # type: ignore[untyped-decorator]
def store(_: Any, array: Any, row: Any, value: Any) -> Any:
    """Write a row of such an array."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, array, *values[:2]), align=4)
        return context.get_dummy_value()

    return types.void(array, types.intp, _ROW_OF[array.dtype]), generate


def repeated(builder: Any, vector: Any, number: Any) -> Any:
    """Emit a vector of this type with the number in every place."""
    first = builder.insert_element(ir.Constant(vector, ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(ir.IntType(32), vector.count), None))


@_operation(_LANES, types.float32)
def splat(builder: Any, number: Any) -> Any:
    """Put one number in every lane."""
    return repeated(builder, _VECTOR, number)


@_operation(_INTEGERS, types.uint64)
def splat_integer(builder: Any, number: Any) -> Any:
    """Put one integer in each of the eight places."""
    return repeated(builder, _INTEGER_VECTOR, number)


@_operation(_LANES, _INTEGERS)
def signed_halves(builder: Any, integers: Any) -> Any:
    """Read each integer as two signed ones of 32 bits, the low one first, and round these to floats."""
    return builder.sitofp(builder.bitcast(integers, _HALVES), _VECTOR)


def _built_in(builder: Any, name: str, *values: Any) -> Any:
    signature = ir.FunctionType(_VECTOR, [_VECTOR] * len(values))
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}.v{LANES}f32"), values)


@_operation(_LANES, _LANES)
def square_root(builder: Any, value: Any) -> Any:
    """Return the correctly rounded root in each lane."""
    return _built_in(builder, "sqrt", value)


@_operation(_LANES, _LANES)
def magnitude(builder: Any, value: Any) -> Any:
    """Return the absolute value in each lane."""
    return _built_in(builder, "fabs", value)


@_operation(_LANES, _LANES, _LANES, _LANES)
def multiply_add(builder: Any, left: Any, right: Any, added: Any) -> Any:
    """Return left·right + added. It is rounded once where the processor can do so, and else twice."""
    return _built_in(builder, "fmuladd", left, right, added)


@_operation(_LANES, _LANES, _LANES)
def times_sign(builder: Any, value: Any, other: Any) -> Any:
    """Negate `value` in the lanes where `other` has its sign bit set, as −0 has."""
    signs = builder.and_(builder.bitcast(other, _HALVES), _HALVES(_SIGN_BIT))
    return builder.bitcast(builder.xor(builder.bitcast(value, _HALVES), signs), _VECTOR)


@_operation(_LANES, _LANES)
def power_of_two(builder: Any, exponent: Any) -> Any:
    """Return 2^e for a whole number e from −126 to 127."""
    biased = builder.add(builder.fptosi(exponent, _HALVES), _HALVES(_EXPONENT_BIAS))
    return builder.bitcast(builder.shl(biased, _HALVES(_FRACTION_BITS)), _VECTOR)


def _exponent(builder: Any, bits: Any) -> Any:
    return builder.ashr(builder.sub(bits, _HALVES(_BITS_OF_ROOT_HALF)), _HALVES(_FRACTION_BITS))


@_operation(_LANES, _LANES)
def binary_exponent(builder: Any, value: Any) -> Any:
    """Return the e in value = f·2^e with √½ ≤ f < √2, for a positive normal number."""
    return builder.sitofp(_exponent(builder, builder.bitcast(value, _HALVES)), _VECTOR)


@_operation(_LANES, _LANES)
def binary_fraction(builder: Any, value: Any) -> Any:
    """Return the f that goes with `binary_exponent`."""
    bits = builder.bitcast(value, _HALVES)
    return builder.bitcast(builder.sub(bits, builder.shl(_exponent(builder, bits), _HALVES(_FRACTION_BITS))), _VECTOR)


@_operation(_LANES, _LANES, _LANES)
def lesser(builder: Any, left: Any, right: Any) -> Any:
    """Return the minimum in each lane."""
    return builder.select(builder.fcmp_ordered("<", left, right), left, right)


@_operation(_LANES, _LANES, _LANES)
def greater(builder: Any, left: Any, right: Any) -> Any:
    """Return the maximum in each lane."""
    return builder.select(builder.fcmp_ordered(">", left, right), left, right)


@_operation(types.int64, _LANES, _LANES)
def below(builder: Any, left: Any, right: Any) -> Any:
    """Return an integer with a bit set for each lane where left < right."""
    return builder.zext(builder.bitcast(builder.fcmp_ordered("<", left, right), _MASK), ir.IntType(64))


@_operation(_LANES, types.int64, _LANES, _LANES)
def where(builder: Any, mask: Any, chosen: Any, other: Any) -> Any:
    """Take `chosen` in the lanes whose bit is set, and `other` in the rest."""
    return builder.select(
        builder.bitcast(builder.trunc(mask, _MASK), ir.VectorType(ir.IntType(1), LANES)), chosen, other
    )


@_operation(types.float32, _LANES)
def total(builder: Any, value: Any) -> Any:
    """Add up the lanes, in the same order on every processor."""
    for half in (8, 4, 2, 1):
        partners = ir.Constant(_HALVES, [lane ^ half for lane in range(LANES)])
        value = builder.fadd(value, builder.shuffle_vector(value, value, partners))
    return builder.extract_element(value, ir.IntType(32)(0))


def _ones(builder: Any, integers: Any) -> Any:
    signature, name = ir.FunctionType(_INTEGER_VECTOR, [_INTEGER_VECTOR]), f"llvm.ctpop.v{PLACES}i64"
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), [integers])


def _octet(builder: Any, flags: Any) -> Any:
    return builder.zext(builder.bitcast(flags, ir.IntType(PLACES)), ir.IntType(64))


@_operation(types.uint64, _INTEGERS)
def odd_weights(builder: Any, integers: Any) -> Any:
    """Return a bit for each of the eight integers, set if it has an odd number of ones."""
    return _octet(builder, builder.trunc(_ones(builder, integers), _FLAGS))


@_operation(types.uint64, _INTEGERS, _INTEGERS)
def weights_below(builder: Any, integers: Any, limits: Any) -> Any:
    """Return a bit for each of the eight integers, set if it has fewer ones than its limit."""
    return _octet(builder, builder.icmp_signed("<", _ones(builder, integers), limits))


@_operation(_INTEGERS, types.uint64, _INTEGERS)
def only(builder: Any, mask: Any, integers: Any) -> Any:
    """Keep the integers whose bit is set among the lowest eight of `mask`, and clear the others."""
    flags = builder.bitcast(builder.trunc(mask, ir.IntType(PLACES)), _FLAGS)
    return builder.select(flags, integers, _INTEGER_VECTOR(None))


@_operation(types.int64, types.uint64)
def lowest_bit(builder: Any, word: Any) -> Any:
    """Return the index of the lowest set bit."""
    return builder.cttz(word, ir.IntType(1)(0))


def _define_arithmetic(operation: Callable[..., Any], instructions: dict[Any, str]) -> None:
    type_callable(operation)(lambda _: lambda left, right: left if left == right and left in instructions else None)
    lower_builtin(operation, _LanesType, _LanesType)(
        lambda context, builder, signature, values: getattr(builder, instructions[signature.return_type])(*values)
    )


_define_arithmetic(operator.add, {_LANES: "fadd", _INTEGERS: "add"})
_define_arithmetic(operator.sub, {_LANES: "fsub"})
_define_arithmetic(operator.mul, {_LANES: "fmul"})
_define_arithmetic(operator.truediv, {_LANES: "fdiv"})
_define_arithmetic(operator.and_, {_INTEGERS: "and_"})
_define_arithmetic(operator.xor, {_INTEGERS: "xor"})
_define_arithmetic(operator.lshift, {_INTEGERS: "shl"})
_define_arithmetic(operator.rshift, {_INTEGERS: "lshr"})
