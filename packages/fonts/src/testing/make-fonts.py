"""Writes fonts of the kinds that our own writer cannot make, with fontTools, into a folder."""
import sys

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection
from fontTools.ttLib.tables.TupleVariation import TupleVariation

GLYPHS = [".notdef", "a"]


def build(family, postscript=False):
    builder = FontBuilder(1000, isTTF=not postscript)
    builder.setupGlyphOrder(GLYPHS)
    builder.setupCharacterMap({ord("a"): "a", ord("中"): "a"})
    pen = T2CharStringPen(500, None) if postscript else TTGlyphPen(None)
    pen.moveTo((0, 0))
    if postscript:
        pen.curveTo((0, 800), (400, 800), (400, 0))
    else:
        pen.lineTo((200, 600))
        pen.lineTo((400, 0))
    pen.closePath()
    if postscript:
        builder.setupCFF(family, {}, dict.fromkeys(GLYPHS, pen.getCharString()), {})
    else:
        builder.setupGlyf(dict.fromkeys(GLYPHS, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(GLYPHS, (500, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": {"en": family, "ja": family + "体"}, "styleName": "Regular"}, mac=False)
    builder.setupOS2()
    builder.setupPost()
    return builder


folder = sys.argv[1]
build("Cubic", postscript=True).save(f"{folder}/cubic.otf")

collection = TTCollection()
collection.fonts = [build("One").font, build("Two").font]
collection.save(f"{folder}/both.ttc")

web = build("Web")
web.font.flavor = "woff"
web.save(f"{folder}/web.woff")

# At weight 900 the right corner and the advance move 200 units to the right.
variable = build("Variable")
variable.setupFvar([("wght", 400, 400, 900, "Weight")], [])
moves = [(0, 0), (0, 0), (200, 0), (0, 0), (200, 0), (0, 0), (0, 0)]
variable.setupGvar({"a": [TupleVariation({"wght": (0, 1, 1)}, moves)]})
variable.save(f"{folder}/variable.ttf")
