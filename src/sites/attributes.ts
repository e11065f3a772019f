/** An element's attributes, as the parser gives them. */
export type Attributes = Partial<Record<string, string>>
