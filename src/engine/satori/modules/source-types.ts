// Types of the helpers of Satori's that patches hand to our modules. None is public: read its utils.ts before upgrading.

/** Its `lengthToNumber`. `percentOf` is what a percentage refers to. */
export type LengthToNumber = (
  length: string | number,
  fontSize: number,
  percentOf: number,
  inherited: Record<string, unknown>,
) => number | undefined
