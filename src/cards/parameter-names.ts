/** Every parameter that decides a card, in alphabetical order. */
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

/** Whether a template's field may have this name, given in lower case. No such name needs escaping in a URL. */
export const isFieldName = (name: string): boolean =>
  /^[a-z][a-z\d_-]*$/.test(name) && name !== 'sig' && !isCardParameter(name)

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
