"""What became of the mutants of `make mutants`. Fails if fewer than 90% died."""

import json
import sys
from collections import Counter
from pathlib import Path

SURVIVED = {0, 5, 33, None}  # mutmut's codes for: tests pass, no test reaches it, not run


def main() -> int:
    made, survived = Counter[str](), Counter[str]()
    for record in sorted(Path("build/mutants").rglob("*.py.meta")):
        for name, status in json.loads(record.read_text())["exit_code_by_key"].items():
            for part in ".".join(name.split(".")[:2]), "all":
                made[part] += 1
                survived[part] += status in SURVIVED
    for part in sorted(made, key=lambda part: part == "all"):
        dead = made[part] - survived[part]
        print(f"{part}: {dead:,} of {made[part]:,} died, {dead / made[part]:.1%}")
    print("`mutmut results` lists the survivors, and `mutmut show NAME` shows one.")
    return not made or 10 * survived["all"] > made["all"]


if __name__ == "__main__":
    sys.exit(main())
