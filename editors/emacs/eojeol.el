;;; eojeol.el --- Korean spelling and spacing through eglot  -*- lexical-binding: t -*-

;; Paste into init.el.  Eglot is part of Emacs 29; on older versions install it from GNU ELPA.
;; Eglot runs one server per buffer, so only modes for prose are listed.

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '((markdown-mode gfm-mode) "eojeol-ls"))
  (add-to-list 'eglot-server-programs '(rst-mode "eojeol-ls"))
  ;; Last, or it would displace the servers of HTML, LaTeX and YAML, whose modes derive from it.
  (add-to-list 'eglot-server-programs '(text-mode "eojeol-ls") 'append))

(defun eojeol-ensure ()
  "Start eglot in a buffer of prose, but not in every mode derived from `text-mode'."
  (when (memq major-mode '(markdown-mode gfm-mode rst-mode text-mode))
    (eglot-ensure)))

(add-hook 'text-mode-hook #'eojeol-ensure)

;; To override config.toml:
;; (setq-default eglot-workspace-configuration '(:eojeol (:language "en")))
