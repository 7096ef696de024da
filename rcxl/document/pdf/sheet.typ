// The look of a calculation sheet. writer.py appends calls of these functions.
// Only the title block is measured here, as that is slow: metrics.py has the type sizes, and estimates widths.

#let navy = rgb("1F3A5F")
#let grey = rgb("595959")
#let band = rgb("E9EEF5")
#let hair = 0.4pt + rgb("C5CBD3")
#let amber = (rgb("8A4300"), rgb("FFF1DC"))
#let tones = (PASS: (rgb("1B7837"), rgb("E2F2E4")), FAIL: (rgb("B2182B"), rgb("FBE3E1")))

#set text(font: "Libertinus Serif", size: 10pt, fill: rgb("1A1A1A"), number-type: "lining", number-width: "tabular")
#set par(leading: 0.45em, spacing: 0.6em)
#set block(spacing: 0.45em)
#set grid(inset: (x: 2.5pt, top: 2.8pt, bottom: 3.6pt))
// A heading is only a bookmark.
#show heading: none

#let small(body) = text(size: 8pt, fill: grey, body)
// A subscript or a power, no smaller than a source.
#let index(body) = math.inline(text(size: 8pt, body))
#let power(figure, exponent) = box(figure + "·10" + super(typographic: false, size: 8pt, exponent))

#let title-block(title, version, page-label, number, fields, logo) = {
  let field(label, body) = [#small(label) #h(2pt) #body]
  let page-number = context {
    let first = locate(label("start-" + number)).page()
    [#(here().page() - first + 1) of #(locate(label("end-" + number)).page() - first + 1)]
  }
  let picture = if logo != none {
    (grid.cell(rowspan: 4, align: center + horizon, image(logo, width: 100%, height: 17mm, fit: "contain")),)
  } else { () }
  grid(
    columns: picture.map(_ => 26mm) + (1fr, 34mm, 26mm, 32mm),
    stroke: 0.5pt + navy, inset: (x: 4pt, y: 4.2pt), align: horizon,
    ..picture,
    grid.cell(colspan: 2, fill: navy, text(size: 12pt, weight: "bold", fill: white, title)),
    field("rcxl", version), field(page-label, page-number),
    field("Firm", fields.firm), grid.cell(colspan: 2, field("Client", fields.client)), field("Job no.", fields.job),
    field("Project", fields.project), field("By", fields.by), field("Signed", ""), field("Date", fields.date),
    field("Member", fields.member), field("Checked", fields.checked), field("Signed", ""),
    field("Revision", fields.revision),
  )
}

#let pages(head, landscape, body) = context {
  let tall = measure(block(width: if landscape { 267mm } else { 180mm }, head)).height
  page(
    paper: "a4", flipped: landscape, margin: (left: 18mm, right: 12mm, top: 13mm + tall, bottom: 13mm),
    header: head, header-ascent: 3mm, body,
  )
}

// If page 1 has run over, a break would leave a page that is nearly empty.
#let end-of-first-page(number) = {
  [#metadata(none)#label("front-" + number)]
  context {
    let ends = query(label("start-" + number)) + query(label("front-" + number))
    if ends.map(each => each.location().page()).dedup().len() <= 1 { colbreak(weak: true) }
  }
}

// Small pages that binding.py stamps on the corners of a bound file's.
#let page-numbers(count) = for number in range(1, count + 1) {
  page(width: 60mm, height: 11mm, margin: (right: 12mm, rest: 1mm), align(right, small[Page #number of #count]))
}

#let part(body) = block(
  above: 0.9em, below: 0.2em, sticky: true, width: 100%, inset: (bottom: 0.28em), stroke: (bottom: 0.7pt + navy),
  text(size: 11pt, weight: "bold", fill: navy, body),
)

#let words(body) = block(sticky: true, above: 0.7em, inset: (y: 0.1em), body)
#let lead(body) = block(sticky: true, below: 0.2em, text(size: 9.5pt, fill: grey, body))
#let note(body) = block(inset: (y: 0.1em), text(size: 9.5pt, fill: grey, body))
#let footnote-line(body) = block(small(body))
#let warning(body) = block(
  width: 100%, inset: 0.4em, spacing: 0.3em, fill: amber.at(1), stroke: (left: 1.5pt + amber.at(0)), [*Warning.* #body],
)

#let line-of(columns, aligns, ..cells) = block(spacing: 0pt, breakable: false, stroke: (bottom: hair), grid(
  columns: columns, align: aligns.map(each => each + horizon), ..cells,
))

#let fact(..cells) = line-of((38mm, 1fr), (left, left), ..cells)

// Beside a long source, a value stands further left than those of the steps.
#let value(long, title, symbol, value, unit, source) = line-of(
  if long { (1fr, 16mm, 20mm, 13mm, 51mm) } else { (1fr, 24mm, 20mm, 13mm, 33mm) },
  (left, right, right, left, left),
  title, ..if symbol == none { (grid.cell(colspan: 2, value),) } else { (symbol, value) }, unit, small(source),
)

#let two-values(..cells) = line-of((1fr, 11mm, 16mm, 12mm) * 2, (left, right, right, left) * 2, ..cells)

#let formulas(..lines) = text(top-edge: "bounds", bottom-edge: "bounds", stack(spacing: 0.4em, ..lines))

// `above` has the lines of a formula that are too long to stand `beside` its result.
#let step(title, above, beside, value, unit, source) = line-of(
  (38mm, 1fr, 20mm, 13mm, 33mm), (left, left, right, left, left),
  ..if above == none { (title,) } else { (grid.cell(rowspan: 2, title), grid.cell(colspan: 4, above)) },
  beside, value, unit, small(source),
)

#let assumption(mark, body, ..rest) = if rest.pos().len() == 0 {
  line-of((10mm, 1fr), (left, left), mark, body)
} else {
  let (value, unit, source) = rest.pos()
  line-of((10mm, 1fr, 24mm, 13mm, 52mm), (left, left, right, left, left), mark, body, value, unit, small(source))
}

#let judged(word) = {
  let (ink, tint) = tones.at(word, default: amber)
  grid.cell(fill: tint, text(fill: ink, word))
}

#let numbers(widths, aligns, breakable, header, ..cells) = block(breakable: breakable, above: 0.6em, text(
  size: 9.5pt,
  grid(
    columns: widths, align: aligns.map(each => each + horizon), stroke: hair, inset: (x: 1.3mm, top: 2.6pt, bottom: 3.2pt),
    grid.header(..header.map(cell => grid.cell(align: center + horizon, fill: band, cell))), ..cells,
  ),
))

// `remarks` has a label and a text for each line of scope, each gap and each caution.
#let verdict(word, reason, remarks, ..shown) = {
  let (ink, tint) = tones.at(word, default: amber)
  set grid(inset: 0pt)
  block(above: 6pt, below: 6pt, width: 100%, fill: tint, stroke: 0.8pt + ink, inset: 6pt, {
    grid(
      columns: (52mm, 1fr), align: (center + horizon, left + horizon), column-gutter: 8pt,
      text(size: if word.len() > 14 { 11pt } else { 15pt }, weight: "bold", fill: ink, word),
      if reason != "" { strong(reason) } else { grid(columns: 2, column-gutter: 10pt, row-gutter: 5pt, ..shown) },
    )
    if remarks.len() > 0 {
      block(above: 7pt, width: 100%, inset: (top: 5pt), stroke: (top: 0.4pt + ink), grid(
        columns: (24mm, 1fr), row-gutter: 5pt, ..remarks.chunks(2).map(((label, body)) => (strong(label), body)).flatten(),
      ))
    }
  })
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

// The text is aligned in a box that is wider than it, and so needs no measuring.
#let caption(x, y, body, side, colour, size, upright, room) = {
  let body = block(width: room * 1mm, height: 6mm, align(side + horizon, text(size: size * 1pt, fill: rgb(colour), body)))
  let before = room * if side == left { 0 } else if side == right { 1 } else { 0.5 }
  if upright {
    place(dx: (x - room / 2) * 1mm, dy: (y + before - room / 2 - 3) * 1mm, rotate(-90deg, body))
  } else { place(dx: (x - before) * 1mm, dy: (y - 3) * 1mm, body) }
}

#let figures(..each) = block(width: 100%, breakable: false, above: 6pt, align(center, stack(
  dir: ltr, ..each.pos().map(one => align(top + left, one)),
)))
