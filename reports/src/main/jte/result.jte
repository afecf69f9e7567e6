@import org.physiorun.analysis.results.Contrast
@import org.physiorun.protocols.text.Words
@import org.physiorun.reports.figures.PairedFigure
@import org.physiorun.reports.prose.Sentences
@param Contrast contrast
@param boolean main
<article class="${main ? "result main" : "result"}">
<div>
<h3>${main ? "Main result: " : ""}<code>${contrast.index().name()}</code></h3>
<p class="answer">${Sentences.result(contrast)}</p>
<p class="quiet">${contrast.index().meaning()}</p>
@if(!contrast.leftOut().isEmpty())
<p class="caution">${Words.count(contrast.leftOut().size(), "person")} left out: <a href="#left-out">see who and why</a>.</p>
@endif
@for(String caution : contrast.cautions())
<p class="caution">${caution}.</p>
@endfor
</div>
@if(!contrast.pairs().isEmpty())
<figure>
$unsafe{PairedFigure.of(contrast).markup()}
<figcaption>A line for each person; mean and 95 % CI.</figcaption>
</figure>
@endif
</article>
