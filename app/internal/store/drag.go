package store

import "github.com/hubbub/hubbub/engine/api"

// Drag is Select for a clause that the pointer is still moving. Until EndDrag the page is busy, the
// history takes no step, and what is asked with AskAtRest waits.
func (s *Store) Drag(clause api.Clause) {
	if !s.IsDragging() {
		s.releaseDrag = s.Hold()
	}
	s.Select(clause)
}

// EndDrag lets every view catch up with the selection. Without a drag it does nothing.
func (s *Store) EndDrag() {
	if !s.IsDragging() {
		return
	}
	defer s.releaseDrag()
	s.releaseDrag = nil
	s.Changed()
}

// IsDragging reports whether the selection is still being dragged.
func (s *Store) IsDragging() bool { return s.releaseDrag != nil }
