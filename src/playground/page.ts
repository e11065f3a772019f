export const settings = document.querySelector('main')!.dataset as {
  root: string
  site?: string
  /** The template of a card that names none. */
  template: string
  theme?: string
  /** Of the project's HTML files, under `wrangler dev`. */
  edition?: string
  /** The brand's, as JSON. */
  colors: string
}

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T
}

export function say(id: string, text: string, isError = false): void {
  element(id).textContent = text
  element(id).classList.toggle('error', isError)
}

/** The page's state lives in its URL. Blank values leave it. */
export function remember(values: Record<string, string>): void {
  const url = new URL(location.href)
  for (const [name, value] of Object.entries(values)) {
    if (value) url.searchParams.set(name, value)
    else url.searchParams.delete(name)
  }
  history.replaceState(null, '', url)
}

/** A sound answer from the Worker, or an error whose message is the Worker's own sentence. */
export async function ask(path: string): Promise<Response> {
  const response = await fetch(settings.root + path).catch(() => {
    throw new Error('The server could not be reached. Check your connection.')
  })
  if (response.ok) return response
  const { error, code } = await response
    .json()
    .catch(() => ({ error: `The server answered HTTP ${response.status}.` }))
  throw Object.assign(new Error(error), { code })
}
