"""One claim's sweep on two cores and on one.

Usage: python benchmarks/sweep.py [CLAIM [PROFILE]]   (default: every matroid on 9 elements)
"""

import resource
import sys
from time import perf_counter

from proofs_checks.evidence.universe import Profile
from proofs_checks.runner.engine import local_executor, sweep


def peak_megabytes(who: int) -> int:
    """The most memory that this process, or the largest of its children, has held."""
    kilobytes = resource.getrusage(who).ru_maxrss
    return kilobytes // 1024


def main(claim: str = "2.1/selectable-on-the-most-elements", profile: str = "deep") -> None:
    seconds = {}
    for workers in (2, 1):
        start = perf_counter()
        executor = local_executor(workers)
        sweep([claim], Profile.QUICK, executor)  # starts the workers, and compiles the kernel
        ready = perf_counter()
        tally = sweep([claim], Profile(profile), executor)[0]
        seconds[workers] = perf_counter() - ready
        memory = peak_megabytes(resource.RUSAGE_SELF)
        if executor:
            executor.shutdown()
            memory += workers * peak_megabytes(resource.RUSAGE_CHILDREN)
        print(f"{workers} cores: {tally.instances:,} instances in {seconds[workers]:.0f} s,")
        print(f"  after {ready - start:.0f} s to start; at most {memory} MB")
    print(f"two cores give {seconds[1] / seconds[2]:.2f} times one; {dict(tally.branches)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
