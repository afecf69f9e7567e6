@import org.physiorun.reports.pages.Person
@param Person person
<details>
<summary><strong>${person.name()}</strong> <span class="quiet">${person.about()}</span></summary>
@template.table(table = person.values())
@if(!person.notes().isEmpty())
<ul class="notes">
@for(String note : person.notes())
<li>${note}</li>
@endfor
</ul>
@endif
<div class="panels">
@for(var panel : person.panels())
<figure>
<figcaption>${panel.block()}</figcaption>
@for(var figure : panel.figures())
$unsafe{figure.markup()}
@endfor
</figure>
@endfor
</div>
</details>
