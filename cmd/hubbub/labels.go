package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

const byteOrderMark = "\uFEFF"

// labelClasses is keyed by what a label file may say, in lower case.
var labelClasses = map[string]api.SentimentClass{
	"positive": api.Positive, "neutral": api.Neutral, "negative": api.Negative, api.Unscored.LabelName(): api.Unscored, "": api.Unscored,
}

// labelFile holds the labels of a file, and the line on which each starts.
type labelFile struct {
	labels []api.SentimentLabel
	lines  []int
}

// checkSentiment answers a request with the labels in a file. It fails unless some of them count.
func checkSentiment(c *call, d *data, request api.SentimentRequest, path string) (reply api.Sentiment, err error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return reply, err
	}
	file, err := parseLabels(string(content))
	if err != nil {
		return reply, fmt.Errorf("%s: %w", path, err)
	}
	found, err := engine.Ask(c.ctx, d.engine, api.LabelledPostsRequest{Labels: file.labels, Seed: request.Seed})
	if err != nil {
		return reply, err
	}
	if request.Labels, err = file.distinct(found.Posts); err != nil {
		return reply, fmt.Errorf("%s: %w", path, err)
	}
	request.TrustsLabels = !found.FollowsSeed
	if reply, err = engine.Ask(c.ctx, d.engine, request); err != nil {
		return reply, err
	}
	counted, all := reply.Check.Labelled, len(request.Labels)
	switch {
	case counted == 0 || counted < all && !reply.Check.IsChecked():
		return reply, fmt.Errorf("%s: only %d of the %d labels are a random sample of this selection; give the filters that --draw had, and keep every row that it wrote", path, counted, all)
	case counted < all:
		c.notef("hubbub: %s: %d of the %d labels are a random sample of this selection, and the others are left out", path, counted, all)
	}
	if request.TrustsLabels && counted < reply.Check.Posts {
		c.notef("hubbub: %s: the share holds if these posts were drawn at random from this selection; give the --seed of the draw to have that verified", path)
	}
	return reply, nil
}

// parseLabels reads CSV with the columns id and label, or without a header the first two. An empty label
// means "cannot tell", except after the last one that is filled in, where the user has stopped.
func parseLabels(content string) (file labelFile, err error) {
	content = strings.TrimPrefix(content, byteOrderMark)
	table := csv.NewReader(strings.NewReader(content))
	table.FieldsPerRecord = -1
	// Spreadsheets in many countries write semicolons.
	if at := strings.IndexAny(content, ",;\t"); at >= 0 {
		table.Comma = rune(content[at])
	}
	idColumn, labelColumn, filled := 0, 1, 0
	for isFirst := true; ; isFirst = false {
		row, err := table.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return file, err
		}
		line, _ := table.FieldPos(0)
		if isFirst && columnNamed(row, "id") >= 0 {
			idColumn, labelColumn = columnNamed(row, "id"), columnNamed(row, "label")
			if labelColumn < 0 {
				return file, fmt.Errorf("line %d: no column is named label", line)
			}
			continue
		}
		id, name := cellAt(row, idColumn), cellAt(row, labelColumn)
		class, isKnown := labelClasses[strings.ToLower(strings.ReplaceAll(name, "_", " "))]
		if !isKnown {
			return file, fmt.Errorf("line %d: the label %q is not positive, neutral, negative or cannot tell", line, name)
		}
		// The apostrophe is the one that keeps a spreadsheet from rounding the id.
		file.labels = append(file.labels, api.SentimentLabel{Post: strings.TrimPrefix(id, "'"), Class: class})
		file.lines = append(file.lines, line)
		if name != "" {
			filled = len(file.labels)
		}
	}
	if filled == 0 {
		return file, errors.New("no line has a label")
	}
	return labelFile{file.labels[:filled], file.lines[:filled]}, nil
}

func columnNamed(header []string, name string) int {
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), name) })
}

func cellAt(row []string, column int) string {
	if column >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[column])
}

// distinct returns one label for each post. Posts has an entry for each of the file's labels.
func (f labelFile) distinct(posts []api.DrawnPost) (labels []api.SentimentLabel, err error) {
	firstAt := map[string]int{}
	for i, label := range f.labels {
		first, isRepeat := firstAt[posts[i].Key]
		switch {
		case posts[i].Key == "":
			return nil, fmt.Errorf("line %d: no post has the id %q", f.lines[i], label.Post)
		case !isRepeat:
			firstAt[posts[i].Key] = i
			labels = append(labels, label)
		case f.labels[first].Class != label.Class:
			return nil, fmt.Errorf("line %d: the post %q has another label on line %d", f.lines[i], label.Post, f.lines[first])
		}
	}
	return labels, nil
}
