package shell

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// restoreWorkspace follows a load, and does nothing unless that held a workspace. One that is only
// being read again must not take back what the user has done since.
func (s *Shell) restoreWorkspace() {
	isFirstReading := s.importer.markRestored()
	store.Send(s.store, api.OpenedWorkspaceRequest{}, func(opened api.OpenedWorkspace) {
		state := s.autosave.finishReopening(opened)
		switch {
		case !opened.IsOpened:
		case !isFirstReading:
			s.settings.sendStopWords()
		default:
			s.settings.showStopWords(opened.StopWords)
			s.workspace.restore(state)
			s.repairSelection()
		}
	})
}

// repairSelection replaces a saved city or anomaly that no longer exists by a search, and says so.
func (s *Shell) repairSelection() {
	saved := s.store.Selection
	store.Send(s.store, api.RepairRequest{Selection: saved}, func(repairs []api.Repair) {
		if s.store.Selection.Key() != saved.Key() {
			return
		}
		for _, repair := range repairs {
			s.notices.repair = repair.Note
			s.store.Select(repair.Clause)
		}
	})
}

func (s *Shell) hasUnsavedWork() bool {
	return s.workspace.hasUnsavedWork() || s.autosave.isDataAtRisk()
}

func (s *Shell) warnBeforeLeaving(event app.Value) {
	if s.hasUnsavedWork() {
		event.Call("preventDefault")
	}
}

func (s *Shell) askToClose() {
	s.isClosing = s.hasUnsavedWork()
	if !s.isClosing {
		s.closeData()
	}
}

func (s *Shell) closeNotice() app.UI {
	return notice(s.isClosing, "The names or posts that you have not saved will be lost.",
		ui.Button("Close anyway", s.closeData), ui.Button("Go back", func() { s.isClosing = false }))
}

func (s *Shell) closeData() {
	s.isClosing = false
	s.link.end()
	s.workbench.active = 0
	s.importer.reset()
	s.feed.reset()
	s.workspace.markUnsaved()
	s.store.Clear()
	s.autosave.dropData()
}

// reloadFiles starts again after the engine has died. The selection, names and settings live in the
// page, so they survive. A feed's posts come back only if they were kept in the browser.
func (s *Shell) reloadFiles() {
	hadFeed := s.feed.status.Posts > 0
	s.feed.reset()
	s.store.RestartEngine()
	s.settings.sendStopWords()
	s.importer.readAllAgain()
	if hadFeed && s.autosave.isOn {
		s.autosave.reopen()
	}
}
