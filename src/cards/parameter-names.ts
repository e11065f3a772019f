/** The parameters that every signature covers, in alphabetical order. One more would void URLs that carry it unsigned. */
export const CARD_PARAMETERS = [
  'accent',
  'author',
  'avatar',
  'bg',
  'date',
  'description',
  'eyebrow',
  'fg',
  'format',
  'image',
  'lang',
  'logo',
  'site',
  'size',
  'tags',
  'template',
  'theme',
  'title',
] as const

export type CardParameter = (typeof CARD_PARAMETERS)[number]

export const isCardParameter = (name: string): name is CardParameter =>
  CARD_PARAMETERS.includes(name as CardParameter)

/** Whether a field may have this name, given in lower case. No such name needs escaping in a URL. */
export const isFieldName = (name: string): boolean =>
  /^[a-z][a-z\d_-]*$/.test(name) && name !== 'sig' && !isCardParameter(name)

export const withoutAccents = (name: string): string => name.normalize('NFD').replace(/\p{M}/gu, '')

/** The parameter that a variable or a key stands for: `Prénom` is `prenom`. */
export const parameterNameOf = (name: string): string => withoutAccents(name).toLowerCase()

/** Whether a logo may be changed so that it shows. It travels and is signed as a field that every template has. */
export const STAND_OUT = 'standout'

export const PICTURE_PARAMETERS = ['logo', 'avatar', 'image'] as const

/** The most characters that each text may have. */
export const TEXT_LIMITS = {
  title: 500,
  description: 2000,
  eyebrow: 200,
  site: 200,
  author: 200,
  date: 200,
  tags: 500,
} as const
