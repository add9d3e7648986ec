// The browser's own styles: the rendering chapter of the HTML standard, with Chromium's form controls.
import {
  declarationsIn,
  parseContents,
  parseSelectors,
  parseValues,
  type Rule,
  RuleIndex,
} from "@platen/containers/internal-css";

const STANDARD = `
html, body, address, article, aside, blockquote, center, dd, details, dialog, dir, div, dl, dt, fieldset, figcaption,
figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, listing, main, menu, nav, ol, optgroup, option,
p, plaintext, pre, search, section, summary, ul, xmp { display: block }
[hidden], area, base, basefont, datalist, head, link, meta, noembed, noframes, param, rp, script, style, template, title,
source, track, dialog:not([open]), audio:not([controls]), [popover], details:not([open]) > :not(summary) { display: none }
input[type=hidden] { display: none !important }
slot { display: contents }
body { margin: 8px }
p, dl, blockquote, figure, pre, listing, plaintext, xmp, ul, ol, menu, dir { margin-block: 1em }
blockquote, figure { margin-inline: 40px }
dd { margin-inline-start: 40px }
center { text-align: -webkit-center }
h1 { font-size: 2em; margin-block: .67em }
h2 { font-size: 1.5em; margin-block: .83em }
h3 { font-size: 1.17em; margin-block: 1em }
h4 { margin-block: 1.33em }
h5 { font-size: .83em; margin-block: 1.67em }
h6 { font-size: .67em; margin-block: 2.33em }
h1, h2, h3, h4, h5, h6, th { font-weight: bold }
b, strong { font-weight: bolder }
address, cite, dfn, em, i, var { font-style: italic }
code, kbd, samp, tt, pre, listing, plaintext, xmp { font-family: monospace }
pre, listing, plaintext, xmp { white-space: pre }
nobr { white-space: nowrap }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
u, ins { text-decoration: underline }
s, strike, del { text-decoration: line-through }
abbr[title], acronym[title] { text-decoration: underline dotted }
mark { background-color: mark; color: marktext }
a:any-link { color: linktext; text-decoration: underline }
q::before { content: open-quote }
q::after { content: close-quote }
[dir], bdi, output { unicode-bidi: isolate }
bdo, bdo[dir] { unicode-bidi: isolate-override }
ruby { display: inline-grid; grid-template-rows: auto auto; justify-items: center; text-indent: 0 }
ruby > * { grid-row: 2 }
ruby > rt { grid-row: 1; font-size: 50%; line-height: 1; align-self: end }
hr { margin: .5em auto; border: 1px inset; color: gray; overflow: hidden }
ul, ol, menu, dir { padding-inline-start: 40px; counter-reset: list-item }
ul, menu, dir { list-style-type: disc }
ol { list-style-type: decimal }
li { display: list-item; text-align: match-parent }
:is(ul, ol, menu, dir) ul, :is(ul, ol, menu, dir) menu { list-style-type: circle }
:is(ul, ol, menu, dir) :is(ul, ol, menu, dir) ul { list-style-type: square }
:is(ul, ol, dl, menu, dir) ul, :is(ul, ol, dl, menu, dir) ol, :is(ul, ol, dl, menu, dir) dl { margin-block: 0 }
details > summary:first-of-type { display: list-item; counter-increment: list-item 0; list-style: disclosure-closed inside }
details[open] > summary:first-of-type { list-style-type: disclosure-open }
::marker { unicode-bidi: isolate; font-variant-numeric: tabular-nums; white-space: pre; text-transform: none; text-indent: 0 }
table { display: table; box-sizing: border-box; border-spacing: 2px; border-collapse: separate; text-indent: 0; border-color: gray }
caption { display: table-caption; text-align: -webkit-center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group; break-inside: avoid }
tbody { display: table-row-group }
tfoot { display: table-footer-group; break-inside: avoid }
thead, tbody, tfoot { vertical-align: middle; border-color: inherit }
tr { display: table-row; vertical-align: inherit; border-color: inherit }
td, th { display: table-cell; vertical-align: inherit; padding: 1px }
th { text-align: -internal-center }
img, video, canvas, svg { overflow: clip }
iframe { border: 2px inset }
math[display=block] { display: block; margin-inline: auto }
dialog { position: absolute; inset-inline: 0; width: fit-content; margin: auto; border: solid; padding: 1em; background: canvas }
fieldset { margin-inline: 2px; border: 2px groove #efefef; padding: .35em .75em .625em; min-width: min-content }
legend { padding-inline: 2px }
input, textarea, select, button {
  display: inline-block; appearance: auto; font: 13.333333px Arial; color: fieldtext; letter-spacing: normal; word-spacing: normal;
  text-transform: none; text-indent: 0; text-shadow: none; text-align: start;
}
input { padding: 1px 2px; border: 2px inset #767676; background-color: field; overflow: clip; white-space: pre }
textarea { padding: 2px; border: 1px solid #767676; background-color: field; font-family: monospace; white-space: pre-wrap; overflow-wrap: break-word; overflow: hidden }
select { box-sizing: border-box; border: 1px solid #767676; background-color: field; white-space: pre; overflow: clip }
button, input:is([type=button], [type=submit], [type=reset]) {
  box-sizing: border-box; padding: 1px 6px; border: 2px outset buttonborder; background-color: buttonface; text-align: center;
}
input:is([type=checkbox], [type=radio]) { box-sizing: border-box; margin: 3px 3px 3px 4px; padding: 0; border: none; background: none }
input[type=radio] { margin: 3px 3px 0 5px }
input[type=range] { margin: 2px; padding: 0; border: none; background: none }
input:disabled, textarea:disabled, select:disabled, button:disabled { color: #545454 }
input::placeholder, textarea::placeholder { color: #757575 }
progress, meter { display: inline-block; box-sizing: border-box; width: 10em; height: 1em; vertical-align: -.2em }
meter { width: 5em }
`;

const QUIRKS = `
form { margin-block-end: 1em }
table { font-weight: initial; font-style: initial; font-variant: initial; font-size: initial; line-height: initial; white-space: initial; text-align: initial }
li:not(:is(ul, ol, menu, dir) li) { list-style-position: inside }
img[align=left] { margin-right: 3px }
img[align=right] { margin-left: 3px }
`;

const indexes: Partial<Record<"standard" | "quirks", RuleIndex>> = {};

export function defaultStyles(isQuirks: boolean): RuleIndex {
  const known = indexes[isQuirks ? "quirks" : "standard"];
  if (known) return known;
  const index = new RuleIndex();
  for (const { prelude, block } of parseContents(
    parseValues(STANDARD + (isQuirks ? QUIRKS : "")),
    true,
  ) as Rule[])
    index.add(parseSelectors(prelude, {}) ?? [], declarationsIn(block ?? []));
  indexes[isQuirks ? "quirks" : "standard"] = index;
  return index;
}
