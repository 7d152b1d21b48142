"""What a contest is, and the random objects that the topics share."""
from collections import Counter
from typing import NamedTuple

MODULUS = 2**61 - 1


class Job(NamedTuple):
    """Only the work is timed. The digest sees the value of its last line as R, and all digests must print alike."""
    work: str
    digest: str = "R"


class Contest(NamedTuple):
    work: str
    digest: str
    rivals: dict


def contest(work, digest="R", **rivals):
    return Contest(work, digest, rivals)


def shape(random, cells, rows=None):
    """A partition of a size in a range, with uneven rows. Their number is random unless it is given."""
    size = random.randint(*cells) if isinstance(cells, tuple) else cells
    rows = random.randint(*rows or (2, max(2, int(2 * size**0.5))))
    pulls = [random.uniform(0.15, 1.15) for _ in range(rows)]
    return sorted(Counter(random.choices(range(rows), pulls, k=size)).values(), reverse=True)


def permutation(random, fewest, most):
    images = list(range(1, random.randint(fewest, most) + 1))
    random.shuffle(images)
    return images
