package terms

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	// maxGap counts the stop words that may stand between the halves of a phrase.
	maxGap = 2
	// maxPhraseTokens is reached only by tags and by scripts whose tokens are short.
	maxPhraseTokens = 6
	// minPhraseUses counts uses in different words by different authors.
	minPhraseUses = 3
)

// pair is two units, and the stop words between them.
type pair struct {
	left, right ID
	gap         [maxGap]ID
}

type pairUses struct {
	pair
	count int
	// casing has one vote from each use.
	casing casing
	// authors has the first few. Unknown authors all count as different.
	authors             []corpus.AuthorID
	leftStop, rightStop int
}

// joinPairs makes phrases of the units that mostly stand together. Each call can lengthen the phrases of the last.
func (l *learner) joinPairs() {
	counts := l.countUnits()
	var pairs []*pairUses
	byPair := map[pair]*pairUses{}
	isJoinable := make([]bool, len(counts))
	for id, count := range counts {
		isJoinable[id] = id != 0 && count >= minPhraseUses && !l.has(ID(id), isEmoji) && !isScore(l.spelling(ID(id)))
	}
	for _, sampled := range l.texts {
		units := l.unitsOf(sampled.id)
		canJoin := func(u unit) bool {
			first := sampled.marks[u.start]
			return isJoinable[u.term] && !first.isCopied && !first.isTag
		}
		count := func(key pair, left, right unit) {
			// After the first round, only a pair with a phrase in it is new.
			if len(l.phrases.all) > 0 && left.end-left.start == 1 && right.end-right.start == 1 || right.end-left.start > maxPhraseTokens {
				return
			}
			uses := byPair[key]
			if uses == nil {
				uses = &pairUses{pair: key}
				byPair[key] = uses
				pairs = append(pairs, uses)
			}
			uses.add(sampled, left, right)
		}
		for i, left := range units {
			if !canJoin(left) {
				continue
			}
			key := pair{left: left.term}
			for gap, right := range units[i+1 : min(len(units), i+2+maxGap)] {
				if !canJoin(right) {
					break
				}
				key.right = right.term
				if !left.isStop && !right.isStop || gap == 0 && l.mayEndName(sampled, left, right) {
					count(key, left, right)
				}
				if left.isStop || !right.isStop || gap == maxGap {
					break
				}
				key.gap[gap] = right.term
			}
		}
	}
	phrases := l.phrases.all
	for _, uses := range pairs {
		if uses.count < minPhraseUses || len(uses.authors) < minPhraseUses {
			continue
		}
		stems := slices.Concat(l.stemsOf(uses.left), slices.DeleteFunc(slices.Clone(uses.gap[:]), func(id ID) bool { return id == 0 }), l.stemsOf(uses.right))
		if isOld := l.past.hasPhrase(l.spell(stems)); l.isPhrase(uses, counts, isOld) && !l.spellsStopWord(stems) {
			phrases = append(phrases, &phrase{
				term: l.addPhrase(stems), stems: stems, uses: uses.count, isName: uses.casing.isName(), isVouched: isOld,
				bond: 2 * float64(uses.count) / float64(counts[uses.left]+counts[uses.right]),
			})
		}
	}
	l.setPhrases(phrases)
}

// mayEndName admits a pair with one stop word in it, as in New York, Le Teil and Channel 7. A lone Han
// character may be part of a word that the dictionary lacks.
func (l *learner) mayEndName(sampled sampledText, left, right unit) bool {
	for _, u := range [...]unit{left, right} {
		if !u.isStop || l.isLoneHan(u.term) {
			continue
		}
		isNumber := u == right && l.spelling(u.term)[0]-'0' < 10 && len(l.spelling(u.term)) < 5
		if left.isStop && right.isStop || sampled.marks[u.start].letterCase != capital && !isNumber {
			return false
		}
	}
	return true
}

func (l *learner) isLoneHan(id ID) bool {
	const hanLength, firstLead, lastLead = 3, 0xE4, 0xE9
	spelling := l.spelling(id)
	if len(spelling) != hanLength || spelling[0] < firstLead || spelling[0] > lastLead {
		return false
	}
	usage, _ := l.profiles[0].Usage(spelling)
	return usage.Grade != language.Stop || usage.Frequency < 2e-4 && l.main[0] == "zh"
}

func (p *pairUses) add(sampled sampledText, left, right unit) {
	p.count++
	if len(p.authors) < minPhraseUses && (sampled.author == 0 || !slices.Contains(p.authors, sampled.author)) {
		p.authors = append(p.authors, sampled.author)
	}
	first, last := sampled.marks[left.start].letterCase, sampled.marks[right.end-1].letterCase
	if first == lower || last == lower {
		p.casing[lower]++
	} else {
		p.casing[max(first, last)]++
	}
	if left.isStop {
		p.leftStop++
	}
	if right.isStop {
		p.rightStop++
	}
}

// countUnits counts the uses that are no copies and no tags.
func (l *learner) countUnits() []int {
	counts := make([]int, l.Len())
	for _, sampled := range l.texts {
		for _, u := range l.unitsOf(sampled.id) {
			if first := sampled.marks[u.start]; !first.isCopied && !first.isTag {
				counts[u.term]++
			}
		}
	}
	return counts
}

// isPhrase judges a pair by the shares of its halves' uses that it accounts for.
func (l *learner) isPhrase(p *pairUses, counts []int, isOld bool) bool {
	if p.left == p.right {
		return false
	}
	together := float64(p.count)
	if isOld {
		together *= 2
	}
	left, right := together/float64(counts[p.left]), together/float64(counts[p.right])
	tighter, looser := max(left, right), min(left, right)
	isName := p.casing.isName() && p.gap[0] == 0
	// A phrase grows only if it is seldom used without the addition.
	const minGrowingShare = 0.6
	isLeftPhrase, isRightPhrase := l.phrases.byTerm[p.left] != nil, l.phrases.byTerm[p.right] != nil
	if isLeftPhrase && left < minGrowingShare || isRightPhrase && right < minGrowingShare {
		return false
	}
	// A word that is seldom used without another is half of something, however common the other is.
	const minBoundShare = 0.7
	isLeftStop, isRightStop := 2*p.leftStop > p.count, 2*p.rightStop > p.count
	switch {
	case (isLeftStop || isRightStop) && text.IsUnspaced(l.spelling(p.left)):
		return tighter >= 0.5 && looser >= 0.25 || !isLeftStop && left >= 0.6 || !isRightStop && right >= 0.7
	case isLeftStop:
		return isName && right >= 0.5
	case isRightStop:
		return isName && left >= 0.4
	case isName:
		return tighter >= 0.25
	case p.count <= minPhraseUses:
		return false
	case p.gap[0] == 0 && (left >= minBoundShare && !l.IsVague(p.left) || right >= minBoundShare && !l.IsVague(p.right)):
		return true
	case l.IsVague(p.right) || l.IsVague(p.left) && p.gap[0] != 0:
		return tighter >= 0.6 && looser >= 0.35
	case p.gap[0] != 0 || l.IsVague(p.left):
		return tighter >= 0.5 && looser >= 0.2
	default:
		return tighter >= 0.45 && looser >= 0.1 || looser >= 0.25
	}
}

func (l *learner) spellsStopWord(stems []ID) bool {
	spelling := l.spell(stems)
	usage, _ := l.profiles[0].Usage(spelling)
	return usage.Grade == language.Stop || isLaughter(spelling)
}

func (x *Index) stemsOf(id ID) []ID {
	if p := x.phrases.byTerm[id]; p != nil {
		return p.stems
	}
	return []ID{id}
}

func (x *Index) spell(stems []ID) string {
	var spelling strings.Builder
	for _, stem := range stems {
		spelling.WriteString(x.spelling(stem))
	}
	return spelling.String()
}

// addPhrase gives a phrase the term of any tag or compound with the same letters.
func (l *learner) addPhrase(stems []ID) ID {
	id := l.terms[l.add(l.spell(stems))].merged
	l.learned = l.Len()
	return id
}
