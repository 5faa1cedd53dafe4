"""Times isl or Z3 on the relation of two letter-bounded grammars: `compare.py isl|z3|z3-qe`.

Over the same order of letters, the languages relate as their Parikh images do. Each formula goes
to the solver as text, which is far quicker than building it through the Python bindings.
"""

import json
import sys
from collections.abc import Callable
from functools import partial

from parikh import Atom, Formula, Grammar, counts, formula
from protocol import measure

# Whether the first set lies within the second, and the second within the first; None if unknown.
Inclusions = tuple[bool | None, bool | None]
Solver = Callable[[list[str], Formula, Formula], Inclusions]

RELATIONS: dict[Inclusions, str] = {
    (True, True): "equal",
    (True, False): "subset",
    (False, True): "superset",
    (False, False): "incomparable",
}


def main() -> None:
    solvers: dict[str, Solver] = {
        "isl": by_isl,
        "z3": partial(by_z3, eliminate=False),
        "z3-qe": partial(by_z3, eliminate=True),
    }
    solver = solvers[sys.argv[1]]
    job = json.load(sys.stdin)
    # Loading the solver and its first call are start-up.
    small: Grammar = {"start": "S", "variables": ["S"], "productions": [{"left": "S", "right": []}]}
    relation(solver, ["a"], small, small)
    measure(lambda: relation(solver, job["letters"], job["first"], job["second"]))


def relation(solver: Solver, letters: list[str], first: Grammar, second: Grammar) -> str:
    inclusions = solver(counts(letters), formula(first, letters), formula(second, letters))
    return RELATIONS.get(inclusions, "unknown")


def by_isl(free: list[str], first: Formula, second: Formula) -> Inclusions:
    import islpy

    one, other = (islpy.Set(isl_set(free, side)) for side in (first, second))
    return bool(one.is_subset(other)), bool(other.is_subset(one))


def isl_set(free: list[str], image: Formula) -> str:
    def atom(a: Atom) -> str:
        total = " + ".join(f"{factor}*{name}" for name, factor in a.factors.items())
        return f"{total} {a.relation} {a.constant}"

    body = " and ".join(
        "(" + " or ".join("(" + " and ".join(map(atom, case)) + ")" for case in clause) + ")"
        for clause in image.clauses
    )
    return f"{{ [{', '.join(free)}] : exists ({', '.join(image.unknowns)} : {body}) }}"


def by_z3(free: list[str], first: Formula, second: Formula, *, eliminate: bool) -> Inclusions:
    import z3

    def is_within(inner: Formula, outer: Formula) -> bool | None:
        solver = z3.Then("qe", "smt").solver() if eliminate else z3.Solver()
        # The quantifier's unknowns hide the constants of the same names.
        constants = "".join(f"(declare-const {name} Int)" for name in free + inner.unknowns)
        bound = "".join(f"({name} Int)" for name in outer.unknowns)
        solver.from_string(
            f"{constants} (assert {smt(inner)}) (assert (forall ({bound}) (not {smt(outer)})))"
        )
        return {"unsat": True, "sat": False}.get(str(solver.check()))

    return is_within(first, second), is_within(second, first)


def smt(image: Formula) -> str:
    def number(value: int) -> str:
        return str(value) if value >= 0 else f"(- {-value})"

    def atom(a: Atom) -> str:
        terms = " ".join(f"(* {number(factor)} {name})" for name, factor in a.factors.items())
        return f"({a.relation} (+ 0 {terms}) {number(a.constant)})"

    def join(operator: str, parts: list[str]) -> str:
        return parts[0] if len(parts) == 1 else f"({operator} {' '.join(parts)})"

    cases = [[join("and", list(map(atom, case))) for case in clause] for clause in image.clauses]
    return join("and", [join("or", clause) for clause in cases])


if __name__ == "__main__":
    main()
