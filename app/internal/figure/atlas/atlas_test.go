package atlas

import (
	"fmt"
	"testing"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func crowdedScene(width, height float64) Scene {
	land := [][]api.Spot{{{X: 100, Y: 100}, {X: 900, Y: 100}, {X: 900, Y: 600}, {X: 100, Y: 600}}}
	atlas := api.Atlas{Coast: land, Scale: []int64{0, 1, 2}}
	for i := range 80 {
		at := api.Spot{X: float64(130 + i%10*80), Y: float64(130 + i/10*60)}
		atlas.Cities = append(atlas.Cities, api.City{Keyword: fmt.Sprint("harbour", i), At: at, Posts: 80 - i})
	}
	atlas.Cities[0].Region = land
	return Scene{Atlas: atlas, View: Home(atlas, width, height), Theme: figure.Light, Zone: time.UTC}
}

func TestTextsNeverCollideOrLeaveThePicture(t *testing.T) {
	for _, width := range []float64{500, 800, 1400} {
		scene := crowdedScene(width, width*0.6)
		scene.Picked.Area = []api.Spot{{X: 400, Y: 250}, {X: 600, Y: 250}, {X: 500, Y: 400}}
		scene.Words = []api.TermWeight{{Term: "ferry", Posts: 9}, {Term: "fog", Posts: 4}, {Term: "delay", Posts: 1}}
		drawn, texts := scene.Draw(), 0
		var placer figure.Placer
		for _, item := range drawn.Items {
			if text, isText := item.(figure.Text); isText && text.Text != "…" {
				if texts++; !placer.Place(text.Box()) || !holds(drawn.Bounds(), text.Box()) {
					t.Errorf("width %v: %q collides or is cut off", width, text.Text)
				}
			}
		}
		if texts < 15 {
			t.Errorf("width %v: only %d texts", width, texts)
		}
	}
}

func TestAtFindsCitiesAndRegionsButNotSea(t *testing.T) {
	scene := crowdedScene(1400, 900)
	for at, want := range map[api.Spot]string{scene.Atlas.Cities[42].At: "harbour42", {X: 897, Y: 597}: "harbour0", {X: 95, Y: 595}: ""} {
		if hit, _ := scene.At(scene.toScreen(at)); hit.Pick.Keyword != want {
			t.Errorf("at %v: %q, want %q", at, hit.Pick.Keyword, want)
		}
	}
}
