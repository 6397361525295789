package app

import (
	"encoding/json"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// keeper mirrors the workspace in the browser's storage while the user wants that. The state is
// stored beside the workspace file, since it changes far more often than the posts.
type keeper struct {
	isOn, isWriting, isReopening bool
	// dataVersion and state are what the storage holds. Zero stands for no data.
	dataVersion int
	state       string
	// restUntil keeps a growing feed from being saved all the time.
	restUntil time.Time
	timer     *time.Timer
	status    string
}

const (
	// keepInterval is how often settings are looked at, since views change them without telling.
	keepInterval = time.Second
	feedRest     = 20 * time.Second
)

func (r *root) keepControls() goapp.UI {
	status := r.keeper.status
	if status == "" {
		status = "Nothing of yours is stored in this browser."
	}
	return group("Storage", true,
		page.Switch("Keep in this browser", r.keeper.isOn, r.setKeeping),
		goapp.Small().Role("status").Text(status),
		page.Button("Forget everything", func() { r.setKeeping(false) }),
	)
}

func (r *root) setKeeping(isOn bool) {
	k := &r.keeper
	k.isOn, k.dataVersion, k.state, k.restUntil = isOn, 0, "", time.Time{}
	if isOn {
		r.askStorage("begin", nil, func(goapp.Value) { r.startKeeping() })
		return
	}
	r.askStorage("forget", nil, func(goapp.Value) {
		if k.status != "" {
			// What was saved may have been saved there alone.
			r.savedNames, r.feed.savedPosts = nil, 0
		}
		k.status = ""
	})
}

func (r *root) startKeeping() {
	r.keeper.status = "Whatever is open comes back on your next visit, for anyone who uses this browser profile."
	r.keep()
}

// askStorage turns keeping off when the storage fails, as it does when it is full.
func (r *root) askStorage(action string, detail any, done func(result goapp.Value)) {
	r.store.AskStorage(action, detail, func(result goapp.Value, fault string) {
		if fault == "" {
			done(result)
			return
		}
		r.keeper.isOn, r.keeper.isWriting = false, false
		r.keeper.status = "Keeping has stopped. An earlier copy may remain until you forget it."
		r.store.Fail("The browser's storage failed (" + fault + "). Use Save workspace instead.")
	})
}

// reopenKept opens what was kept, if anything. Looking stores nothing.
func (r *root) reopenKept() {
	r.store.AskStorage("read", nil, func(kept goapp.Value, _ string) {
		if !kept.Truthy() {
			return // A browser that forbids storage has kept nothing either.
		}
		k := &r.keeper
		if k.isOn = true; kept.Get("file").Truthy() {
			k.isReopening, k.state = true, kept.Get("state").String()
			r.open(goapp.Window().Get("Array").Call("of", kept.Get("file")))
		}
		r.startKeeping()
	})
}

// finishReopening returns the state to restore. For the kept file that is the later one beside it.
func (r *root) finishReopening(opened api.OpenedWorkspace) api.PageState {
	k := &r.keeper
	var kept api.PageState
	isReopened := k.isReopening && opened.IsOpened && json.Unmarshal([]byte(k.state), &kept) == nil
	if k.isReopening = false; !isReopened {
		return opened.Page
	}
	if isAllThereIs := len(r.sources) == 1 && !r.isSample; isAllThereIs {
		k.dataVersion = opened.Version
	}
	return kept
}

// keep brings the storage up to date, and may be called at any time.
func (r *root) keep() {
	k := &r.keeper
	if !k.isOn {
		return
	}
	if k.timer != nil {
		k.timer.Stop()
	}
	k.timer = time.AfterFunc(keepInterval, r.keep)
	if k.isWriting || k.isReopening || !r.hasData() || r.store.IsEngineDead() {
		return
	}
	state := r.pageState()
	encoded, _ := json.Marshal(state) // It is plain data.
	isResting := time.Now().Before(k.restUntil) && r.feed.status.IsStarted
	switch {
	case r.store.Summary.Version != k.dataVersion && !isResting && r.store.Progress.Stage == "":
		r.keepData(state, string(encoded))
	case k.dataVersion != 0 && string(encoded) != k.state:
		r.writeKept(map[string]any{"state": string(encoded)}, func() { k.state, r.savedNames = string(encoded), state.Names() })
	}
}

func (r *root) keepData(state api.PageState, encoded string) {
	k := &r.keeper
	version, feedPosts := r.store.Summary.Version, r.feed.status.Posts
	k.isWriting = true
	page.SendForFile(r.store, api.SaveWorkspaceRequest{Page: state}, "Kept in this browser", func(file goapp.Value) {
		k.isWriting, k.restUntil = false, time.Now().Add(feedRest)
		switch {
		case !k.isOn || !r.hasData() || r.store.IsEngineDead():
		case file == nil:
			k.isOn, k.status = false, "Keeping was interrupted. An earlier copy may remain until you forget it."
		default:
			r.writeKept(map[string]any{"file": file, "state": encoded}, func() {
				k.dataVersion, k.state, r.savedNames, r.feed.savedPosts = version, encoded, state.Names(), feedPosts
			})
		}
	})
}

func (r *root) writeKept(parts map[string]any, written func()) {
	k := &r.keeper
	k.isWriting = true
	r.askStorage("write", parts, func(outcome goapp.Value) {
		switch k.isWriting = false; outcome.String() {
		case "written":
			written()
		case "replaced": // Another tab has kept its own posts, which this state does not fit.
			k.dataVersion = 0
		case "forgotten":
			k.isOn, k.status, r.savedNames, r.feed.savedPosts = false, "", nil, 0
		}
		r.keep()
	})
}

// dropKeptData follows the closing of the data. Keeping stays on for whatever is opened next.
func (r *root) dropKeptData() {
	if k := &r.keeper; k.isOn {
		// The closed data is still on show for a moment, and must not be taken for unsaved.
		k.dataVersion, k.isReopening = r.store.Summary.Version, false
		r.askStorage("begin", nil, func(goapp.Value) {})
	}
}
