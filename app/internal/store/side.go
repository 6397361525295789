package store

// Lister is a view that has a list for the side panel.
type Lister interface {
	// ListName labels the list in a word. It is empty while there is nothing to list.
	ListName() string
}

// side says what the side panel holds: the open view's list, or one of the selection's.
type side struct {
	showsSelection bool
	// isLent is set when a pick turned the panel to the posts. It turns back when the selection is cleared.
	isLent bool
}

// ViewListName returns the name of the open view's list, or "".
func (s *Store) ViewListName() string {
	for _, w := range s.mounted() {
		if view, hasList := w.ctx.Src().(Lister); hasList {
			return view.ListName()
		}
	}
	return ""
}

// ShowsViewList reports whether the side panel holds the open view's list.
func (s *Store) ShowsViewList() bool {
	side := ViewState[side](s)
	return s.ViewListName() != "" && (!side.showsSelection || s.Summary.Posts == 0)
}

// ShowViewList turns the side panel to the open view's list, or away from it.
func (s *Store) ShowViewList(isShown bool) {
	*ViewState[side](s) = side{showsSelection: !isShown}
	s.Render()
}

// ShowPicked follows a pick in a picture, and turns the side panel to the posts behind it.
func (s *Store) ShowPicked() {
	if s.ShowsViewList() && len(s.Selection) > 0 {
		*ViewState[side](s) = side{showsSelection: true, isLent: true}
		s.Render()
	}
}

func (s *Store) returnSide() {
	if lent := ViewState[side](s); lent.isLent && len(s.Selection) == 0 {
		*lent = side{}
	}
}
