package ingest

import (
	"strings"
	"unicode"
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
	clockRole
	zoneRole
	latLonRole
	lonLatRole
	boxRole
	repostOfRole
	replyToRole
	quoteOfRole
	referencesRole
	isRepostRole
	kindRole
	locationRole
	profileRole
	langRole
	linksRole
	addressRole
	roleCount
)

// roleNames lists the column names of each role in their plain form, the most trusted first. The
// first roles are those of api.ColumnRoles, in the same order.
var roleNames = [roleCount][]string{
	idRole: strings.Fields("tweetid statusid idstr importedid postid messageid id mid 微博id uri"),
	timeRole: strings.Fields(`timestampms timestamputc unixtimestamp createdutc createdat tweetcreatedat tweetcreated tweetdateutc
		timestamp datetime 完整日期 发布时间 created postedat publishedat published tweettime tweetdate postdate date time 日期 时间
		fecha datum zeit day month year`),
	textRole: strings.Fields(`fulltext text tweettext tweet rawcontent content body message posttext 微博正文 正文 内容 tweetcontent
		tweets post comment caption texte texto`),
	authorRole: strings.Fields(`screenname userscreenname authorusername userusername fromusername fromuser username authorhandle handle
		author user 用户昵称 vertex1 authorname account sender name authorid userid`),
	latRole:        strings.Fields("lat latitude geolat geolatitude coordinateslatitude locationlat locationlatitude 纬度"),
	lonRole:        strings.Fields("lon lng long longitude geolon geolng geolongitude coordinateslongitude locationlon locationlng locationlongitude 经度"),
	parentRole:     strings.Fields("parent parentid"),
	placeRole:      strings.Fields("placefullname geofullname placename place 发布位置 位置 city"),
	clockRole:      strings.Fields("time clock 时间 zeit heure hora"),
	zoneRole:       strings.Fields("timezone utcoffset"),
	latLonRole:     strings.Fields("geocoordinates geocoords tweetcoord latlon latlng latlong geo"),
	lonLatRole:     strings.Fields("geocoordinatescoordinates coordscoords coordinates coordinatescoordinates lonlat longlat"),
	boxRole:        strings.Fields("geogeobbox placecoordinates bboxcoords"),
	repostOfRole:   strings.Fields("retweetid reweetid retweetedid retweetstatusid retweetedstatusid referencedtweetsretweetedid retweetorquoteid repostid repostof 源微博id"),
	replyToRole:    strings.Fields("inreplytostatusidstr inreplytostatusid inreplytotweetid inreplytoid replytostatusid referencedtweetsrepliedtoid totweetid replytoid"),
	quoteOfRole:    strings.Fields("quotedstatusidstr quotedstatusid quotedid quotetweetid referencedtweetsquotedid"),
	referencesRole: strings.Fields("referencedtweets"),
	isRepostRole:   strings.Fields("isretweet isrepost retweet"),
	kindRole:       strings.Fields("kind tweettype type"),
	locationRole:   strings.Fields("location"),
	profileRole:    strings.Fields("userlocation authorlocation tweetlocation location"),
	langRole:       strings.Fields("lang language languageguess tweetlanguage"),
	linksRole:      strings.Fields("urlsexpandedurl urlsexpanded expandedurls entitiesurls links urls urlsintweet entitiesstr 头条文章url"),
	addressRole:    strings.Fields("url link tweeturl statusurl permalink"),
}

// plainName keeps a name's letters and digits, in lower case.
func plainName(name string) string {
	return strings.Map(func(letter rune) rune {
		if unicode.IsLetter(letter) || unicode.IsDigit(letter) {
			return unicode.ToLower(letter)
		}
		return -1
	}, name)
}
