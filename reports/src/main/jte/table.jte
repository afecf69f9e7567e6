@import org.physiorun.reports.pages.Table
@param Table table
<div class="scroll"><table>
<thead><tr>@for(int i = 0; i < table.headings().size(); i++)<th scope="col" class="${table.style(i)}">${table.headings().get(i)}</th>@endfor</tr></thead>
<tbody>
@for(var row : table.rows())
<tr><th scope="row">${row.get(0)}</th>@for(int i = 1; i < row.size(); i++)<td class="${table.style(i)}">${row.get(i)}</td>@endfor</tr>
@endfor
</tbody>
</table></div>
