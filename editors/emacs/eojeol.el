;;; eojeol.el --- Korean spelling and spacing through eglot  -*- lexical-binding: t -*-

;; Paste into init.el.  Eglot is part of Emacs 29; on older versions install it from GNU ELPA.

;; Eglot runs one server per buffer, so source code, LaTeX, HTML and Typst are left to their own.
;; If you use none for a mode, add it here: (typst-ts-mode . "typst"), (ruby-mode . "ruby").
(defvar eojeol-modes
  '((eojeol-text-mode . "plaintext")
    (markdown-mode . "markdown") (gfm-mode . "markdown")
    (rst-mode . "rst") (adoc-mode . "asciidoc") (org-mode . "org")
    (po-mode . "po") (conf-javaprop-mode . "properties")
    (csv-mode . "csv") (tsv-mode . "tsv")
    (subed-srt-mode . "srt") (subed-vtt-mode . "vtt") (subed-ass-mode . "ass"))
  "The major modes that eojeol checks, each with the name of its language.")

(define-derived-mode eojeol-text-mode text-mode "Text"
  "Plain text, under a name of its own.
From version 1.15, eglot gives a server of `text-mode' every mode derived
from that, and so would take LaTeX, HTML and YAML from their own servers.")

(with-eval-after-load 'eglot
  (pcase-dolist (`(,mode . ,language) eojeol-modes)
    (add-to-list 'eglot-server-programs `(((,mode :language-id ,language)) "eojeol-ls"))))

(defun eojeol-ensure ()
  "Start eglot if this buffer visits a file in one of `eojeol-modes'."
  (cond ((not buffer-file-name))
        ((eq major-mode 'text-mode) (eojeol-text-mode))
        ((assq major-mode eojeol-modes) (eglot-ensure))))

(add-hook 'after-change-major-mode-hook #'eojeol-ensure)

;; To override config.toml:
;; (setq-default eglot-workspace-configuration '(:eojeol (:language "en")))
