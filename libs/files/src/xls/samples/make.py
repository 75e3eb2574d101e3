"""Writes the sample workbooks with two programs that share no code with the reader: xlwt and LibreOffice."""

import shutil
import subprocess
import tempfile
from datetime import date, datetime

import openpyxl
import xlwt


def formatted(value, code):
    return lambda sheet, row, column: sheet.write(row, column, value, xlwt.easyxf(num_format_str=code))


def day(number):
    return formatted(date(2026, 6, number), 'yyyy"年"m"月"d"日"')


def error(code):
    return lambda sheet, row, column: sheet.row(row).set_cell_error(column, code)


def merged(value, down=0, across=0, code="General"):
    style = xlwt.easyxf(num_format_str=code)
    return lambda sheet, row, column: sheet.write_merge(row, row + down, column, column + across, value, style)


def convert(path, folder):
    subprocess.run(["soffice", "--headless", "--convert-to", "xls", "--outdir", folder, path], check=True)


def add_sheet(book, name, rows):
    sheet = book.add_sheet(name)
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if callable(cell):
                cell(sheet, row, column)
            elif cell is not None:
                sheet.write(row, column, cell)
    return sheet


book = xlwt.Workbook()
add_sheet(book, "数値", [
    [100, -7, 1234.56, 0.1, 1 / 3, 123456789012, 1.5e18],
    [formatted(0.07, "0.00%"), formatted(3990067, "000000000"), formatted(1234.5, "#,##0")],
    [day(1), formatted(datetime(2026, 6, 1, 14, 5), "yyyy/m/d h:mm"), True, False, error("#DIV/0!")],
    [],
    [None, None, "見本", "café"],
])
add_sheet(book, "数式", [[21, xlwt.Formula("A1*2")]])
add_sheet(book, "旧版", [["stale"]]).visibility = 1
add_sheet(book, "結合", [
    [merged("約定一覧", across=2)],
    [merged(date(2026, 6, 1), down=1, code="yyyy-mm-dd"), "T1", 5],
    [None, "T2", 6],
])
# A record holds 8,224 bytes, so each of these strings runs over its end.
add_sheet(book, "長文", [["a" * 9000], ["あ" * 5000], ["end"]])
book.save("xlwt.xls")

with tempfile.TemporaryDirectory() as folder:
    convert("xlwt.xls", folder)
    shutil.move(f"{folder}/xlwt.xls", "libreoffice.xls")

    # Under 4,096 bytes, a workbook is kept in its container's mini sectors.
    book = xlwt.Workbook()
    book.dates_1904 = True
    add_sheet(book, "Sheet1", [
        ["日付", "コード", "銘柄名", "市場・商品区分", "規模区分"],
        [day(1), 1111, "見本水産", "プライム（内国株式）", "TOPIX Mid400"],
        [20260601, "222A", "見本電機", "グロース（内国株式）", "-"],
    ])
    book.save(f"{folder}/issues.xls")
    convert(f"{folder}/issues.xls", ".")

    book = openpyxl.Workbook()
    book.active.append([21, "=A1*2", '="D-"&A1', '=IF(A1>0,"","x")', "=A1>0", "=1/0"])
    book.save(f"{folder}/formulas.xlsx")
    convert(f"{folder}/formulas.xlsx", ".")
