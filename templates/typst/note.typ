<% include "typst/style.typ" %>
<% set fields = page.fields %>
<% set margins = style.margins %>
<% macro filled(value, width) %><% if value %>#<< str(value) >>;<% else %>#blank(<< width >>mm);<% endif %><% endmacro %>
<% macro stamp_cell(cell) %>
<% for line, y in cell.baselines() %>
  stamp-text(<< cell.x + (0.8 if cell.left else 0) >>, << y >>, << cell.width >>, << cell.size >>, << "left" if cell.left else "center" >>, << {"page": "context counter(page).display()", "pages": "context counter(page).final().first()"}.get(cell.counter) or str(line) >>)
<% endfor %>
<% endmacro %>
<# What is the same on every page stands in one block, which the engine then lays out once. #>
<% macro stamp(block) %>
{
  place(top + left, block(width: 210mm, height: 297mm, {
<% for rule in block.rules %>
  stamp-rule(<< rule.x0 >>, << rule.y0 >>, << rule.x1 >>, << rule.y1 >>, << rule.width >>)
<% endfor %>
<% for cell in block.cells if not cell.counter %><< stamp_cell(cell) >><% endfor %>
  }))
<% for cell in block.cells if cell.counter %><< stamp_cell(cell) >><% endfor %>
}
<% endmacro %>

#set document(title: << str(page.title) >>, date: none)
#let margins = (left: << margins.left >>mm, right: << margins.right >>mm, top: << margins.top >>mm, bottom: << margins.bottom >>mm)
#set page(paper: "a4", margin: margins)

// Frame and title blocks. The title page has a bare frame.
<% if style.framed %>
#let frame = place(top + left, dx: 20mm, dy: 5mm, rect(width: 185mm, height: 287mm, stroke: 0.6mm))
#let stamp-rule(x0, y0, x1, y1, width) = place(top + left, line(
  start: ((20 + x0) * 1mm, (292 - y0) * 1mm), end: ((20 + x1) * 1mm, (292 - y1) * 1mm), stroke: width * 1mm))
#let stamp-text(x, y, width, em, side, body) = place(top + left, dx: (20 + x) * 1mm - 5mm * int(side == center), dy: (292 - y - 0.8 * em) * 1mm,
  box(width: (width + 10) * 1mm, align(side, text(size: em * 1mm, body))))
#let lead-stamp = << stamp(document.lead_block) >>
#let later-stamp = << stamp(document.later_block) >>
#let lead-page = (
  margin: margins + (bottom: 55mm),
  background: frame + context if here().page() == locate(<contents>).page() { lead-stamp } else { later-stamp },
)
#set page(background: frame)
<% else %>
#let lead-page = (:)
#set page(footer: context if here().page() > 1 { align(center, counter(page).display()) })
<% endif %>

#let contents(title) = page(..lead-page, {
  [#heading(numbering: none, outlined: false, title)<contents>]
  set outline.entry(fill: repeat(gap: 0.15em)[.])
  show outline.entry: it => {
    let (shift, hang) = if it.prefix() == none { (0em, 0em) } else { ((0em, 1.6em), (1.6em, 2.2em), (3.8em, 3em)).at(it.level - 1) }
    block(spacing: 0.15em + 5pt, link(it.element.location(), grid(
      columns: (shift, hang, 1fr, 1.6em), align: (left, left, left, right + bottom),
      none, it.prefix(), it.body() + " " + box(width: 1fr, it.fill), it.page())))
  }
  tight(outline(title: none))
})

#let drawing-sheet(file, letter, title) = page(width: 420mm, height: 297mm, margin: 0mm, footer: none, background: image(file), {
  place(top + right, dx: -8mm, dy: 7.6mm, text(size: 12pt, context counter(page).display()))
  show heading: none
  heading(numbering: none, "<< "Приложение" if style.framed else "ПРИЛОЖЕНИЕ" >> " + letter + ". " + title)
})

#let blank(width) = box(width: width, height: 0.8em, stroke: (bottom: 0.2mm))
#align(center)[
  #let gap = << document.title_baseline >>pt - size
  #set par(justify: false, leading: gap, spacing: gap)
<% for line in fields.university.split("\n") %>
  << filled(line, 140) >>

<% endfor %>
  Факультет << filled(fields.faculty, 100) >>

  Кафедра << filled(fields.department, 104) >>

  #v(1fr)
  #strong(<< str(page.kind|upper) >>)

  по дисциплине «<< filled(fields.discipline, 90) >>»

  #v(12pt)
  #strong(<< str(page.title) >>)

  #v(12pt)
  Пояснительная записка
<% if page.variant is not none %>

  Вариант << page.variant >>
<% endif %>

  #v(1fr)
  #align(right, grid(columns: (auto, << document.signature_width >>mm), align: left, column-gutter: 3mm, row-gutter: gap,
    [Выполнил(а)], [<< filled(fields.student, 60) >>],
    [Группа], [<< filled(fields.group, 60) >>],
    [Проверил(а)], [<< filled(fields.teacher, 60) >>],
  ))

  #v(1fr)
  << filled(fields.city, 40) >> <% if fields.year %>#<< str(fields.year) >>;<% else %>20#blank(8mm);<% endif %>

]

<% if style.framed %>
#set page(background: frame + later-stamp)
<% endif %>
<< task >>
<< body >>
