/** A site is seen as on a laptop that prefers the light scheme. */
const SCREEN_WIDTH = 1280
const PIXELS_IN_AN_EM = 16
const HOLDS =
  /^(?:(?:only )?(?:all|screen)|\((?:prefers-color-scheme: ?light|hover: ?hover|orientation: ?landscape)\))$/
const WIDTH = /^\( ?(?:(min|max)-(?:device-)?width ?:|width ?([<>])=?) ?([\d.]+)(px|r?em)? ?\)$/

function termHolds(term: string): boolean {
  const [, bound, sign, number, unit] = WIDTH.exec(term) ?? []
  if (!number) return HOLDS.test(term || 'all')
  const width = Number(number) * (unit?.endsWith('em') ? PIXELS_IN_AN_EM : 1)
  return bound === 'min' || sign === '>' ? SCREEN_WIDTH >= width : SCREEN_WIDTH <= width
}

export const mediaHolds = (media: string): boolean =>
  media
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .split(',')
    .some((query) => {
      const [, not, terms = ''] = /^ ?(not )?(.*)/.exec(query)!
      return terms.split(/\band\b/).every((term) => termHolds(term.trim())) !== Boolean(not)
    })
