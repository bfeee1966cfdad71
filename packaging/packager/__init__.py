"""Builds Sinew with libraries of its own, for systems other than the one that builds it."""
