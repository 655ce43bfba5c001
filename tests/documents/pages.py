"""Small PDFs, written command by command."""

from certifier import prove

HELVETICA = "/Type/Font/Subtype/Type1/BaseFont/Helvetica"
PROSE = "We recall some known facts about these functions here"
SPOT = "[/Separation/{}/DeviceGray<</FunctionType {}/Domain[0 1]/N 1/C0[1]/C1[0]>>]"


def document(*pages, font=HELVETICA, extra="", page="", layers="/OFF[4 0 R]"):
    """Object 3 is the `extra` stream, 4 a layer, and 5 a form that draws the stream."""
    resources = (
        f"/Font<</F<<{font}>>>>/Properties<</Off 4 0 R>>/XObject<</Form 5 0 R>>"
        "/ExtGState<</Clear<</ca 0>>/Half<</ca 0.5>>/Masked<</SMask<</G 5 0 R>>>>"
        "/Multiply<</BM/Multiply>>>>"
        f"/ColorSpace<</Spot{SPOT.format('Blue', 2)}/Computed{SPOT.format('Blue', 4)}>>"
    )
    kids = " ".join(f"{6 + 2 * i} 0 R" for i in range(len(pages)))
    objects = [
        f"<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[4 0 R]/D<<{layers}>>>>>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]/MediaBox[0 0 600 800]>>",
        _stream(extra),
        "<</Type/OCG/Name(Off)/Usage<</Zoom<</min 2>>>>>>",
        _stream(extra, "/Subtype/Form/BBox[0 0 600 750]"),
    ]
    for i, content in enumerate(pages):
        own = f"/Resources<<{resources}>>/Contents {7 + 2 * i} 0 R{page}"
        objects += [f"<</Type/Page/Parent 2 0 R{own}>>", _stream(content)]
    body = "".join(f"{n} 0 obj\n{x}\nendobj\n" for n, x in enumerate(objects, start=1))
    return f"%PDF-1.5\n{body}trailer\n<</Root 1 0 R>>\n%%EOF".encode("latin-1")


def _stream(content, entries=""):
    return f"<<{entries}/Length {len(content)}>>\nstream\n{content}\nendstream"


def text(x, y, words, state=""):
    """10 points of Helvetica. `state` holds commands that apply to it alone."""
    return f"q BT /F 10 Tf ET {state} BT {x} {y} Td ({words}) Tj ET Q\n"


def lines(x, y, rows, step=50):
    """Rows, 14 points apart, from (x, y) downwards. A row is its entries, or one text."""
    return "".join(
        text(x + step * j, y - 14 * i, entry)
        for i, row in enumerate(rows)
        for j, entry in enumerate([row] if isinstance(row, str) else row)
    )


def picture(x, y, width, height):
    return f"q {width} 0 0 {height} {x} {y} cm BI /W 1 /H 1 /BPC 8 /CS /G ID x\nEI Q\n"


def values(ds, wrong=None):
    """Rows of d and MNV(d,1), which is off by one for the `wrong` d."""
    return [[d, prove("MNV", d, 1, method="formula").value - (d == wrong)] for d in ds]


def faults(outcome):
    """The results that are not confirmed, each as its d and its reason."""
    return [(x["d"], x["reason"]) for x in outcome.json["results"] if x["verdict"] != "confirmed"]


def verdicts(outcome):
    """The verdicts of an audit, by d."""
    return {result["d"]: result["verdict"] for result in outcome.json["results"]}
