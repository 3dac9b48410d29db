-- A pandoc filter that writes the citations of Markdown and LaTeX as the macros of asciidoctor-bibtex.
PANDOC_VERSION:must_be_at_least '2.17'

local stringify = pandoc.utils.stringify

local BY_MODE = { NormalCitation = 'cite', AuthorInText = 'citet', SuppressAuthor = 'citeyearpar' }
-- pandoc knows these commands, but has no mode for what they print.
local BY_COMMAND = { citealp = 'citealp', citealt = 'citealt', citeauthor = 'citeauthor', citeyear = 'citeyear' }
-- These it does not know, and passes on only as raw TeX.
local BY_RAW_COMMAND = {
  citetitle = 'citetitle', fullcite = 'fullcite', footfullcite = 'fullcite', bibentry = 'bibitem', nocite = 'nocite',
  citenum = 'citealp', citedate = 'citeyear', citefullauthor = 'citeauthor', Citeauthor = 'citeauthor',
  Citet = 'citet', Citep = 'cite', Citealp = 'citealp', Citealt = 'citealt',
}
local LABELS = pandoc.List {
  'page', 'chapter', 'section', 'figure', 'table', 'volume', 'part', 'paragraph', 'line', 'note', 'verse', 'book',
  'column', 'folio', 'number', 'appendix', 'equation', 'p', 'pp', '§', '§§', '¶', '¶¶',
}
local LIST = 'bibliography::[]'
local NO_BREAK_SPACE = '\u{a0}'

local function warn(message) io.stderr:write('[WARNING] ', message, '\n') end
local function block(text) return pandoc.RawBlock('asciidoc', text .. '\n\n') end
local function is_tex(raw) return raw.format == 'tex' or raw.format == 'latex' end

local function asciidoc_of(inlines)
  local curled = pandoc.Plain(inlines):walk {
    Quoted = function(quoted) return { pandoc.Str '“', pandoc.Span(quoted.content), pandoc.Str '”' } end,
  }
  local text = pandoc.write(pandoc.Pandoc { curled }, 'asciidoc')
  return (text:gsub('[ \n]+', ' '):gsub('^ ', ''):gsub(' $', ''):gsub('%+%+([][{}])%+%+', '%1'))
end

local function without_brackets(text) return (text:gsub('%[', '&lsqb;'):gsub('%]', '&rsqb;')) end
local function quoted(text) return '"' .. without_brackets(text):gsub('"', '\\"') .. '"' end

local function is_label(word)
  return word:match '^%a%a?%a?%a?%a?%.$' or LABELS:includes(word:lower()) or LABELS:includes(word:match '^(.*)s$' or '')
end

local function is_number(word)
  local digits = word:gsub('–', '')
  return not word:match '[][()_*]' and (word:match '%d' or digits:match '^[ivxl-]+$' or digits:match '^[IVXL-]+$')
end

-- pandoc leaves the locator in the suffix: in braces, or as an optional label and then numbers.
local function split_locator(suffix)
  local text = suffix:gsub(NO_BREAK_SPACE, ' '):gsub('^,? *', '')
  local before, braced, after = text:match '^([^ ]* ?)\\?{(.-)}(.*)'
  if braced then return before:gsub('\\$', '') .. braced, after end
  local label, last = text:match '^[^ ]+' or '', 0
  local numbers = is_label(label) and #label + 1 or 1
  for word, stop in text:sub(numbers):gmatch '([^ ,;]+)()' do
    if not is_number(word) then break end
    last = numbers + stop - 2
  end
  if last == 0 then return '', suffix end
  return text:sub(1, last), text:sub(last + 1)
end

local function typed_cite(citation)
  local starts_with_space = citation.suffix[1] and citation.suffix[1].t == 'Space'
  local locator, suffix = split_locator((starts_with_space and ' ' or '') .. asciidoc_of(citation.suffix))
  local prefix = asciidoc_of(citation.prefix)
  return citation.id
    .. (locator ~= '' and '(' .. locator .. ')' or '')
    .. (prefix ~= '' and ', prefix=' .. quoted(prefix) or '')
    .. (suffix:match '[^ ]' and ', suffix=' .. quoted(suffix) or '')
end

-- A macro has one mode, so works of another start a new one.
local function macros_for(citations, name_for_all)
  local macros, previous = '', nil
  for _, citation in ipairs(citations) do
    local name = name_for_all or BY_MODE[citation.mode]
    macros = macros .. (name == previous and ', ' or (previous and '] ' or '') .. name .. ':[') .. typed_cite(citation)
    previous = name
  end
  return pandoc.RawInline('asciidoc', macros .. ']')
end

local function citations_in(blocks)
  local citations = pandoc.List()
  pandoc.Div(blocks):walk { Cite = function(cite) citations:extend(cite.citations) end }
  return citations
end

local function from_cite(cite)
  local source = cite.content[1]
  local command = source and source.t == 'RawInline' and source.text:match '^\\(%a+)' or ''
  if command == 'citetext' then warn('pandoc keeps only the keys of ' .. source.text) end
  -- pandoc marks only the first work of \citet{a,b} as named in the text.
  local for_all = command ~= '' and BY_MODE[cite.citations[1].mode] or nil
  return macros_for(cite.citations, BY_COMMAND[command] or for_all)
end

local citations = { traverse = 'topdown' }

function citations.Cite(cite)
  if #cite.citations > 0 then return from_cite(cite), false end
end

function citations.RawInline(raw)
  -- With raw_tex, pandoc passes cross references on too, and its writer would drop them.
  local target, id = raw.text:match '^\\%a*ref{([^{}]+)}$', raw.text:match '^\\label{([^{}]+)}$'
  if is_tex(raw) and (target or id) then
    return pandoc.RawInline('asciidoc', target and '<<' .. target .. '>>' or '[[' .. id .. ']]')
  end
  local command, arguments = raw.text:match '^\\(%a+)%*?(.*)'
  if not (is_tex(raw) and command and (BY_RAW_COMMAND[command] or command:match '[Cc]ite')) then return nil end
  local own = BY_RAW_COMMAND[command]
  local blocks = pandoc.read(own and '\\cite' .. arguments or raw.text, 'latex').blocks
  local found = citations_in(blocks)
  if #found == 0 then return warn(raw.text .. ' has no macro, and is left out') end
  return own and macros_for(found, own) or pandoc.utils.blocks_to_inlines(blocks):walk { Cite = from_cite }, false
end

function citations.RawBlock(raw)
  if is_tex(raw) and raw.text:match '^\\printbibliography' then return block(LIST) end
  local macro = citations.RawInline(raw)
  return macro and pandoc.Para(macro)
end

function citations.Div(div)
  if div.identifier == 'refs' then return div.content .. { block(LIST) } end
end

-- Without a space, "foot" and "cite:" would read as another macro.
local function set_apart(inlines)
  for at = #inlines, 2, -1 do
    local is_macro = inlines[at].t == 'RawInline' and inlines[at].format == 'asciidoc'
    if is_macro and inlines[at - 1].t == 'Str' and inlines[at - 1].text:match '%a$' then
      inlines:insert(at, pandoc.Space())
    end
  end
  return inlines
end

local function is_dropped(command)
  local sample = pandoc.read('\\' .. command .. '{a}', 'latex')
  return #citations_in(sample.blocks) == 0 and not sample.meta.nocite
end

-- Without raw_tex, pandoc drops the commands that it does not know before any filter sees them.
local function warn_of_dropped_commands()
  if pandoc.List(PANDOC_READER_OPTIONS.extensions):includes 'raw_tex' then return end
  for _, name in ipairs(PANDOC_STATE.input_files) do
    local number = 0
    for line in name:match '%.tex$' and io.lines(name) or function() end do
      number = number + 1
      for command in line:gsub('^%%.*', ''):gsub('([^\\])%%.*', '%1'):gmatch '\\(%a+)' do
        if BY_RAW_COMMAND[command] and is_dropped(command) then
          warn(('%s:%d: pandoc drops \\%s; add -f latex+raw_tex'):format(name, number, command))
        end
      end
    end
  end
end

local function settings_for(meta)
  local files = pandoc.utils.type(meta.bibliography) == 'List' and meta.bibliography or pandoc.List { meta.bibliography }
  local style = stringify(meta.csl or 'chicago-author-date'):gsub('^https?://.*/([^/.]*).*', '%1')
  return block(':bibtex-file: ' .. table.concat(files:map(stringify), ', ') .. '\n:bibtex-style: ' .. style)
end

function Pandoc(document)
  warn_of_dropped_commands()
  local uncited = pandoc.List()
  pandoc.Pandoc({}, { nocite = document.meta.nocite }):walk { Cite = function(cite) uncited:extend(cite.citations) end }
  document.meta.nocite = nil
  document = document:walk(citations):walk { Inlines = set_apart }

  local meta, blocks, has_list = document.meta, document.blocks, false
  document:walk { RawBlock = function(raw) has_list = has_list or raw.text == block(LIST).text end }
  if #uncited > 0 then blocks:insert(pandoc.Para { macros_for(uncited, 'nocite') }) end
  if meta.references then warn 'the references in the metadata are left out; save them as a .yaml file for bibtex-file' end
  -- A chapter names no library, and gets neither settings nor a list.
  if meta.bibliography then
    blocks:insert(1, settings_for(meta))
    if not has_list and not meta['suppress-bibliography'] then
      local title = meta['reference-section-title']
      if title then blocks:insert(pandoc.Header(1, stringify(title))) end
      blocks:insert(block(LIST))
    end
  end
  return pandoc.Pandoc(blocks, meta)
end
