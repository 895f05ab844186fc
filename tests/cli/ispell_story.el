;;; ispell_story.el --- flyspell underlines, then ispell corrects and learns  -*- lexical-binding: t; coding: utf-8 -*-

(require 'cl-lib)
(require 'flyspell)

(defun story-underlined (label)
  "Run flyspell on the buffer, and print LABEL and the words that it underlines."
  (flyspell-delete-all-overlays)
  (flyspell-buffer)
  (princ label)
  (dolist (overlay (sort (overlays-in (point-min) (point-max))
                         (lambda (a b) (< (overlay-start a) (overlay-start b)))))
    (when (flyspell-overlay-p overlay)
      (princ (concat " " (buffer-substring (overlay-start overlay) (overlay-end overlay))))))
  (terpri))

(with-current-buffer (switch-to-buffer "story")
  (text-mode)
  (insert "봄이 또 됬다. 3개의 API를 쓰는 뷁쀍퉭스를 만났다.\n")
  (flyspell-mode)
  (story-underlined "short:")
  ;; A long region goes through `ispell -l', not through the pipe.
  (let ((flyspell-large-region 1))
    (story-underlined "long:"))
  ;; The keys that a person would press: 0 takes the first suggestion, and i inserts the word.
  (let ((keys (list ?0 ?i))
        (ispell-silently-savep t))
    (cl-letf (((symbol-function 'read-key) (lambda (&rest _) (pop keys)))
              ((symbol-function 'read-char) (lambda (&rest _) (pop keys)))
              ((symbol-function 'read-char-exclusive) (lambda (&rest _) (pop keys))))
      (ispell-buffer)))
  (princ (concat "corrected: " (buffer-string)))
  (story-underlined "after:"))
