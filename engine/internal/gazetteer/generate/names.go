package main

import (
	_ "embed" // for the everyday names
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/language"

	"github.com/hubbub/hubbub/engine/internal/gazetteer"
)

// names holds a place's spellings, keyed by gazetteer.Key.
type names map[string]gazetteer.Spelling

func (n *names) add(name string, spelling gazetteer.Spelling) {
	key := gazetteer.Key(name)
	if utf8.RuneCountInString(key) < 2 || strings.Trim(key, "0123456789") == "" {
		return
	}
	if *n == nil {
		*n = names{}
	}
	if known, isKnown := (*n)[key]; !isKnown || spelling < known {
		(*n)[key] = spelling
	}
}

var languages = strings.Fields("en es pt fr de it nl pl tr id vi sv ca ru uk el ar fa ur he hi bn th zh ja ko")

// The populations from which a place has its names in languages other than its own.
const minTranslatedTown, minTranslatedRegion = 200_000, 1_000_000

// preferredNames replace official names that nobody writes.
var preferredNames = map[string]string{
	"HK": "Hong Kong", "MO": "Macao", "PS": "Palestine", "MM": "Myanmar", "CD": "DR Congo", "CG": "Congo",
	"PH.NCR": "Metro Manila", "US.DC": "District of Columbia",
}

// generic matches the words about a name that only say what it is: Provincia di Cebu, 四川省.
var generic = regexp.MustCompile(`(?i)^(?:(?:state|special region|union territory|republic|province|provincia|província|provinz|provinsi|région|región|região|regione|region|estado|departamento|` +
	`département|prefettura|prefectura|préfecture|comunidad|county|city|kota|kabupaten|emirate|canton|kanton|tỉnh|محافظة|ولاية|منطقة|مدينة|استان|республика)` +
	`(?: (?:of|de|del|di|do|da|du|des|della))? |จังหวัด)|` +
	` (?:city|state|province|region|governorate|prefecture|department|district|county|division|municipality|sheng|shi|ken)$|` +
	`(?:壮族自治区|回族自治区|维吾尔自治区|自治区|特别行政区|共和国|特別市|특별시|광역시|[省市县縣県府都州])$`)

// bearing matches the regions whose names, in any language, mostly mean something else: Eastern Province, Centre.
var bearing = regexp.MustCompile(`(?i)^(?:(?:north|south|east|west|nord|sud|est|ouest|central|centre|centro|capital|coast|littoral|upper|lower|far|national|nacional)(?:ern)?[ -]?)+` +
	`(?:province|region|district|governorate|division|area|department|state)?$`)

var bracketed = regexp.MustCompile(`\s*[(（].*|,.*`)

// nameReader adds translations to places.
type nameReader struct {
	*world
	// simplified and traditional convert Chinese characters, since the sources mix the two.
	simplified, traditional *strings.Replacer
	spoken                  map[*area]string
	barred                  map[string]bool
}

func (w *world) readNames(s *sources) {
	r := &nameReader{world: w, spoken: map[*area]string{}, barred: map[string]bool{}}
	r.readChineseVariants(s)
	for _, a := range w.areas {
		base, _ := language.Make("und-" + a.country.code).Base()
		r.spoken[a.country] = base.String()
		if a.code != "" && !bearing.MatchString(a.name) {
			r.add(&a.names, a.name, "en", a.country)
			if short := generic.ReplaceAllString(a.name, ""); a.country != a && len(short) > 3 && w.words[gazetteer.Key(short)].English == 0 && !w.hasArea(a.country, short) {
				a.name = short
			}
		}
	}
	for _, t := range w.towns {
		if t.Population >= minCity {
			r.add(&t.names, t.Name, "en", t.country)
		}
		// Frankfurt am Main and Newcastle upon Tyne go by their first word.
		if match := onRiver.FindStringSubmatch(t.Name); match != nil && t.Population >= minCity {
			t.names.add(match[1], gazetteer.Usual)
		}
		// French joins the article to a preposition: au Havre, du Mans.
		if rest, hasArticle := strings.CutPrefix(t.Name, "Le "); hasArticle && t.country.code == "FR" {
			t.names.add("au "+rest, gazetteer.Usual)
			t.names.add("du "+rest, gazetteer.Usual)
		}
	}
	for _, lang := range languages {
		r.readLanguage(s, lang)
	}
	r.addCodes()
	r.addEverydayNames()
	for key := range r.barred {
		w.words[key] = gazetteer.Usage{English: w.words[key].English, IsBarred: true}
	}
}

var onRiver = regexp.MustCompile(`^(\pL+)[ -](?:am|an der|im|upon|on|de la|de|del|sur|en)[ -]`)

func (r *nameReader) readLanguage(s *sources, lang string) {
	geoNames, territories, subdivisions := s.geoNames(lang), s.cldr("main", lang), s.cldr("subdivisions", lang)
	for _, a := range r.areas {
		isOwn := lang == "en" || lang == r.spoken[a.country]
		if a.country != a && (!isOwn && a.population() < minTranslatedRegion || bearing.MatchString(a.name)) {
			continue
		}
		for _, name := range slices.Concat(territories[a.code], subdivisions[a.iso]) {
			r.add(&a.names, html.UnescapeString(name), lang, a.country)
		}
		if a.code != "" {
			r.add(&a.names, geoNames[a.code], lang, a.country)
		}
	}
	for _, t := range r.towns {
		if lang == "en" || lang == r.spoken[t.country] || t.Population >= minTranslatedTown {
			r.add(&t.names, geoNames[t.id], lang, t.country)
		}
	}
	// The CLDR numbers the continents and their parts.
	for code, spellings := range territories {
		if code[0] <= '9' {
			r.bar(spellings...)
		}
	}
}

func (r *nameReader) bar(names ...string) {
	for _, name := range names {
		r.barred[gazetteer.Key(name)] = true
	}
}

func (r *nameReader) add(to *names, name, lang string, country *area) {
	name = bracketed.ReplaceAllString(name, "")
	forms := []string{name, generic.ReplaceAllString(name, "")}
	if lang == "zh" {
		for _, form := range forms[:2] {
			forms = append(forms, r.simplified.Replace(form), r.traditional.Replace(form))
		}
	}
	for _, form := range forms {
		key := gazetteer.Key(form)
		if bearing.MatchString(form) {
			continue
		}
		first, _ := utf8.DecodeRuneInString(key)
		usage := r.words[key]
		switch {
		case first > 'z' || lang == "en" || lang == r.spoken[country]:
			to.add(form, gazetteer.Usual)
		case usage.English == 0 && !usage.IsFirstName && len(key) > 3:
			to.add(form, gazetteer.Foreign)
		}
	}
}

var chinesePair = regexp.MustCompile(`(?m)^(\p{Han})([↔←→])(\p{Han});`)

func (r *nameReader) readChineseVariants(s *sources) {
	var simplified, traditional []string
	for _, pair := range chinesePair.FindAllStringSubmatch(s.debian("share/unicode/cldr/common/transforms/Simplified-Traditional.xml"), -1) {
		if pair[2] != "→" {
			simplified = append(simplified, pair[3], pair[1])
		}
		if pair[2] != "←" {
			traditional = append(traditional, pair[1], pair[3])
		}
	}
	r.simplified = strings.NewReplacer(simplified...)
	r.traditional = strings.NewReplacer(traditional...)
}

// withPostalCodes are the countries where people write a region by its ISO code.
var withPostalCodes = []string{"US", "CA", "AU", "BR"}

func (r *nameReader) addCodes() {
	for _, a := range r.areas {
		if a.country == a {
			delete(a.names, strings.ToLower(a.code))
			a.names.add(a.code, gazetteer.Code)
		} else if slices.Contains(withPostalCodes, a.country.code) && len(a.iso) > 3 {
			a.names.add(a.iso[2:], gazetteer.Code)
		}
	}
}

//go:embed everyday.txt
var everyday string

func (r *nameReader) addEverydayNames() {
	byID := map[string]*names{}
	for _, a := range r.areas {
		byID[a.id()] = &a.names
	}
	for _, t := range r.towns {
		if id := t.country.code + "//" + t.Name; t.Population >= minTranslatedTown {
			byID[id] = &t.names
		}
	}
	for line := range strings.Lines(everyday) {
		id, list, isEntry := strings.Cut(strings.TrimSpace(line), ": ")
		if !isEntry || strings.HasPrefix(line, "#") {
			continue
		}
		for name := range strings.SplitSeq(list, ", ") {
			if id == "barred" {
				r.bar(name)
				continue
			}
			if id == "words" {
				r.words[gazetteer.Key(name)] = gazetteer.Usage{English: 65}
				continue
			}
			delete(r.barred, gazetteer.Key(name))
			if byID[id] == nil {
				panic("everyday.txt names an unknown place: " + id)
			}
			spelling := gazetteer.Usual
			if code, isCode := strings.CutSuffix(name, "?"); isCode {
				name = code
				spelling = gazetteer.Code
			} else if name == strings.ToUpper(name) && name != strings.ToLower(name) {
				spelling = gazetteer.Short
			}
			delete(*byID[id], gazetteer.Key(name))
			byID[id].add(name, spelling)
		}
	}
}
