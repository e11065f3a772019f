/** Feeds show no more of a description than this. */
export const META_DESCRIPTION_CHARACTERS = 300

/** At most `limit` characters, cut between words where one ends near. */
export function shortened(text: string, limit: number): string {
  const characters = [...text]
  if (characters.length <= limit) return text
  const kept = characters.slice(0, limit - 1).join('')
  return `${kept.replace(/\s+\S{0,20}$/, '')}…`
}
