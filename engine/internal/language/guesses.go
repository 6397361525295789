package language

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Scores are in the units of text.Cost.
const (
	// sureMargin is the lead over the next language at which a guess needs no help from the author.
	sureMargin = 40
	// authorBonus goes to each language that a post's author is known to write.
	authorBonus = 35
	// priorWeight is above 10 because the words of a post are less independent than the model takes them to be.
	priorWeight = 12
	// minShare keeps a language possible that the sample did not show.
	minShare = 0.0003
)

// Guesses has the language of each text and post of one corpus. A short post says little, so the
// languages of the other posts, and then those of its author, settle a close call.
type Guesses struct {
	corpus *corpus.Corpus
	model  *Model
	// shares and priors are indexed by language.
	shares [maxLanguages]float64
	priors [maxLanguages]int32
	// fallback is the language of a text whose words are all unknown.
	fallback number
	english  number
	profiles map[string]*Profile

	// ballots is indexed by TermID, and texts by TextID.
	ballots []wordBallots
	texts   []guess
	// updated counts the texts that Update has gone through.
	updated int
	// marks has the codes of the marks that were met so far.
	marks map[corpus.NameID]string
	// written is indexed by AuthorID, and has the set of languages that each is known to write.
	written        []uint64
	writtenVersion int
}

type wordBallots struct {
	byWord   intern.Span
	byScript uint8
	// isWord is false for numbers, emoji and mentions.
	isWord, isKnown bool
}

type guess struct {
	language       number
	isSure, isMade bool
}

// Learn finds the languages of a corpus from a sample of its posts. LoadProfiles must follow.
func Learn(c *corpus.Corpus, sample []corpus.PostID, library Library) (*Guesses, error) {
	const maxSample, rounds = 4000, 2
	model := newModel()
	var err error
	// Tables and an empty page need no download.
	if len(sample) > 0 {
		if model, err = library.Model(); err != nil {
			return nil, err
		}
	}
	g := &Guesses{corpus: c, model: model, english: model.number("en"), profiles: map[string]*Profile{}, marks: map[corpus.NameID]string{}}
	for range rounds {
		g.estimateShares(sample[:min(len(sample), maxSample)])
	}
	return g, nil
}

// LoadProfiles loads those of the main languages. It asks for all before it fails, so that they download side by side.
func (g *Guesses) LoadProfiles(library Library) (failure error) {
	// English turns up in the posts of every language.
	for _, code := range append(g.Main(), "en") {
		if g.profiles[code] == nil && g.model.HasProfile(code) {
			profile, err := library.Profile(code)
			g.profiles[code] = profile
			failure = cmp.Or(failure, err)
		}
	}
	return failure
}

func (g *Guesses) estimateShares(sample []corpus.PostID) {
	const dominantShare = 0.6
	var counts, sureCounts [maxLanguages]float64
	total := 0.0
	for _, id := range sample {
		if found := g.guess(g.corpus.Texts[id], 0); found.language != 0 {
			counts[found.language]++
			total++
			if found.isSure {
				sureCounts[found.language]++
			}
		}
	}
	for language, count := range counts {
		g.shares[language] = count / max(1, total)
		g.priors[language] = int32(priorWeight * math.Log((sureCounts[language]+g.model.pseudoCount(language))/(total+1)+minShare))
		if g.shares[language] >= dominantShare {
			g.fallback = number(language)
		}
	}
}

// MaxMain bounds the length of Main.
const MaxMain = 12

// Main returns the languages that more than a few of the posts are in, commonest first.
func (g *Guesses) Main() (codes []string) {
	const minMainShare = 0.008
	shares := g.shares
	for len(codes) < MaxMain {
		language := slices.Index(shares[:], slices.Max(shares[:]))
		if shares[language] < minMainShare {
			break
		}
		codes = append(codes, g.model.codes[language])
		shares[language] = 0
	}
	return codes
}

// Profile returns that of English or one of the Main languages, or else nil.
func (g *Guesses) Profile(code string) *Profile { return g.profiles[code] }

// Frequency returns a folded word's share of the running words of a language at large. It is 0 for a rare
// word, and for a language without a Profile.
func (g *Guesses) Frequency(code, word string) float64 {
	usage, _ := g.profiles[code].Usage(word)
	return usage.Frequency
}

// Update guesses the languages of the texts that are new, which would otherwise be done as each is asked
// for. After an error from checkpoint it can go on later.
func (g *Guesses) Update(checkpoint func(done, total int) error) error {
	for total := g.corpus.TextCount(); g.updated < total; g.updated++ {
		if g.updated%4096 == 0 {
			if err := checkpoint(g.updated, total); err != nil {
				return err
			}
		}
		g.ofText(corpus.TextID(g.updated))
	}
	return nil
}

func (g *Guesses) ofText(id corpus.TextID) guess {
	if int(id) >= len(g.texts) {
		g.texts = append(g.texts, make([]guess, g.corpus.TextCount()-len(g.texts))...)
	}
	if !g.texts[id].isMade {
		g.texts[id] = g.guess(id, 0)
	}
	return g.texts[id]
}

// OfText returns the ISO 639-1 code of the language that a text seems to be in, or "" if it has no words.
func (g *Guesses) OfText(id corpus.TextID) string { return g.model.codes[g.ofText(id).language] }

// OfPost returns the ISO 639-1 code of a post's language, marked or guessed, or "" if it is unknown.
func (g *Guesses) OfPost(id corpus.PostID) string {
	if code := g.marked(id); code != "" {
		return code
	}
	said := g.corpus.Voices()[id]
	found := g.ofText(said)
	if author := g.corpus.Authors[id]; !found.isSure && author != 0 {
		if written := g.writtenBy(author); written != 0 && written != 1<<found.language {
			found = g.guess(said, written)
		}
	}
	return g.model.codes[found.language]
}

func (g *Guesses) marked(id corpus.PostID) string {
	mark := g.corpus.Lang(id)
	if mark == 0 {
		return ""
	}
	code, isKnown := g.marks[mark]
	if !isKnown {
		code = Code(g.corpus.Name(mark))
		g.marks[mark] = code
	}
	return code
}

func (g *Guesses) writtenBy(author corpus.AuthorID) uint64 {
	if c := g.corpus; g.writtenVersion != c.Version() {
		g.writtenVersion = c.Version()
		g.written = make([]uint64, c.AuthorCount())
		for _, id := range c.ByTime() {
			if found := g.ofText(c.Texts[id]); found.isSure {
				g.written[c.Authors[id]] |= 1 << found.language
			}
		}
	}
	return g.written[author]
}

// guess counts the votes of a text's words. Favoured is a set of languages.
func (g *Guesses) guess(id corpus.TextID, favoured uint64) guess {
	if fresh := g.corpus.Vocabulary.Len() - len(g.ballots); fresh > 0 {
		g.ballots = append(g.ballots, make([]wordBallots, fresh)...)
	}
	var scores [maxLanguages]int32
	var voted uint64
	hasWords := false
	for _, token := range g.corpus.Tokens(id) {
		word := &g.ballots[token]
		if !word.isKnown {
			*word = g.lookUp(token)
		}
		hasWords = hasWords || word.isWord
		for _, vote := range g.model.votes.At(word.byWord) {
			scores[vote.language%maxLanguages] += int32(vote.weight)
			voted |= 1 << vote.language
		}
		if word.byScript == 0 {
			continue
		}
		for _, vote := range g.model.votes.At(g.model.ballots[word.byScript]) {
			scores[vote.language%maxLanguages] += int32(vote.weight)
			voted |= 1 << vote.language
		}
	}
	if !hasWords {
		return guess{isMade: true}
	}
	// One faint vote, such as that of a name, must not decide for a language that is seldom used.
	candidates := voted | favoured | 1<<g.fallback
	if voted != 0 {
		candidates |= 1 << g.english
	}
	var best number
	bestScore, nextScore := int32(math.MinInt32/2), int32(math.MinInt32/2)
	for rest := candidates &^ 1; rest != 0; rest &= rest - 1 {
		language := bits.TrailingZeros64(rest)
		score := scores[language] + g.priors[language] + authorBonus*int32(favoured>>language&1)
		if score > bestScore {
			best, bestScore, nextScore = number(language), score, bestScore
		} else {
			nextScore = max(nextScore, score)
		}
	}
	return guess{best, scores[best] >= 2*sureMargin && bestScore-nextScore >= sureMargin, true}
}

// lookUp lets a tag vote by its script alone, since tags cross languages.
func (g *Guesses) lookUp(token text.TermID) wordBallots {
	v := g.corpus.Vocabulary
	class := v.Class(token)
	if token == text.Pause || class != text.Word && class != text.Tag {
		return wordBallots{isKnown: true}
	}
	byScript, byWord := g.model.ballotsOf(text.TrimTag(v.Term(token)))
	if class == text.Tag {
		byWord = 0
	}
	return wordBallots{byWord: g.model.ballots[byWord], byScript: uint8(byScript), isWord: true, isKnown: true}
}
