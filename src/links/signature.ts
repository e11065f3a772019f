import { CARD_PARAMETERS } from '../cards/parameter-names.ts'

/** RFC 3986: everything but letters, digits and `-._~` is escaped. */
function escaped(value: string): string {
  return encodeURIComponent(value.toWellFormed()).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/** What is signed: the card parameters and the `fields` that are not blank, in the order of their names. */
export function canonicalQuery(
  parameter: (name: string) => string | undefined,
  fields: readonly string[] = [],
): string {
  return [...CARD_PARAMETERS, ...fields]
    .sort()
    .flatMap((name) => {
      const value = parameter(name)
      return value?.trim() ? `${name}=${escaped(value)}` : []
    })
    .join('&')
}

const utf8 = (text: string): Uint8Array<ArrayBuffer> => Uint8Array.from(new TextEncoder().encode(text))

function keyOf(secret: string): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', utf8(secret.trim()), { name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
    'verify',
  ])
}

export async function sign(query: string, secret: string): Promise<string> {
  const signature = new Uint8Array(await crypto.subtle.sign('HMAC', await keyOf(secret), utf8(query)))
  return Array.from(signature, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

/** Web Crypto compares in constant time. */
export async function isSigned(query: string, signature: string, secret: string): Promise<boolean> {
  if (!/^[\da-f]{64}$/i.test(signature)) return false
  const bytes = Uint8Array.from(signature.match(/../g)!, (hex) => Number.parseInt(hex, 16))
  return crypto.subtle.verify('HMAC', await keyOf(secret), bytes, utf8(query))
}
