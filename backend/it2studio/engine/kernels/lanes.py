"""Lanes: one number for each of eight points, as a Numba type with ordinary arithmetic.

Kernels are written as if for one point and run on eight, in vector registers. Unlike loops left
to the compiler to vectorise, running sums then stay in registers, and a point's result does not
depend on its place in the batch. The functions here also take plain floats.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 8

Lanes = Any

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_BITS = ir.VectorType(ir.IntType(64), WIDTH)


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self, name: str, llvm_type: Any) -> None:
        self.llvm_type = llvm_type
        super().__init__(name)


_lanes = _LanesType("lanes", _VECTOR)
_mask = _LanesType("mask", ir.VectorType(ir.IntType(1), WIDTH))


@register_model(_LanesType)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: _LanesType) -> None:
        super().__init__(manager, numba_type, numba_type.llvm_type)


def _widest(*kinds: Any) -> Any:
    return _lanes if _lanes in kinds or _mask in kinds else types.float64


def _as(kind: Any, context: Any, builder: Any, given: Any, values: Any) -> list[Any]:
    """The values as ``kind``: a plain number is repeated across the lanes."""

    def convert(source: Any, value: Any) -> Any:
        if source == _lanes:
            return value
        number = context.cast(builder, value, source, types.float64)
        if kind != _lanes:
            return number
        first = builder.insert_element(_VECTOR(ir.Undefined), number, ir.IntType(32)(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))

    return [convert(*pair) for pair in zip(given, values, strict=True)]


def _define(operation: Any, result: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    @type_callable(operation)
    def _type(_: Any) -> Any:
        return lambda left, right: result if _lanes in (left, right) else None

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return emit(builder, *_as(_lanes, context, builder, signature.args, arguments))

    lower_builtin(operation, _LanesType, _LanesType)(lower)
    lower_builtin(operation, _LanesType, types.Number)(lower)
    lower_builtin(operation, types.Number, _LanesType)(lower)


def _arithmetic(instruction: str) -> Callable[[Any, Any, Any], Any]:
    # "contract" allows a fused multiply-add, and no other liberty.
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=("contract",))


def _comparison(sign: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


for _operation in (operator.add, operator.iadd):
    _define(_operation, _lanes, _arithmetic("fadd"))
_define(operator.sub, _lanes, _arithmetic("fsub"))
_define(operator.mul, _lanes, _arithmetic("fmul"))
_define(operator.truediv, _lanes, _arithmetic("fdiv"))
for _operation, _sign in {
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
}.items():
    _define(_operation, _mask, _comparison(_sign))


@intrinsic
def repeat(_: Any, number: Any) -> Any:
    """The same number in every lane."""
    return _lanes(number), lambda c, b, signature, values: _as(
        _lanes, c, b, signature.args, values
    )[0]


@intrinsic
def where(_: Any, condition: Any, chosen: Any, otherwise: Any) -> Any:
    kind = _widest(condition, chosen, otherwise)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(
            values[0], *_as(kind, context, builder, signature.args[1:], values[1:])
        )

    return kind(condition, chosen, otherwise), emit


def _pick(sign: str, first: Any, second: Any) -> Any:
    kind = _widest(first, second)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b = _as(kind, context, builder, signature.args, values)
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


@intrinsic
def square_root(_: Any, kind: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        name = f"llvm.sqrt.v{WIDTH}f64" if kind == _lanes else "llvm.sqrt.f64"
        shape = ir.FunctionType(values[0].type, [values[0].type])
        return builder.call(cgutils.get_or_insert_function(builder.module, shape, name), values)

    return kind(kind), emit


@intrinsic
def first_lane(_: Any, kind: Any) -> Any:
    return types.float64(kind), lambda c, b, s, v: b.extract_element(v[0], ir.IntType(32)(0))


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
        return builder.bitcast(shifted, _VECTOR)

    return kind(kind), emit


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    start = context.make_array(signature.args[0])(context, builder, values[0]).data
    offset = builder.mul(values[1], values[1].type(WIDTH))
    return builder.bitcast(builder.gep(start, [offset]), _VECTOR.as_pointer())


@intrinsic
def load(_: Any, array: Any, row: Any) -> Any:
    """Elements ``WIDTH * row`` onwards of a flat array. Nothing checks the bounds."""
    return _lanes(array, types.intp), lambda c, b, s, v: b.load(
        _address(c, b, s, v), align=8, typ=_VECTOR
    )


@intrinsic
def store(_: Any, array: Any, row: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values), align=8)
        return context.get_dummy_value()

    return types.none(array, types.intp, _lanes), emit
