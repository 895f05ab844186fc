"""One step of the detector's training."""

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from eojeol.model.detector_layout import ABSENT, FEATURES
from eojeol.model.numpy_network import rows_of
from models.examples import Batch
from models.labels import PARTICLE
from models.network import PRODUCTS, Network

EMBEDDING_RATE, MATRIX_RATE, OTHER_RATE = 0.12, 0.01, 0.003
MATRIX_DECAY = 0.02
SETTLED = 0.5
"""Stands for the squared gradients that a trained embedding has had, lest its first steps undo it."""
FORGETTING = 0.04
"""How often a word's rarer features are hidden, since new text has more unknown words than the corpus."""
FORGETTABLE = [FEATURES.index(name) for name in ("word", "first 4", "first 3")]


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

    def __init__(self, network: Network, *, is_trained: bool) -> None:
        super().__init__()
        self.network = network
        self.steps = nn.Buffer(torch.tensor(0))
        self.squares = nn.Buffer(torch.full((len(network.embeddings),), SETTLED if is_trained else 1e-3))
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
        steps = (steps / (steps.norm(dim=(1, 2), keepdim=True) + 1e-12)).to(PRODUCTS)
        for _ in range(4):
            gram = steps @ steps.mT
            polynomial = torch.baddbmm(gram, gram, gram, beta=-4.775, alpha=2.0315)
            steps = torch.baddbmm(steps, polynomial, steps, beta=3.4445)
        for matrix, step in zip(self._matrices, steps, strict=True):
            matrix.mul_(1 - MATRIX_RATE * pace * MATRIX_DECAY).sub_(step, alpha=MATRIX_RATE * pace)
