#!/usr/bin/env python3
"""The same as the `shearworks` command."""

import sys

from seismic.launcher.cli import main

if __name__ == "__main__":
    sys.exit(main())
