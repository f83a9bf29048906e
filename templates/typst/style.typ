// Type, and one function for each kind of block.
#let size = << style.font_size >>pt
#let baseline = << style.baseline >>pt
#let gap = baseline - size
#let indent = << style.paragraph_indent >>mm
#let families = << families >>

#set text(font: families, size: size, lang: "ru", top-edge: 0.8em, bottom-edge: -0.2em, fallback: false)
#set text(costs: (hyphenation: 200%, runt: 400%))
#set par(justify: true, leading: gap, spacing: gap)
#set block(spacing: gap)
#show "формуле": set text(hyphenate: false)
#set super(typographic: false, size: 0.72em)
// The spare font's Kazakh and Vietnamese letters are larger than the text's own.
#show regex("[\u{0492}-\u{052F}\u{1EA0}-\u{1EF1}\u{1EF4}-\u{1EF9}]"): set text(size: 0.88em)
#show math.equation: set text(font: (<< math_family >>,) + families)
#show math.equation.where(block: true): set par(leading: 0.6em)
#show math.equation.where(block: true): set block(spacing: 0pt)

#let tight(body) = { set par(leading: 0.15em, justify: false); set text(hyphenate: false); body }
#let num(digits) = math.class("normal", digits)
#let up(letters) = math.class("normal", math.upright(letters))
#let words(body) = math.class("normal", box(text(font: families, body)))
// Keeps a sign at the end or the start of a line spaced as an operation.
#let edge = math.class("normal", h(0pt))

#set heading(numbering: "1.1")
#show heading: it => {
  set text(size: size, weight: "bold", hyphenate: false)
  set par(justify: false)
  if it.numbering == none {
    block(width: 100%, below: gap + 0.5 * baseline, sticky: true, align(center, it.body))
  } else {
    let above = gap + (if it.level == 1 { 0.9 } else { 0.6 }) * baseline
    block(above: above, below: gap + 0.4 * baseline, sticky: true, h(indent) + counter(heading).display() + " " + it.body)
  }
}
#let structural(title, listed: true) = { pagebreak(weak: true); heading(numbering: none, outlined: listed, title) }
#let section(level, title, new-page: false) = {
  if new-page { pagebreak(weak: true) } else { place.flush() }
  heading(level: level, title)
}

#let paragraph(body, leads: false) = {
  let lines = par(first-line-indent: (amount: indent, all: true), body)
  if leads { block(sticky: true, breakable: false, width: 100%, lines) } else { lines }
}
#let dashes(..items) = for item in items.pos() { paragraph("–\u{a0}" + item) }

#let display-gap = gap + 0.25 * baseline
#let calculation(numbers) = block(width: 100%, breakable: false, spacing: display-gap, numbers)
#let formula(number, letters, where, leads: false) = block(width: 100%, sticky: leads, breakable: false, spacing: display-gap, {
  grid(columns: (0pt, 1fr, 0pt), align: horizon, none, letters, place(right + horizon, box(width: 3em, align(right, "(" + number + ")"))))
  if where.len() > 0 {
    v(display-gap, weak: true)
    grid(columns: (auto, 1fr), "где\u{a0}", for entry in where { par(entry) })
  }
})

// A long table repeats an empty strip over its head, and the page writes «Продолжение таблицы» into that.
// Asked inside the table, the page's number would have all of it laid out again, at twice the time and memory.
#let title-strip = size + 2mm
#set page(foreground: context {
  for (start, end) in query(<table-start>).zip(query(<table-end>)) {
    if start.location().page() < here().page() and here().page() <= end.location().page() {
      place(top + left, dx: start.location().position().x, dy: page.margin.top)[Продолжение таблицы~#start.value]
    }
  }
})

#let grid-table(number, caption, size: 12pt, breakable: false, widths: (), aligns: (), heads: (), banded: false, cells: ()) = {
  if breakable { place.flush() }
  block(breakable: breakable, above: display-gap, below: gap + 0.5 * baseline, tight({
    block(sticky: true, breakable: false, spacing: 0pt, inset: (bottom: 2mm - title-strip))[#place[#metadata(number)<table-start>]Таблица~#number~— #caption]
    set text(size: size)
    set block(spacing: 0pt)
    // A banded table's cell holds several rows, and parts between them at a page's end.
    set table.cell(breakable: banded)
    set par(leading: 8mm - size) if banded
    // An unseen column ties a long table's first rows, its last, and a total to the row above: a cell that spans them cannot break.
    let (count, tied) = (calc.quo(cells.len(), widths.len()), if breakable and not banded { 4 } else { 1 })
    let tie(row, span) = table.cell(x: 0, y: row + 2, rowspan: span, inset: 0pt, stroke: none, breakable: false, none)
    let is-total(row) = [#cells.at(row * widths.len())].at("label", default: none) == <total>
    let ties = if tied > 1 and count >= 2 * tied {
      (tie(0, tied), ..range(tied + 1, count - tied).filter(is-total).map(row => tie(row - 1, 2)), tie(count - tied, tied))
    } else { () }
    let marked = cells.slice(0, -1) + ([#cells.last()#metadata(none)<table-end>],)
    table(
      columns: (0pt,) + widths,
      align: (left,) + aligns.map(side => side + horizon),
      inset: (x: << padding >>mm, y: calc.max(1.5mm, (8mm - size) / 2)),
      stroke: 0.25mm,
      table.header(
        table.cell(colspan: widths.len() + 1, inset: 0pt, stroke: (top: none, x: none), v(title-strip)),
        none,
        ..heads.map(head => table.cell(align: center + horizon, tight(head))),
      ),
      ..ties,
      ..marked.enumerate().map(((at, body)) => table.cell(x: calc.rem(at, widths.len()) + 1, y: calc.quo(at, widths.len()) + 2, body)),
    )
  }))
}

#let picture(file, number, caption, legend, floats) = {
  let body = block(width: 100%, breakable: false, spacing: display-gap, align(center, tight({
    block(below: 2mm, image(file))
    if legend != none { block(below: 3mm, text(size: << style.small_size >>pt, legend)) }
    block[Рисунок~#number~— #caption]
  })))
  if not floats { return place.flush() + body }
  // The first pass floats a figure to learn whether it fits. If it does it stays in the text, taking the same room so
  // that the pages settle. If not, or if an earlier figure is still waiting, it takes the head of a later page.
  // Near the foot of a page it stays in the text too, and leaves a small gap.
  let (cited, shown) = (label("cited-" + number), label("shown-" + number))
  [#metadata(none)#cited]
  context {
    let page-of(mark) = query(mark).map(found => found.location().page()).at(0, default: 0)
    let marked = [#metadata(none)#shown#body]
    let earlier = page-of(label("shown-" + str(int(number) - 1)))
    let needed = calc.max(page-of(shown), earlier)
    let near-foot = query(cited).any(found => found.location().position().y > << 297 - style.margins.bottom - small_gap >>mm)
    if (page-of(shown) > 0 and needed <= page-of(cited)) or (near-foot and earlier <= page-of(cited)) {
      block(breakable: false, above: display-gap - 0.1pt, below: gap, marked)
    } else {
      place(if needed > page-of(cited) { top } else { bottom }, float: true, clearance: gap + 0.5 * baseline, marked)
    }
  }
}
