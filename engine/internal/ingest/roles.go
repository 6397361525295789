package ingest

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// role is the meaning of a column.
type role int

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
	kindRole
	profileRole
	langRole
	linksRole
	addressRole
	// The roles from here on are given only if the first rows bear them out.
	clockRole
	zoneRole
	locationRole
	isRepostRole
	isReplyRole
	isQuoteRole
	// otherTextRole is a second text, of which the longer is used.
	otherTextRole
	// ruinedIDRole has ids that are good only for the rough time inside them, and roughTimeRole
	// Unix times that were rounded likewise.
	ruinedIDRole
	roughTimeRole
	monthRole
	dayRole
	hourRole
	minuteRole
	secondRole
	roleCount
)

// roleNames lists the column names of each role in their plain form, the most trusted first. The
// first roles are those of api.ColumnRoles, in the same order.
var roleNames = [roleCount][]string{
	idRole: strings.Fields("tweetid statusid idstr importedid postid messageid restid id mid 微博id uri"),
	timeRole: strings.Fields(`timestampms timestamputc unixtimestamp createdutc createdat tweetcreatedat tweetcreated tweetdateutc
		timestamp datetime 完整日期 发布时间 createdtime createtime creationdate datecreated created postedat publishedat published
		tweettime tweetdate postdate postcreated date time 日期 时间 fecha datum zeit tarih дата 日時 日付 날짜 day month year`),
	textRole: strings.Fields(`fulltext text tweettext tweet rawcontent content body message posttext 微博正文 正文 内容 tweetcontent
		tweets post comment caption texte texto testo tekst nachricht mensaje текст 本文 본문 내용`),
	authorRole: strings.Fields(`screenname userscreenname authorusername userusername fromusername fromuser username authorhandle handle
		author user 用户昵称 用户名 作者 auteur autor usuario benutzer автор accountacct acct vertex1 authorname account sender name authorid userid`),
	latRole:        strings.Fields("lat latitude geolat geolatitude coordinateslatitude locationlat locationlatitude latitud breitengrad широта 纬度"),
	lonRole:        strings.Fields("lon lng long longitude geolon geolng geolongitude coordinateslongitude locationlon locationlng locationlongitude longitud langengrad долгота 经度"),
	parentRole:     strings.Fields("parent parentid"),
	placeRole:      strings.Fields("placefullname geofullname placename place 发布位置 位置 city"),
	clockRole:      strings.Fields("time clock timeofday 时间 zeit uhrzeit heure hora ora tijd saat время 時刻 시간"),
	zoneRole:       strings.Fields("timezone tz utcoffset"),
	latLonRole:     strings.Fields("geocoordinates geocoords tweetcoord latlon latlng latlong geo geolocation gps"),
	lonLatRole:     strings.Fields("geocoordinatescoordinates coordscoords coordinates coordinatescoordinates lonlat longlat geometry wkt"),
	boxRole:        strings.Fields("geogeobbox placecoordinates placeboundingboxcoordinates bboxcoords"),
	repostOfRole:   strings.Fields("retweetid reweetid retweetedid retweetstatusid retweetedstatusidstr retweetedstatusid referencedtweetsretweetedid retweetorquoteid repostid repostof 源微博id"),
	replyToRole:    strings.Fields("inreplytostatusidstr inreplytostatusid inreplytotweetid inreplytoid replytostatusid referencedtweetsrepliedtoid totweetid replytoid"),
	quoteOfRole:    strings.Fields("quotedstatusidstr quotedstatusid quotedid quotetweetid quotedtweetid quoteid referencedtweetsquotedid"),
	referencesRole: strings.Fields("referencedtweets"),
	isRepostRole:   strings.Fields("isretweet isrepost retweet"),
	kindRole:       strings.Fields("kind tweettype type"),
	locationRole:   strings.Fields("location"),
	profileRole:    strings.Fields("userlocation authorlocation tweetlocation location"),
	langRole:       strings.Fields("lang language languageguess tweetlanguage"),
	linksRole:      strings.Fields("urlsexpandedurl urlsexpanded expandedurls entitiesurls links urls urlsintweet entitiesstr 头条文章url"),
	addressRole:    strings.Fields("tweeturl statusurl twitterurl url link permalink tweetlink twitterpagefortweet"),
	isReplyRole:    strings.Fields("isreply"),
	isQuoteRole:    strings.Fields("isquotetweet isquote isquotestatus"),
	otherTextRole:  strings.Fields("extendedtweetfulltext notetweettext text"),
	roughTimeRole:  strings.Fields("timestampms timestamp time"),
	monthRole:      strings.Fields("month"),
	dayRole:        strings.Fields("day"),
	hourRole:       strings.Fields("hour"),
	minuteRole:     strings.Fields("minute"),
	secondRole:     strings.Fields("second"),
}

func isNameOf(as role, name string) bool { return slices.Contains(roleNames[as], plainName(name)) }

// plainName keeps a name's letters and digits, in lower case and without the accents of Latin letters.
func plainName(name string) string {
	const firstGreek = 0x370
	return strings.Map(func(letter rune) rune {
		if letter > unicode.MaxASCII && letter < firstGreek {
			letter = []rune(norm.NFD.String(string(letter)))[0]
		}
		if unicode.IsLetter(letter) || unicode.IsDigit(letter) {
			return unicode.ToLower(letter)
		}
		return -1
	}, norm.NFKC.String(name))
}

// looseName is the plain name without a unit in brackets or, for the roles that a post has only
// once, the path that leads to it.
func looseName(as role, name string) string {
	if end := strings.IndexAny(name, "(["); end > 0 {
		name = name[:end]
	}
	if path := plainName(name); (as == timeRole || as == textRole || as == latRole || as == lonRole) && !isAboutAuthor(path) {
		name = name[strings.LastIndexAny(name, "./")+1:]
	}
	return plainName(name)
}

func isAboutAuthor(plain string) bool {
	return strings.HasPrefix(plain, "user") || strings.HasPrefix(plain, "author") || strings.HasPrefix(plain, "account")
}
