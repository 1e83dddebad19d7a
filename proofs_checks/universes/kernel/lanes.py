"""Operations on a whole row of 64-bit integers at once, for the kernel.

numba leaves loops of 8 or 9 steps scalar. These emit LLVM's vector instructions instead, which it
lowers to whatever the processor has. Nothing checks the bounds.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

INT = ir.IntType(64)


def row_operations(lanes: int) -> tuple[Any, Any]:
    """`mix` and `above`, for a C-contiguous int64 table whose rows have this many entries."""
    vector = ir.VectorType(INT, lanes)

    def at(context: Any, builder: Any, kind: Any, table: Any, row: Any) -> Any:
        data = context.make_array(kind)(context, builder, table).data
        return builder.bitcast(
            builder.gep(data, [builder.mul(row, INT(lanes))]), vector.as_pointer()
        )

    def spread(builder: Any, value: Any) -> Any:
        first = builder.insert_element(vector(None), value, INT(0))
        return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), lanes)(None))

    @intrinsic  # type: ignore[untyped-decorator]
    def mix(typing: Any, table: Any, into: Any, s: Any, i: Any, t: Any, j: Any) -> Any:
        """table[into] = s·table[i] + t·table[j]."""

        def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
            def term(factor: Any, row: Any) -> Any:
                values = builder.load(at(context, builder, table, args[0], row), align=8)
                return builder.mul(spread(builder, factor), values)

            value = builder.add(term(*args[2:4]), term(*args[4:6]))
            builder.store(value, at(context, builder, table, args[0], args[1]), align=8)

        return types.void(table, *[types.int64] * 5), emit

    @intrinsic  # type: ignore[untyped-decorator]
    def above(typing: Any, table: Any, i: Any, limit: Any) -> Any:
        """The mask of the entries of table[i] that exceed the limit."""

        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            values = builder.load(at(context, builder, table, args[0], args[1]), align=8)
            larger = builder.icmp_signed(">", values, spread(builder, args[2]))
            return builder.zext(builder.bitcast(larger, ir.IntType(lanes)), INT)

        return types.int64(table, types.int64, types.int64), emit

    return mix, above
