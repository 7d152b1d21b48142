"""Schubert polynomials and the classical symmetric functions. The digest of a sum is its number of terms."""
from .common import Job, contest, permutation, shape

SYMFN_BASES = dict(s="Schur", m="monomial", e="elementary", h="homogeneous", p="powersum")


def by_terms(work, **calls):
    return contest(work, "nterms(R)", **{peer: Job(call, "len(R)") for peer, call in calls.items()})


def term(index):
    return [(index, 1)]


def grown(random, inner, other):
    """The inner shape with a random horizontal strip for each row of the other."""
    outer = inner + [0] * len(other)
    for cells in other:
        ceilings = [float("inf"), *outer]
        for _ in range(cells):
            outer[random.choice([row for row, part in enumerate(outer) if part < ceilings[row]])] += 1
    return [part for part in outer if part > 0]


def schubert_polynomial(random):
    w = permutation(random, 11, 14)
    return by_terms(f"schubert({w})", symfn=f"symfn.schubert_expand({term(w)})")


def schubert_product(random):
    u, v = permutation(random, 9, 12), permutation(random, 9, 12)
    return contest(f"X{u} * X{v}", "nterms(R)",
                   symfn=Job(f"symfn.schubert_multiply({term(u)}, {term(v)})", "len(R)"),
                   schubmult=Job(f"single_product({u}, {v})", "sum(map(bool, R.values()))"))


def into_schubert(random):
    exponents = random.choices(range(5), k=random.randint(6, 9))
    monomial = "*".join(f"x{index}^{exponent}" for index, exponent in enumerate(exponents, 1))
    return by_terms(f"to_schubert({monomial})", symfn=f"symfn.polynomial_to_schubert({term(exponents)})")


def stanley(random):
    w = permutation(random, 14, 19)
    return by_terms(f"stanley({w})", symfn=f"symfn.schubert_to_stanley_schur({w})")


def schur_product(random):
    a, b = shape(random, (20, 42)), shape(random, (20, 42))
    return by_terms(f"s{a} * s{b}", symfn=f"symfn.schur_multiply({term(a)}, {term(b)})", lrcalc=f"lrcalc.mult({a}, {b})")


def small_products(random):
    n, m = random.randint(7, 12), random.randint(5, 9)
    products = f"symfn.schur_multiply([(a, 1)], [(b, 1)]) for a in symfn.partitions({n}) for b in symfn.partitions({m})"
    return contest(f"sum(nterms(s[a] * s[b]) for a in partitions({n}) for b in partitions({m}))",
                   symfn=Job(f"sum(map(len, ({products})))"))


def skew(random):
    inner = shape(random, (30, 60))
    outer = grown(random, inner, shape(random, (30, 50)))
    return by_terms(f"s[{outer}/{inner}]", symfn=f"symfn.skew_schur({outer}, {inner})", lrcalc=f"lrcalc.skew({outer}, {inner})")


def lr_coefficient(random):
    a, b = shape(random, (50, 90), (5, 11)), shape(random, (50, 90), (5, 11))
    shapes = f"{grown(random, a, b)}, {a}, {b}"
    return contest(f"lr({shapes})", symfn=Job(f"symfn.lr_coefficient({shapes})"), lrcalc=Job(f"lrcalc.lrcoef({shapes})"))


def kostka(random):
    a = shape(random, (60, 100), (4, 9))
    pair = f"{a}, {shape(random, sum(a), (10, 24))}"
    return contest(f"kostka({pair})", symfn=Job(f"symfn.kostka_number({pair})"))


def kostka_foulkes(random):
    a = shape(random, (18, 30), (3, 7))
    pair = f"{a}, {shape(random, sum(a), (8, 20))}"
    return contest(f"kostka_foulkes({pair})", "evaluate(R, 2)",
                   symfn=Job(f"symfn.kostka_foulkes({pair})", "sum(c << power for power, c in R)"))


def kronecker(random):
    a = shape(random, (18, 30))
    b = shape(random, sum(a))
    return by_terms(f"kronecker(s{a}, s{b})", symfn=f"symfn.internal_product({term(a)}, {term(b)})")


def plethysm(random):
    outer = random.randint(3, 8)
    sizes = outer, random.randint(22, 36) // outer
    a, b = ([size] if random.random() < 0.5 else shape(random, size) for size in sizes)
    return by_terms(f"plethysm(s[{a}], s[{b}])", symfn=f"symfn.plethysm({term(a)}, {term(b)})")


def character_table(random):
    n = random.randint(17, 26)
    return contest(f"character_table({n})", "sum(sum(row) for row in R)",
                   symfn=Job(f"symfn.character_table({n})", "sum(map(sum, R))"))


def conversion(random):
    source, target = random.sample(sorted(SYMFN_BASES), 2)
    index = shape(random, (20, 32))
    given = f"{term(index)}, {SYMFN_BASES[source]!r}"
    call = f"symfn.to_power({given})" if target == "p" else f"symfn.convert_terms({given}, {SYMFN_BASES[target]!r})"
    return by_terms(f"to_{target}({source}[{index}])", symfn=call)


def schur_polynomial(random):
    a, n = shape(random, (10, 20), (2, 5)), random.randint(6, 9)
    return by_terms(f"schur({a}, {n})", symfn=f"symfn.expand_alphabet({term(a)}, 'Schur', {n})")


KINDS = {
    "Schubert polynomials": schubert_polynomial,
    "Schubert products": schubert_product,
    "into the Schubert basis": into_schubert,
    "Stanley functions": stanley,
    "Schur products": schur_product,
    "many small Schur products": small_products,
    "skew Schur functions": skew,
    "Littlewood-Richardson coefficients": lr_coefficient,
    "Kostka numbers": kostka,
    "Kostka-Foulkes polynomials": kostka_foulkes,
    "Kronecker products": kronecker,
    "plethysm": plethysm,
    "character tables": character_table,
    "changes of classical basis": conversion,
    "Schur polynomials": schur_polynomial,
}
