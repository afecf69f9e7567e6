<style>
:root { color-scheme: light; }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 60rem; padding: 2.5rem 1.25rem 4rem; color: #1f2933; background: #fff;
  font: 16px/1.55 system-ui, "Segoe UI", Helvetica, Arial, "Liberation Sans", sans-serif; overflow-wrap: break-word; }
h1 { font-size: 2rem; line-height: 1.2; margin: 0 0 .5rem; }
h2 { font-size: 1.3rem; margin: 2.75rem 0 .75rem; padding-bottom: .3rem; border-bottom: 1px solid #cbd2d9; }
h3 { font-size: 1rem; margin: 0 0 .4rem; }
p { margin: 0 0 .75rem; }
a { color: #005a8e; }
code { font: .95em ui-monospace, Consolas, "Liberation Mono", monospace; }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1.25rem; font-size: .95rem; }
.quiet, figcaption, footer { color: #52606d; font-size: .9rem; }
.banner { margin: 1rem 0; padding: .65rem 1rem; background: #fff6e0; border-left: 4px solid #e69f00; }
.caution { font-size: .9rem; padding-left: .7rem; border-left: 3px solid #e69f00; }
.result { display: grid; grid-template-columns: minmax(0, 1fr) 22rem; gap: 0 2.5rem; align-items: center;
  padding: .75rem 0; break-inside: avoid; }
.result + .result { border-top: 1px solid #e4e7eb; }
.main { grid-template-columns: minmax(0, 1fr) 26rem; }
.main .answer { font-size: 1.25rem; line-height: 1.45; }
figure { margin: 0; }
.result figcaption { text-align: center; font-size: .8rem; }
svg { display: block; width: 100%; height: auto; }
.scroll { overflow-x: auto; margin-bottom: .75rem; }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
th, td { padding: .35rem .55rem; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e7eb; }
thead th { border-bottom: 2px solid #7b8794; }
tbody th { font-weight: 500; }
section > .scroll table { width: 100%; }
.number { text-align: right; white-space: nowrap; }
details { border-bottom: 1px solid #e4e7eb; padding: .35rem 0; }
summary { cursor: pointer; }
summary strong { margin-right: .5rem; }
.notes { font-size: .9rem; margin: 0 0 .75rem; padding-left: 1.2rem; }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: .5rem 1.5rem; }
.panels figcaption { font-weight: 600; color: #1f2933; }
dt { font-weight: 600; margin-top: .75rem; }
dd { margin: 0; }
footer { margin-top: 3rem; overflow-wrap: anywhere; }
@media (max-width: 48rem) { .result { grid-template-columns: minmax(0, 1fr); } .result figure { max-width: 26rem; } }
@media print { body { padding: 0; font-size: 11pt; } nav { display: none; } h2 { break-after: avoid; }
  .result { grid-template-columns: minmax(0, 1fr) 18rem; } .scroll { overflow: visible; } table { font-size: 8.5pt; } }
</style>
