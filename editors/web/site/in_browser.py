"""The engine's side of worker.js."""

import gc

# The caches are many small objects with no cycles. This comes first, to spare the imports too.
gc.set_threshold(2_000_000)

import json  # noqa: E402

from eojeol_web.jobs.service import PageService  # noqa: E402
from eojeol_web.workspaces import Workspaces  # noqa: E402

_workspaces = Workspaces(None)
_service = PageService(_workspaces)
_workspaces.warm_up()


def do_job(job: str) -> str:
    return json.dumps(_service.do(json.loads(job)))
