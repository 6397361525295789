package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/buger/jsonparser"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

var (
	kinds     = map[string]post.Kind{"post": post.Original, "repost": post.Repost, "reply": post.Reply, "quote": post.Quote}
	locations = map[string]post.Location{"": 0, "point": post.AtPoint, "place": post.AtPlace, "profile": post.AtProfile}
)

// decoder fills a post from the keys of one line. It spares the reflection of encoding/json, which
// would be most of the time that opening takes.
type decoder struct {
	*post.Post
	kind, location string
}

// decodePost reads and checks one line of version 1.
func decodePost(p *post.Post, line []byte) error {
	d := decoder{Post: p}
	err := jsonparser.ObjectEach(line, func(key, value []byte, kind jsonparser.ValueType, _ int) error {
		if d.decodeKey(key, value, kind) != nil {
			return fmt.Errorf("its %s cannot be read", key)
		}
		return nil
	})
	kind, isKind := kinds[d.kind]
	location, isLocation := locations[d.location]
	switch {
	case err != nil:
		return err
	case !isKind:
		return fmt.Errorf("%q is no kind of post", d.kind)
	case !isLocation || math.Abs(p.Lat) > 90 || math.Abs(p.Lon) > 180:
		return errors.New("its position is not on the map")
	case !api.Always.Contains(p.Time):
		return errors.New("its time is out of range")
	}
	p.Kind = kind
	p.Location = location
	return nil
}

func (d *decoder) decodeKey(key, value []byte, kind jsonparser.ValueType) (err error) {
	wanted := jsonparser.Number
	switch string(key) {
	case "time":
		d.Time, err = jsonparser.ParseInt(value)
	case "edited":
		d.IsEdit = true
		d.EditTime, err = jsonparser.ParseInt(value)
	case "lat":
		d.Lat, err = jsonparser.ParseFloat(value)
	case "lon":
		d.Lon, err = jsonparser.ParseFloat(value)
	case "context":
		wanted = jsonparser.Boolean
		d.IsContext, err = jsonparser.ParseBoolean(value)
	case "links":
		wanted = jsonparser.Array
		err = d.decodeLinks(value)
	case "fields":
		wanted = jsonparser.Object
		err = jsonparser.ObjectEach(value, d.decodeField)
	default:
		if text := d.text(key); text != nil {
			wanted = jsonparser.String
			*text, err = jsonparser.ParseString(value)
		} else if metric, isMetric := post.FindMetric(string(key)); isMetric {
			d.Counts[metric].IsSet = true
			d.Counts[metric].Value, err = jsonparser.ParseInt(value)
		} else {
			return nil // A later release may add keys without raising the version.
		}
	}
	if kind != wanted {
		return jsonparser.MalformedValueError
	}
	return err
}

func (d *decoder) decodeLinks(list []byte) error {
	var itemErr error
	_, listErr := jsonparser.ArrayEach(list, func(item []byte, _ jsonparser.ValueType, _ int, _ error) {
		link, err := jsonparser.ParseString(item)
		d.Links = append(d.Links, link)
		itemErr = cmp.Or(itemErr, err)
	})
	return cmp.Or(listErr, itemErr)
}

func (d *decoder) decodeField(name, value []byte, kind jsonparser.ValueType, _ int) error {
	if kind != jsonparser.String {
		return jsonparser.MalformedValueError
	}
	text, err := jsonparser.ParseString(value)
	d.Fields = append(d.Fields, post.Field{Name: string(name), Value: text})
	return err
}

// text returns where the value of a key goes, if that is a text.
func (d *decoder) text(key []byte) *string {
	switch string(key) {
	case "id":
		return &d.ID
	case "author":
		return &d.Author
	case "text":
		return &d.Text
	case "kind":
		return &d.kind
	case "parent":
		return &d.Parent
	case "location":
		return &d.location
	case "place":
		return &d.Place
	case "profile":
		return &d.Profile
	case "lang":
		return &d.Lang
	}
	for _, attribute := range post.Attributes {
		if attribute.Name == string(key) {
			return attribute.Of(d.Post)
		}
	}
	return nil
}
