package corpus

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// BatchSize is how many posts AddBatch is fastest with.
const BatchSize = 128

// batch holds what is looked up for the posts being added, and room for their candidates.
type batch struct {
	// authors and bodies have an entry for each post. The others only warm the processor's cache.
	authors, bodies []intern.Lookup
	handles, names  []intern.Lookup
	numbers         []uint64
	candidates      []PostID
}

func (c *Corpus) prepare(posts []post.Post) {
	b := &c.batch
	*b = batch{b.authors[:0], b.bodies[:0], b.handles[:0], b.names[:0], b.numbers[:0], b.candidates}
	for i := range posts {
		p := &posts[i]
		handle, body := post.SplitRT(p.Text)
		b.authors = append(b.authors, intern.Lookup{Text: p.Author})
		b.bodies = append(b.bodies, intern.Lookup{Text: body})
		if handle != "" {
			b.handles = append(b.handles, intern.Lookup{Text: handle})
		}
		for _, id := range [...]string{p.ID, p.Parent} {
			if number, isNumber := numberIn(id); isNumber {
				b.numbers = append(b.numbers, number)
			} else if id != "" {
				b.names = append(b.names, intern.Lookup{Text: id})
			}
		}
	}
	c.index.numbers.Prefetch(b.numbers)
	c.index.names.Prepare(b.names)
	c.authors.spellings.Prepare(b.handles)
	c.authors.spellings.Prepare(b.authors)
	c.texts.bodies.Prepare(b.bodies)
}

// Add copies a post in. It returns false for a repeat of one that is already there, and for context.
func (c *Corpus) Add(p *post.Post) bool { return c.AddBatch([]post.Post{*p}) == 0 && !p.IsContext }

// AddBatch is Add for each post in turn, but faster. It returns how many were repeats, context aside.
func (c *Corpus) AddBatch(posts []post.Post) (repeats int) {
	c.AddEach(posts, func(p *post.Post, isRepeat bool) {
		if isRepeat && !p.IsContext {
			repeats++
		}
	})
	return repeats
}

// AddAll is AddBatch for the posts and the context of another corpus.
func (c *Corpus) AddAll(other *Corpus) (repeats int) { return c.addRows(other, other.WithContext()) }

func (c *Corpus) addRows(other *Corpus, rows []PostID) (repeats int) {
	posts := make([]post.Post, min(len(rows), BatchSize))
	for some := range slices.Chunk(rows, BatchSize) {
		for i, id := range some {
			other.readPost(id, &posts[i])
		}
		repeats += c.AddBatch(posts[:len(some)])
	}
	return repeats
}

// AddEach is AddBatch that tells of each post whether it was a repeat.
func (c *Corpus) AddEach(posts []post.Post, added func(p *post.Post, isRepeat bool)) {
	first := PostID(c.Rows())
	c.prepare(posts)
	for i := range posts {
		added(&posts[i], c.add(&posts[i], &c.batch.authors[i], &c.batch.bodies[i]))
	}
	c.readNewTexts()
	c.fillLinks(first)
}

// fillLinks gives the rows from first on the links of their texts, unless they have their own.
func (c *Corpus) fillLinks(first PostID) {
	for id := first; int(id) < c.Rows(); id++ {
		if c.Links[id] == 0 {
			c.Links[id] = c.texts.links[c.Texts[id]]
		}
	}
}

// add leaves a new text's terms and links to its caller.
func (c *Corpus) add(p *post.Post, author, body *intern.Lookup) (isRepeat bool) {
	spelling, isNew := c.authors.spellings.AddPrepared(author)
	c.noteSpelling(spellingID(spelling), isNew, asAuthor)
	key := c.keyOf(p)
	if c.index.first[key] == NoPost {
		c.index.first[key] = c.appendRow(p, key, c.authors.authorOf[spelling], body)
		return false
	}
	c.addRepostedHandles(p) // Even the spellings of a copy that is merged away must count.
	filedUnder := c.candidateKey(p, key)
	isMerged, isRepeat := c.mergeCopy(p, key, filedUnder)
	if !isMerged && c.index.isCrowded(filedUnder) {
		filedUnder = c.contentKey(p.ID, p.Time, p.Author, p.Text)
		isMerged, isRepeat = c.mergeCopy(p, key, filedUnder)
	}
	if !isMerged {
		row := c.appendRow(p, key, c.authors.authorOf[spelling], body)
		c.index.share(key, filedUnder, row)
	}
	return isRepeat
}

// mergeCopy merges a record with the rows under a key that it is a copy of. It is no repeat if
// these were only context.
func (c *Corpus) mergeCopy(p *post.Post, key, filedUnder keyID) (isMerged, isRepeat bool) {
	rows := c.index.rows(c.batch.candidates[:0], filedUnder)
	c.batch.candidates = rows
	merged, target := p, NoPost
	var stored post.Post
	others := rows[:0]
	for _, row := range rows {
		known := c.Post(row)
		if !post.AreCopies(&known, merged) {
			others = append(others, row)
			continue
		}
		if c.isRetired(row) && target == NoPost {
			return true, true
		}
		// An edit can show that two rows are versions of one post.
		if target != NoPost {
			c.retire(target, replaced)
		}
		isRepeat = isRepeat || !known.IsContext
		merged = new(post.Merge(&known, merged))
		stored, target = known, row
	}
	if target == NoPost {
		return false, false
	}
	if fitsRow(merged, &stored) {
		c.updateRow(target, merged, &stored)
	} else {
		c.retire(target, replaced)
		_, body := post.SplitRT(merged.Text)
		author, _ := c.FindAuthor(merged.Author)
		target = c.appendRow(merged, key, author, c.lookUpText(body))
	}
	c.index.setRows(filedUnder, append(others, target))
	return true, isRepeat
}

// fitsRow reports whether a merged post agrees with the stored one in all that a row must keep.
func fitsRow(p, stored *post.Post) bool {
	return p.Time == stored.Time && p.Text == stored.Text && (p.Author == stored.Author || post.FoldHandle(p.Author) == post.FoldHandle(stored.Author)) &&
		p.Kind == stored.Kind && p.Parent == stored.Parent && p.RepostedAuthor == stored.RepostedAuthor &&
		p.Lat == stored.Lat && p.Lon == stored.Lon && p.Location == stored.Location &&
		p.Place == stored.Place && p.Profile == stored.Profile && p.Lang == stored.Lang && slices.Equal(p.Links, stored.Links) &&
		p.IsContext == stored.IsContext && p.IsLive == stored.IsLive
}

func (c *Corpus) updateRow(id PostID, p, stored *post.Post) {
	if p.IsEdit != stored.IsEdit || p.EditTime != stored.EditTime || !haveSameDetails(p, stored) {
		c.setDetails(id, p)
		c.version++
	}
}

// addRepostedHandles notes whom a post passes on, and returns the handle in its "RT @name: " prefix.
func (c *Corpus) addRepostedHandles(p *post.Post) spellingID {
	c.addHandle(p.RepostedAuthor, inRepost)
	handle, _ := post.SplitRT(p.Text)
	return c.addHandle(handle, inRepost)
}

func (c *Corpus) lookUpText(body string) *intern.Lookup {
	lookups := []intern.Lookup{{Text: body}}
	c.texts.bodies.Prepare(lookups)
	return &lookups[0]
}

func (c *Corpus) appendRow(p *post.Post, key keyID, author AuthorID, body *intern.Lookup) PostID {
	id := PostID(c.Rows())
	textID, _ := c.texts.bodies.AddPrepared(body)
	var links NameID
	if len(p.Links) > 0 {
		links = c.name(strings.Join(p.Links, " "))
	}
	state := context
	if !p.IsContext {
		state = counted
		c.count++
		if p.IsLive {
			c.liveCount++
		}
	}
	c.Times = append(c.Times, p.Time)
	c.Authors = append(c.Authors, author)
	c.Texts = append(c.Texts, TextID(textID))
	c.Kinds = append(c.Kinds, p.Kind)
	c.Lats = append(c.Lats, p.Lat)
	c.Lons = append(c.Lons, p.Lon)
	c.Locations = append(c.Locations, p.Location)
	c.Links = append(c.Links, links)
	c.statuses = append(c.statuses, state)
	c.isLive = append(c.isLive, p.IsLive)
	c.setName(&c.langs, id, p.Lang)
	c.setName(&c.places, id, p.Place)
	c.setName(&c.profiles, id, p.Profile)
	c.keys = append(c.keys, key)
	c.parentKeys = append(c.parentKeys, c.index.add(p.Parent))
	c.rtAuthors = append(c.rtAuthors, c.addRepostedHandles(p))
	c.setDetails(id, p)
	c.version++
	if c.deletions.cover(key, author) {
		c.deletions.early += c.delete(id)
	}
	return id
}
