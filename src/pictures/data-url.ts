import { Buffer } from 'node:buffer'

const HEAD = /^\s*data:([^,]*),/i

/** A `%` that starts no escape, as in `width="100%"`, stays as it is. */
function percentDecoded(text: string): Buffer {
  const bytes = Buffer.from(text)
  if (!text.includes('%')) return bytes
  const escaped = bytes
    .toString('latin1')
    .replace(/%[\da-f]{2}/gi, (code: string) => String.fromCharCode(Number.parseInt(code.slice(1), 16)))
  return Buffer.from(escaped, 'latin1')
}

export const isDataUrl = (src: string): boolean => HEAD.test(src)

/** The file in a `data:` URL, in base64, percent-encoded or as plain text. Gives nothing for any other source. */
export function dataUrlBytes(src: string): Uint8Array | undefined {
  const head = HEAD.exec(src)
  if (!head) return undefined
  // A browser would end the file at a `#`, but whoever writes `fill="#f60"` here means a colour.
  const body = percentDecoded(src.slice(head[0].length))
  if (!/;\s*base64\s*$/i.test(head[1]!)) return body
  const digits = body.toString('latin1').trim()
  if (digits.includes('+')) return Buffer.from(digits, 'base64')
  // A query turns each unescaped `+` into a space. Spaces beside a line break are only indentation.
  const lines = digits.split(/[\r\n\t]/).map((line) => line.trim().replaceAll(' ', '+'))
  // One SVG in three ends in a `+`, the `>` of `</svg>`, which has then been trimmed away.
  return Buffer.from(lines.join('').replace(/PC9zdmc$/, '$&+'), 'base64')
}
