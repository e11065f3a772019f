import { CARD_PARAMETERS, type CardParameter, STAND_OUT } from '../cards/parameter-names.ts'

/** A card's parameters, and its template's fields by their names in lower case. */
export type CardValues = Partial<Record<CardParameter | (string & {}), string>>

export const TEXT_FLAG = { type: 'string' } as const
export const OUT_FLAG = { type: 'string', short: 'o' } as const

export const CARD_FLAGS = Object.fromEntries(
  [...CARD_PARAMETERS, STAND_OUT].map((name) => [name, TEXT_FLAG]),
) as Record<CardParameter | typeof STAND_OUT, typeof TEXT_FLAG>
