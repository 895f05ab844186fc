"""A layer of the detector: a matrix product of whole numbers, then a scale and a bias.

The sums stay below 2**24, which float32 holds exactly. So the order in which they are added, which varies
with the machine and the batch, cannot change a result. Nor can it matter whether NumPy adds them or,
in a wheel on a processor with AVX2, `avx2_layer`.
"""

from contextlib import suppress
from importlib import import_module
from typing import Any, Final

import numpy as np
from numpy.typing import NDArray

ACTIVATION_STEPS: Final = 32
"""A normalised activation is rounded to this fraction of 1."""
PANEL: Final = 16
"""`avx2_layer` makes so many outputs at a time."""

Floats = NDArray[np.float32]

avx2_layer = None
with suppress(ImportError):
    avx2_layer = import_module("eojeol.model.avx2_layer")


class Linear:
    """Weights of one byte, with a scale and a bias for each output."""

    def __init__(self, sections: dict[str, memoryview], name: str) -> None:
        biases = np.frombuffer(sections[f"{name} biases"], "<f4")
        scales = np.frombuffer(sections[f"{name} scales"], "<f4") / np.float32(ACTIVATION_STEPS)
        weights = np.frombuffer(sections[f"{name} weights"], np.int8).reshape(-1, len(biases))
        self.size = len(biases)
        spare = (0, -self.size % PANEL)
        self._biases, self._scales = np.pad(biases, spare), np.pad(scales, spare)
        weights = np.pad(weights, ((0, 0), spare))
        self._weights: NDArray[Any]
        if avx2_layer is None:
            self._weights = weights.astype(np.float32)
        else:
            # By panel, by pair of inputs, by output, and then the two weights of the pair.
            by_panel = weights.reshape(len(weights) // 2, 2, -1, PANEL).transpose(2, 0, 3, 1)
            self._weights = by_panel.astype(np.int16, order="C").ravel()

    def __call__(self, inputs: Floats, windows: NDArray[np.intp]) -> Floats:
        """For each row of `windows`, of the rows of `inputs` that it names, side by side."""
        if avx2_layer is None:
            outputs: Floats = inputs.take(windows, axis=0).reshape(len(windows), -1) @ self._weights
            outputs *= self._scales
            outputs += self._biases
        else:
            outputs = np.empty((len(windows), len(self._biases)), np.float32)
            avx2_layer.apply(
                inputs.astype(np.int16), windows, self._weights, self._scales, self._biases, outputs
            )
        return outputs[:, : self.size]
