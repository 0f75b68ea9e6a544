"""Condense the elements of a swept mesh onto a few of its nodes, by nested dissection with dense fronts.

Each node of the plane mesh carries a block of some thirty unknowns, which suits dense linear algebra. Only NumPy's
is used: SciPy's has threads of its own, and the two together take four times as long.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.arrays import Array

Nodes = NDArray[np.intp]


class Front(NamedTuple):
    nodes: Nodes
    stiffness: Array  # its rows and columns go by node, and within each node by unknown


@dataclass
class Condensed:
    """`elements` are the fronts of the single elements, and `centres` their places. The nodes `kept` remain."""

    elements: Sequence[Front]
    centres: Array
    kept: Nodes
    _steps: list[tuple[Nodes, Nodes, Array]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._block = len(self.elements[0].stiffness) // len(self.elements[0].nodes)
        self._uses = np.bincount(np.concatenate([*(one.nodes for one in self.elements), self.kept]))
        self.front = self._of(np.arange(len(self.elements)))

    def _nodes_of(self, chosen: Nodes) -> Nodes:
        return np.concatenate([self.elements[index].nodes for index in chosen])

    def _halves(self, chosen: Nodes) -> list[Nodes]:
        """Cut the elements near their middle, along x or r, where the two halves share the fewest nodes."""
        orders = [chosen[np.argsort(self.centres[chosen, axis], kind="stable")] for axis in (0, 1)]
        places = range((len(chosen) + 2) // 3, 2 * len(chosen) // 3 + 1)
        cuts = [np.split(order, [place]) for order in orders for place in places]
        return min(cuts, key=lambda cut: len(set(self._nodes_of(cut[0])) & set(self._nodes_of(cut[1]))))

    def _of(self, chosen: Nodes) -> Front:
        parts = [self.elements[chosen[0]]] if len(chosen) == 1 else [self._of(half) for half in self._halves(chosen)]
        nodes, block = np.unique(np.concatenate([part.nodes for part in parts])), self._block
        is_inner = np.bincount(self._nodes_of(chosen), minlength=len(self._uses))[nodes] == self._uses[nodes]
        inner, outer = nodes[is_inner], nodes[~is_inner]
        place = np.empty(len(self._uses), np.intp)
        place[np.concatenate([inner, outer])] = np.arange(len(nodes))
        whole = np.zeros((len(nodes), block, len(nodes), block))
        for part in parts:
            at = place[part.nodes]
            blocks = part.stiffness.reshape(len(at), block, len(at), block).transpose(0, 2, 1, 3)
            whole[at[:, None], :, at] = blocks if part is parts[0] else whole[at[:, None], :, at] + blocks
        matrix, count = whole.reshape(len(nodes) * block, -1), len(inner) * block
        if not count:
            return Front(outer, matrix)
        coupling = matrix[:count, count:]
        gain = np.linalg.inv(matrix[:count, :count]) @ coupling
        self._steps.append((inner, outer, gain))
        relief = coupling.T @ gain
        return Front(outer, np.subtract(matrix[count:, count:], relief, out=relief))

    def everywhere(self, of_the_front: Array) -> Array:
        """From the unknowns of the front's nodes, give those of every node. The inner nodes bear no load."""
        moved = np.zeros((len(self._uses), self._block))
        moved[self.front.nodes] = of_the_front.reshape(-1, self._block)
        for inner, outer, gain in reversed(self._steps):
            moved[inner] = -(gain @ moved[outer].ravel()).reshape(-1, self._block)
        return moved
