"""What the files of word processors and of spreadsheets share.

Both are zips of XML. `package` opens such a zip and parses its parts, within the limits. `odf` adds
what OpenDocument's texts and spreadsheets have in common. Given the element
`<text:span text:style-name="T1">-9/7</text:span>`, it yields "-9/7" with the look of the style T1.
"""
