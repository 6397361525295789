package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/web/mapdata"
)

// minEnglish is the frequency from which an English word is kept although it names no place.
// Such words tell a tag's parts apart, and a surname from a headline's next word.
const minEnglish = 27

// namesWriter writes the format of gazetteer.NamesAsset.
type namesWriter struct {
	lines   []string
	parents [2]*area
	isName  map[string]bool
}

func (w *world) packNames() ([]byte, error) {
	// Parents come before their parts.
	level := func(a *area) int { return slices.Index([]bool{a.country == a, a.region == a, true}, true) }
	slices.SortStableFunc(w.areas, func(a, b *area) int { return cmp.Or(level(a)-level(b), cmp.Compare(a.id(), b.id())) })
	out := &namesWriter{isName: map[string]bool{}}
	for i, a := range w.areas {
		a.number = i + 1
		b := a.mainBox()
		fields := []string{a.name, "", out.parent(0, a.country), out.parent(1, a.region), strconv.Itoa(a.population())}
		if a.country == a {
			fields[1] = a.code
		}
		for _, p := range [...]mapdata.Point{a.middle(b), {X: b.min.X, Y: b.max.Y}, {X: b.max.X, Y: b.min.Y}} {
			at := api.FromMercator(float64(p.X), float64(p.Y))
			fields = append(fields, fmt.Sprintf("%.2f\t%.2f", at.Lon, at.Lat))
		}
		out.place(fields, a.name, a.names)
	}
	out.lines = append(out.lines, "")
	for _, t := range w.towns {
		out.place([]string{out.parent(0, t.country), out.parent(1, t.region)}, t.Name, t.names)
	}
	out.lines = append(out.lines, "")
	for _, key := range slices.Sorted(maps.Keys(w.words)) {
		out.word(key, w.words[key])
	}
	var packed bytes.Buffer
	zipper, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = zipper.Write([]byte(strings.Join(out.lines, "\n") + "\n"))
	err = errors.Join(err, zipper.Close())
	return packed.Bytes(), err
}

func (out *namesWriter) parent(level int, a *area) string {
	if out.parents[level] == a {
		return ""
	}
	out.parents[level] = a
	if a == nil {
		return "0"
	}
	return strconv.Itoa(a.number)
}

func (out *namesWriter) place(fields []string, name string, others names) {
	own := gazetteer.Key(name)
	out.isName[own] = true
	for _, key := range slices.Sorted(maps.Keys(others)) {
		out.isName[key] = true
		if key != own {
			fields = append(fields, strconv.Itoa(int(others[key]))+key)
		}
	}
	out.lines = append(out.lines, strings.Join(fields, "\t"))
}

func (out *namesWriter) word(key string, usage gazetteer.Usage) {
	mark := ""
	switch {
	case key == "":
		return
	case usage.IsBarred:
		mark = "b"
	case usage.IsFirstName:
		mark = "f"
	case !out.isName[key] && usage.English < minEnglish:
		return
	}
	if !out.isName[key] {
		usage.Other = 0
	}
	out.lines = append(out.lines, fmt.Sprintf("%s\t%d\t%d\t%s", key, usage.English, usage.Other, mark))
}
