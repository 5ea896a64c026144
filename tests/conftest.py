import gc
from collections import Counter

from hypothesis import HealthCheck, settings

# Seeded and untimed, so that a failure repeats on any machine.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Each full search for garbage would otherwise go through every test and library."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_terminal_summary(terminalreporter):
    """Say how many printed lines were redone, and why any were not."""
    reports = terminalreporter.stats.get("passed", ())
    audits = [value for x in reports for name, value in x.user_properties if name == "lines"]
    if audits:
        skipped = sum((Counter(causes) for _, causes in audits), Counter())
        terminalreporter.write_line(f"Printed lines redone: {sum(n for n, _ in audits)}")
        for cause, count in skipped.items():
            terminalreporter.write_line(f"Printed lines with no arithmetic ({cause}): {count}")
