package gazetteer

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/web/mapdata"
)

// NamesAsset adds to the base map's towns what it takes to find places in a text. It is gzipped
// lines of tab-separated fields, in three parts that each end with an empty line:
//
//	a country or region: name, ISO code, country, region, population, lon, lat, west, south, east, north, other names...
//	a town, in the order of the map files: country, region, other names...
//	a word: key, English frequency, other frequency, "f" for a first name or "b" for a barred one
//
// Countries and regions are line numbers from 1, and empty when the same as on the line before.
// Other names are keys, after the digit of their Spelling.
const NamesAsset = "place-names.gz"

// minTagPopulation is the size from which a place is looked for inside a tag such as #prayforboston.
const minTagPopulation = 15_000

var errDamaged = errors.New("damaged file of place names")

// Load reads the files through asset. It calls pause every few milliseconds of work.
func Load(asset func(name string) ([]byte, error), pause func()) (*Gazetteer, error) {
	var files [3][]byte
	for i, name := range [...]string{mapdata.CitiesAsset, mapdata.TownsAsset, NamesAsset} {
		var err error
		files[i], err = asset(name)
		if err != nil {
			return nil, err
		}
	}
	return parsed.Get(func() (*Gazetteer, error) { return parse(files, pause) }, files[:]...)
}

var parsed cache.Parsed[*Gazetteer]

func parse(files [3][]byte, pause func()) (*Gazetteer, error) {
	var lists [2][]mapdata.Place
	for i := range lists {
		var err error
		lists[i], err = mapdata.Parser{Pause: pause}.Places(files[i])
		if err != nil {
			return nil, err
		}
	}
	text, err := unzip(files[len(lists)])
	if err != nil {
		return nil, errDamaged
	}
	l := newLoader(text, len(lists[0])+len(lists[1]), pause)
	for l.nextLine() {
		l.readArea()
	}
	for _, towns := range lists {
		for i := range towns {
			l.readTown(&towns[i])
		}
	}
	if l.nextLine() {
		return nil, errDamaged
	}
	for l.nextLine() {
		l.readWord()
	}
	return l.Gazetteer, l.err
}

func unzip(packed []byte) (string, error) {
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return "", err
	}
	var text strings.Builder
	text.Grow(4 * len(packed))
	_, err = io.Copy(&text, unzipper)
	return text.String(), err
}

type loader struct {
	*Gazetteer
	// rest is what follows the current line, and line what is left of that.
	rest, line      string
	lines           int
	country, region PlaceID
	key, tag        []byte
	pause           func()
	err             error
}

func newLoader(text string, towns int, pause func()) *loader {
	g := &Gazetteer{
		Places: make([]Place, 1, towns+towns/16), areas: make([]area, 1),
		keys: intern.New(), names: make([]name, 1, 3*towns), meanings: make([]linkedMeaning, 1, 2*towns),
	}
	g.keys.Reserve(3 * towns)
	g.keys.ExpectMisses()
	return &loader{Gazetteer: g, rest: text, pause: pause}
}

// nextLine reports false at the end of a part.
func (l *loader) nextLine() bool {
	l.lines++
	if l.lines%4096 == 0 {
		l.pause()
	}
	l.line, l.rest, _ = strings.Cut(l.rest, "\n")
	return l.line != ""
}

func (l *loader) field() (field string) {
	field, l.line, _ = strings.Cut(l.line, "\t")
	return field
}

func (l *loader) number() float64 {
	number, err := strconv.ParseFloat(l.field(), 64)
	if err != nil {
		l.err = errDamaged
	}
	return number
}

// readParents reads the two fields that repeat the line before when empty.
func (l *loader) readParents() {
	for _, parent := range [...]*PlaceID{&l.country, &l.region} {
		field := l.field()
		if field == "" {
			continue
		}
		number, err := strconv.Atoi(field)
		if err != nil || number < 0 || number >= len(l.areas) {
			l.err = errDamaged
			return
		}
		*parent = PlaceID(number)
	}
}

func (l *loader) readArea() {
	// The clones let the whole text be freed.
	place := Place{Name: strings.Clone(l.field()), Kind: Region}
	l.areas = append(l.areas, area{code: strings.Clone(l.field())})
	l.readParents()
	if int(l.country) == len(l.Places) {
		place.Kind = Country
	}
	place.Population = int32(l.number())
	place.Lon = float32(l.number())
	place.Lat = float32(l.number())
	l.areas[len(l.Places)].bounds = [2]api.LonLat{{Lon: l.number(), Lat: l.number()}, {Lon: l.number(), Lat: l.number()}}
	l.add(place)
}

func (l *loader) readTown(town *mapdata.Place) {
	if !l.nextLine() {
		l.err = errDamaged
	}
	l.readParents()
	at := api.FromMercator(float64(town.At.X), float64(town.At.Y))
	l.add(Place{Name: town.Name, Lon: float32(at.Lon), Lat: float32(at.Lat), Population: int32(town.Population)})
}

// add takes the rest of the line as the place's other names.
func (l *loader) add(place Place) {
	place.Country = l.country
	place.Region = l.region
	id := PlaceID(len(l.Places))
	l.Places = append(l.Places, place)
	l.key = appendKey(l.key[:0], place.Name)
	l.addName(intern.View(l.key), Meaning{id, Usual})
	for l.line != "" {
		field := l.field()
		if len(field) < 2 || field[0]-'0' > byte(Code) {
			l.err = errDamaged
			return
		}
		l.addName(field[1:], Meaning{id, Spelling(field[0] - '0')})
	}
}

func (l *loader) addName(key string, meaning Meaning) {
	if key == "" {
		return
	}
	l.link(l.intern(key), meaning)
	place := &l.Places[meaning.Place]
	if key[0] <= 'z' && meaning.Spelling == Usual && strings.Contains(key, " ") && (place.Kind != Town || place.Population >= minTagPopulation) {
		l.tag = append(l.tag[:0], '#')
		for word := range strings.SplitSeq(key, " ") {
			l.tag = append(l.tag, word...)
		}
		l.link(l.intern(intern.View(l.tag)), meaning)
	}
}

func (l *loader) link(id NameID, meaning Meaning) {
	l.meanings = append(l.meanings, linkedMeaning{meaning, l.names[id].first})
	l.names[id].first = int32(len(l.meanings) - 1)
}

// intern numbers a key and all its beginnings.
func (l *loader) intern(key string) NameID {
	id, isNew := l.keys.Add(key)
	if isNew {
		l.names = append(l.names, name{})
		if space := strings.LastIndexByte(key, ' '); space > 0 {
			beginning := l.intern(key[:space])
			l.names[beginning].isContinued = true
		}
	}
	return NameID(id)
}

func (l *loader) readWord() {
	id := l.intern(l.field())
	usage := Usage{English: uint8(l.number()), Other: uint8(l.number())}
	usage.IsFirstName = l.line == "f"
	usage.IsBarred = l.line == "b"
	l.names[id].Usage = usage
}
