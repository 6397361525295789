package table

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
)

// Records turns records into rows, with a column for each path of keys.
type Records struct {
	grid
	numbers map[string]int
	cells   []string
}

// NewRecords returns a grid without columns.
func NewRecords(r *record.File) *Records {
	return &Records{grid: grid{File: r, format: "JSON"}, numbers: map[string]int{}}
}

// NewSecondaryRecords returns a grid for records that may have other keys than the file's main ones.
func NewSecondaryRecords(r *record.File) *Records {
	g := NewRecords(r)
	g.isSecondary = true
	return g
}

// AddRecord adds a record as a row.
func (g *Records) AddRecord(v jsonscan.Value) {
	g.Start()
	g.Flatten("", v)
	g.End()
}

// holderColumn is the name of a column that is in no record.
const holderColumn = "listedunder"

// AddReply adds a record that stood among the replies of the one with the given id. A grid takes
// either replies or other records.
func (g *Records) AddReply(v jsonscan.Value, holder string) {
	g.isNested = true
	g.Start()
	g.Flatten("", v)
	g.Set(holderColumn, holder)
	g.End()
}

// Start begins a row, which Set and Flatten fill and End adds.
func (g *Records) Start() { clear(g.cells) }

// End adds the row. A record without values is accounted for, unlike an empty line of a table.
func (g *Records) End() {
	if isBlank(g.cells) {
		g.LeaveOut("empty records")
		return
	}
	g.add(g.cells, g.Line)
}

// Flatten sets a cell for each value in an object.
func (g *Records) Flatten(prefix string, v jsonscan.Value) {
	for member := range v.Items() {
		g.put(prefix+member.Key(), member)
	}
}

func (g *Records) put(name string, v jsonscan.Value) {
	switch {
	case v.IsObject() && !v.IsTypedScalar():
		g.Flatten(name+".", v)
	case name == "data" && v.IsArray() && v.First().IsObject():
		// Facebook's download has the parts of a post in a list.
		for part := range v.Items() {
			g.Flatten(name+".", part)
		}
	case v.IsArray():
		g.Set(name, v.Raw())
	default:
		g.Set(name, v.Text())
	}
}

// Set fills a cell of the row.
func (g *Records) Set(name, cell string) {
	column, isKnown := g.numbers[name]
	if !isKnown {
		column = len(g.header)
		if column == maxColumns {
			return
		}
		name = strings.Clone(name)
		g.numbers[name] = column
		g.header = append(g.header, name)
		g.cells = append(g.cells, "")
		if g.isPlanned {
			g.addLateColumn(name)
		}
	}
	g.cells[column] = cell
}

// addLateColumn deals with a rare key, such as a position, that first appears after the columns were chosen.
func (g *Records) addLateColumn(written string) {
	column, n := len(g.names), readName(written)
	g.names = append(g.names, n)
	if slices.Contains(g.Fields, written) {
		g.fieldColumns = append(g.fieldColumns, column)
		g.FoundField(written)
		g.NoteField(written)
	}
	for as := range roleCount {
		named := as
		switch {
		case as == spareTextRole && n.has(cText):
			named = textRole
		case as != titleRole && (as < authorRole || as >= clockRole):
			continue
		}
		if g.columns[as] == noColumn && g.choice(named) == "" && n.unknown == 0 && g.nameScore(named, column) >= strongScore {
			g.columns[as] = column
			return
		}
	}
}

// LeaveAllOut accounts for the records when none of their keys holds a time. They count as
// unreadable if posts were expected.
func (g *Records) LeaveAllOut(werePostsExpected bool) {
	for i := range len(g.sample) + g.refused {
		g.Line = g.sample[min(i, len(g.sample)-1)].line
		if werePostsExpected {
			g.Skip(record.NoTime)
		} else {
			g.LeaveOut("other records, without a time")
		}
	}
}

// KeepForPreview lets the user see, and so overrule, the fields of a known shape.
func (g *Records) KeepForPreview(v jsonscan.Value) {
	g.Start()
	g.Flatten("", v)
	g.sample = append(g.sample, row{cells: slices.Clone(g.cells)})
}

// ShowPreview puts the kept records in the report, unless it has a table already.
func (g *Records) ShowPreview() {
	if len(g.sample) > 0 && g.Report.Header == nil {
		g.preview()
	}
}

// IsMeasurements reports whether the records had a time but no text.
func (g *Records) IsMeasurements() bool { return g.table != nil }

// WithdrawPreview takes the records out of the report, when they turn out not to be its subject.
func (g *Records) WithdrawPreview() {
	if g.Report.IsUnsure && g.isDescribed {
		g.Report.Header = nil
		g.Report.Columns = nil
		g.Report.Preview = nil
		g.Report.IsUnsure = false
	}
}
