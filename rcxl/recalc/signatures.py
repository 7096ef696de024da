"""The spreadsheet functions that are calculated, and what each parameter takes.

The engine has more, but it gets some wrong. Each one here is compared with LibreOffice in the tests.

    v  one value              r  a range or an array
    t  one value, as text     j  a range or an array, as text
    i  one address, as text   a  an array, even in a formula that is not an array formula
    e  one value, whose errors the function catches
    p  whatever it is given, which the function passes on
"""

from typing import NamedTuple


class Signature(NamedTuple):
    """The parameters in `repeated` follow the first ones any number of times."""

    first: str
    repeated: str

    def kinds(self, count: int) -> str:
        return (self.first + self.repeated * count)[:count]


_FUNCTIONS = {
    "": "FALSE NA NOW PI TODAY TRUE",
    "v": "ABS ACOS ASIN ATAN COS COSH COT DAY DEGREES EVEN EXP FACT INT ISEVEN ISODD LN LOG10 MONTH NORM.S.INV "
    "NORMSDIST NORMSINV NOT ODD RADIANS SIGN SIN SINH SQRT TAN TANH UNICHAR VALUE YEAR CHAR",
    "vv": "ATAN2 CEILING FLOOR LOG MOD MROUND NORM.S.DIST POWER QUOTIENT ROUND ROUNDDOWN ROUNDUP TRUNC",
    "vvv": "CEILING.MATH DATE FIXED FLOOR.MATH NORM.INV NORMINV",
    "vvvv": "NORM.DIST NORMDIST SEQUENCE",
    "e": "ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER ISTEXT N T",
    "ev": "IFERROR IFNA",
    "vpp": "IF",
    "v*p": "CHOOSE",
    "*v": "IFS SWITCH",
    "t": "LEN LOWER TRIM UPPER",
    "tv": "LEFT REPT RIGHT",
    "tt": "EXACT",
    "tvv": "MID",
    "ttv": "FIND SEARCH",
    "tttv": "SUBSTITUTE",
    "tvvt": "REPLACE",
    "vt": "TEXT",
    "*t": "CONCATENATE",
    "*j": "CONCAT",
    "tv*j": "TEXTJOIN",
    "*r": "AND AVERAGE COUNT COUNTA MAX MEDIAN MIN OR PRODUCT STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ "
    "VAR VAR.P VAR.S XOR",
    "r": "COLUMN COLUMNS COUNTBLANK ROW ROWS TRANSPOSE",
    "rv": "COUNTIF LARGE PERCENTILE PERCENTILE.INC SMALL",
    "rvr": "AVERAGEIF SUMIF",
    "*rv": "COUNTIFS",
    "r*rv": "AVERAGEIFS MAXIFS MINIFS SUMIFS",
    "v*r": "SUBTOTAL",
    "vrv": "MATCH RANK",
    "vrvv": "HLOOKUP VLOOKUP XMATCH",
    "vrrpvv": "XLOOKUP",
    "vaa": "FORECAST LOOKUP",
    "avv": "INDEX UNIQUE",
    "rvvvv": "OFFSET",
    "i": "INDIRECT",
    "a": "MDETERM MINVERSE",
    "aa": "CORREL INTERCEPT MMULT SLOPE",
    "*a": "SUMPRODUCT",
    "aap": "FILTER",
    "avvv": "SORT",
}
SIGNATURES = {
    name: Signature(*kinds.partition("*")[::2]) for kinds, names in _FUNCTIONS.items() for name in names.split()
}

RETURN_REFERENCES = {"INDEX", "INDIRECT", "OFFSET", "XLOOKUP"}
RETURN_ARRAYS = {"FILTER", "MINVERSE", "MMULT", "SEQUENCE", "SORT", "TRANSPOSE", "UNIQUE"}
JOIN_TEXTS = {"CONCAT", "CONCATENATE", "TEXTJOIN"}
# The engine applies these to each element of an array. With any other function it takes the first, or fails.
ELEMENTWISE = {"IF", "IFERROR", "IFNA"}
# Where each function with conditions has the values that it adds up or compares.
VALUES_AT = {"SUMIF": 2, "AVERAGEIF": 2, "SUMIFS": 0, "AVERAGEIFS": 0, "MAXIFS": 0, "MINIFS": 0}
# Where each lookup says how to match. The engine is relied on only for exact matches.
MATCH_MODE_AT = {"MATCH": 2, "VLOOKUP": 3, "HLOOKUP": 3, "XMATCH": 2, "XLOOKUP": 4}
