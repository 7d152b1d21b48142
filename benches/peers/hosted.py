"""hosted.py TASK LIST...: one computation by schubmult or FLINT. Prints its figure, then its seconds without imports."""
import sys
import time

task = sys.argv[1]
lists = [[int(entry) for entry in word.split(",")] for word in sys.argv[2:]]

if task == "schubert_product":
    from schubmult import Permutation
    from schubmult.mult.single import schubmult_py

    left, right = Permutation(lists[0]), Permutation(lists[1])
    began = time.perf_counter()
    figure = sum(coefficient != 0 for coefficient in schubmult_py({left: 1}, right).values())
else:
    from flint import fmpz_mpoly_ctx

    power = lists[0][0]
    variables = fmpz_mpoly_ctx.get(("x", 4 if task == "dense" else 5), "lex").gens()
    began = time.perf_counter()
    if task == "dense":
        f = (1 + sum(variables)) ** power
        figure = len(f * (f + 1))
    else:
        f, g = ((1 + a + b + 2 * c**2 + 3 * d**3 + 5 * e**5) ** power for a, b, c, d, e in (variables, variables[::-1]))
        figure = len(f * g)

print(figure, time.perf_counter() - began)
