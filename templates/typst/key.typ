<% include "typst/style.typ" %>
#set document(title: << str("Ключ. " + title) >>, date: none)
#set text(size: << size >>pt)
#set par(leading: 0.2em, spacing: 0.6em, justify: false)
#set block(spacing: 0.6em)
#set page(paper: "a4", flipped: true, margin: (x: 10mm, top: 14mm, bottom: 8mm), header-ascent: 2mm, header: {
  text(size: 11pt, strong("Ключ. " + << str(title) >>))
  h(1fr)
  << str(part) >>
  context [Лист #counter(page).display() из #counter(page).final().first()]
})
#let caption(body) = block(sticky: true, above: 1.2em, text(size: 10pt, strong(body)))

<% for table in tables %>
// A table that fits a page is not split.
#let body = {
  caption(<< str(table.title) >>)
  set table.cell(breakable: false)
  table(
    columns: (<% for width in table.widths %><< width >>mm, <% endfor %>),
    align: (<% for side in table.aligns %><< side >> + horizon, <% endfor %>),
    inset: (x: << padding >>mm, y: 0.55mm),
    stroke: (x, y) => (x: 0.15mm, top: if y <= 1 { 0.3mm }),
    fill: (x, y) => if y > 0 and calc.even(y) { luma(236) },
    table.header(<% for head, unit in table.heads %>table.cell(align: center + top, inset: (x: 0mm, y: 1mm), stack(spacing: 0.5em, << head >>, << unit >>)), <% endfor %>),
<% for row in table.rows %>
    << row|join(", ") >>,
<% endfor %>
    table.hline(stroke: 0.3mm),
  )
}
#block(above: 1.2em, breakable: << "false" if table.fits_a_page else "true" >>, body)
<% endfor %>

<% if notices %>
#caption[К сведению]
#list(spacing: 0.6em, marker: [–], << notices|join(", ") >>)
<% endif %>

<% if legend %>
#caption[Обозначения]
#block(breakable: << "true" if legend|length > 80 else "false" >>, grid(columns: (1fr, 1fr), column-gutter: 5mm, ..(<< legend|join(", ") >>,).map(par).chunks(<< (legend|length + 1) // 2 >>).map(run => {
  set par(spacing: 0.3em)
  run.join()
})))
<% endif %>

<% if settings %>
#caption[Принятые условия]
В расчёте принято: #<< settings >>
<% endif %>

<% if remarks %>
#caption[Замечания]
#enum(spacing: 0.6em, << remarks|join(", ") >>)
<% endif %>
