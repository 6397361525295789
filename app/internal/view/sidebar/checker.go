package sidebar

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/figure/sentiment"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const checkerID = "sentiment-checker"

// checker is the dialog in which the user labels posts that are drawn at random.
type checker struct {
	store *store.Store
	// selection is that of the moment of opening, since a playing timeline moves the page's.
	selection api.Selection
	draw      *store.Query[[]api.DrawnPost]
	estimate  *store.Query[api.Sentiment]
	// shown stays until it is labelled, even if a feed brings a post that is drawn before it.
	shown api.DrawnPost
}

func (c *checker) open() {
	*c = checker{store: c.store, selection: c.store.Selection, draw: new(store.Query[[]api.DrawnPost]), estimate: new(store.Query[api.Sentiment])}
	c.refresh()
	app.Window().GetElementByID(checkerID).Call("showModal")
}

func (c *checker) close() { app.Window().GetElementByID(checkerID).Call("close") }

func (c *checker) refresh() {
	// Posts are drawn ahead in batches, so that a key never waits for the engine.
	const batch = 20
	limit := (len(*store.Labels(c.store))/batch + 2) * batch
	c.draw.Ask(c.store, api.DrawRequest{Selection: c.selection, Limit: limit}, func([]api.DrawnPost) { c.showNext() })
	c.estimate.Ask(c.store, sentimentRequest(c.store, c.selection), nil)
	c.showNext()
}

func (c *checker) showNext() {
	if c.shown.Key != "" {
		return
	}
	isLabelled := map[string]bool{}
	for _, label := range *store.Labels(c.store) {
		isLabelled[label.Post] = true
	}
	if next := slices.IndexFunc(c.draw.Reply, func(post api.DrawnPost) bool { return !isLabelled[post.Key] }); next >= 0 {
		c.shown = c.draw.Reply[next]
	}
}

func (c *checker) label(class api.SentimentClass) {
	if c.shown.Key != "" {
		c.setLabels(append(*store.Labels(c.store), api.SentimentLabel{Post: c.shown.Key, Class: class}), api.DrawnPost{})
	}
}

// undo takes back the latest label of a post of this selection, and shows that post again.
func (c *checker) undo() {
	labels := *store.Labels(c.store)
	for i, label := range slices.Backward(labels) {
		if at := slices.IndexFunc(c.draw.Reply, func(post api.DrawnPost) bool { return post.Key == label.Post }); at >= 0 {
			c.setLabels(slices.Delete(labels, i, i+1), c.draw.Reply[at])
			return
		}
	}
}

func (c *checker) setLabels(labels []api.SentimentLabel, shown api.DrawnPost) {
	*store.Labels(c.store) = labels
	c.shown = shown
	c.refresh()
	app.Window().GetElementByID(checkerID).Call("querySelector", ".post").Set("scrollTop", 0)
	c.store.Changed()
}

// export saves every label in the form that the command line's --labels reads.
func (c *checker) export() {
	labels := slices.Clone(*store.Labels(c.store))
	store.Send(c.store, api.LabelledPostsRequest{Labels: labels}, func(found api.LabelledPosts) {
		rows := [][]string{{"id", "label", "text"}}
		for i, post := range found.Posts {
			if post.Key != "" {
				rows = append(rows, []string{post.ID, labels[i].Class.LabelName(), post.Text})
			}
		}
		store.Send(c.store, api.TableFileRequest{Rows: rows}, func(file []byte) { browser.Download("labels.csv", file) })
	})
}

func (c *checker) pressKey(_ app.Context, event app.Event) {
	// The page's own undo would change the selection behind the dialog.
	event.Call("stopPropagation")
	key := event.Get("key").String()
	hasCommand := event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy()
	// Some keyboards need Shift for a digit, so the key's place counts too.
	digit := strings.TrimPrefix(event.Get("code").String(), "Digit")
	choice := slices.IndexFunc([]string{"1", "2", "3", "4"}, func(name string) bool { return name == key || name == digit })
	switch {
	case event.Get("repeat").Truthy():
		// A key that is held down would label posts unread.
	case key == "Backspace" || hasCommand && key == "z":
		c.undo()
	case choice >= 0 && !hasCommand && !event.Get("altKey").Truthy():
		c.label(sentiment.All[choice])
	}
}

func (c *checker) render() app.UI {
	return app.Dialog().ID(checkerID).Class("checker").Aria("label", "Check the sentiment").OnKeyDown(c.pressKey).Body(
		app.H2().Text("How does the author feel?"),
		app.P().Class("post").Dir("auto").TabIndex(0).Aria("live", "polite").Text(c.postText()),
		app.Div().Class("choices").Body(app.Range(sentiment.All).Slice(func(i int) app.UI {
			class := sentiment.All[i]
			name := class.LabelName()
			// A button that is really disabled would lose the focus, and with it the keys.
			return keyButton(strings.ToUpper(name[:1])+name[1:], strconv.Itoa(i+1), func() { c.label(class) }).
				DataSet("sentiment", class.String()).Aria("disabled", strconv.FormatBool(c.shown.Key == ""))
		})),
		app.Div().Body(
			app.P().Role("status").Text(c.status()),
			app.Small().Text("The posts are drawn at random from the selection. The share is of those that are positive or negative. "+
				"Its 95% range narrows with each label: stop when it is narrow enough."),
		),
		app.Footer().Body(
			keyButton("Undo", "Backspace", c.undo), ui.Button("Export labels", c.export), app.Span().Class("spacer"), ui.Button("Done", c.close),
		),
	)
}

func keyButton(name, key string, action func()) app.HTMLButton {
	return app.Button().Type("button").Aria("keyshortcuts", key).OnClick(ui.On(action), app.EventScope(name)).
		Body(app.Text(name), app.Kbd().Aria("hidden", "true").Text(key))
}

func (c *checker) postText() string {
	switch {
	case c.shown.Key != "" || c.draw == nil:
		return c.shown.Text
	case c.draw.IsStopped:
		return "No posts were drawn. Close this and try again."
	case !c.draw.HasReply:
		return "Drawing posts…"
	case len(c.draw.Reply) == 0:
		return "No selected post has words to judge."
	}
	return "Every post of the selection has a label."
}

func (c *checker) status() string {
	if c.estimate == nil {
		return ""
	}
	check := c.estimate.Reply.Check
	if check.IsChecked() {
		return sentiment.Checked(check)
	}
	return fmt.Sprintf("%d labelled. The share appears after %d.", check.Labelled, api.MinLabels)
}
