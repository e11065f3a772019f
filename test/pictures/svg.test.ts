import { gzipSync } from 'node:zlib'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { openPicture } from '../../src/pictures/picture.ts'
import { difference } from '../support/images.ts'
import { dataUrl, drawn, svg } from './drawing.ts'

const HALVES = '<rect width="20" height="20" fill="red"/><rect x="20" width="20" height="20" fill="blue"/>'
const halves = (attributes) => svg(HALVES, attributes)

test.each([
  ['a viewBox', halves('viewBox="0,0,40,20" width="100%"')],
  ['no viewBox', halves("width='40px' height='20px'")],
  ['a size in its style', halves('style="width:2.5rem; height:15pt"')],
  ['no size at all', halves('')],
  ['no namespace', `<svg viewBox="0 0 40 20">${HALVES}</svg>`],
  ['a prefix', `<s:svg xmlns:s="http://www.w3.org/2000/svg">${HALVES.replaceAll('<', '<s:')}</s:svg>`],
  [
    'a prolog',
    `\ufeff\n<?xml version="1.0"?>\r\n<!-- <svg> --><!DOCTYPE svg>\r\n${halves('viewBox="0 0 40 20"')}`,
  ],
  ['entities', `<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]><svg xmlns="&ns;">${HALVES}</svg>`],
  ['UTF-16', Buffer.from(`\ufeff${halves('viewBox="0 0 40 20"')}`, 'utf16le')],
  ['gzip', gzipSync(halves('viewBox="0 0 40 20"'))],
])('an SVG with %s fills its rectangle', async (_, file) => {
  const { width, height } = openPicture('test', Buffer.from(file))
  const { at } = await drawn(file, 200, 100)
  expect([width, height, at(0, 0), at(199, 99)]).toEqual([40, 20, [255, 0, 0, 255], [0, 0, 255, 255]])
})

const square = (more = 'fill="#f60"') => `<rect x="20" y="20" width="40" height="40" ${more}/>`
const styled = (css, body = square('class="a"')) => `<style>${css}</style>${body}`
const orange = (format) =>
  sharp({ create: { width: 8, height: 8, channels: 3, background: '#f60' } })
    .toFormat(format, { lossless: true, quality: 100 })
    .toBuffer()
const image = (file) => `<image x="20" y="20" width="40" height="40" href="${dataUrl(file)}"/>`

const ORANGE_SQUARES = {
  'a variable with a fallback': square('fill="var(--none, var(--nor, #f60))"'),
  'variables that lead to each other': square('style="--a:var(--b);--b:var(--a);fill:var(--a,#f60)"'),
  'a variable that a use sets': `<defs>${square('id="s" style="fill:var(--c)"')}</defs><use href="#s" style="--c:#f60"/>`,
  'a variable in a function': square('style="--c:255 102 0;fill:rgb(var(--c) / 100%)"'),
  'HSL with spaces': square('fill="hsl(24deg 100% 50%)"'),
  'eight digits': square('fill="#FF6600FF"'),
  "Figma's Display P3": square('fill="#000" style="fill:#000;fill:color(display-p3 0.9322 0.4398 0.1776)"'),
  'a mix': square('fill="color-mix(in srgb, #f00 60%, #ff0)"'),
  'light-dark': square('style="fill:light-dark(#f60, white)"'),
  'a fallback before an unknown colour': square('style="fill:#f60;fill:device-cmyk(0 0 0 1)"'),
  "Inkscape's ICC colour": square('style="fill:#ff6600 icc-color(x, 0, 0, 0)"'),
  'currentcolor in lower case': `<g color="#f60">${square('fill="currentcolor"')}</g>`,
  'a quoted reference': `<linearGradient id="g"><stop stop-color="#f60"/></linearGradient>${square('style="fill:url(&quot;#g&quot;)"')}`,
  'specificity and !important': styled(
    'rect{fill:#f60!important}svg .a{fill:red}',
    square('class="a" style="fill:blue"'),
  ),
  'modern selectors': styled('rect:not(.b):is(.a,.c):nth-of-type(1){fill:#f60}rect::before,rect{fill:red}'),
  'nested rules in a layer': styled('@layer x{svg{&amp; .a{fill:#f60}}}'),
  'a dark scheme': styled('.a{fill:#f60}@media (prefers-color-scheme:dark){.a{fill:#fff}}'),
  'CDATA and comments': styled('<![CDATA[/* } */@import url(a.css);.a{fill:/**/#f60}]]>'),
  'geometry in CSS': styled('rect{x:20px;y:20px;width:40px;height:40px;fill:#f60}', '<rect/>'),
  'a path in CSS': styled('path{d:path("M20 20h40v40H20z");fill:#f60}', '<path/>'),
  'relative units':
    '<rect x="1.25rem" y="20%" width="2em" height="calc(50vh - 10px)" font-size="125%" fill="#f60"/>',
  'a CSS transform':
    '<rect width="20" height="20" fill="#f60" style="transform:translateX(20px) translate(0,20%) scale(2)"/>',
  'an origin in its own box':
    '<rect x="30" y="30" width="20" height="20" fill="#f60" style="transform:rotate(.25turn) scale(2);transform-origin:center;transform-box:fill-box"/>',
  'filter functions': square(
    'fill="#09f" style="filter:invert(100%) hue-rotate(1turn) sepia(0) contrast(1)"',
  ),
  'a shadow far from its shape':
    '<rect x="-60" y="20" width="40" height="40" style="filter:drop-shadow(80px 0 hsl(24 100% 50%))"/>',
  'a symbol':
    '<symbol id="s" viewBox="0 0 1 1"><rect width="9" height="9" fill="#f60"/></symbol><use href="#s" x="20" y="20" width="40" height="40"/>',
  'a use in a clip path': `<defs>${square('id="s"')}</defs><clipPath id="c"><use href="#s"/></clipPath><rect width="99" height="99" fill="#f60" clip-path="url(#c)"/>`,
  "Illustrator's switch": `<switch><foreignObject requiredExtensions="x"/><g>${square()}</g><rect width="9" height="9"/></switch>`,
  'a use of itself': `<g id="g">${square()}<use href="#g"/></g>`,
  'gradients that link in a ring': `<linearGradient id="a" href="#b"/><linearGradient id="b" href="#c"/><linearGradient id="c" href="#b"><stop stop-color="#f60"/></linearGradient>${square('fill="url(#a)"')}`,
  "Figma's picture fill": `<pattern id="p" patternContentUnits="objectBoundingBox" width="1" height="1"><use href="#i" transform="scale(.125)"/></pattern><defs><image id="i" href="${dataUrl(await orange('png'))}"/></defs>${square('fill="url(#p)"')}`,
  'an embedded JPEG': image(await orange('jpeg')),
  'an embedded PNG in lines': image(await orange('png')).replace(/(?<=,.*)\w{9}/g, '$&\n'),
  'an embedded WebP': image(await orange('webp')),
  'an embedded AVIF': image(await orange('avif')),
  'an embedded SVG with variables': image(
    svg('<rect width="100" height="100" style="--c:#f60;fill:var(--c)"/>'),
  ),
}

test.each(Object.keys(ORANGE_SQUARES))('%s draws as its plain form', async (name) => {
  const { data, notices } = await drawn(svg(ORANGE_SQUARES[name]))
  expect(difference(data, (await drawn(svg(square()))).data).largest).toBeLessThan(4)
  expect(notices).toEqual([])
})

test('currentColor is the colour given, unless the SVG has its own', async () => {
  const body = square('fill="currentColor"')
  expect((await drawn(svg(body), 100, 100, { color: '#00ff00' })).at(30, 30)).toEqual([0, 255, 0, 255])
  expect((await drawn(svg(body), 100, 100, { color: '#0000ff' })).at(30, 30)).toEqual([0, 0, 255, 255])
  expect((await drawn(svg(`<g color="red">${body}</g>`), 100, 100, { color: 'blue' })).at(30, 30)).toEqual([
    255, 0, 0, 255,
  ])
})

test.each([
  ['<image width="9" height="9" href="photo.png"/>', 'is drawn without the other files that it links to'],
  ['<use href="sprite.svg#a"/>', 'is drawn without the other files that it links to'],
  [
    '<foreignObject><p xmlns="http://www.w3.org/1999/xhtml">Hi</p></foreignObject>',
    'is drawn without its HTML (foreignObject)',
  ],
  [
    image(
      await sharp(await orange('png'))
        .tiff()
        .toBuffer(),
    ),
    expect.stringContaining('an embedded picture that is a TIFF file'),
  ],
  ['<g style="clip-path:circle(40%)"/>', 'is drawn without a clip-path that is not one of its own elements'],
])('what cannot be drawn is named, each time, and the rest is drawn: %#', async (body, notice) => {
  for (const _ of ['drawn', 'kept']) {
    const { at, notices } = await drawn(svg(square() + body))
    expect([at(30, 30), notices]).toEqual([[255, 102, 0, 255], [notice]])
  }
})

test('a blank is never silent', async () => {
  expect((await drawn(svg(`<symbol id="a">${square()}</symbol>`))).notices).toEqual([
    'is an SVG that shows nothing',
  ])
})

test("a gradient in the user's space spans the view box, at any size", async () => {
  const stops = '<stop/><stop offset="1" stop-color="#fff"/>'
  const ramp = (kind, more) =>
    svg(
      `<${kind} id="g" gradientUnits="userSpaceOnUse" ${more}>${stops}</${kind}><rect width="9" height="9" fill="url(#g)"/>`,
      'viewBox="0 0 9 9"',
    )
  expect((await drawn(ramp('linearGradient', ''), 200)).at(100, 9)[0]).toBeCloseTo(128, -0.7)
  expect((await drawn(ramp('radialGradient', 'fr="25%"'), 200)).at(175, 100)[0]).toBeCloseTo(130, -0.7)
})
