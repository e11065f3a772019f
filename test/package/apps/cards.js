// What every app draws. The test writes samples.js beside each copy of this file.
import { Box, html, ImageResponse, Text } from 'gasfire/og'
import { createElement, useId, useMemo } from 'react'
import { font, pictures } from './samples.js'

const h = (type, props, ...children) => ({ type, props: { ...props, children } })
const page = (...children) =>
  h('div', { tw: 'flex h-full w-full items-center bg-white p-4 text-4xl' }, ...children)
const fonts = [{ name: 'Own', data: Buffer.from(font, 'base64') }]
const noise = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60"><filter id="f"><feTurbulence baseFrequency=".1"/></filter><rect width="60" height="60" filter="url(#f)"/></svg>',
)}`

const Hooked = () =>
  createElement(
    'div',
    { id: useId() },
    useMemo(() => 'Hooks', []),
  )

/** Between them, they start every engine. Only `scripts` needs more than travels with the code. */
const CARDS = {
  latin: () => [page('Héllo, ', h('b', {}, 'wörld'))],
  frame: () => [
    h(Box, { style: { flexGrow: 1, background: 'gold' } }, h(Text, { size: 40, color: 'navy' }, 'Fitted')),
  ],
  own: () => [page('My own font'), { fonts }],
  pictures: () => [
    page(...[noise, ...pictures].map((src) => h('img', { src, width: 60, height: 60 }))),
    { format: 'webp' },
  ],
  tailwind: () => [
    html`<p class="bg-linear-to-r from-sky-300 to-lime-300 p-8 text-4xl">A &amp; B</p>`,
    { tailwind: true },
  ],
  hooks: () => [createElement(Hooked)],
  scripts: () => [page('Hi 中文 한글 مرحبا 🔥')],
}

export function card(name) {
  const [element, options] = CARDS[name]()
  return new ImageResponse(element, { width: 600, height: 120, ...options })
}
