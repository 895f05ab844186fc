- id: eojeol
  name: eojeol
  description: Check Korean spelling and spacing
  entry: eojeol check
  language: python
  minimum_pre_commit_version: "3.2.0"
  # eojeol uses every core itself.
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  types: [text]
  exclude: (^|/)\.eojeol/
  files: |
    (?ix)( (^|/)(readme|changelog|notice) | \.(
      md|markdown|mdown|mkd|qmd|rmd|mdx|txt|text|rst|rest|tex|ltx|html|htm|xhtml|vue|svelte|roff|tr|ms|
      me|mm|man|1|5|7|8|ipynb|yaml|yml|json|jsonc|json5|arb|toml|py|pyi|pyw|js|mjs|cjs|jsx|ts|mts|cts|
      tsx|java|kt|kts|go|rs|c|h|cc|cpp|cxx|hh|hpp|hxx|cs|swift|sh|bash|zsh|adoc|asciidoc|asc|typ|org|diff|
      patch|po|pot|xml|resx|resw|xlf|xliff|properties|strings|csv|tsv|srt|vtt|smi|sami|ass|ssa|rb|rake|
      gemspec|php|phtml|dart|lua|sql|astro|tf|tfvars|hcl|rpy|rpym
    ))$
- id: eojeol-office
  name: eojeol (office documents)
  description: Check the Korean spelling and spacing of Word, Hancom, PowerPoint, Excel and OpenDocument files
  entry: eojeol check
  language: python
  minimum_pre_commit_version: "3.2.0"
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  files: (?i)\.(docx|hwpx?|pptx|xlsx|odt)$
- id: eojeol-commit-message
  name: eojeol (commit message)
  description: Check the Korean spelling and spacing of the commit message
  entry: eojeol check --syntax commit
  language: python
  minimum_pre_commit_version: "3.2.0"
  stages: [commit-msg]
