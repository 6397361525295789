package ingest

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// maxWholeObject is the size beyond which an object is taken for a wrapper, and its list streamed.
const maxWholeObject = 8 << 20

// jsonStream finds the objects in JSON Lines, in arrays of any size, and in event transcripts.
type jsonStream struct {
	*reading
	*window
	document document
	// others takes the records of no known shape, and known the first few of the rest, as a preview.
	others, known recordGrid
	frameErr      error
	// nextLine is the line on which the window starts, and depth the number of open lists.
	nextLine, depth int
	// indent counts the spaces since the line began.
	indent int
	// isInWrapper is set once the stream has entered an object, whose other members are not records.
	isInWrapper bool
	// hasWrapper is set once records were taken from inside an object of any size.
	hasWrapper bool
}

// assignment starts a script that only holds data.
const assignment = `(var |const |window\.|Grailbird\.)[\w.]+\s*=`

var (
	// preamble matches what may come before a record and is not one.
	preamble         = regexp.MustCompile(`^(` + assignment + `|data: *\d*|(event|id|retry)?:.*|\x{feff})`)
	streamedDeletion = regexp.MustCompile(`^event: ?delete\s+data: ?(\w+)`)
	// recordStart matches an object up to its first value.
	recordStart = regexp.MustCompile(`^\{ ?"[^"\n]{1,40}"`)
)

func (r *reading) readJSON(w *window) error {
	s := &jsonStream{reading: r, window: w, nextLine: 1, others: recordGrid{grid: grid{reading: r, format: "JSON"}}}
	before, postsBefore := r.usable()+r.notices, r.report.Posts
	var err error
	for err == nil && (len(w.data) > 0 || w.grow()) {
		r.line = s.nextLine
		err = s.step()
	}
	if s.depth > 0 && err == nil && w.fault() == nil {
		r.warn("the file is cut off; everything before the cut is kept")
	}
	s.previewKnown()
	othersErr := cmp.Or(s.others.finish(), s.frameErr)
	if s.others.table != nil && r.report.Posts > postsBefore {
		r.warn("records with a time but no text were read as measurements, and not as posts")
	}
	if errors.Is(s.others.err, errNoTime) && r.member == "" && !s.hasWrapper {
		s.others.skipAll()
	}
	// Records without a time are no fault beside posts, or in some files of an archive.
	if errors.Is(othersErr, errNoTime) && (r.usable()+r.notices > before || r.member != "") {
		othersErr = nil
		if r.report.IsUnsure && s.others.isDescribed {
			r.report.Header, r.report.Columns, r.report.Preview, r.report.IsUnsure = nil, nil, nil, false
		}
	}
	return cmp.Or(err, w.fault(), othersErr)
}

// step reads one record, or passes what lies between records.
func (s *jsonStream) step() error {
	switch first := s.data[0]; {
	case first == '{':
		s.unpacked += recordCost
		return s.readObject()
	case first == '[':
		if s.depth++; s.depth > maxNesting {
			return errTooDeep
		}
		s.pass(1)
	case first == ']':
		s.depth = max(0, s.depth-1)
		s.pass(1)
	case first <= ' ' || first == ',' || first == ';':
		size := 1
		for size < len(s.data) && s.data[size] <= ' ' {
			size++
		}
		if start := bytes.LastIndexByte(s.data[:size], '\n'); start >= 0 {
			s.indent = size - start - 1
		} else {
			s.indent += size
		}
		s.pass(size)
	default:
		s.unpacked += recordCost
		s.passStray()
	}
	return nil
}

func (s *jsonStream) pass(size int) {
	s.nextLine += bytes.Count(s.data[:size], []byte{'\n'})
	s.data = s.data[size:]
}

// distanceTo returns where a mark next begins, or the size of all that is left.
func (s *jsonStream) distanceTo(mark string) int {
	for {
		if at := bytes.Index(s.data, []byte(mark)); at >= 0 {
			return at
		}
		if !s.grow() {
			return len(s.data)
		}
	}
}

func (s *jsonStream) passStray() {
	const lookAhead = 100
	if len(s.data) < lookAhead {
		s.grow()
	}
	if deletion := streamedDeletion.FindSubmatch(s.data[:min(len(s.data), lookAhead)]); deletion != nil {
		s.delete(string(deletion[1]))
	}
	if size := len(preamble.Find(s.data)); size > 0 {
		s.pass(size)
		return
	}
	if bytes.HasPrefix(s.data, []byte(`"{`)) && s.readEncoded() {
		return
	}
	size := s.distanceTo("\n")
	// Twitter's stream can give each record's length.
	if !s.isInWrapper && !isDigits(present(intern.View(s.data[:size]))) {
		s.skip(damaged)
	}
	s.depth = max(0, s.depth-bytes.Count(s.data[:size], []byte{']'}))
	s.pass(size)
}

// readEncoded reads a record inside a string, as scripts write one that was already JSON.
func (s *jsonStream) readEncoded() bool {
	size, err := s.document.parse(intern.View(s.data))
	for errors.Is(err, io.ErrUnexpectedEOF) && s.grow() {
		size, err = s.document.parse(intern.View(s.data))
	}
	if err != nil {
		return false
	}
	record := parseJSON(value{document: &s.document}.text())
	if record.exists() {
		s.readRecord(record)
		s.pass(size)
	}
	return record.exists()
}

func (s *jsonStream) readObject() error {
	for {
		size, err := s.document.parse(intern.View(s.data))
		isUnfinished := errors.Is(err, io.ErrUnexpectedEOF)
		switch {
		case err == nil:
			s.readRecord(value{document: &s.document})
			s.nextLine, s.data = s.nextLine+s.document.lineEnds, s.data[size:]
		case errors.Is(err, errTooDeep):
			if s.passDamage(); s.fault() != nil {
				return err
			}
			s.skip("JSON nested more than 200 deep")
		case isUnfinished && len(s.data) > maxWholeObject && s.enterList():
		case isUnfinished && s.grow():
			continue
		case isUnfinished && !errors.Is(s.err, errTooLong) && s.enterList():
		case isUnfinished && s.fault() != nil:
			return s.fault()
		default:
			s.skip(damaged)
			s.passDamage()
		}
		return nil
	}
}

// passDamage moves to the next record, which it knows by its place in the line or by its first key.
func (s *jsonStream) passDamage() {
	const deepestIndent = 16
	switch start := recordStart.Find(s.data); {
	case start == nil && s.indent <= deepestIndent && (bytes.HasPrefix(s.data, []byte("{\n")) || bytes.HasPrefix(s.data, []byte("{\r\n"))):
		s.pass(s.distanceTo("\n" + string(bytes.Repeat([]byte{' '}, s.indent)) + "{"))
	case start != nil && s.depth > 0:
		s.pass(1)
		s.pass(s.distanceTo(string(start)))
	default:
		s.pass(s.distanceTo("\n"))
	}
}

// enterList moves to the list of records in which an unfinished wrapper breaks off.
func (s *jsonStream) enterList() bool {
	nodes := s.document.nodes
	for at := int32(1); int(at)+1 < len(nodes); {
		switch n := nodes[at]; {
		case n.after != 0:
			at = n.after
		case s.data[n.start] == '{' && slices.Contains(wrapperKeys, string(s.data[n.keyStart:n.keyEnd])):
			at++
		case s.data[n.start] == '[' && nodes[at+1].after != 0 && isRecord(value{&s.document, at + 1}):
			s.pass(int(n.start))
			s.isInWrapper, s.hasWrapper = true, true
			return true
		default:
			return false
		}
	}
	return false
}
