import { Buffer, isUtf8 } from 'node:buffer'

/** Enough for any byte-order mark. */
export const MARK_BYTES = 3

/** The name of the encoding in `text/html; charset=…`, or of a bare label, if there is such an encoding. */
export function encodingNamed(text: string | null | undefined): string | undefined {
  const label = /(?:charset\s*=\s*["']?|^\s*(?=[\w:.-]+\s*$))([\w:.-]+)/i.exec(text ?? '')?.[1]
  try {
    return label && new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

/** The encoding that `<?xml … encoding="…"?>` names. As in a browser, it counts only at the very start of a page. */
export function encodingInXmlDeclaration(start: string): string | undefined {
  return encodingNamed(/^<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)/.exec(start)?.[1])
}

export function encodingByMark([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined
}

export const bytesPerUnit = (encoding: string | undefined): 1 | 2 => (encoding?.startsWith('utf-16') ? 2 : 1)

/**
 * Bytes as a string with one character for each code unit. Markup is ASCII in every encoding of the web, so this can
 * be parsed before the encoding is known, and a place in it is a place in the file.
 */
export function unitsOf(bytes: Uint8Array, encoding: string | undefined): string {
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le')
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  return buffer.toString(encoding === 'utf-16le' ? 'utf16le' : 'latin1')
}

/** The text that a piece of `unitsOf` stands for. With no encoding named, it is UTF-8 if any of it is. */
export function textOf(units: string, encoding: string | undefined): string {
  if (bytesPerUnit(encoding) === 2 || /^[ -~\s]*$/.test(units.replaceAll('\xa0', '\x80'))) return units
  const bytes = Buffer.from(units, 'latin1')
  // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses the curly quotes.
  const read = (name: string): string => new TextDecoder(name).decode(bytes, { stream: true })
  return read(
    encoding ?? (isUtf8(bytes) || /[^\p{ASCII}\ufffd]/u.test(read('utf-8')) ? 'utf-8' : 'windows-1252'),
  )
}

/** HTML as bytes for a page in that encoding. Where it is no form of Unicode, character references stand in. */
export function bytesFor(html: string, encoding: string | undefined): Uint8Array {
  if (encoding === 'utf-16le') return Buffer.from(html, 'utf16le')
  if (encoding === 'utf-16be') return Buffer.from(html, 'utf16le').swap16()
  const referenced = (character: string): string => `&#${character.codePointAt(0)};`
  return Buffer.from(encoding === 'utf-8' ? html : html.replace(/[^ -~]/gu, referenced))
}
