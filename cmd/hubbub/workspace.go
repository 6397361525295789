package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

// The values of --selection that are no names.
const (
	savedSelection = "saved"
	allPosts       = "all"
)

// workspace is what a call takes from a .hubbub file among its inputs, beside the data.
type workspace struct {
	api.OpenedWorkspace
	api.Analyses
	flags  *pflag.FlagSet
	choice string
	// showsOffensive is a flag that overrides the saved StopWords.
	showsOffensive bool
}

func defineWorkspace(flags *pflag.FlagSet) *workspace {
	w := &workspace{flags: flags, choice: savedSelection}
	if isAboutTheFiles := slices.Contains([]string{"inspect", "posts", "replay"}, flags.Name()); isAboutTheFiles {
		w.choice = allPosts
	}
	flags.StringVar(&w.choice, "selection", w.choice, "of a workspace, use the saved selection, all posts, or the event or selection with this `NAME`")
	flags.BoolVar(&w.showsOffensive, "offensive", false, "let slurs and obscenities into labels")
	return w
}

// restore follows the load. The saved selection gives way to filters on the command line, unless it
// is asked for as well.
func (w *workspace) restore(c *call, d *data) (err error) {
	if w.OpenedWorkspace, err = engine.Ask(c.ctx, d.engine, api.OpenedWorkspaceRequest{}); err != nil {
		return err
	}
	d.saved = w
	w.Analyses = w.Page.Analyses()
	if w.showsOffensive {
		w.StopWords.ShowsOffensive = true
		if _, err := engine.Ask(c.ctx, d.engine, api.StopWordsRequest{StopWords: w.StopWords}); err != nil {
			return err
		}
	}
	isAsked := w.flags.Changed("selection")
	var chosen api.Clause
	switch {
	case w.choice == allPosts || !isAsked && len(d.selection) > 0:
		return nil
	case !w.IsOpened && isAsked:
		return usagef("--selection needs a workspace among the files")
	case w.choice == savedSelection && len(d.selection) == 0:
		if d.selection, err = repaired(c, d, w.Page.Selection); err != nil {
			return err
		}
		if len(d.selection) > 0 {
			c.notef("hubbub: using the workspace's selection (%s); --selection all takes every post", d.selection.Label())
		}
		return nil
	case w.choice == savedSelection:
		chosen = api.Clause{Label: w.Page.Selection.Label(), Filter: w.Page.Selection.Filter()}
	default:
		if chosen, err = w.named(); err != nil {
			return err
		}
	}
	d.selection = d.selection.With(chosen)
	return nil
}

// repaired says which of a saved selection's cities and anomalies no longer exist, and searches for them instead.
func repaired(c *call, d *data, saved api.Selection) (api.Selection, error) {
	repairs, err := engine.Ask(c.ctx, d.engine, api.RepairRequest{Selection: saved})
	for _, repair := range repairs {
		c.notef("hubbub: %s", repair.Note)
		saved = saved.With(repair.Clause)
	}
	return saved, err
}

// named returns a clause without an owner, so that every analysis obeys it.
func (w *workspace) named() (api.Clause, error) {
	choices := []string{savedSelection, allPosts}
	for _, named := range w.Page.Names() {
		// The page's sign between an event and its sub-event is hard to type.
		typed := strings.ReplaceAll(named.Title(), " › ", "/")
		if w.choice == typed || w.choice == named.Title() {
			return api.Clause{Label: named.Title(), Filter: named.Filter}, nil
		}
		choices = append(choices, strconv.Quote(typed))
	}
	return api.Clause{}, usagef("--selection %q: this workspace offers %s", w.choice, strings.Join(choices, ", "))
}

// restoreSetting gives a setting the value that a workspace holds, unless one of its flags is given.
func restoreSetting[T any](d *data, setting *T, saved T, flags ...string) {
	if d.saved.IsOpened && !slices.ContainsFunc(flags, d.saved.flags.Changed) {
		*setting = saved
	}
}
