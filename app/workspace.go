package app

import (
	"slices"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (r *root) saveWorkspace() {
	state := api.PageState{
		Selection: r.store.Selection, Tab: string(r.tab), Theme: r.theme, Zone: r.store.Zone.String(),
		IsSample: r.isSample, Settings: r.store.SavedSettings(),
	}
	feedPosts := r.feed.status.Posts
	page.Send(r.store, api.SaveWorkspaceRequest{Page: state}, func(file []byte) {
		page.Download("workspace.hubbub", file)
		r.feed.savedPosts = feedPosts
	})
}

// restoreWorkspace follows a load, and does nothing unless that held a workspace.
func (r *root) restoreWorkspace() {
	page.Send(r.store, api.OpenedWorkspaceRequest{}, func(opened api.OpenedWorkspace) {
		if !opened.IsOpened {
			return
		}
		r.store.Selection, r.isSample = opened.Page.Selection, r.isSample || opened.Page.IsSample
		r.store.RestoreSettings(opened.Page.Settings)
		if tab := slot(opened.Page.Tab); slices.Contains(tabs, tab) {
			r.tab = tab
		}
		words := opened.StopWords.Added
		for _, word := range opened.StopWords.Removed {
			words = append(words, "-"+word)
		}
		goapp.Window().GetElementByID("stop-words").Set("value", strings.Join(words, " "))
		goapp.Window().GetElementByID("zone").Set("value", opened.Page.Zone)
		r.setZone(opened.Page.Zone)
		r.setTheme(opened.Page.Theme)
	})
}

// guardFeedPosts warns before leaving, since a feed's posts exist nowhere but in this tab.
func (r *root) guardFeedPosts() {
	goapp.Window().Call("addEventListener", "beforeunload", page.Callback(func(args []goapp.Value) {
		if r.feed.status.Posts > r.feed.savedPosts {
			args[0].Call("preventDefault")
		}
	}))
}
