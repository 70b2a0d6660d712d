from pathlib import Path

from tests.settings import *  # noqa: F403
from tests.settings import DESIGN_METHODS, TEMPLATES

DESIGN_METHODS.append("tests.retrofit.methods.toy.method.PorchBracing")
# The product's own methods keep their templates in its folder, and need no such line.
TEMPLATES[0]["DIRS"].append(Path(__file__).parent / "toy/templates")
