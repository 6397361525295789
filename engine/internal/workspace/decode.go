package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/buger/jsonparser"

	"github.com/hubbub/hubbub/engine/api"
)

// decode reads and checks one line. It spares the reflection of encoding/json, which would be most
// of the time that opening takes.
func (s *storedPost) decode(line []byte) error {
	err := jsonparser.ObjectEach(line, func(key, value []byte, kind jsonparser.ValueType, _ int) error {
		if s.decodeField(key, value, kind) != nil {
			return fmt.Errorf("its %s cannot be read", key)
		}
		return nil
	})
	_, isKind := kinds[s.Kind]
	_, isLocation := locations[s.Location]
	switch {
	case err != nil:
		return err
	case !isKind:
		return fmt.Errorf("%q is no kind of post", s.Kind)
	case !isLocation || math.Abs(s.Lat) > 90 || math.Abs(s.Lon) > 180:
		return errors.New("its position is not on the map")
	case !api.Always.Contains(s.Time):
		return errors.New("its time is out of range")
	}
	return nil
}

func (s *storedPost) decodeField(key, value []byte, kind jsonparser.ValueType) (err error) {
	wanted := jsonparser.Number
	switch string(key) {
	case "time":
		s.Time, err = jsonparser.ParseInt(value)
	case "lat":
		s.Lat, err = jsonparser.ParseFloat(value)
	case "lon":
		s.Lon, err = jsonparser.ParseFloat(value)
	case "context":
		wanted = jsonparser.Boolean
		s.IsContext, err = jsonparser.ParseBoolean(value)
	case "links":
		wanted, err = jsonparser.Array, s.decodeLinks(value)
	default:
		field := s.textField(key)
		if field == nil {
			return nil // A later release may add fields without raising the version.
		}
		wanted = jsonparser.String
		*field, err = jsonparser.ParseString(value)
	}
	if kind != wanted {
		return jsonparser.MalformedValueError
	}
	return err
}

func (s *storedPost) decodeLinks(list []byte) (fault error) {
	_, err := jsonparser.ArrayEach(list, func(item []byte, _ jsonparser.ValueType, _ int, _ error) {
		link, err := jsonparser.ParseString(item)
		s.Links, fault = append(s.Links, link), cmp.Or(fault, err)
	})
	return cmp.Or(err, fault)
}

func (s *storedPost) textField(key []byte) *string {
	switch string(key) {
	case "id":
		return &s.ID
	case "author":
		return &s.Author
	case "text":
		return &s.Text
	case "kind":
		return &s.Kind
	case "parent":
		return &s.Parent
	case "location":
		return &s.Location
	case "place":
		return &s.Place
	case "profile":
		return &s.Profile
	case "lang":
		return &s.Lang
	}
	return nil
}
