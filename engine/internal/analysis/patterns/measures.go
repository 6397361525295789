package patterns

import (
	"fmt"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/query"
)

// postMeasure is an attribute of the posts of a place and a time unit.
type postMeasure struct {
	// of returns a post's part, or false if the post does not count. It is asked in time order.
	of func(id corpus.PostID, unit, place int) (part float64, counts bool)
	// isMean tells a mean, which is missing without posts, from a sum, which is then zero.
	isMean bool
}

// postMeasures fills in the reply's attributes.
func (j *job) postMeasures() (measures []postMeasure, err error) {
	s := &j.Settings
	j.OfferedValues = []string{api.PostsMeasure, api.AuthorsMeasure, api.SentimentMeasure}
	if len(s.Values) == 0 {
		s.Values = []string{api.PostsMeasure}
	}
	j.Attributes = s.Values
	for _, name := range s.Values {
		measure, err := j.postMeasure(name)
		if err != nil {
			return nil, err
		}
		measures = append(measures, measure)
	}
	return measures, nil
}

func (j *job) postMeasure(name string) (postMeasure, error) {
	switch search, isShare := strings.CutPrefix(name, api.SharePrefix); {
	case isShare:
		return j.shareMeasure(search)
	case name == api.PostsMeasure:
		return postMeasure{of: func(corpus.PostID, int, int) (float64, bool) { return 1, true }}, nil
	case name == api.AuthorsMeasure:
		return authorsMeasure(j.data.Corpus)
	case name == api.SentimentMeasure:
		score, err := j.analysis.Scorer(j.task, false)
		return postMeasure{isMean: true, of: func(id corpus.PostID, _, _ int) (float64, bool) {
			class := score(id)
			return float64(class) - float64(api.Neutral), class != api.Unscored
		}}, err
	}
	return postMeasure{}, unsuitableDataError(fmt.Sprintf("Posts have no attribute %q. They have %s and %sTERM; a column belongs to a table.",
		name, strings.Join(j.OfferedValues, ", "), api.SharePrefix))
}

func authorsMeasure(c *corpus.Corpus) (postMeasure, error) {
	if c.AuthorCount() <= 1 {
		return postMeasure{}, unsuitableDataError("These posts name no authors. Choose other attributes.")
	}
	seen := map[uint64]bool{}
	seenUnit := 0
	return postMeasure{of: func(id corpus.PostID, unit, place int) (float64, bool) {
		if unit != seenUnit {
			clear(seen)
			seenUnit = unit
		}
		visit := uint64(c.Authors[id])<<32 | uint64(place)
		isNew := c.Authors[id] != 0 && !seen[visit]
		seen[visit] = true
		return 1, isNew
	}}, nil
}

func (j *job) shareMeasure(search string) (postMeasure, error) {
	if parsed, err := query.Parse(search, j.data.Corpus.Fields()...); err != nil {
		return postMeasure{}, unsuitableDataError(fmt.Sprintf("The term %q is not understood: %v.", search, err))
	} else if parsed == nil {
		return postMeasure{}, unsuitableDataError("A share needs a term, as in " + api.SharePrefix + "snow.")
	}
	using, err := j.data.Matching(j.task, api.Filter{Query: search})
	return postMeasure{isMean: true, of: func(id corpus.PostID, _, _ int) (float64, bool) {
		if using.Has(id) {
			return 1, true
		}
		return 0, true
	}}, err
}

// measure fills in a cube of zeros.
func (j *job) measure(values *cube.Cube, posts placedPosts, measures []postMeasure) error {
	const postsPerStep = 2048
	counts := make([]float64, values.Places)
	for attribute, measure := range measures {
		for unit := range values.Units {
			clear(counts)
			for i := posts.starts[unit]; i < posts.starts[unit+1]; i++ {
				if i%postsPerStep == 0 {
					if err := j.task.Checkpoint("Measuring "+j.Attributes[attribute], i, len(posts.ids)); err != nil {
						return err
					}
				}
				if place := int(posts.places[i]); place != unplaced {
					if part, doesCount := measure.of(posts.ids[i], unit, place); doesCount {
						*values.At(unit, place, attribute) += part
						counts[place]++
					}
				}
			}
			for place := 0; measure.isMean && place < values.Places; place++ {
				*values.At(unit, place, attribute) /= counts[place]
			}
		}
	}
	return nil
}
