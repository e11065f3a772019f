// The parts of designs that repeat something, side by side or nested.

export const repeated = (count, part, joiner = '') =>
  Array.from({ length: count }, (_, at) => part(at)).join(joiner)
export const nested = (count, wrap) => (count > 0 ? wrap(nested(count - 1, wrap), count) : 'End')

const PAGE = 'margin:0;height:630px;background:linear-gradient(120deg,#4338ca,#db2777);color:#fff'
export const page = (body, style = '') => `<!doctype html><body style="${PAGE};${style}">${body}`

export const hue = (at) => `hsl(${(at * 47) % 360} 80% 50% / .6)`
