"""`make dictionary`: builds again whichever bundled packs are older than their sources."""

import sys

from eojeol.compiler.bundled import build_stale
from eojeol.errors import EojeolError

try:
    build_stale()
except EojeolError as error:
    sys.exit(str(error))
