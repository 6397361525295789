package sentiment

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Draw returns the first selected posts in a seed's order.
func (a *Analysis) Draw(t *task.Task, request api.DrawRequest) ([]api.DrawnPost, error) {
	posts, fingerprints, err := a.population(t, request.Selection)
	if err != nil {
		return nil, err
	}
	return a.show(firstDrawn(posts, fingerprints, request.Seed, 0, request.Limit)), nil
}

// LabelledPosts finds the posts of some labels.
func (a *Analysis) LabelledPosts(t *task.Task, request api.LabelledPostsRequest) (reply api.LabelledPosts, err error) {
	fingerprints, err := a.fingerprintAll(t)
	if err != nil {
		return reply, err
	}
	labels := a.byFingerprint(request.Labels)
	var found []corpus.PostID
	for _, id := range a.Data.Corpus.ByTime() {
		if _, isLabelled := labels[fingerprints[id]]; isLabelled {
			found = append(found, id)
		}
	}
	shown := map[fingerprint]api.DrawnPost{}
	for i, post := range a.show(found) {
		shown[fingerprints[found[i]]] = post
	}
	for _, label := range request.Labels {
		reply.Posts = append(reply.Posts, shown[a.find(label.Post)])
	}
	reply.FollowsSeed = followSeed(labels, request.Seed)
	return reply, nil
}

// LabelledPost is a label whose post is loaded.
type LabelledPost struct {
	Post  corpus.PostID
	Class api.SentimentClass
}

// Sample returns those of a request's labels that count for its selection.
func (a *Analysis) Sample(t *task.Task, request api.SentimentRequest) (sample []LabelledPost, err error) {
	if len(request.Labels) == 0 {
		return nil, nil
	}
	posts, fingerprints, err := a.population(t, request.Selection)
	if err != nil {
		return nil, err
	}
	labels := a.byFingerprint(request.Labels)
	if !request.TrustsLabels {
		posts = fairSample(posts, fingerprints, request.Seed, labels)
	}
	for _, id := range posts {
		if class, isLabelled := labels[fingerprints[id]]; isLabelled {
			sample = append(sample, LabelledPost{id, class})
		}
	}
	return sample, nil
}

// check estimates the share of the selected posts from a request's labels. Verdicts is keyed by PostID.
func (a *Analysis) check(t *task.Task, request api.SentimentRequest, verdicts []api.SentimentClass) (check api.SentimentCheck, err error) {
	sample, err := a.Sample(t, request)
	if err != nil {
		return check, err
	}
	posts, _, err := a.population(t, request.Selection)
	if err != nil {
		return check, err
	}
	var strata Strata
	for _, id := range posts {
		strata.Posts[verdicts[id]]++
	}
	for _, label := range sample {
		strata.Labels[verdicts[label.Post]][label.Class]++
		if label.Class == api.Positive || label.Class == api.Negative {
			check.Polar++
		}
	}
	check.Labelled = len(sample)
	check.Posts = len(posts)
	check.PositiveShare, check.Low, check.High = strata.Estimate()
	return check, nil
}

// population returns the selected posts that have words for a person to judge, and all the fingerprints.
func (a *Analysis) population(t *task.Task, selection api.Selection) ([]corpus.PostID, []fingerprint, error) {
	selected, err := a.Data.Selected(t, selection.Without(api.BySentiment))
	if err != nil {
		return nil, nil, err
	}
	voices := a.Data.Corpus.Voices()
	posts := slices.DeleteFunc(slices.Clone(selected), func(id corpus.PostID) bool { return voices[id] == 0 })
	fingerprints, err := a.fingerprintAll(t)
	return posts, fingerprints, err
}

// fingerprintAll returns the fingerprints, keyed by PostID.
func (a *Analysis) fingerprintAll(t *task.Task) ([]fingerprint, error) {
	c, known := a.Data.Corpus, a.fingerprints.At(a.Data.Epoch())
	for id := len(*known); id < c.Rows(); id++ {
		if id%rowsAtOnce == 0 {
			if err := t.Checkpoint("Drawing posts", id, c.Rows()); err != nil {
				return nil, err
			}
		}
		*known = append(*known, fingerprintOf(c, corpus.PostID(id)))
	}
	return *known, nil
}

// find takes a post's key or id. It returns 0 for an unknown id.
func (a *Analysis) find(name string) fingerprint {
	if post, isKey := parseKey(name); isKey {
		return post
	}
	if id := a.Data.Corpus.Find(name); id != corpus.NoPost {
		return fingerprintOf(a.Data.Corpus, id)
	}
	return 0
}

// byFingerprint leaves out what a damaged workspace may hold.
func (a *Analysis) byFingerprint(labels []api.SentimentLabel) map[fingerprint]api.SentimentClass {
	classes := make(map[fingerprint]api.SentimentClass, len(labels))
	for _, label := range labels {
		if post := a.find(label.Post); post != 0 && label.Class <= api.Positive {
			classes[post] = label.Class
		}
	}
	return classes
}

func (a *Analysis) show(posts []corpus.PostID) (shown []api.DrawnPost) {
	c := a.Data.Corpus
	uses := map[string]int{}
	for _, id := range posts {
		uses[c.ID(id)] = 0
	}
	for _, id := range c.ByTime() {
		if _, isShown := uses[c.ID(id)]; isShown {
			uses[c.ID(id)]++
		}
	}
	for _, id := range posts {
		key := fingerprintOf(c, id).key()
		post := api.DrawnPost{Key: key, ID: c.ID(id), Text: c.Post(id).Text}
		if voice := c.Voices()[id]; voice != c.Texts[id] {
			post.Text = strings.TrimSpace(post.Text + "\n" + c.Text(voice))
		}
		if post.ID == "" || uses[post.ID] > 1 {
			post.ID = key
		}
		shown = append(shown, post)
	}
	return shown
}
