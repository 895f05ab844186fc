-- Neovim 0.11 or later. Save as ~/.config/nvim/lsp/eojeol.lua, and put this line in init.lua:
--
--   vim.lsp.enable('eojeol')
--
-- Neovim has no file type for some files that eojeol reads. If you write those, add this too:
--
--   vim.filetype.add({ extension = {
--     mdx = 'mdx', resx = 'xml', strings = 'strings', vtt = 'vtt', smi = 'sami', rpy = 'renpy',
--   } })

---@type vim.lsp.Config
return {
  cmd = { 'eojeol-ls' },
  filetypes = {
    'markdown', 'mdx', 'markdown.mdx', 'quarto', 'rmd', 'text', 'rst', 'asciidoc', 'typst', 'org',
    'tex', 'plaintex', 'html', 'xhtml', 'nroff', 'gitcommit', 'diff',
    'po', 'xml', 'jproperties', 'strings', 'csv', 'tsv', 'srt', 'vtt', 'sami', 'ssa',
    'python', 'javascript', 'javascriptreact', 'typescript', 'typescriptreact', 'java', 'kotlin',
    'go', 'rust', 'c', 'cpp', 'cs', 'swift', 'sh', 'bash', 'zsh', 'ruby', 'php', 'dart', 'lua', 'sql',
    'vue', 'svelte', 'yaml', 'toml', 'json', 'jsonc', 'json5', 'astro', 'terraform', 'terraform-vars', 'hcl', 'renpy',
  },
  root_markers = { '.eojeol', '.git' },
  -- To override config.toml:
  -- settings = { eojeol = { language = 'en', severity = { ['unknown-word'] = 'off' } } },
}
