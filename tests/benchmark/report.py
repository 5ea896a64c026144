"""Prints figures as the rows of a Markdown table."""


def row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def head(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def duration(seconds):
    scale, unit = next(x for x in ((1, "s"), (1e-3, "ms"), (0, "µs")) if seconds >= x[0])
    return f"{seconds / (scale or 1e-6):.3g} {unit}"


def outcome(met):
    return "met" if met else "**missed**"


def ratio(work, ours, peer, theirs, target=None):
    times = theirs / ours
    judged = f"{target}, {outcome(times >= target)}" if target else "none"
    row(work, duration(ours), peer, duration(theirs), f"{times:.{0 if times > 10 else 2}f}", judged)


def aim(work, seconds, most):
    row(work, duration(seconds), f"{duration(most)}, {outcome(seconds <= most)}")
