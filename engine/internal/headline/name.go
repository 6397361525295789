package headline

import "math"

// Name quotes from ranked candidates a phrase of two or three words for a label on a map: the one with
// most of the stems that weigh in about, which tells of all that the label stands for. It may be empty.
// It shuns the stems in used, which other labels of that map have, and adds its own.
func (ch *Chooser) Name(ranked []Candidate, about Vector, used map[Stem]bool) (name string) {
	const usedFactor = 0.4
	weights := map[Stem]float64{}
	for _, entry := range about {
		weights[entry.Stem] = float64(entry.Weight)
	}
	bestScore := 0.0
	var best []word
	for _, candidate := range ranked[:min(len(ranked), titleSources)] {
		_, body := Original(ch.Corpus, candidate.Post)
		eachPhrase(ch.split(body), func(run []word, _ string, contentWords int) {
			written, sum, novelty := join(run), 0.0, 1.0
			for _, w := range run {
				for _, stem := range w.stems {
					sum += weights[stem]
					if used[stem] {
						novelty *= usedFactor
					}
				}
			}
			// Words that stand together make a better name than those that a sentence joins.
			score := sum * novelty * math.Pow(0.7, float64(max(0, len(run)-contentWords))) * math.Sqrt(candidate.Score/ranked[0].Score)
			if score > bestScore && width(written) <= shortTitleWidth {
				name, best, bestScore = written, run, score
			}
		})
	}
	for _, w := range best {
		for _, stem := range w.stems {
			used[stem] = true
		}
	}
	return name
}
