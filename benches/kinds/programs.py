"""The interpreter, beside CPython. Its programs run inside a function, where its variables are quickest."""
from .common import Job, contest


def with_python(work, *lines):
    return contest(work, python=Job("\n ".join(["def program():", *lines]) + "\nprogram()"))


def loop(random):
    n, modulus = random.randint(2_000_000, 4_000_000), random.randint(10**5, 10**6)
    step = f"value = (value + i*i) % {modulus}"
    return with_python(f"value = 0\nfor i in 1..{n} {{ {step} }}\nvalue",
                       "value = 0", f"for i in range(1, {n + 1}): {step}", "return value")


def calls(random):
    n, seed = random.randint(28, 31), random.randint(1, 9)
    return with_python(f"fib(n) = if n < 2 {{ {seed} }} else {{ fib(n - 1) + fib(n - 2) }}\nfib({n})",
                       f"def fib(n): return {seed} if n < 2 else fib(n - 1) + fib(n - 2)", f"return fib({n})")


def statistic(random):
    drop = random.randint(1, 7)
    return with_python(
        f"sum(sum(i for i in 1..8 if w[i] >= w[i + 1] + {drop}) for w in permutations(9))",
        f"return sum(sum(i for i in range(1, 9) if w[i - 1] >= w[i] + {drop}) for w in permutations(range(9)))")


def table(random):
    n = random.randint(1500, 2500)
    step = "row[i] += row[i - part]"
    return with_python(f"row = [1] + repeat(0, {n})\nfor part in 1..{n} {{ for i in part + 1..{n + 1} {{ {step} }} }}\nlast(row)",
                       f"row = [1] + [0] * {n}", f"for part in range(1, {n + 1}):",
                       f" for i in range(part, {n + 1}): {step}", "return row[-1]")


def dictionary(random):
    n, key = random.randint(500_000, 900_000), f"i % {random.randint(100, 400)}, i*i % {random.randint(100, 400)}"
    return with_python(f"sums = [:]\nfor i in 1..{n} {{ sums[[{key}]] += i }}\nmax(values(sums))",
                       "sums = defaultdict(int)", f"for i in range(1, {n + 1}): sums[{key}] += i", "return max(sums.values())")


def memoised(random):
    n = random.randint(400, 700)
    return with_python(
        "ways(n, k) = if n == 0 { 1 } else if n < 0 or k == 0 { 0 } else { ways(n - k, k) + ways(n, k - 1) }\n"
        f"ways = cached(ways)\nsum(ways(n, n) for n in 1..{n})",
        "@cache", "def ways(n, k): return 1 if n == 0 else 0 if n < 0 or k == 0 else ways(n - k, k) + ways(n, k - 1)",
        f"return sum(ways(n, n) for n in range(1, {n + 1}))")


KINDS = {
    "a loop": loop,
    "function calls": calls,
    "a statistic on permutations": statistic,
    "updating a list": table,
    "updating a dictionary": dictionary,
    "a cached recursion": memoised,
}
