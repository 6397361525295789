package emap

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
)

func TestAGrowingMapKeepsItsCitiesWhereTheyAre(t *testing.T) {
	const batch = 400
	posts, c, past := chatter(5, 12*batch, 130), corpusOf(nil), Layout{}
	places, sizes := map[string]api.Spot{}, []int{}
	for len(posts) > 0 {
		for i := range batch {
			posts[i].Text += " " + posts[i].ID
			c.Add(&posts[i])
		}
		m, drawn := grow(t, c, api.EMapPlan{}, past)
		checkGeography(t, drawn)
		before := places
		places = map[string]api.Spot{}
		kept := 0
		for _, city := range drawn.Cities {
			places[city.Keyword] = city.At
			if at, isOld := before[city.Keyword]; isOld && at != city.At {
				t.Errorf("%s moved from %v to %v", city.Keyword, at, city.At)
			} else if isOld {
				kept++
			}
		}
		if kept < len(before)*9/10 {
			t.Errorf("only %d of %d cities are left", kept, len(before))
		}
		posts, past, sizes = posts[batch:], m.Layout(), append(sizes, len(places))
	}
	if first, last := sizes[0], sizes[len(sizes)-1]; first > 20 || last < 3*first || last > maxCities {
		t.Errorf("the numbers of cities were %v", sizes)
	}
}

func TestAFewMorePostsAreCountedOnTheSameLand(t *testing.T) {
	posts := chatter(6, 1100, 12)
	c := corpusOf(posts[:1000])
	m, before := grow(t, c, api.EMapPlan{}, Layout{})
	for i := range posts[1000:1010] {
		c.Add(&posts[1000+i])
	}
	termstest.Updated(m.terms)
	if !m.Extend(c.ByTime()) {
		t.Fatal("ten more posts call for new land")
	}
	after := m.Show(c.ByTime(), c.ByTime())
	checkGeography(t, after)
	if after.Placed != before.Placed+10 || after.Scale[slots] != posts[1009].Time+1 {
		t.Errorf("%d posts are placed after %d, until %d", after.Placed, before.Placed, after.Scale[slots])
	}
	for i := range posts[1010:] {
		c.Add(&posts[1010+i])
	}
	if m.Extend(c.ByTime()) {
		t.Error("a tenth more posts do not call for new land")
	}
}
