"""The Java peer. README.md beside this file describes it."""
