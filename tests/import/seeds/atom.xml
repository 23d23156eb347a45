<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
<title>T</title>
<entry>
<id>a1</id>
<updated>2021-03-21T10:00:00Z</updated>
<title>Inundación en Buenos Aires</title>
<link href="https://example.org/a1"/><summary>El río creció, y "nadie" salió</summary>
<geo:lat>-34.6</geo:lat><geo:long>-58.38</geo:long>
</entry>
<entry>
<id>a2</id>
<updated>2021-03-04T10:00:00Z</updated>
<title>Grève à Paris</title>
<link href="https://example.org/a2"/><summary>Les métros sont à l'arrêt; c'est tout</summary>
<geo:lat>48.86</geo:lat><geo:long>2.35</geo:long>
</entry>
<entry>
<id>a3</id>
<updated>2021-04-02T10:00:00Z</updated>
<title>Streik in München</title>
<link href="https://example.org/a3"/><summary>Züge fallen aus</summary>
<geo:lat>48.14</geo:lat><geo:long>11.58</geo:long>
</entry>
<entry>
<id>a4</id>
<updated>2021-04-15T10:00:00Z</updated>
<title>Quake shakes Tokyo</title>
<link href="https://example.org/a4"/><summary>No damage was reported</summary>
<geo:lat>35.69</geo:lat><geo:long>139.69</geo:long>
</entry>
<entry>
<id>a5</id>
<updated>2021-05-06T10:00:00Z</updated>
<title>Storm in Windhoek</title>
<link href="https://example.org/a5"/><summary>Roofs were torn off</summary>
<geo:lat>-22.56</geo:lat><geo:long>17.08</geo:long>
</entry>
</feed>
