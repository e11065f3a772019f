export function percentile(values, share) {
  const sorted = values.toSorted((a, b) => a - b)
  return Math.round(sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] * 100) / 100
}

export function summary(answers) {
  const times = answers.map(({ ms }) => ms)
  return {
    ms: percentile(times, 0.5),
    p95: percentile(times, 0.95),
    bytes: percentile(
      answers.map(({ body }) => body.length),
      0.5,
    ),
  }
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)
