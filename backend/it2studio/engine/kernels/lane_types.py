"""The Numba types of lanes and of their comparisons' results, with their operators."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

WIDTH = 8

VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self, name: str, llvm_type: Any) -> None:
        self.llvm_type = llvm_type
        super().__init__(name)


LANES = _LanesType("lanes", VECTOR)
MASK = _LanesType("mask", ir.VectorType(ir.IntType(1), WIDTH))


@register_model(_LanesType)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: _LanesType) -> None:
        super().__init__(manager, numba_type, numba_type.llvm_type)


def widest(*kinds: Any) -> Any:
    return LANES if LANES in kinds or MASK in kinds else types.float64


def converted(kind: Any, context: Any, builder: Any, given: Any, values: Any) -> list[Any]:
    """The values as ``kind``: a plain number is repeated across the lanes."""

    def convert(source: Any, value: Any) -> Any:
        if source == LANES:
            return value
        number = context.cast(builder, value, source, types.float64)
        if kind != LANES:
            return number
        first = builder.insert_element(VECTOR(ir.Undefined), number, ir.IntType(32)(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))

    return [convert(*pair) for pair in zip(given, values, strict=True)]


def _define(operation: Any, result: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    @type_callable(operation)
    def _type(_: Any) -> Any:
        return lambda left, right: result if LANES in (left, right) else None

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return emit(builder, *converted(LANES, context, builder, signature.args, arguments))

    lower_builtin(operation, _LanesType, _LanesType)(lower)
    lower_builtin(operation, _LanesType, types.Number)(lower)
    lower_builtin(operation, types.Number, _LanesType)(lower)


def _arithmetic(instruction: str) -> Callable[[Any, Any, Any], Any]:
    # "contract" allows a fused multiply-add, and no other liberty.
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=("contract",))


def _comparison(sign: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


for _operation in (operator.add, operator.iadd):
    _define(_operation, LANES, _arithmetic("fadd"))
_define(operator.sub, LANES, _arithmetic("fsub"))
_define(operator.mul, LANES, _arithmetic("fmul"))
_define(operator.truediv, LANES, _arithmetic("fdiv"))
for _operation, _sign in {
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
    operator.eq: "==",
}.items():
    _define(_operation, MASK, _comparison(_sign))


def _define_logic(operation: Any, instruction: str) -> None:
    type_callable(operation)(lambda _: lambda a, b: MASK if a == b == MASK else None)
    lower_builtin(operation, _LanesType, _LanesType)(
        lambda c, builder, s, masks: getattr(builder, instruction)(*masks)
    )


_define_logic(operator.and_, "and_")
_define_logic(operator.or_, "or_")
