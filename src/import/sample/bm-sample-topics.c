/* The templates of the sample's made-up articles and events. */

#include "import/sample/bm-sample-private.h"

const char bm_sample_closing[] =
    "{Officials|Organisers|Town hall staff|Volunteers} {promised|expect|are preparing|will publish} "
    "{an update|more details|a full report|a short guide} {next week|within days|soon|tomorrow}.|"
    "{“It is all anyone talks about,”|“We will manage,”|“I had to see it for myself,”|“Nobody expected this,”|“The children are full of questions,”} "
    "said {a baker|a bus driver|a retired teacher|a student|a shopkeeper|a nurse|a florist} {who lives nearby|on the way to work|in the old town}.|"
    "{A local radio station|The town hall|A neighbourhood association} {has had|answered|counted} # {calls|letters|questions} {so far|since the weekend|in one morning}.";

const BmSampleTopic bm_sample_everyday_topics[] = {
  { "library|swimming pool|concert hall|covered market|planetarium|sports centre|town archive|puppet theatre",
    "{@ $ reopens after repairs|Longer hours for the $ in @|@ approves plans for a new $|Visitors return to the $ in @}",
    "The $ in @ {will get|has been promised|is raising money for} {a new roof|solar panels|a garden café|a wider entrance|better lighting}, "
    "{the council said|its director announced|according to plans shown to residents}. {About|Nearly|More than} # people {use it each day|came to an open evening|signed a petition}." },
  { "tram line|night bus|cycle lane|footbridge|ring road|railway station|car park",
    "{Work begins on @ $|@ commuters try out new $|New $ for @ is ahead of schedule|Residents have their say on @ $}",
    "{A new|A long-awaited|An extended} $ {should shorten|is meant to ease|could transform} journeys {across|into|around} @. "
    "{Engineers|Planners|Surveyors} {reckon|estimate|hope} that the work will take # {days|weeks}." },
  { "football|basketball|volleyball|rowing|handball|cricket|hockey|table tennis",
    "{Late win for @ $ team|@ $ club names young squad|Record crowd watches $ in @|@ to host youth $ cup}",
    "The {women's|men's|junior|veterans'} $ team of @ {won a close match|drew with the league leaders|ended a losing run|reached the semi-final} "
    "{at home|in steady rain|after a slow start}. The coach {praised|thanked|singled out} {the defence|the supporters|the substitutes|the ground staff}." },
  { "tomatoes|bread|rice|onions|apples|cheese|tea|lentils",
    "{Price of $ falls in @|@ shoppers pay more for $|Traders in @ report brisk sales of $}",
    "{Stallholders|Grocers|Wholesalers} in @ say the price of $ has {eased|crept up|barely moved} {since last month|after a good season|as deliveries changed}. "
    "A survey of # shops found {wide differences between districts|the best value at the market|shorter queues than usual}." },
  { "pottery|photographs|old maps|textiles|fossils|clocks|posters|watercolours",
    "{Exhibition of $ opens in @|@ museum is given a collection of $|Forgotten $ found in @ attic}",
    "A {small|travelling|free} exhibition of $ {has opened|is drawing visitors|has been extended} at the {city|university|craft} museum in @. "
    "Curators {chose|cleaned|catalogued} # pieces, {most never shown before|many lent by families|some over a century old}." },
  { "robot|weather balloon|vegetable garden|school newspaper|water filter|model bridge",
    "{@ pupils win prize for their $|Class in @ shows off its $|^ earns @ school a place in the final}",
    "Pupils at a {primary|secondary|technical} school in @ {spent a term on|won a regional prize for|gave up their holidays for} their $. "
    "{Teachers|Parents|The judges} called it {ingenious|a fine piece of teamwork|the best of # entries}." },
  { "bakery|bicycle maker|software firm|furniture workshop|bookshop|dairy|printing works",
    "{@ $ to take on # staff|Family $ in @ marks its anniversary|@ $ moves to larger premises}",
    "A $ in @ {plans to hire # people|has had its best year|is opening a second branch}, {thanks to orders from abroad|helped by loyal customers|after a lean start}. "
    "The owners {began in a garage|want to train apprentices|are looking for more space}." },
  { "choir|brass band|youth orchestra|dance company|jazz trio|drama society",
    "{@ $ plays to a full house|Standing ovation for @ $|@ $ looks for new members}",
    "The $ of @ {gave an open-air performance|opened its season|returned from a tour} with {a new programme|old favourites|a piece written by its members}. "
    "Tickets {sold out in # minutes|were free for children|raised money for the hospital garden}." },
  { "otters|owls|bees|hedgehogs|herons|bats|frogs|swifts",
    "{^ are back in @ park|Volunteers count $ in @|@ makes room for $}",
    "Naturalists {counted|photographed|recorded} # $ in {the parks|the gardens|the outskirts} of @, {more than last year|to their surprise|in an annual survey}. "
    "They ask residents to {leave a corner wild|report sightings|keep dogs on a lead}." },
  { "recycling|street lighting|tree planting|parking|playgrounds|housing|drinking fountains|flood insurance|river paths",
    "{@ council debates $|New budget for $ in @|@ asks residents about $}",
    "Councillors in @ {voted to spend more on|ordered a review of|heard # speakers on} $ {at a long meeting|in a close vote|after a public survey}. "
    "{A trial starts in two districts|The opposition wants firmer dates|A decision is due next year}." },
  { 0 },
};

const BmSampleTopic bm_sample_placeless_topics[] = {
  { "lentil soup|apple cake|flatbread|pickled onions|rice pudding|tomato salad",
    "{A simple recipe for $|How to make $ in # minutes|Readers send their secrets for $}",
    "Good $ needs {patience|fresh ingredients|a heavy pan} and little else. {Our cook|A reader|A retired chef} {tried|compared|tasted} # versions." },
  { "novel|memoir|atlas|cookbook|children's book|book of poems",
    "{Review: a $ worth the wait|A first $ that surprises|This week's $}",
    "The $ {starts slowly|is generously illustrated|wears its learning lightly}, and its last # pages {are its best|could have been cut|reward a second reading}." },
  { 0 },
};

static const BmSampleTopic flood_advice = {
  "cellar|garage|garden|kitchen",
  "{How to dry out a $ after a flood|What flood insurance covers in your $|Sandbags: how to keep a flood out of the $}",
  "After a flood, {open the windows|photograph the damage|switch off the power} before clearing the $. Sandbags {should overlap like bricks|last about # days}."
};
static const BmSampleTopic comet_guide = {
  "binoculars|a phone|the naked eye",
  "{How to see the green comet with $|Why the comet is green|A guide to finding the comet with $}",
  "Stargazers can find the green comet with $ {before dawn|on a moonless night}. Its tail {points away from the Sun|is brightest for # hours}."
};
static const BmSampleTopic flood = {
  "embankment|old bridge|riverside park|boat club|lower town|towpath",
  "{Flood closes the $ in @|@ fills sandbags as the flood nears|Flood crest reaches @|Volunteers hold back the flood at the $ in @|River still rising in @ as flood moves downstream}",
  "{The flood|Flood water|The swollen river} {covered|reached|lapped at} the $ in @ {overnight|at dawn|after days of rain upstream}. "
  "{Crews|Firefighters|Neighbours} {stacked|handed out|filled} sandbags in # streets, and {barges stayed moored|pumps ran all day|cellars were cleared}. Nobody was hurt."
};
static const BmSampleTopic monsoon = {
  "market|bus depot|temple courtyard|main avenue",
  "{Monsoon flood turns @ $ into a lake|@ wades to work after monsoon downpour|Monsoon flood slows traffic in @}",
  "{An early|A heavy|A lingering} monsoon left the $ in @ under a {shallow|knee-deep|muddy} flood. "
  "{Vendors sold noodles from boats|Children floated paper ships|Drains were cleared in # streets} until the downpour {eased|moved on|ended}."
};
static const BmSampleTopic blizzard = {
  "airport|highway|university|zoo",
  "{Blizzard shuts the $ in @|@ digs out after the blizzard|Snowploughs work all night in @|Blizzard gives @ pupils a day off}",
  "The blizzard {swept into|stalled over|blew through} @, leaving snowdrifts {around|across|at the gates of} the $. "
  "{Some|At least|Another} # snowploughs were out, and {sledges sold out|skiers took to the streets|neighbours shared shovels}."
};
static const BmSampleTopic blossom = {
  "castle grounds|canal|botanic garden|hillside park",
  "{Cherry blossom opens early in @|Picnics fill the $ as blossom reaches @|@ turns pink with cherry blossom}",
  "The cherry blossom {is at its peak|has opened|came # hours sooner than forecast} by the $ in @. "
  "{Petals drifted over the picnics|Photographers queued from dawn|Gardeners say the petals should last a week}."
};
static const BmSampleTopic heatwave = {
  "fountains|libraries|cinemas|beaches and pools",
  "{Heatwave sends @ to the $|@ swelters as heatwave holds|Ice cream runs short in @ heatwave}",
  "The heatwave {drove|sent|kept} crowds in @ to the $ in search of shade. "
  "{Thermometers barely fell at night|Shops sold # fans in an hour|Builders started work before sunrise}, and forecasters {see no relief yet|promise a breeze|advise a long siesta}."
};
static const BmSampleTopic aurora = {
  "green|violet|crimson",
  "{Aurora paints the sky $ over @|@ stays up late for the aurora|Brightest aurora in years seen from @}",
  "Curtains of $ aurora {rippled|hung|danced} over @ for # minutes after a solar flare. "
  "{Street lamps were dimmed for the show|Skywatchers drove out of town|Cafés stayed open for skywatchers}."
};
static const BmSampleTopic whales = {
  "harbour|lighthouse|headland",
  "{Humpback whales pass @|Whales draw crowds to the $ in @|Humpback calf delights @}",
  "{A pod of|A procession of|Dozens of} humpback whales {surfaced|lingered|breached} off the $ in @ on their migration. "
  "{Spotters logged # sightings|Skippers were asked to slow down|Binoculars were passed along the shore}."
};
static const BmSampleTopic butterflies = {
  "gardens|rooftops|playing fields",
  "{Clouds of butterflies settle on @|Butterflies fill the $ of @|@ wakes to a blanket of white butterflies}",
  "Millions of white butterflies {drifted over|rested on|fluttered through} the $ of @, heading {south|inland|with the wind}. "
  "Entomologists {credit the good rains|tagged # of them|have never seen so many}."
};
static const BmSampleTopic cocoa = {
  "warehouses|cooperatives|lorries",
  "{Bumper cocoa harvest fills @ $|Cocoa growers celebrate in @|@ runs out of sacks for cocoa}",
  "The cocoa harvest is so large that $ in @ {cannot keep up|are busy day and night|have taken on # extra hands}. "
  "Growers {thank the gentle rains|expect a bonus|say the beans are the best in years}."
};
static const BmSampleTopic kites = {
  "rooftops|parade ground|riverbank",
  "{Kite contest fills the sky over @|Giant kite lifts off from the $ in @|@ claims kite record}",
  "{Paper|Silk|Home-made} kites rose from the $ of @ as the kite contest between cities {began|entered a new round|drew # teams}. "
  "Flyers {had a steady breeze|untangled their strings until dusk|came with their grandparents}."
};
static const BmSampleTopic eclipse = {
  "main square|stadium|observatory",
  "{Eclipse darkens @ at midday|@ cheers the eclipse|Eclipse glasses sell out in @}",
  "Crowds at the $ in @ {watched|applauded|fell silent for} the solar eclipse, as the Moon's shadow crossed the continent. "
  "{Confused roosters crowed|Astronomers lent out # telescopes|Clouds parted just in time}."
};
static const BmSampleTopic comet = {
  "observatory|hilltop|school roof",
  "{Green comet spotted from @|@ queues to see the comet|Comet shows its tail over @}",
  "Stargazers at the $ in @ {photographed|picked out|sketched} the green comet {before dawn|just after sunset|between clouds}. "
  "Its tail {is still growing|can be seen without a telescope|will not be back for # centuries}."
};
static const BmSampleTopic yoyos = {
  "toy shops|playgrounds|offices",
  "{Wooden yoyo craze reaches @|@ $ gripped by yoyo craze|No yoyo left in @}",
  "The craze for the wooden yoyo has {taken over|swept through|arrived in} the $ of @. "
  "{One shop sold # before lunch|Tricks are traded at bus stops|Carpenters are working late to meet demand}."
};
static const BmSampleTopic outage = {
  "cafés|taxis|ticket machines",
  "{Card outage sends @ back to coins|Payment outage stalls $ in @|@ pays in cash during outage}",
  "A payment outage left $ in @ {taking only coins|writing receipts by hand|trusting customers to pay later}. "
  "The glitch was traced to {an expired certificate|a faulty update|a clock that ran # seconds fast}."
};
static const BmSampleTopic bottle = {
  "bottle", "Message in a $ is answered after ninety years",
  "A message in a $, dropped from a mail ship ninety years ago, has been found by a beachcomber and answered. "
  "The note asked for a good soup recipe. The sender's family has now received four hundred of them, and plans to cook every one."
};

const BmSampleEvent bm_sample_events[] = {
  { &blizzard, "Calgary,Winnipeg,Denver,Minneapolis,Chicago,Toronto,Montreal,New York", 1, 17, 2,
    12, 9 },
  { &comet,
    "Santiago,Cape Town,Perth,Tashkent,Lisbon,Los Angeles,Chengdu,Amman,Quito,Auckland,Dakar", 2,
    13, 0, 18, 6 },
  { &blossom, "Fukuoka,Shanghai,Osaka,Tokyo,Seoul,Beijing,Sapporo", 3, 14, 4, 16, 9 },
  { &butterflies, "Addis Ababa,Kampala,Nairobi,Kigali,Dar es Salaam,Lusaka", 4, 4, 4, 18, 9 },
  { &flood, "Lyon,Zürich,Munich,Milan,Prague,Vienna,Zagreb,Budapest,Belgrade,Sofia,Bucharest", 5, 2,
    4, 30, 20 },
  { &whales, "Hobart,Melbourne,Sydney,Auckland,Brisbane", 6, 12, 5, 24, 10 },
  { &heatwave, "Casablanca,Seville,Lisbon,Madrid,Algiers,Barcelona,Tunis,Rome,Athens", 7, 10, 2, 20,
    10 },
  { &bottle,
    "Dublin,London,Toronto,Sydney,Cape Town,Mumbai,Singapore,Chicago,Auckland,Nairobi,Vancouver,Miami,Manila",
    8, 8, 0, 2, 0 },
  { &kites, "Karachi,Delhi,Mumbai,Kathmandu,Kolkata,Dhaka", 8, 14, 2, 14, 8 },
  { &monsoon, "Hanoi,Bangkok,Phnom Penh,Ho Chi Minh City", 9, 5, 4, 20, 11 },
  { &outage,
    "London,Tokyo,São Paulo,Johannesburg,San Francisco,Dubai,Stockholm,Jakarta,Mexico City", 9, 26,
    0, 5, 5 },
  { &eclipse, "Lima,La Paz,Santiago,Asunción,Buenos Aires,Montevideo,São Paulo", 10, 12, 0, 9, 8 },
  { &cocoa, "Abidjan,Accra,Lagos,Douala", 10, 24, 4, 28, 11 },
  { &aurora, "Tromsø,Reykjavík,Oslo,Helsinki,Stockholm,Edinburgh,Riga", 11, 14, 1, 12, 8 },
  { &yoyos, "Manila,Seoul,Berlin,Bogotá,Cairo,Houston,Warsaw,Recife,Melbourne,Istanbul", 11, 27, 1,
    18, 6 },
  { 0 },
};

const BmSampleEvent bm_sample_wider_events[] = {
  { &blizzard, "Alberta,Montana,Saskatchewan,North Dakota,Iowa", 1, 17, 2, 12, 9 },
  { &comet_guide, BM_SAMPLE_NOWHERE, 2, 13, 0, 18, 8 },
  { &butterflies, "Malawi", 4, 24, 0, 18, 9 },
  { &flood, "Slovakia,Moldova", 5, 24, 20, 30, 20 },
  { &flood_advice, BM_SAMPLE_NOWHERE, 5, 14, 0, 40, 10 },
  { &heatwave, "Libya", 7, 24, 0, 20, 10 },
  { &monsoon, "Laos", 9, 7, 0, 20, 11 },
  { &cocoa, "Togo,Benin", 10, 29, 2, 28, 11 },
  { &aurora, "Estonia", 11, 18, 0, 12, 8 },
  { 0 },
};
