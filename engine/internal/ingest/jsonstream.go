package ingest

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/platform"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// maxWholeObject is the size beyond which an object is taken for a wrapper, and its list streamed.
const maxWholeObject = 8 << 20

// jsonStream finds the objects in JSON Lines, in arrays of any size, and in event transcripts.
type jsonStream struct {
	*fileReader
	*record.Window
	document jsonscan.Document
	// others takes the records of no known shape, and known the first few of the rest, as a preview.
	others, known *table.Records
	// replies takes those that stood inside their parents, and comments other lists beside the main one.
	replies, comments *table.Records
	keys              table.Keys
	platform          *platform.Reader
	frameErr          error
	// nextLine is the line on which the window starts, and depth the number of open lists.
	nextLine, depth int
	// indent counts the spaces since the line began.
	indent int
	// isInWrapper is set once the stream has entered an object, whose other members are not records.
	isInWrapper bool
	// hasWrapper is set once records were taken from inside an object of any size.
	hasWrapper bool
	// hasKnown is set once a record had a known shape.
	hasKnown bool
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

func (r *fileReader) readJSON(w *record.Window) error {
	s := &jsonStream{
		fileReader: r, Window: w, nextLine: 1, platform: r.platforms(), others: table.NewRecords(r.File), known: table.NewRecords(r.File),
		comments: table.NewSecondaryRecords(r.File), replies: table.NewSecondaryRecords(r.File),
	}
	usableBefore, postsBefore := r.Usable(), r.Report.Posts
	var err error
	for err == nil && (len(w.Data) > 0 || w.Grow()) {
		r.Line = s.nextLine
		err = s.step()
	}
	if s.depth > 0 && err == nil && w.Failure() == nil {
		r.Warn("the file is cut off; everything before the cut is kept")
	}
	s.known.ShowPreview()
	gridErr := cmp.Or(s.finishGrids(), s.frameErr)
	if s.others.IsMeasurements() && r.Report.Posts > postsBefore {
		r.Warn("records with a time but no text were read as measurements, and not as posts")
	}
	// Records without a time are no error beside posts or notices, or in some files of an archive.
	if errors.Is(gridErr, table.ErrNoTime) && (r.Usable() > usableBefore || s.hasKnown || r.Member != "") {
		gridErr = nil
		s.others.WithdrawPreview()
	}
	return cmp.Or(err, w.Failure(), gridErr)
}

func (s *jsonStream) finishGrids() (firstErr error) {
	for _, grid := range []*table.Records{s.others, s.comments, s.replies} {
		err := grid.Finish()
		if errors.Is(err, table.ErrNoTime) {
			grid.LeaveAllOut(grid != s.others || s.Member == "" && !s.hasWrapper)
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return firstErr
}

// step reads one record, or passes what lies between records.
func (s *jsonStream) step() error {
	switch first := s.Data[0]; {
	case first == '{':
		s.Charge(record.RecordCost)
		return s.readObject()
	case first == '[' && s.depth == 0 && !s.isInWrapper && framedRecord.Match(s.Data):
		s.Charge(record.RecordCost)
		s.readFrame()
	case first == '[':
		s.depth++
		if s.depth > jsonscan.MaxNesting {
			return jsonscan.ErrTooDeep
		}
		s.pass(1)
	case first == ']':
		s.depth = max(0, s.depth-1)
		s.pass(1)
	case first <= ' ' || first == ',' || first == ';':
		size := 1
		for size < len(s.Data) && s.Data[size] <= ' ' {
			size++
		}
		if start := bytes.LastIndexByte(s.Data[:size], '\n'); start >= 0 {
			s.indent = size - start - 1
		} else {
			s.indent += size
		}
		s.pass(size)
	case s.isInWrapper:
		s.Charge(record.RecordCost)
		s.passWrapperToken()
	default:
		s.Charge(record.RecordCost)
		s.passStray()
	}
	return nil
}

func (s *jsonStream) pass(size int) {
	s.nextLine += bytes.Count(s.Data[:size], []byte{'\n'})
	s.Data = s.Data[size:]
}

// distanceTo returns where a mark next begins, or the size of all that is left.
func (s *jsonStream) distanceTo(mark string) int {
	for {
		if at := bytes.Index(s.Data, []byte(mark)); at >= 0 {
			return at
		}
		if !s.Grow() {
			return len(s.Data)
		}
	}
}

func (s *jsonStream) passStray() {
	const lookAhead = 100
	if len(s.Data) < lookAhead {
		s.Grow()
	}
	if deletion := streamedDeletion.FindSubmatch(s.Data[:min(len(s.Data), lookAhead)]); deletion != nil {
		s.Delete(string(deletion[1]))
	}
	if size := len(preamble.Find(s.Data)); size > 0 {
		s.pass(size)
		return
	}
	if v, size := s.encodedRecord(); v.Exists() {
		s.readRecord(v, s.others)
		s.pass(size)
		return
	}
	size := s.distanceTo("\n")
	// Twitter's stream can give each record's length.
	if !parse.IsDigits(parse.Present(intern.View(s.Data[:size]))) {
		s.Skip(record.Damaged)
	}
	s.depth = max(0, s.depth-bytes.Count(s.Data[:size], []byte{']'}))
	s.pass(size)
}

// encodedRecord returns a record inside a string, as scripts write one that was already JSON, and
// the string's size.
func (s *jsonStream) encodedRecord() (jsonscan.Value, int) {
	if !bytes.HasPrefix(s.Data, []byte(`"{`)) {
		return jsonscan.Value{}, 0
	}
	v, size := s.nextValue()
	return jsonscan.Parse(v.Text()), size
}

// nextValue returns the value that the window starts with and its size, or the zero value.
func (s *jsonStream) nextValue() (jsonscan.Value, int) {
	size, err := s.document.Parse(intern.View(s.Data))
	for errors.Is(err, io.ErrUnexpectedEOF) && s.Err == nil {
		s.Grow()
		size, err = s.document.Parse(intern.View(s.Data))
	}
	if err != nil {
		return jsonscan.Value{}, 0
	}
	return s.document.Root(), size
}

func (s *jsonStream) readObject() error {
	for {
		size, err := s.document.Parse(intern.View(s.Data))
		isUnfinished := errors.Is(err, io.ErrUnexpectedEOF)
		switch {
		case err == nil:
			s.readRecord(s.document.Root(), s.others)
			s.nextLine += s.document.LineEnds
			s.Data = s.Data[size:]
		case errors.Is(err, jsonscan.ErrTooDeep):
			s.passDamage()
			if s.Failure() != nil {
				return err
			}
			s.Skip("JSON nested more than 200 deep")
		case isUnfinished && len(s.Data) > maxWholeObject && s.breaksOffInList():
			s.enterList()
		case isUnfinished && s.Err == nil:
			s.Grow()
			continue
		case isUnfinished && !errors.Is(s.Err, record.ErrTooLong) && s.breaksOffInList():
			s.enterList()
		case isUnfinished && s.Failure() != nil:
			return s.Failure()
		default:
			s.Skip(record.Damaged)
			s.passDamage()
		}
		return nil
	}
}

// passDamage moves to the next record, which it knows by its place in the line or by its first key.
func (s *jsonStream) passDamage() {
	const deepestIndent = 16
	switch start := recordStart.Find(s.Data); {
	case start == nil && s.indent <= deepestIndent && (bytes.HasPrefix(s.Data, []byte("{\n")) || bytes.HasPrefix(s.Data, []byte("{\r\n"))):
		s.pass(s.distanceTo("\n" + string(bytes.Repeat([]byte{' '}, s.indent)) + "{"))
	case start != nil && s.depth > 0:
		s.pass(1)
		s.pass(s.distanceTo(string(start)))
	default:
		s.pass(s.distanceTo("\n"))
	}
}

// wrapperKeys name an object that may in turn hold the list.
var wrapperKeys = []string{"data", "result", "results", "response", "hits", "payload", "body", "chats", "left_chats"}

// breaksOffInList reports whether an unfinished object is a wrapper, and ends inside its records.
func (s *jsonStream) breaksOffInList() bool {
	_, first, _ := s.document.UnfinishedList(wrapperKeys)
	return s.isRecord(first)
}

// enterList reads what precedes a wrapper's list, and goes on inside it so that the list is streamed.
func (s *jsonStream) enterList() {
	start, _, closers := s.document.UnfinishedList(wrapperKeys)
	if head := jsonscan.Parse(string(s.Data[:start]) + closers); s.isPost(head) || len(s.wrappedLists(head)) > 0 {
		s.readRecord(head, s.others)
	}
	s.pass(start)
	s.isInWrapper = true
	s.hasWrapper = true
}

// wrapperToken matches the parts of a wrapper that are not lists. It steps into a member that is an object.
var wrapperToken = regexp.MustCompile(`^("(?:[^"\\]|\\.)*"(\s*:\s*\{?)?|[^\s"\[\]{,]+)`)

// passWrapperToken moves on in a wrapper, whose later lists may hold more records.
func (s *jsonStream) passWrapperToken() {
	const lookAhead = 100
	size := len(wrapperToken.Find(s.Data))
	for (size == 0 || size+lookAhead > len(s.Data)) && s.Err == nil {
		s.Grow()
		size = len(wrapperToken.Find(s.Data))
	}
	s.pass(cmp.Or(size, len(s.Data)))
}

// framedRecord matches the start of a list that is a message around a record, as in ["EVENT", {…}].
var framedRecord = regexp.MustCompile(`^` + frame)

const frame = `\[\s*"[\w.-]{1,40}"\s*,`

// readFrame reads the records in such a list.
func (s *jsonStream) readFrame() {
	v, size := s.nextValue()
	if !v.Exists() {
		s.Skip(record.Damaged)
		s.pass(s.distanceTo("\n"))
		return
	}
	records := slices.DeleteFunc(slices.Collect(v.Items()), func(item jsonscan.Value) bool { return !item.IsObject() })
	if len(records) == 0 {
		s.LeaveOut("messages without a record")
	}
	for _, item := range records {
		s.readRecord(item, s.others)
	}
	s.pass(size)
}
