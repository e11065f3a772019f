// The gradients of 2011, which recipes for gradient text still use: https://compat.spec.whatwg.org/#css-gradient-functions

const LINEAR =
  /-webkit-((?:repeating-)?linear-gradient\()(?:((?:top|left|bottom|right)(?: \w+)?)|(-?[\d.]+)deg)?/g
const OPPOSITE: Record<string, string> = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' }

/** A prefixed gradient names the side where it starts, and counts its angle anticlockwise from the right. */
export const withStandardGradients = (code: string): string =>
  code.replace(LINEAR, (_, start: string, sides?: string, degrees?: string) => {
    if (sides) return `${start}to ${sides.replace(/\w+/g, (side) => OPPOSITE[side] ?? side)}`
    return degrees ? `${start}${90 - Number(degrees)}deg` : start
  })
