"""Working out steps for many loads at once: the same expressions, over arrays."""

import ast
import math
from collections.abc import Iterable, Mapping
from functools import cache, reduce
from types import CodeType
from typing import Any

import numpy as np

from rcxl.steps import Step

_GLOBALS: dict[str, Any] = {
    "__builtins__": {},
    "pi": math.pi,
    **{name: getattr(np, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "radians", "degrees", "abs", "where")},
    "ln": np.log,
    "asin": np.arcsin,
    "atan": np.arctan,
    "cot": lambda angle: 1 / np.tan(angle),
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
    "all": lambda *terms: reduce(np.logical_and, terms),
    "any": lambda *terms: reduce(np.logical_or, terms),
    "negated": np.logical_not,
}


def _call(name: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(name, ast.Load()), list(arguments), [])


class _ElementWise(ast.NodeTransformer):
    """Python's conditions take one value. Their counterparts in numpy take arrays."""

    def visit(self, node: ast.AST) -> Any:
        match self.generic_visit(node):
            case ast.IfExp(test, body, orelse):
                return _call("where", test, body, orelse)
            case ast.BoolOp(op, terms):
                return _call("all" if isinstance(op, ast.And) else "any", *terms)
            case ast.UnaryOp(ast.Not(), operand):
                return _call("negated", operand)
            case ast.Compare(left, ops, others) if len(ops) > 1:
                pairs = zip([left, *others], ops, others, strict=False)
                return _call("all", *(ast.Compare(first, [op], [second]) for first, op, second in pairs))
        return node


@cache
def _compiled(expression: str) -> CodeType:
    tree = _ElementWise().visit(ast.parse(expression, mode="eval"))
    return compile(ast.fix_missing_locations(tree), "<step>", "eval")


def evaluate_arrays(steps: Iterable[Step], known: Mapping[str, Any]) -> dict[str, Any]:
    """As `evaluate`, where a known value may be an array of cases. A case with no value is NaN or infinite."""
    # Both branches of a condition are worked out, and the one not taken may divide by zero.
    values = {symbol: np.float64(each) if isinstance(each, int | float) else each for symbol, each in known.items()}
    with np.errstate(all="ignore"):
        for step in steps:
            values[step.symbol] = eval(_compiled(step.expression), _GLOBALS, values)
    return values
