import { expect, test } from 'vitest'
import { AllowedHosts } from '../../src/pictures/hosts.ts'

test.each([
  ['https://cdn.example.com/a.png', true],
  ['https://CDN.example.com:443/a.png', true],
  ['https://a.b.example.org/a.png', true],
  ['http://127.0.0.1:9000/a.png', true],
  ['http://cdn.example.com/a.png', false],
  ['https://cdn.example.com:8443/a.png', false],
  ['https://cdn.example.com.other.test/a.png', false],
  ['https://cdn.example.com@other.test/a.png', false],
  ['https://user@cdn.example.com/a.png', false],
  ['https://example.org/a.png', false],
  ['https://notexample.org/a.png', false],
  ['http://127.0.0.1:9001/a.png', false],
])('IMAGE_HOSTS on %s says %s', (url, allowed) => {
  expect(
    new AllowedHosts(' https://CDN.example.com/, *.example.org,,127.0.0.1:9000 *').allows(new URL(url)),
  ).toBe(allowed)
})
