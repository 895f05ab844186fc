import sys
from pathlib import Path

# The training scripts are no package of the product's. `make models` puts them on the path in the same way.
sys.path.append(str(Path(__file__).parents[2] / "dictionaries" / "ko" / "tools"))
