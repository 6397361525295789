package ingest

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/platform"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
)

// readRecord reads a record of any shape. One of no known shape goes into the given grid.
func (s *jsonStream) readRecord(v jsonscan.Value, into *table.Records) {
	if table.IsByColumn(v) {
		into.AddColumns(v)
		return
	}
	if s.isMapped(v) {
		into.AddRecord(v)
		s.readNested(v)
		return
	}
	if format := platform.FormatOf(v); format != nil {
		s.readKnown(format, v)
		return
	}
	switch inner := contentOf(v); {
	case v.Text("type") == "Feature":
		s.readFeature(v, into)
		s.Recognise("GeoJSON")
	case isBareShape(v):
		s.readOutline(jsonscan.Value{}, v)
		s.Recognise("GeoJSON")
	case inner.IsObject():
		s.readRecord(inner, into)
	case table.IsByRow(v):
		s.frameErr = table.ReadRows(s.File, v)
	case isKeyed(v):
		for item := range v.Items() {
			s.readRecord(item, into)
		}
	case !v.HasListOfObjects():
		into.AddRecord(v)
	default:
		s.readWithLists(v, into)
	}
}

func (s *jsonStream) readKnown(format *platform.Format, v jsonscan.Value) {
	s.hasKnown = true
	before := s.Report.Posts
	s.platform.Read(format, v)
	if s.Report.Posts == before+1 && before < table.PreviewRows {
		s.known.KeepForPreview(v)
	}
	if format.MayListReplies {
		s.readNested(v)
	}
}

// contentOf opens the envelope in which a database or a collector keeps each record.
func contentOf(v jsonscan.Value) jsonscan.Value {
	if v.Has("source_platform") && v.Has("timestamp_collected") {
		return v.Get("data")
	}
	return v.Get("_source").Or(v.Get("doc")).Or(v.Get("node")).Or(v.Get("mblog"))
}

// isKeyed recognises records that are each filed under a number or an id.
func isKeyed(v jsonscan.Value) bool {
	const shortestID = 16
	for item := range v.Items() {
		if !item.IsObject() || len(item.Key()) < shortestID && !strings.ContainsAny(item.Key(), "0123456789") {
			return false
		}
	}
	return v.First().Exists()
}

// isMapped reports whether the user has given a role to one of the record's own fields, which
// overrules its shape.
func (s *jsonStream) isMapped(v jsonscan.Value) bool {
	for _, name := range s.Columns {
		if name != "" && v.Has(strings.Split(name, ".")...) && v.Text("type") != "Feature" {
			return true
		}
	}
	return false
}
