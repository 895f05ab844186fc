;;; emacs_story.el --- Run by test_editors.py, which judges the files it leaves  -*- lexical-binding: t -*-

(require 'cl-lib)
(require 'eglot)

(defun story-marks ()
  (mapcar (lambda (diagnostic)
            (buffer-substring-no-properties (flymake-diagnostic-beg diagnostic) (flymake-diagnostic-end diagnostic)))
          (cl-sort (flymake-diagnostics) #'< :key #'flymake-diagnostic-beg)))

(defun story-wait-for-marks (expected)
  (let ((deadline (+ (float-time) 60)))
    ;; Batch mode is never idle and shows no window, so what those would set off is done here.
    (eglot--signal-textDocument/didChange)
    (flymake-start)
    (while (not (equal (story-marks) expected))
      (when (> (float-time) deadline)
        (error "Expected %S but found %S" expected (story-marks)))
      (accept-process-output nil 0.05))))

(defun story-choose-action (word title)
  (goto-char (point-min))
  (search-forward word)
  (let ((completing-read-function (lambda (&rest _) title))
        (last-nonmenu-event ?\r))
    (call-interactively #'eglot-code-actions)))

(find-file "essay.txt")
(run-hooks 'post-command-hook)
(cl-loop repeat 1200 until (eglot-managed-p) do (accept-process-output nil 0.05))

;; From 1.15, eglot hands a running server every buffer whose mode derives from one of the server's.
(require 'tex-mode)
(require 'sgml-mode)
(require 'nxml-mode)
(dolist (mode '(latex-mode html-mode nxml-mode))
  (when (or (apply #'provided-mode-derived-p mode (eglot--major-modes (eglot-current-server)))
            (member "eojeol-ls" (flatten-tree (eglot--lookup-mode mode))))
    (error "The snippet takes %s from its own server" mode)))

(story-wait-for-marks '("슬기 를" "뷁쀍퉭스에서" "디렉토리를"))
(story-choose-action "디렉" "작업 영역에서 이 표기 허용하기: 디렉토리")
(story-wait-for-marks '("슬기 를" "뷁쀍퉭스에서"))
(story-choose-action "슬" "고치기: 슬기를")
(story-wait-for-marks '("뷁쀍퉭스에서"))
(story-choose-action "뷁" "작업 영역 사전에 추가: 뷁쀍퉭스")
(story-wait-for-marks nil)

(goto-char (point-max))
(insert "😀 할수있다.\n")
(story-wait-for-marks '("할수있다"))
(story-choose-action "할수" "확실한 것 모두 고치기 (1곳)")
(story-wait-for-marks nil)
(save-buffer)
