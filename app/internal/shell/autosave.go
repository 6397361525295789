package shell

import (
	"cmp"
	"encoding/json"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// autosave mirrors the workspace in the browser's storage while the user wants that. The state is
// stored beside the workspace file, since it changes far more often than the posts.
type autosave struct {
	store     *store.Store
	workspace *workspace
	importer  *importer
	feed      *feedBar

	isOn, isWriting, isReopening bool
	// isElsewhere is set while the stored copy belongs to another tab, and showsNotice until the user has seen that.
	isElsewhere, showsNotice bool
	// isOrphaned is set for data that was stored, or was meant to be, and is not.
	isOrphaned bool
	// dataVersion and state are what the storage holds. Zero stands for no data.
	dataVersion int
	state       string
	// restUntil keeps a growing feed from being saved all the time.
	restUntil time.Time
	timer     *time.Timer
	status    string
}

const (
	// autosaveInterval is how often settings are looked at, since views change them without telling.
	autosaveInterval = time.Second
	feedRest         = 20 * time.Second
)

func (a *autosave) render() app.UI {
	status := a.status
	if status == "" {
		status = "Nothing of yours is stored in this browser."
	}
	return ui.Group("Storage", true,
		app.Div().ID("keep").Body(ui.Switch("Keep in this browser", a.isOn, a.setOn)),
		app.Small().Role("status").Text(status),
		a.takeOverButton(),
		ui.Button("Forget everything", func() { a.setOn(false) }),
	)
}

func (a *autosave) setOn(isOn bool) {
	action := "forget"
	if isOn {
		action = "begin"
	}
	a.isWriting = true
	a.askStorage(action, nil, a.begin)
}

// begin follows an action that decides who keeps the copy.
func (a *autosave) begin(outcome app.Value) {
	a.isWriting = false
	if outcome.String() != "written" {
		a.lose(outcome.String())
		return
	}
	a.dataVersion, a.state = 0, ""
	a.restUntil = time.Time{}
	a.start()
}

func (a *autosave) start() {
	a.isOn = true
	a.isElsewhere, a.showsNotice, a.isOrphaned = false, false, false
	a.status = "Whatever is open comes back on your next visit, for anyone who uses this browser profile."
	a.update()
}

// stop ends keeping. The storage may have held the only copy.
func (a *autosave) stop(status string) {
	if a.isOn {
		a.isOrphaned = a.store.HasData()
		a.workspace.markUnsaved()
	}
	a.isOn = false
	a.status = status
	// After a refused click the switch renders as before, so rendering would not turn it back.
	app.Window().Get("document").Call("querySelector", "#keep input").Set("checked", false)
}

// askStorage turns keeping off when the storage fails, as it does when it is full.
func (a *autosave) askStorage(action string, detail any, done func(result app.Value)) {
	a.store.AskStorage(action, detail, func(result app.Value, failure string) {
		if failure == "" {
			done(result)
			return
		}
		a.isWriting = false
		a.stop("Keeping has stopped. An earlier copy may remain until you forget it.")
		a.store.Fail("The browser's storage failed (" + failure + "). Use Save workspace instead.")
	})
}

// reopen opens what was kept, if anything. Looking stores nothing.
func (a *autosave) reopen() {
	if a.isElsewhere {
		return
	}
	a.store.AskStorage("read", nil, func(kept app.Value, _ string) {
		if !kept.Truthy() {
			return // A browser that forbids storage has kept nothing either.
		}
		if kept.Get("file").Truthy() {
			a.isReopening = true
			a.state = kept.Get("state").String()
			a.importer.open(app.Window().Get("Array").Call("of", kept.Get("file")))
		}
		if kept.Get("isOwner").Bool() {
			a.start()
		} else {
			a.lose("elsewhere")
		}
	})
}

// finishReopening returns the state to restore. For the autosaved file that is the state stored beside
// it, which is newer than the one inside.
func (a *autosave) finishReopening(opened api.OpenedWorkspace) api.PageState {
	var kept api.PageState
	isReopened := a.isReopening && opened.IsOpened && json.Unmarshal([]byte(a.state), &kept) == nil
	if a.isReopening && !opened.IsOpened {
		a.giveUpReopening()
	}
	a.isReopening = false
	if !isReopened {
		return opened.Page
	}
	if isAllThereIs := len(a.importer.sources) == 1 && !a.store.IsSample; isAllThereIs {
		a.dataVersion = opened.Version
	}
	return kept
}

// giveUpReopening keeps the part that was read from replacing the whole.
func (a *autosave) giveUpReopening() {
	a.isReopening = false
	if a.isOn {
		a.stop("The kept copy was not opened whole. It is left as it was, and this tab is not kept. Reload the page to try again.")
		a.store.Fail(strings.TrimSpace(a.store.Failure + "\n" + a.status))
	}
}

// update brings the storage up to date, and may be called at any time.
func (a *autosave) update() {
	if !a.isOn {
		return
	}
	if a.timer != nil {
		a.timer.Stop()
	}
	a.timer = time.AfterFunc(autosaveInterval, a.update)
	if a.isReopening && !a.store.IsBusy() {
		a.giveUpReopening() // It was cancelled.
		return
	}
	if a.isWriting || a.isReopening || !a.store.HasData() || a.store.IsEngineDead() {
		return
	}
	state := a.workspace.state()
	encoded, _ := json.Marshal(state) // It is plain data.
	isResting := time.Now().Before(a.restUntil) && a.feed.status.IsStarted
	switch {
	case a.store.Summary.Version != a.dataVersion && !isResting && a.store.Progress.Stage == "":
		a.saveData(state, string(encoded))
	case a.dataVersion != 0 && string(encoded) != a.state:
		a.write(map[string]any{"state": string(encoded)}, func() {
			a.state = string(encoded)
			a.workspace.saved = state
		})
	}
}

func (a *autosave) saveData(state api.PageState, encoded string) {
	version, feedPosts := a.store.Summary.Version, a.feed.status.Posts
	a.isWriting = true
	a.store.SaveWorkspace(state, func(parts app.Value) {
		a.isWriting = false
		a.restUntil = time.Now().Add(feedRest)
		switch {
		case !a.isOn || !a.store.HasData() || a.store.IsEngineDead():
		case parts == nil:
			a.stop("Keeping was interrupted. An earlier copy may remain until you forget it.")
			a.store.Fail(cmp.Or(a.store.Failure, a.status))
		default:
			a.write(map[string]any{"parts": parts, "state": encoded}, func() {
				a.dataVersion, a.state = version, encoded
				a.workspace.markSaved(state, feedPosts)
			})
		}
	})
}

func (a *autosave) write(changes map[string]any, written func()) {
	a.isWriting = true
	a.askStorage("write", changes, func(outcome app.Value) {
		a.isWriting = false
		if outcome.String() == "written" {
			written()
		} else {
			a.lose(outcome.String())
		}
		a.update()
	})
}

// dropData follows the closing of the data. Keeping stays on for whatever is opened next.
func (a *autosave) dropData() {
	a.isOrphaned = false
	if a.isOn {
		// The closed data is still on show for a moment, and must not be taken for unsaved.
		a.dataVersion = a.store.Summary.Version
		a.isReopening = false
		a.askStorage("empty", nil, func(app.Value) {})
	}
}
