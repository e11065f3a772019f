/**
 * A page's card is at the page's own path, with this in the query. So whatever guards or routes that path, such as
 * Cloudflare Access, does the same for the card.
 */
export const CARD_PARAMETER = 'gasfire-card'
/** Its value is a digest of what the page's head says, with this many digits. */
export const VERSION_DIGITS = 8
