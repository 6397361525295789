package sample

import (
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// The days of the story, as dates in March 2025.
const (
	thursday = 6 + iota
	friday
	saturday
	sunday
	monday
)

func at(day, hour, minute int) int64 {
	return time.Date(2025, time.March, day, hour, minute, 0, 0, time.UTC).UnixMilli()
}

func between(from, to int64) api.TimeRange { return api.TimeRange{From: from, To: to} }

// Span holds every post.
var Span = between(at(thursday, 0, 0), at(monday, 24, 0))

// Incident is a burst of posts from one spot. It should be found as a peak and as an anomaly.
type Incident struct {
	// Term is in each of its posts.
	Term     string
	Position api.LonLat
	Start    int64
	// Length is the mean time from the start to a post.
	Length time.Duration

	town  int
	share float64
	text  string
}

// Incidents are in time order.
var Incidents = []Incident{
	{"lanterns", api.LonLat{Lon: -2.359, Lat: 51.382}, at(thursday, 19, 0), 40 * time.Minute, bath, 0.022,
		"{{hundreds of|paper|giant|glowing} lanterns {in the parade|past the abbey|along the parade route|all over TOWN}|the parade {has set off|is passing us}, lanterns {everywhere|shaped like fish|and drummers}|{kids|we} made lanterns for the {parade|festival}}" + glad},
	{"crane", api.LonLat{Lon: -3.936, Lat: 51.622}, at(friday, 21, 10), 30 * time.Minute, swansea, 0.03,
		"{{a|the|that huge} crane {has collapsed|just collapsed|came down|toppled} {at the docks|by the marina|in TOWN|across the road}|{heard a bang|sirens everywhere|police cordon up}, crane {collapsed|down} {at the docks|near the marina}}" + afraid + tagged},
	{"blackout", api.LonLat{Lon: -3.179, Lat: 51.483}, at(saturday, 7, 40), 45 * time.Minute, cardiff, 0.04,
		"{{total|complete|another} blackout {in TOWN|on our street|across the centre}, {no power|substation blew|traffic lights dead|digging out candles}|{substation sparked and now a|woke up to a|no kettle, no heating, just a} blackout|blackout here, {anyone else lost power|power went with a pop|phone on 9%}}" + annoyed + tagged},
	{"flood", api.LonLat{Lon: -2.25, Lat: 51.867}, at(saturday, 15, 20), 55 * time.Minute, gloucester, 0.05,
		"{flood water {is pouring over|has topped|coming through} the {wall|quay|defences} {in TOWN|now|}|{river burst its banks|the quay is gone|cars floating}, {flood is rising fast|worst flood I have seen|flood up to the windows}|{being evacuated|told to leave|moving upstairs}, the flood {reached our door|is in the kitchen}}" + afraid + tagged},
	{"landslide", api.LonLat{Lon: -3.345, Lat: 51.606}, at(saturday, 21, 30), 30 * time.Minute, pontypridd, 0.022,
		"{landslide {above TOWN|behind the terrace|on the hillside}, {mud across the railway|road buried|trees and mud everywhere}|{rumble and then a|railway blocked by a|hillside gave way, big} landslide}" + afraid + tagged},
	{"ponies", api.LonLat{Lon: -2.99, Lat: 51.135}, at(sunday, 10, 15), 35 * time.Minute, bridgwater, 0.028,
		"{{all twelve|the stranded|those poor} ponies {rescued|are safe|led to dry ground} {by the boat crew|near TOWN|at last}|{firefighters|farmers|the boat crew} {rescued|swam out to|saved} the ponies}" + glad + tagged},
	{"concert", api.LonLat{Lon: -2.598, Lat: 51.449}, at(monday, 19, 30), 40 * time.Minute, bristol, 0.036,
		"{{benefit|harbourside|relief} concert {is packed|has started|tonight in TOWN}, {the choir is singing|buckets full of donations|what a crowd}|{singing along|dancing|whole city} at the {benefit|harbourside} concert}" + glad + "{| #SevernTogether}"},
}

// Bot is one account that says the same thing from one spot. It should not be taken for an event.
var Bot = struct {
	Author, Term string
	Position     api.LonLat
	text         string
}{
	"dealomatic_9000", "voucher", api.LonLat{Lon: -2.95, Lat: 51.6},
	"{Claim|Grab|Unlock} your {10|20|30|40|50}% voucher for {umbrellas|wellies|torches|raincoats} https://deals.example/offer",
}

const (
	forecaster = "severn_skywatch"
	newsroom   = "estuary_bugle"
	traffic    = "crossings_desk"
	prankster  = "totally_true_tales"
	organiser  = "mop_brigade"
)

// Players are the accounts whose posts spread, the most reposted first.
var Players = []string{newsroom, forecaster, organiser, prankster, traffic}

// Rumour is a keyword whose reposts should flow to the keyword Correction.
const Rumour, Correction = "shark", "fake"

type cascade struct {
	author string
	start  int64
	// share is its part of all the cascades' posts.
	share         float64
	text, comment string
}

var cascades = []cascade{
	{forecaster, at(thursday, 11, 0), 0.09,
		"Forecast: Storm Ysolde reaches the estuary on Friday night, on top of a spring tide https://skywatch.example/ysolde",
		"{{better|time to|off to} {get|fill|find} sandbags{| then| today}|{is the|so is our|guess the} {rugby|ferry|market} cancelled{|?}|{tying down|hiding|saying goodbye to} the trampoline}"},
	{forecaster, at(friday, 12, 30), 0.13,
		"Red warning: gusts of 90 mph and a tidal surge tonight. Stay away from the coast https://skywatch.example/red-warning #StormYsolde",
		"{{schools|our schools|all schools} {shut|closing} {early|at two|in TOWN}|{council has|queue for|collecting} sandbags {at the depot|in TOWN}|{supermarket|corner shop} shelves {already bare|stripped}}" + afraid},
	{traffic, at(friday, 17, 15), 0.09,
		"Both bridges are closed to all traffic until further notice https://crossings.example/status",
		"{{stranded|stuck|sleeping} at the services{| tonight| with the lorries}|{diversion|the diversion} {adds hours|is jammed|is crawling}|trains {cancelled|suspended} {too|as well}}" + annoyed},
	{newsroom, at(saturday, 17, 45), 0.15,
		"Evacuation ordered for 900 homes in Gloucester. The leisure centre is open as a shelter https://bugle.example/evacuation #StormYsolde",
		"{{the shelter needs|bringing|who has spare} {blankets|blankets and nappies|blankets and soup}|{spare room|sofa|spare bed} {free|offered} in TOWN{|, pets welcome}|{why were|who decided} the defences {never finished|left so low}" + annoyed + "}"},
	{prankster, at(sunday, 13, 30), 0.14,
		"A shark is swimming through a car park in Weston!! https://pics.example/shark",
		"{{this is|obviously|clearly|so} fake{|, same photo every storm|, look at the shadow|, stop sharing it}|fake {photo|picture}{|, sorry| again}|{lol|haha} {it still needs|hope it has} a parking ticket}"},
	{newsroom, at(sunday, 16, 40), 0.1,
		"Fact check: that viral photo is fake. It was made from an aquarium picture https://bugle.example/fact-check",
		"{{knew it was|of course it was|my uncle fell for} {a|the} hoax|{thanks for|good to see|we need more} {proper|local} journalism" + glad + "}"},
	{organiser, at(monday, 7, 50), 0.17,
		"Volunteers wanted for the cleanup. Bring gloves, we have the mops https://mopbrigade.example/join #SevernTogether",
		"{{count me in|on my way|joining} with {a shovel|a van|a shovel and a van}|{sent|made|matching} {a donation|our donation} to the appeal|{so proud of|grateful to|three cheers for} {our|the} neighbours}" + glad},
	{newsroom, at(monday, 13, 0), 0.13,
		"Inquiry announced into why the river defences failed https://bugle.example/inquiry",
		"{{the council|our council} {ignored|sat on|buried} {the report|every warning}|{funding|the funding} was {cut|slashed} {years ago|twice}|{will|doubt} insurance {pay out|cover any of it}}" + annoyed},
}

// theme is what the whole region talks about during one stage of the story.
type theme struct {
	during api.TimeRange
	text   string
}

var themes = []theme{
	{between(at(thursday, 11, 0), at(friday, 18, 0)), "{{the forecast|this forecast|the weekend forecast} {looks wild|keeps getting worse|says storm}|{stocking up on|bought|out of} {batteries|candles|bread and batteries} before the storm|{calm|eerie|strange} sky over TOWN before the storm}" + tagged},
	{between(at(friday, 17, 0), at(saturday, 10, 0)), "{{the wind|this wind|wind} {is howling|took our fence|is shaking the windows|keeps us awake} {in TOWN|here|}|{gusts|huge gusts} {ripping tiles off the roof|throwing bins about|bending the trees}|{a|someone's} trampoline {flew past|is on the roof}}" + afraid + tagged},
	{between(at(saturday, 6, 0), at(sunday, 9, 0)), "{{rain|the rain|sideways rain} {has not stopped|is hammering TOWN|coming through the ceiling}|{river|the river} {is very high|still rising|is over the path} {at TOWN|here}|{trees|fallen trees} {blocking|across} {the lane|our road}}" + afraid + tagged},
	{between(at(sunday, 7, 0), at(monday, 12, 0)), "{{checking|photographing|adding up} the damage {to the roof|in TOWN|to the shed}|{on hold to|still ringing|forms from} the insurance {people|company}" + annoyed + "|{engineers|the engineers} {got our power back|restored power|worked all night}" + glad + "}" + tagged},
	{between(at(sunday, 13, 35), at(sunday, 17, 30)), "{{my cousin|a mate|someone at work|mum} {saw|filmed|heard about} {the|a} shark|{is there really|apparently there is|they say there is} a shark {in Weston|by the pier|loose}|{who else has seen|everyone is sharing} the shark}{|!|?|!! 🦈| 🦈}"},
	{between(at(monday, 7, 0), at(monday, 24, 0)), "{{cleanup|the cleanup} {under way|going well|nearly done} {in TOWN|on our street}|volunteers {shovelling mud|handing out soup|filling skips}{| in TOWN}|{sunshine|blue sky and sunshine} {at last|over TOWN}}" + glad + "{| #SevernTogether}"},
}

// habit is everyday talk, which belongs to some hours of the day.
type habit struct {
	fromHour, toHour int
	text             string
}

func (h habit) suits(when int64) bool {
	hour := time.UnixMilli(when).UTC().Hour()
	return h.fromHour <= hour && hour < h.toHour
}

var habits = []habit{
	{5, 12, "{first|strong|second|large|oat milk} coffee {of the day|before work|with toast|on the doorstep|and a crossword}" + glad},
	{6, 11, "{porridge|eggs|pancakes|crumpets|leftovers} for breakfast{| again| with the kids| in bed}" + glad},
	{6, 20, "{the|my|our} bus {is late|never came|is packed|drove straight past|broke down}{| again| in TOWN}" + annoyed},
	{6, 21, "{walking|chasing|drying off|out with} the dog {in the park|by the canal|round the block|up the hill}" + glad},
	{9, 17, "{another|endless|surprise|three-hour} meeting {about spreadsheets|with no agenda|that could be an email|at the office}" + annoyed},
	{11, 15, "{falafel|noodles|a pasty|a sandwich|chips|dumplings} for lunch{| in TOWN| at my desk| with mum| from the market}" + glad},
	{8, 19, "{planting|watering|weeding|digging} {onions|tulips|beans|potatoes} {in the garden|at the allotment}" + glad},
	{7, 22, "{back at|leaving|dragged myself to|skipping} the gym{| after work| for leg day| with my sister}"},
	{9, 23, "{reading|finished|borrowed|halfway through} {a|the|another} {crime|history|poetry|library} book" + glad},
	{10, 23, "{tickets for|talking about|training for|arguing over} the rugby{| with dad| in TOWN| all day} {||https://sport.example/fixtures}"},
	{16, 22, "{cooking|burnt|ordering|sharing} {curry|pizza|lasagne|risotto|stew} for dinner{| tonight| with friends}" + glad},
	{18, 24, "{quiz|karaoke|darts|a pint|live folk} at the pub{| tonight| in TOWN| with the old gang}" + glad},
	{18, 24, "{watching|rewatching|crying at|choosing} {a|an old|a Danish|a silly} film{| on the sofa| with popcorn}"},
	{0, 24, "{new|this|my} {playlist|album|podcast} {on repeat|is out|for the drive} {|https://listen.example/{a|b|c}{1|2|3|4}}" + glad},
	{0, 24, "{the|our|next door's} cat {is on the keyboard|stole my chair|wants feeding|brought in a leaf|is staring at me}"},
	{0, 24, "{stuck on|finally beat|replaying|downloading} {this|the last|a tiny|an old} {level|puzzle|game}{| with my brother| instead of revising}"},
	{0, 24, "{happy birthday|congratulations|good luck|welcome home} to my {sister|brother|flatmate|nan|oldest friend}" + glad},
	{0, 24, "{my|the|our} {laptop|printer|boiler|washing machine|wifi} {has died|is sulking|makes a new noise}" + annoyed},
	{0, 24, "{essay|thesis|invoice|application|portfolio} {due tomorrow|half written|sent off|still not started}"},
	{0, 6, "{cannot|why can't I|too tired to|need to} sleep{| again|, brain will not stop|, baby is teething}" + annoyed},
	{0, 7, "{night|long|quiet|double} shift {at the bakery|on the ward|at the warehouse|nearly over}"},
}
