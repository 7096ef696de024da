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

#set text(font: "Libertinus Serif", size: 9pt, fill: rgb("1A1A1A"), number-type: "lining", number-width: "tabular")
#set par(leading: 0.45em, spacing: 0.6em)
#set block(spacing: 0.45em)

#let small(body) = text(size: 0.78em, fill: grey, body)

// Shrinks what would otherwise run over its neighbour.
#let fit(body, room) = {
  let width = measure(body).width
  box(if width > room { scale(room / width * 100%, reflow: true, box(width: width, body)) } else { body })
}

#let power(figure, exponent) = box(figure + "·10" + super(typographic: false, size: 0.72em, exponent))
#let unit-of(unit) = context fit(unit, 10mm)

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

// With `most`, the type is made a little smaller and the lines closer if that brings the body within so many pages.
#let pages(head, landscape, most, body) = context {
  let (width, height) = if landscape { (267mm, 210mm) } else { (180mm, 297mm) }
  let tall = measure(block(width: width, head)).height
  // What cannot be split leaves some room unused at the foot of a page.
  let room = most * (height - 26mm - tall - 11mm)
  let set-in((size, above, below)) = {
    set grid(inset: (x: 2.5pt, top: above, bottom: below))
    set table(inset: (x: 0.55em, top: above + 0.02em, bottom: below + 0.02em))
    text(size: size, body)
  }
  // Subscripts need the room below a line.
  let looks = ((9pt, 0.3em, 0.3em), (8.4pt, 0.3em, 0.3em), (7.8pt, 0.3em, 0.3em), (7.8pt, 0.11em, 0.27em))
  let look = looks.find(each => most == 0 or measure(block(width: width, set-in(each))).height <= room)
  page(
    paper: "a4",
    flipped: landscape,
    margin: (left: 18mm, right: 12mm, top: 14mm + tall, bottom: 12mm),
    header: head,
    header-ascent: 3mm,
    set-in(if look == none { looks.first() } else { look }),
  )
}

#let part(body) = block(
  above: 0.9em, below: 0.2em, sticky: true, width: 100%, inset: (bottom: 0.28em), stroke: (bottom: 0.7pt + navy),
  text(size: 1.1em, weight: "bold", fill: navy, body),
)

#let words(body) = block(sticky: true, above: 0.7em, inset: (y: 0.1em), body)
#let lead(body) = block(sticky: true, below: 0.1em, text(size: 0.89em, fill: grey, body))
#let note(body) = block(inset: (y: 0.1em), text(size: 0.89em, fill: grey, body))
#let assumption(body) = block(grid(columns: (8pt, 1fr), inset: 0pt, [•], text(size: 0.95em, body)))
#let warning(body) = block(
  width: 100%, inset: 0.4em, spacing: 0.3em, fill: tones.other.at(1), stroke: (left: 1.5pt + tones.other.at(0)),
  [*Warning.* #body],
)

// A source that is a little too long for one line is squeezed onto it.
#let trace(body) = layout(room => {
  if measure(small(body)).width < 1.15 * room.width { fit(small(body), room.width) } else { small(body) }
})

#let line-of(columns, aligns, ..cells) = block(spacing: 0pt, breakable: false, stroke: (bottom: hair), grid(
  columns: columns, align: aligns.map(each => each + horizon), ..cells,
))
#let step-line = line-of.with((36mm, 1fr, 20mm, 11mm, 34mm), (left, left, right, left, left))

#let fact(..cells) = line-of((36mm, 1fr), (left, left), ..cells)

// Beside a long source, a value stands further left than those of the steps.
#let value(long, title, symbol, value, unit, source) = line-of(
  if long { (60mm, 20mm, 22mm, 12mm, 1fr) } else { (1fr, 22mm, 20mm, 11mm, 34mm) },
  (left, right, right, left, left),
  title, ..if symbol == none { (grid.cell(colspan: 2, value),) } else { (symbol, value) }, unit-of(unit), trace(source),
)

#let in-words(title, body, value, unit, source) = step-line(title, body, value, unit-of(unit), trace(source))

// The formula, and its numbers beside it, or below it, or in more columns than their own, as room allows.
#let step(title, parts, value, unit, source) = block(spacing: 0pt, breakable: false, layout(page => {
  let tight(body) = text(size: 0.95em, top-edge: "bounds", bottom-edge: "bounds", body)
  let parts = parts.map(each => tight(math.equation(math.display(each.body))))
  let result = (value, unit-of(unit), trace(source))
  let room = page.width - 101mm - 5pt
  let narrow(part) = measure(part).width <= 1.12 * room
  if measure(parts.join(h(0.3em))).width <= room {
    step-line(title, parts.join(h(0.3em)), ..result)
  } else if parts.all(narrow) {
    step-line(title, stack(spacing: 0.35em, ..parts.map(each => fit(each, room))), ..result)
  } else if parts.len() == 1 and value == "" and measure(parts.first()).width <= 1.12 * (room + 31mm) {
    step-line(title, grid.cell(colspan: 3, fit(parts.first(), room + 31mm)), trace(source))
  } else {
    let numbers = parts.at(1, default: [])
    let across(columns, room) = grid.cell(colspan: columns, align: right + horizon, fit(numbers, room))
    let below = if narrow(numbers) {
      ([], fit(numbers, room))
    } else if measure(numbers).width <= 1.2 * (room + 36mm) {
      (across(2, room + 36mm),)
    } else {
      (across(5, room + 101mm), [], [])
    }
    step-line(title, grid.cell(colspan: 4, fit(parts.first(), room + 65mm)), ..below, ..result)
  }
}))

#let numbers(aligns, header, ..cells) = layout(room => {
  let made(size, header) = text(size: size * 1em, table(
    columns: aligns.len(), align: aligns.map(each => each + horizon), stroke: hair,
    fill: (_, row) => if row == 0 { band },
    table.header(..header.map(cell => table.cell(align: center + horizon, cell))), ..cells,
  ))
  let wide(header) = measure(made(0.95, header)).width / room.width
  // A table that is too wide first has its headings wrapped, and then its type made smaller.
  let wrapped(cell) = if measure(cell).width > 19mm { box(width: 6.2em, cell) } else { cell }
  let header = if wide(header) > 1 { header.map(wrapped) } else { header }
  block(breakable: cells.pos().len() > 12 * aligns.len(), made(calc.clamp(0.95 / wide(header), 0.62, 0.95), header))
})

#let verdict(tone, word, reason, ..shown) = {
  let (ink, tint) = tones.at(tone)
  set grid(inset: 0pt)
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
