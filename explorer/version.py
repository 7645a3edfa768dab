"""The release number, read by the build and stored with every run."""

__version__ = "0.6.0"
