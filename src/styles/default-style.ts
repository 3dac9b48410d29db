// Apart from style.ts, so that a run that hits the cache loads none of that.
export const DEFAULT_STYLE = 'ieee'
