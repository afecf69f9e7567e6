@param boolean paper
<style>
* { box-sizing: border-box; }
header, nav, main, section, article, figure, figcaption, details, footer { display: block; }
body { color: #1f2933; background: #fff; word-wrap: break-word; }
h1 { font-size: 2em; line-height: 1.2; margin: 0 0 .3em; }
h2 { font-size: 1.3em; margin: 2em 0 .6em; padding-bottom: .25em; border-bottom: 1px solid #cbd2d9; page-break-after: avoid; }
h3 { font-size: 1.1em; margin: 1.3em 0 .3em; page-break-after: avoid; }
#results h3, #further h3 { color: #005a8e; }
h4 { font-size: 1em; margin: 0 0 .4em; }
p { margin: 0 0 .7em; }
.quiet, figcaption, footer { color: #52606d; font-size: .88em; }
.banner { margin: 1em 0; padding: .6em 1em; background: #fff6e0; border-left: 4px solid #e69f00; }
.caution { font-size: .88em; padding-left: .7em; border-left: 3px solid #e69f00; }
.more { font-size: .92em; }
.note { font-size: .88em; margin-bottom: .25em; }
.rule { height: 1.9em; margin: 0; border-bottom: 1px solid #cbd2d9; }
.asked { margin: 1em 0 0; page-break-after: avoid; }
mark { background: #fff0b8; }
.result { padding: .9em 0; page-break-inside: avoid; }
.result + .result { border-top: 1px solid #e4e7eb; }
.main .answer { font-size: 1.2em; line-height: 1.45; }
figure { margin: 0; page-break-inside: avoid; }
figcaption { font-size: .8em; }
.result figcaption { text-align: center; }
table { border-collapse: collapse; width: 100%; font-size: .88em; margin-bottom: .7em; }
th, td { padding: .35em .5em; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e7eb; white-space: pre-line; }
thead th { border-bottom: 2px solid #7b8794; }
tbody th { font-weight: normal; }
tr { page-break-inside: avoid; }
.number { text-align: right; word-wrap: normal; }
td.number { white-space: nowrap; }
#published tbody th { width: 36%; }
#supplement h2 { font-size: 1.7em; border-bottom: 3px solid #1f2933; }
details { border-bottom: 1px solid #e4e7eb; padding: .35em 0; }
dt { font-weight: bold; margin-top: .7em; page-break-after: avoid; }
dd { margin: 0; }
footer { margin-top: 3em; }
@if(paper)
@page { size: A4; margin: 18mm 20mm; @bottom-center { content: counter(page) " / " counter(pages); font-family: text; font-size: 8pt; } }
body { margin: 0; font-family: text, more1, more2, more3; font-size: 9.5pt; line-height: 1.4; }
summary { display: block; margin: .5em 0 .3em; page-break-after: avoid; }
summary, h2, h3 { page-break-after: auto; -fs-page-break-min-height: 120pt; }
dt { page-break-after: auto; -fs-page-break-min-height: 55pt; }
#further h3, #further h2, #figures h3, #figures h2, #boxes h2, #power h2 { -fs-page-break-min-height: 250pt; }
#supplement { page-break-before: always; }
#methods h3 { font-size: 1em; margin-top: .7em; -fs-page-break-min-height: 50pt; }
.row { page-break-inside: avoid; orphans: 1; widows: 1; }
.row figure { page-break-inside: auto; }
table { font-size: 7.5pt; -fs-table-paginate: paginate; word-wrap: normal; }
.narrow { display: inline-block; vertical-align: top; width: 238pt; padding: 0 4pt 8pt 0; }
.wide { margin-bottom: 6pt; }
.beside .words { display: inline-block; vertical-align: top; width: 238pt; padding-right: 10pt; }
.beside .figures { display: inline-block; vertical-align: top; width: 233pt; }
.beside .narrow { width: 233pt; padding: 0; }
#people details + details { page-break-before: always; }
@else
:root { color-scheme: light; }
body { margin: 0 auto; max-width: 60rem; padding: 2.5rem 1.25rem 4rem; font: 16px/1.55 system-ui, "Segoe UI", Helvetica, Arial, "Liberation Sans", sans-serif; }
a { color: #005a8e; }
nav { display: flex; flex-wrap: wrap; align-items: baseline; gap: .2rem 1.25rem; font-size: .95rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: 1rem 2rem; }
.row { display: contents; }
.wide { grid-column: 1 / -1; min-width: 0; }
.beside { display: grid; grid-template-columns: minmax(0, 1fr) 28rem; gap: 0 2.5rem; align-items: center; }
svg { display: block; width: 100%; height: auto; }
.scroll, .wide .drawing { overflow-x: auto; }
table { font-variant-numeric: tabular-nums; }

summary { cursor: pointer; }
summary strong { margin-right: .5rem; }
footer { overflow-wrap: anywhere; }
@media screen and (max-width: 48rem) { h1 { font-size: 1.6em; } .beside { display: block; } .narrow { max-width: 26rem; } .wide svg { min-width: 40rem; } }
@media screen and (max-width: 42rem) { table:has(thead th:nth-child(6)) { min-width: 54rem; }
  .wide figcaption::after { content: " Swipe sideways for the rest."; font-style: italic; }
  .scroll:has(thead th:nth-child(5))::before { content: "Swipe sideways for the rest."; font-size: .8em; font-style: italic; color: #52606d; } }
@media print { body { padding: 0; font-size: 10pt; } nav a { display: none; } .beside { grid-template-columns: minmax(0, 1fr) 19rem; gap: 0 1rem; }
  .figures { grid-template-columns: repeat(auto-fill, minmax(18rem, 1fr)); } .scroll { overflow: visible; } table { font-size: 8pt; }
  #tests details::details-content, #quality details::details-content { content-visibility: visible; } }
@endif
</style>
