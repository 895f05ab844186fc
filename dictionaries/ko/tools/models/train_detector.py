"""Writes detector.bin: python -m models.train_detector CORPUS FOLDER CHECKPOINT STEPS

It saves its state to CHECKPOINT as it goes, and resumes from there if the file exists.
The model in FOLDER is replaced only after the last step.
"""

import gc
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from eojeol.model import detector, word_counts
from eojeol.model.detector_features import ABSENT, FEATURES, SLOT_BITS, rows_of, windows
from eojeol.model.detector_network import EPSILON
from eojeol.model.model_file import write_sections
from eojeol.model.particles import particles
from models.examples import Batch, batches
from models.noise import PARTICLE, Noise
from models.respacing import respaced_sources
from models.sources import Source

SEED = 1
WIDTH = 96
DILATIONS = (1, 2, 4, 1)
ROWS = 1 << 16
VOCABULARY_BATCHES = 1_500
EMBEDDING_RATE, MATRIX_RATE, OTHER_RATE = 0.12, 0.01, 0.003
MATRIX_DECAY = 0.02
WARM_UP, COOL_DOWN = 200, 0.6
"""In steps, and as a share of all steps."""
FORGETTING = 0.04
"""How often a word's rarer features are hidden, since new text has more unknown words than the corpus."""
FORGETTABLE = [FEATURES.index(name) for name in ("word", "first 4", "first 3")]
CHECKPOINT_STEPS = 500


class Network(nn.Module):
    """The twin of `eojeol.model.detector_network.Network`, before rounding."""

    def __init__(self, vocabulary: NDArray[np.uint32]) -> None:
        super().__init__()
        self.vocabulary = nn.Buffer(torch.from_numpy(vocabulary.astype(np.int64)))
        rows = int((vocabulary & 0xFFFF).max()) + 1
        self.embeddings = nn.Buffer(0.02 * torch.randn(rows, WIDTH))
        self.embeddings[ABSENT] = 0
        self.layers = nn.ModuleList(nn.Linear(3 * WIDTH, 2 * WIDTH) for _ in DILATIONS)
        self.heads = nn.Linear(WIDTH, PARTICLE + len(particles()))
        nn.init.constant_(self.heads.bias, -4)

    def embed(self, rows: Tensor) -> Tensor:
        return functional.embedding_bag(rows, self.embeddings, mode="sum")

    def forward(self, state: Tensor, passages: NDArray[np.intp]) -> Tensor:
        inside = {d: torch.from_numpy(windows(passages, d) < len(state)).float() for d in set(DILATIONS)}
        for dilation, layer in zip(DILATIONS, self.layers, strict=True):
            gates, values = layer(_Windows.apply(_normalise(state), inside[dilation], dilation)).chunk(2, 1)
            state = torch.addcmul(state, gates.relu(), values)
        return self.heads(_normalise(state))


def _normalise(state: Tensor) -> Tensor:
    return state * (state.square().mean(1, keepdim=True) + EPSILON).rsqrt()


class _Windows(torch.autograd.Function):
    """Sets each word between its neighbours. Autograd would copy the batch several times to do so."""

    @staticmethod
    def forward(context, state: Tensor, inside: Tensor, shift: int) -> Tensor:
        context.inside, context.shift = inside, shift
        seen = state.new_empty(len(state), 3, state.shape[1])
        seen[:shift, 0], seen[:, 1], seen[-shift:, 2] = 0, state, 0
        torch.mul(state[:-shift], inside[shift:, :1], out=seen[shift:, 0])
        torch.mul(state[shift:], inside[:-shift, 2:], out=seen[:-shift, 2])
        return seen.flatten(1)

    @staticmethod
    def backward(context, gradient: Tensor) -> tuple[Tensor, None, None]:
        inside, shift = context.inside, context.shift
        before, total, after = gradient.chunk(3, 1)
        total = total.clone()
        total[:-shift].addcmul_(before[shift:], inside[shift:, :1])
        total[shift:].addcmul_(after[:-shift], inside[:-shift, 2:])
        return total, None, None


def losses(outputs: Tensor, batch: Batch) -> Tensor:
    """The mean loss of each label. Among the particles' outputs, "it is right" is fixed at 0."""
    labels, weights = torch.from_numpy(batch.labels), torch.from_numpy(batch.weights)
    flags = functional.binary_cross_entropy_with_logits(
        outputs[:, :PARTICLE], labels[:, :PARTICLE].float(), reduction="none"
    )
    choices = functional.pad(outputs[:, PARTICLE:], (1, 0))
    meant = functional.cross_entropy(choices, labels[:, PARTICLE], reduction="none")
    return (torch.column_stack([flags, meant]) * weights).mean(0)


class Trainer(nn.Module):
    """Row-wise Adagrad for the embeddings, Muon for the convolutions, and Adam for the rest."""

    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network
        self.steps = nn.Buffer(torch.tensor(0))
        self.squares = nn.Buffer(torch.full((len(network.embeddings),), 1e-3))
        self._matrices = [layer.weight for layer in network.layers]
        self.momenta = nn.Buffer(torch.zeros(len(self._matrices), *self._matrices[0].shape))
        others = [*network.heads.parameters(), *(layer.bias for layer in network.layers)]
        self._adam = torch.optim.Adam(others, OTHER_RATE, betas=(0.9, 0.99), fused=True)

    def learn(self, batch: Batch, pace: float) -> Tensor:
        rows = rows_of(batch.hashes, self.network.vocabulary.numpy())
        rows[FORGETTABLE] *= (torch.rand(rows.shape[1]) > FORGETTING).numpy()
        bags = torch.from_numpy(np.ascontiguousarray(rows.T))
        state = self.network.embed(bags).requires_grad_()
        loss = losses(self.network(state, batch.passages), batch)
        self.network.zero_grad()
        loss.sum().backward()
        with torch.no_grad():
            self._step_embeddings(bags, state.grad * len(state), pace)
            self._step_matrices(pace)
        self._adam.param_groups[0]["lr"] = OTHER_RATE * pace
        self._adam.step()
        self.steps += 1
        return loss.detach()

    def _step_embeddings(self, bags: Tensor, gradients: Tensor, pace: float) -> None:
        flat = bags.numpy().ravel()
        known = np.flatnonzero(flat != ABSENT)
        order = known[np.argsort(flat[known].astype(np.uint16), kind="stable")]
        starts = np.flatnonzero(np.diff(flat[order], prepend=-1))
        rows, words = torch.from_numpy(flat[order[starts]]), torch.from_numpy(order // len(FEATURES))
        summed = functional.embedding_bag(words, gradients, torch.from_numpy(starts), mode="sum")
        squares = 0.999 * self.squares[rows] + summed.square().mean(1)
        self.squares[rows] = squares
        self.network.embeddings.index_add_(
            0, rows, summed * (-EMBEDDING_RATE * pace * squares.rsqrt())[:, None]
        )

    def _step_matrices(self, pace: float) -> None:
        """Muon (Jordan et al., 2024): the step is the momentum, made nearly orthogonal by Newton-Schulz."""
        gradients = torch.stack([matrix.grad for matrix in self._matrices])
        steps = gradients.lerp(self.momenta.lerp_(gradients, 0.05), 0.95)
        steps /= steps.norm(dim=(1, 2), keepdim=True) + 1e-12
        for _ in range(4):
            gram = steps @ steps.mT
            polynomial = torch.baddbmm(gram, gram, gram, beta=-4.775, alpha=2.0315)
            steps = torch.baddbmm(steps, polynomial, steps, beta=3.4445)
        for matrix, step in zip(self._matrices, steps, strict=True):
            matrix.mul_(1 - MATRIX_RATE * pace * MATRIX_DECAY).sub_(step, alpha=MATRIX_RATE * pace)


def choose_vocabulary(sample: Iterator[Batch]) -> NDArray[np.uint32]:
    """The commonest features get a row each. Of two that want one slot, the commoner has it."""
    hashes, uses = np.unique(np.concatenate([batch.hashes.ravel() for batch in sample]), return_counts=True)
    hashes = hashes[np.argsort(-uses, kind="stable")]
    hashes = hashes[hashes != ABSENT]
    slots = hashes & (1 << SLOT_BITS) - 1
    winners = np.sort(np.unique(slots, return_index=True)[1])[: ROWS - 1]
    vocabulary = np.zeros(1 << SLOT_BITS, "<u4")
    vocabulary[slots[winners]] = hashes[winners] >> SLOT_BITS << 16 | np.arange(1, len(winners) + 1)
    return vocabulary


def export(network: Network, path: Path) -> None:
    scales = network.embeddings.abs().amax(0) / 127
    sections = {
        "vocabulary": network.vocabulary.numpy().astype("<u4").tobytes(),
        "dilations": bytes(DILATIONS),
        "embeddings": _rounded(network.embeddings, scales),
        "embedding scales": _floats(scales),
    }
    linears = {f"layer {index}": layer for index, layer in enumerate(network.layers)}
    for name, linear in {**linears, "heads": network.heads}.items():
        weights = linear.weight.detach().T
        scales = weights.abs().amax(0) / 127
        sections[f"{name} weights"] = _rounded(weights, scales)
        sections[f"{name} scales"] = _floats(scales)
        sections[f"{name} biases"] = _floats(linear.bias.detach())
    write_sections(path, sections)


def _rounded(values: Tensor, scales: Tensor) -> bytes:
    return (values / scales).round().to(torch.int8).numpy().tobytes()


def _floats(values: Tensor) -> bytes:
    return values.numpy().astype("<f4").tobytes()


def train(
    texts: Mapping[Source, Sequence[str]], noise: Noise, *, path: Path, checkpoint: Path, steps: int
) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(SEED)
    gc.freeze()  # Or each collection would walk the whole corpus.
    if checkpoint.exists():
        saved = torch.load(checkpoint, weights_only=True)
        trainer = Trainer(Network(saved["network.vocabulary"].numpy()))
        trainer.load_state_dict(saved)
    else:
        trainer = Trainer(Network(choose_vocabulary(islice(batches(texts, noise, SEED), VOCABULARY_BATCHES))))
    done, words, recent = int(trainer.steps), 0, []
    for step, batch in zip(range(done + 1, steps + 1), batches(texts, noise, SEED + 1 + done), strict=False):
        recent.append(trainer.learn(batch, min(1, step / WARM_UP, (1 - step / steps) / COOL_DOWN + 0.01)))
        words += len(batch.labels)
        if step % CHECKPOINT_STEPS == 0 or step == steps:
            draft = checkpoint.with_name(f"{checkpoint.name}.draft")
            torch.save(trainer.state_dict(), draft)
            draft.replace(checkpoint)
            means = " ".join(f"{loss:.4f}" for loss in torch.stack(recent).mean(0))
            print(f"step {step}, {words:,} words, {time.process_time():.0f} s of CPU: {means}", flush=True)
            recent.clear()
    export(trainer.network, path)


def main(corpus: Path, folder: Path, checkpoint: Path, steps: int) -> None:
    counts = word_counts.WordCounts(folder / word_counts.FILE_NAME)
    texts = dict(respaced_sources(corpus, counts))
    train(texts, Noise(counts, SEED), path=folder / detector.FILE_NAME, checkpoint=checkpoint, steps=steps)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:4]), steps=int(sys.argv[4]))
