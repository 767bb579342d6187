#!/usr/bin/env python3
"""Write the workbooks in layouts/ that no text can stand for. Needs openpyxl and xlwt."""
from datetime import date
from pathlib import Path

import openpyxl
import xlwt

HERE = Path(__file__).parent / "layouts"
UNITS = [["Hours", "Failed"], [12.5, True], ["1 204,5", True], [1500, False]]


def xlsx(name, sheets, formats=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for address, number_format in formats:
        sheet[address].number_format = number_format
    book.save(HERE / name)


xlsx("notes-and-data.xlsx", {"Notes": [["Written by the lab"], ["Rig", 3]], "Data": [["Endurance test"], [], *([None, *row] for row in UNITS)]})
xlsx("two-sheets.xlsx", {"Lot A": UNITS, "Lot B": [["time"], [1], [2], [3], [5]]})
xlsx("dates.xlsx", {"Data": [["time", "status"], [date(2024, 1, 5), "F"], [date(2024, 2, 9), "S"]]})
xlsx("formula-error.xlsx", {"Notes": [["Nothing here"]], "Data": [["lower", "upper"], [1, 2], [], [3, "#DIV/0!"], [2, 5]]})
xlsx("unevaluated.xlsx", {"Data": [["Hours"], [10], [20], ["=A2+A3"], [50]]})
xlsx("plus-format.xlsx", {"Data": [["Hours"], [12.5], [1204.5], [1500]]}, [("A4", '0"+"')])

legacy = xlwt.Workbook()
page = legacy.add_sheet("Data")
for line, cells in enumerate(UNITS):
    for column, value in enumerate(cells):
        page.write(line, column, value)
legacy.save(str(HERE / "legacy.xls"))
