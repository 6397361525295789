package terms

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Key returns a term in lower case, with spaces between its words. Find takes it back.
func (x *Index) Key(id ID) string {
	if x.options.SingleWords {
		return strings.Clone(x.spelling(id))
	}
	return text.Fold(x.Name(id))
}

// Name returns the commonest written form of a term. It never changes within one index.
func (x *Index) Name(id ID) string {
	name, isKnown := x.names[id]
	if !isKnown {
		name = strings.Clone(x.chooseName(id))
		x.names[id] = name
	}
	return name
}

// chooseName picks the commonest spelling, and then the commonest of its capitals.
func (x *Index) chooseName(id ID) string {
	examples := []corpus.TextID{x.terms[id].example}
	if int(id) < x.learned && len(x.examples[id]) > 0 {
		examples = x.examples[id]
	}
	bySpelling, byForm := map[string]float64{}, map[string]float64{}
	var spans []corpus.TokenSpan
	for _, example := range examples {
		body := x.corpus.Text(example)
		spans = x.corpus.AppendTokenSpans(spans[:0], example)
		marks := markTokens(body, spans)
		for _, u := range x.unitsOf(example) {
			if u.isStop || x.terms[u.term].merged != id {
				continue
			}
			written := body[spans[u.start].Start:spans[u.end-1].End]
			form := x.tidy(written, u)
			bySpelling[text.Fold(form)] += x.appeal(written, u)
			byForm[form] += trust(form, marks[u.start].letterCase)
		}
	}
	best := x.spelling(id)
	bestSpelling, bestForm := 0.0, 0.0
	for form, formWeight := range byForm {
		weight := bySpelling[text.Fold(form)]
		if cmp.Or(cmp.Compare(weight, bestSpelling), cmp.Compare(formWeight, bestForm), strings.Compare(form, best)) > 0 {
			best, bestSpelling, bestForm = form, weight, formWeight
		}
	}
	const minShareOfPast = 0.2
	if past := x.past.name(x.spelling(id)); past != "" && bestSpelling > 0 && bySpelling[text.Fold(past)] >= minShareOfPast*bestSpelling {
		return past
	}
	return best
}

// trust is what one use of a form says of a term's capitals: little if it opens a sentence or is a shout.
func trust(form string, first letterCase) float64 {
	const longestAcronym, doubtful = 5, 0.05
	weight := 1.0
	if first == uncased {
		weight *= doubtful
	}
	if len(form) > longestAcronym && form == strings.ToUpper(form) {
		weight *= doubtful
	}
	return weight
}

// tidy leaves single spaces and no # in a phrase, and takes the attached particles off a word.
func (x *Index) tidy(form string, u unit) string {
	if u.end-u.start > 1 {
		form = strings.Join(strings.Fields(strings.ReplaceAll(form, "#", "")), " ")
	}
	for _, code := range x.main {
		if code == "tr" && x.main[0] == code {
			form, _, _ = strings.Cut(strings.ReplaceAll(form, "’", "'"), "'")
		}
		for _, particle := range grammars[code].particles {
			if stem, hasParticle := strings.CutSuffix(form, particle); hasParticle && strings.HasSuffix(x.squash(text.Fold(stem)), x.spelling(u.term)) {
				return stem
			}
		}
	}
	return form
}

// appeal is what one use counts for: words are read more easily than their tag, and a word more easily
// without a preposition or a pronoun attached.
func (x *Index) appeal(form string, u unit) float64 {
	if strings.ContainsAny(form, "#＃") {
		return 0.03
	}
	if u.end-u.start == 1 && x.phrases.byTerm[u.term] != nil {
		return 0.3
	}
	if x.main[0] == "ar" && hasArabicPronoun(form) {
		return 0.02
	}
	if squashed := x.squash(form); strings.ContainsRune("وبلفك", []rune(form + " ")[0]) && squashed[:2] != (x.spelling(u.term) + " ")[:2] {
		return 0.02
	}
	return 1
}
