@import org.physiorun.reports.pages.Document
@import org.physiorun.reports.pages.PagePart
@import org.physiorun.reports.pages.Table
@param PagePart part
@param Document.Medium medium
@if(part instanceof PagePart.Text text)
!{var pieces = text.pieces();}
<p class="${text.style()}">@for(int i = 0; i < pieces.size(); i++)@if(i % 2 == 0)${pieces.get(i)}@else<mark>[${pieces.get(i)}]</mark>@endif@endfor</p>
@elseif(part instanceof PagePart.Heading heading)
<h3>${heading.text()}</h3>
@elseif(part instanceof Table table)
@template.table(table = table)
@elseif(part instanceof PagePart.Figures figures)
<div class="figures">@for(var row : figures.rows())<div class="row">@for(var figure : row)<figure class="${figure.isWide() ? "wide" : "narrow"}"><div class="drawing">$unsafe{medium.markup(figure)}</div><figcaption>${figure.caption()}</figcaption></figure>@endfor</div>@endfor</div>
@elseif(part instanceof PagePart.Card card)
<article class="result${card.main() ? " main" : ""}${card.figures().size() != 1 || card.figures().get(0).isWide() ? "" : " beside"}">
<div class="words">
<h4>${card.heading()}</h4>
@for(var text : card.texts())
@template.part(part = text, medium = medium)
@endfor
</div>
@template.part(part = new PagePart.Figures(card.figures()), medium = medium)
</article>
@elseif(part instanceof PagePart.Fold fold)
<details>
<summary><strong>${fold.name()}</strong> <span class="quiet">${fold.about()}</span></summary>
@for(var inner : fold.parts())
@template.part(part = inner, medium = medium)
@endfor
</details>
@elseif(part instanceof PagePart.Terms terms)
<dl>
@for(var term : terms.meanings().entrySet())
<dt>${term.getKey()}</dt>
<dd>${term.getValue()}</dd>
@endfor
</dl>
@endif
