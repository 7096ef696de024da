"""Every spreadsheet function that `rcxl calc` accepts, against real LibreOffice."""

import io
import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from rcxl.errors import RcxlError
from rcxl.recalc import recalculate
from rcxl.recalc.signatures import SIGNATURES
from tests.support.trials import as_shown

DATA = [
    ["x", "n", "word", "mixed"],
    [10, 1, "beam", 0.1],
    [20, 2, "Slab", "7"],
    [30.5, 3, "column", None],
    [-4, 4, "beam", "text"],
    [12, 5, None, 2.5],
]
NAMES = {
    "x": "D!$A$2:$A$6",
    "n": "D!$B$2:$B$6",
    "word": "D!$C$2:$C$6",
    "mixed": "D!$D$2:$D$6",
    "grid": "D!$A$2:$D$6",
    "blank": "D!$D$4",
    "twice": "D!$A$2*2",
    "Ширина": "D!$A$3",
}
# Formulas are parted by two spaces or a new line.
ORDINARY = """
ABS(-2.5)  ACOS(0.3)  ACOS(2)  ASIN(0.3)  ATAN(2)  ATAN2(-1,2)  COS(1)  COSH(1)  COT(0.7)  SIN(1)  SINH(1)  TAN(1)
TANH(1)  DEGREES(1)  RADIANS(45)  PI()  EXP(1.5)  LN(3)  LN(0)  LOG(8,2)  LOG(1000)  LOG10(0.001)  SQRT(2)  SQRT(-1)
SIGN(-3)  FACT(5.5)  EVEN(-1.5)  ODD(2)  ISEVEN(3)  ISODD(3)  INT(-2.5)  TRUNC(-2.57,1)  TRUNC(4.35,2)  TRUNC(1.15*100)
MOD(-7,3)  MOD(5.5,-2)  MOD(1,0)  QUOTIENT(-7,2)  POWER(2,0.5)  POWER(-8,0.5)  -2^2  2^3^2  2^-1  50%  -D!A2%  1/0
1-2-3  2*-3  +D!C2  1E-20*3  1E+308*10  ROUND(2.675,2)  ROUND(-2.5,0)  ROUND(1234.5,-2)  ROUND(1.005,2)
ROUND(0.285*100,0)  ROUNDUP(0.1+0.2,1)  ROUNDUP(-1.21,1)  ROUNDUP(1.1*3,1)  ROUNDDOWN(4.35*100,0)  ROUNDDOWN(4.35,2)
ROUNDDOWN(0.3/0.1,0)  INT(0.3/0.1)  INT(4.35*100)  CEILING(2.1,0.5)  CEILING(0.1*3,0.1)  CEILING(1.1,0.1)
CEILING(-2.1,0.5)  FLOOR(0.3,0.1)  FLOOR(187,25)  MROUND(187,25)  MROUND(1.3,0.2)  MROUND(0.15,0.1)  CEILING.MATH(-2.1)
CEILING.MATH(187,25)  FLOOR.MATH(-2.1,1,1)  FLOOR.MATH(0.3,0.1)  NORMSDIST(-5)  NORMSDIST(1.2)  NORMSINV(0.001)
NORM.S.INV(0.95)  NORM.S.DIST(-3.8,TRUE)  NORM.S.DIST(1,FALSE)  NORMSDIST(-8)  NORM.DIST(3,2,0.5,TRUE)
NORMDIST(3,2,0.5,FALSE)  NORM.INV(0.05,30,4)  NORMINV(1E-7,30,4)  DATE(2024,2,30)  YEAR(45000)  MONTH(45000)  DAY(45000)
TODAY()>45000  NOW()>=TODAY()  DATE(2024,1,1)&""  0.1+0.2=0.3  0.1+0.2>0.3  0.1+0.2<=0.3  1.1*3<>3.3  "a"="A"  "a"<"B"
100<="text"  "1"=1  blank=0  blank=""  blank<1  blank  1/3&""  0.1+0.2&" m"  2/3*1000&""  1E+15/7&""  0.000012345&""
-0&""  blank&"a"  D!A2&D!C2  "say ""#N/A"" RC_X("&1  D!D3+1  D!D5+1  blank+1  ""+1  VALUE("1.5")  VALUE("x")  N(D!C2)
N(D!A2)  T(D!C2)  T(1)  TRUE()+1  FALSE()  NA()  #N/A  #REF!+1  ISBLANK(blank)  ISBLANK("")  ISBLANK(D!A2)
ISBLANK(INDEX(mixed,3))  ISERR(NA())  ISERR(1/0)  ISERROR(#N/A)  ISERROR("#N/A")  ISNA(NA())  ISLOGICAL(1=1)
ISNONTEXT(blank)  ISNUMBER(D!D3)  ISNUMBER(blank)  ISNUMBER(1/0)  ISTEXT(D!D3)  ISTEXT(blank)  NOT(0)  NOT(blank)
IF(1>2,1)  IF(1>2,1,)  IF(blank,1,2)  IF(1/0,1,2)  IF(TRUE,1,1/0)  IF("text",1,2)  IF(TRUE,blank)&"a"  IFERROR(1/0,"no")
IFERROR(3,1/0)  IFNA(NA(),2)  IFNA(1/0,2)  IFS(1>2,1,TRUE,2)  IFS(1>2,1)  SWITCH("b","a",1,"B",2,3)  SWITCH(9,1,1)
CHOOSE(2,"a","b")  CHOOSE(2.9,1,2,1/0)  SUM(CHOOSE(2,x,n))  SUM(IF(D!A2>1,x,n))  AND(1,D!A2>5)  AND(n)  AND(FALSE,1/0)
AND(FALSE,NA())  OR(TRUE,1/0)  OR(0,blank)  AND(1,word)  XOR(1,1,1)  OR(D!B3={1,2})  LEN(1/3)  LEN(blank)  LEN("Ø12")
LOWER("ÄB")  UPPER("бв")  TRIM(" a   b ")  LEFT("Ø12")  LEFT(2/3,4)  RIGHT("ф12",2)  MID("бетон",2,3)  REPT("ab",2)
EXACT("a","A")  FIND("т","бетон")  FIND("z","a")  SEARCH("B?A","a beam bra")  SEARCH("Т","бетон")
SUBSTITUTE("a,b,c",",",";",2)  SUBSTITUTE("1,5",",",".")  REPLACE("бетон",2,2,"-")  CHAR(65)  UNICHAR(966)
CONCATENATE("a",1/3,blank)  CONCAT(word,0.1+0.2)  TEXTJOIN("; ",TRUE,mixed)  TEXTJOIN("-",FALSE,word)
TEXT(2.675,"0.00")  TEXT(2.5,"0")  TEXT(0.125,"0.00")  TEXT(-1234567.891,"#,##0.0")  TEXT(0.1234,"0.0%")
TEXT(0.00351,"0.00000")  TEXT("a","0.0")  TEXT(blank,"0.0")  TEXT(1/0,"0")  TEXT(12345.678,"0.00E+00")
TEXT(1.5,"0.###")  TEXT(0.00099996,"0.0E+00")  TEXT(0,"0E+00")  TEXT(-2.25,"0.0 ""mm"" ")  TEXT(7,"000")
TEXT(21.3,"##.0")  TEXT(0.26,"#.0")  TEXT(0.26,".00")  TEXT(0,"#")&"!"  TEXT(1234.5,"#,###")  TEXT(5,"#0.0#")
TEXT(-5,"0.0;(0.0)")  TEXT(0,"0;-0;""nil"" ")  TEXT(5,"+0;-0")  TEXT(0.256,"0.0 %")  TEXT(1.5,"General")  TEXT(3,"0\\m")
FIXED(1234.567)  FIXED(1234.567,1,TRUE)  FIXED(-1250,-2)  FIXED(2.675,2)  FIXED(0.5,0)  FIXED("a")  FIXED(-0.001,1)
REPT("ab",2.9)  REPT("a",-1)  SUBSTITUTE("aaa","a","b",2)  SUBSTITUTE("aaa","a","b",4)  SUBSTITUTE("ab","","c")
10-(3-2)-1  (10-3)-2+1  8/(4/2)/2*3  8/4*(1+1)  1+2&3+4&"a"  (1&2)+3  2^3^2  -2^2+1  1-2*3-4
TEXT(D!D3,"0.0")  SUM(x,1)  SUM(mixed)  SUM(D!A:A)  SUM(D!2:2)  SUM({1,2}*3)  SUM(x,1/0)  SUMSQ(x)  PRODUCT(mixed)
AVERAGE(mixed)  AVERAGE(word)  MEDIAN(x)  SUM(D!D3)  SUM(D!D5,1)  MAX(D!D5,-1)  MIN(blank,5)  MAX(blank,-5)
AVERAGE(blank,4)  COUNT(D!D3)  COUNT(blank)  COUNTA(blank)  PRODUCT(blank,3)  MIN(INDEX(mixed,3),5)  MAX(word)
MIN(mixed)  MAX(x,NA())  MIN(1,1/0)  COUNT(grid)  COUNT(1,1/0)  COUNTA(grid)  COUNTBLANK(grid)  COUNTA(D!C:C)  STDEV(x)
STDEV.S(mixed)  STDEV.P(x)  STDEVP(x)  STDEV(1)  VAR(x)  VAR.S(x)  VAR.P(x)  LARGE(x,2)  SMALL(x,2)  SMALL(x,9)
RANK(12,x)  RANK(12,x,1)  PERCENTILE(x,0.3)  PERCENTILE.INC(x,0.95)  SLOPE(x,n)  INTERCEPT(x,n)  CORREL(x,n)
FORECAST(7,x,n)  SUBTOTAL(9,x)  SUBTOTAL(104,x)  SLOPE(mixed,n)  FORECAST(2.5,OFFSET(x,1,0,2),OFFSET(n,1,0,2))
COUNTIF(word,"BEAM")  COUNTIF(word,"b*")  COUNTIF(word,"<>beam")  COUNTIF(x,">"&10)  COUNTIF(x,"<=12")  COUNTIF(word,"")
COUNTIF(word,"?*")  COUNTIF(mixed,">0")  COUNTIF(mixed,0)  COUNTIF(mixed,"<1")  COUNTIF(mixed,"<>")
COUNTIFS(word,"beam",x,">0")  SUMIF(x,">11")  SUMIF(word,"beam",x)  SUMIF(D!C:C,"beam",D!A:A)  SUMIF(word,"beam",D!A2)
SUMIFS(x,n,">1",word,"<>slab")  AVERAGEIF(word,"beam",x)  AVERAGEIFS(x,n,">9")  MAXIFS(x,word,"beam")  MINIFS(x,n,"<3")
SUM(COUNTIF(word,{"beam","slab"}))  MATCH("slab",word,0)  MATCH(3.5,n)  MATCH(3.5,n,1)  MATCH(0,n,1)  MATCH("c*",word,0)
MATCH(2,{3,2,1},-1)  MATCH(7,mixed,0)  MATCH(0,mixed,0)  MATCH(7,D!F:F,0)  MATCH(3,D!B:B,0)  MATCH(1E+99,mixed,1)
MATCH(2,{1,2,2,3},1)  MATCH(1/0,n,0)  MATCH(blank,n,0)  MATCH(0.3-0.2,mixed,0)  MATCH(TRUE,INDEX(x>15,0),0)
XMATCH(20,x)  XLOOKUP("beam",word,x)  XLOOKUP("beam",word,x,,0,-1)  XLOOKUP("z",word,x,"none")  XLOOKUP(99,x,n)
VLOOKUP(20,grid,3,FALSE)  VLOOKUP(2.5,D!B2:C6,2)  VLOOKUP(2.5,D!B2:C6,2,)  VLOOKUP(2.5,D!B2:C6,2,TRUE)
VLOOKUP(30.5,grid,4,0)  VLOOKUP(30.5,grid,4,0)&""  VLOOKUP(99,grid,2,0)  HLOOKUP("n",D!A1:D6,3,0)  LOOKUP(2.5,n,x)
LOOKUP(2,1/(word="beam"),x)  LOOKUP(2.5,D!B2:C6)  INDEX(grid,2,3)  INDEX(x,9)  INDEX(D!A2:D2,3)  INDEX({1,2;3,4},2,1)
SUM(INDEX(grid,0,2))  SUM(INDEX(grid,2,))  INDEX(x,2)*2  INDEX(D!F:F,4)  INDEX(x,2.9)  SUM(D!A2:INDEX(x,3))
SUM(OFFSET(D!A2,1,0,2,2))  OFFSET(D!A2,1,1)+1  SUM(OFFSET(x,,1))  INDIRECT("D!A"&3)  ROW()  COLUMN()  ROW(D!A5)
COLUMN(D!C1)  ROWS(x)  COLUMNS(grid)  ROWS(D!A:A)  ROWS(INDEX(grid,0,1))  SUMPRODUCT(x,n)  SUMPRODUCT(x,mixed)
SUMPRODUCT(ABS(x-12))  SUMPRODUCT(--ISNUMBER(mixed))  SUMPRODUCT((word="beam")*x)  SUMPRODUCT(--(LEN(word)=4))
SUMPRODUCT(--(mixed=""))  SUMPRODUCT(--(mixed<>""),n)  SUMPRODUCT(ROW(x))  SUMPRODUCT(MAX(ABS(x)*n))
SUMPRODUCT((D!C:C="beam")*1,D!A:A)  SUMPRODUCT(x*mixed)  SUMPRODUCT(1/COUNTIF(n,n))  SUMPRODUCT(ROUND(x/7,1))
SUMPRODUCT(--ISERROR(1/(n-1)))  SUMPRODUCT(x^2/n)  SUMPRODUCT(x,D!B2:B4)  SUMPRODUCT(--ISBLANK(mixed))
SUMPRODUCT(INDEX(grid,0,2)*x)  SUMPRODUCT(SQRT(INDEX(grid,0,2)))  SUMPRODUCT(x*INDEX(n,2))  SUMPRODUCT(x,1/(n-1))
SUMPRODUCT(N(+D!A2))  MDETERM({1,2;3,4})  SUM(MMULT(D!A2:B3,D!A2:B3))  SUM(OFFSET(D!J2,0,0,3))  INDIRECT("D!H"&3)
SUM(D!J2:INDEX(D!J:J,4))  MATCH("B?AM",word,1-1)  HLOOKUP(15,{10,20;1,2},2)  FLOOR(-2.1,0.5)  AVERAGE(D!A2,D!C2)
MIN(D!D3,9)  SUMSQ(D!D3)  STDEV(D!D3,1,2)  MEDIAN(blank,1,2)  COUNTIF(D!H2:H8,">0")  SUMIF(n,">2",D!H2:H6)  MAX(D!H2:H8)
COUNTIF(word,"COL*")  MATCH("БЕТОН",{"а","бетон"},0)  "Б"="б"  VLOOKUP("7",D!D2:D6,1,0)  VLOOKUP(1/0,grid,1,0)
VLOOKUP(20,grid,9,0)  XMATCH(7,mixed)  SUMIF(word,1/0,x)+1/0  MOD(0.3,0.1)<1  0^2  (-8)^2  1/3*3=1  MID("ab",0,1)
LEFT("ab",-1)  IF(D!A2,,1)  IFERROR(blank,1)  IFERROR(NA(),)  ROUND(D!D3,0)  SQRT(D!D5)  ABS(blank)  ABS(1/0)  LEN(NA())
twice  Ширина*2  no_such_name  SUM(Members[x])  SUM(Members[[x]:[n]])  ROWS(Members[#All])
COUNTA(Members[[#Headers],[n]])  ROWS(Members[])  LET(_xlpm.a,2,_xlpm.b,_xlpm.a*x,_xlpm.a+1)  'It''s'!A1+1
SWITCH(blank,5,1,2)  SWITCH(0.1+0.2,0.3,1,2)  SWITCH("Б","б",1,2)  REPLACE("ab",5,1,"c")  FIND("","ab",5)
FIND("b","Bb")  SUMIFS(x,D!B2:B4,">1")  COUNTIFS(x,">1",D!B2:B4,">1")  SUM(SUMIF(word,{"beam","slab"},x))
"""
ARRAYS = """
x*n  ABS(x)  IF(x>11,x,"")  IF(x>11,SQRT(x),0)  SUM(IF(word="beam",x))  MAX(IF(n<4,x))  IFERROR(1/(n-1),-1)
IFNA(MATCH(n,{2,4},0),0)  x&word  {1,2}  7  n*{1,10}  TRANSPOSE(D!A2:B3)  MMULT(D!A2:B3,{1;2})  MINVERSE(D!A3:B4)
MINVERSE(D!A2:B3)  ROW(x)  COLUMN(D!A1:B1)  ROW()  SEQUENCE(5,2,0,0.5)  SORT(x)  SORT(D!A2:B6,1,-1)  UNIQUE(D!C2:C5)
FILTER(D!A2:B6,x>11)  VLOOKUP(n,D!B2:C6,1,0)  TEXT(x,"0.0")  LEFT(word,2)  CHOOSE(n,5,4,3,2,1)  NOT(x>11)  SUM(x*(n>2))
mixed  SUMIF(word,D!C2:C3,x)  MOD(x,n)  ISNUMBER(mixed)  AND(n>0)  MATCH(1,(word="beam")*(x<0),0)  IF(n>2,1/0,n)
IF({1,0},x,n)  -x  n%  INDEX(grid,0,2)  SMALL(x,n)
"""
NEWER = "CEILING.MATH FLOOR.MATH NORM.S.INV NORM.S.DIST NORM.DIST NORM.INV IFNA IFS SWITCH XOR UNICHAR CONCAT TEXTJOIN"
NEWER += " STDEV.S STDEV.P VAR.S VAR.P PERCENTILE.INC MAXIFS MINIFS XMATCH XLOOKUP LET SEQUENCE UNIQUE COT"
ORDINARY, ARRAYS = (re.split(r"\n|(?<! )  (?! )", text.strip()) for text in (ORDINARY, ARRAYS))


def stored(formula):
    """The formula as a file holds it."""
    prefixes = dict.fromkeys(NEWER.split(), "_xlfn.") | dict.fromkeys(["SORT", "FILTER"], "_xlfn._xlws.")
    return "=" + re.sub(r"[A-Z.]+(?=\()", lambda name: prefixes.get(name[0], "") + name[0], formula)


@pytest.fixture(scope="module")
def both(office):
    book = openpyxl.Workbook()
    ordinary, arrays, data = book.active, book.create_sheet("Arrays"), book.create_sheet("D")
    book.create_sheet("It's")["A1"] = 5
    for row in DATA:
        data.append(row)
    data["F4"] = 7
    data.add_table(Table(displayName="Members", ref="A1:D6"))
    for row in range(2, 9):
        data[f"H{row}"], data[f"I{row}"], data[f"J{row}"] = "=x*n", "=ABS(A:A)", "=n"
    for name, text in NAMES.items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    for row, formula in enumerate(ORDINARY, 1):
        ordinary.cell(row, 1, stored(formula))
    for index, formula in enumerate(ARRAYS):
        arrays.cell(6 * index + 1, 1, ArrayFormula(f"A{6 * index + 1}:B{6 * index + 6}", stored(formula)))
    buffer = io.BytesIO()
    book.save(buffer)
    with office.open(buffer.getvalue()) as referee:
        return recalculate(buffer.getvalue()), referee.sheets(), referee.errors()


def disagreement(both, sheet, row, column):
    ours, values, errors = both
    address = f"{'ABCDEFGHIJ'[column]}{row + 1}"
    value, expected = ours.cell(sheet, address), values[sheet][row][column]
    if isinstance(value, RcxlError):
        # LibreOffice has error values of its own, where Excel has #NUM!, #VALUE! or #REF!.
        agrees = f"{sheet}.{address}" in errors and (value.code == "#N/A") == (expected == "#N/A")
        agrees &= all(problem.calculated for problem in ours.problems if problem[:2] == (sheet, address))
    else:
        agrees = expected == (value if isinstance(value, str) else pytest.approx(float(value), rel=1e-9, abs=0))
    return None if agrees else f"{address}: {value!r}, not {expected!r}"


def test_ordinary_formulas(both):
    found = {formula: disagreement(both, "Sheet", row, 0) for row, formula in enumerate(ORDINARY)}
    assert not any(found.values()), "\n".join(f"{formula} in {text}" for formula, text in found.items() if text)


def test_array_formulas(both):
    found = {
        formula: [text for r in range(6) for c in range(2) if (text := disagreement(both, "Arrays", 6 * index + r, c))]
        for index, formula in enumerate(ARRAYS)
    }
    assert not any(found.values()), "\n".join(f"{formula} in {texts[0]}" for formula, texts in found.items() if texts)


def test_a_range_in_an_ordinary_formula_gives_the_cell_of_its_row(both):
    assert [text for row in range(1, 8) for c in (7, 8, 9) if (text := disagreement(both, "D", row, c))] == []


@pytest.mark.parametrize("path", sorted(Path(__file__).parents[2].glob("workbooks/*.xlsx")), ids=lambda path: path.stem)
def test_our_own_workbooks_as_libreoffice_saves_them(path, office_with_addin, tmp_path):
    with office_with_addin.open(path) as referee:
        expected = referee.sheets()
        ours = recalculate(referee.save(tmp_path / "saved.xlsx").read_bytes())
    for sheet in ours.sheet_names:
        for number, (row, other) in enumerate(
            zip(as_shown(ours.rows(sheet) or None), expected[sheet], strict=False), 1
        ):
            found = ["" if cell is None else float(cell) if isinstance(cell, bool) else cell for cell in row]
            near = [cell if isinstance(cell, str) else pytest.approx(cell, rel=1e-8, abs=1e-7) for cell in other]
            assert found == near[: len(row)], f"{sheet}, row {number}"


def test_every_accepted_function_is_refereed():
    assert set(SIGNATURES) <= set(re.findall(r"([A-Z][A-Z.\d]*)\(", " ".join(ORDINARY + ARRAYS)))
