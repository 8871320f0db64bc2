"""The canonical orders of many easy codes in one call. It takes the first steps of `canonical_order`, and no others."""

import numpy as np

from ...algebra.bits import Array
from ...algebra.echelon_kernels import reduce_with_dual
from ...runtime.compilation import kernel, plain_loops
from .array_kernels import FIRST_MOVES, new_graph, new_listing, new_tree, projections
from .graph_kernels import split_twins
from .lightest_kernels import LISTED, list_lightest
from .tree_kernels import BEST, CANONICAL, FINISHED, search


@kernel
def order_batch(
    stack: Array, generates: bool, plans: Array, least_projected: int, most_steps: int, orders: Array
) -> None:
    """Write the order of each matrix's code, or −1 where that takes more steps, more room or other words.

    `plans[k]` is the plan of the first listing, for a smaller side of dimension k.
    """
    plain_loops()
    _, count, length = stack.shape
    width, natural, kinds = length + 63 >> 6, np.empty(length, np.int32), np.zeros(length, np.int32)
    for position in range(length):
        natural[position] = position
    for code in range(len(stack)):
        orders[code, 0] = -1
        reduced = np.zeros((max(count, length), width), np.uint64)
        rank = reduce_with_dual(stack[code], natural, reduced)
        dimension = min(rank, length - rank)
        if not dimension:
            continue
        first = 0 if 2 * rank < length or (2 * rank == length and not generates) else rank
        rows, sides = np.empty((length, width), np.uint64), np.empty(3, np.int64)
        sides[0], sides[1], sides[2] = 0, dimension, length
        vertex = np.zeros(length, np.int32)
        size = split_twins(vertex, reduced[first : first + dimension], True, np.zeros((7, length), np.int32))
        for by_listing in range(dimension < least_projected, 2):
            for row in range(length):
                for limb in range(width):
                    rows[row, limb] = reduced[(first + row) % length, limb]
            if by_listing:
                plan = plans[dimension, 0], plans[dimension, 1], plans[dimension, 2], plans[dimension, 3]
                listing, progress = new_listing(rows[:dimension], length, plan)
                status, chosen = list_lightest(listing, rows[:dimension], progress, most_steps)
                if status != LISTED or not progress[0].spans:
                    break
                words = np.empty((chosen, width), np.uint64)
                for word in range(chosen):
                    for limb in range(width):
                        words[word, limb] = listing.words[listing.order[word], limb]
            else:
                words = projections(rows[:dimension], length)
            ends = np.empty(2, np.int64)
            ends[0], ends[1] = 0, len(words)
            graph = new_graph(vertex, size, kinds, words, ends, by_listing > 0)
            levels, leaves, pool, cells, scratch, states = new_tree(graph, width, sides, 1, FIRST_MOVES, True)
            states[0].goal = CANONICAL
            status = search(graph, rows, sides, levels, leaves, pool, cells, scratch, states, most_steps * by_listing)
            if status == FINISHED:
                place = 0
                for each in leaves.orders[BEST]:
                    for member in range(graph.member_starts[each], graph.member_starts[each + 1]):
                        orders[code, place] = graph.members[member]
                        place += 1
                break
