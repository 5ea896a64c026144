// The layout of a PDF memo. Its content is memo.json, as pdf.py writes it.
#let memo = json("memo.json")
#let ink = rgb("#1f3a5f")
#let grey = luma(95)
#let rule = 0.4pt + luma(170)
#let brief = memo.brief
#let (page-width, page-height) = if memo.paper == "letter" { (8.5in, 11in) } else { (210mm, 297mm) }
#let margin = (x: 20mm, top: if brief { 20mm } else { 24mm }, bottom: if brief { 17mm } else { 20mm })
#let (text-width, text-height) = (page-width - 2 * margin.x, page-height - margin.top - margin.bottom)
#let colour(status) = rgb(memo.colours.at(status))

// A long word in a user's text may break anywhere, so that it cannot leave the page.
#let words(text) = text.replace(regex("\S{24,}"), m => m.text.clusters().join("\u{200b}"))
#let markup(source) = eval(source, mode: "markup", scope: (horizontalrule: line(length: 100%)))
#let status(word) = box(text(fill: colour(word), weight: "bold", size: 0.92em, upper(word)))
#let spans(list) = for (kind, content) in list {
  if kind == "math" { box(markup(content.trim())) }
  else if kind == "status" { status(content) }
  else { words(content) }
}

// Equations

#let formula(source) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  box(math.equation(math.display(markup(source.trim()).at("body", default: source))))
}
// Shrinking is the last resort, for one term that is wider than the page.
#let fitted(body, width) = {
  let over = measure(body).width / width
  if over > 1 { box(scale(100% / over, reflow: true, body)) } else { body }
}
#let equals = box[#h(0.28em)$=$#h(0.28em)]
#let stage(terms, width) = for term in terms {
  let sign = if term.sign == "" { none } else {
    [#h(0.22em)#if term.sign == "+" { $+$ } else { $-$ }#h(0.22em)]
  }
  box(sign + fitted(formula(term.maths), width - 1.5em.to-absolute()))
  sym.zws
}

#let equation(written, width) = {
  let name = fitted(formula(written.name), width)
  let tail = if "tail" in written { h(0.28em) + formula(written.tail) }
  let whole = name + written.stages.map(terms => equals + stage(terms, width)).join() + tail
  if measure(whole).width <= width { return whole }
  // Break at "=", with the signs aligned; a long left side takes a row of its own.
  let beside = measure(name).width < 0.2 * width
  let indent = if beside { measure(name).width } else { 1em.to-absolute() }
  let room = width - indent - measure(equals).width
  let rows = ()
  for (n, terms) in written.stages.enumerate() {
    let last = n == written.stages.len() - 1
    let piece = stage(terms, room) + if last { tail }
    if n > 1 and measure(rows.last() + equals + piece).width <= room {
      rows.at(-1) += equals + piece
    } else { rows.push(piece) }
  }
  if not beside { par(name) }
  for (n, row) in rows.enumerate() {
    let start = if beside and n == 0 { name } else { box(width: indent) }
    par(hanging-indent: width - room + 1em, start + equals + row)
  }
}

#let written-line(written, width) = {
  set par(justify: false, leading: 0.7em, spacing: if brief { 0.55em } else { 0.75em })
  let marked = if "status" in written { box(inset: (left: 1em), status(written.status)) }
  let room = width - measure(marked).width
  let working = if "clauses" in written {
    if written.lead != "" [#written.lead ]
    written.clauses.map(clause => fitted(formula(clause), room - 3em.to-absolute())).join[,#h(0.5em) ]
  } else { equation(written, room) }
  if marked == none { working } else { grid(columns: (1fr, auto), align: (left, horizon), working, marked) }
}

#let step(it) = context {
  set par(justify: false, leading: 0.45em)
  let caption = text(size: 0.95em, spans(it.caption))
  let fill = if it.caution { colour("not checked") } else { grey }
  let source = text(size: 0.78em, fill: fill, words(it.source))
  let gap = if brief { 0.55em } else { 0.75em }
  let lines(indent) = for (n, written) in it.lines.enumerate() {
    let held = n + 1 < it.lines.len() and ("clauses" in written or it.lines.len() <= 4)
    block(sticky: held, breakable: false, spacing: gap, width: 100%, inset: (left: indent.at(0)),
      written-line(written, text-width - indent.sum()))
  }
  let stacked = {
    if it.caption != () or it.source != "" {
      let room = calc.max(text-width - measure(caption).width - 2em.to-absolute(), 0.36 * text-width)
      let width = calc.min(measure(source).width + 1pt, room)
      block(sticky: true, above: if brief { 1em } else { 1.05em }, below: 0.8 * gap,
        grid(columns: (1fr, width), column-gutter: 1em, align: (left, right), caption, source))
    }
    lines((1.2em.to-absolute(),))
  }
  if not brief { return stacked }
  // The brief form puts a caption beside its working, wherever that saves room.
  let left = 0.33 * text-width
  let beside = block(breakable: false, spacing: 0.9em, grid(columns: (left, 1fr), align: horizon,
    pad(right: 1em, { set par(leading: 0.35em); caption; if it.source != "" [ #source] }),
    lines((0pt, left))))
  let height(body) = measure(body, width: text-width).height
  if height(beside) <= calc.min(height(stacked) + 2pt, 60mm) { beside } else { stacked }
}

// Other blocks

#let grid-of(it, wrap: none) = {
  let count = it.align.len()
  set par(justify: false, leading: 0.45em)
  set text(size: if count > 7 { 0.8em } else { 0.9em })
  if it.caption != () { block(sticky: true, emph(spans(it.caption))) }
  let full = it.rows.filter(row => type(row) == array)
  let length(cell) = cell.map(span => if span.at(0) == "math" { 3 } else { span.at(1).len() }).sum(default: 0)
  let sizes = range(count).map(n => full.map(row => length(row.at(n))).sum(default: 0))
  let widest = sizes.position(size => size == calc.max(..sizes))
  let wordy = sizes.filter(size => size > 30 * full.len()).len()
  // Words stand clear of the numbers that end the column before.
  let lead(n) = if n > 0 and it.align.slice(n - 1, n + 1) == ("right", "left") { 1.6em } else { 0.45em }
  let made(columns) = table(
    columns: columns,
    align: it.align.map(side => if side == "right" { right } else { left }),
    stroke: (_, y) => (bottom: if y == 0 { 0.7pt + ink } else { rule }),
    inset: (x, _) => (left: lead(x), right: 0.45em, y: if brief { 0.3em } else { 0.38em }),
    table.header(..it.header.map(cell => strong(spans(cell)))),
    ..it.rows.map(row => if type(row) == array { row.map(spans) } else {
      table.header(level: 2, repeat: false, table.cell(colspan: count, fill: luma(242), strong(words(row.group))))
    }).flatten(),
  )
  block(breakable: it.rows.len() > 12, width: 100%, layout(size => {
    let natural = range(count).map(n => {
      let cells = (strong(spans(it.header.at(n))), ..full.map(row => spans(row.at(n))))
      calc.max(..cells.map(cell => measure(cell).width)) + (lead(n) + 0.45em).to-absolute() + 0.5pt
    })
    let slack = size.width - natural.sum()
    if slack >= 0pt { made(natural.map(width => width + slack / count)) }
    else {
      // Too wide for one line a row: the columns with the most text wrap.
      let shares = range(count).map(n => {
        if wrap != none { if n == wrap { 1fr } else { auto } }
        else if wordy > 1 and sizes.at(n) > 30 * full.len() { sizes.at(n) * 1fr }
        else if wordy == 1 and n == widest { 1fr } else { auto }
      })
      // One long cell elsewhere may leave them no room. Then every wide column wraps.
      let taken = natural.zip(shares).filter(((_, share)) => share == auto).map(array.first).sum(default: 0pt)
      made(if taken > 0.75 * size.width { count } else { shares })
    }
  }))
}

// The brief form sets the inputs side by side, without the names by which they are typed.
#let halved(it) = {
  let cut(row) = if type(row) == array { (..row.slice(0, 3), row.last()) } else { row }
  let middle = calc.ceil(it.rows.len() / 2)
  if type(it.rows.at(middle - 1)) != array { middle -= 1 }
  let half(rows) = grid-of(it + (header: cut(it.header), align: cut(it.align), rows: rows.map(cut)), wrap: 0)
  grid(columns: (1fr, 1fr), column-gutter: 1.2em, half(it.rows.slice(0, middle)), half(it.rows.slice(middle)))
}

#let drawn(it, scale: 1) = {
  if it.kind == "prose" { markup(it.markup) + parbreak() }
  else if it.kind == "heading" [#heading(level: it.level, numbering: (..) => it.number, spans(it.spans))#label("s" + it.number)]
  else if it.kind == "step" { step(it) }
  else if it.kind == "table" {
    if brief and it.rows.len() > 12 and it.at("role", default: "") == "inputs" { halved(it) } else { grid-of(it) }
  }
  else if it.kind == "printed" { block(text(size: 0.9em, words(it.text))) }
  else if it.kind == "picture" {
    let width = scale * calc.min(it.inches * 1in, text-width)
    figure(image(it.file, width: width), caption: spans(it.caption), numbering: none)
  } else if it.kind == "verdict" {
    block(width: 100%, stroke: 1.2pt + colour(it.status), inset: 0.8em, radius: 2pt, grid(
      columns: (auto, 1fr), column-gutter: 1.2em, align: horizon,
      text(size: 1.7em, status(it.status)), par(justify: false, spans(it.spans)),
    ))
  } else if it.tone in memo.tones {
    let paint = if it.tone in memo.calm { ink } else { colour("not checked") }
    set par(justify: false, leading: 0.5em)
    block(width: 100%, spacing: 0.7em, stroke: (left: 2pt + paint), inset: (left: 0.7em, y: 0.25em),
      [*#memo.tones.at(it.tone).* #spans(it.spans)])
  } else { par(spans(it.spans)) }
}

// The pages

#set document(title: memo.title, author: memo.author)
#set text(font: "Libertinus Serif", size: 10pt, lang: "en", region: "GB", hyphenate: false)
#set par(justify: true, leading: 0.55em, spacing: 0.9em)
#set page(
  width: page-width, height: page-height,
  margin: margin,
  header: context {
    set text(size: 8.5pt, fill: grey)
    set par(justify: false, leading: 0.4em)
    grid(columns: (1fr, auto), column-gutter: 1em, align: bottom, words(memo.running_head),
      [Sheet #counter(page).display() of #counter(page).final().first()])
    v(-0.5em)
    line(length: 100%, stroke: rule)
  },
  // The link is too small to click. It ties each sheet to its record, even in a merged file.
  footer: context {
    text(size: 8pt, fill: grey, words(memo.footer))
    link(memo.record.link + ":" + str(here().page()), box(width: 0.1pt, height: 0.1pt))
  },
)
#for name in memo.record.names {
  pdf.attach(name, mime-type: "application/json", relationship: "data",
    description: "The inputs and results, for frpbook verify")
}
#show heading: set text(fill: ink)
#show quote: it => block(width: 100%, stroke: (left: 2pt + colour("incomplete")), inset: (left: 0.7em, y: 0.3em), it.body)
#show heading: set block(above: if brief { 1.1em } else { 1.5em }, below: if brief { 0.6em } else { 0.8em })
#show heading.where(level: 1): set text(size: if brief { 11pt } else { 12.5pt })
#show heading.where(level: 2): set text(size: if brief { 9.5pt } else { 10.5pt })
#show figure.caption: set text(size: 0.9em)
#show figure: set block(spacing: 1.2em)
#show raw: set text(size: 1.02em)
#show math.equation.where(block: true): it => layout(size => {
  if measure(it).width > size.width { fitted(box(math.equation(math.display(it.body))), size.width) } else { it }
})
#set table(stroke: (bottom: rule, rest: none))

#let head = grid(columns: (1fr, auto), column-gutter: 1em, align: horizon, {
  text(size: 9pt, fill: grey, tracking: 0.08em, memo.form)
  v(-0.1em)
  par(justify: false, leading: 0.9em, text(size: 19pt, weight: "bold", fill: ink, words(memo.title)))
}, if memo.logo != none { image("logo.png", width: memo.logo * 1mm) }) + {
  set par(justify: false, leading: 0.45em)
  table(
    columns: (1fr, 1fr, 1fr, 1fr), stroke: rule, inset: 0.45em,
    ..memo.title_block.join().map(((label, value, span, to-sign)) => table.cell(colspan: span, {
      text(size: 7.5pt, fill: grey, label)
      linebreak()
      words(value) + sym.zws
      if to-sign { v(0.9em) }
    })),
  )
}

#context {
  // The drawing shrinks to keep the first sheet on one page, but never past reading.
  let front(scale) = head + memo.front.map(drawn.with(scale: scale)).join()
  let height(scale) = measure(front(scale), width: text-width).height + 2mm
  let (least, whole) = (0.65, height(1))
  let over = whole - text-height
  if over <= 0pt { front(1) + pagebreak(weak: true) }
  else if height(least) > text-height { front(0.8) + v(1em) }
  else { front(1 - (1 - least) * (over / (whole - height(least)))) + pagebreak(weak: true) }
}
#if not brief {
  set text(size: 0.92em)
  set par(leading: 0.45em)
  outline(depth: 1)
  v(0.8em)
}
#set text(size: 8.5pt) if brief
#for (n, it) in memo.body.enumerate() {
  if it.at("new_sheet", default: false) { pagebreak(weak: true) }
  // The words that introduce a step, a table or a figure stay on its page.
  let next = memo.body.at(n + 1, default: (kind: "")).kind
  let leads = it.kind == "prose" and it.markup.len() < 1500 or it.kind == "text" and next != "step"
  if leads and next in ("step", "table", "picture") {
    block(sticky: true, width: 100%, drawn(it))
  } else { drawn(it, scale: if brief { 0.8 } else { 1 }) }
}
