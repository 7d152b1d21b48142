"""Symmetric functions with parameters. The digest is the sum of the squares of the coefficients at q = a = 2, t = 3."""
from itertools import combinations

from .common import MODULUS, Job, contest, shape

SQUARES = f"numerator(sum(subs(c, q = 2, t = 3, a = 2)^2 for c in coefficients(R))) % {MODULUS}"
IN_QT = "in_qt(*row)"
ONE_IN_QT = [(0, 0, 1)]


def with_symfn(work, call, value):
    """`value` reads a coefficient from `row`, which is one of symfn's terms without its index."""
    return contest(work, SQUARES, symfn=Job(call, f"squares({value} for _, *row in R)"))


def with_sage(work, call):
    return contest(work, SQUARES, sage=Job(call, "squares(R)"))


def modified_macdonald(random):
    index = shape(random, (9, 12))
    both = with_symfn(f"to_s(McdHt{index})", f"symfn.macdonald_ht({index})", IN_QT)
    both.rivals["sage"] = Job(f"schur(modified({index}))", "squares(R)")
    return both


def macdonald(letter):
    def draw(random):
        index = shape(random, (10, 12), (2, 5))
        return with_symfn(f"to_m(Mcd{letter}{index})", f"symfn.macdonald_{letter.lower()}({index})", "over_hooks(*row)")
    return draw


def into_macdonald(random):
    if random.random() < 0.5:
        index = shape(random, (8, 11))
        return with_symfn(f"to_basis(s[{index}], McdHt)", f"symfn.schur_to_macdonald_ht([({index}, {ONE_IN_QT})])",
                          "over_differences(*row)")
    index = shape(random, (8, 10), (1, 4))
    return with_symfn(f"to_basis(m[{index}], McdP)", f"symfn.monomial_to_macdonald_p([({index}, {ONE_IN_QT}, [])])",
                      "over_hooks(*row)")


def nabla(random):
    index = shape(random, (8, 10))
    if random.random() < 0.25:
        return with_symfn(f"nabla(e[{sum(index)}])", f"symfn.nabla_e({sum(index)})", IN_QT)
    return with_symfn(f"nabla(s[{index}])", f"symfn.nabla([({index}, {ONE_IN_QT})])", IN_QT)


def delta(random):
    n = random.randint(8, 10)
    k = random.randint(2, n - 2)
    return with_symfn(f"delta_prime(e[{k}], e[{n}])", f"symfn.delta_prime_e({k}, {n})", IN_QT)


def jack(random):
    letter, index = random.choice("PJ"), shape(random, (24, 30), (3, 7))
    return with_symfn(f"to_m(Jack{letter}{index})", f"symfn.jack_{letter.lower()}({index})", "over_lines(*row)")


def hall_littlewood_q_prime(random):
    index = shape(random, (27, 35), (12, 22))
    return with_symfn(f"to_s(HLQp{index})", f"symfn.hall_littlewood({index})", "in_t(*row)")


def hall_littlewood_p(random):
    index = shape(random, (13, 16))
    return with_symfn(f"to_s(HLP{index})", f"symfn.hall_littlewood_p({index})", "in_t(*row)")


def product(random):
    basis, family, point, degrees = random.choice([
        ("HLP", "hl", "3", (13, 16)), ("McdP", "macdonald", "q=2, t=3", (8, 9)), ("JackP", "jack", "alpha=2", (12, 15))])
    degree = random.randint(*degrees)
    a = shape(random, (degree // 3 + 1, degree // 2))
    b = shape(random, degree - sum(a))
    digest = f"squares(R.coefficient(index).at({point}) for index in R.support())"
    return contest(f"{basis}{a} * {basis}{b}", SQUARES, symfn=Job(f"symfn.{family}.P({a}) * symfn.{family}.P({b})", digest))


def llt(random):
    shapes = [shape(random, size, (2, 3)) for size in shape(random, (13, 15), (3, 4))]
    random.shuffle(shapes)
    return with_symfn(f"llt({shapes})", f"symfn.convert_qt_terms(symfn.llt_g({shapes}), 'monomial', 'Schur')", IN_QT)


def unit_interval_graph(random):
    n, last, edges = 10, 0, []
    for vertex in range(n):
        last = min(n - 1, max(last, vertex + random.randint(1, 4)))
        edges += [(vertex, other) for other in range(vertex + 1, last + 1)]
    call = f"symfn.convert_qt_terms(symfn.chromatic_from_llt({n}, {edges}, []), 'monomial', 'elementary')"
    return with_symfn(f"chromatic({n}, {[[i + 1, j + 1] for i, j in edges]}, q)", call, IN_QT)


def any_graph(random):
    n = random.randint(8, 11)
    edges = random.sample([[i, j] for i, j in combinations(range(1, n + 1), 2)], random.randint(16, 20))
    return with_sage(f"chromatic({n}, {edges})", f"chromatic({n}, {edges})")


def schur_p(random):
    """symfn has these as Hall-Littlewood functions at t = -1."""
    def strict(cells):
        while len(set(index := shape(random, cells, (2, 4)))) < len(index):
            pass
        return index

    if random.random() < 0.5:
        index = strict((13, 16))
        return with_symfn(f"to_s(SchurP{index})", f"schur_p({index})", "row[0]")
    a, b = strict((7, 9)), strict((8, 11))
    return with_symfn(f"SchurP{a} * SchurP{b}", f"schur_p_product({a}, {b})", "row[0]")


def quasisymmetric_product(random):
    def composition(size):
        parts = [1]
        for _ in range(size - 1):
            parts[-1:] = random.choice([[parts[-1] + 1], [parts[-1], 1]])
        return parts

    a, b = composition(random.randint(4, 5)), composition(random.randint(4, 6))
    return with_sage(f"QsF[{a}] * QsF[{b}]", f"fundamental({a}) * fundamental({b})")


def kronecker_coefficient(random):
    n = random.randint(34, 43)
    call = f"kronecker_coefficient{tuple(shape(random, n, (5, 10)) for _ in range(3))}"
    return contest(call, symfn=Job(f"symfn.{call}"))


def reduced_kronecker(random):
    call = f"reduced_kronecker{tuple(shape(random, (11, 13), (3, 5)) for _ in range(3))}"
    return contest(call, symfn=Job(f"symfn.{call}"))


KINDS = {
    "McdHt": modified_macdonald,
    "McdJ": macdonald("J"),
    "McdP": macdonald("P"),
    "into Macdonald bases": into_macdonald,
    "nabla": nabla,
    "delta": delta,
    "Jack functions": jack,
    "HLQp": hall_littlewood_q_prime,
    "HLP": hall_littlewood_p,
    "products with parameters": product,
    "LLT polynomials": llt,
    "chromatic, unit interval graphs": unit_interval_graph,
    "chromatic, any graph": any_graph,
    "SchurP": schur_p,
    "quasisymmetric products": quasisymmetric_product,
    "Kronecker coefficients": kronecker_coefficient,
    "reduced Kronecker coefficients": reduced_kronecker,
}
