"""New from template, and Insert example."""

from rcxl.errors import InputError, unknown
from rcxl.files import shipped
from rcxl.functions import REGISTRY
from rcxl.functions.declaration import SHOW
from rcxl.hosts.commands.protocol import Action, Request
from rcxl.hosts.commands.selection import require_cells
from rcxl.recalc.model import LAST_COLUMN, LAST_ROW, Area, address_of, position_of
from rcxl.sheets import catalog
from rcxl.sheets.reference.examples import Block, example_cells, example_output, formula, grid


def new_from_template(request: Request) -> list[Action]:
    if request.choice not in catalog.template_names():
        raise unknown("template", request.choice, catalog.template_names())
    path = shipped("workbooks") / f"{request.choice}.xlsx"
    if not path.is_file():
        raise InputError(f"{path} is missing. Install rcxl again.")
    return [Action("new", str(path))]


def insert_example(request: Request) -> list[Action]:
    """Labels go down from the active cell, with the inputs beside them. The result is last, with room to spill."""
    require_cells(request)
    if request.choice not in REGISTRY:
        raise unknown("function", request.choice, REGISTRY)
    function = REGISTRY[request.choice]
    declaration = function.declaration
    top, left = position_of(request.cell)
    labels, inputs, row = {top: declaration.name}, [], top + 1
    for argument, value in example_cells(declaration):
        labels[row] = _label(f"[{argument.name}]" if argument.optional else argument.name, argument.unit)
        inputs.append(Block(row, left + 1, grid(value)))
        row = inputs[-1].last_row + 1
    output = example_output(declaration)
    # The label must stay true when the user asks for another output.
    labels[row] = "result" if SHOW in declaration.arguments else _label(output.name, output.unit)
    result = Block(row, left + 1, grid(function(*declaration.example)))
    area = Area("", top, left, result.last_row, left + max(len(block.rows[0]) for block in (*inputs, result)))
    if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
        raise InputError("The example would run off the worksheet. Select a cell further from its edge.")
    return [
        Action("reserve", area.address),
        *(Action("value", address_of(at, left), label) for at, label in labels.items()),
        *(Action("value", cell, value) for block in inputs for cell, value in block.cells() if value not in (None, "")),
        Action("formula", result.address, formula(declaration.name, [block.address for block in inputs])),
    ]


def _label(name: str, unit: str) -> str:
    return f"{name}, {unit}" if unit else name
