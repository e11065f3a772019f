import { expect, test } from 'vitest'
import { dataUrlBytes } from '../../src/pictures/data-url.ts'

const SVG = '<svg width="100%"><text fill="#f60">é ~~~???>>></text></svg>'
const base64 = Buffer.from(SVG).toString('base64')

test.each([
  ['base64', `data:image/svg+xml;base64,${base64}`],
  ['capitals and a charset', ` DATA:image/svg+xml;charset=utf-8; BASE64,${base64}\n`],
  ['base64 in indented lines', `data:;base64,${base64.replace(/.{20}/g, '$&\r\n  ')}`],
  ['base64 for URLs', `data:;base64,${Buffer.from(SVG).toString('base64url')}`],
  ['escaped base64', `data:;base64,${encodeURIComponent(base64)}`],
  ['base64 whose plus signs a query made spaces', `data:image/svg xml;base64,${base64.replaceAll('+', ' ')}`],
  ['escapes', `data:image/svg+xml,${encodeURIComponent(SVG)}`],
  ['a few escapes', `data:image/svg+xml;utf8,${SVG.replace('#', '%23')}`],
  ['plain text', `data:image/svg+xml;utf8,${SVG}`],
])('a data: URL with %s gives its file', (_, src) => {
  expect(base64).toContain('+')
  expect(Buffer.from(dataUrlBytes(src)).toString()).toBe(SVG)
})

test.each(['/data:a,b', 'https://example.com/data:,', 'data:image/png'])('%s is no data: URL', (src) => {
  expect(dataUrlBytes(src)).toBeUndefined()
})
