"""Lists of methods that release 0.1.0 offered to programs. The product itself uses the registry."""

from retrofit.methods import registry

LABELS = {method.key: method.label for method in registry.all_methods()}
COMPANIONS = {method.key: method.documents[0] for method in registry.all_methods() if method.documents}
