package ingest

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// maxWholeObject is the size beyond which an object is taken for a wrapper, and its list streamed.
const maxWholeObject = 8 << 20

// jsonStream finds the objects in JSON Lines, in arrays of any size, and in event transcripts.
type jsonStream struct {
	*reading
	*window
	document document
	// others takes the records of no known shape.
	others recordGrid
	// nextLine is the line on which the window starts.
	nextLine int
	// isInWrapper is set once the stream has entered an object, whose other members are not records.
	isInWrapper bool
}

// preamble matches what may come before a record and is not one.
var preamble = regexp.MustCompile(`^(window\.[\w.]+\s*=|data: *\d*|event:.*|:.*|\x{feff})`)

var streamedDeletion = regexp.MustCompile(`^event: ?delete\s+data: ?(\w+)`)

func (r *reading) readJSON(w *window) error {
	s := &jsonStream{reading: r, window: w, nextLine: 1, others: recordGrid{grid: grid{reading: r, format: "JSON"}}}
	before := r.usable() + r.notices
	var err error
	for err == nil && (len(w.data) > 0 || w.grow()) {
		r.line = s.nextLine
		switch first := w.data[0]; {
		case first == '{':
			err = s.readObject()
		case first <= ' ' || first == ',' || first == '[' || first == ']' || first == ';':
			s.pass(1)
		default:
			s.passStray()
		}
	}
	othersErr := s.others.finish()
	// Records without a time are normal beside posts, and in some files of an archive.
	if errors.Is(othersErr, errNoTime) && (r.usable()+r.notices > before || r.member != "") {
		othersErr = nil
		if r.report.IsUnsure {
			r.report.Header, r.report.Columns, r.report.Preview, r.report.IsUnsure = nil, nil, nil, false
		}
	}
	return cmp.Or(err, w.fault(), othersErr)
}

func (s *jsonStream) pass(size int) {
	s.nextLine += bytes.Count(s.data[:size], []byte{'\n'})
	s.data = s.data[size:]
}

func (s *jsonStream) passStray() {
	if len(s.data) < 100 {
		s.grow()
	}
	if deletion := streamedDeletion.FindSubmatch(s.data[:min(len(s.data), 100)]); deletion != nil {
		s.delete(string(deletion[1]))
	}
	if size := len(preamble.Find(s.data)); size > 0 {
		s.pass(size)
		return
	}
	if !s.isInWrapper {
		s.skip(damaged)
	}
	s.passLine()
}

func (s *jsonStream) passLine() {
	for {
		if end := bytes.IndexByte(s.data, '\n'); end >= 0 {
			s.pass(end + 1)
			return
		}
		if s.data = nil; !s.grow() {
			return
		}
	}
}

func (s *jsonStream) readObject() error {
	for {
		size, err := s.document.parse(intern.View(s.data))
		isUnfinished := errors.Is(err, io.ErrUnexpectedEOF)
		switch {
		case err == nil:
			s.readRecord(value{document: &s.document})
			s.pass(size)
		case errors.Is(err, errTooDeep):
			return err
		case isUnfinished && len(s.data) > maxWholeObject && s.enterList():
		case isUnfinished && s.grow():
			continue
		case isUnfinished && s.fault() != nil:
			return s.fault()
		case isUnfinished && s.enterList():
			s.warn("the file is cut off; everything before the cut is kept")
		default:
			s.skip(damaged)
			if isUnfinished && !bytes.Contains(s.data, []byte("\n{")) {
				s.pass(len(s.data))
			}
			s.passLine()
		}
		return nil
	}
}

// enterList moves to the list in which an unfinished object breaks off, if it is one of its members.
func (s *jsonStream) enterList() bool {
	nodes := s.document.nodes
	for at := int32(1); int(at) < len(nodes); at = nodes[at].after {
		if n := nodes[at]; n.after == 0 {
			if s.data[n.start] != '[' {
				return false
			}
			s.pass(int(n.start))
			s.isInWrapper = true
			return true
		}
	}
	return false
}
