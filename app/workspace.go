package app

import (
	"slices"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (r *root) pageState() api.PageState {
	return api.PageState{
		Selection: r.store.Selection, Tab: string(r.tab), Theme: r.theme, Zone: r.store.Zone.String(),
		IsSample: r.isSample, Settings: r.store.SavedSettings(),
	}
}

func (r *root) saveWorkspace() {
	state, feedPosts := r.pageState(), r.feed.status.Posts
	page.Send(r.store, api.SaveWorkspaceRequest{Page: state}, func(file []byte) {
		page.Download("workspace.hubbub", file)
		r.feed.savedPosts, r.savedNames = feedPosts, state.Names()
	})
}

// restoreWorkspace follows a load, and does nothing unless that held a workspace. One that is only
// being read again must not take back what the user has done since.
func (r *root) restoreWorkspace() {
	isFirstReading := false
	for _, opened := range r.sources {
		if opened.report.Format == api.WorkspaceFormat && !slices.Contains(r.restored, opened) {
			r.restored, isFirstReading = append(r.restored, opened), true
		}
	}
	page.Send(r.store, api.OpenedWorkspaceRequest{}, func(opened api.OpenedWorkspace) {
		state := r.finishReopening(opened)
		switch {
		case !opened.IsOpened:
		case !isFirstReading:
			r.sendStopWords()
		default:
			r.showStopWords(opened.StopWords)
			r.restoreState(state)
		}
	})
}

func (r *root) restoreState(state api.PageState) {
	r.store.Selection, r.isSample, r.savedNames = state.Selection, r.isSample || state.IsSample, state.Names()
	r.store.RestoreSettings(state.Settings)
	if tab := slot(state.Tab); slices.Contains(tabs, tab) {
		r.tab = tab
	}
	r.setZone(state.Zone)
	r.setTheme(state.Theme)
}

// hasUnsavedWork reports names or a feed's posts that exist nowhere but in this tab.
func (r *root) hasUnsavedWork() bool {
	return r.feed.status.Posts > r.feed.savedPosts || slices.ContainsFunc(r.pageState().Names(), func(named api.Named) bool {
		return !slices.ContainsFunc(r.savedNames, func(saved api.Named) bool {
			return saved.Title() == named.Title() && saved.Filter.Key() == named.Filter.Key()
		})
	})
}

func (r *root) warnBeforeLeaving(event goapp.Value) {
	if r.hasUnsavedWork() {
		event.Call("preventDefault")
	}
}

// reloadFiles starts again after the engine has died. The selection, names and settings live in the
// page, so they survive. A feed's posts come back only if they were kept in the browser.
func (r *root) reloadFiles() {
	hadFeed := r.feed.status.Posts > 0
	r.forgetFeed()
	r.store.RestartEngine()
	r.sendStopWords()
	r.readAllAgain()
	if hadFeed {
		r.reopenKept()
	}
}
