package post

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

// AreCopies reports whether two records with one id are the same post. They are not if their
// authors or texts differ, unless one is an edit, is cut off, or was only embedded in another post.
func AreCopies(a, b *Post) bool {
	haveOneAuthor := a.Author == "" || b.Author == "" || FoldHandle(a.Author) == FoldHandle(b.Author)
	switch {
	case a.IsContext || b.IsContext:
		return haveOneAuthor || haveOneText(a, b)
	case a.IsEdit || b.IsEdit:
		return haveOneAuthor
	}
	return haveOneAuthor && haveOneText(a, b)
}

// FoldHandle returns the form that all spellings of a handle share.
func FoldHandle(handle string) string { return strings.ToLower(handle) }

// SplitRT separates the "RT @name: " prefix from the rest of a text.
func SplitRT(full string) (author, body string) {
	if rest, isRepost := strings.CutPrefix(full, "RT @"); isRepost {
		end := 0
		for end < len(rest) && rest[end] != ':' && rest[end] != ' ' && rest[end] != '\n' {
			end++
		}
		if end > 0 && strings.HasPrefix(rest[end:], ": ") {
			return rest[:end], rest[end+2:]
		}
	}
	return "", full
}

func haveOneText(a, b *Post) bool {
	// No one writes so much twice under one id, so a text this long is cut off even without a mark.
	const minUnmarkedCut = 80
	const minute = 60_000
	if a.Text == b.Text {
		return true
	}
	short, long := wordsOf(a.Text), wordsOf(b.Text)
	if compareWords(short, long) > 0 {
		short, long = long, short
	}
	if !strings.HasPrefix(long.letters, short.letters) {
		return false
	}
	if short.isCut && short.letters != "" || len(short.letters) >= minUnmarkedCut {
		return true
	}
	isSameMinute := max(a.Time-b.Time, b.Time-a.Time) < minute
	return isSameMinute && (a.Text == "" || b.Text == "" || short.letters == long.letters)
}

// words is a text without what tools write differently: spaces, links and the "RT @name: " prefix.
type words struct {
	letters string
	// isCut is set if the text ended in an ellipsis, which letters leaves out.
	isCut bool
}

func wordsOf(text string) (w words) {
	_, body := SplitRT(text)
	var letters strings.Builder
	for word := range strings.FieldsSeq(body) {
		endsCut := strings.HasSuffix(word, "…") || strings.HasSuffix(word, "...")
		if strings.Contains(word, "://") || strings.HasPrefix(word, "pic.twitter.com/") {
			w.isCut = w.isCut || endsCut
			continue
		}
		w.isCut = endsCut
		letters.WriteString(word)
	}
	w.letters = letters.String()
	if w.isCut {
		w.letters = strings.TrimRight(w.letters, ".…")
	}
	return w
}

// compareWords puts the more complete text last.
func compareWords(a, b words) int {
	return cmp.Or(cmp.Compare(len(a.letters), len(b.letters)), compareBools(!a.isCut, !b.isCut))
}

// Merge joins two copies of a post field by field. Each rule picks by the values alone, so the
// result is the same in whatever order the copies come.
func Merge(a, b *Post) Post {
	if compareVersions(a, b) < 0 {
		a, b = b, a
	}
	merged := *a
	merged.Author = cmp.Or(a.Author, b.Author)
	merged.Time = earlier(a.Time, b.Time)
	merged.IsLive = a.IsLive && b.IsLive
	merged.Place = longer(a.Place, b.Place)
	merged.Profile = longer(a.Profile, b.Profile)
	merged.Lang = longer(a.Lang, b.Lang)
	merged.Fields = mergeFields(a.Fields, b.Fields)
	if compareParents(a, b) < 0 {
		merged.Kind, merged.Parent = b.Kind, b.Parent
	}
	if comparePositions(a, b) < 0 {
		merged.Lat, merged.Lon, merged.Location = b.Lat, b.Lon, b.Location
	}
	// Counts grow, so the highest is the latest.
	for metric, count := range b.Counts {
		if known := a.Counts[metric]; count.IsSet && (!known.IsSet || known.Value < count.Value) {
			merged.Counts[metric] = count
		}
	}
	for _, attribute := range Attributes {
		*attribute.Of(&merged) = attribute.Merge(*attribute.Of(a), *attribute.Of(b))
	}
	return merged
}

// compareVersions puts last the copy whose text and links hold.
func compareVersions(a, b *Post) int {
	order := cmp.Or(compareBools(!a.IsContext, !b.IsContext), compareBools(a.IsEdit, b.IsEdit), cmp.Compare(a.EditTime, b.EditTime))
	if order == 0 && a.Text != b.Text {
		order = cmp.Or(compareWords(wordsOf(a.Text), wordsOf(b.Text)), compareLengths(a.Text, b.Text))
	}
	if order != 0 {
		return order
	}
	if !slices.Equal(a.Links, b.Links) {
		order = cmp.Or(compareBools(hasExpandedLink(a), hasExpandedLink(b)), compareLengths(strings.Join(a.Links, " "), strings.Join(b.Links, " ")))
	}
	return cmp.Or(order, strings.Compare(a.Author, b.Author))
}

func hasExpandedLink(p *Post) bool {
	return slices.ContainsFunc(p.Links, func(link string) bool { return !strings.Contains(p.Text, link) })
}

func compareParents(a, b *Post) int {
	ranks := [...]int{Original: 0, Reply: 1, Quote: 2, Repost: 3}
	return cmp.Or(compareBools(a.Parent != "", b.Parent != ""), cmp.Compare(ranks[a.Kind], ranks[b.Kind]), strings.Compare(a.Parent, b.Parent))
}

// comparePositions puts the more exact last. Between equally exact ones the choice is arbitrary, and
// only has to be the same in any order.
func comparePositions(a, b *Post) int {
	ranks := [...]int{Nowhere: 0, AtProfile: 1, AtPlace: 2, AtPoint: 3}
	return cmp.Or(cmp.Compare(ranks[a.Location], ranks[b.Location]), cmp.Compare(b.Lat, a.Lat), cmp.Compare(b.Lon, a.Lon))
}

// earlier passes over a time that is only a date.
func earlier(a, b int64) int64 {
	const day = 24 * 60 * 60_000
	if cmp.Or(compareBools(a%day == 0, b%day == 0), cmp.Compare(a, b)) <= 0 {
		return a
	}
	return b
}

func mergeFields(a, b []Field) []Field {
	merged := slices.Clone(a)
	for _, field := range b {
		at := slices.IndexFunc(merged, func(known Field) bool { return known.Name == field.Name })
		if at < 0 {
			merged = append(merged, field)
		} else {
			merged[at].Value = longer(merged[at].Value, field.Value)
		}
	}
	SortFields(merged)
	return merged
}

// SortFields puts fields in the order of their names.
func SortFields(fields []Field) {
	slices.SortFunc(fields, func(a, b Field) int { return strings.Compare(a.Name, b.Name) })
}

// listSeparator cannot be part of a file's name on Windows, and seldom is elsewhere.
const listSeparator = " | "

// Members splits a Source or an IDScope, which lists several names for a post that came under several.
func Members(list string) iter.Seq[string] { return strings.SplitSeq(list, listSeparator) }

func union(a, b string) string {
	if a == b || a == "" || b == "" {
		return cmp.Or(a, b)
	}
	members := slices.Sorted(Members(a + listSeparator + b))
	return strings.Join(slices.Compact(members), listSeparator)
}

func longer(a, b string) string {
	if compareLengths(a, b) < 0 {
		return b
	}
	return a
}

func compareLengths(a, b string) int {
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

// compareBools puts true last.
func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
