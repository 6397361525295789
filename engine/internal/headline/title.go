package headline

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	// These are the most letters in a title. It pays for each beyond two thirds of them.
	titleWidth      = 66
	shortTitleWidth = 28
	// A title whose end fits less well than minWholeEnd is shown as cut off.
	minWholeEnd = 0.5
	// titleSources is how many of the best candidates a title may be quoted from.
	titleSources = 24
	// sharedWeight is the share of the weightiest stem from which one counts as shared.
	sharedWeight = 0.2
)

// quotation is a run of words from a post.
type quotation struct {
	text   string
	source corpus.PostID
	stems  []Stem
}

// title quotes the run of words that holds most of what ranked candidates share, and that best begins
// and ends where a clause does.
func (ch *Chooser) title(ranked []Candidate, maxWidth int, taken map[string]bool) (best quotation) {
	weights := ch.sharedStems(ranked)
	bestScore := 0.0
	for _, candidate := range ranked[:min(len(ranked), titleSources)] {
		_, body := Original(ch.Corpus, candidate.Post)
		words := ch.split(body)
		trust := math.Pow(candidate.Score/ranked[0].Score, 0.6)
		eachRun(words, maxWidth, func(from, to int) {
			score := trust * positionFit(words, from, to) * coverage(words[from:to], weights) * startFit(words, from) * endFit(words, to) * shapeFit(words[from:to], maxWidth*2/3)
			if score <= bestScore {
				return
			}
			title := clip(join(words[from:to]), maxWidth)
			if endFit(words, to) < minWholeEnd && !strings.HasSuffix(title, "…") {
				title += "…"
			}
			if !taken[strings.ToLower(title)] {
				best, bestScore = quotation{text: title, source: candidate.Post}, score
				for _, w := range words[from:to] {
					best.stems = append(best.stems, w.stems...)
				}
			}
		})
	}
	return best
}

// sharedStems weighs each stem by the share of the candidates that use it and by its own weight, the
// weightiest as 1.
func (ch *Chooser) sharedStems(candidates []Candidate) map[Stem]float64 {
	weights := map[Stem]float64{}
	heaviest := 0.0
	for _, candidate := range candidates {
		for _, entry := range candidate.Vector {
			weights[entry.Stem] += float64(candidate.pull()) * math.Sqrt(float64(ch.Weight(entry.Stem)))
			heaviest = max(heaviest, weights[entry.Stem])
		}
	}
	for stem := range weights {
		weights[stem] /= heaviest
	}
	return weights
}

// eachRun visits the runs of words that could be a title: they lie within a sentence, and are narrow
// enough unless they are one clause of an unspaced script.
func eachRun(words []word, maxWidth int, visit func(from, to int)) {
	for from := range words {
		columns := 0
		for last := from; last < len(words); last++ {
			w := words[last]
			columns += 1 + width(w.written)
			if w.isBarred || last > from && (w.gap == fullStop || columns > maxWidth) {
				break
			}
			if len(w.stems) > 0 && !w.isJoint || isClauseEnd(words, last+1) && !w.isJoint {
				visit(from, last+1)
			}
		}
	}
}

// coverage grows with what a run holds of the shared stems, and falls with the share of its own that few others use.
func coverage(run []word, weights map[Stem]float64) float64 {
	var room [32]Stem
	seen := room[:0]
	sum, shared, count := 0.0, 0.5, 0.5
	for _, w := range run {
		for _, stem := range w.stems {
			count++
			if !slices.Contains(seen, stem) {
				seen = append(seen, stem)
				sum += weights[stem]
				shared += min(1, weights[stem]/sharedWeight)
			}
		}
	}
	// A whole clause that says less is better than a torn one that says more.
	return math.Pow(sum, 0.6) * math.Pow(shared/count, 0.7)
}

// positionFit prefers the opening sentence, where the news usually is. A label such as "Fact check:"
// does not count, and makes a poor title.
func positionFit(words []word, from, to int) float64 {
	const maxLabelWords = 3
	if to < len(words) && words[to].followsColon && to-from <= maxLabelWords && !text.IsUnspaced(words[from].written) {
		return 0.55
	}
	for i := from; i > maxLabelWords; i-- {
		if words[i].gap == fullStop {
			return 0.65
		}
	}
	return 1
}

func startFit(words []word, from int) float64 {
	first := words[from]
	fit := 1.0
	switch {
	case first.isJoint:
		fit = 0.6
	case (first.isTag || isShouted(first.written)) && from+1 < len(words) && isCapitalised(words[from+1].written):
		fit = 0.7 // It is often a label such as BREAKING.
	}
	switch {
	case first.opensTitle:
		return fit * 2.5
	case from == 0 || first.gap == fullStop:
		return fit
	case first.gap == comma:
		return fit * 0.8
	}
	before := words[from-1]
	switch {
	case (before.isTag || before.isBarred || isShouted(before.written)) && isCapitalised(first.written) && startFit(words, from-1) >= 0.6:
		return fit * 0.9
	case before.isJoint:
		return fit * 0.55
	case len(before.stems) == 0 && len(first.stems) > 0:
		return fit * 0.45
	}
	return fit * 0.25
}

// isClauseEnd reports whether punctuation or the end of the text stands before words[at].
func isClauseEnd(words []word, at int) bool { return at == len(words) || words[at].gap != space }

func endFit(words []word, to int) float64 {
	if isClauseEnd(words, to) {
		fit := 1.0
		if len(words[to-1].stems) == 0 {
			fit = 0.75
		}
		if to < len(words) && words[to].gap == comma {
			fit *= 0.92
		}
		return fit
	}
	switch next := words[to]; {
	case strings.HasSuffix(words[to-1].written, "'s") || strings.HasSuffix(words[to-1].written, "’s"):
		return 0.1
	case words[to-1].isVague && !next.isJoint:
		return 0.15
	case next.isTag && trailsOff(words, to):
		return 1
	case next.isJoint && words[to-1].isVague:
		return 0.55
	case next.isJoint:
		return 0.8
	case len(next.stems) == 0 && !next.isBarred:
		return 0.35
	}
	return 0.2
}

// trailsOff reports whether only tags and mentions stand between words[at] and the end of its clause.
func trailsOff(words []word, at int) bool {
	return (words[at].isTag || words[at].isBarred) && (isClauseEnd(words, at+1) || trailsOff(words, at+1))
}

func shapeFit(run []word, goodWidth int) float64 {
	columns := -1
	var plain, shouted, figures int
	fit := 1.0
	for i, w := range run {
		columns += 1 + width(w.written)
		if !w.isTag {
			plain += len(w.stems)
		}
		if isShouted(w.written) {
			shouted++
		}
		if unicode.IsDigit(rune(w.written[0])) {
			figures++
		}
		if w.gap == comma && i > 0 {
			fit *= 0.85
		}
		// A tag belongs to the sentence where it follows a word such as "in".
		if w.isTag && i > 0 && (run[i-1].isTag || i == len(run)-1 && !run[i-1].isJoint && len(run[i-1].written) > 3) {
			fit *= 0.6
		}
	}
	if slices.ContainsFunc(run, func(w word) bool { return w.isSaying }) {
		fit *= 0.5
	}
	fit *= [...]float64{0.15, 0.4, 1}[min(plain, 2)]
	fit *= math.Pow(0.75, float64(max(0, figures-1)))
	if shouted > 1 {
		fit *= 0.7
	}
	if text.IsUnspaced(run[0].written) {
		columns = columns * 3 / 2 // These say more in the same room.
	}
	return fit * math.Exp(-float64(max(0, columns-goodWidth))/60)
}

func isShouted(s string) bool {
	return len(s) > 4 && s == strings.ToUpper(s) && s != strings.ToLower(s)
}

func isCapitalised(s string) bool {
	for _, r := range s {
		return !unicode.IsLower(r)
	}
	return false
}

// clip shortens a clause of an unspaced script that is too wide.
func clip(title string, maxWidth int) string {
	for i := range title {
		if width(title[:i]) >= maxWidth {
			return title[:i] + "…"
		}
	}
	return title
}
