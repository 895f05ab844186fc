"""Builds what users download: wheels, an sdist, standalone archives and VS Code extensions."""
