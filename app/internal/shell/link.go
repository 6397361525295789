package shell

import (
	"slices"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// link keeps the view and the selection in the address, while only a site's published data is open.
type link struct {
	store     *store.Store
	workbench *workbench
	notices   *notices
	// repair follows a selection that came from the address.
	repair func()

	stage linkStage
	// home is what the site opens on without a fragment, and shown what the address stands for.
	home, shown finding
	// visit counts the changes of the address by the user, and isVisiting is set while the last is checked.
	visit      int
	isVisiting bool
	// gesture runs out when a brush or a playback rests.
	gesture *time.Timer
}

type linkStage int

const (
	linkUnused linkStage = iota
	linkAwaitsData
	linkFollows
	// linkEnded is for good: the user's own data may have been in the page.
	linkEnded
)

const (
	// gestureRest folds a held key or a playback into one step of Back. Browsers also refuse quick changes of address.
	gestureRest = 400 * time.Millisecond
	tooLarge    = "This selection is too large for a link, so the address holds only the view."
)

func (l *link) start() {
	if l.stage == linkUnused {
		l.stage = linkAwaitsData
	}
	listen(app.Window(), "hashchange", func(app.Value) { l.read() })
}

// end comes before anything but the site's data is opened.
func (l *link) end() {
	if l.stage != linkUnused {
		setFragment("replaceState", "")
	}
	l.stage = linkEnded
}

func (l *link) current() finding { return finding{l.workbench.activeName(), l.store.Selection} }

func (l *link) follow() {
	switch {
	case !l.store.HasData() || l.store.IsPreview() || l.store.IsDragging() || l.isVisiting:
	case l.stage == linkAwaitsData:
		l.stage = linkFollows
		l.home = l.current()
		l.shown = l.home
		if currentFragment() != "" {
			l.read()
		}
	case l.stage == linkFollows && l.current().key() != l.shown.key():
		l.step(l.current())
	}
}

// step records a change that the user made in the page.
func (l *link) step(to finding) {
	isOnlyTime := to.view == l.shown.view && !to.selection.Time().IsZero() &&
		to.selection.Without(api.ByTime).Key() == l.shown.selection.Without(api.ByTime).Key()
	wasMoving := l.stopGesture()
	if wasMoving && !isOnlyTime {
		l.write("replaceState")
	}
	l.shown = to
	if !wasMoving || !isOnlyTime {
		l.write("pushState")
	}
	if isOnlyTime {
		l.gesture = time.AfterFunc(gestureRest, func() { l.write("replaceState") })
	}
}

func (l *link) stopGesture() (wasMoving bool) { return l.gesture != nil && l.gesture.Stop() }

func (l *link) write(method string) {
	if l.stage != linkFollows {
		return
	}
	text, isWhole := l.shown.fragment()
	setFragment(method, text)
	if !isWhole {
		l.notices.repair = tooLarge
	} else if l.notices.repair == tooLarge {
		l.notices.repair = ""
	}
}

// read follows the address: at the start, after Back or Forward, and when a link is pasted.
func (l *link) read() {
	if l.stage == linkEnded {
		setFragment("replaceState", "")
	}
	if l.stage != linkFollows {
		return
	}
	l.stopGesture()
	l.visit++
	wanted, err := l.wanted()
	if err != nil {
		l.ignore(err)
		return
	}
	// Only the engine can tell whether the searches and picks mean anything.
	visit, failure, release := l.visit, l.store.Failure, l.store.Hold()
	l.isVisiting = true
	store.Poll(l.store, api.SummaryRequest{Selection: wanted.selection}, func(_ api.Summary, ok bool) {
		defer release()
		switch {
		case visit != l.visit || l.stage != linkFollows:
		case ok:
			l.show(wanted)
		default:
			l.store.Failure = failure
			l.ignore(errLinkDamaged)
		}
	})
}

func (l *link) wanted() (finding, error) {
	text := currentFragment()
	if text == "" {
		return l.home, nil
	}
	wanted, err := parseFragment(text)
	if err == nil && !slices.ContainsFunc(l.workbench.tabs, func(tab View) bool { return tab.Name == wanted.view }) {
		err = errLinkDamaged
	}
	return wanted, err
}

func (l *link) show(wanted finding) {
	l.workbench.activate(wanted.view)
	l.store.Selection = wanted.selection
	l.store.Changed()
	l.shown = l.current()
	l.isVisiting = false
	l.repair()
}

func (l *link) ignore(fault error) {
	defer l.store.Hold()()
	l.isVisiting = false
	l.shown = l.current()
	l.write("replaceState")
	l.notices.repair = "The link " + fault.Error() + ", so its view and selection were ignored."
	l.store.Render()
}

func currentFragment() string {
	return strings.TrimPrefix(app.Window().Get("location").Get("hash").String(), "#")
}

// setFragment takes the name of a method of the browser's history.
func setFragment(method, text string) {
	// A bare fragment would be resolved against the base element, if the site has one.
	address, _, _ := strings.Cut(app.Window().Get("location").Get("href").String(), "#")
	if text != "" {
		address += "#" + text
	}
	app.Window().Get("history").Call(method, nil, "", address)
}
