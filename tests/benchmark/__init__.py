"""Speed and memory, measured outside the test run: `python -m tests.benchmark`."""
