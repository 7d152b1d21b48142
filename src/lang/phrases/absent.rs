//! Well-known things that are not here.

/// The names that are asked for, with commas between them, and what to say.
pub(super) const ABSENT: &[(&str, &str)] = &[
    (
        "floating point, float, N, numerical, numerical_approx, approximation, real number, RR, RealField, RDF, \
         sin, cos, tan, pi, round",
        "ferrers has no floating point, and no pi or sine: every number is an exact rational; \
         decimal(x, places) writes one in decimals",
    ),
    (
        "algebraic number, complex number, imaginary, QQbar, CC, NumberField, CyclotomicField, root of unity, roots",
        "ferrers has no algebraic or complex numbers; f % cyclotomic(n) is f at a primitive n-th root of unity, \
         and factor finds rational roots",
    ),
    (
        "poset, partially ordered set, partial order, lattice, Hasse diagram, linear extension, order ideal, \
         rowmotion, order polynomial, P-partition",
        "ferrers has no posets; it has the orders dominates, contains, refines, bruhat_le and weak_le, and \
         inside, between and bruhat_interval list intervals",
    ),
    (
        "Lie type, other Lie types, Lie algebra, Lie group, type B, type C, type D, RootSystem, CartanType, WeylGroup, \
         CoxeterGroup, WeylCharacterRing, Dynkin diagram, SignedPermutations, symplectic, orthogonal group, \
         affine permutation",
        "ferrers has no other Lie types, root systems or Coxeter groups: everything is of type A, apart from \
         SchurP and SchurQ",
    ),
    (
        "crystal, crystal graph, crystal operator",
        "ferrers has no crystals; it has tableaux, bender_knuth, promotion and evacuation",
    ),
    (
        "plane partition, Gelfand-Tsetlin, shifted tableaux, domino tableaux, ribbon tableaux",
        "ferrers has no plane partitions, Gelfand-Tsetlin patterns, or shifted or ribbon tableaux; the semistandard \
         tableaux of a rectangle are in bijection with the plane partitions in a box",
    ),
    (
        "Specht module, Young symmetrizer, SymmetricGroupAlgebra, group algebra, representation",
        "ferrers has no group algebras or modules; see character, character_table and kronecker",
    ),
    (
        "Kazhdan-Lusztig, Kazhdan-Lusztig polynomial, Hecke algebra, IwahoriHeckeAlgebra",
        "ferrers has no Hecke algebras or Kazhdan-Lusztig polynomials; scripts/kazhdan_lusztig.fer in its source \
         computes the latter",
    ),
    (
        "graph, graph theory, DiGraph, Tutte polynomial, matroid, polytope, Polyhedron, SimplicialComplex",
        "ferrers has no graphs, matroids, polytopes or complexes; chromatic takes a list of edges",
    ),
    (
        "group theory, PermutationGroup, subgroup, GAP",
        "ferrers has no groups but the symmetric ones: see perm, character and orbits",
    ),
    (
        "finite field, GF, Zmod, IntegerModRing, modular arithmetic, p-adic",
        "ferrers has no finite fields or p-adic numbers; a % n is a remainder",
    ),
    (
        "Groebner, Gröbner, Groebner basis, Gröbner basis, ideal, quotient ring, resultant",
        "ferrers has no ideals, Gröbner bases or resultants; f % g divides by one polynomial",
    ),
    (
        "integrate, limit, calculus, differential equation, DSolve, NSolve, eigenvalues",
        "ferrers has no symbolic calculus, and solves only linear equations; see derivative, integral, solve and \
         charpoly",
    ),
    (
        "plot, ListPlot, list_plot, graphics",
        "ferrers has no plots; histogram draws counts, and save(\"name.svg\", value) a picture",
    ),
    (
        "noncommutative, NonCommutativeSymmetricFunctions, NSym, NCSym, k-Schur",
        "ferrers has no noncommutative symmetric functions or k-Schur functions; help bases lists what it has",
    ),
];
