// The look of a calculation sheet. writer.py appends calls of these functions.

#let navy = rgb("1F3A5F")
#let grey = rgb("666666")
#let band = rgb("E9EEF5")
#let hair = 0.4pt + rgb("C5CBD3")
#let tones = (
  pass: (rgb("1B7837"), rgb("E2F2E4")),
  fail: (rgb("B2182B"), rgb("FBE3E1")),
  other: (rgb("8A4300"), rgb("FFF1DC")),
)

#set text(font: "Libertinus Serif", size: 9pt, fill: rgb("1A1A1A"), number-type: "lining")
#set par(leading: 0.45em, spacing: 0.6em)
#set block(spacing: 4pt)

#let small(body) = text(size: 7pt, fill: grey, body)

// Shrinks what would otherwise run over its neighbour.
#let fit(body, room) = {
  let width = measure(body).width
  box(if width > room { scale(room / width * 100%, reflow: true, box(width: width, body)) } else { body })
}

#let title-block(title, version, fields, number) = context {
  let field(label, body) = [#small(label) #h(2pt) #body]
  let first = locate(label("start-" + number)).page()
  let last = locate(label("end-" + number)).page()
  table(
    columns: (1fr, 36mm, 30mm, 29mm),
    stroke: 0.5pt + navy,
    inset: (x: 4pt, y: 4.5pt),
    align: horizon,
    table.cell(colspan: 2, fill: navy, text(size: 12pt, weight: "bold", fill: white, title)),
    field("rcxl", version),
    field("Page", [#(here().page() - first + 1) of #(last - first + 1)]),
    field("Project", fields.project), field("By", fields.by), field("Signed", ""), field("Date", fields.date),
    field("Member", fields.member), field("Checked", fields.checked), field("Signed", ""),
    field("Revision", fields.revision),
  )
}

#let pages(head, landscape, body) = context {
  let width = if landscape { 267mm } else { 180mm }
  let tall = measure(block(width: width, head)).height
  page(
    paper: "a4",
    flipped: landscape,
    margin: (left: 18mm, right: 12mm, top: 14mm + tall, bottom: 12mm),
    header: head,
    header-ascent: 3mm,
    body,
  )
}

#let part(body) = block(
  above: 8pt, below: 2pt, sticky: true, width: 100%, inset: (bottom: 2.5pt), stroke: (bottom: 0.7pt + navy),
  text(size: 10pt, weight: "bold", fill: navy, body),
)

#let words(body) = block(sticky: true, above: 6pt, inset: (y: 1pt), body)
#let lead(body) = block(sticky: true, below: 1pt, text(size: 8pt, fill: grey, body))
#let note(body) = block(inset: (y: 1pt), text(size: 8pt, fill: grey, body))
#let assumption(body) = block(grid(columns: (8pt, 1fr), [•], text(size: 8.5pt, body)))
#let warning(body) = block(width: 100%, inset: 4pt, fill: tones.other.at(1), stroke: (left: 1.5pt + tones.other.at(0)))[
  *Warning.* #body
]

#let lines(columns, align, ..cells) = block(spacing: 0pt, table(
  columns: columns, align: align.map(each => each + horizon), inset: (x: 2.5pt, y: 2.7pt),
  stroke: (_, _) => (bottom: hair), ..cells.pos().map(cell => if type(cell) == content and cell.func() == table.cell { cell } else {
    table.cell(breakable: false, cell)
  }),
))

#let facts(..cells) = lines((36mm, 1fr), (left, left), ..cells)
#let values(..cells) = lines((1fr, 22mm, 20mm, 10mm, 35mm), (left, right, right, left, left), ..cells)
#let sourced-values(..cells) = lines((60mm, 20mm, 22mm, 12mm, 1fr), (left, right, right, left, left), ..cells)
#let steps(..cells) = lines((36mm, 1fr, 20mm, 10mm, 35mm), (left, left, right, left, left), ..cells)

// The formula, and the numbers beside it if there is room, or else below it.
#let statement(..parts) = layout(room => {
  set text(size: 8.5pt, top-edge: "bounds", bottom-edge: "bounds")
  let parts = parts.pos().map(each => math.equation(math.display(each.body)))
  let together = parts.join(h(0.3em))
  if measure(together).width <= room.width { together } else {
    stack(spacing: 3pt, ..parts.map(each => fit(each, room.width)))
  }
})

#let numbers(aligns, header, ..cells) = layout(room => {
  let made(size) = text(size: size, table(
    columns: aligns.len(), align: aligns.map(each => each + horizon), inset: (x: 0.55 * size, y: 2.7pt), stroke: hair,
    fill: (_, row) => if row == 0 { band },
    table.header(..header.map(cell => table.cell(align: center + horizon, cell))), ..cells,
  ))
  let size = calc.max(5.5pt, calc.min(8.5pt, 8.5pt * (room.width / measure(made(8.5pt)).width)))
  block(breakable: cells.pos().len() > 12 * aligns.len(), made(size))
})

#let verdict(tone, word, reason, ..shown) = {
  let (ink, tint) = tones.at(tone)
  block(above: 6pt, below: 6pt, width: 100%, breakable: false, fill: tint, stroke: 0.8pt + ink, inset: 6pt, grid(
    columns: (58mm, 1fr), align: (center + horizon, left + horizon), column-gutter: 8pt,
    text(size: if word.len() > 12 { 10.5pt } else { 15pt }, weight: "bold", fill: ink, word),
    if reason != "" { strong(reason) } else { grid(columns: 2, column-gutter: 10pt, row-gutter: 4.5pt, ..shown) },
  ))
}

#let canvas(width, height, ..shapes) = box(width: width * 1mm, height: height * 1mm, shapes.pos().join())
#let paint(colour) = if colour != none { rgb(colour) }
#let pen(colour, width, dashed) = if colour != none {
  (paint: rgb(colour), thickness: width * 1mm, dash: if dashed { "dashed" }, join: "round")
}

#let path(points, stroke, fill, width, dashed, closed) = {
  let points = points.map(((x, y)) => (x * 1mm, y * 1mm))
  place(curve(
    stroke: pen(stroke, width, dashed), fill: paint(fill),
    curve.move(points.first()), ..points.slice(1).map(curve.line), ..if closed { (curve.close(mode: "straight"),) },
  ))
}

#let disc(x, y, radius, fill, stroke) = place(
  dx: (x - radius) * 1mm, dy: (y - radius) * 1mm,
  circle(radius: radius * 1mm, fill: paint(fill), stroke: pen(stroke, 0.2, false)),
)

#let caption(x, y, body, side, colour, size, upright) = context {
  let body = text(size: size * 1pt, fill: rgb(colour), body)
  let body = box(width: measure(body).width + 0.1pt, body)
  let body = if upright { rotate(-90deg, reflow: true, body) } else { body }
  let (width, height) = measure(body)
  place(dx: x * 1mm - width * (left: 0, center: 0.5, right: 1).at(side), dy: y * 1mm - height / 2, body)
}

#let figures(..each) = block(width: 100%, breakable: false, above: 6pt, align(center, stack(
  dir: ltr, ..each.pos().map(one => align(top + left, one)),
)))
