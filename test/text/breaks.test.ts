import { expect, test } from 'vitest'
import { breaksIn, jointsIn } from '../../src/engine/text/breaks.ts'
import { withWordBreaks } from '../../src/engine/text/dictionary.ts'

test.each([
  ['Thai', 'วิธี|สร้าง|รูปภาพ|สำหรับ|แชร์'],
  ['Lao', 'ຂ້ອຍ|ຮັກ|ປະເທດ|ລາວ'],
  ['Khmer', 'ខ្ញុំ|ស្រលាញ់|ប្រទេស|របស់ខ្ញុំ'],
  ['Myanmar', 'ကျွန်တော်|ကျောင်း|ကို|သွား|မည်'],
])('%s breaks between its words', (_, marked) => {
  const text = marked.replaceAll('|', '')
  expect(withWordBreaks(text).replaceAll('\u200b', '|')).toBe(marked)
  expect(breaksIn(text).size).toBe(marked.split('|').length)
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
  expect(markedAt(breaksIn(text), text)).toBe(marked)
})

test.each(['オーブン|コントローラー', 'loaf_|hydration::|per|Cent.|v1.2'])(
  'what no line can hold breaks as %s',
  (marked) => {
    const text = marked.replaceAll('|', '')
    expect(markedAt(jointsIn(text), text)).toBe(marked)
  },
)

test('other text is given back as it is', () => {
  for (const text of ['', 'Two words', '日本語の文', '฿100']) expect(withWordBreaks(text)).toBe(text)
})
