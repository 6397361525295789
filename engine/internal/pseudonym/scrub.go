package pseudonym

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Copy is the scrubbed posts. It reads the original corpus, and so serves until the task yields.
type Copy struct {
	Corpus *corpus.Corpus

	original *corpus.Corpus
	names    *names
	// sources has the original of each row, and numbers the number in each original's new id.
	sources []corpus.PostID
	numbers []int32
	// absent numbers the parents that are not loaded.
	absent map[string]int
}

// Scrub copies the posts with pseudonyms and coarse positions. All of them are numbered, in time
// order, so that a person has one pseudonym in every export of the same data.
func Scrub(c *corpus.Corpus, keepsFields bool, checkpoint func(done, total int) error) (*Copy, error) {
	s := &Copy{Corpus: corpus.New(c.Tokenizer), original: c, names: newNames(), numbers: make([]int32, c.Rows()), absent: map[string]int{}}
	context := slices.DeleteFunc(slices.Clone(c.WithContext()), c.IsCounted)
	s.sources = slices.Concat(c.ByTime(), context)
	isRead := make([]bool, c.TextCount())
	// A handle can stand bare in a text before the post that shows it to be one.
	passes := []func(row int, id corpus.PostID){
		func(row int, id corpus.PostID) {
			s.numbers[id] = int32(row + 1)
			s.names.person(c.AuthorName(c.Authors[id]))
			s.names.person(c.AuthorName(c.RepostedAuthor(id)))
		},
		func(_ int, id corpus.PostID) {
			if text := c.Texts[id]; !isRead[text] && strings.ContainsAny(c.Text(text), "@＠﹫/") {
				isRead[text] = true
				s.names.text(c.Text(text))
			}
		},
		func(_ int, id corpus.PostID) { s.Corpus.Add(new(s.post(id, keepsFields))) },
	}
	for done, pass := range passes {
		for row, id := range s.sources {
			if row%256 == 0 {
				if err := checkpoint(done*len(s.sources)+row, len(passes)*len(s.sources)); err != nil {
					return nil, err
				}
			}
			pass(row, id)
		}
	}
	return s, nil
}

// post takes over only what is named here, so that whatever a post gains later is left out.
func (s *Copy) post(id corpus.PostID, keepsFields bool) post.Post {
	c := s.original
	p := c.Post(id)
	at := Coarse(api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]})
	hidden := post.Post{
		ID: postID(int(s.numbers[id])), Time: p.Time, Author: s.names.person(p.Author), Text: s.names.text(c.Text(c.Texts[id])),
		Kind: p.Kind, Parent: s.parent(id, p.Parent), Lat: at.Lat, Lon: at.Lon, Location: c.Locations[id],
		Lang: p.Lang, Counts: p.Counts, RepostedAuthor: s.names.person(p.RepostedAuthor), IsContext: p.IsContext,
	}
	if credited := c.RTAuthor(id); credited != 0 {
		hidden.Text = "RT @" + s.names.person(c.AuthorName(credited)) + ": " + hidden.Text
	}
	if keepsFields {
		for _, field := range p.Fields {
			hidden.Fields = append(hidden.Fields, post.Field{Name: s.names.text(field.Name), Value: s.value(field.Value)})
		}
	}
	return hidden
}

func postID(number int) string { return "post" + strconv.Itoa(number) }

func (s *Copy) parent(id corpus.PostID, written string) string {
	if parent := s.original.Parents()[id]; parent != corpus.NoPost && s.numbers[parent] != 0 {
		return postID(int(s.numbers[parent]))
	}
	if written == "" {
		return ""
	}
	if s.absent[written] == 0 {
		s.absent[written] = len(s.sources) + len(s.absent) + 1
	}
	return postID(s.absent[written])
}

// value scrubs a cell, which may be a handle and nothing else.
func (s *Copy) value(cell string) string {
	if s.names.isKnown(cell) {
		return s.names.person(cell)
	}
	return s.names.text(cell)
}

// PostID returns the new id of a post, or the empty string if it is not loaded.
func (s *Copy) PostID(id string) string { return s.IDOfRow(s.original.Find(id)) }

// IDOfRow is PostID for a row of the original.
func (s *Copy) IDOfRow(row corpus.PostID) string {
	if row != corpus.NoPost && s.numbers[row] != 0 {
		return postID(int(s.numbers[row]))
	}
	return ""
}

// fingerprint returns that of a post's copy, or the empty string if it is not loaded.
func (s *Copy) fingerprint(original string) string {
	if row := s.original.FindFingerprint(original); row != corpus.NoPost && s.numbers[row] != 0 {
		return s.Corpus.Fingerprint(corpus.PostID(s.numbers[row] - 1))
	}
	return ""
}

// Rows returns the copies of a set of the original posts.
func (s *Copy) Rows(originals corpus.Set) corpus.Set {
	return s.Corpus.Where(func(id corpus.PostID) bool { return originals.Has(s.sources[id]) })
}

// Coarse rounds a position to a tenth of a degree, which is 11 km from north to south.
func Coarse(at api.LonLat) api.LonLat { return api.LonLat{Lon: coarse(at.Lon), Lat: coarse(at.Lat)} }

func coarse(degrees float64) float64 { return math.Round(degrees*10) / 10 }
