-- Converts each fragment on its own, so that one unclosed mark cannot swallow the next.
local request = pandoc.json.decode(io.read("a"), false)
local options = { wrap_text = "none", html_math_method = "mathml" }

-- A memo is self-contained and holds no code: raw markup and linked pictures stay out.
local contained = {
  RawBlock = function() return {} end,
  RawInline = function() return {} end,
  Image = function(image) return image.caption end,
}

local answer = { prose = pandoc.List(), maths = pandoc.List() }
for _, text in ipairs(request.prose) do
  local document = pandoc.read(text, "commonmark+tex_math_dollars+pipe_tables")
  answer.prose:insert(pandoc.write(document:walk(contained), request.to, options))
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
