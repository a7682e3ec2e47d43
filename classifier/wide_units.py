"""How far a wall's lessons carry to messages that are alike in meaning but not in wording."""

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


def log_odds(memberships: Matrix) -> Matrix:
    return np.log((memberships + 0.001) / (1.001 - memberships))


def membership(odds: Matrix) -> Matrix:
    return 1.002 / (1 + np.exp(-odds)) - 0.001


class WideUnits:
    def __init__(self, features: NDArray[np.float32], scores: Matrix, answers: Matrix) -> None:
        units = np.exp(5 * (features @ features.T - 1))
        self._weights = np.linalg.solve(units + np.eye(len(units)), 3 * np.nan_to_num(answers - scores))

    def shift(self, cosines: Matrix, scores: Matrix) -> Matrix:
        return np.asarray(np.exp(5 * (cosines - 1)) @ self._weights)
