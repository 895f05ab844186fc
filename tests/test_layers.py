"""Imports run one way: between the engine's packages, and between its modules."""

import ast
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ENGINE = Path(__file__).parents[1] / "engine"
LAYERS = [
    # From the bottom. Those in one row know nothing of each other.
    "lexicon prose",
    "model",
    "morphology",
    "checks interop",
    "scoring compiler",
    "house",
    "checker",
    "workspace office",
    "incremental",
    "cli",
]
LEVELS = {name: level for level, row in enumerate(LAYERS) for name in row.split()}
SERVERS = ("pygls", "lsprotocol", "eojeol_ls", "eojeol_web")
FILES = {
    ".".join(path.relative_to(ENGINE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ENGINE.rglob("*.py")
}


def imported_by(path):
    """Wherever the import stands: in a function and under TYPE_CHECKING too."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path}: a relative import would hide from this test"
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in FILES else node.module


def part_of(module):
    """The package or module directly below eojeol."""
    return module.removeprefix("eojeol.").partition(".")[0]


def circle_in(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return None


@pytest.fixture(scope="module")
def imports():
    return {module: set(imported_by(path)) for module, path in FILES.items()}


@pytest.fixture(scope="module")
def crossings(imports):
    """Each import from one part of the engine into another."""
    return [
        (module, other)
        for module, others in imports.items()
        for other in others & FILES.keys()
        if part_of(other) != part_of(module)
    ]


def test_every_package_has_a_layer():
    packages = {part_of(module) for module in FILES if module.count(".") > 1}
    assert packages <= LEVELS.keys() <= set(map(part_of, FILES))


def test_a_layer_imports_only_those_below_it(crossings):
    wrong = [
        (module, other)
        for module, other in crossings
        if LEVELS.get(part_of(other), -1) >= LEVELS.get(part_of(module), len(LAYERS))
    ]
    assert wrong == []


def test_no_shared_module_closes_a_circle_between_layers(crossings):
    graph = {part_of(module): set() for module in FILES}
    for module, other in crossings:
        graph[part_of(module)].add(part_of(other))
    assert circle_in(graph) is None


def test_modules_import_each_other_in_no_circle(imports):
    assert circle_in(imports) is None


def test_the_engine_imports_no_server(imports):
    assert [module for module, others in imports.items() if any(o.startswith(SERVERS) for o in others)] == []
