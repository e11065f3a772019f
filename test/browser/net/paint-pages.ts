// Each is the body of a page of 480x270, in Inter at 40px on 50px lines.

const div = (style, content = '') => `<div style="${style}">${content}</div>`
const panel = (style, content) => div(`box-sizing: border-box; height: 220px; ${style}`, content)
const row = (...styles) =>
  div('display: flex; gap: 20px', styles.map((style) => panel(`flex: 1; ${style}`)).join(''))
const svgUrl = (attributes, content) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`)}`
const svg = (content) => `<svg width="440" height="220" style="display: block">${content}</svg>`

const DISC = '<circle cx="5" cy="5" r="5" fill="teal"/>'
const RATIO_ONLY = svgUrl('viewBox="0 0 10 10"', DISC)
const SIZED = svgUrl('width="60" height="60" viewBox="0 0 10 10"', DISC)
const UNSIZED = svgUrl('', '<rect x="10%" y="10%" width="80%" height="50%" fill="teal"/>')
const CHEQUERS =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAYAAAAGCAMAAADXEh96AAAABlBMVEX/1wAAgICsTaohAAAACXBIWXMAAAPoAAAD6AG1e1JrAAAAD0lEQVQImWNgYESCDHh4AAGkABMjl8H6AAAAAElFTkSuQmCC'

const backgrounds = {
  'dotted-ground': panel('background: radial-gradient(#fff 1px, transparent 1px) 0 0 / 16px 16px, #000'),
  'ruled-ground': panel(
    'background: linear-gradient(navy 1px, transparent 1px), linear-gradient(90deg, navy 1px, transparent 1px); background-size: 24px 24px',
  ),
  'longhands-alone': panel(
    'border: 10px solid #0003; background-image: conic-gradient(red 25%, blue 0); background-size: 50px 40px',
  ),
  'stops-beyond-the-box': row(
    'background: linear-gradient(to top right, red -50%, blue 200%)',
    'background: radial-gradient(red -40%, blue 160%)',
    'background: repeating-radial-gradient(circle, red 15px, blue 1em)',
  ),
  'radial-sizes': row(
    'background: radial-gradient(circle 60px at 30% 40%, red 30px, blue)',
    'background: radial-gradient(closest-side, red 20px, gold 60px, blue)',
  ),
  'repeating-gradients': row(
    'background: repeating-linear-gradient(45deg, navy 0 10px, gold 10px 30px)',
    'background: repeating-radial-gradient(circle, navy 0 10px, gold 10px 30px)',
  ),
  'conic-gradient': panel(
    'width: 220px; border-radius: 50%; background: conic-gradient(from 30deg, red 25%, gold 0 60%, blue)',
  ),
  'position-from-far-edge': row(
    `background: gold url(${SIZED}) no-repeat right 20px bottom 40px`,
    'background: radial-gradient(circle at right 40px bottom 60px, red 30px, gold 31px)',
  ),
  'position-x-and-y': panel(
    `background: gold url(${SIZED}) no-repeat; background-position-x: 80%; background-position-y: 30px`,
  ),
  'attachment-fixed': row(...Array(2).fill('background: linear-gradient(90deg, red, blue) fixed')),
  'repeat-space-and-round': row(`background: url(${SIZED}) space`, `background: url(${SIZED}) round`),
  'svg-background-sizes': row(
    `background: gold url(${RATIO_ONLY})`,
    `background: gold url(${UNSIZED})`,
    `background: gold url(${RATIO_ONLY}) 0 0 / 100% 100%`,
  ),
  'image-set': panel(`background: image-set(url(${SIZED}) 1x, url(/photo.png) 2x)`),
}

const borders = {
  'gradient-border-by-clip': panel(
    'border: 14px solid transparent; border-radius: 50px; background: linear-gradient(#fff, #fff) padding-box, linear-gradient(90deg, red, blue) border-box',
  ),
  'gradient-border-by-mask': panel(
    'padding: 10px; border-radius: 50px; background: linear-gradient(90deg, red, blue); mask: linear-gradient(#fff 0 0) content-box, linear-gradient(#fff 0 0); mask-composite: exclude',
  ),
  'border-in-points': panel('border: 6pt solid; border-left: 0.2in solid red; outline: 1mm solid blue'),
  'border-image-gradient': row(
    'border: 16px solid; border-image: linear-gradient(135deg, red, blue) 1',
    'border-left: 16px solid; border-image: linear-gradient(red, blue) 1 100%',
  ),
  'border-image-sliced': row(
    'border: 30px solid; border-image: url(/photo.png) 160 fill',
    `border: 20px solid; border-image: url(${SIZED}) 20 / 30px / 5px round`,
  ),
  'dotted-border': panel('border: 10px dotted navy'),
  'dotted-border-curved': row(
    'border: 10px dotted navy; border-radius: 50px',
    'border: 8px dotted red; border-radius: 50%',
  ),
  'dashed-border-curved': panel('border: 6px dashed navy; border-radius: 40px'),
  'border-sides': panel(
    'border: solid; border-width: 10px 20px 30px 40px; border-color: red gold teal navy; border-radius: 60px',
  ),
  'box-shadows': panel(
    'margin: 20px; height: 170px; border-radius: 30px; box-shadow: 10px 10px 0 6px red, inset 0 0 30px blue',
  ),
}

const pictures = {
  'svg-logo-in-column': div(
    'display: flex; flex-direction: column',
    `<img src="${SIZED}" style="height: 120px">`,
  ),
  'object-position-far-edge': `<img src="/photo.png" style="width: 440px; height: 150px; background: red; object-fit: contain; object-position: right 30px top 0">`,
  pixelated: row(`background: url(${CHEQUERS}) 0 0 / 180px no-repeat; image-rendering: pixelated`),
  'svg-text-anchors': svg(
    ['start', 'middle', 'end']
      .map((anchor, at) => `<text x="220" y="${50 + at * 60}" text-anchor="${anchor}" fill="teal">Rye</text>`)
      .join(''),
  ),
  'svg-text-spans': svg(
    '<text x="10" y="60" font-size="50" dominant-baseline="middle" letter-spacing="4">A <tspan font-weight="700" fill="red">big</tspan><tspan x="10" dy="70">loaf</tspan></text>',
  ),
  'svg-text-on-path': svg(
    '<path id="arc" d="M20 200Q220 -60 420 200" fill="none"/><text><textPath href="#arc" startOffset="20%">Fresh bread</textPath></text>',
  ),
  'styled-progress': `<style>progress { appearance: none; display: block; width: 400px; height: 50px }
    ::-webkit-progress-bar { background: gold; border-radius: 25px }
    ::-webkit-progress-value { background: linear-gradient(90deg, red, blue); border-radius: 25px }</style><progress value="60" max="100"></progress>`,
}

const effects = {
  'clip-path-url': `<svg width="0" height="0" style="position: absolute"><clipPath id="c"><circle cx="110" cy="110" r="90"/><rect x="250" width="80" height="150"/></clipPath></svg>${panel('background: teal; clip-path: url(#c)')}`,
  'masks-nested-and-turned': panel(
    'mask: linear-gradient(90deg, #000, transparent); transform: rotate(8deg); border: 10px solid red',
    panel('height: 200px; background: navy; mask: radial-gradient(#000 50%, transparent 70%)'),
  ),
  'text-over-later-block':
    div('font-size: 90px; line-height: 50px', 'gypsy') + div('height: 60px; background: gold'),
  'border-of-the-page': '<style>html { border: 12px solid navy; background: gold }</style>Framed',
  'text-among-clips': panel(
    'font: 700 120px Inter; color: transparent; background: -webkit-linear-gradient(left, red, blue) text, gold',
    'Toast',
  ),
  'content-box-in-percent': row(
    'padding: 10%; background: conic-gradient(at right 30px bottom 20px, red, blue) content-box',
    'padding: 30px; background: teal; clip-path: circle(50%) content-box',
  ),
  'mistakes-ignored': `<!-- warns -->${div('padding: -30px; background: gold', svg('<rect width="200" height="90" transform="rotate(30deg)"/>'))}`,
  'break-that-clears': `${div('float: left; width: 60px; height: 120px; background: teal')}Rye<br clear="all">Spelt`,
  'paint-contained': div('contain: paint; width: 200px', panel('width: 400px; background: teal')),
  'length-in-ex': div('width: 16ex; border-top: 5ex solid teal'),
  quotations: ['de', 'fr', 'ru', 'en'].map((lang) => `<p lang="${lang}"><q>A <q>loaf</q></q></p>`).join(''),
  'caption-with-width': '<table><caption style="width: 300px; background: gold">Rye</caption><td>a</table>',
  'inline-boxes-with-margins': ['flex', 'block']
    .map((kind) =>
      div('', `A<span style="display: inline-${kind}; margin: 0 30px; background: gold">rye loaf</span>B`),
    )
    .join(''),
  'colour-scheme': `<style>html { color-scheme: dark }</style>Night${div('height: 90px; background: light-dark(red, teal)')}`,
  'perspective-function': panel(
    'margin: 0 60px; background: linear-gradient(90deg, teal 50%, gold 0); transform: perspective(500px) rotateX(35deg) rotateY(20deg)',
  ),
  'perspective-of-parent': div(
    'perspective: 400px; perspective-origin: 0 0',
    panel('width: 300px; background: gold; transform: rotateY(30deg)', 'Tilted'),
  ),
  'rotation-without-perspective': panel(
    'background: teal; transform: rotateX(55deg) rotateZ(-30deg) scale(.6)',
  ),
  'snap-boxes': div(
    'display: flex; gap: 7.3px; padding: 0.4px',
    div('width: 40.4px; height: 90.3px; background: navy').repeat(8),
  ),
  'snap-borders': div('margin: 10.3px; height: 30.4px; border: 1.6px solid navy').repeat(4),
  'snap-pictures': `<img src="/photo.png" style="display: block; margin: 10.5px; width: 200.4px; background: navy; padding: 3.3px">`,
}

export const PAINT_PAGES = { ...backgrounds, ...borders, ...pictures, ...effects }
