package headline

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/rank"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// phrase counts the texts that hold one run of words.
type phrase struct {
	key string
	// texts adds up the weights of those texts, and tagged of the ones that have it as a tag.
	texts, tagged float64
	// last is one more than the index of the last text that was counted.
	last      int
	spellings map[string]int
	// These are of its commonest spelling.
	written      string
	contentWords int
	uses         int
}

// score is higher for a longer phrase: each further word makes one much rarer, and much more of a name.
func (p *phrase) score() float64 {
	const tagDiscount = 0.75
	return (p.texts - tagDiscount*p.tagged) * [...]float64{0, 1, 8, 18, 22}[p.contentWords]
}

// Topic returns the short phrase that most of the posts' wordings share, such as the name of an
// event. Failing that it lists their commonest terms, if any are common. Posts must be in time order.
func (ch *Chooser) Topic(posts []corpus.PostID) string {
	const minShare, minTexts = 0.03, 5
	candidates := ch.Candidates(posts)
	phrases, total := ch.countPhrases(candidates)
	phrases = slices.DeleteFunc(phrases, func(p *phrase) bool { return p.texts < minShare*total || p.uses < minTexts })
	rank.Sort(phrases, (*phrase).score)
	if len(phrases) == 0 || phrases[0].contentWords == 1 || !namesSubject(phrases[0], phrases) {
		return ch.commonTerms(candidates)
	}
	// A phrase with a word more says more, if it is often used in the place of the best.
	const minLongerShare = 0.25
	best := phrases[0]
	for _, p := range phrases {
		if p.contentWords > best.contentWords && p.texts >= minLongerShare*best.texts && strings.Contains(p.key, best.key) {
			return p.written
		}
	}
	return best.written
}

var initials = regexp.MustCompile(`\b\p{Lu}{2,3}\b`)

// namesSubject reports whether a phrase has one of the two commonest words, or is commoner than they are,
// as an event's own name or tag is. If not, it names only a side of the subject.
func namesSubject(p *phrase, ranked []*phrase) bool {
	const leadingWords = 2
	// A tag with an abbreviation, such as HelpNZ, tells a stranger less than a few terms do.
	isName := !initials.MatchString(p.written)
	seen := 0
	for _, single := range ranked {
		if single.contentWords > 1 {
			continue
		}
		if strings.Contains(p.key, single.key) {
			return true
		}
		isName = isName && p.texts > single.texts
		seen++
		if seen == leadingWords {
			return isName
		}
	}
	return true
}

// commonTerms lists a few terms, and tags only if there is nothing else.
func (ch *Chooser) commonTerms(candidates []Candidate) string {
	const considered, maxListed, minShare, minPosts = 8, 3, 0.03, 3
	var posts []corpus.PostID
	for _, candidate := range candidates {
		if !ch.Copies.IsCopied(candidate.Post) {
			posts = append(posts, candidate.Post)
		}
	}
	var words, tags []string
	for _, term := range labels.Frequent(ch.terms, labels.Count(ch.terms, posts), considered) {
		switch {
		case term.Posts < max(minPosts, int(minShare*float64(len(posts)))) || !strings.ContainsFunc(term.Name, unicode.IsLetter) || term.Name[0] == '[':
		case term.Name[0] == '#':
			tags = append(tags, term.Name)
		default:
			words = append(words, term.Name)
		}
	}
	if len(words) == 0 {
		words = tags
	}
	return capitalised(strings.Join(words[:min(len(words), maxListed)], ", "))
}

// countPhrases reads an even sample of the candidates, the better ones for more. Total is the weight of all.
func (ch *Chooser) countPhrases(candidates []Candidate) (phrases []*phrase, total float64) {
	const maxTexts, maxPull = 600, 4
	byKey := map[string]*phrase{}
	for i := 0; i < len(candidates); i += len(candidates)/maxTexts + 1 {
		id := candidates[i].Post
		if ch.Copies.IsCopied(id) {
			continue
		}
		_, body := Original(ch.Corpus, id)
		weight := ch.Quality(id) * min(float64(candidates[i].pull()), maxPull)
		total += weight
		eachPhrase(ch.split(body), func(run []word, key string, contentWords int) {
			p := byKey[key]
			if p == nil {
				p = &phrase{key: key, spellings: map[string]int{}}
				byKey[key] = p
				phrases = append(phrases, p)
			}
			if p.last != i+1 {
				p.last = i + 1
				p.add(run, contentWords, weight)
			}
		})
	}
	return phrases, total
}

// add prefers a spelling in words to a tag, and one without figures, since a score soon changes.
func (p *phrase) add(run []word, contentWords int, weight float64) {
	const preference = 8
	p.uses++
	p.texts += weight
	written, votes := join(run), 1
	if len(run) == 1 && run[0].isTag {
		p.tagged += weight
	}
	if len(run) > 1 {
		votes *= preference
	}
	if !strings.ContainsAny(written, "0123456789") {
		votes *= preference
	}
	p.spellings[written] += votes
	if p.spellings[written] > p.spellings[p.written] {
		p.written, p.contentWords = written, contentWords
	}
}

// eachPhrase visits the short runs between punctuation that begin and end with a noun or a name. Their key
// has only those words, so that "Quay v Dock" and "Quay 1-0 Dock" are one phrase.
func eachPhrase(words []word, visit func(run []word, key string, contentWords int)) {
	const maxWords, maxContentWords = 5, 4
	isContent := func(w word) bool {
		return len(w.stems) > 0 && len(w.written) > 2 && !unicode.IsDigit(rune(w.written[0]))
	}
	for from, first := range words {
		if !isContent(first) || first.isVague {
			continue
		}
		key, contentWords := "", 0
		for last := from; last < min(len(words), from+maxWords) && contentWords < maxContentWords; last++ {
			w := words[last]
			if w.isBarred || last > from && (w.gap != space || w.isTag && words[last-1].isTag) {
				break
			}
			if isContent(w) {
				key += strings.ToLower(strings.ReplaceAll(w.written, " ", ""))
				contentWords += max(len(w.stems), 1+strings.Count(w.written, " "))
			}
			if isContent(w) && !w.isVague {
				visit(words[from:last+1], key, min(contentWords, maxContentWords))
			}
		}
	}
}

// Terms returns at most limit terms that candidates share, the weightiest first.
func (ch *Chooser) Terms(candidates []Candidate, limit int) (best []api.TermWeight) {
	x := ch.terms
	weights := map[terms.ID]float64{}
	for _, candidate := range candidates {
		for _, id := range x.OfText(ch.Corpus.Texts[candidate.Post]) {
			if x.IsContentWord(id) && !x.IsEmoji(id) && !x.IsVague(id) {
				weights[id] += float64(candidate.pull())
			}
		}
	}
	// Of terms that are used alike, a phrase says most.
	for id := range weights {
		weights[id] *= 1 + 0.1*float64(len(x.WordsOf(id)))
	}
	var chosen []terms.ID
	for _, id := range slices.SortedFunc(maps.Keys(weights), func(a, b terms.ID) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), x.Compare(a, b)) }) {
		if len(chosen) < limit && !slices.ContainsFunc(chosen, func(other terms.ID) bool { return x.Overlap(id, other) }) {
			chosen = append(chosen, id)
			best = append(best, api.TermWeight{Term: x.Key(id), Name: x.Name(id), Weight: weights[id]})
		}
	}
	return best
}
