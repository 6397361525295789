// Package sample invents an event, a storm over the Severn Estuary, in which every analysis has
// something to find. The towns are real; the people and all that happens are not. What is planted
// is exported, so that tests can ask whether it is found.
package sample

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// The shares of all posts. Everyday chatter takes what these and the incidents leave.
const (
	botShare     = 0.015
	cascadeShare = 0.26
	themeShare   = 0.17
)

// How often a post has an exact position. Witnesses say where they are more than others do.
const (
	usualPointRate   = 0.55
	witnessPointRate = 0.85
)

type generator struct {
	*rand.Rand
	seed  int64
	posts []post.Post
	// residents is indexed by town.
	residents [][]string
}

// Generate returns exactly count posts in time order. The same count and seed give the same posts.
func Generate(count int, seed int64) []post.Post {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), seed: seed, posts: make([]post.Post, 0, count)}
	part := func(share float64) int { return int(share * float64(count)) }
	g.settle(count)
	g.bot(part(botShare))
	for _, incident := range Incidents {
		g.incident(incident, part(incident.share))
	}
	for _, cascade := range cascades {
		g.cascade(cascade, part(cascadeShare*cascade.share))
	}
	for range part(themeShare) {
		g.themePost(themes[g.IntN(len(themes))])
	}
	for len(g.posts) < count {
		g.chatter()
	}
	slices.SortStableFunc(g.posts, func(a, b post.Post) int { return cmp.Compare(a.Time, b.Time) })
	return g.posts
}

// add gives a post its id, which says that it is invented wherever the post ends up.
func (g *generator) add(p post.Post) post.Post {
	p.ID = fmt.Sprintf("synthetic-%d-%d", g.seed, len(g.posts)+1)
	p.Lang = "en"
	p.Time -= p.Time % time.Second.Milliseconds()
	g.posts = append(g.posts, p)
	return p
}

// byResident returns a post by someone from a town, who may give a position in it.
func (g *generator) byResident(town int, when int64, text string) post.Post {
	p := post.Post{Time: when, Author: g.resident(town), Text: text}
	if g.Float64() < usualPointRate {
		g.scatter(&p, towns[town].centre, towns[town].radius)
	}
	return p
}

// scatter puts a post near a centre, with a standard deviation in kilometres.
func (g *generator) scatter(p *post.Post, centre api.LonLat, deviation float64) {
	const kilometresPerDegree, precision = 111.2, 1e5
	offset := func() float64 { return g.NormFloat64() * deviation / kilometresPerDegree }
	p.Lat = math.Round((centre.Lat+offset())*precision) / precision
	p.Lon = math.Round((centre.Lon+offset()/math.Cos(centre.Lat*math.Pi/180))*precision) / precision
	p.Location = post.AtPoint
}

// burstDelay draws from a curve that rises quickly and fades slowly.
func (g *generator) burstDelay(mean time.Duration) int64 {
	return int64((0.15*g.ExpFloat64() + 0.85*g.ExpFloat64()) * float64(mean.Milliseconds()))
}

// wakingTime draws a time in the range by a daily rhythm.
func (g *generator) wakingTime(during api.TimeRange, rhythm *rhythm) int64 {
	for {
		when := during.From + g.Int64N(during.Duration())
		if g.IntN(9) < rhythm[time.UnixMilli(when).UTC().Hour()] {
			return when
		}
	}
}

func (g *generator) chatter() {
	town := g.town()
	habit := habits[g.IntN(len(habits))]
	when := g.wakingTime(Span, towns[town].rhythm)
	for tries := 0; tries < 20 && !habit.suits(when); tries++ {
		habit = habits[g.IntN(len(habits))]
	}
	g.add(g.byResident(town, when, g.phrase(habit.text, town)))
}

func (g *generator) themePost(theme theme) {
	town := g.town()
	g.add(g.byResident(town, g.wakingTime(theme.during, towns[town].rhythm), g.phrase(theme.text, town)))
}

// incident is told by witnesses on the spot, and by others whose posts have no position.
func (g *generator) incident(incident Incident, count int) {
	for range count {
		p := post.Post{
			Time:   min(incident.Start+g.burstDelay(incident.Length), Span.To-1),
			Author: g.resident(incident.town), Text: g.phrase(incident.text, incident.town),
		}
		if g.Float64() < witnessPointRate {
			g.scatter(&p, incident.Position, 0.5)
		}
		g.add(p)
	}
}

// cascade spreads a much-followed author's post. Most people pass it on as it is; some add a comment, which
// may be passed on in turn, and so the talk moves from one keyword to the next.
func (g *generator) cascade(cascade cascade, count int) {
	if count == 0 {
		return
	}
	const plainRate, replyRate, directRate = 0.6, 0.3, 0.7
	root := g.add(post.Post{Time: cascade.start, Author: cascade.author, Text: cascade.text})
	var comments []post.Post
	for range count - 1 {
		parent := root
		town := g.town()
		if len(comments) > 0 && g.Float64() > directRate {
			parent = comments[g.favouringFirst(len(comments))]
		}
		when := min(parent.Time+time.Second.Milliseconds()+g.burstDelay(100*time.Minute), Span.To-1)
		p := post.Post{Time: when, Author: g.resident(town), Kind: post.Repost, Text: "RT @" + parent.Author + ": " + parent.Text}
		if g.Float64() > plainRate {
			p = g.byResident(town, when, g.phrase(cascade.comment, town))
			p.Kind = post.Quote
			if g.Float64() < replyRate {
				p.Kind = post.Reply
				p.Text = "@" + parent.Author + " " + p.Text
			}
		}
		p.Parent = parent.ID
		p = g.add(p)
		if p.Kind == post.Quote {
			comments = append(comments, p)
		}
	}
}

// bot posts like clockwork from one spot, day and night.
func (g *generator) bot(count int) {
	for i := range int64(count) {
		g.add(post.Post{
			Time: Span.From + i*Span.Duration()/int64(count), Author: Bot.Author, Text: g.expand(Bot.text),
			Lat: Bot.Position.Lat, Lon: Bot.Position.Lon, Location: post.AtPoint,
		})
	}
}
