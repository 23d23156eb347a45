<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:georss="http://www.georss.org/georss">
<channel>
<title>T</title>
<item>
<guid>a1</guid>
<pubDate>2021-03-21</pubDate>
<title>Inundación en Buenos Aires</title>
<description>El río creció, y "nadie" salió</description>
<georss:point>-34.6 -58.38</georss:point>
</item>
<item>
<guid>a2</guid>
<pubDate>2021-03-04</pubDate>
<title>Grève à Paris</title>
<description>Les métros sont à l'arrêt; c'est tout</description>
<georss:point>48.86 2.35</georss:point>
</item>
<item>
<guid>a3</guid>
<pubDate>2021-04-02</pubDate>
<title>Streik in München</title>
<description>Züge fallen aus</description>
<georss:point>48.14 11.58</georss:point>
</item>
<item>
<guid>a4</guid>
<pubDate>2021-04-15</pubDate>
<title>Quake shakes Tokyo</title>
<description>No damage was reported</description>
<georss:point>35.69 139.69</georss:point>
</item>
<item>
<guid>a5</guid>
<pubDate>2021-05-06</pubDate>
<title>Storm in Windhoek</title>
<description>Roofs were torn off</description>
<georss:point>-22.56 17.08</georss:point>
</item>
</channel>
</rss>
