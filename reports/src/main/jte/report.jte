@import org.physiorun.analysis.study.Version
@import org.physiorun.protocols.text.Words
@import org.physiorun.reports.pages.Report
@import org.physiorun.reports.prose.MethodsText
@import org.physiorun.reports.prose.Sentences
@param Report.Page page
!{var results = page.results(); var protocol = results.protocol(); var leftOut = page.tables().leftOut();}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
<title>${protocol.title()}${results.simulated() ? " (simulated)" : ""}</title>
@template.style()
</head>
<body>
<header>
<h1>${protocol.title()}</h1>
@if(protocol.description().isPresent())
<p>${protocol.description().get()}</p>
@endif
<nav>
<span class="quiet">${Words.count(results.people(), "person")}</span>
<a href="#results">Results</a>
<a href="#quality">Data quality</a>
<a href="#people">Each person</a>
<a href="#methods">Methods</a>
</nav>
@if(results.simulated())
<p class="banner"><strong>Simulated data.</strong> ${Sentences.SIMULATED}</p>
@endif
@for(String warning : results.warnings())
<p class="banner">${warning}</p>
@endfor
</header>
<main>
<section id="results">
<h2>Results</h2>
@if(results.contrasts().isEmpty())
<p>The protocol plans no test. Each person's values are below.</p>
@endif
@for(int i = 0; i < results.contrasts().size(); i++)
@template.result(contrast = results.contrasts().get(i), main = i == 0)
@endfor
</section>
@if(protocol.published().isPresent())
!{var published = protocol.published().get();}
<section id="published">
<h2>Beside the published study</h2>
<p>${published.source()}${published.participants().isPresent() ? " (" + Words.count(published.participants().getAsInt(), "person") + ")" : ""}.
${results.simulated() ? "Simulated people cannot confirm it, however well they agree." : ""}</p>
@template.table(table = page.tables().published(published))
</section>
@endif
@if(!results.contrasts().isEmpty())
<section id="tests">
<h2>Tests</h2>
@template.table(table = page.tables().tests())
<p class="quiet">Paired t tests. Means and SDs are of the people in each test. Full precision is in <code>tests.csv</code>, beside this page.</p>
</section>
@endif
@if(!leftOut.rows().isEmpty())
<section id="left-out">
<h2>Who was left out</h2>
@template.table(table = leftOut)
</section>
@endif
<section id="quality">
<h2>Data quality</h2>
<p>${page.tables().qualitySummary()}</p>
<details>
<summary>Each person and block</summary>
@template.table(table = page.tables().quality())
</details>
</section>
<section id="people">
<h2>Each person</h2>
<p class="quiet">Open a row for the values and signals. A value in brackets is not in the tests. All values are in <code>indices.csv</code>.</p>
@for(var person : page.people())
@template.person(person = person)
@endfor
</section>
<section id="methods">
<h2>Methods</h2>
@for(String paragraph : MethodsText.paragraphs(results))
<p>${paragraph}</p>
@endfor
<dl>
@for(var index : results.indices())
<dt><code>${index.name()}</code>: ${index.label()}, in ${index.unit()}</dt>
<dd>${index.method()} <span class="quiet">${index.source()}.</span></dd>
@endfor
</dl>
</section>
</main>
<footer>Made by physiorun ${Version.NUMBER}. Protocol <code>${protocol.name()}</code>, SHA-256 <code>${results.protocolFile().sha256()}</code>.</footer>
</body>
</html>
