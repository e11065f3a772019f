import { expect, test } from 'vitest'
import { encodePages } from '../../src/encode/encode.ts'
import { readPdf } from './read-pdf.ts'

const rect = { x: 40, y: 20, width: 100, height: 60 }
const page = (...hrefs) => ({
  width: 400,
  height: 200,
  layers: [],
  links: hrefs.map((href) => ({ rect, href })),
})
const read = async (...pages) => readPdf((await encodePages(pages)).bytes)

test('a link lies on its own page, in points from the bottom', async () => {
  const { links, linkedPages } = await read(page(), page('https://example.com/a?b=1#c'))
  expect(links).toEqual([['https://example.com/a?b=1#c', [30, 90, 105, 135]]])
  expect(linkedPages).toEqual([2])
})

test('an address is read as a browser reads it, and stays text', async () => {
  const addresses = {
    ' HTTP://Bücher.example/é ': 'http://xn--bcher-kva.example/%C3%A9',
    'https://example.com/a_(b)?c=)/S/Launch\\': 'https://example.com/a_(b)?c=)/S/Launch\\',
    'mailto:ann@example.com?subject=Hi there': 'mailto:ann@example.com?subject=Hi%20there',
    'tel:+44 20 7946 0000': 'tel:+44%2020%207946%200000',
  }
  const { links } = await read(page(...Object.keys(addresses)))
  expect(links.map(([address]) => address)).toEqual(Object.values(addresses))
})

test('only http, https, mailto and tel are links', async () => {
  const { links } = await read(
    page('javascript:alert(1)', 'file:///notes.txt', 'data:,hi', '/about', '#top', ''),
  )
  expect(links).toEqual([])
})
