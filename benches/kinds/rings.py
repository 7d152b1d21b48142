"""The other Schubert rings. The digest is the sum of the squares of the coefficients, with 2^i for y_i and i + 1 for q_i."""
from functools import partial

from .common import Job, contest, permutation

SETTINGS = ", ".join(f"y{i} = {2**i}, q{i} = {i + 1}" for i in range(1, 19))
SQUARES = f"sum(subs(c, q = 3, {SETTINGS})^2 for c in coefficients(R))"
PEER_SQUARES = "sum(int(c)**2 for c in R.values())"


def product(basis, first_sizes, second_sizes, random):
    u, v = permutation(random, *first_sizes), permutation(random, *second_sizes)
    return contest(f"{basis}{u} * {basis}{v}", SQUARES, schubmult=Job(f"products[{basis!r}]({u}, {v})", "squares(R)"))


def with_inversions(random, n, inversions):
    images = list(range(1, n + 1))
    for _ in range(inversions):
        at = random.choice([at for at in range(1, n) if images[at - 1] < images[at]])
        images[at - 1:at + 1] = images[at], images[at - 1]
    return images


def triangle(random, rows, columns, share):
    """A rough triangle that fills about this share of a box."""
    slope = 2 * (share + random.uniform(-0.05, 0.05)) * columns / rows
    parts = [min(columns, round(slope * (row + 0.5) + random.uniform(-1, 1))) for row in range(rows)]
    return sorted((part for part in parts if part > 0), reverse=True)


def flag(random):
    n = random.randint(10, 11)
    u, v = (with_inversions(random, n, random.randint(10, 13)) for _ in range(2))
    return contest(f"flag_product({n}, X{u}, X{v})", SQUARES, lrcalc=Job(f"lrcalc.schubmult({u}, {v}, {n})", PEER_SQUARES))


def grassmannian(random):
    rows, columns = random.randint(8, 11), random.randint(11, 15)
    a, b = (triangle(random, rows, columns, 0.33) for _ in range(2))
    return contest(f"grassmannian_product({rows}, {rows + columns}, s{a}, s{b})", SQUARES,
                   lrcalc=Job(f"lrcalc.mult({a}, {b}, {rows}, {columns})", PEER_SQUARES))


def quantum_grassmannian(random):
    rows = random.randint(6, 9)
    columns = random.randint(72, 100) // rows
    a, b = (triangle(random, rows, columns, 0.39) for _ in range(2))
    return contest(f"quantum_product({rows}, {rows + columns}, s{a}, s{b})", SQUARES, lrcalc=Job(
        f"lrcalc.mult_quantum({a}, {b}, {rows}, {columns}, degrees=True)", "sum(c * c * 9**key[1] for key, c in R.items())"))


def fusion(random):
    rank, level = random.choice([(5, 25), (6, 15), (7, 11), (8, 9)])
    a, b = (triangle(random, rank - 1, level, 0.47) for _ in range(2))
    return contest(f"fusion_product({rank}, {level}, s{a}, s{b})", SQUARES,
                   lrcalc=Job(f"lrcalc.mult_fusion({a}, {b}, {rank}, {level})", PEER_SQUARES))


def coproduct(random):
    w = permutation(random, 10, 11)
    positions = sorted(random.sample(range(1, len(w)), random.randint(3, 5)))
    return contest(f"coproduct(X{w}, {positions})", "sum(c^2 for c in values(R))",
                   schubmult=Job(f"coproduct({w}, {positions})", PEER_SQUARES))


def into_keys(random):
    variables = range(1, random.randint(6, 7) + 1)

    def linear_form():
        terms = (f"{random.randint(1, 3)}*x{index}" for index in random.sample(variables, random.randint(1, 3)))
        return f"({' + '.join(terms)})"

    polynomial = "*".join(linear_form() for _ in range(random.randint(6, 8)))
    return contest(f"to_basis({polynomial}, Key)", SQUARES,
                   sage=Job(f"keys.from_polynomial({polynomial})", "sum(c * c for c in R.coefficients())"))


KINDS = {
    "quantum Schubert products": partial(product, "QX", (8, 9), (8, 9)),
    "Grothendieck products": partial(product, "GX", (7, 8), (7, 7)),
    "double Schubert products": partial(product, "DX", (7, 8), (7, 7)),
    "quantum double products": partial(product, "QDX", (7, 7), (6, 6)),
    "flag products": flag,
    "Grassmannian products": grassmannian,
    "quantum Grassmannian products": quantum_grassmannian,
    "fusion products": fusion,
    "Schubert coproducts": coproduct,
    "into the key basis": into_keys,
}
