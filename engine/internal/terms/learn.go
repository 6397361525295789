package terms

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// maxSampledTokens keeps a sample of long texts as cheap as one of short ones.
const maxSampledTokens = 20 * SampleSize

// learner holds what is needed only while an Index learns.
type learner struct {
	*Index
	texts []sampledText
	// seen has the distinct tokens in the order of their first use, and uses is indexed by TermID.
	seen []text.TermID
	uses []*tokenUses
}

type sampledText struct {
	id     corpus.TextID
	author corpus.AuthorID
	// marks has one for each token.
	marks []mark
}

// mark is how a token is written in one text.
type mark struct {
	letterCase letterCase
	isTag      bool
	// isCopied is set within a run of words that another text has too.
	isCopied bool
}

type letterCase uint8

const (
	// uncased tells nothing: the script has no capitals, or any word would have one there.
	uncased letterCase = iota
	lower
	capital
)

// casing counts the uses of something by their letterCase.
type casing [3]int32

// isName allows for the many who write no capitals at all.
func (c casing) isName() bool { return c[capital] >= 2 && 2*c[capital] >= 3*c[lower] }

type tokenUses struct {
	casing
	bySlot [language.MaxMain + 1]int32
	// cut counts the uses before an ellipsis, and shouted those that end in a capital.
	total, cut, shouted int
}

func (l *learner) read(sample []corpus.PostID) {
	c := l.corpus
	l.uses = make([]*tokenUses, c.Vocabulary.Len())
	var spans []corpus.TokenSpan
	tokenCount, wordCount := 0, 0
	for _, post := range sample {
		if tokenCount > maxSampledTokens {
			break
		}
		id := c.Texts[post]
		body, tokens, slot := c.Text(id), c.Tokens(id), l.slotOf(id)
		spans = c.AppendTokenSpans(spans[:0], id)
		marks := markTokens(body, spans)
		for i, token := range tokens {
			if token == text.Pause {
				continue
			}
			uses := l.uses[token]
			if uses == nil {
				uses = &tokenUses{}
				l.uses[token] = uses
				l.seen = append(l.seen, token)
			}
			uses.total++
			uses.casing[marks[i].letterCase]++
			uses.bySlot[slot]++
			if last := spans[i].End - 1; last > spans[i].Start && body[last]-'A' < 26 {
				uses.shouted++
			}
			if text.IsCutAfter(body, spans[i].End) {
				uses.cut++
			}
			if c.Vocabulary.Class(token) == text.Word {
				wordCount++
			}
		}
		tokenCount += len(tokens)
		l.texts = append(l.texts, sampledText{id, c.Authors[post], marks})
	}
	l.wordsPerText = float64(wordCount) / float64(max(1, len(l.texts)))
}

// markTokens trusts the capitals of a text only if it is neither a headline nor a shout.
func markTokens(body string, spans []corpus.TokenSpan) []mark {
	marks := make([]mark, len(spans))
	var counts casing
	startsSentence := true
	for i, span := range spans {
		if span.Start == span.End {
			startsSentence = span.Start < 2 || body[span.Start-2] != ','
			continue
		}
		first, _ := utf8.DecodeRuneInString(body[span.Start:])
		marks[i].isTag = first == '#' || first == '＃'
		if unicode.IsLower(first) {
			marks[i].letterCase = lower
		} else if unicode.IsUpper(first) && !startsSentence {
			marks[i].letterCase = capital
		}
		counts[marks[i].letterCase]++
		startsSentence = startsSentence && first == '@'
	}
	if counts[capital] > 2*counts[lower] {
		for i := range marks {
			marks[i].letterCase = uncased
		}
	}
	return marks
}

// mergeVariants gives each sampled token its stem.
func (l *learner) mergeVariants() {
	v := l.corpus.Vocabulary
	// All spellings are numbered first, since a word may be the stem of another.
	casings := make([]casing, len(l.seen)+1)
	slots := make([][language.MaxMain + 1]int32, len(casings))
	spelt := make([]ID, len(l.seen))
	for i, token := range l.seen {
		if uses := l.uses[token]; !l.canBeTerm(v.Term(token), v.Class(token)) || l.isStump(token, uses) {
			l.words[token] = word{stopIn: stopEverywhere, isKnown: true}
			continue
		}
		spelt[i] = l.add(l.squash(v.Term(token)))
		addTo(casings[spelt[i]][:], l.uses[token].casing[:])
		addTo(slots[spelt[i]][:], l.uses[token].bySlot[:])
	}
	l.learned = l.Len()
	isName := func(squashed string) bool {
		id, isLearned := l.findLearned(squashed)
		return isLearned && casings[id].isName()
	}
	merged := map[ID]ID{}
	for i, token := range l.seen {
		if spelt[i] == 0 {
			continue
		}
		spelling, class := v.Term(token), v.Class(token)
		slot := slices.Index(slots[spelt[i]][:], slices.Max(slots[spelt[i]][:]))
		if l.profiles[slot] == nil {
			slot = l.homeOf(text.TrimTag(spelling))
		}
		w := word{stem: spelt[i], stopIn: l.stopSlots(spelling, class), isKnown: true}
		uses := l.uses[token]
		isInitials := 2*uses.shouted > uses.total
		if l.isScrap(spelling, slot) && !isInitials && (len(spelling) == 2 || !casings[spelt[i]].isName()) {
			w.stopIn = stopEverywhere
		}
		if w.stopIn&(1<<slot) == 0 {
			w.stem = l.add(l.stemOf(spelling, slot, isName))
			if w.stem != spelt[i] {
				merged[spelt[i]] = w.stem
			}
		}
		l.words[token] = w
		l.describe(w.stem, spelling, class, slot)
	}
	l.learned = l.Len()
	for spelling, stem := range merged {
		l.terms[spelling].merged = stem
	}
	l.flattenMerges()
}

// flattenMerges makes each spelling point at the end of its chain of stems, and moves the words there.
func (l *learner) flattenMerges() {
	const maxHops = 8 // Rules that replace an ending could make a cycle.
	for id := range l.terms {
		end := ID(id)
		for hops := 0; l.terms[end].merged != end; hops++ {
			if hops == maxHops {
				l.terms[end].merged = end
			}
			end = l.terms[end].merged
		}
		l.terms[id].merged = end
	}
	for _, token := range l.seen {
		w := &l.words[token]
		if end := l.terms[w.stem].merged; end != w.stem {
			l.terms[end].flags |= l.terms[w.stem].flags & (isOffensive | isKept)
			w.stem = end
		}
	}
}

func (l *learner) markNames() {
	casings := make([]casing, l.Len())
	for _, token := range l.seen {
		addTo(casings[l.words[token].stem][:], l.uses[token].casing[:])
	}
	for id, counts := range casings {
		if counts.isName() && l.main[0] != "de" { // German gives every noun a capital.
			l.terms[id].flags |= isName
		}
	}
}

// isStump recognises what a length limit has left of a word: it is never used whole, and no list has it.
func (l *learner) isStump(token text.TermID, uses *tokenUses) bool {
	if uses.cut < uses.total {
		return false
	}
	const commonFrequency, minLength = 2e-5, 5
	spelling := l.corpus.Vocabulary.Term(token)
	usage, _ := l.profiles[l.homeOf(spelling)].Usage(spelling)
	return !text.IsUnspaced(spelling) && l.corpus.Vocabulary.Class(token) != text.Emoji && (usage.Frequency < commonFrequency || len(spelling) < minLength)
}

func addTo(sums, counts []int32) {
	for i, count := range counts {
		sums[i] += count
	}
}

// markCopies finds the runs of words that an earlier text has. A much-copied headline is no evidence that
// its words belong together.
func (l *learner) markCopies() {
	const runLength = 6
	runs := intern.New()
	runs.Reserve(int(l.wordsPerText) * len(l.texts))
	var run []byte
	var places []int
	for _, sampled := range l.texts {
		run, places = run[:0], places[:0]
		for i, token := range l.corpus.Tokens(sampled.id) {
			stem := l.words[token].stem
			if stem == 0 {
				continue
			}
			run = append(run, byte(stem), byte(stem>>8), byte(stem>>16))
			places = append(places, i)
			if len(places) < runLength {
				continue
			}
			if _, isNew := runs.Add(intern.View(run[len(run)-3*runLength:])); !isNew {
				for _, place := range places[len(places)-runLength:] {
					sampled.marks[place].isCopied = true
				}
			}
		}
	}
}

// finish picks the texts that names are chosen from, and applies the user's stop words to whole terms.
func (l *learner) finish() {
	// Tags must leave room for the words that they spell.
	const maxExamples, maxWithTags = 150, 50
	l.learned = l.Len()
	l.examples = make([][]corpus.TextID, l.learned)
	for _, sampled := range l.texts {
		for _, u := range l.unitsOf(sampled.id) {
			examples := &l.examples[l.terms[u.term].merged]
			limit := maxExamples
			if sampled.marks[u.start].isTag {
				limit = maxWithTags
			}
			if count := len(*examples); !u.isStop && count < limit && (count == 0 || (*examples)[count-1] != sampled.id) {
				*examples = append(*examples, sampled.id)
			}
		}
	}
	for _, added := range l.options.Added {
		if id, isKnown := l.Find(added); isKnown && int(id) < l.learned {
			l.terms[id].flags |= isHidden
		}
	}
}
