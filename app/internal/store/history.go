package store

import (
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// history holds the selections that Undo and Redo lead to.
type history struct {
	past, future []api.Selection
	current      api.Selection
	changedAt    time.Time
}

// gestureGap folds the many selections of a held key or a panned map into a single step.
const gestureGap = 300 * time.Millisecond

func (h *history) record(selection api.Selection, now time.Time) {
	if selection.Key() == h.current.Key() {
		return
	}
	isSameGesture := now.Sub(h.changedAt) < gestureGap && len(selection) == len(h.current) &&
		selection.Without(api.ByTime).Key() == h.current.Without(api.ByTime).Key()
	if !isSameGesture {
		h.past = append(h.past, h.current)
	}
	h.current = selection
	h.future = nil
	h.changedAt = now
}

// CanUndo reports whether there is an earlier selection.
func (s *Store) CanUndo() bool { return len(s.history.past) > 0 }

// CanRedo reports whether a selection was undone.
func (s *Store) CanRedo() bool { return len(s.history.future) > 0 }

// Undo returns to the selection before.
func (s *Store) Undo() { s.travel(&s.history.past, &s.history.future) }

// Redo takes back an Undo.
func (s *Store) Redo() { s.travel(&s.history.future, &s.history.past) }

func (s *Store) travel(from, to *[]api.Selection) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, s.Selection)
		s.Selection = (*from)[last]
		*from = (*from)[:last]
		s.history.current = s.Selection
		s.history.changedAt = time.Time{}
		s.Changed()
	}
}
