/** The words of a list with white space between them, such as an element's classes. Anything but text has none. */
export const wordList = (list: unknown): string[] => (typeof list === 'string' && list.match(/\S+/g)) || []

export const wordSet = (list: string): ReadonlySet<string> => new Set(wordList(list))
