"""Lanes: one number for each of eight points, as a Numba type with ordinary arithmetic.

Kernels are written as if for one point and run on eight, in vector registers. Unlike loops left
to the compiler to vectorise, running sums then stay in registers, and a point's result does not
depend on its place in the batch. The choices here also take plain floats.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from it2studio.engine.kernels.lane_types import LANES, VECTOR, converted, widest
from it2studio.engine.kernels.lane_types import WIDTH as WIDTH

Lanes = Any

_BITS = ir.VectorType(ir.IntType(64), WIDTH)
_ONE, _ROOT_OF_HALF, _TWO_TO_52 = np.array([1, 0.5**0.5, 2**52]).view(np.int64).tolist()


@intrinsic
def repeat(_: Any, number: Any) -> Any:
    """The same number in every lane."""
    return LANES(number), lambda c, b, signature, values: converted(
        LANES, c, b, signature.args, values
    )[0]


@intrinsic
def where(_: Any, condition: Any, chosen: Any, otherwise: Any) -> Any:
    kind = widest(condition, chosen, otherwise)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(
            values[0], *converted(kind, context, builder, signature.args[1:], values[1:])
        )

    return kind(condition, chosen, otherwise), emit


def _pick(sign: str, first: Any, second: Any) -> Any:
    kind = widest(first, second)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b = converted(kind, context, builder, signature.args, values)
        return builder.select(builder.fcmp_ordered(sign, a, b), a, b)

    return kind(first, second), emit


@intrinsic
def minimum(_: Any, first: Any, second: Any) -> Any:
    """The smaller; the second if either is NaN."""
    return _pick("<", first, second)


@intrinsic
def maximum(_: Any, first: Any, second: Any) -> Any:
    """The greater; the second if either is NaN."""
    return _pick(">", first, second)


def _call(builder: Any, name: str, result: Any, value: Any) -> Any:
    kind = f"v{WIDTH}f64" if value.type == VECTOR else "f64"
    shape = ir.FunctionType(result, [value.type])
    function = cgutils.get_or_insert_function(builder.module, shape, f"llvm.{name}.{kind}")
    return builder.call(function, [value])


@intrinsic
def square_root(_: Any, kind: Any) -> Any:
    return kind(kind), lambda c, b, s, v: _call(b, "sqrt", v[0].type, v[0])


@intrinsic
def absolute(_: Any, kind: Any) -> Any:
    return kind(kind), lambda c, b, s, v: _call(b, "fabs", v[0].type, v[0])


@intrinsic
def round_down(_: Any, kind: Any) -> Any:
    return kind(kind), lambda c, b, s, v: _call(b, "floor", v[0].type, v[0])


@intrinsic
def greatest_lane(_: Any, kind: Any) -> Any:
    return types.float64(kind), lambda c, b, s, v: _call(
        b, "vector.reduce.fmax", ir.DoubleType(), v[0]
    )


@intrinsic
def in_lane(_: Any, kind: Any, lane: Any) -> Any:
    return types.float64(kind, types.intp), lambda c, b, s, v: b.extract_element(*v)


@intrinsic
def any_lane(_: Any, mask: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits = builder.bitcast(values[0], ir.IntType(WIDTH))
        return builder.icmp_unsigned("!=", bits, bits.type(0))

    return types.boolean(mask), emit


@intrinsic
def as_exponent(_: Any, kind: Any) -> Any:
    """The number whose exponent field is the lowest bits of the argument."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        shifted = builder.shl(builder.bitcast(values[0], _BITS), _BITS([52] * WIDTH))
        return builder.bitcast(shifted, VECTOR)

    return kind(kind), emit


@intrinsic
def split_exponent(_: Any, kind: Any) -> Any:
    """For a normal x above 0, the m from √½ to √2 and the whole e with x = m 2^e."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def bits(number: int) -> Any:
            return _BITS([number] * WIDTH)

        moved = builder.add(builder.bitcast(values[0], _BITS), bits(_ONE - _ROOT_OF_HALF))
        mantissa = builder.add(builder.and_(moved, bits(2**52 - 1)), bits(_ROOT_OF_HALF))
        biased = builder.or_(builder.lshr(moved, bits(52)), bits(_TWO_TO_52))
        exponent = builder.fsub(builder.bitcast(biased, VECTOR), VECTOR([2.0**52 + 1023] * WIDTH))
        parts = [builder.bitcast(mantissa, VECTOR), exponent]
        return context.make_tuple(builder, signature.return_type, parts)

    return types.UniTuple(kind, 2)(kind), emit


def _address(context: Any, builder: Any, signature: Any, values: Any, width: int) -> Any:
    # Lanes need no unrolling or vectorising, which would multiply the code and its compile time.
    builder.function.attributes.add("optsize")
    start = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.gep(start, [builder.mul(values[1], values[1].type(width))])


@intrinsic
def element(_: Any, array: Any, place: Any) -> Any:
    """``array.flat[place]`` for a contiguous array, without the test for a negative index."""
    return array.dtype(array, types.intp), lambda c, b, s, v: b.load(_address(c, b, s, v, 1))


def _row(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    address = _address(context, builder, signature, values, WIDTH)
    return builder.bitcast(address, VECTOR.as_pointer())


@intrinsic
def load(_: Any, array: Any, row: Any) -> Any:
    """Elements ``WIDTH * row`` onwards of a contiguous array. Nothing checks the bounds."""
    return LANES(array, types.intp), lambda c, b, s, v: b.load(
        _row(c, b, s, v), align=8, typ=VECTOR
    )


@intrinsic
def store(_: Any, array: Any, row: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _row(context, builder, signature, values), align=8)
        return context.get_dummy_value()

    return types.none(array, types.intp, LANES), emit
