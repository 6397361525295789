package table

import (
	"strings"
	"sync"
)

// concept is a set of the things that the words of a column's name can speak of.
type concept uint64

const (
	// cPost is any kind of post, and cComment one that stands under another.
	cPost concept = 1 << iota
	cComment
	cAuthor
	cChannel
	cHandle
	cName
	cID
	cURL
	cTime
	cCreated
	cPublished
	// cCollected is what happened to a post after it was written.
	cCollected
	cUTC
	cText
	cTitle
	cSummary
	cParent
	cReplyTo
	cRepost
	cQuote
	cThread
	cBy
	cIs
	cCount
	cLikes
	cScore
	cShares
	cReplies
	cViews
	cLat
	cLon
	cLang
	cType
	cCategory
	// cAttached is something that a post only contains or mentions.
	cAttached
	// cFiller is a word that says nothing about a role.
	cFiller
)

// conceptWords are in their plain form. A word may stand under several concepts, and one that is
// written as several, such as "screen name", is found too.
var conceptWords = map[concept]string{
	cPost: `post tweet tweets status message msg note article submission item toot skeet video aweme reel story review document doc mention
		publicacion publicacao publication beitrag mensaje mensagem nachricht messaggio bericht pesan mesaj tuit cuitan postingan gonderi
		пост сообщение сообщения поста 微博 笔记 帖子 视频 文章 投稿 ツイート メッセージ 게시글 게시물 메시지 트윗 منشور المنشور تغريدة التغريدة`,
	cComment: `comment reply comentario commentaire kommentar commento komentar reactie yorum комментарий комментария 评论 評論 留言 コメント 댓글 تعليق التعليق`,
	cAuthor: `user author sender from poster owner creator account commenter commentor influencer reviewer member actor uploader profile speaker redditor nickname 昵称 닉네임
		publisher writer person auteur autor autore usuario utilisateur utente benutzer nutzer verfasser absender gebruiker pengguna penulis akun
		kullanici yazar cuenta compte conta автор автора пользователь пользователя отправитель 用户 用戶 作者 博主 发布者 评论人 评论者 账号 ユーザー 投稿者 작성자 사용자
		المستخدم مستخدم الكاتب`,
	cChannel: `channel page group chat peer canal chaine kanal pagina канал чат 频道 チャンネル 채널 القناة`,
	cHandle:  `handle username screenname uniqueid acct login shortname userposted pseudo`,
	cName:    `name nickname nick displayname fullname realname nom nombre nome naam nama adi имя 昵称 名称 名 名前 이름 닉네임 اسم`,
	cID:      `id ids uri pk uid guid uuid identifier 编号`,
	cURL:     `url link permalink href enlace lien ссылка 链接 リンク 링크 رابط`,
	cTime: `time date timestamp datetime ts dt epoch unix unixtime when fecha hora datum zeit zeitpunkt zeitstempel heure tarih zaman tanggal waktu
		дата время 日期 时间 時間 日時 日付 날짜 시간 일시 تاريخ التاريخ الوقت`,
	cCreated:   `created create creation erstellt creado creacion criado criacao создания 创建 作成 작성 작성일`,
	cPublished: `published publish posted pub sent taken upload uploaded tweeted commented publicado publie veroffentlicht публикации 发布 发表 게시 النشر`,
	cCollected: `collected collection collect scraped scrape scraping retrieved retrieval crawled crawl indexed fetched fetch updated update edited edit modified
		downloaded download inserted imported exported export extracted extraction ingested captured archived accessed added deleted removed last
		processed saved seen expires joined approved banned 采集 抓取 爬取 更新`,
	cUTC:     `utc gmt`,
	cText:    `text body content contents selftext caption sentence texte texto testo tekst teks contenido contenu conteudo inhalt isi metin icerik текст 正文 内容 內容 文本 本文 テキスト 본문 내용 النص نص المحتوى`,
	cTitle:   `title headline subject titre titulo titel titolo judul baslik заголовок 标题 標題 タイトル 제목 العنوان`,
	cSummary: `description desc summary descripcion descricao beschreibung описание 描述`,
	cParent:  `parent 父 上级`,
	cReplyTo: `inreplyto replyto repliesto repliedto replied replyingto responseto to`,
	cRepost:  `retweet retweeted reweet rt repost reposted reblog reblogged forward forwarded fwd share shared reshare crosspost 转发 源`,
	cQuote:   `quote quoted quotes`,
	cThread:  `thread conversation root`,
	cBy:      `by`,
	cIs:      `is has`,
	cCount:   `count counts cnt num number total n nb no numero cantidad anzahl jumlah sayisi количество 数 数量 量 수 عدد`,
	cLikes: `like likes liked favorite favorites favourite favourites thumbsup fav favs faves digg upvote upvotes ups vote votes reaction reactions hearts attitudes
		megusta curtidas jaime suka begeni лайки лайков 点赞 赞 按讚 いいね 좋아요 إعجابات`,
	cScore:   `score points karma`,
	cShares:  `retweets reposts reblogs shares forwards reshares boosts crossposts retruths compartidos compartilhamentos partages репосты репостов 分享 リツイート リポスト 공유`,
	cReplies: `comments replies comentarios commentaires kommentare respuestas комментарии комментариев 回复 返信`,
	cViews:   `view views play plays impression impressions vistas visualizaciones visualizacoes vues aufrufe просмотры просмотров 播放 阅读 浏览 再生 조회`,
	cLat:     `lat latitude latitud breitengrad широта 纬度 緯度 위도`,
	cLon:     `lon lng long longitude longitud langengrad долгота 经度 経度 경도`,
	cLang:    `lang language idioma langue sprache язык 语言`,
	cType:    `type kind`,
	cCategory: `subreddit community forum board party category topic theme label class code coding stance sentiment polarity emotion country region state
		platform network source query keyword search gender candidate team brand campaign event condition partido parti partei categoria categorie kategorie tema`,
	cAttached: `media image images img photo photos picture pic avatar thumbnail cover music sound audio card attachment attachments mentions mentioned tagged
		hashtag hashtags entities flair award awards color colour css alt accessibility expected ratio rate percent followers following friends subscribers
		subscriber bio biography agent token cursor etag version width height size length duration rules file filename 图片 头像 艾特 粉丝`,
	cFiller: `at on of the in de del da do la str string value data full raw main web local iso ms millis seconds unique record object node legacy details info meta
		snippet toplevel public metrics stats statistics actual engagement attributes extra geo coordinates location display original
		twitter x facebook fb instagram ig tiktok youtube yt reddit telegram bluesky weibo 完整 的`,
}

var vocabulary = sync.OnceValue(func() map[string]concept {
	words := map[string]concept{}
	for meaning, list := range conceptWords {
		for word := range strings.FieldsSeq(list) {
			words[word] |= meaning
		}
	}
	return words
})
