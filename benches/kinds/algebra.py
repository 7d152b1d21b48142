"""Polynomials, fractions, matrices and series, beside FLINT. Both sides build their inputs on the clock, from one text."""
from .common import MODULUS, Job, contest

POINT = [2, -3, 5, 7, -2, 3, -5, 11]
# In so many variables, the degree in each for which a product has some hundred thousand terms.
DEGREES = {2: (30, 120), 3: (7, 18), 4: (3, 6), 5: (2, 3), 6: (2, 2), 7: (1, 1), 8: (1, 1)}


def with_flint(n, work, peer_work, polynomials="[R]", peer_polynomials="[R]"):
    """The digest adds up the sizes of some polynomials at a point, since signs are normalised differently."""
    names = "".join(f"x{index}, " for index in range(1, n + 1))
    return contest(
        work, f"sum(abs(evaluate(f, {POINT[:n]})) for f in {polynomials}) % {MODULUS}",
        flint=Job(f"{names} = variables({n})\n{peer_work}", f"sum(abs(f(*{POINT[:n]})) for f in {peer_polynomials}) % {MODULUS}"))


def polynomial(random, monomials, largest):
    def term(exponents):
        powers = "".join(f"*x{index}**{exponent}" for index, exponent in enumerate(exponents, 1) if exponent)
        return f"{random.choice('+-')} {random.randint(1, largest)}{powers}"
    return f"(0 {' '.join(map(term, monomials))})"


def sparse(random, n, degree, terms, largest):
    monomials = {tuple(random.choices(range(degree + 1), k=n)) for _ in range(terms)}
    return polynomial(random, sorted(monomials | {(0,) * n}), largest)


def medium(random, n, terms, largest):
    degree = random.randint(*DEGREES[n])
    return [f"{sparse(random, n, degree, terms, largest)}*{sparse(random, n, degree, terms, largest)}" for _ in range(2)]


def small_product(random):
    n = random.randint(2, 8)
    f, g = medium(random, n, random.randint(70, 130), random.choice([1, 9, 200]))
    work = f"f = {f}\ng = {g}\nf * g"
    return with_flint(n, work, work)


def large_product(random):
    """Dense, each side of the box being a product of short polynomials with strides."""
    n, pieces, length = random.choice([(1, 3, random.randint(25, 38)), (2, 2, random.randint(9, 13)),
                                       (3, 1, random.randint(14, 25)), (4, 1, random.randint(6, 10))])
    largest = 2 ** (random.randint(100, 600) // (n * pieces))

    def dense():
        return "*".join(polynomial(random, [(0,) * index + (step * length**piece,) for step in range(length)], largest)
                        for index in range(n) for piece in range(pieces))

    work = f"f = {dense()} + 1\ng = {dense()} - 1\nf * g"
    return with_flint(n, work, work)


def division(random):
    n = random.randint(2, 8)
    f, g = medium(random, n, random.randint(30, 60), random.choice([3, 200, 2**40]))
    work = f"f = {f} + x1\ng = {g} + x2\nw = f * g\nw/f + w/g + (w + f)/f + (w - x2*g)/g"
    return with_flint(n, work, work)


def gcds(n, common, others):
    setup = f"g = {common}\nfs = [g * f for f in [{', '.join(others)}]]\n"
    return with_flint(n, setup + "[gcd(f, h) for f, h in subsets(fs, 2)]",
                      setup + "[f.gcd(h) for f, h in combinations(fs, 2)]", "R", "R")


def bivariate_gcd(random):
    largest = random.choice([3, 1000, 2**30])

    def dense(degree):
        return "({}*{} + {})".format(*(sparse(random, 2, degree, 30, largest) for _ in range(3)))

    degree = random.randint(10, 24)
    return gcds(2, dense(random.randint(4, 24)), [dense(degree) for _ in range(6)])


def sparse_gcd(random):
    n, degree, largest = random.randint(5, 8), random.randint(4, 14), random.choice([9, 1000, 2**40])
    common, *others = (sparse(random, n, degree, random.randint(25, 90), largest) for _ in range(6))
    return gcds(n, common, others)


def rational_sum(random):
    binomials = random.sample([f"(1 - x1**{i}*x2**{j})" for i in range(6) for j in range(6) if i or j], random.randint(16, 24))
    depth = random.randint(2, 5)
    fractions = [(f"{random.randint(1, 9)}*x1**{random.randint(0, 6)}*x2**{random.randint(0, 6)}",
                  "*".join(random.sample(binomials, depth))) for _ in range(random.randint(60, 200))]
    return with_flint(2, f"sum([{', '.join(f'{top}/({bottom})' for top, bottom in fractions)}])",
                      f"add_fractions([{', '.join(f'({top}, {bottom})' for top, bottom in fractions)}])",
                      "[numerator(R), denominator(R)]", "R")


def factoring(n, products, setup=""):
    listed = f"[{', '.join(products)}]"
    return with_flint(n, f"[factors(f) for f in {listed}]", f"{setup}[f.factor() for f in {listed}]",
                      "[g^k for d in R for g, k in items(d) if degree(g) > 0]", "[g**k for _, d in R for g, k in d]")


def univariate_factors(random):
    largest = random.choice([9, 2**20, 2**70])

    def dense(*degrees):
        return polynomial(random, [(exponent,) for exponent in range(random.randint(*degrees) + 1)], largest)

    factors = random.choice([
        lambda: [dense(60, 160) for _ in range(random.randint(2, 4))],
        lambda: [dense(4, 24) for _ in range(random.randint(12, 22))],
        lambda: [f"(x1**{random.randint(30, 130)} + {random.choice([1, -1, 4, -27])})" for _ in range(3)]])
    return factoring(1, ["*".join(factors()) for _ in range(3)], "x1 = flint.fmpz_poly([0, 1])\n")


def multivariate_factors(random):
    n, degree = random.choice([(2, random.randint(10, 24)), (3, random.randint(5, 10)), (4, random.randint(3, 7))])
    terms, largest = random.randint(12, 35), random.choice([9, 1000, 2**30])
    return factoring(n, ["*".join(sparse(random, n, degree, terms, largest) for _ in range(random.randint(2, 4)))
                         for _ in range(5)])


def scrambled(random, place, largest):
    """A formula in `place` whose values, up to this size, look random."""
    width = 2 * largest + 1
    modulus = random.randrange(width << 20, width << 21) | 1
    return f"(({place} + 7)**3 * {random.randrange(modulus // 3, modulus)} % {modulus} % {width} - {largest})"


def integer_determinant(random):
    largest, rows = random.choice([(9, (200, 380)), (2**20, (150, 280)), (2**62, (90, 170)), (2**300, (45, 80))])
    n = random.randint(*rows)
    entry = scrambled(random, f"{n}*i + j", largest)
    return contest(f"det([[{entry} for j in 0..{n - 1}] for i in 0..{n - 1}])", f"R % {MODULUS}", flint=Job(
        f"flint.fmpz_mat([[{entry} for j in range({n})] for i in range({n})]).det()", f"R % {MODULUS}"))


def polynomial_determinant(random):
    n, size, degree = random.choice([(1, 14, 40), (2, 10, 5), (2, 12, 3), (2, 14, 2), (3, 8, 4), (3, 10, 2), (4, 8, 2), (4, 10, 1)])
    rows = (", ".join(sparse(random, n, degree, 30 if n == 1 else 4, 9) for _ in range(size)) for _ in range(size))
    matrix = f"[[{'], ['.join(rows)}]]"
    return with_flint(n, f"det({matrix})", f"{'eliminate' if size >= 12 else 'expand_minors'}({matrix})")


def series(random):
    constant, work, peer_work, largest, lengths = random.choice([
        (1, "1/f", "f.inv()", 9, (2500, 6000)),
        (0, "exp(f)", "f.exp()", 9, (1000, 2000)),
        (1, "w = f * (f + 1)\nw = w * (w + f)\nw * (w + 1)", None, 2 ** random.randint(20, 200), (4000, 9000))])
    n, entry = random.randint(*lengths), scrambled(random, "k", largest)
    ours = f"f = {constant} + sum({entry} * q^k for k in 1..{n - 1}) + O(q^{n})"
    theirs = f"flint.ctx.cap = {n}\nf = flint.fmpq_series([{constant}, *({entry} for k in range(1, {n}))], prec={n})"
    return contest(f"{ours}\n{work}", f"numerator(coeff(R, q, {n - 1})) % {MODULUS}",
                   flint=Job(f"{theirs}\n{peer_work or work}", f"R[{n - 1}].p % {MODULUS}"))


KINDS = {
    "products, small coefficients": small_product,
    "products, large coefficients": large_product,
    "exact division": division,
    "bivariate gcds": bivariate_gcd,
    "sparse gcds": sparse_gcd,
    "sums of fractions": rational_sum,
    "factors, one variable": univariate_factors,
    "factors, several variables": multivariate_factors,
    "integer determinants": integer_determinant,
    "polynomial determinants": polynomial_determinant,
    "power series": series,
}
