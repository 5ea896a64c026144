-- Converts each fragment on its own, so that one unclosed mark cannot swallow the next.
local request = pandoc.json.decode(io.read("a"), false)
local options = { wrap_text = "none", html_math_method = "mathml" }

-- Prose with this mark is HTML that `markdown.py` has written anew. Other prose has no markup of
-- its own to keep, and whatever might run or fetch stays out of it.
local mark = "<!--contained-->"
local plain = {
  RawBlock = function() return {} end,
  RawInline = function() return {} end,
  Image = function(image) return image.caption end,
}
local function coloured(element)
  local colour = element.attributes.colour
  if not colour then return end
  element.attributes = { style = "color:" .. colour, ["typst:text:fill"] = 'rgb("' .. colour .. '")' }
  if request.to ~= "typst" then element.attributes["typst:text:fill"] = nil end
  return element
end
local function read(text)
  if text:sub(1, #mark) == mark then
    return pandoc.read(text, "html-auto_identifiers"):walk({ Span = coloured, Div = coloured })
  end
  return pandoc.read(text, "commonmark+tex_math_dollars+pipe_tables"):walk(plain)
end

local answer = { prose = pandoc.List(), maths = pandoc.List() }
for _, text in ipairs(request.prose) do
  answer.prose:insert(pandoc.write(read(text), request.to, options))
end
-- The maths goes in one call, since each call to a writer costs more than a formula does.
local parting, blocks = "FRPBOOKPARTING", pandoc.List()
for _, latex in ipairs(request.maths) do
  blocks:insert(pandoc.Plain({ pandoc.Math("InlineMath", latex) }))
  blocks:insert(pandoc.Plain({ pandoc.Str(parting) }))
end
for written in pandoc.write(pandoc.Pandoc(blocks), request.to, options):gmatch("%s*(.-)%s*" .. parting) do
  answer.maths:insert(written)
end
io.write(pandoc.json.encode(answer))
