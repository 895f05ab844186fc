"""A module per group of LSP methods. Each translates between the protocol and the server's state."""

from eojeol_ls.methods import code_actions, commands, hover, lifecycle, synchronization
from eojeol_ls.server import Server


def register(server: Server) -> None:
    for group in (lifecycle, synchronization, code_actions, commands, hover):
        group.register(server)
