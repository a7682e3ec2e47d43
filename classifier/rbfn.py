"""A radial basis function network: one layer of Gaussian units, and outputs that are sums of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


@dataclass(frozen=True)
class Rbfn:
    prototypes: Matrix
    sharpness: Matrix  # 1 / 2σ², the same for every unit
    weights: Matrix
    bias: Matrix

    @cached_property
    def _squared_lengths(self) -> Matrix:
        return np.asarray((self.prototypes**2).sum(1))

    def memberships(self, points: Matrix) -> Matrix:
        """Each output from 0 to 1, for one point or for a row of outputs per row of points."""
        distances = self._squared_lengths - 2 * (points @ self.prototypes.T)
        distances += (points * points).sum(-1, keepdims=True)
        sums = np.exp(-self.sharpness * distances) @ self.weights + self.bias
        return 0.5 + 0.5 * np.tanh(sums / 2)  # the logistic function, without its overflow
