/** A site's style sheets, fonts and icons. */
export interface SiteFiles {
  /** Whether a URL is the site's own. Nothing else is read. */
  has(url: URL): boolean
  /** It rejects with words that finish the sentence "The style sheet …", such as "is missing". */
  read(url: URL, accept: string): Promise<Uint8Array>
}

const LONGEST_NAME = 120

/** A file's name for a warning: short, and fit for a header. */
export const nameOf = ({ pathname }: URL): string => pathname.slice(-LONGEST_NAME)

export const urlIn = (link: string | undefined, base: string): URL | undefined =>
  link && URL.canParse(link, base) ? new URL(link, base) : undefined
