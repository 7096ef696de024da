"""One input at a time in a neighbouring unit gives an error, a doubt, or a result on the safe side.

It runs on the example of every function, so a new function is covered as soon as it is declared.
"""

import random
import re
from functools import cache, partial

import pytest

from rcxl.functions import REGISTRY, InputError, RcxlError, doubts
from rcxl.functions.cells import is_number
from rcxl.functions.declaration import Table
from rcxl.functions.materials import read_concrete, read_steel

# By our unit: what a value is multiplied by when it is given in each neighbouring one.
NEIGHBOURS = {
    "mm": {"cm": 0.1, "m": 1e-3},
    "mm²": {"cm²": 1e-2, "m²": 1e-6},
    "MPa": {"kgf/cm²": 10.197, "psi": 145.04},
    "kN": {"kgf": 101.97, "N": 1000},
    "kN/m": {"kgf/m": 101.97, "N/m": 1000},
    "kN·m": {"kgf·m": 101.97, "N·m": 1000},
    "strain": {"per cent": 100, "per mille": 1000},
}
# An input that the example leaves out is tried with the first of these that the function finds sound.
TYPICAL = {
    "mm": (4000, 2400, 200, 20, 0.3),
    "mm²": (800,),
    "MPa": (250, 3),
    "kN": (100,),
    "kN/m": (30,),
    "kN·m": (-40, 40),
}
# Each method and each code has options of its own, so the example is also tried with these.
OTHER_METHODS = ("code", "snip", "ec2")
EN_MATERIALS = {"concrete": "EC2 C30/37", "steel": "B500B"}
# The slips that no range can catch, by function and input. docs/conventions.md lists them.
UNCATCHABLE = {
    "RC_NULT": ["e0 in cm"],
    "RC_BEAM_COLUMN": ["e0 in cm"],
}
# A main result in these units is a capacity. In any other it is a demand, such as a deflection or a utilisation.
CAPACITY_UNITS = ("kN", "kN·m", "kN/m or kN")
CAPACITIES = ("N", "K", "Rb_rep", "Rs_rep", "Ran_rep")
GIVE_CAPACITIES = ("RC_FATIGUE_LIFE", "RC_CRACK_LIMIT", "RC_CRACK_DEPTH")
NUMBER = r"\d+(?:\.\d+)?"


def scaled(cell, factor, pattern=NUMBER):
    """The cell with its numbers multiplied; in a text, those that match the pattern."""
    if isinstance(cell, list | tuple):
        return [scaled(each, factor, pattern) for each in cell]
    if isinstance(cell, str) and not is_number(cell):
        return re.sub(pattern, lambda found: f"{float(found[0]) * factor:.10f}".rstrip("0").rstrip("."), cell)
    return None if cell is None else float(cell) * factor


def in_columns(rows, columns, factor):
    return [[scaled(cell, factor) if at in columns else cell for at, cell in enumerate(row)] for row in rows]


def material_forms(name, cell, rng):
    """The material as a bare strength, by keys, beside its class and as points: label, unit, and a maker of it."""
    if name == "concrete":
        material = read_concrete(cell)
        strength, knee, limit = ("Rb", material.Rb), 0.0015, ("eps_bu", material.eps_bu)
        others = {"Rbt": material.Rbt or 1.2, "Eb": material.Eb or 30000}
    else:
        material = read_steel(cell)
        strength, knee, limit = ("Rs", material.Rs), material.Rs / material.Es, ("eps_su", material.eps_su)
        others = {"Rsc": material.Rsc, "Es": material.Es}
    R = strength[1] * rng.uniform(0.9, 1)
    values = {strength[0]: R, **others, limit[0]: limit[1]}
    yield "bare", "MPa", lambda k: R * k
    for key in values:
        unit = "strain" if key.startswith("eps") else "MPa"
        yield key, unit, lambda k, key=key: "; ".join(f"{n}={v * (k if n == key else 1)}" for n, v in values.items())
        if material.grade and ";" not in cell:
            yield f"{key} beside its class", unit, lambda k, key=key: f"{cell}; {key}={values[key] * k}"
    yield "stresses", "MPa", lambda k: [[knee, R * k], [limit[1], R * k]]
    yield "strains", "strain", lambda k: [[knee * k, R], [limit[1] * k, R]]
    yield "last strain", "strain", lambda k: [[knee, R], [limit[1] * k, R]]


def argument_forms(argument, cell, rng):
    name, unit = argument.name, argument.unit
    if name in ("concrete", "steel") and cell is not None:
        yield from material_forms(name, cell, rng)
    elif name == "section":
        yield "", "mm", lambda k: scaled(cell, k) if isinstance(cell, str) else in_columns(cell, (0, 1), k)
    elif name == "bars" and not isinstance(cell, str):
        yield "depths", "mm", lambda k: in_columns(cell, (1,), k)
        yield "prestress", "MPa", lambda k: in_columns(cell, (3,), k)
    elif name in ("bars", "stirrups", "area") and cell:
        yield "distances", "mm", lambda k: scaled(cell, k, rf"(?:(?<=[a-z] )|(?<=@)){NUMBER}")
        yield "diameters", "mm", lambda k: scaled(cell, k, rf"(?<=\dd){NUMBER}")
    elif unit in NEIGHBOURS or name.startswith("eps"):
        for value in [cell] if cell is not None else TYPICAL.get(unit, ()):
            yield "", unit or "strain", lambda k, value=value: scaled(value, k)


def forms(declaration, method, materials, rng):
    """For each way to give each input: its label, its unit, a maker of the cells, and whether its value is a guess."""
    names, keys = [each.name for each in declaration.arguments], [each.key for each in declaration.options]
    example = dict(zip(names, declaration.example, strict=False)) | materials
    typed = [part for part in (example.get("options") or "").split(";") if part]
    typed += [f"method={method}"] * bool(method)
    # Without this, a member check would refuse every measured concrete.
    if "code" in keys and "code=" not in "".join(typed):
        typed.append(f"code={read_concrete(example['concrete']).code}")
    if typed:
        example["options"] = ";".join(typed)

    def with_argument(name, make, factor):
        return {**example, name: make(factor)}

    def with_option(key, value, factor):
        others = [part for part in typed if f"{key}=" not in part]
        two_loads = ["loading=two-point"] * (key == "shear_span" and "loading" in keys)
        return {**example, "options": ";".join([*others, *two_loads, f"{key}={value * factor}"])}

    for argument in declaration.arguments:
        cell = example.get(argument.name)
        for label, unit, make in argument_forms(argument, cell, rng):
            yield f"{argument.name} {label}".strip(), unit, partial(with_argument, argument.name, make), cell is None
    for option in (each for each in declaration.options if each.unit in NEIGHBOURS):
        for value in [option.default] if option.default else TYPICAL[option.unit]:
            yield option.key, option.unit, partial(with_option, option.key, value), not option.default


def margin(declaration, result):
    """A number that is the greater, the safer the result says that the member is. None where there is no such."""
    main = declaration.output("utilisation") or declaration.outputs[0]
    value = result.values.get(main.name)
    if isinstance(value, Table):
        moments = [at for at, title in enumerate(value.header) if "kN·m" in title]
        return max((abs(row[at]) for row in value.rows for at in moments), default=None)
    if isinstance(value, str | RcxlError):
        return None
    is_capacity = main.unit in CAPACITY_UNITS or main.name in CAPACITIES or declaration.name in GIVE_CAPACITIES
    return abs(value) if is_capacity else -abs(value)


def outcome(function, cells):
    """The margin of the main result and of each check, or None if the inputs are refused or in doubt."""
    try:
        result = function.result(**cells)
    except RcxlError:
        return None
    main = None if result.scope.gaps else margin(function.declaration, result)
    if main is None:
        return None
    checks = result.values.get("checks")
    rows = [dict(zip(checks.header, row, strict=True)) for row in checks.rows] if isinstance(checks, Table) else []
    return {"main": main} | {row["check"]: -row["utilisation"] for row in rows if is_number(row["utilisation"])}


def is_safer(slipped, sound):
    return any(slipped[name] > sound[name] + 1e-3 * abs(sound[name]) for name in slipped.keys() & sound.keys())


def refuse(text):
    raise InputError(text)


def takes_method(declaration, method):
    try:
        return any(option.read(method, "method") for option in declaration.options if option.key == "method")
    except InputError:
        return False


def cases():
    for name, function in REGISTRY.items():
        declaration = function.declaration
        methods = [each for each in OTHER_METHODS if takes_method(declaration, each)]
        for method in ["", *methods]:
            yield pytest.param(name, method, {}, id=f"{name} {method}".strip())
        if any(option.key == "code" for option in declaration.options):
            yield pytest.param(name, "code" if "code" in methods else "", EN_MATERIALS, id=f"{name} to EN 1992")


@pytest.mark.parametrize(("name", "method", "materials"), list(cases()))
def test_a_slip_of_units_is_refused_doubted_or_safe(name, method, materials, monkeypatch):
    function, tried, unsafe = REGISTRY[name], set(), set()
    assert not function.result(*function.declaration.example).scope.gaps
    # A doubt settles the matter, so the case need not be solved.
    monkeypatch.setattr(doubts, "doubt", refuse)
    for label, unit, cells, is_guess in forms(function.declaration, method, materials, random.Random(name)):
        sound = cache(partial(outcome, function, cells(1)))
        if label in tried or (is_guess and sound() is None):
            continue
        tried.add(label)
        for neighbour, factor in NEIGHBOURS[unit].items():
            slipped = outcome(function, cells(factor))
            if slipped is not None and sound() is not None and is_safer(slipped, sound()):
                unsafe.add(f"{label} in {neighbour}")
    assert sorted(unsafe - set(UNCATCHABLE.get(name, ()))) == []
