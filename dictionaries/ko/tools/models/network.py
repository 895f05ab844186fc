"""The detector's network in PyTorch, and its file."""

from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from eojeol.model.detector_layout import ABSENT, EPSILON
from eojeol.model.model_file import read_sections, write_sections
from eojeol.model.numpy_network import windows
from eojeol.model.particles import particles
from models.labels import PARTICLE

WIDTH = 96
DILATIONS = (1, 2, 4, 1)
PRODUCTS = torch.bfloat16 if torch.cpu.get_capabilities().get("avx512_bf16") else torch.float32
"""What matrices are multiplied in. Where the processor has it, the shorter saves a third of the time."""


class Network(nn.Module):
    """The twin of `eojeol.model.numpy_network.Network`, before rounding."""

    def __init__(self, vocabulary: NDArray[np.uint32]) -> None:
        super().__init__()
        self.vocabulary = nn.Buffer(torch.from_numpy(vocabulary.astype(np.int64)))
        rows = int((vocabulary & 0xFFFF).max()) + 1
        self.embeddings = nn.Buffer(0.02 * torch.randn(rows, WIDTH))
        self.embeddings[ABSENT] = 0
        self.layers = nn.ModuleList(nn.Linear(3 * WIDTH, 2 * WIDTH) for _ in DILATIONS)
        self.heads = nn.Linear(WIDTH, PARTICLE + len(particles()))
        nn.init.constant_(self.heads.bias, -4)

    def linears(self) -> dict[str, nn.Linear]:
        """By their names in the file."""
        return {
            **{f"layer {index}": layer for index, layer in enumerate(self.layers)},
            "heads": self.heads,
        }

    def embed(self, rows: Tensor) -> Tensor:
        return functional.embedding_bag(rows, self.embeddings, mode="sum")

    def forward(self, state: Tensor, passages: NDArray[np.int64]) -> Tensor:
        inside = {d: torch.from_numpy(windows(passages, d) < len(state)).float() for d in set(DILATIONS)}
        for dilation, layer in zip(DILATIONS, self.layers, strict=True):
            seen = _Windows.apply(_normalise(state), inside[dilation], dilation)
            gates, values = _apply(layer, seen).chunk(2, 1)
            state = torch.addcmul(state, gates.relu(), values)
        return _apply(self.heads, _normalise(state))


def _apply(linear: nn.Linear, inputs: Tensor) -> Tensor:
    return functional.linear(inputs.to(PRODUCTS), linear.weight.to(PRODUCTS)).float() + linear.bias


def _normalise(state: Tensor) -> Tensor:
    return state * (state.square().mean(1, keepdim=True) + EPSILON).rsqrt()


class _Windows(torch.autograd.Function):
    """Sets each word between its neighbours. Autograd would copy the batch several times to do so."""

    @staticmethod
    def forward(context: Any, state: Tensor, inside: Tensor, shift: int) -> Tensor:
        context.inside, context.shift = inside, shift
        seen = state.new_empty(len(state), 3, state.shape[1])
        seen[:shift, 0], seen[:, 1], seen[-shift:, 2] = 0, state, 0
        torch.mul(state[:-shift], inside[shift:, :1], out=seen[shift:, 0])
        torch.mul(state[shift:], inside[:-shift, 2:], out=seen[:-shift, 2])
        return seen.flatten(1)

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[Tensor, None, None]:
        inside, shift = context.inside, context.shift
        before, total, after = gradient.chunk(3, 1)
        total = total.clone()
        total[:-shift].addcmul_(before[shift:], inside[shift:, :1])
        total[shift:].addcmul_(after[:-shift], inside[:-shift, 2:])
        return total, None, None


def export(network: Network, path: Path) -> None:
    scales = network.embeddings.abs().amax(0) / 127
    sections = {
        "vocabulary": network.vocabulary.numpy().astype("<u4").tobytes(),
        "dilations": bytes(DILATIONS),
        "embeddings": _rounded(network.embeddings, scales),
        "embedding scales": _floats(scales),
    }
    for name, linear in network.linears().items():
        weights = linear.weight.detach().T
        scales = weights.abs().amax(0) / 127
        sections[f"{name} weights"] = _rounded(weights, scales)
        sections[f"{name} scales"] = _floats(scales)
        sections[f"{name} biases"] = _floats(linear.bias.detach())
    write_sections(path, sections)


def restore(path: Path) -> Network:
    """The reverse of `export`, but for its rounding."""
    sections = read_sections(path)

    def floats(name: str) -> Tensor:
        return torch.from_numpy(np.frombuffer(sections[name], "<f4").copy())

    def scaled(name: str, scales: str) -> Tensor:
        steps = torch.from_numpy(np.frombuffer(sections[name], np.int8).astype(np.float32))
        return steps.reshape(-1, len(floats(scales))) * floats(scales)

    network = Network(np.frombuffer(sections["vocabulary"], "<u4"))
    with torch.no_grad():
        network.embeddings.copy_(scaled("embeddings", "embedding scales"))
        for name, linear in network.linears().items():
            linear.weight.copy_(scaled(f"{name} weights", f"{name} scales").T)
            linear.bias.copy_(floats(f"{name} biases"))
    return network


def _rounded(values: Tensor, scales: Tensor) -> bytes:
    return bytes((values / scales).round().to(torch.int8).numpy().tobytes())


def _floats(values: Tensor) -> bytes:
    return bytes(values.numpy().astype("<f4").tobytes())
