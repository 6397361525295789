package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// tableBuilder collects rows that have a time but no text.
type tableBuilder struct {
	post.Table
	cells [][]string
	// known lets equal cells share their bytes, and lets go of the file's.
	known map[string]string
}

func (b *tableBuilder) add(p *post.Post, cells []string) {
	if b.known == nil {
		b.known = map[string]string{}
	}
	for len(b.cells) < len(cells) {
		b.cells = append(b.cells, make([]string, len(b.Times)))
	}
	for column := range b.cells {
		kept := ""
		if column < len(cells) {
			cell := parse.ValidUTF8(parse.Present(cells[column]))
			kept = b.known[cell]
			if kept != cell {
				kept = strings.Clone(cell)
				b.known[kept] = kept
			}
		}
		b.cells[column] = append(b.cells[column], kept)
	}
	if p.Location == post.Nowhere {
		p.Lat, p.Lon = math.NaN(), math.NaN()
	}
	b.Times, b.Lats, b.Lons = append(b.Times, p.Time), append(b.Lats, p.Lat), append(b.Lons, p.Lon)
}

func (g *grid) addTable() {
	measured := g.table.Table
	if len(measured.Times) == 0 {
		return
	}
	measured.Name = cmp.Or(g.Member, g.Report.Name)
	if !slices.ContainsFunc(measured.Lats, func(lat float64) bool { return !math.IsNaN(lat) }) {
		measured.Lats, measured.Lons = nil, nil
	}
	used := []int{g.columns[timeRole], g.columns[clockRole], g.columns[latRole], g.columns[lonRole]}
	used = append(used, g.columns[monthRole:secondRole+1]...)
	for column, cells := range g.table.cells[:min(len(g.table.cells), len(g.header))] {
		if !slices.Contains(used, column) && slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			measured.Columns = append(measured.Columns, post.Column{Name: g.header[column], Cells: cells, Numbers: numbersOf(cells, g.delimiter == ";")})
		}
	}
	g.Recognise("table of measurements")
	g.Report.TableRows += len(measured.Times)
	g.Sink.AddTable(&measured)
}

var (
	groupedByCommas = regexp.MustCompile(`^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
	decimalComma    = regexp.MustCompile(`^-?[\d.]+,\d+$`)
)

// numbersOf returns nil unless nine in ten of the cells that are present are numbers. The whole
// column decides whether a comma marks decimals or thousands; prefersComma settles a doubt.
func numbersOf(cells []string, prefersComma bool) []float64 {
	ungroup := strings.NewReplacer(",", "", " ", "", "\u00a0", "", "\u202f", "", "'", "")
	if slices.ContainsFunc(cells, func(cell string) bool {
		return strings.Contains(cell, ",") && decimalComma.MatchString(cell) && (prefersComma || !groupedByCommas.MatchString(cell))
	}) {
		ungroup = strings.NewReplacer(".", "", " ", "", "\u00a0", "", "\u202f", "", "'", "")
	}
	numbers, good, bad := make([]float64, len(cells)), 0, 0
	for i, cell := range cells {
		number, ok := parse.Amount(ungroup.Replace(cell))
		if ok {
			good++
			numbers[i] = number
			continue
		}
		numbers[i] = math.NaN()
		if cell != "" {
			bad++
		}
	}
	if good < 9*bad {
		return nil
	}
	return numbers
}
