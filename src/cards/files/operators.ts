import { defaultOperators, type Operators, toValue } from 'liquidjs/dist/liquid.browser.mjs'

type Compare = (left: unknown, right: unknown, context: never) => boolean

const isNumeric = (value: unknown): boolean =>
  typeof value === 'number' || (typeof value === 'string' && /^[+-]?\d+(?:\.\d+)?$/.test(value))
const isNil = (value: unknown): boolean => (toValue(value) ?? null) === null

function ordering(name: string): Compare {
  const compare = defaultOperators[name] as Compare
  return (left, right, context) =>
    isNumeric(left) && isNumeric(right)
      ? compare(Number(left), Number(right), context)
      : compare(left, right, context)
}

function equality(name: string): Compare {
  const compare = defaultOperators[name] as Compare
  return (left, right, context) => {
    const sides = [left, right]
    if (sides.every(isNumeric) && sides.some((side) => typeof side === 'number'))
      return compare(Number(left), Number(right), context)
    // An absent value equals "" and `empty`, since a blank parameter is an absent one.
    if (isNil(left) !== isNil(right) && sides.some((side) => toValue(side) === ''))
      return compare('', '', context)
    return compare(left, right, context)
  }
}

/** Liquid's operators, for values that came as text in a URL or a sheet: "9" is less than "10", and "1" equals 1. */
export const operators = {
  ...defaultOperators,
  ...Object.fromEntries(['<', '<=', '>', '>='].map((name) => [name, ordering(name)])),
  ...Object.fromEntries(['==', '!='].map((name) => [name, equality(name)])),
} as Operators
