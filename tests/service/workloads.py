"""Requests for the service's tests and the load run, with answers that owe nothing to the core."""

from harness import encode

RESULTANT = "/v1/resultant"
CUSP = {"P": "y^2-x^3", "Q": "y^2+x*y+x^2", "characteristic": 0, "k": 7}
CUSP_COEFFICIENTS = ["0", "0", "0", "0", "1", "1", "1"]
FIELDS = [0, 2, 101, 998244353, 2**61 - 1, 2**64 - 2**32 + 1, 2**255 - 19]

# About a minute from done: its coefficients run to millions of digits. It is too dense for a trial
# of the sparse method, so even a sanitized build reads it at once and starts on all its threads.
ENDLESS = {
    "P": "(y+1)^200*(x+1)^31 + 3^2400*x",
    "Q": "(y-1)^199*(x-1)^31 + 5^1600*x*y",
    "characteristic": 0,
    "k": 48,
}

MULTIPLICITY = "/v1/multiplicity"
SUBRESULTANTS = "/v1/subresultants"
GF_256 = {"characteristic": 2, "extension": "a^8 + a^4 + a^3 + a + 1"}
CURVES = {"P": CUSP["P"], "Q": CUSP["Q"]}

# A path, a request, and members of the reply. The resultant of y - r and Q is Q(r).
KNOWN = [
    (
        RESULTANT,
        {"P": "y - 1/a", "Q": "y - a*x", **GF_256},
        {"coefficients": ["a^7 + a^3 + a^2 + 1", "a"]},
    ),
    (
        RESULTANT,
        {"P": "y - I*x", "Q": "y^3 + 1", "characteristic": 0},
        {"coefficients": ["1", "0", "0", "-I"]},
    ),
    (
        RESULTANT,
        {"P": "y - x", "Q": "y^2", "characteristic": 0, "at": "sqrt(2)"},
        {"coefficients": ["2", "2*sqrt2", "1"]},
    ),
    (RESULTANT, {"P": "y - 6*x - 2", "Q": "y^2", "modulus": 36}, {"coefficients": ["4", "24"]}),
    (
        RESULTANT,
        {"P": "y - a*x", "Q": "y^2 + b", "parameters": ["a", "b"], "characteristic": 3},
        {"coefficients": ["b", "0", "a^2"]},
    ),
    (MULTIPLICITY, {**CURVES, "characteristic": 0}, {"multiplicity": 4}),
    (MULTIPLICITY, {"P": "y^3 - (x - a)^5", "point": ["a", 0], **GF_256}, {"multiplicity": 8}),
    (MULTIPLICITY, {"P": "x*y", "Q": "y^2 + y", "characteristic": 7}, {"multiplicity": None}),
    (
        SUBRESULTANTS,
        {**CURVES, "modulus": 6, "index": 1},
        {"subresultants": [{"index": 1, "dense": [["0", "0", "1", "1"], ["0", "1"]]}]},
    ),
]

# Many seconds of work for each other kind of ring and of operation.
LONG = {**ENDLESS, "P": "(y+1)^99*(x+1)^31 + 3^1500*x", "Q": "(y-1)^98*(x-1)^31 + 5^999*x*y"}
FAMILY = {"P": "(y+1)^60*(x+1)^7 + a^9*x", "Q": "(y-1)^59*(x-1)^7 + a^8*y + a", "eliminate": "y"}
SPARSE_FAMILY = {
    "P": "y^20 + a*y^17 + b*y^11 + c*x*y^5 + d*y + e",
    "Q": "y^13 + f*y^10 + g*y^7 + h*x",
}
LONG_WORK = {
    "finite field": (
        RESULTANT,
        {**LONG, "characteristic": "2^607 - 1", "extension": "a^2 + 1", "at": "a", "k": 2000},
    ),
    "number field": (RESULTANT, {**LONG, "extension": "a^2 - 2", "at": "a", "k": 32}),
    "modulus": (RESULTANT, {**LONG, "characteristic": None, "modulus": "6^1000", "k": 150}),
    "one parameter": (RESULTANT, {**FAMILY, "characteristic": 0, "k": 20}),
    "many parameters": (RESULTANT, {**SPARSE_FAMILY, "eliminate": "y", "characteristic": 65537}),
    "multiplicity": (MULTIPLICITY, {"P": "(x+3^20*y)^150 + x^151", "characteristic": 0}),
    "subresultants": (SUBRESULTANTS, {**LONG, "index": 1}),
}

# Small, but only NTL can tell that its extension is irreducible, so it goes to a child.
SMALL_IN_CHILD = {**CUSP, "extension": "a^4 + 1"}
# NTL's test of each extension cannot be interrupted. The first takes many minutes, and the second
# also more memory than the smallest budget holds. The third would make NTL's own gcd abort.
ENDLESS_IN_NTL = {**CURVES, "characteristic": "2^1279 - 1", "extension": "a^1000 + a + 7"}
HUNGRY_IN_NTL = {**ENDLESS_IN_NTL, "characteristic": "2^4423 - 1"}
REPEATED_FACTOR = {**CURVES, "characteristic": 0, "extension": "(3^200000*a-1/5^140000)^2*(a+1)"}


def padded(request, size):
    """The same request in a body of `size` bytes."""
    return encode(request).ljust(size)


def multiply(a, b, p):
    """The product of two series of one length, over the integers if p is 0."""
    product = [sum(a[j] * b[i - j] for j in range(i + 1)) for i in range(len(a))]
    return [c % p for c in product] if p else product


def with_roots(roots, p):
    """The rows of the product of y - root."""
    zero = [0] * len(roots[0])
    rows = [[1] + zero[1:]]
    for root in roots:
        scaled = [multiply(row, root, p) for row in rows] + [zero]
        rows = [[u - v for u, v in zip(a, b)] for a, b in zip([zero] + rows, scaled)]
    return rows


def solved(random, p, degree, k):
    """A request and its coefficients: the resultant is the product of the roots' differences."""

    def roots():
        return [[random.randrange(p or 19) for _ in range(k)] for _ in range(degree)]

    of_p, of_q = roots(), roots()
    answer = [1] + [0] * (k - 1)
    for a in of_p:
        for b in of_q:
            answer = multiply(answer, [u - v for u, v in zip(a, b)], p)
    operands = {"P": {"dense": with_roots(of_p, p)}, "Q": {"dense": with_roots(of_q, p)}}
    return {**operands, "characteristic": p, "k": k}, [str(c) for c in answer]


def sizable(degree, k, p=998244353):
    """A short request that takes memory and time in proportion to degree * k, and its coefficients.

    Res(y^n - a, y^(n+1) - b) = (-1)^n (b^n - a^(n+1)), here with a = 1 + x and b = 2 + x.
    """
    answer, of_b, of_a = [], pow(2, degree, p), 1
    for i in range(min(k, degree + 2)):
        answer.append(str((-1) ** degree * (of_b - of_a) % p))
        of_b = of_b * (degree - i) * pow(2 * (i + 1), -1, p) % p
        of_a = of_a * (degree + 1 - i) * pow(i + 1, -1, p) % p
    request = {"P": f"y^{degree} - 1 - x", "Q": f"y^{degree + 1} - 2 - x", "characteristic": p}
    return {**request, "k": k}, answer + ["0"] * (k - len(answer))
