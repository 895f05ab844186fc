-- Neovim 0.11 or later. Save as ~/.config/nvim/lsp/eojeol.lua, and put this line in init.lua:
--
--   vim.lsp.enable('eojeol')

---@type vim.lsp.Config
return {
  cmd = { 'eojeol-ls' },
  filetypes = {
    'markdown', 'mdx', 'markdown.mdx', 'text', 'rst', 'tex', 'plaintex', 'html', 'nroff', 'gitcommit',
    'python', 'javascript', 'javascriptreact', 'typescript', 'typescriptreact', 'java', 'kotlin',
    'go', 'rust', 'c', 'cpp', 'cs', 'swift', 'sh', 'vue', 'svelte', 'yaml', 'toml', 'json', 'jsonc',
  },
  root_markers = { '.eojeol', '.git' },
  -- To override config.toml:
  -- settings = { eojeol = { language = 'en', severity = { ['unknown-word'] = 'off' } } },
}
