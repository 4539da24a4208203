"""Errors, parameters, progress and the kernel decorator. It imports nothing above it."""
