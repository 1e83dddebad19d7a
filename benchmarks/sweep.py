"""One claim's sweep on one core and on two, start-up included.

Usage: python benchmarks/sweep.py [CLAIM [PROFILE]]   (default: every matroid on 9 elements)
"""

import resource
import sys
from time import perf_counter

from proofs_checks.evidence.universe import Profile
from proofs_checks.runner.engine import local_executor, sweep


def main(claim: str = "2.1/selectable-on-the-most-elements", profile: str = "deep") -> None:
    times = []
    for workers in 2, 1:
        start = perf_counter()
        (tally,) = sweep([claim], Profile(profile), executor := local_executor(workers))
        times.append(perf_counter() - start)
        if executor:
            executor.shutdown()
        own, child = (
            resource.getrusage(who).ru_maxrss >> 10
            for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
        )
        memory = own + workers * child * bool(executor)
        print(
            f"{workers} cores: {tally.instances:,} instances, {times[-1]:.0f} s, at most {memory} "
            "MB"
        )
    print(f"two cores give {times[1] / times[0]:.2f} times one; {dict(tally.branches)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
