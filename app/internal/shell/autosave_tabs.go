package shell

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// One tab at a time owns the stored copy: see web/scripts/keeping.js. This is what the others do.

const keptElsewhere = "This browser keeps the work of another tab. What you do in this one is not kept."

func (a *autosave) watchOtherTabs() {
	app.Window().Call("hubbubWatchStorage", browser.Callback(func(args []app.Value) {
		a.lose(args[0].String())
		a.store.Render()
	}))
}

// lose follows the news that the copy is "elsewhere" or "forgotten".
func (a *autosave) lose(news string) {
	a.isElsewhere = news == "elsewhere"
	a.showsNotice = a.isElsewhere
	if a.isElsewhere {
		a.stop(keptElsewhere)
	} else {
		a.stop("")
	}
}

func (a *autosave) takeOverButton() app.UI {
	return ui.Button("Replace that with this tab's work", func() { a.askStorage("takeOver", nil, a.begin) }).Hidden(!a.isElsewhere || !a.store.HasData())
}

func (a *autosave) notice() app.UI {
	return notice(a.showsNotice, keptElsewhere, a.takeOverButton(), ui.Button("Leave it", func() { a.showsNotice = false }))
}

// isDataAtRisk reports data that the user may believe to be kept, and that no saved file holds either.
func (a *autosave) isDataAtRisk() bool {
	return (a.isElsewhere || a.isOrphaned) && a.store.HasData() && a.store.Summary.Version != a.workspace.fileVersion
}
