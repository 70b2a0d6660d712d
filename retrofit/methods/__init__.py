"""The ways of designing a retrofit. Each is a package whose `method.py` declares all that it brings."""
