-- Run by test_editors.py, which judges the files that this leaves behind.
vim.opt.runtimepath:prepend(arg[1])
vim.lsp.enable('eojeol')
vim.cmd.edit('essay.md')

local function wait_for_marks(expected)
  local marks
  local function match()
    marks = vim.tbl_map(function(d)
      return vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
    end, vim.diagnostic.get(0))
    return vim.deep_equal(marks, expected)
  end
  assert(vim.wait(60000, match, 20), vim.inspect({ expected = expected, marks = marks }))
end

local function choose_action(word, title)
  vim.fn.search(word, 'c')
  vim.ui.select = function(items, _, on_choice)
    on_choice(vim.iter(items):find(function(item)
      return item.action.title == title
    end))
  end
  vim.lsp.buf.code_action()
end

wait_for_marks({ '슬기 를', '뷁쀍퉭스에서', '디렉토리를' })
local essay = vim.api.nvim_get_current_buf()
choose_action('슬기', '규칙 설명 보기: particle-apart')
assert(vim.wait(60000, function()
  return vim.api.nvim_buf_get_lines(0, 0, 1, false)[1] == '# particle-apart'
end, 20), "the rule's page did not open")
vim.api.nvim_set_current_buf(essay)

choose_action('디렉', '작업 영역에서 이 표기 허용하기: 디렉토리')
wait_for_marks({ '슬기 를', '뷁쀍퉭스에서' })
choose_action('슬기', '고치기: 슬기를')
wait_for_marks({ '뷁쀍퉭스에서' })
choose_action('뷁', '작업 영역 사전에 추가: 뷁쀍퉭스')
wait_for_marks({})

vim.cmd.normal('Go😀 할수있다.')
wait_for_marks({ '할수있다' })
vim.lsp.buf.code_action({ context = { only = { 'source.fixAll' } }, apply = true })
wait_for_marks({})
vim.cmd.write()
