"""The files of spreadsheets: `xlsx`, `xlsb`, `xls` and `ods` each read one format.

A workbook comes in, and a grid goes out for each sheet, with the sheet's name as its caption. If B4
stores -1.2857142857142858 under the number format "?/?", the grid has a box at "book.xlsx:Sheet!B4"
with the text "-9/7". Hidden cells go out in a grid of their own, which is listed as skipped.

Each reader only hands the stored values and their styles to a `Sheet`, from the module `sheet`.
That decides for all formats what a person sees, with the help of `number_format` and `numbers`.
"""
