package shell

import (
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// workspace gathers and restores the state of the page, and knows what of it is unsaved.
type workspace struct {
	// fileVersion is that of the data when it was last saved as a file.
	fileVersion int

	store     *store.Store
	workbench *workbench
	settings  *settingsMenu
	feed      *feedBar
	// saved is the state that a workspace file or the browser's storage holds.
	saved api.PageState
}

func (w *workspace) state() api.PageState {
	return api.PageState{
		Selection: w.store.Selection, Tab: w.workbench.activeName(), Theme: w.settings.theme, Zone: w.store.Zone.String(),
		IsSample: w.store.IsSample, Settings: w.store.EncodeSettings(),
	}
}

func (w *workspace) save() {
	state, feedPosts := w.state(), w.feed.status.Posts
	version := w.store.Summary.Version
	w.store.SaveWorkspace(state, func(parts app.Value) {
		if parts == nil {
			return
		}
		app.Window().Call("hubbubDownloadParts", "workspace.hubbub", parts)
		w.fileVersion = version
		w.markSaved(state, feedPosts)
	})
}

func (w *workspace) restore(state api.PageState) {
	w.saved = state
	w.store.Selection = state.Selection
	w.store.IsSample = w.store.IsSample || state.IsSample
	w.store.RestoreSettings(state.Settings)
	w.workbench.activate(state.Tab)
	w.settings.setZone(state.Zone)
	w.settings.setTheme(state.Theme)
}

// markSaved records that the state and so many of the feed's posts have a copy.
func (w *workspace) markSaved(state api.PageState, feedPosts int) {
	w.saved = state
	w.feed.savedPosts = feedPosts
}

func (w *workspace) markUnsaved() { w.markSaved(api.PageState{}, 0) }

// hasUnsavedWork reports names, labels or a feed's posts that exist nowhere but in this tab.
func (w *workspace) hasUnsavedWork() bool {
	state := w.state()
	if labels := state.Labels(); len(labels) > 0 && !slices.Equal(labels, w.saved.Labels()) {
		return true
	}
	savedNames := w.saved.Names()
	return w.feed.status.Posts > w.feed.savedPosts || slices.ContainsFunc(state.Names(), func(named api.Named) bool {
		return !slices.ContainsFunc(savedNames, func(saved api.Named) bool {
			return saved.Title() == named.Title() && saved.Filter.Key() == named.Filter.Key()
		})
	})
}
