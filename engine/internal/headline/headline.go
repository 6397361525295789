// Package headline picks the post that best says what a set of posts is about, and quotes a short
// title from them. Nothing is generated: a title is a run of words that somebody wrote.
package headline

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/rank"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// Chooser serves a corpus for as long as its terms do. Update follows each change.
type Chooser struct {
	Corpus *corpus.Corpus
	Copies *copies.Index
	// Model may be replaced before the first choice, to measure one that was trained on other data.
	Model *Model

	terms     *terms.Index
	languages *language.Guesses
	// version is that of the corpus at the last Update.
	version  int
	parents  []corpus.PostID
	children []int32
	// stems is keyed by TermID, and filled as needed.
	stems        []Stem
	weights      *intern.Map[Stem, float32]
	unseenWeight float32
	verdicts     map[corpus.TextID]verdict
}

// New takes indexes that are up to date. It reads a sample of bounded size.
func New(c *corpus.Corpus, index *copies.Index, words *terms.Index, languages *language.Guesses) *Chooser {
	ch := &Chooser{Model: builtInModel(), Corpus: c, Copies: index, terms: words, languages: languages, verdicts: map[corpus.TextID]verdict{}}
	ch.Update()
	return ch
}

// Update weighs the stems again if the corpus has changed, once the indexes have followed it. What is
// known of each term and text stays.
func (ch *Chooser) Update() {
	c := ch.Corpus
	if ch.weights != nil && ch.version == c.Version() {
		return
	}
	ch.version = c.Version()
	ch.parents = c.Parents()
	ch.children = c.Children()
	ch.stems = append(ch.stems, make([]Stem, c.Vocabulary.Len()-len(ch.stems))...)
	ch.weighStems()
}

// Choice is what stands for a set of posts.
type Choice struct {
	// Post is the headline, or NoPost if no post has words. It may be the original of a repost in the
	// set, and so context. Show it through Original.
	Post corpus.PostID
	// Title is a run of words from one of the best posts or, failing that, a few terms. It may be empty.
	Title string
}

// Choose returns the headline and the title of posts, which must be in time order. Its work is bounded.
func (ch *Chooser) Choose(posts []corpus.PostID) Choice {
	return ch.ChooseAmong(ch.Rank(ch.Candidates(posts)), nil)
}

// ChooseAmong is Choose for ranked candidates. It passes over the titles, in lower case, that are taken,
// if there are others.
func (ch *Chooser) ChooseAmong(ranked []Candidate, taken map[string]bool) Choice {
	if len(ranked) == 0 {
		return Choice{Post: corpus.NoPost}
	}
	title := ch.title(ranked, titleWidth, taken)
	if title.text == "" {
		title = ch.title(ranked, titleWidth, nil)
	}
	if title.text == "" {
		return Choice{Post: ranked[0].Post, Title: strings.Join(labels.Names(ch.Terms(ranked, 3)), ", ")}
	}
	return Choice{Post: ch.headlineUnder(title, ranked), Title: title.text}
}

// headlineUnder returns the best post that says what a title says, and more. Failing that it returns
// the one that the title is quoted from, so that the two never tell of different things.
func (ch *Chooser) headlineUnder(title quotation, ranked []Candidate) corpus.PostID {
	const minScoreShare, minSharedStems, minAddedWidth = 0.6, 0.7, 20
	for _, candidate := range ranked {
		if candidate.Score < minScoreShare*ranked[0].Score {
			break
		}
		var shared, all float32
		for _, stem := range title.stems {
			all += ch.Weight(stem)
			if slices.ContainsFunc(candidate.Vector, func(entry Entry) bool { return entry.Stem == stem }) {
				shared += ch.Weight(stem)
			}
		}
		_, body := Original(ch.Corpus, candidate.Post)
		addsWords := width(unquotable.ReplaceAllString(body, "")) >= width(title.text)+minAddedWidth
		if addsWords && shared >= minSharedStems*all {
			return candidate.Post
		}
	}
	return title.source
}

// ShortTitle is a title of two to four words, for a label on a map. It may be empty.
func (ch *Chooser) ShortTitle(ranked []Candidate) string {
	return ch.title(ranked, shortTitleWidth, nil).text
}

// Candidate stands for the posts of one wording.
type Candidate struct {
	Post corpus.PostID
	// Reach is about how many people took it up.
	Reach  float64
	Vector Vector
	// Score is set by Rank.
	Score float64
}

// Candidates folds an even sample of posts by wording, in the order of their first use.
func (ch *Chooser) Candidates(posts []corpus.PostID) []Candidate {
	const maxSampled = 1500
	stride := len(posts)/maxSampled + 1
	var candidates []Candidate
	places := map[copies.Wording]int{}
	for i := 0; i < len(posts); i += stride {
		source := ch.Source(posts[i])
		wording := ch.Copies.Wording(ch.Corpus.Texts[source])
		place, isKnown := places[wording]
		if !isKnown {
			place = len(candidates)
			places[wording] = place
			candidates = append(candidates, Candidate{Post: source, Reach: ch.Echo(source), Vector: ch.Vector(ch.Corpus.Texts[source])})
		}
		candidate := &candidates[place]
		candidate.Post = ch.Better(candidate.Post, source)
		candidate.Reach += float64(stride) * ch.Voice(posts[i])
	}
	return slices.DeleteFunc(candidates, func(c Candidate) bool { return len(c.Vector) == 0 })
}

// Voice is how much a post counts towards reach: 1, or less for a copy, so that n copies count as √n.
func (ch *Chooser) Voice(id corpus.PostID) float64 {
	if group := ch.Copies.GroupOf(id); group != nil {
		return math.Sqrt(float64(cmp.Or(group.Accounts, group.Posts))) / float64(group.Posts)
	}
	return 1
}

// Echo is about how many people took a post up outside the data, by the platform's counts.
func (ch *Chooser) Echo(id corpus.PostID) float64 {
	const likesPerPerson = 4
	c := ch.Corpus
	if c.Kinds[id] == post.Repost {
		return 0
	}
	answers := c.Metric(id, post.Shares).Value + c.Metric(id, post.Comments).Value
	echo := float64(max(0, c.Metric(id, post.Likes).Value)) / likesPerPerson
	if answers > 0 {
		echo += float64(max(0, answers-int64(ch.children[id])))
	}
	return echo
}

// Rank sorts candidates, the best headline first: the most central, informative and widely taken up.
// It keeps the most central third, or a few dozen.
func (ch *Chooser) Rank(candidates []Candidate) []Candidate {
	return ch.rank(candidates, max(60, len(candidates)/3))
}

func (ch *Chooser) rank(candidates []Candidate, maxJudged int) []Candidate {
	const copyPenalty = 0.5
	center := centroid(candidates)
	length := center.Length()
	var weights intern.Map[Stem, float32]
	for _, entry := range center {
		*weights.At(entry.Stem) = entry.Weight / length
	}
	for i := range candidates {
		candidate := &candidates[i]
		var centrality float32
		for _, entry := range candidate.Vector {
			centrality += entry.Weight * weights.Get(entry.Stem)
		}
		candidate.Score = math.Pow(float64(centrality), 1.5) * math.Pow(1+candidate.Reach, 0.15)
	}
	rank.Sort(candidates, scoreOf)
	candidates = candidates[:min(len(candidates), maxJudged)]
	for i := range candidates {
		candidate := &candidates[i]
		candidate.Score *= ch.Quality(candidate.Post)
		if ch.Copies.IsCopied(candidate.Post) {
			candidate.Score *= copyPenalty
		}
	}
	rank.Sort(candidates, scoreOf)
	return candidates
}

// Informative drops the ranked candidates that would make a far worse headline than one that ranks
// near the first. Slogans and abuse can be central to a burst without saying what happened.
func (ch *Chooser) Informative(ranked []Candidate) []Candidate {
	const minScoreShare, minQualityShare = 0.5, 0.6
	best := 0.0
	for _, candidate := range ranked {
		if candidate.Score >= minScoreShare*ranked[0].Score {
			best = max(best, ch.Quality(candidate.Post))
		}
	}
	return slices.DeleteFunc(ranked, func(c Candidate) bool { return ch.Quality(c.Post) < minQualityShare*best })
}

// pull is the weight of a wording among others. It grows slowly, so that one text does not drown the rest.
func (c Candidate) pull() float32 { return float32(math.Cbrt(c.Reach)) }

func centroid(candidates []Candidate) Vector {
	var weights intern.Map[Stem, float32]
	for _, candidate := range candidates {
		pull := candidate.pull()
		for _, entry := range candidate.Vector {
			*weights.At(entry.Stem) += entry.Weight * pull
		}
	}
	center := make(Vector, 0, weights.Len())
	for stem, weight := range weights.All() {
		center = append(center, Entry{stem, weight})
	}
	slices.SortFunc(center, byStem)
	return center
}

// modelTrust below 1 softens the model, which has learnt from crises on Twitter and thinks little of
// any conversation.
const modelTrust = 0.85

// Quality is how well a post would do as a headline, whatever its subject, from 0 to 1.
func (ch *Chooser) Quality(id corpus.PostID) float64 { return ch.judge(id).quality }

// IsSentence reports whether a post has some length, and is no advertisement or ticker.
func (ch *Chooser) IsSentence(id corpus.PostID) bool { return ch.judge(id).isSentence }

// sourcePrefix names whom a post quotes. Without the colon it would open a reply.
var sourcePrefix = regexp.MustCompile(`^@\w+: `)

type verdict struct {
	quality    float64
	isSentence bool
}

func (ch *Chooser) judge(id corpus.PostID) verdict {
	const minFitness, offensiveFactor, foreignFactor, quotedFactor = 0.42, 0.2, 0.65, 0.75
	textID := ch.Corpus.Texts[id]
	v, isKnown := ch.verdicts[textID]
	if !isKnown {
		_, body := Original(ch.Corpus, id)
		source := ""
		if strings.HasPrefix(body, "@") {
			source = sourcePrefix.FindString(body)
		}
		shape := Measure(body[len(source):])
		fitness := shape.fitness()
		if source != "" {
			fitness *= quotedFactor
		}
		if ch.terms.IsOffensive(textID) {
			fitness *= offensiveFactor
		}
		if !ch.isInMainLanguage(textID) {
			fitness *= foreignFactor
		}
		v.quality = math.Pow(ch.Model.Informativeness(shape), modelTrust) * fitness
		v.isSentence = shape.length >= sentenceLength && fitness >= minFitness
		ch.verdicts[textID] = v
	}
	return v
}

// isInMainLanguage reports whether a text seems to be in the language of most posts, which the reader is
// likeliest to know.
func (ch *Chooser) isInMainLanguage(id corpus.TextID) bool {
	main := ch.languages.Main()
	return len(main) == 0 || ch.languages.OfText(id) == main[0]
}

// maxDepth bounds a climb from post to parent, since bad data can make a cycle.
const maxDepth = 64

// Source returns the post that a repost passes on, as far back as is loaded, or else the post itself.
func (ch *Chooser) Source(id corpus.PostID) corpus.PostID {
	for range maxDepth {
		if ch.Corpus.Kinds[id] != post.Repost || ch.parents[id] == corpus.NoPost {
			break
		}
		id = ch.parents[id]
	}
	return id
}

// Better returns the one to show of two posts with one wording, of which a came first: an original
// before a repost, and a whole text before one that was cut off.
func (ch *Chooser) Better(a, b corpus.PostID) corpus.PostID {
	if a != b && ch.Flaws(b) < ch.Flaws(a) {
		return b
	}
	return a
}

// Flaws is what Better goes by. It is 0 for a post that no other can better.
func (ch *Chooser) Flaws(id corpus.PostID) (count uint8) {
	if ch.Corpus.Kinds[id] == post.Repost {
		count++
	}
	if ch.Copies.IsCutOff(ch.Corpus.Texts[id]) {
		count += 2
	}
	return count
}

var creditPrefix = regexp.MustCompile(`^(?:(?:RT|MT|Rt|rt):? ?["“]?@(\w+):? +|["“]@(\w+): +)`)

// Original returns who wrote a post's words and what they were, without any "RT @name:".
func Original(c *corpus.Corpus, id corpus.PostID) (author, body string) {
	author = c.AuthorName(cmp.Or(c.RTAuthor(id), c.Authors[id]))
	body = c.Text(c.Texts[id])
	for {
		match := creditPrefix.FindStringSubmatch(body)
		if match == nil {
			return author, body
		}
		author, body = match[1]+match[2], body[len(match[0]):]
		// What follows the closing quotation mark is someone else's comment.
		if end := strings.LastIndexAny(body, `"”`); end > 0 && strings.ContainsAny(match[0], `"“`) {
			body = strings.TrimSuffix(body[:end], `\`)
		}
	}
}
