import { expect, test } from 'vitest'
import { breaksIn, withWordBreaks } from '../../src/engine/text/breaks.ts'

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

test('other text is given back as it is', () => {
  for (const text of ['', 'Two words', '日本語の文', '฿100']) expect(withWordBreaks(text)).toBe(text)
})
