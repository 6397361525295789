package table

import (
	"slices"
	"strings"
)

// role is the meaning of a column.
type role int

// The first roles are those of api.ColumnRoles, in the same order.
const (
	idRole role = iota
	timeRole
	textRole
	authorRole
	latRole
	lonRole
	parentRole
	placeRole
	latLonRole
	lonLatRole
	boxRole
	repostOfRole
	replyToRole
	quoteOfRole
	referencesRole
	profileRole
	langRole
	linksRole
	addressRole
	// The four counts are in the order of post.Metric.
	likesRole
	sharesRole
	commentsRole
	viewsRole
	// The roles from here on are given only if the first rows bear them out.
	clockRole
	zoneRole
	locationRole
	kindRole
	isRepostRole
	isReplyRole
	isQuoteRole
	titleRole
	repostedAuthorRole
	repliedAuthorRole
	// threadRole has the id of the post that began the conversation.
	threadRole
	// scopeRole names the chat within which messages are numbered.
	scopeRole
	// holderRole has the id of the record in whose list of replies this one stood.
	holderRole
	// otherTextRole is a second text, of which the longer is used.
	otherTextRole
	// The spare roles fill the gaps of the text, the author and the time.
	spareTextRole
	spareAuthorRole
	spareTimeRole
	// roundedIDRole has ids that are good only for the rough time inside them, and roughTimeRole
	// Unix times that were rounded likewise.
	roundedIDRole
	roughTimeRole
	monthRole
	dayRole
	hourRole
	minuteRole
	secondRole
	roleCount
)

// A name that scores strongScore is enough by itself, and one below weakScore is a last resort.
const (
	exactScore  = 72
	strongScore = 45
	weakScore   = 30
	lastScore   = 22
)

// rule says which names suggest a role, and how strongly.
type rule struct {
	// exact and lastResort are whole names in their plain form, the most trusted first.
	exact, lastResort []string
	// The first of the signs whose concepts a name has all of gives its score.
	signs []sign
	// allowed are the concepts that may stand beside those of the signs. Any other rules a name out.
	allowed concept
	// unknownCost is taken off for each unknown word, and endCost if the last word is one.
	unknownCost, endCost float64
}

type sign struct {
	concepts concept
	score    float64
}

const (
	never = 1000
	own   = cPost | cComment
)

func names(list string) []string { return strings.Fields(list) }

func relationRule(relation concept, exact string) rule {
	return rule{exact: names(exact), signs: []sign{{relation | cID, 60}, {relation | cURL, 45}}, allowed: own, unknownCost: 12, endCost: never}
}

func countRule(signs ...sign) rule {
	return rule{signs: signs, allowed: own | cCount, unknownCost: 18, endCost: never}
}

var rules = [roleCount]rule{
	idRole: {
		exact: names("tweetid statusid idstr importedid restid"), lastResort: names("mid bid cid rpid shortcode"),
		signs: []sign{{cID | cComment, 66}, {cID | cPost, 62}, {cID, 55}}, unknownCost: 35, endCost: never,
	},
	timeRole: {
		lastResort: names("data day month year"),
		signs:      []sign{{cPublished, 66}, {cCreated, 62}, {cTime | cPost, 56}, {cTime | cComment, 56}, {cTime, 50}, {cUTC, 40}},
		allowed:    own, unknownCost: 9,
	},
	textRole: {
		exact: names("fulltext text rawcontent"), lastResort: names("snippet"),
		signs:   []sign{{cText, 60}, {cSummary, 42}, {cComment, 55}, {cPost, 54}},
		allowed: cAuthor, unknownCost: 11, endCost: 14,
	},
	titleRole: {signs: []sign{{cTitle, 55}}, allowed: own | cText, unknownCost: 30, endCost: never},
	authorRole: {
		exact: names("vertex1"),
		signs: []sign{
			{cAuthor | cHandle, 72}, {cChannel | cHandle, 52}, {cHandle, 70},
			{cAuthor | cURL, 14}, {cChannel | cURL, 8}, {cAuthor | cID, 28}, {cChannel | cID, 10}, {cAuthor | cName, 56}, {cAuthor, 60},
			{cBy | cPublished, 55}, {cBy | cCreated, 55}, {cBy, 50}, {cChannel | cTitle, 36}, {cChannel, 35}, {cName, 30},
		},
		allowed: own, unknownCost: 12, endCost: never,
	},
	latRole:    {signs: []sign{{cLat, 70}}, allowed: own, unknownCost: 8, endCost: 20},
	lonRole:    {signs: []sign{{cLon, 70}}, allowed: own, unknownCost: 8, endCost: 20},
	parentRole: {signs: []sign{{cParent | cID, 60}, {cParent | cURL, 45}, {cParent, 50}}, allowed: own, unknownCost: 12, endCost: never},
	placeRole:  {exact: names("placefullname geofullname placename place locationname 发布位置 位置 city")},
	latLonRole: {exact: names("geocoordinates geocoords tweetcoord latlon latlng latlong geo geolocation gps")},
	lonLatRole: {exact: names("geocoordinatescoordinates coordscoords coordinates coordinatescoordinates lonlat longlat geometry wkt")},
	boxRole:    {exact: names("geogeobbox placecoordinates placeboundingboxcoordinates bboxcoords")},

	repostOfRole: relationRule(cRepost, "referencedtweetsretweetedid retweetorquoteid repostof retweetof twitterretweetof"),
	quoteOfRole:  relationRule(cQuote, "referencedtweetsquotedid"),
	replyToRole: {
		exact:   names("inreplytostatusidstr inreplytostatusid referencedtweetsrepliedtoid"),
		signs:   []sign{{cReplyTo | cID, 60}, {cReplyTo | cURL, 45}, {cReplyTo, 35}},
		allowed: own | cIs, unknownCost: 12, endCost: never, lastResort: names("replyid replycommentid"),
	},
	referencesRole:     {exact: names("referencedtweets referencedposts")},
	threadRole:         {signs: []sign{{cThread | cID, 60}}, unknownCost: never},
	repostedAuthorRole: {signs: []sign{{cRepost | cHandle, 60}, {cRepost | cAuthor, 50}}, allowed: cPost | cName, unknownCost: 25, endCost: never},
	repliedAuthorRole:  {signs: []sign{{cReplyTo | cHandle, 60}, {cReplyTo | cAuthor, 50}}, allowed: cID | cName, unknownCost: never},
	scopeRole:          {signs: []sign{{cChannel | cID, 50}, {cChannel, 60}}, allowed: cName | cTitle | cHandle, unknownCost: never},
	holderRole:         {exact: names(holderColumn)},
	isRepostRole:       {exact: names("retweet repost"), signs: []sign{{cIs | cRepost, 60}}, allowed: own, unknownCost: never},
	isReplyRole:        {exact: names("isreply"), lastResort: names("reply")},
	isQuoteRole:        {signs: []sign{{cIs | cQuote, 60}}, allowed: own, unknownCost: never},
	kindRole:           {signs: []sign{{cType, 60}}, allowed: own | cText | cThread, unknownCost: 10, endCost: never},

	likesRole:    countRule(sign{cLikes, 60}, sign{cScore, 35}),
	sharesRole:   countRule(sign{cShares, 60}, sign{cRepost | cCount, 60}, sign{cRepost, 35}),
	commentsRole: countRule(sign{cReplies, 60}, sign{cComment | cCount, 60}, sign{cComment, 35}),
	viewsRole:    countRule(sign{cViews, 60}),

	addressRole:  {exact: names("permalink twitterpagefortweet"), signs: []sign{{cURL | cComment, 66}, {cURL | cPost, 62}, {cURL, 55}}, unknownCost: never},
	linksRole:    {exact: names("urlsexpandedurl urlsexpanded expandedurls expandedlinks entitiesurls links urls urlsintweet entitiesstr 头条文章url externalurl"), lastResort: names("link url")},
	langRole:     {exact: names("languageguess"), signs: []sign{{cLang, 70}}, allowed: own | cText | cCategory, unknownCost: 25, endCost: never},
	locationRole: {exact: names("location")},
	profileRole:  {exact: names("userlocation authorlocation tweetlocation location")},

	clockRole:     {exact: names("time clock timeofday 时间 zeit uhrzeit heure hora ora tijd saat время 時刻 시간"), signs: []sign{{cTime, 40}}, allowed: own | cCreated | cPublished | cUTC, unknownCost: never},
	zoneRole:      {exact: names("timezone tz utcoffset")},
	otherTextRole: {exact: names("extendedtweetfulltext notetweettext noteposttext text")},
	roughTimeRole: {exact: names("timestampms timestamp time")},
	monthRole:     {exact: names("month")},
	dayRole:       {exact: names("day")},
	hourRole:      {exact: names("hour")},
	minuteRole:    {exact: names("minute")},
	secondRole:    {exact: names("second")},
}

// score says how strongly a name suggests a role. It is 0 or less if it does not.
func (n name) score(as role) float64 {
	r := &rules[as]
	if at := slices.Index(r.exact, n.plain); at >= 0 {
		return exactScore - float64(at)/4
	}
	if at := slices.Index(r.lastResort, n.plain); at >= 0 {
		return lastScore - float64(at)
	}
	allowed := r.allowed
	for _, s := range r.signs {
		allowed |= s.concepts
	}
	at := slices.IndexFunc(r.signs, func(s sign) bool { return n.concepts&s.concepts == s.concepts })
	if at < 0 || n.concepts&^allowed != 0 {
		return 0
	}
	return r.signs[at].score - r.unknownCost*float64(n.unknown) - scoreIf(n.endsUnknown, r.endCost)
}

// isListed reports whether a role has the whole name in its lists, whatever its words mean.
func (n name) isListed(as role) bool {
	return slices.Contains(rules[as].exact, n.plain) || slices.Contains(rules[as].lastResort, n.plain)
}

func scoreIf(holds bool, score float64) float64 {
	if holds {
		return score
	}
	return 0
}

// isKnown reports whether a name clearly suggests any role, as those in a header do.
func (n name) isKnown() bool {
	for as := range roleCount {
		if n.score(as) >= strongScore && n.unknown == 0 {
			return len(n.plain) > 1
		}
	}
	return n.score(timeRole) > 0 && n.unknown == 0
}

// NamesText reports whether a name is clearly that of a post's text.
func NamesText(written string) bool {
	n := readName(written)
	return n.score(textRole) >= strongScore && n.mayBeText()
}

// NamesTime reports whether a name is that of a post's time.
func NamesTime(written string) bool {
	n := readName(written)
	return n.score(timeRole) >= strongScore || slices.Contains(rules[timeRole].lastResort[1:], n.plain)
}
