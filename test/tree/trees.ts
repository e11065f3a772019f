const page = (head, body) => `<html><head>${head}</head><body>${body}</body></html>`

/** HTML, and the tree that Chromium builds from it. */
export const BROWSER_TREES = [
  ['<P CLASS=a>one<P>two<DIV>three</DIV>', '<p class="a">one</p><p>two</p><div>three</div>'],
  ['<p><span>a<div>b</div></p>', '<p><span>a</span></p><div>b</div><p></p>'],
  [
    '<ul><li><p>a<li>b<ul><li>c</ul><li>d</ul>',
    '<ul><li><p>a</p></li><li>b<ul><li>c</li></ul></li><li>d</li></ul>',
  ],
  ['<dl><dt>a<dd>b<dt>c</dl>', '<dl><dt>a</dt><dd>b</dd><dt>c</dt></dl>'],
  ['<h1>a</h2>b', '<h1>a</h1>b'],
  ['<div/>a<br/>b</br><img src=a.png alt>', '<div>a<br></br>b<br></br><img src="a.png" alt=""></img></div>'],
  ['<span><div>a</span>b</div>', '<span><div>ab</div></span>'],
  ['<p><b>a<p>b</b>c', '<p><b>a</b></p><p><b>b</b>c</p>'],
  ['<b>a<i>b</b>c</i>', '<b>a<i>b</i></b><i>c</i>'],
  ['<a href=x><div>a</a>b</div>', '<a href="x"></a><div><a href="x">a</a>b</div>'],
  ['<a>a<a>b', '<a>a</a><a>b</a>'],
  [
    '<table><col><col><tr><th>a<td colspan=2><b>b<tr><td>c</table>',
    '<table><colgroup><col></col><col></col></colgroup><tbody><tr><th>a</th><td colspan="2"><b>b</b></td></tr><tr><td>c</td></tr></tbody></table>',
  ],
  [
    '<table>\n<thead><th>a</thead>\n<td>b</tr><td>c</table>',
    '<table>\n<thead><tr><th>a</th></tr></thead>\n<tbody><tr><td>b</td></tr><tr><td>c</td></tr></tbody></table>',
  ],
  ['<table><div>a</div><tr>b<td>c</table>', '<div>a</div>b<table><tbody><tr><td>c</td></tr></tbody></table>'],
  ['<div><td>a</td></div>', '<div>a</div>'],
  [
    '<select><option>a<option selected>b</select>',
    '<select><option>a</option><option selected="">b</option></select>',
  ],
  [
    '&lt;&nbsp;&#x1F525;&copy 1 < 2 &nope; <a href="?a&copy=1&amp;b">',
    '<\u00a0🔥© 1 < 2 &nope; <a href="?a&copy=1&b"></a>',
  ],
  ['<pre>\r\n\r\na\rb</pre><textarea>\n<b>&amp;</textarea>', '<pre>\na\nb</pre><textarea><b>&</textarea>'],
  ['a<!-- <b> -->b<?xml ?><template><p>c</template>d', 'ab<template></template>d'],
  ['<p id=a id=b hidden>', '<p id="a" hidden=""></p>'],
  [
    '<SVG VIEWBOX="0 0 1 1"><lineargradient gradientUnits="a"/><use xlink:href="#a" stroke-width="2"/><image/></SVG><image>',
    '<svg viewBox="0 0 1 1"><linearGradient gradientUnits="a"></linearGradient><use xlink:href="#a" stroke-width="2"></use><image></image></svg><img></img>',
  ],
  [
    '<svg><title>a</title><style><![CDATA[a>b{}]]></style><foreignObject><p>b</p></foreignObject><path><p>c',
    '<svg><title>a</title><style>a>b{}</style><foreignObject><p>b</p></foreignObject><path></path></svg><p>c</p>',
  ],
  [
    '\ufeff<!doctype html>\r\n<meta charset=utf-8>\r\n<title>a<b></title>\r\n<h1>b</h1><style>p{}</style>',
    page('<meta charset="utf-8"></meta><title>a<b></title>', '<h1>b</h1><style>p{}</style>'),
  ],
  ['<html>\n<head>\n</head>\n<style>p{}</style>\n a</body>\n</html>b', page('<style>p{}</style>', 'a\nb')],
  ['<head><noscript><img></noscript><body>\n<p>a', page('<noscript></noscript>', '\n<p>a</p>')],
  ['<html lang=en><p>a<body class=b>', '<html lang="en"><head></head><body class="b"><p>a</p></body></html>'],
]
