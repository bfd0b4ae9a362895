"""The Mann-Whitney test and its effect size, for two independent samples."""

import math
from collections import Counter
from collections.abc import Sequence


def cliffs_delta(a: Sequence[float], b: Sequence[float]) -> float:
    """The share of pairs in which `a` is greater, less the share in which `b` is: from -1 to 1."""
    return sum((x > y) - (x < y) for x in a for y in b) / (len(a) * len(b))


def mann_whitney(a: Sequence[float], b: Sequence[float]) -> float:
    """The two-sided p-value, by the normal approximation with corrections for ties and continuity."""
    pairs, count = len(a) * len(b), len(a) + len(b)
    ties = sum(size**3 - size for size in Counter([*a, *b]).values())
    variance = pairs / 12 * (count + 1 - ties / (count * (count - 1)))
    excess = max(abs(cliffs_delta(a, b)) * pairs / 2 - 0.5, 0)
    return math.erfc(excess / math.sqrt(2 * variance)) if variance > 0 else 1.0
