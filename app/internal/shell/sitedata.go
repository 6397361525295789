package shell

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// siteData is the state of the files that a site opens on: see web/data.go.
type siteData struct {
	isFetching bool
	// offersKept is set while the user may choose the work that this browser keeps instead.
	offersKept bool
}

const keptAside = "This browser also keeps earlier work of yours, which stays as it is."

// openFirstData opens the site's files if it has any, and otherwise what this browser has kept.
func (s *Shell) openFirstData() {
	release := s.store.Hold()
	app.Window().Call("hubbubListSiteData", browser.Once(func(args []app.Value) {
		defer release()
		list := args[0]
		if !list.Truthy() {
			s.autosave.reopen()
			return
		}
		if list.Get("published").Truthy() {
			s.link.start()
		}
		s.fetchSiteData(list)
		s.lookForKeptWork()
	}))
}

func (s *Shell) fetchSiteData(list app.Value) {
	release := s.store.Hold()
	s.site.isFetching = true
	s.store.Render()
	app.Window().Call("hubbubFetchSiteData", list, browser.Once(func(args []app.Value) {
		defer release()
		s.site.isFetching = false
		s.store.Render()
		switch {
		case s.link.stage == linkEnded: // The user has opened something else meanwhile.
		case !args[0].Truthy():
			s.store.Fail("Could not load this site's data: " + args[1].String())
		default:
			s.importer.add(args[0])
		}
	}))
}

// lookForKeptWork neither opens the kept copy nor takes it over, so the site's data cannot reach it.
func (s *Shell) lookForKeptWork() {
	s.store.AskStorage("peek", nil, func(isKept app.Value, _ string) {
		if isKept.Truthy() {
			s.site.offersKept = true
			s.autosave.status = keptAside
		}
	})
}

func (s *Shell) openKeptWork() {
	s.askToClose()
	if s.isClosing {
		return
	}
	s.site.offersKept = false
	// The answer comes once the data is closed, so that keeping never begins with the site's on show.
	store.Send(s.store, api.SummaryRequest{}, func(api.Summary) { s.autosave.reopen() })
}

func (s *Shell) fetchingNotice() app.UI {
	return notice(s.site.isFetching, "Fetching this site's data…")
}

func (s *Shell) keptWorkNotice() app.UI {
	// Any other status means that the copy has been replaced or forgotten since.
	return notice(s.site.offersKept && s.autosave.status == keptAside, keptAside,
		ui.Button("Open it instead", s.openKeptWork), ui.Button("Not now", func() { s.site.offersKept = false }))
}
