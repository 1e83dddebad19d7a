"""Operations on a whole row of 64-bit integers at once, for the kernel.

numba leaves loops of 8 or 9 steps scalar. These emit LLVM's vector instructions instead, which it
lowers to whatever the processor has. A *lane* is one entry of such a vector. Nothing checks the
bounds.

numba calls an `intrinsic` while it compiles, with the *types* of the arguments. It gets back a
signature, and a function that emits the instructions for the arguments' *values*.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

INTEGER = ir.IntType(64)
ALIGNMENT = 8  # in bytes: a row is aligned as one integer is, and not as a whole vector


def row_operations(lanes: int) -> tuple[Any, Any]:
    """`mix` and `above`, for a C-contiguous int64 table whose rows have this many entries."""
    vector = ir.VectorType(INTEGER, lanes)

    def address_of(builder: Any, data: Any, row: Any) -> Any:
        """The address of a row, given that of the table's first entry."""
        first_entry = builder.gep(data, [builder.mul(row, INTEGER(lanes))])
        return builder.bitcast(first_entry, vector.as_pointer())

    def load_row(builder: Any, data: Any, row: Any) -> Any:
        return builder.load(address_of(builder, data, row), align=ALIGNMENT)

    def broadcast(builder: Any, value: Any) -> Any:
        """A vector with this value in every lane."""
        in_lane_0 = builder.insert_element(vector(None), value, INTEGER(0))
        all_from_lane_0 = ir.VectorType(ir.IntType(32), lanes)(None)
        return builder.shuffle_vector(in_lane_0, in_lane_0, all_from_lane_0)

    @intrinsic  # type: ignore[untyped-decorator]
    def mix(typing: Any, table: Any, into: Any, s: Any, i: Any, t: Any, j: Any) -> Any:
        """table[into] = s·table[i] + t·table[j]."""

        def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
            array, into, s, i, t, j = values
            data = context.make_array(table)(context, builder, array).data
            first = builder.mul(broadcast(builder, s), load_row(builder, data, i))
            second = builder.mul(broadcast(builder, t), load_row(builder, data, j))
            total = builder.add(first, second)
            builder.store(total, address_of(builder, data, into), align=ALIGNMENT)

        int64 = types.int64
        return types.void(table, int64, int64, int64, int64, int64), emit

    @intrinsic  # type: ignore[untyped-decorator]
    def above(typing: Any, table: Any, i: Any, threshold: Any) -> Any:
        """The mask of the entries of table[i] that exceed the threshold."""

        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            array, i, threshold = values
            data = context.make_array(table)(context, builder, array).data
            row = load_row(builder, data, i)
            exceeds = builder.icmp_signed(">", row, broadcast(builder, threshold))
            one_bit_for_each_lane = builder.bitcast(exceeds, ir.IntType(lanes))
            return builder.zext(one_bit_for_each_lane, INTEGER)

        return types.int64(table, types.int64, types.int64), emit

    return mix, above
