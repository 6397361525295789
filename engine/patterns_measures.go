package engine

import (
	"fmt"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/cube"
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
func (j *patternJob) postMeasures() (measures []postMeasure, err error) {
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

func (j *patternJob) postMeasure(name string) (postMeasure, error) {
	switch search, isShare := strings.CutPrefix(name, api.SharePrefix); {
	case isShare:
		return j.shareMeasure(search)
	case name == api.PostsMeasure:
		return postMeasure{of: func(corpus.PostID, int, int) (float64, bool) { return 1, true }}, nil
	case name == api.AuthorsMeasure:
		return authorsMeasure(j.engine.corpus)
	case name == api.SentimentMeasure:
		moodOf, err := j.engine.moods(false)
		return postMeasure{isMean: true, of: func(id corpus.PostID, _, _ int) (float64, bool) {
			mood := moodOf(id)
			return float64(mood) - float64(api.Neutral), mood != api.Unscored
		}}, err
	}
	return postMeasure{}, unfitData(fmt.Sprintf("Posts have no attribute %q. They have %s and %sTERM; a column belongs to a table.",
		name, strings.Join(j.OfferedValues, ", "), api.SharePrefix))
}

func authorsMeasure(c *corpus.Corpus) (postMeasure, error) {
	if c.AuthorCount() <= 1 {
		return postMeasure{}, unfitData("These posts name no authors. Choose other attributes.")
	}
	seen, seenUnit := map[uint64]bool{}, 0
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

func (j *patternJob) shareMeasure(search string) (postMeasure, error) {
	if parsed, err := query.Parse(search); err != nil {
		return postMeasure{}, unfitData(fmt.Sprintf("The term %q is not understood: %v.", search, err))
	} else if parsed == nil {
		return postMeasure{}, unfitData("A share needs a term, as in " + api.SharePrefix + "snow.")
	}
	using, err := j.engine.matching(j.task, api.Filter{Query: search})
	return postMeasure{isMean: true, of: func(id corpus.PostID, _, _ int) (float64, bool) {
		if using.Has(id) {
			return 1, true
		}
		return 0, true
	}}, err
}

// measure fills in a cube of zeros.
func (j *patternJob) measure(values *cube.Cube, posts placedPosts, measures []postMeasure) error {
	const postsPerStep = 2048
	counts := make([]float64, values.Places)
	for attribute, measure := range measures {
		for unit := range values.Units {
			clear(counts)
			for i := posts.starts[unit]; i < posts.starts[unit+1]; i++ {
				if i%postsPerStep == 0 {
					if err := j.step("Measuring "+j.Attributes[attribute], i, len(posts.ids)); err != nil {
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
