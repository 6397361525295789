package engine

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func init() {
	handle((*Engine).listPosts)
	handle((*Engine).leaders)
}

// postShower returns the function that turns a row into what is shown and exported.
func (e *Engine) postShower(t *task) (func(corpus.PostID) api.Post, error) {
	if err := e.locate(t); err != nil {
		return nil, err
	}
	moodOf, err := e.moods(false)
	c := e.corpus
	parents, children := c.Parents(), c.Children()
	return func(id corpus.PostID) api.Post {
		p := c.Post(id)
		shown := api.Post{
			ID: p.ID, Author: p.Author, Text: p.Text, Time: p.Time, Kind: p.Kind.String(), Parent: p.Parent,
			Location: p.Location.String(), Position: api.LonLat{Lon: p.Lon, Lat: p.Lat}, Lang: p.Lang, Links: p.Links,
			Reposts: int(children[id]), Copies: 1, Mood: moodOf(id),
		}
		if parent := parents[id]; parent != corpus.NoPost {
			if shown.Parent = cmp.Or(p.Parent, c.ID(parent)); p.Text == "" {
				shown.ParentText = c.Text(c.Texts[parent])
			}
		}
		return shown
	}, err
}

func (e *Engine) listPosts(t *task, request api.PostsRequest) (list api.PostList, err error) {
	posts, err := e.selected(t, request.Selection)
	if err != nil {
		return list, err
	}
	show, err := e.postShower(t)
	if err != nil {
		return list, err
	}
	if request.Order == api.Earliest || request.Order == api.Latest {
		for i := range min(request.Most, len(posts)) {
			if request.Order == api.Latest {
				i = len(posts) - 1 - i
			}
			list.Posts = append(list.Posts, show(posts[i]))
		}
		return list, nil
	}
	c := e.corpus
	copies := c.CountTexts(posts)
	score := func(id corpus.PostID) float64 { return float64(max(c.Children()[id], copies[c.Texts[id]]-1)) }
	if request.Order != api.MostReposted {
		if score, err = e.relevance(t, request.Selection); err != nil {
			return list, err
		}
	}
	best, isListed := podium[corpus.PostID]{places: request.Most}, make([]bool, len(copies))
	for _, id := range posts {
		if text := c.Texts[id]; !isListed[text] {
			isListed[text] = true
			// Copies only break ties.
			best.offer(id, score(id)+float64(copies[text])/1e9)
		}
	}
	for _, id := range best.ranking() {
		shown := show(id)
		shown.Copies = int(copies[c.Texts[id]])
		list.Posts = append(list.Posts, shown)
	}
	return list, nil
}

// relevance scores as TwitInfo does: the terms of the selection's label that a post has, halved for a repost.
func (e *Engine) relevance(t *task, selection api.Selection) (func(corpus.PostID) float64, error) {
	const labelLength = 5
	part, err := e.termCounts(t, selection)
	if err != nil {
		return nil, err
	}
	whole, err := e.termCounts(t, nil)
	c := e.corpus
	inLabel := make([]bool, c.Vocabulary.Len())
	for _, term := range labels.Distinctive(c.Vocabulary, part, whole, labelLength) {
		id, _ := c.Vocabulary.Find(term.Term)
		inLabel[id] = true
	}
	return func(id corpus.PostID) (score float64) {
		for _, term := range c.Terms(id) {
			if inLabel[term] {
				score++
			}
		}
		if c.Kinds[id] == post.Repost {
			return score / 2
		}
		return score
	}, err
}

func (e *Engine) leaders(t *task, request api.LeadersRequest) (leaders api.Leaders, err error) {
	const places = 30
	posts, err := e.selected(t, request.Selection)
	c := e.corpus
	written, reposted, shares := make([]int, c.AuthorCount()), make([]int, c.AuthorCount()), map[string]int{}
	var people []corpus.AuthorID
	var links []string
	meet := func(author corpus.AuthorID, counts []int) {
		if author != 0 && written[author]+reposted[author] == 0 {
			people = append(people, author)
		}
		counts[author]++
	}
	for _, id := range posts {
		meet(c.Authors[id], written)
		meet(c.RepostedAuthor(id), reposted)
		for link := range strings.FieldsSeq(c.Name(c.Links[id])) {
			if shares[link]++; shares[link] == 1 {
				links = append(links, link)
			}
		}
	}
	bestLinks, bestPeople := podium[string]{places: places}, podium[corpus.AuthorID]{places: places}
	for _, link := range links {
		bestLinks.offer(link, float64(shares[link]))
	}
	for _, author := range people {
		bestPeople.offer(author, float64(reposted[author])+float64(written[author])/1e9)
	}
	for _, link := range bestLinks.ranking() {
		leaders.Links = append(leaders.Links, api.TermWeight{Term: link, Posts: shares[link]})
	}
	for _, author := range bestPeople.ranking() {
		leaders.People = append(leaders.People, api.Player{Author: c.AuthorName(author), Posts: written[author], Reposted: reposted[author]})
	}
	return leaders, err
}
