"""Where the time of one 100-point curve goes. See docs/performance.md."""

import cProfile
import pstats

from benchmark_case import CODE, CURVE_POINTS, SECTION, print_table

from rcpm import Column

# Each stage is a function, and none calls another.
STAGES = {
    "Scan of 65 states": "scan",
    "Solving the corner at P = 0": "crossings",
    "Checking it for a weaker neighbor": "weakest",
    "Spacing the points by length": "_spread",
    "Making the result": "_report",
}
ROUNDS = 2000


def curve() -> None:
    Column(SECTION, CODE).nominal.curve(n=CURVE_POINTS)


def main() -> None:
    with cProfile.Profile() as profile:
        for _ in range(ROUNDS):
            curve()
    stats = pstats.Stats(profile)
    totals: dict[str, float] = {}
    for (_, _, name), (_, _, _, seconds, _) in stats.stats.items():  # type: ignore[attr-defined]
        totals[name] = max(seconds, totals.get(name, 0))
    shares = {stage: totals[name] / totals["curve"] for stage, name in STAGES.items()}
    shares["The 100 states, input checks and the rest"] = 1 - sum(shares.values())
    print_table(["stage", "share"], ([stage, f"{share:.0%}"] for stage, share in shares.items()))
    print(f"The kernel's `forces` is {totals['forces'] / totals['curve']:.0%} of the whole.")


if __name__ == "__main__":
    main()
