type Length = number | `${number}%`
type Alignment = 'flex-start' | 'center' | 'flex-end' | 'stretch'
type Side = 'Top' | 'Right' | 'Bottom' | 'Left'

/** Flexbox, in pixels. Boxes stack in a column and do not shrink, unless told to. */
export type LayoutStyle = {
  flexDirection?: 'row' | 'column'
  flexWrap?: 'nowrap' | 'wrap'
  justifyContent?: Exclude<Alignment, 'stretch'> | 'space-between' | 'space-around' | 'space-evenly'
  alignItems?: Alignment
  alignSelf?: Alignment
  /** Takes this share of the free space, starting from nothing. */
  flex?: number
  flexGrow?: number
  flexShrink?: number
  gap?: number
  position?: 'relative' | 'absolute'
  inset?: Length
  direction?: 'ltr' | 'rtl'
  /** `hidden` leaves out the children that do not fit whole. */
  overflow?: 'visible' | 'hidden'
} & Partial<
  Record<
    | `${'min' | 'max'}${'Width' | 'Height'}`
    | 'width'
    | 'height'
    | Lowercase<Side>
    | `${'padding' | 'margin'}${Side | ''}`,
    Length
  >
>
