/** By language: the opening and closing marks of a quotation, and those of one inside it. */
const MARKS: [languages: RegExp, marks: string][] = [
  [/^(?:de|cs|sk|sl|et|is)\b/i, '„“‚‘'],
  [/^fr\b/i, '«»«»'],
  [/^(?:it|ca|el|pt-pt)\b/i, '«»“”'],
  [/^(?:ru|uk|be)\b/i, '«»„“'],
  [/^(?:nb|nn|no)\b/i, '«»‘’'],
  [/^(?:pl|ro)\b/i, '„”«»'],
  [/^hu\b/i, '„”»«'],
  [/^(?:sv|fi|he)\b/i, '””’’'],
  [/^(?:ja|zh-(?:hant|tw|hk))\b/i, '「」『』'],
]

/** The marks around a `<q>`. `depth` counts it and the others that it stands in. */
export function quotationMarks(lang: unknown, depth: number): [open: string, close: string] {
  const marks = MARKS.find(([languages]) => languages.test(String(lang)))?.[1] ?? '“”‘’'
  return depth > 1 ? [marks[2]!, marks[3]!] : [marks[0]!, marks[1]!]
}
