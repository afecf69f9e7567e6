@import org.physiorun.reports.pages.Document
@param Document page
@param Document.Medium medium
<!DOCTYPE html>
<html lang="${page.language()}">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
<title>${page.title()}</title>
@template.style(paper = medium.isPaper())
</head>
<body>
<header>
<h1>${page.title()}</h1>
@if(!page.lead().isEmpty())
<p>${page.lead()}</p>
@endif
<nav>
<span class="quiet">${page.about()}</span>
@for(var section : page.sections())
@if(!section.label().isEmpty() && !medium.isPaper())
<a href="#${section.id()}">${section.label()}</a>
@endif
@endfor
</nav>
@for(String banner : page.banners())
<p class="banner">${banner}</p>
@endfor
</header>
<main>
@for(var section : page.sections())
<section id="${section.id()}">
<h2>${section.heading()}</h2>
@for(var part : section.parts())
@template.part(part = part, medium = medium)
@endfor
</section>
@endfor
</main>
<footer>${page.footer()}</footer>
</body>
</html>
