import { expect, test } from 'vitest'
import { browserBreaks } from '../../src/engine/text/breaks/browser.ts'
import { jointsIn, titleBreaks } from '../../src/engine/text/breaks/title.ts'

const asBrowser = (text) =>
  text
    .split('')
    .map((unit, at) => (at > 0 && browserBreaks(text)[at] ? `|${unit}` : unit))
    .join('')

test.each([
  ['Thai', 'วิธี|สร้าง|รูปภาพ|สำหรับ|แชร์'],
  ['Lao', 'ຂ້ອຍ|ຮັກ|ປະເທດ|ລາວ'],
  ['Khmer', 'ខ្ញុំ|ស្រលាញ់|ប្រទេស|របស់ខ្ញុំ'],
  ['Myanmar', 'ကျွန်တော်|ကျောင်း|ကို|သွား|မည်'],
])('%s breaks between its words', (_, marked) => {
  const text = marked.replaceAll('|', '')
  expect(asBrowser(text)).toBe(marked)
  expect(titleBreaks(text).size).toBe(marked.split('|').length)
})

const markedAt = (places, text) =>
  [...text].map((letter, at) => (at > 0 && places.has(at) ? `|${letter}` : letter)).join('')

test.each([
  '烘焙|手册 - |内置 |Hygrometer',
  '使用内置的|湿度计来|测量面团的|发酵|程度',
  '第|2章 |オーブンコントローラー|マニュアル',
  'パッケージ|管理|システムの|セットアップ',
])('Chinese and Japanese break between words: %s', (marked) => {
  const text = marked.replaceAll('|', '')
  expect(markedAt(titleBreaks(text), text)).toBe(marked)
})

test.each(['オーブン|コントローラー', 'loaf_|hydration::|per|Cent.|v1.2'])(
  'what no line can hold breaks as %s',
  (marked) => {
    const text = marked.replaceAll('|', '')
    expect(markedAt(jointsIn(text), text)).toBe(marked)
  },
)

test.each(['and/or |C++ |+$30 |a.b', 'well-|made |10-|12 |-5 |why?|so |a*|(b)', 'a |! |b|—|c'])(
  'a browser breaks as %s',
  (marked) => {
    expect(asBrowser(marked.replaceAll('|', ''))).toBe(marked)
  },
)
