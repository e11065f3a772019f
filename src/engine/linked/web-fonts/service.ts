import type { FileStore } from '../../../assets/types.ts'
import type { Hosts } from '../../../pictures/host-requests.ts'
import { isLoopback } from '../../../pictures/hosts.ts'
import { quoted } from '../../../problem.ts'

const GOOGLE_FONTS = 'https://fonts.googleapis.com/css2'

/** How a card gets the families that are not at hand. */
export interface WebFonts {
  /** The URL of a CSS2 API, as `serviceOf` gives it. */
  service: string
  store?: FileStore
  /** Whether a family is the owner's choice. Without this, every family is. */
  mayFetch?(family: string): boolean | Promise<boolean>
}

/** The API that the setting `webFonts` names, or nothing if it is off. It throws for a mistake. */
export function serviceOf(setting: unknown, name = 'The option webFonts'): string | undefined {
  if (!setting) return undefined
  if (setting === true) return GOOGLE_FONTS
  const text = String(setting).trim()
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (!url || !(url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url))))
    throw new TypeError(
      `${name} is ${quoted(text)}, and must be true, or an https URL such as ${GOOGLE_FONTS}.`,
    )
  url.pathname = url.pathname.replace(/\/$/, '') || '/css2'
  url.hash = ''
  return url.href
}

/** Whoever names a service trusts it to say where its files are. Only one on this machine may keep them on it. */
export function hostsOf(service: string): Hosts {
  const isLocal = isLoopback(new URL(service))
  return { allows: (url) => (isLoopback(url) ? isLocal : url.protocol === 'https:') }
}
